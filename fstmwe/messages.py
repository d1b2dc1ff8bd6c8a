"""Warnings go to the `fstmwe` logger, which is imported only when there is one."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from fstmwe.errors import located

_held: ContextVar[list[str] | None] = ContextVar("warnings", default=None)


def warn(message: str, source: str | None = None, line: int | None = None) -> None:
    show(located(f"warning: {message}", source, line))


def note(message: str, source: str) -> None:
    """What the command line shows, and a program need not."""
    import logging

    logging.getLogger("fstmwe").info("%s", located(message, source, None))


def show(warning: str) -> None:
    import logging

    if (held := _held.get()) is not None:
        held.append(warning)
    else:
        logging.getLogger("fstmwe").warning("%s", warning)


@contextmanager
def collected() -> Iterator[list[str]]:
    """Holds warnings back, for a worker to send them with its result."""
    warnings: list[str] = []
    token = _held.set(warnings)
    try:
        yield warnings
    finally:
        _held.reset(token)
