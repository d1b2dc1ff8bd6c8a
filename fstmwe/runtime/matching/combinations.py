"""Turns the free-order entries that a sentence contains into candidates."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

#: The items of a free-order entry, rarest first.
Path = tuple[int, ...]

# When a sentence has too many combinations, they are sought again with this many gap words at most.
_NARROWER = (16, 4, 0)
_STEPS_PER_COMBINATION = 10


class Span(NamedTuple):
    """A piece of the sentence: its first token, its number, its end, and the items it can be."""

    first: int
    number: int
    end: int
    is_alternative: bool
    items: tuple[int, ...]
    #: How many marks between clauses stand before it, where the grammar heeds them.
    clause: int


class _TooMany(Exception):
    """The search has run out of steps, or has found more than its cap."""


class Combinations:
    """The ways to give each item of a path a piece of one sentence. A place counts its pieces."""

    def __init__(self, spans: list[Span]) -> None:
        self._spans, self._steps, self.is_capped = spans, 0, False
        self._alternatives = sum(each.is_alternative for each in spans)
        self._places: dict[int, list[int]] = {}
        for place, span in enumerate(spans):
            for item in span.items:
                self._places.setdefault(item, []).append(place)

    def matches(
        self,
        contained: list[tuple[Path, list[int]]],
        max_gap: int | None,
        cap: int,
        last: int | None,
    ) -> list[tuple[int, list[Span]]]:
        """Each is an entry and a piece for each item. With `last`, only those that end there."""
        found: list[tuple[int, list[Span]]] = []
        for slack in (len(self._spans), *_NARROWER):
            found, self._steps = [], cap * _STEPS_PER_COMBINATION
            try:
                for path, entries in contained:
                    gaps = slack if max_gap is None else max_gap * (len(path) - 1)
                    width = len(path) + min(slack, gaps + self._alternatives)
                    for chosen in self._choices(path, width, last):
                        spans = [self._spans[place] for place in chosen]
                        if all(_can_follow(*pair, max_gap) for pair in pairwise(sorted(spans))):
                            found += ((entry, spans) for entry in entries)
                        if len(found) > cap:
                            raise _TooMany
                return found
            except _TooMany:
                self.is_capped = True
        return found[:cap]

    def can_assign(self, path: Path) -> bool:
        """Whether each item can have a token of its own, by augmenting paths."""
        options, owners = [self._places[label] for label in path], dict[int, int]()

        def place(number: int, tried: set[int]) -> bool:
            for index in islice(options[number], len(options)):
                if index not in tried:
                    tried.add(index)
                    if index not in owners or place(owners[index], tried):
                        owners[index] = number
                        return True
            return False

        return all(place(number, set()) for number in range(len(options)))

    def _choices(self, path: Path, width: int, last: int | None) -> Iterator[tuple[int, ...]]:
        if last is None:
            yield from self._extended(path, (), width, 0, len(self._spans))
        elif any(self._places[label][-1] == last for label in path):
            everything = self._extended(path, (), width, last - width + 1, len(self._spans))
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


def _can_follow(one: Span, other: Span, max_gap: int | None) -> bool:
    """Two pieces overlap only as the parts of one token."""
    if other.first < one.end:
        return one.is_alternative and other.end == one.end == one.first + 1
    return one.clause == other.clause and (max_gap is None or other.first - one.end <= max_gap)
