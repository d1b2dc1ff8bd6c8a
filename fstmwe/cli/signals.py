"""Ends the command on a signal, with no unfinished file and no worker left behind."""

import os
import signal
import sys
from contextlib import suppress
from types import FrameType
from typing import NoReturn

from fstmwe.files.writing import remove_unfinished


def install() -> None:
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        if number is not None and signal.getsignal(number) != signal.SIG_IGN:  # as under nohup
            signal.signal(number, _end_in_order)


def end_if_swallowed(error: BaseException | None) -> None:
    """Python drops an exception that is raised in a finalizer, as one may be during any import."""
    if isinstance(error, KeyboardInterrupt):
        _end_at_once(signal.SIGINT, None)
    if isinstance(error, SystemExit) and isinstance(error.code, int):
        _end_at_once(error.code - 128, None)


def _end_in_order(number: int, frame: FrameType | None) -> NoReturn:
    signal.signal(number, _end_at_once)
    raise KeyboardInterrupt if number == signal.SIGINT else SystemExit(128 + number)


def _end_at_once(number: int, frame: FrameType | None) -> NoReturn:
    """A second exception would break off the clean-up that the first has started."""
    signal.signal(number, signal.SIG_IGN)
    remove_unfinished()
    if multiprocessing := sys.modules.get("multiprocessing"):
        for worker in multiprocessing.active_children():
            with suppress(OSError):
                worker.kill()
    os._exit(128 + number)
