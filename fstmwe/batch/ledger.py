"""An output folder's record of what we wrote there, and from what."""

import json
import os
import stat
import zlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from fstmwe.files import PIECE_SIZE, os_error

NAME = ".fstmwe-finished"
_STALE = ".stale"


class _Record(NamedTuple):
    output: str
    stamp: Any
    #: The input's path, its stamp, and the settings.
    origin: list[Any]
    #: Version 0.1 kept none.
    checksum: int | None = None


class Ledger:
    """A line of JSON for each output. Lines are only added, so a crash loses little."""

    def __init__(self, folder: str) -> None:
        self._folder, self._path = folder, os.path.join(folder, NAME)
        self._records: dict[str, list[_Record]] = defaultdict(list)
        with suppress(OSError), open(self._path, encoding="ascii", errors="replace") as file:
            for record in filter(None, map(_parsed, file)):
                self._records[record.output].append(record)

    def outputs(self) -> Iterator[tuple[str, str]]:
        """Each one's name, and its input's path."""
        return ((name, each[-1].origin[0]) for name, each in self._records.items() if each)

    def is_current(self, name: str, origin: list[Any]) -> bool:
        records = [each for each in self._records[name] if each.origin == origin]
        path = os.path.join(self._folder, name)
        return origin[1] is not None and (
            any(each.stamp == stamp(path) for each in records) or _holds(path, records)
        )

    def is_free(self, name: str) -> bool:
        """Whether writing there would lose nothing but our own earlier output."""
        path = os.path.join(self._folder, name)
        return not os.path.lexists(path) or _holds(path, self._records[name])

    def add(self, name: str, written: str, origin: list[Any]) -> None:
        """Call it before the file `written` is renamed, so that no output is ever unrecorded."""
        record = _Record(name, stamp(written), origin, _checksum(written))
        try:
            with open(self._path, "a", encoding="ascii") as file:
                file.write("\n" + json.dumps(record._asdict()))
        except OSError as error:
            raise os_error(error, "write", self._path) from None
        self._records[name].append(record)

    def set_aside(self, name: str) -> str | None:
        """Renames an output of ours that would pass for current, and gives its new path."""
        path, stale = os.path.join(self._folder, name), name + _STALE
        if not _holds(path, self._records[name]):
            return None
        while not self.is_free(stale):
            stale += _STALE
        self.add(stale, path, self._records[name][-1].origin[:1])
        try:
            os.replace(path, os.path.join(self._folder, stale))
        except OSError as error:
            raise os_error(error, "rename", path) from None
        return os.path.join(self._folder, stale)

    def remove_stale(self, name: str) -> None:
        path = os.path.join(self._folder, name + _STALE)
        if _holds(path, self._records[name + _STALE]):
            with suppress(OSError):
                os.unlink(path)


def stamp(path: str) -> list[int] | None:
    """A file's size and time. A pipe has none, since it is never the same twice."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return [status.st_size, status.st_mtime_ns] if stat.S_ISREG(status.st_mode) else None


def _holds(path: str, records: list[_Record]) -> bool:
    """Goes by content, since copying a folder changes times and some edits keep them."""
    if not records or (now := stamp(path)) is None:
        return False
    if any(each.checksum is None and each.stamp == now for each in records):
        return True
    checksums = [each.checksum for each in records if each.stamp[0] == now[0]]
    try:
        return bool(checksums) and _checksum(path) in checksums
    except OSError:
        return False


def _checksum(path: str) -> int:
    checksum = 0
    with open(path, "rb", buffering=0) as file:
        while piece := file.read(PIECE_SIZE):
            checksum = zlib.crc32(piece, checksum)
    return checksum


def _parsed(line: str) -> _Record | None:
    """None for a line that a crash has cut short."""
    try:
        fields = json.loads(line)
        if isinstance(fields, list):  # version 0.1
            fields = {"output": fields[0], "stamp": fields[1], "origin": fields[2:]}
        record = _Record(**fields)
        is_sound = isinstance(record.output + record.origin[0], str) and len(record.stamp) == 2
        return record if is_sound and isinstance(record.stamp, list) else None
    except (ValueError, TypeError, LookupError, RecursionError):
        return None
