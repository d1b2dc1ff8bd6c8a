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
        if self._is_new(values, number):
            self._keep(number, values[number])
        output.add(self._texts, self._places.at[2 * number], self._places.at[2 * number + 1])

    def add_word(self, block: Block, token: int, output: Buffer) -> None:
        """Of its analysis."""
        number = block.use(token)
        if self._is_new(block.vocabulary, number):
            self._keep(number, block.analysis(token))
        output.add(self._texts, self._places.at[2 * number], self._places.at[2 * number + 1])

    def _is_new(self, owner: Any, number: int) -> bool:
        if owner is not self._owner:
            self._owner, self._texts.size, self._places.size = owner, 0, 0
        if 2 * number >= self._places.size:
            self._places.resize(2 * number + 2, -1)
        return self._places.at[2 * number] < 0

    def _keep(self, number: int, value: Any) -> None:
        start = self._texts.size
        self._texts.add_bytes(self._text_of(value))
        self._places.at[2 * number], self._places.at[2 * number + 1] = start, self._texts.size
