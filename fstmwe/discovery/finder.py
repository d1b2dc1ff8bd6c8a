# cython: language_level=3
"""Writes a line for each match of a template: its key, and its words with those around them."""

from typing import Any

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.strings import Strings
from fstmwe.discovery.words import BETWEEN_WORDS, UNFIT, folded

#: A longer match of its family starts before it; or ends after it.
GOES_BACK: int = 1
GOES_ON: int = 2

# The words after it that a line has, which is enough for an abbreviation in brackets.
_WORDS_AFTER: int = 2
_UNFIT: int = ord(UNFIT)
_BETWEEN: int = ord(BETWEEN_WORDS)
_WIDEST_MATCH: int = 12
# A word's texts are its key for each way of folding, and then its piece.
_PIECE: int = 3
_TEXTS: int = _PIECE + 1


class Finder:
    """A line has three cells: the key; the family, the nesting and the document; the words."""

    def __init__(self, families: list[Any]) -> None:
        self._letters: list[bytes] = [each.letter for each in families]
        self._foldings: list[int] = [each.folding for each in families]
        self._verbs_lead: list[bool] = [each.kind == "verb" for each in families]
        self._vocabulary: Any = None
        # For each use: its `Folded`, or None. For each list of tags: its family, or -1.
        self._words: list[Any] = []
        self._families = Ints()
        # A token is in many matches, so its texts are kept where no Python object is in the way.
        # For each use: the numbers of its texts among the strings, and whether it is a verb.
        self._strings, self._texts, self._are_verbs = Strings(), Ints(), Ints()
        # Of the block: each use's tokens, and the uses that have any.
        self._counts, self._seen = Ints(), Ints()
        # The output; the first token of its last lines, and where those start.
        self._output, self._key_starts = Buffer(), Ints()
        self._first: int = -1

    def lines(self, block: Block) -> bytes:
        if block.vocabulary is not self._vocabulary:
            self._vocabulary, self._words, self._families.size = block.vocabulary, [], 0
            self._strings = Strings()
        for tags in block.vocabulary.tag_lists.values[self._families.size :]:
            self._families.append(int(tags[0]) if tags and tags[0].isdecimal() else -1)
        self._read_words(block)
        self._first = -1
        for sentence in range(block.sentence_count()):
            origin = block.origins[sentence]
            document: int = 0 if origin is None else origin.document
            for mwe in range(block.mwes.firsts.at[sentence], block.mwes.firsts.at[sentence + 1]):
                self._add(block, sentence, mwe, document)
        return self._output.take()

    def _read_words(self, block: Block) -> None:
        self._words += [None] * (block.vocabulary.uses.size - len(self._words))
        self._counts.fill(len(self._words), 0)
        self._texts.resize(_TEXTS * len(self._words), 0)
        self._are_verbs.resize(len(self._words), 0)
        self._seen.size = 0
        for token in range(block.firsts.at[block.sentence_count()]):
            use: int = block.uses.at[token]
            if not self._counts.at[use]:
                self._seen.append(use)
                if self._words[use] is None:
                    self._keep(use, folded(block.analysis(token)))
            self._counts.at[use] += 1

    def _keep(self, use: int, word: Any) -> None:
        self._words[use], self._are_verbs.at[use] = word, word.is_verb
        for which, text in enumerate((*word.keys, word.piece)):
            self._texts.at[_TEXTS * use + which] = self._strings.of_bytes(text)

    def _add_text(self, use: int, which: int) -> int:
        """Gives its length."""
        start: int = self._output.size
        self._strings.add_to(self._output, self._texts.at[_TEXTS * use + which])
        return self._output.size - start

    def word_counts(self) -> list[tuple[Any, int]]:
        """Of the last block: each `Folded`, and its frequency."""
        found = []
        for index in range(self._seen.size):
            found.append((self._words[self._seen.at[index]], self._counts.at[self._seen.at[index]]))
        return found

    def _add(self, block: Block, sentence: int, mwe: int, document: int) -> None:
        mwes, output, start = block.mwes, self._output, self._output.size
        family: int = self._families.at[mwes.tags.at[mwe]]
        output.add_bytes(self._letters[family])
        is_fit: bool = self._add_key(block, mwe, family)
        output.at[output.size - 1] = ord("\t")
        if not is_fit or self._is_repeated(mwes.tokens.at[mwes.starts.at[mwe]], start):
            output.size = start
            return
        output.add_digits(family)
        output.add_byte(ord(" "))
        output.add_digits(self._nesting(block, sentence, mwe))
        output.add_byte(ord(" "))
        output.add_digits(document)
        output.add_byte(ord("\t"))
        place: int = mwes.starts.at[mwe]
        last: int = mwes.tokens.at[mwes.starts.at[mwe + 1] - 1]
        token: int
        for token in range(mwes.tokens.at[place] - 1, last + 1 + _WORDS_AFTER):
            is_member: bool = token <= last and mwes.tokens.at[place] == token
            place += is_member
            output.add_byte(ord("+") if is_member else ord(" "))
            if block.firsts.at[sentence] <= token < block.firsts.at[sentence + 1]:
                self._add_text(block.uses.at[token], _PIECE)
            output.add_byte(_BETWEEN)
        output.at[output.size - 1] = ord("\n")

    def _is_repeated(self, first: int, start: int) -> bool:
        """Whether another template has given the key that starts here, at the same word."""
        output, starts = self._output, self._key_starts
        if first != self._first:
            self._first, starts.size = first, 0
        for index in range(starts.size):
            if output.equals(start, output.size, output, starts.at[index]):
                return True
        starts.append(start)
        return False

    def _add_key(self, block: Block, mwe: int, family: int) -> bool:
        """Whether it has two words or more, and all are fit."""
        mwes = block.mwes
        count: int = 0
        folding: int = self._foldings[family]
        verbs_lead: bool = self._verbs_lead[family]
        for turn in range(1 + verbs_lead):
            for place in range(mwes.starts.at[mwe], mwes.starts.at[mwe + 1]):
                use: int = block.uses.at[mwes.tokens.at[place]]
                if verbs_lead and self._are_verbs.at[use] == turn:
                    continue
                length: int = self._add_text(use, folding)
                if length and self._output.at[self._output.size - 1] == _UNFIT:
                    return False
                count += length > 0
        first: int = mwes.tokens.at[mwes.starts.at[mwe]]
        last: int = mwes.tokens.at[mwes.starts.at[mwe + 1] - 1]
        # A tokenizer may divide "WordNet" or "cannot".
        is_one_word: bool = last == first + 1 and block.ends.at[first] >= max(
            block.starts.at[last], 0
        )
        return count > 1 and not is_one_word

    def _nesting(self, block: Block, sentence: int, mwe: int) -> int:
        """The matches are in the order of their first words."""
        mwes = block.mwes
        nesting: int = 0
        first: int = mwes.tokens.at[mwes.starts.at[mwe]]
        last: int = mwes.tokens.at[mwes.starts.at[mwe + 1] - 1]
        other: int = mwe
        while other > mwes.firsts.at[sentence] and (
            mwes.tokens.at[mwes.starts.at[other - 1]] > last - _WIDEST_MATCH
        ):
            other -= 1
        while (
            other < mwes.firsts.at[sentence + 1] and mwes.tokens.at[mwes.starts.at[other]] <= first
        ):
            end: int = mwes.tokens.at[mwes.starts.at[other + 1] - 1]
            if mwes.tags.at[other] == mwes.tags.at[mwe] and end >= last:
                nesting |= GOES_BACK * (mwes.tokens.at[mwes.starts.at[other]] < first)
                nesting |= GOES_ON * (end > last)
            other += 1
        return nesting
