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
    from fstmwe.values import Reading


class Row(NamedTuple):
    """An entry as it is stored. The order of the fields is part of the file format."""

    text: str
    #: Empty if it is to be put together from the words of each match.
    lemma: str
    #: Separated by tabs, each as the entry spells it, or empty where it has a wildcard.
    words: str
    tags: str
    pymusas_tags: str
    #: Indexes the grammar's list of sources.
    source: int
    line: int
    #: The words that are more than a bare wildcard, and the characters that they spell.
    spelled_words: int
    spelled_characters: int
    #: The words that have a wildcard, and the wildcards in words and POS fields.
    wild_words: int
    wildcards: int
    raw_text_only: bool
    #: Its place in the order that PyMUSAS reads, or -1 if that tool would never match it.
    pymusas_row: int


_WIDTH = cython.declare(cython.Py_ssize_t, len(Row._fields))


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
    """A stored `Row`, whose texts are decoded when they are asked for."""

    @cython.cfunc
    def load(self, records: Records, number: cython.Py_ssize_t) -> Record:
        at: cython.Py_ssize_t = number * _WIDTH
        self._records: Records | None = records
        self.number: int = number
        self.reading: Any = None
        self._text: int = records._rows[at]
        self._lemma: int = records._rows[at + 1]
        self._words: int = records._rows[at + 2]
        self.tags = records.split(records._rows[at + 3], None)
        self._pymusas_tags: int = records._rows[at + 4]
        self.source: int = records._rows[at + 5]
        self.line: int = records._rows[at + 6]
        self.spelled_words: int = records._rows[at + 7]
        self.spelled_characters: int = records._rows[at + 8]
        self.wild_words: int = records._rows[at + 9]
        self.wildcards: int = records._rows[at + 10]
        self.raw_text_only: bool = records._rows[at + 11] != 0
        self.pymusas_row: int = records._rows[at + 12]
        return self

    @property
    def text(self) -> str:
        if self._records is None:
            return self.reading.analysis or ""
        return self._records.string(self._text)

    @property
    def lemma(self) -> str:
        if self._records is None:
            return self.reading.lemma or self.text
        return self._records.string(self._lemma)

    @property
    def words(self) -> tuple[str, ...]:
        return () if self._records is None else self._records.split(self._words, "\t")

    @property
    def pymusas_tags(self) -> tuple[str, ...]:
        return () if self._records is None else self._records.split(self._pymusas_tags, None)


def record_for_analysis(reading: Reading, forms: list[str]) -> Record:
    """For an MWE that the morphology has found, which is in no table."""
    record: Record = Record.__new__(Record)
    record._records, record.reading, record.tags = None, reading, reading.tags
    record.number = record.source = record.line = record.pymusas_row = -1
    record.spelled_words, record.spelled_characters = len(forms), sum(map(len, forms))
    record.wild_words = record.wildcards = 0
    record.raw_text_only = False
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
        self._strings: dict[int, str] = {}
        self._word_lists: dict[int, tuple[str, ...]] = {}
        self._tag_lists: dict[int, tuple[str, ...]] = {}
        self.count: int = len(rows) // _WIDTH

    @cython.ccall
    def get(self, number: cython.Py_ssize_t) -> Record:
        record: Record = Record.__new__(Record)
        return record.load(self, number)

    @cython.cfunc
    def string(self, number: cython.Py_ssize_t) -> str:
        string = self._strings.get(number)
        if string is None:
            try:
                start, end = self._offsets[number], self._offsets[number + 1]
                string = self._strings[number] = str(self._text[start:end], "utf-8")
            except (IndexError, UnicodeDecodeError):
                raise self._container.corrupt(f"string {number} cannot be read") from None
        return string

    @cython.cfunc
    def split(self, number: cython.Py_ssize_t, separator: str | None) -> tuple[str, ...]:
        lists = self._tag_lists if separator is None else self._word_lists
        parts = lists.get(number)
        if parts is None:
            parts = lists[number] = tuple(self.string(number).split(separator))
        return parts
