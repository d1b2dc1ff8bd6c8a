"""Worker processes on this machine. Where they are forked, they share the grammar's memory.

Each has a pipe of its own and shares no lock, so it can be killed at any moment. That is not so in
the standard library's pool of processes, which an interrupt can leave waiting for ever.
"""

import mmap
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from multiprocessing import connection, resource_tracker
from queue import SimpleQueue
from types import ModuleType
from typing import Any

from fstmwe.batch.job import Job, Part
from fstmwe.batch.parts import PART_SIZE
from fstmwe.batch.worker import Result, result_in_worker
from fstmwe.errors import FstmweError
from fstmwe.grammar import Grammar

#: Starts a part, and gives the function that waits for its result.
Submit = Callable[[Part], Callable[[], Result]]

#: Room for a part, and then for its output, which as JSON may be fifty times as long.
#: Anything larger goes through the pipe.
_TRAY_SIZE = 64 * PART_SIZE
_ENDINGS = {getattr(signal, name, signal.SIGINT) for name in ("SIGINT", "SIGTERM", "SIGHUP")}


@contextmanager
def local_workers(grammar: Grammar, job: Job, count: int) -> Iterator[Submit]:
    can_fork = sys.platform == "linux" and multiprocessing.get_start_method(True) != "spawn"
    if not can_fork and sys.platform != "win32":
        resource_tracker.ensure_running()  # started later, it would let held signals through
    workers: list[_Worker] = []
    idle: SimpleQueue[_Worker] = SimpleQueue()
    threads = ThreadPoolExecutor(count)

    def analyse(part: Part) -> Result:
        worker = idle.get()
        try:
            return worker.result(part)
        finally:
            idle.put(worker)

    def submit(part: Part) -> Callable[[], Result]:
        # Forking must come before any thread. Spawning is slow, so it waits until there is work.
        wanted = count if can_fork else min(len(workers) + 1, count)
        with _signals_held(), main_hidden(job):
            while len(workers) < wanted:
                try:
                    workers.append(_Worker(grammar, job, can_fork))
                except OSError as error:
                    message = f"cannot start worker {len(workers) + 1}: {error.strerror}"
                    raise FstmweError(f"{message}; ask for fewer jobs") from None
                idle.put(workers[-1])
            return threads.submit(analyse, part).result

    try:
        yield submit
    finally:
        for worker in workers:
            worker.process.kill()
        threads.shutdown(cancel_futures=True)
        for worker in workers:
            worker.process.join()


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


@contextmanager
def _signals_held() -> Iterator[None]:
    """So that no worker is left half started. Processes and threads started here inherit this."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, _ENDINGS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Line:
    """One end of the pipe between a worker and its parent, with any memory that they share."""

    def __init__(self, pipe: Any, tray: mmap.mmap | None) -> None:
        self.pipe, self._tray = pipe, tray

    def send(self, value: Any, data: bytes) -> None:
        """A worker would stand idle while a pipe passed a megabyte in small pieces."""
        if self._tray is None or len(data) > _TRAY_SIZE:
            self.pipe.send((value, data))
        else:
            self._tray[: len(data)] = data
            self.pipe.send((value, len(data)))

    def receive(self) -> tuple[Any, bytes]:
        value, data = self.pipe.recv()
        return value, self._tray[:data] if self._tray and isinstance(data, int) else data


class _Worker:
    """The parent's hold on one process, for one thread at a time."""

    def __init__(self, grammar: Grammar, job: Job, is_forked: bool) -> None:
        context: Any = multiprocessing.get_context("fork" if is_forked else "spawn")
        ours, theirs = context.Pipe()
        tray = mmap.mmap(-1, _TRAY_SIZE) if is_forked else None
        # Starting a spawned process with so much would wait for it, while signals are held.
        self._unsent: tuple[Grammar, Job] | None = None if is_forked else (grammar, job)
        work = (grammar, job) if is_forked else None
        self._line = _Line(ours, tray)
        self.process = context.Process(target=_serve, args=(_Line(theirs, tray), work), daemon=True)
        with theirs:
            self.process.start()

    def result(self, part: Part) -> Result:
        work, self._unsent = self._unsent, None
        try:
            self._line.send((work, part._replace(pieces=[])), b"".join(part.pieces))
            outcome, output = self._line.receive()
        except (EOFError, OSError):
            raise FstmweError("a worker process died; it may have run out of memory") from None
        if not isinstance(outcome, Result):
            raise outcome
        return outcome._replace(output=output)


def _serve(line: _Line, work: Any) -> None:
    # Ctrl-C reaches the whole process group, and is the parent's to deal with.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _ENDINGS)
    with suppress(EOFError, OSError):
        while True:
            (sent, part), data = line.receive()
            grammar, job = work = work or sent
            try:
                result = result_in_worker(grammar, job, part._replace(pieces=[data]))
            except Exception as error:
                line.send(error, b"")
            else:
                line.send(result._replace(output=b""), result.output)


def _end_with_parent() -> None:
    """Even in the middle of a part."""
    if parent := multiprocessing.parent_process():
        connection.wait([parent.sentinel])
        os._exit(1)
