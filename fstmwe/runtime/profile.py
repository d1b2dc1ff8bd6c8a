# cython: language_level=3
"""What depends on a word alone, worked out once for all its occurrences."""

from __future__ import annotations

from collections.abc import Callable

import cython

from fstmwe.runtime.walk import Arrival, Probe, Transducer, Way, initials_of
from fstmwe.values import CACHE_SIZE, Word

_LONGEST_CACHED_FORM = cython.declare(cython.Py_ssize_t, 80)
_REMEMBERED_STEPS = cython.declare(cython.Py_ssize_t, 20)


@cython.final
@cython.no_gc
@cython.cclass
class Profile:
    def __init__(
        self,
        probes: list[Probe],
        classes: bytes,
        chunker_moves: bytes,
        from_start: list[Arrival] | None,
        tags: tuple[str, ...],
    ) -> None:
        self.probes = probes
        self.initials = initials_of(probes)
        #: These two cover all the word's readings, for gaps.
        self.classes = classes
        self.chunker_moves = chunker_moves
        self.from_start = from_start
        #: Its tags outside an MWE.
        self.tags = tags
        self.owner: object = None
        self._steps: dict[Way, list[Arrival] | None] = {}

    @cython.cfunc
    def remembered_step(self, transducer: Transducer, way: Way) -> list[Arrival] | None:
        """For ways that start with a wildcard, which are few, busy and slow to walk."""
        if way in self._steps:
            return self._steps[way]
        arrivals = transducer.step(way.state, self.probes)
        if len(self._steps) < _REMEMBERED_STEPS:
            self._steps[way] = arrivals
        return arrivals


@cython.final
@cython.cclass
class ProfileCache:
    def __init__(self, make: Callable[[Word], Profile]) -> None:
        self._make = make
        self._profiles: dict[tuple[object, ...], Profile] = {}
        # A word may meet several grammars, and must not keep any of them alive.
        self._identity = object()

    @cython.ccall
    def get(self, word: Word) -> Profile:
        profile: Profile | None = word.profile
        if profile is not None and profile.owner is self._identity:
            return profile
        key = (word.form, word.readings or word.lemma, word.pos)
        profile = self._profiles.get(key)
        if profile is None:
            profile = self._make(word)
            profile.owner = self._identity
            if len(self._profiles) >= CACHE_SIZE:
                self._profiles.clear()
            if len(word.form) <= _LONGEST_CACHED_FORM:
                self._profiles[key] = profile
        word.profile = profile
        return profile
