# cython: language_level=3
"""Gives each distinct word a number, under which all that depends on it alone is kept.

Tag lists, chunk labels and the descriptions of MWEs have numbers here too. Whoever keeps anything
under these numbers drops it when a block comes with another vocabulary.
"""

from collections.abc import Callable
from typing import Any

from fstmwe.arrays import Buffer, Ints, KeyTable
from fstmwe.blocks.values import Details, Word, new_tuple

#: The numbers of the chunk labels that every vocabulary has.
NO_CHUNK, OPENS_PHRASE, INSIDE_PHRASE = range(3)

# In plain words. That is enough for the words of a few million tokens, and keeps a process well
# under 200 MB.
_CAPACITY: int = 120_000
_BYTES_IN_A_WORD: int = 600  # with all that is kept for it
_LETTERS_IN_A_WORD: int = 20
_DEFAULTS: tuple[Any, ...] = Word("")[1:]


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
    def __init__(self, tested: tuple[str, ...]) -> None:
        #: Words that differ in these columns alone are different words. See `Word.feats`.
        self.tested = tested
        self.words: list[Word] = []
        self.tag_lists = Numbering([()])
        self.chunks = Numbering([None, "B-NP", "I-NP"])
        self.descriptions: list[Details] = []
        #: What is kept under its numbers, counted in plain words. Stages add their share.
        self.load: int = 0
        self._other_bytes: int = 0
        self._by_bytes, self._key_words = KeyTable(), Ints()
        self._by_value: dict[Word | str, int] = {}

    def is_full(self) -> bool:
        others = len(self.tag_lists.values) + len(self.chunks.values) + len(self.descriptions)
        return self.load + others + self._other_bytes // _BYTES_IN_A_WORD > _CAPACITY

    def abandon(self) -> None:
        """Makes it full, since an interrupt may have left a stage's tables half written."""
        self.load += _CAPACITY + 1

    def add_bytes(self, count: int) -> None:
        """As adding to `load`, for things that are smaller than a word."""
        self._other_bytes += count

    def number(self, word: Word | str) -> int:
        number = self._by_value.get(word)
        if number is None:
            fields = (str(word), *_DEFAULTS) if isinstance(word, str) else word
            number = self.add(new_tuple(Word, fields))
            self._by_value[word] = number
        return number

    def number_at(self, data: Buffer, start: int, end: int) -> int:
        """Of CoNLL's cells from FORM to UPOS, and then those that are tested."""
        key = self._by_bytes.number(data, start, end)
        if key >= self._key_words.size:
            self._key_words.resize(2 * key + 1, -1)
        if self._key_words.at[key] < 0:
            self._key_words.at[key] = self._add_cells(data.text(start, end).split("\t"))
        return self._key_words.at[key]

    def _add_cells(self, cells: list[str]) -> int:
        feats = tested_text([cell_value(cell) for cell in cells[3:]]) if self.tested else None
        fields = (cells[0], cell_value(cells[1]), cell_value(cells[2]), (), feats)
        return self.add(new_tuple(Word, fields + _DEFAULTS[len(fields) - 1 :]))

    def add(self, word: Word) -> int:
        """For a caller that knows it to be new."""
        self.words.append(word)
        self.load += 1 + (len(word[0]) + len(word[1] or "")) // _LETTERS_IN_A_WORD + len(word[3])
        return len(self.words) - 1


def cell_value(cell: str) -> str | None:
    return cell if cell and cell != "_" else None


def tested_text(values: list[str | None]) -> str | None:
    return "\t".join([value or "" for value in values]).rstrip("\t") or None


class Texts:
    """What a writer prints for each number of a list, made when it is first needed."""

    def __init__(self, text_of: Callable[[Any], bytes]) -> None:
        self._text_of = text_of
        self._values: list[Any] = []
        # Two for each number: where its text starts, or -1, and where it ends.
        self._texts, self._places = Buffer(), Ints()

    def add(self, values: list[Any], number: int, output: Buffer) -> None:
        places = self._places
        if values is not self._values:
            self._values, self._texts.size, places.size = values, 0, 0
        if 2 * number >= places.size:
            places.resize(2 * len(values), -1)
        if places.at[2 * number] < 0:
            start = self._texts.size
            self._texts.add_bytes(self._text_of(values[number]))
            places.at[2 * number], places.at[2 * number + 1] = start, self._texts.size
        output.add(self._texts, places.at[2 * number], places.at[2 * number + 1])
