"""Paths, and the files that they stand for."""

import os
import stat
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from typing import BinaryIO

from fstmwe.errors import FstmweError
from fstmwe.messages import warn

StrPath = str | os.PathLike[str]
#: A device and an inode: the same for every name of one file.
Identity = tuple[int, int]

# Word and Excel keep the second kind beside a file that is open.
_HIDDEN = (".", "~$")


def os_error(error: OSError, action: str, path: StrPath) -> FstmweError:
    return FstmweError(f"cannot {action}: {error.strerror or error}", os.fspath(path))


def path_list(paths: StrPath | Iterable[StrPath]) -> list[str]:
    if isinstance(paths, str | os.PathLike):
        return [os.fspath(paths)]
    return [os.fspath(path) for path in paths]


def name_of(source: StrPath | BinaryIO) -> str:
    return os.fspath(source) if isinstance(source, str | os.PathLike) else "<stream>"


def identity(file: StrPath | int) -> Identity | None:
    """Of a path or a descriptor; None if there is no such file."""
    try:
        status = os.stat(file)
    except OSError:
        return None
    return (status.st_dev, status.st_ino) if status.st_ino else None


def is_pipe(file: StrPath | int) -> bool:
    """Whether another program or a person is at its other end, and may be waiting for us."""
    try:
        mode = os.stat(file).st_mode
    except OSError:
        return False
    return not (stat.S_ISREG(mode) or stat.S_ISDIR(mode))


def is_below(path: str, folder: str) -> bool:
    return os.path.join(os.path.realpath(path), "").startswith(
        os.path.join(os.path.realpath(folder), "")
    )


def files_below(
    top: str, seen: set[Identity | None], on_folder: Callable[[str], None] = lambda folder: None
) -> list[str]:
    """The files that are neither hidden nor in `seen`, to which they are added.

    Links are followed last, so a file that has several names goes by its real one. `on_folder` is
    called before a folder is listed, and may add to `seen`.
    """
    seen.add(identity(top))
    pending, found = deque(_listed(top, on_folder)), []
    links: deque[str] = deque()
    while pending or links:
        if pending and os.path.islink(pending[0]):
            links.append(pending.popleft())
            continue
        path = (pending or links).popleft()
        if (file := identity(path)) is not None and file in seen:
            continue
        seen.add(file)
        if is_pipe(path):
            warn("skipped, since it is a pipe or a device; name it to have it read", path)
        elif not os.path.isdir(path):
            found.append(path)
        elif is_below(top, path):
            warn("skipped, since it links to a folder that holds it", path)
        else:
            pending += _listed(path, on_folder)
    return sorted(found)


def _listed(folder: str, on_folder: Callable[[str], None]) -> Iterator[str]:
    on_folder(folder)
    try:
        names = sorted(os.listdir(folder))
    except OSError as error:
        raise os_error(error, "read", folder) from None
    return (os.path.join(folder, name) for name in names if not name.startswith(_HIDDEN))
