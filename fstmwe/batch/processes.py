"""Worker processes on this machine. Where they are forked, they share the grammar's memory."""

import mmap
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager
from functools import partial
from itertools import cycle
from multiprocessing import connection
from types import ModuleType
from typing import Any

from fstmwe.batch.job import Job, Part
from fstmwe.batch.parts import PART_SIZE
from fstmwe.batch.worker import Result, result_in_worker
from fstmwe.errors import FstmweError
from fstmwe.grammar import Grammar

#: Starts a part, and gives the function that waits for its result.
Submit = Callable[[Part], Callable[[], Result]]

#: Room for a part, and then for its output. Anything larger goes through the pool's pipes.
_TRAY_SIZE = 8 * PART_SIZE
_MOST_ON_WINDOWS = 61  # a pool there refuses more

_work: list[tuple[Grammar, Job, list[mmap.mmap]]] = []
# Free only while a worker analyses. One that ended while it sent a result would hang the pool.
_talking = threading.Lock()


@contextmanager
def local_workers(grammar: Grammar, job: Job, count: int, pending: int) -> Iterator[Submit]:
    """At most `pending` parts may be started and not yet waited for."""
    can_fork = sys.platform == "linux" and multiprocessing.get_start_method(True) != "spawn"
    # Shared memory, since a worker would stand idle while a pipe passes a megabyte in small pieces.
    trays = [mmap.mmap(-1, _TRAY_SIZE) for _ in range((pending + 1) * can_fork)]
    context = multiprocessing.get_context("fork" if can_fork else "spawn")
    others = set(multiprocessing.active_children())
    count = min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count
    stop, stopper = context.Pipe(duplex=False)
    pool = ProcessPoolExecutor(count, context, _start, (grammar, job, trays, stop))
    turns = cycle(range(len(trays)))
    users: dict[int, Future[tuple[Result, int]]] = {}

    def submit(part: Part) -> Callable[[], Result]:
        data = b"".join(part.pieces)
        if not trays or len(data) > _TRAY_SIZE:
            with main_hidden(job):  # a pool that spawns starts its workers as it needs them
                return pool.submit(_analyse, part).result
        turn = next(turns)
        if turn in users:
            wait([users[turn]])  # a part after a bad one is dropped, but may still be running
        trays[turn][: len(data)] = data
        users[turn] = pool.submit(_analyse_on_tray, part._replace(pieces=[]), turn, len(data))
        return partial(_collected, users[turn], trays[turn])

    try:
        yield submit
    except BrokenExecutor:
        raise FstmweError("a worker process died; it may have run out of memory") from None
    finally:
        try:
            stopper.send_bytes(b"")  # no worker takes it, so all see it
            pool.shutdown(cancel_futures=True)
        except BaseException:  # interrupted, the pool would never tell its workers to end
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
            raise


@contextmanager
def main_hidden(job: Job) -> Iterator[None]:
    """A spawned process would run the user's script again, of which a worker needs nothing."""
    main = sys.modules["__main__"]
    if type(job).__module__ != "__main__":
        sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


def _collected(future: "Future[tuple[Result, int]]", tray: mmap.mmap) -> Result:
    result, size = future.result()
    return result._replace(output=tray[:size]) if size else result


def _start(grammar: Grammar, job: Job, trays: list[mmap.mmap], stop: Any) -> None:
    # Ctrl-C reaches the whole process group, and is the parent's to deal with.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    _talking.acquire()
    threading.Thread(target=_end_when_unwanted, args=[stop], daemon=True).start()
    _work.append((grammar, job, trays))


def _end_when_unwanted(stop: Any) -> None:
    """When the parent has ended or has said so, even in the middle of a part."""
    if parent := multiprocessing.parent_process():
        connection.wait([stop, parent.sentinel])
        while parent.is_alive() and not _talking.acquire(timeout=0.1):
            pass
        os._exit(1)


def _analyse(part: Part) -> Result:
    grammar, job, _ = _work[0]
    _talking.release()
    try:
        return result_in_worker(grammar, job, part)
    finally:
        _talking.acquire()


def _analyse_on_tray(part: Part, turn: int, size: int) -> tuple[Result, int]:
    tray = _work[0][2][turn]
    result = _analyse(part._replace(pieces=[tray[:size]]))
    if len(result.output) > _TRAY_SIZE:
        return result, 0
    tray[: len(result.output)] = result.output
    return result._replace(output=b""), len(result.output)
