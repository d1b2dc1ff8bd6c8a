# cython: language_level=3
"""Gives each distinct word a number, under which all that depends on it alone is kept.

Tag lists, chunk labels and the descriptions of MWEs have numbers here too. Whoever keeps anything
under these numbers drops it when a block comes with another vocabulary.
"""

from collections.abc import Callable
from typing import Any

from fstmwe.arrays import Buffer, KeyTable
from fstmwe.blocks.values import Details, Word

#: The numbers of the chunk labels that every vocabulary has.
NO_CHUNK, OPENS_PHRASE, INSIDE_PHRASE = range(3)

# In plain words. That is enough for the words of a few million tokens, and keeps a process well
# under 200 MB.
_CAPACITY: int = 120_000
_BYTES_IN_A_WORD: int = 600  # with all that is kept for it
_LETTERS_IN_A_WORD: int = 20


class Numbering:
    """Values in the order in which they first came."""

    def __init__(self, first: list[Any]) -> None:
        self.values = first
        self._numbers: dict[Any, int] = {value: number for number, value in enumerate(first)}

    def number(self, value: Any) -> int:
        number = self._numbers.get(value)
        if number is None:
            number = self._numbers[value] = len(self.values)
            self.values.append(value)
        return number


class Vocabulary:
    def __init__(self, has_feats: bool) -> None:
        #: Whether words that differ in their features alone are different words.
        self.has_feats = has_feats
        self.words: list[Word] = []
        self.tag_lists = Numbering([()])
        self.chunks = Numbering([None, "B-NP", "I-NP"])
        self.descriptions: list[Details] = []
        #: What is kept under its numbers, counted in plain words. Stages add their share.
        self.load = self._other_bytes = 0
        self._by_bytes = KeyTable()
        self._by_value: dict[Word | str, int] = {}

    def is_full(self) -> bool:
        others = len(self.tag_lists.values) + len(self.chunks.values) + len(self.descriptions)
        return self.load + others + self._other_bytes // _BYTES_IN_A_WORD > _CAPACITY

    def add_bytes(self, count: int) -> None:
        """As adding to `load`, for things that are smaller than a word."""
        self._other_bytes += count

    def number(self, word: Word | str) -> int:
        number = self._by_value.get(word)
        if number is None:
            number = self._add(Word(str(word)) if isinstance(word, str) else word)
            self._by_value[word] = number
        return number

    def number_at(self, data: Buffer, start: int, end: int) -> int:
        """Of CoNLL's columns from FORM to UPOS, or to FEATS, where they lie."""
        number = self._by_bytes.get(data, start, end)
        if number < 0:
            cells: list[str] = data.text(start, end).split("\t")
            feats = cell_value(cells[4]) if self.has_feats else None
            fields = (cells[0], cell_value(cells[1]), cell_value(cells[2]), (), feats)
            number = self._add(tuple.__new__(Word, fields))  # twice as quick as `Word(...)`
            self._by_bytes.add(data, start, end, number)
        return number

    def _add(self, word: Word) -> int:
        self.words.append(word)
        self.load += 1 + (len(word[0]) + len(word[1] or "")) // _LETTERS_IN_A_WORD + len(word[3])
        return len(self.words) - 1


def cell_value(cell: str) -> str | None:
    return cell if cell and cell != "_" else None


class Texts:
    """What a writer prints for each number of a list, made when it is first needed."""

    def __init__(self, text_of: Callable[[Any], bytes]) -> None:
        self._text_of = text_of
        self._values: list[Any] = []
        self._texts: list[bytes | None] = []

    def get(self, values: list[Any], number: int) -> bytes:
        if values is not self._values:
            self._values, self._texts = values, []
        if number >= len(self._texts):
            self._texts += [None] * (len(values) - len(self._texts))
        text = self._texts[number]
        if text is None:
            text = self._texts[number] = self._text_of(values[number])
        return text
