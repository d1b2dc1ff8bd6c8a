# cython: language_level=3, wraparound=False
"""The entry table: what a match reports, and what selection ranks it by.

Each entry is a row of 32-bit integers. Its texts are numbers in a table of distinct strings.
"""

from __future__ import annotations

import struct
from collections.abc import Sequence
from itertools import accumulate
from typing import TYPE_CHECKING, Any, NamedTuple

import cython

if TYPE_CHECKING:
    from fstmwe.artifact.container import Container


class Trait:
    """The bits of a row's `traits`."""

    #: Its words follow our own tokenizer, so it applies to raw text alone.
    RAW_TEXT_ONLY = 1
    #: It has a POS and features as a whole, and can be these two.
    INTERPRETED = 2
    UNAMBIGUOUS = 4
    SEPARATE = 8
    #: A date or a number. Its lemma is its value, and its `words` are its own features.
    QUANTITY = 16


class Row(NamedTuple):
    """An entry as it is stored. The order of the fields is part of the file format."""

    text: str
    #: Empty if it is to be put together from the words of each match.
    lemma: str = ""
    #: Separated by tabs, each as the entry spells it, or empty where it has a wildcard.
    words: str = ""
    tags: str = ""
    pymusas_tags: str = ""
    pos: str = ""
    #: In free order: where each stored item stands in the entry.
    positions: str = ""
    #: Indexes the grammar's list of sources.
    source: int = -1
    line: int = 0
    #: Shared by the rows that come from one entry of a source.
    group: int = -1
    #: The words that are more than a bare wildcard, and the characters that they spell.
    spelled_words: int = 0
    spelled_characters: int = 0
    #: The words that have a wildcard, and the wildcards in words and POS fields.
    wild_words: int = 0
    wildcards: int = 0
    traits: int = 0
    #: Its place in the order that PyMUSAS reads, or -1 if that tool would never match it.
    pymusas_row: int = -1
    #: The word that gives the whole its features, and that word's token class.
    head: int = -1
    head_class: int = 0


_WIDTH = cython.declare(cython.Py_ssize_t, len(Row._fields))
_TEXTS = cython.declare(cython.Py_ssize_t, Row._fields.index("source"))
_TAGS = cython.declare(cython.Py_ssize_t, Row._fields.index("tags"))
_GROUP = cython.declare(cython.Py_ssize_t, Row._fields.index("group"))


def record_tables(rows: Sequence[Row]) -> dict[str, bytes]:
    strings: dict[str, int] = {}
    integers = [
        strings.setdefault(value, len(strings)) if isinstance(value, str) else value
        for row in rows
        for value in row
    ]
    encoded = [string.encode() for string in strings]
    offsets = list(accumulate(map(len, encoded), initial=0))
    return {
        "records": struct.pack(f"<{len(integers)}i", *integers),
        "string_offsets": struct.pack(f"<{len(offsets)}i", *offsets),
        "strings": b"".join(encoded),
    }


@cython.final
@cython.no_gc
@cython.cclass
class Record:
    """The fields of a `Row` that every match needs. The rest are decoded when asked for."""

    @cython.cfunc
    def load(self, records: Records, number: cython.Py_ssize_t) -> Record:
        at: cython.Py_ssize_t = number * _WIDTH + _GROUP
        self._records: Records | None = records
        self._row: Any = None
        self._positions: tuple[int, ...] | None = None
        self.number: int = number
        self.tags = records.tags(records._rows[number * _WIDTH + _TAGS])
        self.group: int = records._rows[at]
        self.spelled_words: int = records._rows[at + 1]
        self.spelled_characters: int = records._rows[at + 2]
        self.wild_words: int = records._rows[at + 3]
        self.wildcards: int = records._rows[at + 4]
        self.traits: int = records._rows[at + 5]
        self.pymusas_row: int = records._rows[at + 6]
        return self

    @property
    def row(self) -> Row:
        if self._row is None and self._records is not None:
            self._row = self._records.row(self.number)
        row: Row = self._row
        return row

    @property
    def positions(self) -> tuple[int, ...]:
        if self._positions is None:
            digits = self.row.positions.split()
            self._positions = tuple([int(each[:9]) for each in digits if each.isdecimal()])
        return self._positions


def unstored_record(row: Row) -> Record:
    """For an MWE that the morphology has found, which is in no table."""
    record: Record = Record.__new__(Record)
    record._records, record._row, record._positions = None, row, ()
    record.tags, record.traits = tuple(row.tags.split()), row.traits
    record.number = record.group = record.pymusas_row = -1
    record.spelled_words, record.spelled_characters = row.spelled_words, row.spelled_characters
    record.wild_words = record.wildcards = 0
    return record


@cython.final
@cython.cclass
class Records:
    def __init__(self, container: Container) -> None:
        rows = container.integers("records")
        self._container = container
        self._rows = rows
        self._offsets = container.integers("string_offsets")
        self._text = container.section("strings")
        self._tag_lists: dict[int, tuple[str, ...]] = {}
        self.count: int = len(rows) // _WIDTH

    @cython.ccall
    def get(self, number: cython.Py_ssize_t) -> Record:
        record: Record = Record.__new__(Record)
        return record.load(self, number)

    def row(self, number: cython.Py_ssize_t) -> Row:
        index: cython.Py_ssize_t
        fields: list[Any] = []
        for index in range(_WIDTH):
            value = self._rows[number * _WIDTH + index]
            fields.append(self._string(value) if index < _TEXTS else value)
        return Row._make(fields)

    @cython.cfunc
    def tags(self, number: cython.Py_ssize_t) -> tuple[str, ...]:
        tags = self._tag_lists.get(number)
        if tags is None:
            tags = self._tag_lists[number] = tuple(self._string(number).split())
        return tags

    @cython.cfunc
    def _string(self, number: cython.Py_ssize_t) -> str:
        try:
            start, end = self._offsets[number], self._offsets[number + 1]
            return str(self._text[start:end], "utf-8") if start < end else ""
        except (IndexError, UnicodeDecodeError):
            raise self._container.corrupt(f"string {number} cannot be read") from None
