"""Chooses the disjoint candidates whose scores have the greatest total.

A score counts once for each link between two words, or else two halves would beat their whole.
"""

from collections.abc import Sequence
from heapq import nlargest
from typing import Any

#: With more ways than this to have taken the words ahead, only the best are kept.
MAX_STATES = 2000


def best_packing(spans: Sequence[tuple[int, ...]], scores: Sequence[float]) -> list[int]:
    """The numbers of the chosen. It goes from left to right, noting the words taken ahead."""
    # For each set of taken words: the best total, and its choices as a linked list.
    states: dict[int, tuple[float, Any]] = {0: (0.0, None)}
    origin = 0
    for number in sorted(range(len(spans)), key=spans.__getitem__):
        shift, origin = spans[number][0] - origin, spans[number][0]
        words = sum(1 << (index - origin) for index in spans[number])
        later: dict[int, tuple[float, Any]] = {}
        for taken, (total, choices) in states.items():
            taken >>= shift
            if taken not in later or later[taken][0] < total:
                later[taken] = (total, choices)
            total += scores[number] * max(len(spans[number]) - 1, 1)
            if not taken & words and (
                taken | words not in later or later[taken | words][0] < total
            ):
                later[taken | words] = (total, (number, choices))
        if len(later) > MAX_STATES:
            later = dict(nlargest(MAX_STATES // 2, later.items(), key=lambda state: state[1][0]))
        states = later
    chosen = []
    choices = max(states.values(), key=lambda state: state[0])[1]
    while choices:
        number, choices = choices
        chosen.append(number)
    return chosen
