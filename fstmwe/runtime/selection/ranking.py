# cython: language_level=3
"""Ranks a sentence's candidates, and chooses among them."""

from fstmwe.arrays import Ints
from fstmwe.artifact.records import Row, Trait
from fstmwe.blocks.block import Block
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.words import pymusas, quality
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.quality import POS_AS_WRITTEN

#: What `Selection._add_criteria` lists, in its order, and then what breaks their ties.
CRITERIA = (
    "more spelled words",
    "more words",
    "a shorter span",
    "fewer words with a wildcard",
    "more spelled characters",
    "an unambiguous schema",
    "POS tags that fit as written",
    "fewer wildcards",
    "a closer spelling",
    "an earlier place",
    "its words in the listed order, or a lighter path",
    "an earlier entry",
)

_LISTED: int = CRITERIA.index("an earlier place")
_SPELLED_WORDS: int = Row._fields.index("spelled_words")
_SPELLED_CHARACTERS: int = Row._fields.index("spelled_characters")
_WILD_WORDS: int = Row._fields.index("wild_words")
_WILDCARDS: int = Row._fields.index("wildcards")
_TRAITS: int = Row._fields.index("traits")
_RAW_TEXT_ONLY: int = Trait.RAW_TEXT_ONLY
_PROPOSED: int = Trait.PROPOSED
_UNAMBIGUOUS: int = Trait.UNAMBIGUOUS
_SPELLING_RANKS: bytes = quality.SPELLING_RANKS


class Selection:
    def __init__(self, block: Block, entries: Entries, found: Candidates, is_pymusas: bool) -> None:
        self._block, self._entries, self._found, self._is_pymusas = (
            block,
            entries,
            found,
            is_pymusas,
        )
        #: The candidates that count as matches, best first.
        self.ranked = Ints()
        # For each candidate, its values of the listed criteria. Lower is better.
        self._criteria = Ints()
        self._taken, self._merged = Ints(), Ints()

    def rank(self, is_scored: bool) -> None:
        self.ranked.size = 0
        self._criteria.fill(self._found.count * _LISTED, 0)
        for number in range(self._found.count):
            if (
                not is_scored
                and self._entries.field(self._found.entries.at[number], _TRAITS) & _PROPOSED
            ):
                continue
            if (
                self._add_pymusas_criteria(number)
                if self._is_pymusas
                else self._add_criteria(number)
            ):
                self.ranked.append(number)
        self._sort(self.ranked, 0, self.ranked.size, True)

    def _add_criteria(self, number: int) -> bool:
        """Specific beats generic. False if the candidate is no match."""
        found, entries, values, at = self._found, self._entries, self._criteria.at, number * _LISTED
        entry, bits = found.entries.at[number], found.qualities.at[number]
        traits = entries.field(entry, _TRAITS)
        values[at] = -entries.field(entry, _SPELLED_WORDS)
        values[at + 1] = -found.length(number)
        values[at + 2] = found.last(number) - found.first(number)
        values[at + 3] = entries.field(entry, _WILD_WORDS)
        values[at + 4] = -entries.field(entry, _SPELLED_CHARACTERS)
        values[at + 5] = not traits & _UNAMBIGUOUS
        values[at + 6] = not bits & POS_AS_WRITTEN
        values[at + 7] = entries.field(entry, _WILDCARDS)
        values[at + 8] = _SPELLING_RANKS[bits]
        return not traits & _RAW_TEXT_ONLY or self._block.starts.at[found.first(number)] >= 0

    def _add_pymusas_criteria(self, number: int) -> bool:
        entry, bits, _, _, tokens = self._found.listed(number)
        words = [self._block.vocabulary.words[self._block.words.at[token]] for token in tokens]
        criteria = pymusas.criteria(self._entries.row(entry), words, bits)
        if criteria is not None:
            for index, value in enumerate(criteria[0]):
                self._criteria.at[number * _LISTED + index] = value
            self._found.tiebreaks.at[number] = criteria[1]
        return criteria is not None

    def compare(self, one: int, other: int) -> int:
        """The deciding criterion, counted from 1, and negative if the first is better; or 0."""
        found, values = self._found, self._criteria.at
        for index in range(_LISTED):
            ours, theirs = values[one * _LISTED + index], values[other * _LISTED + index]
            if ours != theirs:
                return _signed(ours - theirs, index + 1)
        return (
            _signed(found.compare_tokens(one, other), _LISTED + 1)
            or _signed(found.tiebreaks.at[one] - found.tiebreaks.at[other], _LISTED + 2)
            or _signed(self._place_in_table(one) - self._place_in_table(other), _LISTED + 3)
        )

    def _place_in_table(self, number: int) -> int:
        """A morphology's MWEs are numbered as they come, which must not decide anything."""
        entry = self._found.entries.at[number]
        return entry if entry < self._entries.stored_count else -1

    def disjoint(self, ranked: Ints, chosen: Ints, first: int, end: int) -> None:
        """Chooses each match whose words no better one has taken. Gap words stay free."""
        found, taken = self._found, self._taken
        taken.fill(end - first, 0)
        chosen.size = 0
        for index in range(ranked.size):
            number = ranked.at[index]
            for place in range(found.starts.at[number], found.ends.at[number]):
                if taken.at[found.tokens.at[place] - first]:
                    break
            else:
                for place in range(found.starts.at[number], found.ends.at[number]):
                    taken.at[found.tokens.at[place] - first] = 1
                chosen.append(number)

    def distinct(self, chosen: Ints) -> None:
        """Chooses one for each entry and set of words, however many paths led to it."""
        found, entries = self._found, self._entries
        chosen.size = 0
        for index in range(self.ranked.size):
            chosen.append(self.ranked.at[index])
        self.put_in_text_order(chosen)
        count, chosen.size = chosen.size, 0
        for index in range(count):
            number, earlier = chosen.at[index], chosen.size - 1
            while earlier >= 0 and not found.compare_tokens(chosen.at[earlier], number):
                group = entries.group(found.entries.at[chosen.at[earlier]])
                if group == entries.group(found.entries.at[number]):
                    break
                earlier -= 1
            else:
                chosen.append(number)

    def put_in_text_order(self, chosen: Ints) -> None:
        self._sort(chosen, 0, chosen.size, False)

    def _sort(self, numbers: Ints, start: int, end: int, by_rank: bool) -> None:
        """A merge sort, which keeps the order of equals."""
        if end - start < 2:
            return
        middle = (start + end) >> 1
        self._sort(numbers, start, middle, by_rank)
        self._sort(numbers, middle, end, by_rank)
        self._merged.reserve(end)
        merged = self._merged.at
        left: int = start
        right: int = middle
        for place in range(start, end):
            takes_right = left == middle
            if left < middle and right < end:
                one, other = numbers.at[right], numbers.at[left]
                order = (
                    self.compare(one, other) if by_rank else self._found.compare_tokens(one, other)
                )
                takes_right = order < 0
            merged[place] = numbers.at[right if takes_right else left]
            left, right = left + (not takes_right), right + takes_right
        for place in range(start, end):
            numbers.at[place] = merged[place]


def _signed(difference: int, criterion: int) -> int:
    return -criterion if difference < 0 else criterion if difference else 0
