"""The entries' paths as a prefix tree, written straight into the arrays of the file.

A state of OpenFst's own takes three times the bytes, and each operation would copy them all.
"""

from array import array
from collections.abc import Iterable, Iterator
from itertools import groupby, islice
from math import inf

from fstmwe.artifact import labels
from fstmwe.artifact.container import ARC, STATE
from fstmwe.compiler.paths import Path

#: The surface label, the lexical label and the target.
Arc = tuple[int, int, int]


def without_bridge(label: int) -> int:
    """The paper's Rule1, bridge -> ε. Entry numbers have no surface form either."""
    return labels.EPSILON if label == labels.BRIDGE or label >= labels.ENTRY else label


class PrefixTree:
    """Deterministic on the lexical side, and the surface side is that `without_bridge`.

    States are numbered depth first, so that those along a word lie together in memory. The first
    is the start, and the last is the only final one.
    """

    def __init__(self, paths: Iterable[Path]) -> None:
        """No path may be a prefix of another."""
        # In order, the labels that each path does not share with the one before; and how many
        # it has in all, and shares.
        self._labels, self._lengths, self._shared = array("i"), array("i"), array("i")
        previous = array("i")
        for path, _ in groupby(sorted(array("i", path) for path in paths)):
            shared = 0
            while shared < len(previous) and path[shared] == previous[shared]:
                shared += 1
            self._labels += path[shared:]
            self._lengths.append(len(path))
            self._shared.append(shared)
            previous = path
        self.arcs = len(self._labels)
        self.states = self.arcs - len(self._lengths) + 2

    def alphabet(self) -> set[int]:
        """Without the entries' numbers."""
        return set(filter(labels.ENTRY.__gt__, self._labels))

    def write(self, states: memoryview, arcs: memoryview, from_start: list[Arc]) -> None:
        """Fills the arrays from the end of its own part, with further arcs for the start state."""
        state, place = self.states - 1, self.arcs + len(from_start)
        STATE.pack_into(states, state * STATE.size, 0.0, place, 0, 0, 0)
        for own in self._arcs_of_states(from_start):
            state, place, epsilons = state - 1, place - len(own), 0
            for at, (surface, lexical, target) in enumerate(own, place):
                ARC.pack_into(arcs, at * ARC.size, surface, lexical, 0.0, target)
                epsilons += not surface
            STATE.pack_into(states, state * STATE.size, inf, place, len(own), epsilons, 0)

    def _arcs_of_states(self, from_start: list[Arc]) -> Iterator[list[Arc]]:
        """Sorted. The last states come first, since an arc needs its target's number."""
        final = state = self.states - 1
        # By depth: the arcs so far of the states from which a later path branches off.
        unfinished = {0: list(from_start)}
        for path, shared in zip(self._paths(), [*self._shared[1:], 0], strict=True):
            target = final
            for depth in range(len(path) - 1, shared, -1):
                label = path[depth]
                arc = without_bridge(label), label, target
                yield sorted([*unfinished.pop(depth), arc]) if depth in unfinished else [arc]
                target = state = state - 1
            label = path[shared]
            unfinished.setdefault(shared, []).append((without_bridge(label), label, target))
        yield sorted(unfinished[0])

    def _paths(self) -> Iterator[list[int]]:
        path, unshared = list[int](), iter(self._labels)
        for length, shared in zip(self._lengths, self._shared, strict=True):
            path[shared:] = islice(unshared, length - shared)
            yield path
