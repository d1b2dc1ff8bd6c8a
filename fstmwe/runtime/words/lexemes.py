# cython: language_level=3
"""The stage that gives each token a use whose record is filled in for matching."""

from collections.abc import Callable

from fstmwe.blocks.block import Block
from fstmwe.blocks.lexeme import Lexeme, Use
from fstmwe.blocks.vocabulary import Vocabulary

# So many tokens take about as long as a read from memory.
_AHEAD: int = 4


class Lexemes:
    """It serves one vocabulary. `spell` fills in the use that has a number."""

    def __init__(self, block: Block, spell: Callable[[int], None]) -> None:
        self._block, self.spell = block, spell
        self.vocabulary: Vocabulary = block.vocabulary

    def fill(self, first: int, end: int) -> None:
        """A token that no tagger has been at gets its lexeme's plain use."""
        numbers, uses, lexemes = self._block.lexemes, self._block.uses, self.vocabulary.lexemes
        use: Use
        for token in range(first, end):
            if token + 2 * _AHEAD < numbers.size and uses.at[token] < 0:
                lexemes.prefetch(lexemes.at(numbers.at[token + 2 * _AHEAD]))
                ahead: Lexeme = lexemes.at(numbers.at[token + _AHEAD])
                self.vocabulary.uses.prefetch(ahead.first_use)
            if uses.at[token] < 0:
                use = self.vocabulary.use(numbers.at[token], -1)
                uses.at[token] = use.number
            else:
                use = self.vocabulary.uses.at(uses.at[token])
            use.count += 1
            if not use.end_spelling:
                self.spell(use.number)

    def plain_use(self, number: int) -> Use:
        """Of a lexeme that is no token."""
        use = self.vocabulary.use(number, -1)
        if not use.end_spelling:
            self.spell(use.number)
        return use
