# cython: language_level=3
"""Adds strings to a transducer as their minimal automaton. A character stands for an arc.

They share their endings as they are added, which is far quicker than minimising a tree of them.
"""

from typing import Any

from pywrapfst import Arc

from fstmwe.compiler.algebra import ONE

#: Its labels, its weight, and the state that it leads to if it ends a string, or else -1.
Step = tuple[int, int, Any, int]

# An arc is one number: its target, and then its character.
_CODE_BITS: int = 21
_CODE_MASK: int = (1 << _CODE_BITS) - 1


class WordGraph:
    def __init__(self, fst: Any, steps: list[Step], end: int) -> None:
        """`steps` has one for each code point. `end` is the final state."""
        self._fst, self._steps, self._end = fst, steps, end
        # By the one string that leads on from it, or else by its arcs.
        self._states: dict[Any, int] = {"": 0}

    def add(self, root: int, lines: list[str]) -> None:
        """They are sorted, and none is the beginning of another."""
        # The arcs so far of each state on the way that another line passes too.
        path: list[list[int]] = [[]]
        for index in range(len(lines)):
            line: str = lines[index]
            shared = _shared(line, lines[index + 1]) if index + 1 < len(lines) else 0
            while len(path) <= shared:
                path.append([])
            depth: int = len(path) - 1
            arcs: list[int] = path[depth]
            arcs.append(self._chain(line[depth + 1 :]) << _CODE_BITS | ord(line[depth]))
            while depth > shared:
                state = self._state(tuple(path.pop()))
                depth -= 1
                arcs = path[depth]
                arcs.append(state << _CODE_BITS | ord(line[depth]))
        for arc in path[0]:
            self._add_arc(root, arc)

    def _state(self, arcs: tuple[int, ...]) -> int:
        state = self._states.get(arcs)
        if state is None:
            state = self._states[arcs] = self._fst.add_state()
            for arc in arcs:
                self._add_arc(state, arc)
        return state

    def _chain(self, rest: str) -> int:
        known: int = 0
        while (found := self._states.get(rest[known:])) is None:
            known += 1
        target: int = found
        for start in range(known - 1, -1, -1):
            state: int = self._fst.add_state()
            self._states[rest[start:]] = state
            self._add_arc(state, target << _CODE_BITS | ord(rest[start]))
            target = state
        return target

    def _add_arc(self, state: int, arc: int) -> None:
        step: tuple[int, int, Any, int] = self._steps[arc & _CODE_MASK]
        target: int = step[3]
        if target == self._end and step[2] is ONE:
            self._fst.set_final(state)
        else:
            target = arc >> _CODE_BITS if target < 0 else target
            self._fst.add_arc(state, Arc(step[0], step[1], step[2], target))


def _shared(line: str, following: str) -> int:
    length: int = 0
    while ord(line[length]) == ord(following[length]):
        length += 1
    return length
