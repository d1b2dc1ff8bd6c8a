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

    def keep(self, vocabulary: Vocabulary, number: int, output: Buffer, start: int) -> None:
        """Its text is what the output has from `start` on. It counts double, as arrays grow."""
        new_places = max(2 * number + 2 - self._places.size, 0)
        vocabulary.add_bytes(2 * (output.size - start + 8 * new_places))
        self._places.resize(self._places.size + new_places, -1)
        self._texts.add(output, start, output.size)
        self._places.at[2 * number + 1] = self._texts.size
        self._places.at[2 * number] = self._texts.size - (output.size - start)


def kept_texts(vocabulary: Vocabulary, name: str) -> KeptTexts:
    kept: KeptTexts | None = vocabulary.kept.get(name)
    if kept is None:
        kept = vocabulary.kept[name] = KeptTexts()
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
    """Those of words, of lists of tags or of descriptions. One name means one `text_of`.

    It holds on to no vocabulary, or one that is seldom asked would keep a full one alive.
    """

    def __init__(self, name: str, text_of: Callable[[Any], bytes]) -> None:
        self._name, self._text_of = name, text_of

    def add_word(self, block: Block, token: int, output: Buffer) -> None:
        """Of its analysis."""
        number = block.use(token)
        if not self._add_known(block, number, output):
            self._add_new(block, block.analysis(token), number, output)

    def add_tags(self, block: Block, number: int, output: Buffer) -> None:
        if not self._add_known(block, number, output):
            self._add_new(block, block.vocabulary.tag_lists.values[number], number, output)

    def add_description(self, block: Block, mwe: int, output: Buffer) -> None:
        number = block.mwes.descriptions.at[mwe]
        if not self._add_known(block, number, output):
            self._add_new(block, block.vocabulary.descriptions[number], number, output)

    def _add_known(self, block: Block, number: int, output: Buffer) -> bool:
        return kept_texts(block.vocabulary, self._name).add_known(number, output)

    def _add_new(self, block: Block, value: Any, number: int, output: Buffer) -> None:
        start = output.size
        output.add_bytes(self._text_of(value))
        kept_texts(block.vocabulary, self._name).keep(block.vocabulary, number, output, start)
