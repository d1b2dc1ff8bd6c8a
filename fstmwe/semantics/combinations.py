"""The attested ways to take one word from each translation class, the best first."""

import heapq
import math
from collections.abc import Callable, Iterator, Mapping
from itertools import permutations
from typing import NamedTuple


class Combination(NamedTuple):
    units: tuple[int, ...]
    #: That of its rarest pair.
    frequency: int
    score: float


def combinations(
    classes: list[dict[int, float]],
    collocates: Callable[[int], Mapping[int, int]],
    by_frequency: bool,
) -> Iterator[Combination]:
    """Those of two or more classes in which every two words are a pair, each in its best order.

    The search is best first, so the top of the list costs little however long the list is.
    """
    members = set().union(*classes)
    paired = {}
    for unit in members:
        row = collocates(unit)
        paired[unit] = {other: row[other] for other in row.keys() & members}
    # A set of a class's words is a bit mask, in which the lowest bit is the heaviest word.
    ranked = [sorted(weights.items(), key=lambda item: (-item[1], item[0])) for weights in classes]
    masks = {
        unit: [
            sum(1 << bit for bit, (other, _) in enumerate(each) if other in row) for each in ranked
        ]
        for unit, row in paired.items()
    }
    seen = set()
    everything = [(1 << len(each)) - 1 for each in ranked]
    # Priority, the units chosen, their score and frequency, and what each later class has left.
    queue: list[tuple[float, tuple[int, ...], float, float, list[int]]]
    queue = [(0, (), 1, math.inf, everything)]
    while queue:
        _, chosen, score, frequency, left = heapq.heappop(queue)
        if not left:
            if frozenset(chosen) not in seen:
                seen.add(frozenset(chosen))
                if by_frequency:  # then the first order found need not be the heaviest
                    score, chosen = max(_orders(chosen, classes))
                yield Combination(chosen, int(frequency), score)
            continue
        depth = len(chosen)
        for bit in _bits(left[0]):
            unit, weight = ranked[depth][bit]
            rest = [a & b for a, b in zip(left[1:], masks[unit][depth + 1 :], strict=True)]
            if all(rest):
                rarest = min([frequency, *(paired[unit][other] for other in chosen)])
                hope = score * weight
                for later, mask in enumerate(rest, depth + 1):
                    hope *= ranked[later][next(_bits(mask))][1]
                priority = -rarest if by_frequency else -hope
                heapq.heappush(queue, (priority, (*chosen, unit), score * weight, rarest, rest))


def _orders(
    units: tuple[int, ...], classes: list[dict[int, float]]
) -> Iterator[tuple[float, tuple[int, ...]]]:
    for order in permutations(units):
        yield math.prod(each.get(unit, 0) for each, unit in zip(classes, order, strict=True)), order


def _bits(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1
