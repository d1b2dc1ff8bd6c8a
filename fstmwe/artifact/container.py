"""The file: an OpenFst `const` transducer, then our tables, which OpenFst's readers ignore.

transducer | sections | JSON directory | directory offset, version, magic, CRC-32
"""

import json
import mmap
import os
import struct
import sys
import zlib
from collections.abc import Mapping
from contextlib import suppress
from io import BytesIO, FileIO
from typing import Any, TypeVar

from fstmwe.errors import FstmweError
from fstmwe.files import StrPath, os_error

FORMAT_VERSION = 4
# Version 4 changed only the entries, which a `.language` or `.model` file lacks.
_VERSION_WITHOUT_ENTRIES = 3
STATE = struct.Struct("<f4i")  # final weight, first arc, number of arcs, input εs, output εs
ARC = struct.Struct("<2ifi")  # input label, output label, weight, next state
STATE_SIZE, ARC_SIZE = STATE.size, ARC.size
ALIGNMENT = 16  # so that the arrays can be read in place on any processor
OPENFST_MAGIC = struct.pack("<I", 0x7EB2FDD6)

_HUGE_PAGE = 2 << 20
_MAGIC = b"\x89fstmwe\n"  # the high bit and the newline show up a transfer in text mode
_FOOTER = struct.Struct("<QI8s")  # at the end, since OpenFst owns the start
_CHECKSUM = struct.Struct("<I")  # CRC-32 of all before it: milliseconds, so every load checks

_Fact = TypeVar("_Fact")


def packed(
    transducer: BytesIO,
    states: int,
    arcs: int,
    tables: Mapping[str, bytes],
    about: Mapping[str, Any],
) -> bytes:
    """A whole file. The state and arc arrays are the end of OpenFst's own bytes."""
    arcs_at = transducer.seek(0, os.SEEK_END) - arcs * ARC_SIZE
    sections = {
        "states": (arcs_at - states * STATE_SIZE, states * STATE_SIZE),
        "arcs": (arcs_at, arcs * ARC_SIZE),
    }
    return _finished(transducer, sections, tables, about, FORMAT_VERSION)


def without_transducer(tables: Mapping[str, bytes], about: Mapping[str, Any]) -> bytes:
    return _finished(BytesIO(), {}, tables, about, _VERSION_WITHOUT_ENTRIES)


def _finished(
    file: BytesIO,
    sections: dict[str, Any],
    tables: Mapping[str, bytes],
    about: Mapping[str, Any],
    version: int,
) -> bytes:
    """A BytesIO gives up its bytes without copying them."""
    file.seek(0, os.SEEK_END)
    for name, table in tables.items():
        file.write(bytes(-file.tell() % ALIGNMENT))
        sections[name] = (file.tell(), len(table))
        file.write(table)
    directory_at = file.tell()
    file.write(json.dumps({"sections": sections, "about": about}, sort_keys=True).encode())
    file.write(_FOOTER.pack(directory_at, version, _MAGIC))
    file.write(_CHECKSUM.pack(zlib.crc32(file.getbuffer())))
    return file.getvalue()


class Container:
    """A checked, read-only view of a file's bytes."""

    def __init__(self, data: bytes | mmap.mmap, name: str) -> None:
        self.name = name
        self.data = memoryview(data).toreadonly()
        if sys.byteorder != "little":
            raise FstmweError("grammars can be used on little-endian processors only", name)
        footer_at = len(data) - _FOOTER.size - _CHECKSUM.size
        if footer_at < 0 or _FOOTER.unpack_from(data, footer_at)[2] != _MAGIC:
            raise _not_a_grammar(data[:4], name)
        directory_at, self.version, _ = _FOOTER.unpack_from(data, footer_at)
        (self.checksum,) = _CHECKSUM.unpack(self.data[-_CHECKSUM.size :])
        if zlib.crc32(self.data[: -_CHECKSUM.size]) != self.checksum:
            raise self.corrupt("its checksum does not match")
        if not 1 <= self.version <= FORMAT_VERSION:
            raise FstmweError(
                f"the grammar has format version {self.version}, and this fstmwe reads up to "
                f"{FORMAT_VERSION}; upgrade fstmwe or compile the grammar again",
                name,
            )
        try:
            directory = json.loads(data[directory_at:footer_at])
            self._about: dict[str, Any] = dict(directory["about"])
            self._directory_at = directory_at
            #: Each section's offset and size.
            self.places: dict[str, Any] = directory["sections"]
            self._sections = {
                section: self.data[:directory_at][start : start + size]
                for section, (start, size) in directory["sections"].items()
            }
        except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
            raise self.corrupt("its directory cannot be read") from None

    @classmethod
    def open(cls, path: StrPath, is_ours: bool = False) -> "Container":
        """A mapping is quicker, but follows changes to its file. Ours are only ever replaced."""
        try:
            with open(path, "rb", buffering=0) as file:
                return cls(_contents(file, is_ours), os.fspath(path))
        except OSError as error:
            raise os_error(error, "read", path) from None

    def extended(self, tables: Mapping[str, bytes], about: Mapping[str, Any]) -> "Container":
        file = BytesIO(self.data[: self._directory_at])
        facts = {**self._about, **about}
        return Container(_finished(file, dict(self.places), tables, facts, self.version), self.name)

    def fact(self, name: str, expected: type[_Fact]) -> _Fact:
        value = self._about.get(name)
        if not isinstance(value, expected):
            raise self.corrupt(f"its directory has no {name}")
        return value

    def has(self, fact: str) -> bool:
        return fact in self._about

    def section(self, name: str) -> memoryview:
        if name not in self._sections:
            raise self.corrupt(f"it has no {name} table")
        return self._sections[name]

    def integers(self, name: str) -> memoryview:
        section = self.section(name)
        if len(section) % 4:
            raise self.corrupt(f"its {name} table is cut short")
        return section.cast("i") if section else memoryview(bytes(4)).cast("i")

    def corrupt(self, reason: str) -> FstmweError:
        return FstmweError(f"the grammar is corrupt ({reason}); compile it again", self.name)


def is_container(path: StrPath) -> bool:
    """Whether a file ends as ours do. A pipe is not looked at, since it can be read only once."""
    if not os.path.isfile(path):
        return False
    with suppress(OSError), open(path, "rb") as file:
        file.seek(-len(_MAGIC) - _CHECKSUM.size, os.SEEK_END)
        return file.read(len(_MAGIC)) == _MAGIC
    return False


def _contents(file: FileIO, is_mapped: bool) -> bytes | mmap.mmap:
    """A copy is in huge pages where there are any: they are quicker to fill and to walk."""
    size = os.fstat(file.fileno()).st_size
    if size < _HUGE_PAGE or not hasattr(mmap, "MADV_HUGEPAGE"):
        return file.read()
    if is_mapped:
        with suppress(OSError):  # some file systems cannot
            return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    memory = mmap.mmap(-1, size, access=mmap.ACCESS_COPY)
    with suppress(OSError):
        memory.madvise(mmap.MADV_HUGEPAGE)
    count = file.readinto(memory)
    return memory if count == size else memory[:count] + file.read()


def _not_a_grammar(head: bytes, name: str) -> FstmweError:
    if head == OPENFST_MAGIC:
        return FstmweError(
            "the grammar is truncated, or is an OpenFst file that fstmwe did not write; "
            "make it again with `fstmwe compile`",
            name,
        )
    return FstmweError("not a compiled grammar; make one with `fstmwe compile`", name)
