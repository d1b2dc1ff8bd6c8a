# cython: language_level=3
"""The texts that writers print and readers meet, each worked on when it is first needed.

The vocabulary holds the results, so they serve later files and parts too.
"""

from collections.abc import Callable, Iterable
from sys import getsizeof
from typing import Any

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.vocabulary import BYTES_IN_A_VALUE, Vocabulary


class KeptTexts:
    """Stretches of an output, by number."""

    def __init__(self) -> None:
        # Two for each number: where its text starts, or -1, and where it ends.
        self._texts, self._places = Buffer(), Ints()

    def add_known(self, number: int, output: Buffer) -> bool:
        if 2 * number >= self._places.size or self._places.at[2 * number] < 0:
            return False
        output.add(self._texts, self._places.at[2 * number], self._places.at[2 * number + 1])
        return True

    def keep(self, number: int, output: Buffer, start: int) -> None:
        """Its text is what the output has from `start` on."""
        self._places.resize(max(2 * number + 2, self._places.size), -1)
        self._texts.add(output, start, output.size)
        self._places.at[2 * number + 1] = self._texts.size
        self._places.at[2 * number] = self._texts.size - (output.size - start)


def kept_texts(vocabulary: Vocabulary, name: str) -> KeptTexts:
    if name not in vocabulary.kept:
        vocabulary.kept[name] = KeptTexts()
    kept: KeptTexts = vocabulary.kept[name]
    return kept


def remembered(
    vocabulary: Vocabulary, name: Any, keys: Iterable[Any], make: Callable[[Any], Any]
) -> list[Any]:
    """What `make` gives for each key, which is never None. One name means one `make`."""
    known: dict[Any, Any] = vocabulary.kept.setdefault(name, {})
    values = []
    for key in keys:
        value = known.get(key)
        if value is None:
            value = known[key] = make(key)
            vocabulary.add_bytes(BYTES_IN_A_VALUE // 2 + getsizeof(key) + getsizeof(value))
        values.append(value)
    return values


class Texts:
    """Those of words, of lists of tags or of descriptions. One name means one `text_of`."""

    def __init__(self, name: str, text_of: Callable[[Any], bytes]) -> None:
        self._name, self._text_of, self._kept = name, text_of, KeptTexts()
        self._vocabulary: Vocabulary | None = None

    def add_word(self, block: Block, token: int, output: Buffer) -> None:
        """Of its analysis."""
        number = block.use(token)
        if not self._add_known(block, number, output):
            self._add_new(block.analysis(token), number, output)

    def add_tags(self, block: Block, number: int, output: Buffer) -> None:
        if not self._add_known(block, number, output):
            self._add_new(block.vocabulary.tag_lists.values[number], number, output)

    def add_description(self, block: Block, mwe: int, output: Buffer) -> None:
        number = block.mwes.descriptions.at[mwe]
        if not self._add_known(block, number, output):
            self._add_new(block.vocabulary.descriptions[number], number, output)

    def _add_known(self, block: Block, number: int, output: Buffer) -> bool:
        if block.vocabulary is not self._vocabulary:
            self._kept = kept_texts(block.vocabulary, self._name)
            self._vocabulary = block.vocabulary
        return self._kept.add_known(number, output)

    def _add_new(self, value: Any, number: int, output: Buffer) -> None:
        start = output.size
        output.add_bytes(self._text_of(value))
        self._kept.keep(number, output, start)
