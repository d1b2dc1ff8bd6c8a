# cython: language_level=3, wraparound=False
"""Temporal bridges: the matches in progress that are kept alive from token to token."""

from __future__ import annotations

import cython

from fstmwe.artifact import labels
from fstmwe.artifact.records import Record, Records
from fstmwe.errors import FstmweError
from fstmwe.runtime import chunker
from fstmwe.runtime.profile import Profile
from fstmwe.runtime.walk import Arrival, Exits, Transducer, Way
from fstmwe.values import Token

#: Real lexicons keep a few dozen alive. Only wildcard words between wide gaps come near this.
MAX_LIVE_BRIDGES = 100_000

_BETWEEN = cython.declare(cython.int, chunker.BETWEEN)
_IN_CHUNK = cython.declare(cython.int, chunker.IN_CHUNK)
_WITH_PHRASES = cython.declare(cython.int, labels.GAP_WITH_PHRASES)
_CLASS_BITS = cython.declare(cython.int, labels.MAX_CLASSES - 1)
# More than any entry has. A loop in a corrupt file must not make a trail too deep to free.
_MAX_WORDS = cython.declare(cython.int, 1000)
_MAX_LIVE = cython.declare(cython.Py_ssize_t, MAX_LIVE_BRIDGES)


@cython.final
@cython.no_gc
@cython.cclass
class Candidate:
    """A match, before selection."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self.number = 0
        self.indices: tuple[int, ...] = ()
        self.tokens: list[Token] = []
        self.fit = 0


@cython.final
@cython.no_gc
@cython.freelist(64)  # type: ignore[no-untyped-call]
@cython.cclass
class Trail:
    """The words that a match has taken so far, last first. Bridges share their common past."""

    def __init__(self, token: Token) -> None:
        self.token = token
        self.index = 0
        self.fit = 0
        self.length = 1
        self.earlier: Trail | None = None
        #: A temporal bridge leads along each of these, for the next token.
        self.ways: list[Way] = []


@cython.final
@cython.no_gc
@cython.freelist(64)  # type: ignore[no-untyped-call]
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

    def __init__(self, transducer: Transducer, records: Records, max_gap: int) -> None:
        self._transducer = transducer
        self._records = records
        self._max_gap = min(max_gap, 1 << 30)
        # Few bridges outlive one token, so only those get an object of their own.
        self._fresh: list[Trail] = []
        self._waiting: list[_WaitingBridge] = []
        self._index = 0

    @cython.ccall
    def reset(self) -> None:
        """Ends a sentence: no bridge crosses into the next."""
        self._fresh, self._waiting = [], []
        self._index = 0

    @cython.ccall
    def advance(self, token: Token, profile: Profile, found: list[Candidate]) -> None:
        """Reads a token, and appends to `found` the matches that end at it."""
        bridge: _WaitingBridge
        trail: Trail
        way: Way
        fresh, self._fresh = self._fresh, []  # RTB: a bridge lives on only through a gap
        kept: cython.Py_ssize_t = 0
        for bridge in self._waiting:
            if bridge.chunker_states & _IN_CHUNK and token.chunk != "I-NP":
                bridge.chunker_states |= _BETWEEN
            if bridge.chunker_states & _BETWEEN and bridge.way.initials & profile.initials:
                self._cross(bridge.way, bridge.trail, token, profile, found)
            bridge.chunker_states = _across_gap(
                bridge.way.gap, bridge.chunker_states, token, profile
            )
            bridge.gap_length += 1
            if bridge.chunker_states and bridge.gap_length <= self._max_gap:
                self._waiting[kept] = bridge
                kept += 1
        if kept < len(self._waiting):
            del self._waiting[kept:]
        for trail in fresh:
            for way in trail.ways:
                if way.initials & profile.initials:
                    self._cross(way, trail, token, profile, found)
                if way.gap and self._max_gap:
                    states: cython.int = _across_gap(way.gap, _BETWEEN, token, profile)
                    if states:
                        bridge = _WaitingBridge.__new__(_WaitingBridge)
                        bridge.way, bridge.trail = way, trail
                        bridge.gap_length, bridge.chunker_states = 1, states
                        self._waiting.append(bridge)
        if profile.from_start is not None:
            self._arrive(profile.from_start, token, None, found)
        self._index += 1
        if len(self._fresh) + len(self._waiting) > _MAX_LIVE:
            self.reset()
            raise FstmweError(
                f"over {MAX_LIVE_BRIDGES:,} matches are in progress at once; lower --max-gap, "
                "or spell out more words in the templates that have several gaps"
            )

    @cython.cfunc
    def _cross(
        self, way: Way, trail: Trail, token: Token, profile: Profile, found: list[Candidate]
    ) -> None:
        if way.is_wild:
            arrivals = profile.remembered_step(self._transducer, way)
        else:
            arrivals = self._transducer.step(way.state, profile.probes)
        if arrivals is not None:
            self._arrive(arrivals, token, trail, found)

    @cython.cfunc
    def _arrive(
        self, arrivals: list[Arrival], token: Token, earlier: Trail | None, found: list[Candidate]
    ) -> None:
        arrival: Arrival
        entry: cython.int
        for arrival in arrivals:
            if arrival.exits is None:
                arrival.exits = self._transducer.exits(arrival.state)
            exits: Exits = arrival.exits
            trail: Trail = Trail.__new__(Trail)
            trail.token, trail.index, trail.earlier = token, self._index, earlier
            trail.length = 1 if earlier is None else earlier.length + 1
            trail.fit = arrival.fit if earlier is None else arrival.fit & earlier.fit
            trail.ways = exits.ways
            for entry in exits.entries:
                found.append(self._candidate(entry, trail))
            if exits.ways and trail.length < _MAX_WORDS:
                self._fresh.append(trail)  # ATB

    @cython.cfunc
    def _candidate(self, entry: cython.int, last: Trail) -> Candidate:
        indices, tokens = [], []
        trail: Trail | None = last
        while trail is not None:
            indices.append(trail.index)
            tokens.append(trail.token)
            trail = trail.earlier
        indices.reverse()
        tokens.reverse()
        candidate: Candidate = Candidate.__new__(Candidate)
        candidate.record, candidate.number = self._records.get(entry), entry
        candidate.indices, candidate.tokens, candidate.fit = tuple(indices), tokens, last.fit
        return candidate


@cython.cfunc
@cython.inline
def _across_gap(gap: cython.int, before: cython.int, token: Token, profile: Profile) -> cython.int:
    """The chunker's states once a gap has taken a token; none if it cannot."""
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
