"""Turns the free-order entries that a sentence contains into candidates."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import islice, pairwise

from fstmwe.runtime.matching.candidates import Listed
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.quality import PERFECT

#: The items of a free-order entry, rarest first.
Path = tuple[int, ...]

# When a sentence has too many combinations, they are sought again with this many gap words at most.
_NARROWER = (16, 4, 0)
_STEPS_PER_COMBINATION = 10


class _TooMany(Exception):
    pass


class Combinations:
    """For one sentence."""

    def __init__(self, places: dict[int, list[int]], first: int, end: int) -> None:
        """`places` has the tokens that can be each item."""
        self._places, self._first, self._end = places, first, end
        self._steps = 0
        self.is_capped = False

    def candidates(
        self,
        contained: list[tuple[Path, list[int]]],
        entries: Entries,
        max_gap: int | None,
        cap: int,
        last: int | None,
    ) -> list[Listed]:
        """`contained` has each path with its entries. With `last`, only those that end there."""
        found: list[Listed] = []
        for slack in (self._end - self._first, *_NARROWER):
            found, self._steps = [], cap * _STEPS_PER_COMBINATION
            try:
                for path, numbers in contained:
                    room = slack if max_gap is None else min(slack, max_gap * (len(path) - 1))
                    positions = {number: entries.row(number).places for number in numbers}
                    for chosen in self._choices(path, len(path) + room, last):
                        found += _candidates(positions, chosen, max_gap)
                        if len(found) > cap:
                            raise _TooMany
                return found
            except _TooMany:
                self.is_capped = True
        return found[:cap]

    def _choices(self, path: Path, width: int, last: int | None) -> Iterator[tuple[int, ...]]:
        if last is None:
            yield from self._extended(path, (), width, self._first, self._end)
        elif any(self._places[label][-1] == last for label in path):
            everything = self._extended(path, (), width, last - width + 1, self._end)
            yield from (chosen for chosen in everything if last in chosen)

    def _extended(
        self, path: Path, chosen: tuple[int, ...], width: int, low: int, high: int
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
    positions: dict[int, list[int]], chosen: tuple[int, ...], max_gap: int | None
) -> Iterator[Listed]:
    """`positions` has, for each entry, where each of the chosen tokens stands in it."""
    tokens = sorted(chosen)
    if max_gap is None or all(b - a - 1 <= max_gap for a, b in pairwise(tokens)):
        for entry, places in positions.items():
            words = [token for _, token in sorted(zip(places, chosen, strict=False))]
            yield entry, PERFECT, int(words != tokens), tokens, words or list(chosen)


def can_assign(path: Path, places: dict[int, list[int]]) -> bool:
    """Whether each item can have a token of its own, by augmenting paths."""
    options = [places[label] for label in path]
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
