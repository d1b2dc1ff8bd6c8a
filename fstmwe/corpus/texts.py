# cython: language_level=3
"""What a writer prints for each of a vocabulary's numbers, made when it is first needed."""

from collections.abc import Callable
from typing import Any

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.block import Block


class KeptTexts:
    """Stretches of an output, by number. They are dropped when the numbers have another owner."""

    def __init__(self) -> None:
        self._owner: Any = None
        # Two for each number: where its text starts, or -1, and where it ends.
        self._texts, self._places = Buffer(), Ints()

    def add_known(self, owner: Any, number: int, output: Buffer) -> bool:
        if owner is not self._owner:
            self._owner, self._texts.size, self._places.size = owner, 0, 0
        if 2 * number >= self._places.size or self._places.at[2 * number] < 0:
            return False
        output.add(self._texts, self._places.at[2 * number], self._places.at[2 * number + 1])
        return True

    def keep(self, number: int, output: Buffer, start: int) -> None:
        """Its text is what the output has from `start` on."""
        self._places.resize(max(2 * number + 2, self._places.size), -1)
        self._places.at[2 * number] = self._texts.size
        self._texts.add(output, start, output.size)
        self._places.at[2 * number + 1] = self._texts.size


class Texts:
    """The texts of one sort of value: words, lists of tags or descriptions."""

    def __init__(self, text_of: Callable[[Any], bytes]) -> None:
        self._text_of, self._kept = text_of, KeptTexts()

    def add(self, values: list[Any], number: int, output: Buffer) -> None:
        if not self._kept.add_known(values, number, output):
            self._add_new(values[number], number, output)

    def add_word(self, block: Block, token: int, output: Buffer) -> None:
        """Of its analysis."""
        number = block.use(token)
        if not self._kept.add_known(block.vocabulary, number, output):
            self._add_new(block.analysis(token), number, output)

    def _add_new(self, value: Any, number: int, output: Buffer) -> None:
        start = output.size
        output.add_bytes(self._text_of(value))
        self._kept.keep(number, output, start)
