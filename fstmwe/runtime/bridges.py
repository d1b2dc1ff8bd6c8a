# cython: language_level=3, boundscheck=False, wraparound=False
"""Temporal bridges: the matches in progress that are kept alive from token to token."""

from __future__ import annotations

from typing import Any

import cython

from fstmwe.artifact import labels
from fstmwe.artifact.records import Record
from fstmwe.runtime import chunker
from fstmwe.runtime.candidate import Candidate, new_candidate
from fstmwe.runtime.profile import Profile
from fstmwe.runtime.walk import Arrival, Transducer, Way
from fstmwe.values import Token

DEFAULT_MAX_GAP = 8
#: Real lexicons keep a few dozen alive. Only wildcard words between wide gaps come near this.
MAX_LIVE_BRIDGES = 20_000

_BETWEEN = cython.declare(cython.int, chunker.BETWEEN)
_IN_CHUNK = cython.declare(cython.int, chunker.IN_CHUNK)
_WITH_PHRASES = cython.declare(cython.int, labels.GAP_WITH_PHRASES)
_ONE_WORD = cython.declare(cython.int, labels.ONE_WORD)
_ANY_WORDS = cython.declare(cython.int, labels.ANY_WORDS)
_UNBOUNDED = cython.declare(cython.Py_ssize_t, 1 << 30)
_CLASS_BITS = cython.declare(cython.int, labels.MAX_CLASSES - 1)
# More than any entry has. A loop in a corrupt file must not make a trail too deep to free.
_MAX_WORDS = cython.declare(cython.int, 1000)
_MAX_LIVE = cython.declare(cython.Py_ssize_t, MAX_LIVE_BRIDGES)


@cython.final
@cython.no_gc
@cython.freelist(64)
@cython.cclass
class Trail:
    """The words that a match has taken so far, last first. Bridges share their common past."""

    token: Token
    index: int
    fit: int
    length: int
    earlier: Trail | None
    #: A temporal bridge leads along each of these, for the next token.
    ways: Way | None


@cython.cfunc
def _trail(
    arrival: Arrival, token: Token, index: cython.Py_ssize_t, earlier: Trail | None
) -> Trail:
    trail: Trail = Trail.__new__(Trail)
    trail.token, trail.index, trail.earlier, trail.ways = token, index, earlier, arrival.ways
    trail.length = 1 if earlier is None else earlier.length + 1
    trail.fit = arrival.fit if earlier is None else arrival.fit & earlier.fit
    return trail


@cython.final
@cython.no_gc
@cython.cclass
class _WaitingBridge:
    """A temporal bridge that a gap has kept alive across one token or more."""

    way: Way
    trail: Trail
    gap_length: cython.Py_ssize_t
    chunker_states: cython.int


@cython.final
@cython.cclass
class Bridges:
    """The state of one pass over one stream of tokens."""

    def __init__(self, transducer: Transducer, max_gap: int | None) -> None:
        self._transducer = transducer
        # A template's gap is always bounded, and a schema's * only on request.
        self._max_gap = DEFAULT_MAX_GAP if max_gap is None else min(max_gap, _UNBOUNDED)
        self._max_skip = _UNBOUNDED if max_gap is None else self._max_gap
        #: A further bound on all gaps, which falls when a sentence has too many matches.
        self.narrowed_to = _UNBOUNDED
        # Few bridges outlive one token, so only those get an object of their own.
        self._fresh: list[Trail] = []
        self._waiting: list[_WaitingBridge] = []
        # The lists never shrink, which would cost more than the walk: these count what is live.
        self._fresh_count = self._waiting_count = 0
        self._earlier_fresh: list[Trail] = []
        #: The bridges that the previous token added from the start state.
        self._opening: Arrival | None = None
        self._previous = Token("")
        self.index = 0

    @cython.ccall
    def reset(self) -> None:
        """Ends a sentence: no bridge crosses into the next."""
        self._fresh_count = self._waiting_count = self.index = 0
        self._opening, self.narrowed_to = None, _UNBOUNDED

    @cython.ccall
    def narrow(self) -> None:
        """Drops the bridges with the wider gaps, for the rest of the sentence."""
        bridge: _WaitingBridge
        kept: list[_WaitingBridge] = []
        widest: cython.Py_ssize_t = 0
        for bridge in self._waiting[: self._waiting_count]:
            widest = max(widest, bridge.gap_length)
        self.narrowed_to = min(widest, self.narrowed_to) // 2
        for bridge in self._waiting[: self._waiting_count]:
            if bridge.gap_length <= self.narrowed_to:
                kept.append(bridge)
        self._waiting, self._waiting_count = kept, len(kept)

    def live(self) -> list[tuple[tuple[int, ...], int]]:
        """Each temporal bridge: the words that it has taken, and the state that it leads to."""
        bridge: _WaitingBridge
        trail: Trail
        way: Way | None
        trails = self._fresh[: self._fresh_count]
        opening: Arrival | None = self._opening
        while opening is not None:
            trails.append(_trail(opening, self._previous, self.index - 1, None))
            opening = opening.next
        live = []
        for bridge in self._waiting[: self._waiting_count]:
            live.append((_indices(bridge.trail), bridge.way.state))
        for trail in trails:
            way = trail.ways
            while way is not None:
                live.append((_indices(trail), way.state))
                way = way.next
        return live

    @property
    def is_narrowed(self) -> bool:
        return self.narrowed_to < _UNBOUNDED

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _room(self, gap: cython.int) -> cython.Py_ssize_t:
        """The most tokens that a gap may hold."""
        if gap < _ONE_WORD:
            return min(self._max_gap, self.narrowed_to)
        return min(self._max_skip, self.narrowed_to, _UNBOUNDED if gap >= _ANY_WORDS else 1)

    @cython.ccall
    def advance(self, token: Token, profile: Profile, found: list[Candidate]) -> None:
        """Reads a token, and appends to `found` the matches that end at it."""
        number: cython.Py_ssize_t
        states: cython.int
        way: Way
        trail: Trail
        # RTB: a bridge lives on only through a gap.
        fresh: list[Trail] = self._fresh
        fresh_count: cython.Py_ssize_t = self._fresh_count
        waiting_count: cython.Py_ssize_t = self._waiting_count
        self._fresh, self._earlier_fresh = self._earlier_fresh, fresh
        self._fresh_count = self._waiting_count = 0
        between_gaps: list[tuple[Way, Trail]] | None = None
        for number in range(waiting_count):
            bridge: _WaitingBridge = cython.cast(_WaitingBridge, self._waiting[number])
            way, states = bridge.way, bridge.chunker_states
            if states & _IN_CHUNK and token.chunk != "I-NP":
                states |= _BETWEEN
            if states & _BETWEEN and way.initials & profile.initials:
                self._arrive(profile.step(self._transducer, way), token, bridge.trail, found)
            if states & _BETWEEN and way.precedes_gap:
                between_gaps = between_gaps or []
                between_gaps.append((way, bridge.trail))
            if bridge.gap_length < self._room(way.gap):
                states = _across_gap(way.gap, states, token, profile)
                if states:
                    self._wait(way, bridge.trail, bridge.gap_length + 1, states)
        if between_gaps is not None:
            for way, trail in dict.fromkeys(between_gaps):
                later: Way | None = self._transducer.ways_from(way.state)
                self._leave(later, trail, None, token, profile, found)
        for number in range(fresh_count):
            trail = cython.cast(Trail, fresh[number])
            self._leave(trail.ways, trail, None, token, profile, found)
        opening: Arrival | None = self._opening
        while opening is not None:
            self._leave(opening.ways, None, opening, token, profile, found)
            opening = opening.next
        self._opening, self._previous = profile.from_start, token  # ATB
        opening = self._opening
        while opening is not None:
            if opening.records is not None:
                for record in opening.records:
                    found.append(_candidate(record, _trail(opening, token, self.index, None)))
            opening = opening.next
        self.index += 1
        while self._waiting_count > _MAX_LIVE:
            self.narrow()
        if self._fresh_count > _MAX_LIVE:
            self._fresh_count = _MAX_LIVE
            self.narrow()

    @cython.cfunc
    def _wait(
        self, way: Way, trail: Trail, gap_length: cython.Py_ssize_t, chunker_states: cython.int
    ) -> None:
        if self._waiting_count == len(self._waiting):
            self._waiting.append(_WaitingBridge())
        bridge: _WaitingBridge = cython.cast(_WaitingBridge, self._waiting[self._waiting_count])
        bridge.way, bridge.trail = way, trail
        bridge.gap_length, bridge.chunker_states = gap_length, chunker_states
        self._waiting_count += 1

    @cython.cfunc
    def _leave(
        self,
        way: Way | None,
        trail: Trail | None,
        opening: Arrival | None,
        token: Token,
        profile: Profile,
        found: list[Candidate],
    ) -> None:
        """Offers a token the ways from the word before. A first word has no trail until needed."""
        while way is not None:
            arrival: Arrival | None = None
            states: cython.int = 0
            if way.initials & profile.initials:
                arrival = profile.step(self._transducer, way)
            if way.gap and self._room(way.gap):
                states = _across_gap(way.gap, _BETWEEN, token, profile)
            if states or arrival is not None:
                if trail is None:
                    assert opening is not None
                    trail = _trail(opening, self._previous, self.index - 1, None)
                self._arrive(arrival, token, trail, found)
                if states:
                    self._wait(way, trail, 1, states)
            way = way.next

    @cython.cfunc
    def _arrive(
        self, arrival: Arrival | None, token: Token, earlier: Trail, found: list[Candidate]
    ) -> None:
        while arrival is not None:
            trail: Trail = _trail(arrival, token, self.index, earlier)
            if arrival.records is not None:
                for record in arrival.records:
                    found.append(_candidate(record, trail))
            if trail.ways is not None and trail.length < _MAX_WORDS:
                if self._fresh_count == len(self._fresh):
                    self._fresh.append(trail)
                self._fresh[self._fresh_count] = trail  # ATB
                self._fresh_count += 1
            arrival = arrival.next


@cython.cfunc
def _indices(trail: Trail | None) -> tuple[int, ...]:
    indices = []
    while trail is not None:
        indices.append(trail.index)
        trail = trail.earlier
    return tuple(indices[::-1])


@cython.cfunc
def _candidate(record: Record, last: Trail) -> Candidate:
    indices: list[Any] = [None] * last.length
    tokens: list[Any] = [None] * last.length
    trail: Trail | None = last
    while trail is not None:
        indices[trail.length - 1], tokens[trail.length - 1] = trail.index, trail.token
        trail = trail.earlier
    return new_candidate(record, tuple(indices), tokens, last.fit)


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def _across_gap(gap: cython.int, before: cython.int, token: Token, profile: Profile) -> cython.int:
    """The chunker's states once a gap has taken a token; none if it cannot."""
    if gap >= _ONE_WORD:
        return _BETWEEN
    after: cython.int = 0
    if before & _BETWEEN and profile.classes[gap & _CLASS_BITS]:
        after = _BETWEEN
    if gap >= _WITH_PHRASES:
        if token.chunk is None:
            moved: cython.int = profile.chunker_moves[before]
            after |= moved
        elif token.chunk == "B-NP":
            after |= _IN_CHUNK if before & _BETWEEN else 0
        elif token.chunk == "I-NP":
            after |= before & _IN_CHUNK
    return after
