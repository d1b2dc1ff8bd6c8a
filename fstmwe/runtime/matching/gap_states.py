# cython: language_level=3
"""Where a gap that holds patterns can be in them, worked out when it is first needed.

That is one number: the two bits below, and above them a number for the gap and a set of states.
"""

from typing import Any

from fstmwe.arrays import Buffer, NumberTable
from fstmwe.artifact.labels import MAX_CLASSES
from fstmwe.blocks.vocabulary import INSIDE_PHRASE, OPENS_PHRASE, Numbering, Vocabulary

#: Between patterns, which is the only place where a gap may end.
BETWEEN: int = 1
#: Inside one of the input's own chunks.
IN_CHUNK: int = 2

_BYTES_IN_A_STEP: int = 100


class GapStates:
    """`automata` gives that of a gap's token class. `sets` has the sets of token classes."""

    def __init__(self, automata: Any, sets: Buffer, vocabulary: Vocabulary) -> None:
        self._automata, self._sets, self._vocabulary = automata, sets, vocabulary
        self._numbers, self._steps = Numbering([None]), NumberTable()
        # From each state: the token classes that lead on, and where to.
        self._moves: dict[int, list[tuple[int, int]]] = {}

    def opening(self, gap: int) -> int:
        """Before its first token."""
        if self._steps.get(-gap) < 0:
            starts = set(self._automata(gap % MAX_CLASSES).starts)
            self._steps.put(-gap, self._packed(gap % MAX_CLASSES, starts, 0))
        return self._steps.get(-gap)

    def after(self, before: int, classes: int, chunk: int) -> int:
        """0 if the gap cannot take a token that has this set of classes and this chunk label."""
        key = (before << 34) + (classes << 2) + min(chunk, INSIDE_PHRASE + 1)
        states = self._steps.get(key)
        if states < 0:
            states = self._step(before, classes, chunk)
            self._steps.put(key, states)
            self._vocabulary.add_bytes(_BYTES_IN_A_STEP)
        return states

    def _step(self, before: int, classes: int, chunk: int) -> int:
        token_class: int
        token_class, inner = self._numbers.values[before >> 2]
        is_between: bool = before & BETWEEN != 0
        states = {0} if is_between and self._sets.at[classes + token_class] else set()
        if chunk and self._automata(token_class).takes_chunks:
            opens = chunk == OPENS_PHRASE and is_between
            goes_on = chunk == INSIDE_PHRASE and before & IN_CHUNK
            return self._packed(token_class, states, IN_CHUNK if opens or goes_on else 0)
        if before not in self._moves:
            origins, moves = inner | {0} if is_between else inner, self._automata(token_class).moves
            self._moves[before] = [move[1:] for move in moves if move[0] in origins]
        wanted: int
        for wanted, target in self._moves[before]:
            if self._sets.at[classes + wanted]:
                states.add(target)
        return self._packed(token_class, states, 0)

    def _packed(self, token_class: int, states: set[int], bits: int) -> int:
        if not (states or bits):
            return 0
        number: int = self._numbers.number((token_class, frozenset(states - {0})))
        return number << 2 | bits | BETWEEN * (0 in states)
