"""The entry table: what a match reports, and what selection ranks it by.

Each entry is a row of 32-bit integers. Its texts are numbers in a table of distinct strings.
"""

import json
import re
import struct
from bisect import bisect_right
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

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
    #: A rule has derived it from the entry whose other fields it has.
    VARIANT = 32
    #: A model has brought it, and it is no match without that model's score.
    PROPOSED = 64
    #: It stands for any run of words that looks like a name.
    NAME = 128
    #: The user's own. It beats those of a grammar that it was added to, and a model's proposals.
    OWN = 256
    #: It is reported whatever a model's score, unless the user asks for a least one.
    SURE = 512
    #: It is never reported, and nor is any other match of the same words.
    EXCEPTION = 1024
    #: It ends in a particle, and is sure wherever that cannot be a preposition.
    PARTICLE = 2048
    #: The sentence must end after it, or go on with a token of the class `head_class`.
    CLOSING = 4096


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
    #: In free order: where each stored item stands in the entry. In a variant: the same for each
    #: stored word, with -1 for one of context; then a tab and the variant's name.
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
    #: These came with version 4. The other columns of a list, as a JSON object.
    notes: str = ""
    #: How a line of a list was read: in plain words, and as the words and gaps of this row.
    structure: str = ""
    pattern: str = ""
    #: The tags, and the pattern of POS and gaps, by which a model knows such an entry.
    kind: str = ""
    shape: str = ""
    #: The words of a list's entry as one unit, if its lemma has more, such as a slot.
    cited: str = ""

    @property
    def places(self) -> list[int]:
        """The numbers in `positions`."""
        numbers = self.positions.partition("\t")[0].split()
        return [int(each[:9]) if each.isdecimal() else -1 for each in numbers]

    @property
    def all_tags(self) -> list[str]:
        return [self.pos, *self.tags.split(), *self.kind.split()]

    @property
    def variant(self) -> str:
        return self.positions.partition("\t")[2]


_TEXTS = [at for at, each in enumerate(Row.__annotations__.values()) if each is str]
_RECORD, _OFFSET = struct.Struct(f"<{len(Row._fields)}i"), struct.Struct("<i")


def notes_text(notes: Iterable[tuple[str, str]]) -> str:
    return json.dumps(dict(notes), ensure_ascii=False) if notes else ""


def record_tables(rows: Iterable[Row]) -> dict[str, bytes]:
    numbers: dict[str, int] = {}
    records, offsets, strings = bytearray(), bytearray(_OFFSET.pack(0)), bytearray()
    for row in rows:
        cells: list[Any] = list(row)
        for at in _TEXTS:
            if cells[at] not in numbers:
                numbers[cells[at]] = len(numbers)
                strings += cells[at].encode()
                offsets += _OFFSET.pack(len(strings))
            cells[at] = numbers[cells[at]]
        records += _RECORD.pack(*cells)
    return {"records": bytes(records), "string_offsets": bytes(offsets), "strings": bytes(strings)}


class EntryTable:
    """The rows of a file, read where they lie."""

    def __init__(self, container: Container) -> None:
        self._container = container
        self.integers = container.integers("records")
        self._offsets = container.integers("string_offsets")
        self._text = container.section("strings")
        self.width = len(Row._fields) if container.version > 3 else Row._fields.index("notes")
        self.count = len(self.integers) // self.width
        self._texts = [at for at in _TEXTS if at < self.width]
        #: Most of a row's texts are empty, or are tags that many share.
        self.string = lru_cache(256)(self._string)

    def row(self, number: int) -> Row:
        cells: list[Any] = self.integers[number * self.width : (number + 1) * self.width].tolist()
        for at in self._texts:
            cells[at] = self.string(cells[at])
        return Row(*cells)

    def notes(self, row: Row) -> dict[str, str]:
        try:
            return {name: str(note) for name, note in json.loads(row.notes or "{}").items()}
        except (ValueError, AttributeError, RecursionError):
            raise self._container.corrupt("an entry's notes cannot be read") from None

    def single_words(self, count: int) -> list[int]:
        """Some of the rows that have one word and no wildcard, from all over the table."""
        words, wild = (Row._fields.index(name) for name in ("spelled_words", "wild_words"))
        rows = range(0, self.count, self.count // (50 * count) + 1)
        cells, width = self.integers, self.width
        found = [at for at in rows if cells[at * width + words] == 1 > cells[at * width + wild]]
        return found[:: len(found) // count + 1]

    def texts(self, field: str) -> set[str]:
        """Of the rows that are no exceptions."""
        pairs = zip(self._column(field), self._column("traits"), strict=True)
        unwanted = int(Trait.EXCEPTION)
        return set(map(self.string, {text for text, traits in pairs if not traits & unwanted}))

    def numbers_by(self, field: str) -> dict[str, list[int]]:
        """The rows that have each text in it."""
        found: dict[int, list[int]] = {}
        for number, text in enumerate(self._column(field)):
            found.setdefault(text, []).append(number)
        return {self.string(text): numbers for text, numbers in found.items()}

    def tags(self) -> set[str]:
        return {tag for number in set(self._column("tags")) for tag in self.string(number).split()}

    def with_tag(self, tag: str) -> list[Row]:
        """Only the strings whose bytes hold it are decoded."""
        places = re.finditer(re.escape(tag.encode()), self._text)
        numbers = {bisect_right(self._offsets, each.start()) - 1 for each in places}
        wanted = {number for number in numbers if tag in self._string(number).split()}
        return [self.row(at) for at, number in enumerate(self._column("tags")) if number in wanted]

    def _column(self, name: str) -> list[int]:
        return self.integers[
            Row._fields.index(name) : self.count * self.width : self.width
        ].tolist()

    def _string(self, number: int) -> str:
        try:
            start, end = self._offsets[number], self._offsets[number + 1]
            return str(self._text[start:end], "utf-8") if start < end else ""
        except (IndexError, UnicodeDecodeError):
            raise self._container.corrupt(f"string {number} cannot be read") from None
