# cython: language_level=3
"""Ranks a sentence's candidates, and chooses among them."""

from fstmwe.arrays import Ints
from fstmwe.artifact.records import Trait
from fstmwe.blocks.block import Block
from fstmwe.runtime.matching.candidates import Candidate, Candidates
from fstmwe.runtime.words import quality
from fstmwe.runtime.words.quality import POS_AS_WRITTEN

#: What `Ranking.rank` goes by, in its order, and then what breaks their ties.
CRITERIA = (
    "a place in your own list",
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
_RAW_TEXT_ONLY: int = Trait.RAW_TEXT_ONLY
_OWN: int = Trait.OWN
_PROPOSED: int = Trait.PROPOSED
_UNAMBIGUOUS: int = Trait.UNAMBIGUOUS
_SPELLING_RANKS: bytes = quality.SPELLING_RANKS


class Ranking:
    """The stages that order the matches, and take the best whose words are free."""

    def __init__(self, block: Block, found: Candidates) -> None:
        self._block, self._found = block, found
        # For each candidate, its values of the listed criteria. Lower is better.
        self._criteria, self._taken, self._merged = Ints(), Ints(), Ints()

    def rank(self) -> None:
        """Specific beats generic."""
        found = self._found
        self.start()
        for number in range(found.all.size):
            candidate: Candidate = found.all.at(number)
            entry, values, at = candidate.entry, self._criteria.at, number * _LISTED
            values[at], values[at + 1] = not entry.traits & _OWN, -entry.spelled_words
            values[at + 2] = candidate.start - candidate.end
            values[at + 3], values[at + 4] = candidate.last - candidate.first, entry.wild_words
            values[at + 5] = -entry.spelled_characters
            values[at + 6] = not entry.traits & _UNAMBIGUOUS
            values[at + 7], values[at + 8] = not candidate.quality & POS_AS_WRITTEN, entry.wildcards
            values[at + 9] = _SPELLING_RANKS[candidate.quality]
            if (found.is_scored or not entry.traits & _PROPOSED) and (
                not entry.traits & _RAW_TEXT_ONLY or self._block.starts.at[candidate.first] >= 0
            ):
                found.ranked.append(number)
        self.finish()

    def start(self) -> None:
        self._found.ranked.size = 0
        self._criteria.fill(self._found.all.size * _LISTED, 0)

    def admit(self, number: int, criteria: list[int]) -> None:
        """Between `start` and `finish`, for a stage that has criteria of its own."""
        for index, value in enumerate(criteria):
            self._criteria.at[number * _LISTED + index] = value
        self._found.ranked.append(number)

    def finish(self) -> None:
        found = self._found
        self._sort(found.ranked, 0, found.ranked.size, True)
        found.contenders.size = 0
        for index in range(found.ranked.size):
            found.contenders.append(found.ranked.at[index])

    def compare(self, first: int, second: int) -> int:
        """The deciding criterion, counted from 1, and negative if the first is better; or 0."""
        values = self._criteria.at
        for index in range(_LISTED):
            ours, theirs = values[first * _LISTED + index], values[second * _LISTED + index]
            if ours != theirs:
                return _signed(ours - theirs, index + 1)
        one: Candidate = self._found.all.at(first)
        other: Candidate = self._found.all.at(second)
        return (
            _signed(self._found.compare_tokens(one, other), _LISTED + 1)
            or _signed(one.tiebreak - other.tiebreak, _LISTED + 2)
            or _signed(one.entry.stored - other.entry.stored, _LISTED + 3)
        )

    def choose(self) -> None:
        self.disjoint(self._found.contenders, self._found.chosen)

    def disjoint(self, numbers: Ints, chosen: Ints) -> None:
        """Chooses each match whose words no better one has taken. Gap words stay free."""
        found, taken, tokens = self._found, self._taken, self._found.tokens.at
        taken.fill(found.end - found.first, 0)
        chosen.size = 0
        for index in range(numbers.size):
            candidate = found.at(numbers, index)
            for place in range(candidate.start, candidate.end):
                if taken.at[tokens[place] - found.first]:
                    break
            else:
                for place in range(candidate.start, candidate.end):
                    taken.at[tokens[place] - found.first] = 1
                chosen.append(candidate.number)

    def choose_all(self) -> None:
        """One for each entry and set of words, however many paths led to it."""
        found, chosen, count = self._found, self._found.chosen, self._found.ranked.size
        chosen.size = 0
        for index in range(count):
            chosen.append(found.ranked.at[index])
        self.put_in_text_order()
        chosen.size = 0
        for index in range(count):
            candidate, earlier = found.at(chosen, index), chosen.size - 1
            while earlier >= 0 and not found.compare_tokens(found.at(chosen, earlier), candidate):
                if found.at(chosen, earlier).entry.group == candidate.entry.group:
                    break
                earlier -= 1
            else:
                chosen.append(candidate.number)

    def put_in_text_order(self) -> None:
        self._sort(self._found.chosen, 0, self._found.chosen.size, False)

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
            takes_right: int = left == middle
            if left < middle and right < end:
                one, other = numbers.at[right], numbers.at[left]
                if by_rank:
                    takes_right = self.compare(one, other) < 0
                else:
                    found = self._found
                    takes_right = found.compare_tokens(found.all.at(one), found.all.at(other)) < 0
            merged[place] = numbers.at[right if takes_right else left]
            left, right = left + 1 - takes_right, right + takes_right
        for place in range(start, end):
            numbers.at[place] = merged[place]


def _signed(difference: int, criterion: int) -> int:
    return -criterion if difference < 0 else criterion if difference else 0
