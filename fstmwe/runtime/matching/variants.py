# cython: language_level=3
"""A sentence as it would be if divided more finely, or more coarsely, than its input has it.

An entry and a text often disagree there. A variant's words are put after the block's tokens, and
are matched like any others.
"""

from typing import Any

from fstmwe.arrays import Ints
from fstmwe.artifact.records import Row
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Word
from fstmwe.runtime.matching.candidates import Candidates, Listed
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.parts import fused_parts, spaced_parts
from fstmwe.text import rules
from fstmwe.text.spelling import composed

# A word's traits. The first is set once they are known.
_KNOWN: int = 1
_SPACED: int = 2
_FUSED: int = 4
_MARK: int = 8
_HYPHEN: int = 16
_LETTERS: int = 32  # of a script that has spaces
_BROKEN: int = 64  # it ends in a soft hyphen
_CONTRACTED: int = 128  # it is a later word of a contraction
_APOSTROPHE: int = 256
_SPELLED_WORDS: int = Row._fields.index("spelled_words")


class Variants:
    def __init__(
        self, block: Block, entries: Entries, allows_all: bool, may_have: Any, conventions: Any
    ) -> None:
        """Without `allows_all`, only the units that an analyzer has joined are divided.

        `may_have` tells whether a word could be in an MWE, and so is worth a variant.
        """
        self._may_have, self._conventions = may_have, conventions
        self._block, self._entries, self._allows_all = block, entries, allows_all
        self._traits = Ints()
        self._parts: dict[int, list[int]] = {}
        # For each word of the variant: the tokens that it stands for, and whether it is changed.
        self._firsts, self._ends, self._changed = Ints(), Ints(), Ints()
        # The traits that any of the sentence's tokens has.
        self._any: int = 0
        #: The sentence's tokens that have several words, and those that open a word of several.
        self.divisible, self.joinable = Ints(), Ints()
        #: Where the variant starts in the block.
        self.origin: int = 0

    def read(self, first: int, end: int) -> None:
        """Call it first for each sentence."""
        traits = self._traits
        traits.resize(len(self._block.vocabulary.words), 0)
        self._any = self.divisible.size = self.joinable.size = 0
        for token in range(first, end):
            word = self._block.words.at[token]
            if not traits.at[word]:
                traits.at[word] = self._traits_of(word)
            self._any |= traits.at[word]
            if traits.at[word] & _SPACED or (traits.at[word] & _FUSED and self._is_open(token)):
                self.divisible.append(token)
        has_offsets: bool = first < end and self._block.starts.at[first] >= 0
        if self._allows_all and (has_offsets or self._block.ranges):
            self._find_joinable(first, end)

    def _traits_of(self, number: int) -> int:
        vocabulary = self._block.vocabulary
        word = vocabulary.words[number]
        form: str = composed(word.form)
        is_plain: bool = form.isalpha()
        traits: int = _KNOWN
        if not is_plain and len(form.split()) > 1 and (self._allows_all or word.readings):
            self._parts[number] = [vocabulary.number(each) for each in spaced_parts(word)]
            return traits | _SPACED
        if not (self._allows_all and form):
            return traits
        parts = fused_parts(word, self._conventions)
        spellings = [each.lemma for part in parts for each in part.readings]
        if parts and any(map(self._may_have, spellings or [part.form for part in parts])):
            self._parts[number] = [vocabulary.number(each) for each in parts]
            traits |= _FUSED
        if (is_plain or form[0].isalnum() or form[-1].isalnum()) and not rules.is_unspaced(form):
            traits |= _LETTERS
        if not is_plain:
            traits |= _MARK * rules.is_mark(form) | _HYPHEN * (form in "-‐‑")
            traits |= _APOSTROPHE * (form in ("'", "’"))
            traits |= _BROKEN * form.endswith("\xad")
        return traits | _CONTRACTED * (word.written == "")

    def _has(self, token: int, traits: int) -> bool:
        return self._traits.at[self._block.words.at[token]] & traits != 0

    def _touches(self, token: int) -> bool:
        """Whether raw text has no space before it."""
        return self._block.starts.at[token] == self._block.ends.at[token - 1] >= 0

    def add_finer(self, first: int, end: int, only: int) -> bool:
        """Marks and hyphens are left out, and one token or with -1 all are divided.

        False if that changes nothing.
        """
        is_raw: bool = self._block.starts.at[first] >= 0
        if not (self.divisible.size or (is_raw and self._any & (_MARK | _HYPHEN))):
            return False
        self._start()
        changes: int = 0
        follows_mark: bool = False
        for token in range(first, end):
            word = self._block.words.at[token]
            is_divisible = self._has(token, _FUSED) and self._is_open(token)
            if (is_divisible or self._has(token, _SPACED)) and (only < 0 or only == token):
                for part in self._parts[word]:
                    self._add(part, token, token + 1, True)
            elif is_raw and (self._has(token, _MARK) or self._is_link(token, first, end)):
                follows_mark = token > first
                continue
            else:
                self._add(word, token, token + 1, follows_mark)
            changes += self._changed.at[self._changed.size - 1]
            follows_mark = False
        return self._finish(changes)

    def _is_open(self, token: int) -> bool:
        """A tagged corpus's tokens keep their hyphens, as its lexicons do."""
        word = self._block.vocabulary.words[self._block.words.at[token]]
        return (
            self._block.starts.at[token] >= 0
            or (word.given or word).pos is None
            or composed(word.form).isalpha()
        )

    def _is_link(self, token: int, first: int, end: int) -> bool:
        """A hyphen after a word and before another, perhaps on the next line."""
        if not (self._has(token, _HYPHEN) and first < token < end - 1 and self._touches(token)):
            return False
        return self._has(token - 1, _LETTERS) and self._has(token + 1, _LETTERS)

    def _find_joinable(self, first: int, end: int) -> None:
        token: int = first
        while token < end:
            word_end = self._word_end(token, first, end)
            if word_end > token + 1 and self._may_have(self._written(token, word_end)):
                self.joinable.append(token)
            token = word_end

    def add_coarser(self, first: int, end: int, only: int) -> bool:
        """The tokens of one written word are joined, or with -1 those of each."""
        block = self._block
        self._start()
        token: int = first
        while token < end:
            word, word_end = block.words.at[token], token + 1
            for index in range(self.joinable.size):
                if self.joinable.at[index] == token and (only < 0 or only == token):
                    word_end = self._word_end(token, first, end)
                    word = block.vocabulary.number(self._written(token, word_end))
            self._add(word, token, word_end, word_end > token + 1)
            token = word_end
        return self._finish(1)

    def _word_end(self, token: int, first: int, end: int) -> int:
        if self._block.starts.at[token] < 0:
            return (
                min(self._block.ranges[token][0], end) if token in self._block.ranges else token + 1
            )
        at: int = token + 1
        while at < end and self._has(token, _LETTERS):
            if self._is_link(at, first, end):
                at += 2
            elif self._has(at, _CONTRACTED) or (
                self._has(at, _LETTERS | _APOSTROPHE)
                and (self._touches(at) or self._has(at - 1, _BROKEN))
            ):
                at += 1
            else:
                break
        return at

    def _written(self, first: int, end: int) -> str:
        if first in self._block.ranges:
            return self._block.ranges[first][1]
        text = ""
        for token in range(first, end):
            word: Word = self._block.vocabulary.words[self._block.words.at[token]]
            if not self._has(token, _HYPHEN) or self._touches(token + 1):  # or it ended a line
                text += word.form if word.written is None else word.written
        return text

    def _start(self) -> None:
        self.origin = self._block.words.size
        self._firsts.size = self._ends.size = self._changed.size = 0

    def _add(self, word: int, first: int, end: int, is_changed: bool) -> None:
        block = self._block
        block.chunks.append(block.chunks.at[first] if word == block.words.at[first] else 0)
        block.words.append(word)
        self._firsts.append(first)
        self._ends.append(end)
        self._changed.append(is_changed)

    def _finish(self, changes: int) -> bool:
        self._block.keep_tokens(self._block.words.size)
        return changes > 0

    def keep(self, found: Candidates, kept: list[Listed]) -> None:
        """Adds the variant's candidates that the sentence itself would not have."""
        for number in range(found.count):
            for place in range(found.starts.at[number], found.ends.at[number]):
                if self._changed.at[found.tokens.at[place] - self.origin]:
                    self._keep(found.listed(number), kept)
                    break

    def _keep(self, candidate: Listed, kept: list[Listed]) -> None:
        entry, quality, tiebreak, places, words = candidate
        tokens: list[int] = []
        is_joined: bool = False
        for place in places:
            at: int = place - self.origin
            first = self._firsts.at[at]
            if self._has(first, _SPACED):
                is_joined = True
                if not self._takes_whole(places, at):
                    return
            if tokens and tokens[-1] == first - 2 and self._has(first - 1, _HYPHEN):
                tokens += [first - 1] * (place - 1 in places)
            tokens += range(max(first, tokens[-1] + 1) if tokens else first, self._ends.at[at])
        # A bare wildcard would take any piece of anything.
        if is_joined or self._entries.field(entry, _SPELLED_WORDS) >= len(places):
            kept.append((entry, quality, tiebreak, tokens, [self._own(each) for each in words]))

    def _takes_whole(self, places: list[int], at: int) -> bool:
        for other in (at - 1, at + 1):
            is_left = 0 <= other < self._firsts.size and other + self.origin not in places
            if is_left and self._firsts.at[other] == self._firsts.at[at]:
                return False
        return True

    def _own(self, place: int) -> int:
        """The token itself, which has its features, if the variant has the same word."""
        token = self._firsts.at[place - self.origin]
        return token if self._block.words.at[token] == self._block.words.at[place] else place
