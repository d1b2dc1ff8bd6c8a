"""Turns the free-order entries that a sentence contains into candidates."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from fstmwe.artifact.records import Record
from fstmwe.runtime import fit
from fstmwe.runtime.candidate import Candidate, new_candidate
from fstmwe.runtime.multisets import Item, Multisets
from fstmwe.values import Token

# When a sentence has too many combinations, they are sought again with this many gap words at most.
_NARROWER = (16, 4, 0)
_STEPS_PER_COMBINATION = 10


class _TooMany(Exception):
    pass


class Combinations:
    """For one sentence."""

    def __init__(self, multisets: Multisets, items: list[Item | None]) -> None:
        self._multisets = multisets
        self._paths: list[list[int]] = []
        self._states = multisets.contained(items, self._paths)
        self._places: dict[int, list[int]] = {}
        for index, item in enumerate(items if self._states else ()):
            while item is not None:
                self._places.setdefault(item.label, []).append(index)
                item = item.next
        self._length = len(items)
        self._steps = 0
        self.is_capped = False

    def candidates(
        self, tokens: list[Token], max_gap: int | None, cap: int, last: int | None = None
    ) -> list[Candidate]:
        """With `last`, only those that end at that token."""
        found: list[Candidate] = []
        for slack in (self._length, *_NARROWER):
            found, self._steps = [], cap * _STEPS_PER_COMBINATION
            try:
                for state, path in zip(self._states, self._paths, strict=True):
                    room = slack if max_gap is None else min(slack, max_gap * (len(path) - 1))
                    for chosen in self._choices(path, len(path) + room, last):
                        found += _candidates(
                            self._multisets.records(state), chosen, tokens, max_gap
                        )
                        if len(found) > cap:
                            raise _TooMany
                return found
            except _TooMany:
                self.is_capped = True
        return found[:cap]

    def possible(self) -> list[int]:
        """The entries' states, where no token need stand for two of an entry's words."""
        return [
            state
            for state, path in zip(self._states, self._paths, strict=True)
            if _can_assign([self._places[label] for label in path])
        ]

    def _choices(self, path: list[int], width: int, last: int | None) -> Iterator[tuple[int, ...]]:
        if last is None:
            yield from self._extended(path, (), width, 0, self._length)
        elif any(self._places[label][-1] == last for label in path):
            everything = self._extended(path, (), width, last - width + 1, self._length)
            yield from (chosen for chosen in everything if last in chosen)

    def _extended(
        self, path: list[int], chosen: tuple[int, ...], width: int, low: int, high: int
    ) -> Iterator[tuple[int, ...]]:
        """A token for each further item, all of them within `width` tokens."""
        if len(chosen) == len(path):
            yield chosen
            return
        places = self._places[path[len(chosen)]]
        is_repeat = chosen and path[len(chosen)] == path[len(chosen) - 1]
        start = bisect_left(places, chosen[-1] + 1 if is_repeat else low)
        for at in range(start, bisect_left(places, high)):
            self._steps -= 1
            if self._steps < 0:
                raise _TooMany
            if (index := places[at]) not in chosen:
                bounds = max(low, index - width + 1), min(high, index + width)
                yield from self._extended(path, (*chosen, index), width, *bounds)


def _candidates(
    records: list[Record], chosen: tuple[int, ...], tokens: list[Token], max_gap: int | None
) -> Iterator[Candidate]:
    indices = tuple(sorted(chosen))
    if max_gap is not None and any(b - a - 1 > max_gap for a, b in pairwise(indices)):
        return
    for record in records:
        # A candidate's tokens follow the entry, and its indices the sentence.
        as_listed = [index for _, index in sorted(zip(record.positions, chosen, strict=False))]
        words = [tokens[index] for index in as_listed or chosen]
        candidate = new_candidate(record, indices, words, fit.PERFECT)
        candidate.tiebreak = tuple(as_listed) != indices
        yield candidate


def _can_assign(options: Sequence[list[int]]) -> bool:
    """Whether each list can have an element of its own, by augmenting paths."""
    owners: dict[int, int] = {}

    def place(number: int, tried: set[int]) -> bool:
        for index in islice(options[number], len(options)):
            if index not in tried:
                tried.add(index)
                if index not in owners or place(owners[index], tried):
                    owners[index] = number
                    return True
        return False

    return all(place(number, set()) for number in range(len(options)))
