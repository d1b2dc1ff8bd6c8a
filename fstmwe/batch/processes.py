"""Worker processes on this machine. Each maps the same grammar file."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager

from fstmwe.batch.job import Job
from fstmwe.batch.parts import Part
from fstmwe.batch.worker import Result, results
from fstmwe.errors import FstmweError
from fstmwe.grammar import Grammar

#: Starts a part, and gives the function that waits for its result.
Submit = Callable[[Part], Callable[[], Result]]

_work: list[tuple[Grammar, Job]] = []


@contextmanager
def local_workers(grammar: Grammar, job: Job, count: int) -> Iterator[Submit]:
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    pool = ProcessPoolExecutor(count, context, _start, (grammar, job))

    def submit(part: Part) -> Callable[[], Result]:
        return pool.submit(_analyse, part).result

    try:
        yield submit
    except BrokenExecutor:
        raise FstmweError("a worker process died; it may have run out of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(grammar: Grammar, job: Job) -> None:
    # Ctrl-C reaches the whole process group, and is the parent's to deal with.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _work.append((grammar, job))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _analyse(part: Part) -> Result:
    return next(results(*_work[0], part))
