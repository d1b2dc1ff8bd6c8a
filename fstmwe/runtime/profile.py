# cython: language_level=3
"""What depends on a word alone, worked out once for all its occurrences."""

from __future__ import annotations

from typing import Any

import cython

from fstmwe.runtime.walk import Arrival, Probe, Transducer, Way, initials_of
from fstmwe.values import Word

_BUSY = cython.declare(cython.int, 100)


@cython.final
@cython.cclass
class Profile:
    probes: Probe | None
    initials: int
    #: These two cover all the word's readings, for gaps.
    classes: bytes
    chunker_moves: bytes
    from_start: Arrival | None
    #: A bit for each busy way that the word is known not to take.
    refused_low: int
    refused_high: int
    owner: Any
    word: Word
    #: What the morphology makes of the word, and the bridges that it reaches there.
    analysis: Word | None
    crossings: list[Any] | None
    #: The free-order items that it can be.
    items: Any
    #: What the context model knows of it.
    clues: Any
    _steps: dict[Way, Arrival] | None
    _tags: tuple[str, ...] | None

    @property
    def tags(self) -> tuple[str, ...]:
        """The word's tags outside an MWE. Most output formats never ask for them."""
        if self._tags is None:
            self._tags = self.owner.word_tags(self)
        return self._tags

    @cython.cfunc
    def step(self, transducer: Transducer, way: Way) -> Arrival | None:
        """Where the word leads along a way. A few ways get most tokens, so those have memos."""
        one: cython.ulonglong = 1
        if way.slot < 0:
            if way.crossings < _BUSY:
                way.crossings += 1
            elif transducer.free_slots:
                way.slot = next(transducer.slots, -1)
                transducer.free_slots = way.slot >= 0
            return transducer.step(way.state, self.probes)
        bit: cython.ulonglong = one << (way.slot & 63)
        if (self.refused_low if way.slot < 64 else self.refused_high) & bit:
            return None
        arrival: Arrival | None = None if self._steps is None else self._steps.get(way)
        if arrival is not None:
            return arrival
        arrival = transducer.step(way.state, self.probes)
        if arrival is None:
            self.refused_low |= bit if way.slot < 64 else 0
            self.refused_high |= 0 if way.slot < 64 else bit
        elif self._steps is None:
            self._steps = {way: arrival}
        else:
            self._steps[way] = arrival
        return arrival


@cython.ccall
def new_profile(
    probes: Probe | None, classes: bytes, chunker_moves: bytes, from_start: Arrival | None
) -> Profile:
    profile: Profile = Profile.__new__(Profile)
    profile.probes, profile.initials, profile.from_start = probes, initials_of(probes), from_start
    profile.classes, profile.chunker_moves = classes, chunker_moves
    profile.refused_low = profile.refused_high = 0
    profile._steps = profile._tags = profile.analysis = profile.crossings = None
    profile.items = profile.clues = None
    return profile
