"""Warnings go to the `fstmwe` logger, which is imported only when there is one."""

from fstmwe.errors import located


def warn(message: str, source: str | None = None, line: int | None = None) -> None:
    import logging

    logging.getLogger("fstmwe").warning("%s", located(f"warning: {message}", source, line))
