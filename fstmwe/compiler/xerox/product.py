# cython: language_level=3
"""Counts the arcs of a composition without making it, since OpenFst cannot be stopped halfway."""

from array import array
from typing import Any

from fstmwe.arrays import Ints, NumberTable, Section
from fstmwe.compiler import algebra

# An arc is four numbers: input, output, weight and target.
_INPUT: int = 0
_OUTPUT: int = 1
_TARGET: int = 3


class _Operand:
    """Its arcs, in the order of their labels on the side that meets the other operand."""

    def __init__(self, fst: Any, side: int) -> None:
        fst = algebra.arc_sorted(fst, "ilabel" if side == _INPUT else "olabel")
        self._side = side
        self._arcs = Section(algebra.arc_array(fst))
        self._firsts = Section(memoryview(array("i", algebra.first_arcs(fst))))

    def first(self, state: int) -> int:
        return self._firsts.at[state]

    def label(self, arc: int) -> int:
        return self._arcs.at[4 * arc + self._side]

    def target(self, arc: int) -> int:
        return self._arcs.at[4 * arc + _TARGET]

    def find(self, label: int, start: int, end: int) -> int:
        """The first of these arcs whose label is no lower, or `end`."""
        while start < end:
            middle = (start + end) >> 1
            if self.label(middle) < label:
                start = middle + 1
            else:
                end = middle
        return start


class Product:
    def __init__(self, upper: Any, lower: Any) -> None:
        self._upper, self._lower = _Operand(upper, _OUTPUT), _Operand(lower, _INPUT)
        self._arcs: int = 0
        # A state is one number: the upper state, the lower one, and whether the upper must wait.
        self._states, self._seen = Ints(), NumberTable()
        if upper.start() >= 0 and lower.start() >= 0:
            self._reach(upper.start(), lower.start(), False)

    def exceeds(self, limit: int) -> bool:
        """Arcs that lead to no final state count too, as OpenFst makes them first."""
        done = 0
        while done < self._states.size and self._arcs <= limit:
            state = self._states.at[done]
            self._leave(state >> 32, state >> 1 & 0x7FFF_FFFF, state & 1 == 1, limit)
            done += 1
        return self._arcs > limit

    def _reach(self, above: int, below: int, must_wait: bool) -> None:
        state = above << 32 | below << 1 | must_wait
        if self._seen.get(state) < 0:
            self._seen.put(state, 0)
            self._states.append(state)

    def _add_arc(self, above: int, below: int, must_wait: bool) -> None:
        self._arcs += 1
        self._reach(above, below, must_wait)

    def _leave(self, above: int, below: int, must_wait: bool, limit: int) -> None:
        upper, lower = self._upper, self._lower
        one, end = upper.first(above), upper.first(above + 1)
        other, other_end = lower.first(below), lower.first(below + 1)
        # Between two symbols, the upper operand takes all its empty steps before the lower one.
        has_empty_step = False
        while one < end and upper.label(one) == 0:
            if not must_wait:
                self._add_arc(upper.target(one), below, False)
            one, has_empty_step = one + 1, True
        while other < other_end and lower.label(other) == 0:
            self._add_arc(above, lower.target(other), has_empty_step)
            other += 1
        while one < end and other < other_end and self._arcs <= limit:
            label = upper.label(one)
            if label < lower.label(other):
                one = upper.find(lower.label(other), one, end)
            elif label > lower.label(other):
                other = lower.find(label, other, other_end)
            else:
                match = other
                while match < other_end and lower.label(match) == label:
                    self._add_arc(upper.target(one), lower.target(match), False)
                    match += 1
                one += 1
