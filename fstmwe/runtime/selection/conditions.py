# cython: language_level=3
"""The stage that drops the matches which their own words cannot decide."""

from fstmwe.arrays import Buffer, Ints
from fstmwe.artifact.records import Trait
from fstmwe.runtime.matching.candidates import Candidate, Candidates
from fstmwe.runtime.matching.divisions import Piece

_EXCEPTION: int = Trait.EXCEPTION
_CLOSING: int = Trait.CLOSING


class Conditions:
    """`sets` has the sets of token classes, of which there are so many."""

    def __init__(self, found: Candidates, sets: Buffer, class_count: int) -> None:
        self._found, self._sets, self._class_count = found, sets, class_count
        self._exceptions = Ints()

    def apply(self) -> None:
        """An exception takes with it all the matches that have just its words."""
        found, exceptions, count = self._found, self._exceptions, self._found.ranked.size
        found.ranked.size = found.contenders.size = exceptions.size = 0
        for index in range(count):
            if found.at(found.ranked, index).entry.traits & _EXCEPTION:
                exceptions.append(found.ranked.at[index])
        for index in range(count):
            candidate = found.at(found.ranked, index)
            if self._is_closed(candidate) and not found.has_same_tokens(exceptions, candidate):
                found.ranked.append(candidate.number)
                found.contenders.append(candidate.number)

    def _is_closed(self, candidate: Candidate) -> bool:
        found = self._found
        if not candidate.entry.traits & _CLOSING or candidate.last + 1 == found.end:
            return True
        closers: int = found.entries.row(candidate.entry.number).head_class
        after: Piece = found.divisions.pieces.at(candidate.last + 1 - found.divisions.first)
        return (
            0 <= closers < self._class_count and self._sets.at[after.use.gap_classes + closers] > 0
        )
