# cython: language_level=3
"""A dialect decides how tokens are compared with entries, and how matches are ranked."""

from __future__ import annotations

import cython

from fstmwe.runtime.candidate import Candidate
from fstmwe.runtime.machine import Machine
from fstmwe.runtime.profile import Profile
from fstmwe.values import CACHE_SIZE, Token, Word

_LONGEST_CACHED_FORM = cython.declare(cython.Py_ssize_t, 80)


@cython.cclass
class Dialect:
    def __init__(self, machine: Machine, tags_tokens: bool) -> None:
        self.machine = machine
        #: Whether a word inside an MWE takes the MWE's tags.
        self.tags_tokens = tags_tokens
        self._profiles: dict[tuple[object, ...], Profile] = {}

    @cython.ccall
    def token_profile(self, token: Token) -> Profile:
        if not self.machine.tests_features:
            return self.profile(token.word)
        word: Word = token.word.copy()
        word.feats = token.field("FEATS")
        return self.profile(word)

    @cython.ccall
    def profile(self, word: Word) -> Profile:
        profile: Profile | None = word.profile
        if profile is not None and profile.owner is self:
            return profile
        key = (word.form, word.lemma, word.pos, word.readings, word.feats)
        profile = self._profiles.get(key)
        if profile is None:
            profile = self.new_profile(word)
            profile.owner, profile.word = self, word.copy()  # a copy, so as to make no cycle
            # A word with a morphology's readings takes several times the room.
            if len(self._profiles) >= CACHE_SIZE // (1 if profile.analysis is None else 3):
                self._profiles.clear()
            if len(word.form) <= _LONGEST_CACHED_FORM:
                self._profiles[key] = profile
        word.profile = profile
        return profile

    @cython.ccall
    def new_profile(self, word: Word) -> Profile:
        raise NotImplementedError

    def word_tags(self, profile: Profile) -> tuple[str, ...]:
        raise NotImplementedError

    @cython.ccall
    def rank(self, candidate: Candidate) -> cython.bint:
        """Sets a candidate's rank and tags. False if the dialect does not count it as a match."""
        raise NotImplementedError
