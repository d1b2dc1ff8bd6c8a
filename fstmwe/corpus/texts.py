# cython: language_level=3
"""What a writer prints for each of a vocabulary's numbers, made when it is first needed."""

from collections.abc import Callable
from typing import Any

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.block import Block


class Texts:
    """The texts of one sort of value: words, lists of tags or descriptions."""

    def __init__(self, text_of: Callable[[Any], bytes]) -> None:
        self._text_of = text_of
        # Whatever gave the numbers.
        self._owner: Any = None
        # Two for each number: where its text starts, or -1, and where it ends.
        self._texts, self._places = Buffer(), Ints()

    def add(self, values: list[Any], number: int, output: Buffer) -> None:
        if not self.add_known(values, number, output):
            start = output.size
            output.add_bytes(self._text_of(values[number]))
            self.keep(number, output, start)

    def add_word(self, block: Block, token: int, output: Buffer) -> None:
        """Of its analysis."""
        number, start = block.use(token), output.size
        if not self.add_known(block.vocabulary, number, output):
            output.add_bytes(self._text_of(block.analysis(token)))
            self.keep(number, output, start)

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
