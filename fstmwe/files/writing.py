"""Writes a file whole or not at all."""

import errno
import os
import re
import stat
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from fstmwe.files.paths import StrPath, is_pipe, os_error

_BUFFER_SIZE = 1 << 16
_MOST_LINKS = 40  # as many as Linux follows

_unfinished: set[str] = set()


def encoded(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")  # a file's name may be invalid


@contextmanager
def atomic_writer(
    path: StrPath, on_finished: Callable[[str], None] = lambda partial: None
) -> Iterator[BinaryIO]:
    """A stream whose bytes replace `path` only if the block ends without an error.

    `on_finished` is given the new file before it moves into place, and may raise to stop that.
    """
    try:
        descriptor = named_descriptor(path)
        if descriptor is not None or is_pipe(path):
            opened = path if descriptor is None else os.dup(descriptor)
            with open(opened, "wb", _BUFFER_SIZE) as device:
                yield device
            return
        target = os.path.realpath(path)
        if os.path.exists(target) and not os.access(target, os.W_OK):
            raise OSError(errno.EACCES, "the file is read-only")  # renaming would not notice
        partial = os.path.join(os.path.dirname(target), f".fstmwe-{os.urandom(6).hex()}.part")
        _unfinished.add(partial)
        try:
            with open(partial, "xb", _BUFFER_SIZE) as stream:
                yield stream
            with suppress(FileNotFoundError):
                os.chmod(partial, stat.S_IMODE(os.stat(target).st_mode))
            on_finished(partial)
            os.replace(partial, target)
        finally:
            with suppress(FileNotFoundError):
                os.unlink(partial)
            _unfinished.discard(partial)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise os_error(error, "write", path) from None


def named_descriptor(path: StrPath) -> int | None:
    """1 for /dev/stdout, and so on. The shell has chosen what becomes of the file behind it."""
    path = os.path.abspath(path)
    for _ in range(_MOST_LINKS):
        folder, name = os.path.realpath(os.path.dirname(path)), os.path.basename(path)
        if name.isdecimal() and re.fullmatch(
            rf"/dev/fd|/proc/{os.getpid()}(/task/\d+)?/fd", folder
        ):
            return int(name[:9])
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def remove_unfinished() -> None:
    """For a process that is about to end at once."""
    for partial in list(_unfinished):
        with suppress(OSError):
            os.unlink(partial)
