# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""Walks one token through the transducer's arrays, where they lie in the mapped file.

Only `first` and `end` turn the file's numbers into arc indices, and they clamp them. So whatever
a file holds, no read leaves its arrays.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython

from fstmwe.artifact import labels
from fstmwe.artifact.records import Record, Records
from fstmwe.errors import FstmweError
from fstmwe.runtime.fit import ANY_SPELLING

if TYPE_CHECKING:
    from fstmwe.artifact.container import Container

NO_STATE = -1

# C constants, where the labels module's would be Python objects.
_BRIDGE = cython.declare(cython.int, labels.BRIDGE)
_WILDCARD = cython.declare(cython.int, labels.WILDCARD)
_CASELESS = cython.declare(cython.int, labels.CASELESS)
_CLASS = cython.declare(cython.int, labels.CLASS)
_GAP = cython.declare(cython.int, labels.GAP)
_ITEM = cython.declare(cython.int, labels.ITEM)
_ENTRY = cython.declare(cython.int, labels.ENTRY)
_ANY_SPELLING = cython.declare(cython.int, ANY_SPELLING)
# Twice the wildcards that the compiler allows. It keeps a corrupt file from exhausting the stack.
_MAX_DEPTH = cython.declare(cython.int, 64)
# No real word nears this. Chains are freed by recursion, so they must stay short.
_MAX_CHAIN = cython.declare(cython.Py_ssize_t, 10_000)
_SHARED_MASK = cython.declare(cython.longlong, (1 << 15) - 1)

# The walk waits on memory far more than on the processor. So what it visits for every token is
# chained through `next`, where a list would cost two more loads.


@cython.final
@cython.no_gc
@cython.cclass
class Probe:
    """One spelling of a token, with the classes of the reading that it belongs to."""

    word: str
    #: For each token class: 0 if the reading is not in it, else the bits to keep of `fit`.
    classes: bytes
    #: Which spellings of the token this is; see `runtime.fit`.
    fit: int
    caseless: bool
    next: Probe | None


@cython.ccall
def new_probe(
    word: str, classes: bytes, fit: cython.int, caseless: cython.bint, following: Probe | None
) -> Probe:
    probe: Probe = Probe.__new__(Probe)
    probe.word, probe.classes, probe.fit, probe.caseless = word, classes, fit, caseless
    probe.next = following
    return probe


@cython.ccall
def initials_of(probe: Probe | None) -> cython.ulonglong:
    """A token can take a way only if this shares a bit with the way's `initials`."""
    bits: cython.ulonglong = 0
    while probe is not None:
        first: cython.int = ord(probe.word[0]) if probe.word else _WILDCARD
        second: cython.int = ord(probe.word[1]) if len(probe.word) > 1 else 0
        bits |= _initials_bit(first, second) | _initials_bit(first, _WILDCARD)
        probe = probe.next
    return bits


@cython.cfunc
@cython.exceptval(check=False)
def _initials_bit(first: cython.longlong, second: cython.longlong) -> cython.ulonglong:
    one: cython.ulonglong = 1
    return one << ((first * 11 + second) & 63)


@cython.final
@cython.no_gc
@cython.cclass
class Way:
    """Where a temporal bridge can lead: a bridge state, or the state after one of its gaps."""

    state: int
    #: The gap's label, or 0.
    gap: int
    precedes_gap: bool
    #: A bit for each two characters that can start a word here. Most tokens fail on this alone.
    initials: int
    crossings: int
    #: For a busy way, its place in the profiles' memos; else -1.
    slot: int
    next: Way | None


@cython.final
@cython.no_gc
@cython.cclass
class Arrival:
    """A state reached by reading a token's word and POS. Words that fare alike share a chain."""

    state: int
    fit: int
    #: The entries that end here.
    records: list[Record] | None
    ways: Way | None
    next: Arrival | None
    digest: int


@cython.final
@cython.cclass
class Scratch:
    """The states that one step has reached, by spelling and then by POS."""

    def __init__(self) -> None:
        self.ends = memoryview(bytearray(4 * _MAX_CHAIN)).cast("i")
        self.reached = memoryview(bytearray(4 * _MAX_CHAIN)).cast("i")
        self.fits = memoryview(bytearray(4 * _MAX_CHAIN)).cast("i")
        self.end_count = self.reached_count = 0

    @cython.cfunc
    @cython.exceptval(check=False)
    def has_end(self, state: cython.int) -> cython.bint:
        index: cython.Py_ssize_t = 0
        while index < self.end_count and self.ends[index] != state:
            index += 1
        return index < self.end_count

    @cython.cfunc
    def add_end(self, state: cython.int) -> None:
        if self.end_count == _MAX_CHAIN:
            raise _too_many_patterns()
        self.ends[self.end_count] = state
        self.end_count += 1

    @cython.cfunc
    def add_reached(self, state: cython.int, fit: cython.int) -> None:
        index: cython.Py_ssize_t
        for index in range(self.reached_count):
            if self.reached[index] == state:
                self.fits[index] |= fit
                return
        if self.reached_count == _MAX_CHAIN:
            raise _too_many_patterns()
        self.reached[self.reached_count], self.fits[self.reached_count] = state, fit
        self.reached_count += 1


def _too_many_patterns() -> FstmweError:
    return FstmweError(f"a word matches over {_MAX_CHAIN:,} different patterns of the grammar")


@cython.final
@cython.cclass
class Transducer:
    """It never changes the file, so any number of threads can share one."""

    def __init__(self, container: Container, start: int, classes: int, records: Records) -> None:
        states, arcs = container.integers("states"), container.integers("arcs")
        self._states, self._arcs = states, arcs
        self._state_count, self._arc_count = len(states) // 5, len(arcs) // 4
        self._ways: dict[int, Way | None] = {}
        self._shared: list[Arrival | None] = [None] * (_SHARED_MASK + 1)
        self._scratch: Scratch | None = None
        self._records = records
        #: One for each bit of a profile's memo. An iterator, so that no two threads get the same.
        self.slots = iter(range(128))
        self.free_slots = True
        if not (0 <= start < self._state_count and self._is_sound(classes, records.count)):
            raise container.corrupt("an arc leads nowhere")

    @cython.cfunc
    @cython.exceptval(check=False)
    def _is_sound(self, classes: cython.int, entries: cython.int) -> cython.bint:
        index: cython.Py_ssize_t
        arcs: cython.Py_ssize_t = 0
        for index in range(self._state_count):
            if self.first(index) != arcs or self.end(index) < arcs:
                return False
            arcs = self.end(index)
        for index in range(self._arc_count):
            label: cython.int = self.label(index)
            if not 0 <= self.target(index) < self._state_count:
                return False
            if label < 0 or (_CLASS <= label < _ITEM and label & (_GAP - _CLASS - 1) >= classes):
                return False
            if not 0 <= self.output(index) < _ENTRY + entries:
                return False
        return arcs == self._arc_count

    @cython.ccall
    def step(self, state: cython.int, probe: Probe | None) -> Arrival | None:
        """Where a token's probes lead from `state`."""
        index: cython.Py_ssize_t
        # Taken while in use, so that another thread makes its own.
        scratch: Scratch | None = self._scratch
        self._scratch = None
        if scratch is None:
            scratch = Scratch()
        scratch.reached_count = 0
        while probe is not None:
            origin: cython.int = self.follow(state, _CASELESS) if probe.caseless else state
            scratch.end_count = 0
            self._spell(origin, probe.word, 0, 0, scratch)
            for index in range(scratch.end_count):
                self._classify(scratch.ends[index], probe, scratch)
            probe = probe.next
        arrival: Arrival | None = None
        for index in range(scratch.reached_count):
            arrival = self._arrival(scratch.reached[index], scratch.fits[index], arrival)
        self._scratch = scratch
        return arrival

    @cython.cfunc
    def _classify(self, state: cython.int, probe: Probe, scratch: Scratch) -> None:
        arc: cython.Py_ssize_t
        end: cython.Py_ssize_t = self.end(state)
        for arc in range(self.seek(self.first(state), end, _CLASS), end):
            token_class: cython.Py_ssize_t = self.label(arc) - _CLASS
            if not 0 <= token_class < len(probe.classes):
                break
            membership: cython.int = probe.classes[token_class]
            if membership & probe.fit & _ANY_SPELLING:
                scratch.add_reached(self.target(arc), probe.fit & membership)

    @cython.cfunc
    def _arrival(self, state: cython.int, fit: cython.int, following: Arrival | None) -> Arrival:
        digest: cython.longlong = 0 if following is None else following.digest
        digest = (digest * 40_503 + state + fit * 1021) & _SHARED_MASK
        arrival: Arrival | None = self._shared[digest]
        if (
            arrival is None
            or arrival.state != state
            or arrival.fit != fit
            or arrival.next is not following
        ):
            arrival = Arrival.__new__(Arrival)
            arrival.state, arrival.fit, arrival.next, arrival.digest = state, fit, following, digest
            arrival.records, arrival.ways = self.records_at(state), self.ways_from(state)
            self._shared[digest] = arrival
        return arrival

    @cython.ccall
    def spell(self, state: cython.int, word: str) -> list[cython.int]:
        """The states that `word` leads to, wildcards standing for any run of characters."""
        scratch: Scratch | None = self._scratch
        self._scratch = None
        if scratch is None:
            scratch = Scratch()
        scratch.end_count = 0
        self._spell(state, word, 0, 0, scratch)
        ends = [scratch.ends[index] for index in range(scratch.end_count)]
        self._scratch = scratch
        return ends

    @cython.cfunc
    def _spell(
        self,
        state: cython.int,
        word: str,
        position: cython.Py_ssize_t,
        depth: cython.int,
        scratch: Scratch,
    ) -> None:
        resume: cython.Py_ssize_t
        character: cython.int
        length: cython.Py_ssize_t = len(word)
        while state >= 0:
            low: cython.Py_ssize_t = self.first(state)
            high: cython.Py_ssize_t = self.end(state)
            wild: cython.int = self._find(low, high, _WILDCARD)
            # The earliest entry into a wildcard covers all later ones, which keeps this polynomial.
            if wild >= 0 and depth < _MAX_DEPTH and not (depth and scratch.has_end(wild)):
                scratch.add_end(wild)
                wild_low: cython.Py_ssize_t = self.first(wild)
                wild_high: cython.Py_ssize_t = self.seek(wild_low, self.end(wild), _WILDCARD)
                for resume in range(position, length if wild_low < wild_high else 0):
                    character = ord(word[resume])
                    following: cython.int = self._find(wild_low, wild_high, character or -1)
                    if following >= 0:
                        self._spell(following, word, resume + 1, depth + 1, scratch)
            if position == length:
                scratch.add_end(state)
                break
            character = ord(word[position])
            state = self._find(low, high, character or -1)  # NUL must not pass for ε
            position += 1

    @cython.cfunc
    def ways_from(self, state: cython.int) -> Way | None:
        """The ways over the state's bridges and gaps, and over the gaps that follow those."""
        arc: cython.Py_ssize_t
        origin: cython.int
        way: Way | None = self._ways.get(state)
        if way is not None:
            return way
        gaps: dict[int, int] = {}
        for arc in range(self.first(state), self.end(state)):
            if self.output(arc) == _BRIDGE or _GAP <= self.label(arc) < _ITEM:
                gaps[self.target(arc)] = self.label(arc) if _GAP <= self.label(arc) < _ITEM else 0
        origins = list(gaps)
        for origin in origins:  # it grows, since a gap may follow a gap
            end: cython.Py_ssize_t = self.end(origin)
            for arc in range(self.seek(self.first(origin), end, _GAP), end):
                if self.label(arc) < _ITEM and self.target(arc) not in gaps:
                    gaps[self.target(arc)] = self.label(arc)
                    origins.append(self.target(arc))
        if len(origins) > _MAX_CHAIN:
            raise FstmweError(f"over {_MAX_CHAIN:,} different gaps follow one word of the grammar")
        for origin in origins:
            following: Way | None = way
            way = Way.__new__(Way)
            way.state, way.gap, way.next = origin, gaps[origin], following
            end = self.end(origin)
            way.precedes_gap = end > self.first(origin) and self.label(end - 1) >= _GAP
            way.initials, way.crossings, way.slot = self._initials(origin), 0, -1
        if way is not None:
            self._ways[state] = way
        return way

    @cython.cfunc
    @cython.exceptval(check=False)
    def _initials(self, state: cython.int) -> cython.ulonglong:
        arc: cython.Py_ssize_t
        second: cython.Py_ssize_t
        origin: cython.int = state
        bits: cython.ulonglong = 0
        for _ in range(2):
            for arc in range(self.first(origin), self.end(origin)):
                if self.label(arc) == _WILDCARD:
                    return 0xFFFF_FFFF_FFFF_FFFF
                if self.label(arc) < _BRIDGE:
                    for second in range(self.first(self.target(arc)), self.end(self.target(arc))):
                        label: cython.int = self.label(second)
                        bits |= _initials_bit(self.label(arc), label if label < _CLASS else 0)
            origin = self.follow(state, _CASELESS)
        return bits

    @cython.cfunc
    def records_at(self, state: cython.int) -> list[Record] | None:
        arc: cython.Py_ssize_t
        records: list[Record] | None = None
        for arc in range(self.first(state), self.end(state)):
            if self.output(arc) >= _ENTRY:
                if records is None:
                    records = []
                records.append(self._records.get(self.output(arc) - _ENTRY))
        return records

    def arcs(self, state: cython.int) -> list[tuple[int, int]]:
        """Each arc's lexical label and target."""
        arc: cython.Py_ssize_t
        arcs = []
        for arc in range(self.first(state), self.end(state)):
            arcs.append((self.output(arc), self.target(arc)))
        return arcs

    @cython.ccall
    def classes_at(self, state: cython.int) -> list[cython.int]:
        arc: cython.Py_ssize_t
        classes = []
        for arc in range(self.first(state), self.end(state)):
            if _CLASS <= self.label(arc) < _GAP:
                classes.append(self.label(arc) - _CLASS)
        return classes

    @cython.ccall
    @cython.exceptval(check=False)
    def first_label(self, state: cython.int) -> cython.int:
        """0 if the state has no arc."""
        return self.label(self.first(state)) if self.first(state) < self.end(state) else 0

    @cython.ccall
    @cython.exceptval(check=False)
    def follow(self, state: cython.int, label: cython.int) -> cython.int:
        """The state that `label` leads to, or NO_STATE."""
        return self._find(self.first(state), self.end(state), label)

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _find(
        self, low: cython.Py_ssize_t, high: cython.Py_ssize_t, label: cython.int
    ) -> cython.int:
        if low >= high or self.label(high - 1) < label:
            return -1
        arc: cython.Py_ssize_t = self.seek(low, high - 1, label)
        return self.target(arc) if self.label(arc) == label else -1

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def seek(
        self, low: cython.Py_ssize_t, high: cython.Py_ssize_t, label: cython.int
    ) -> cython.Py_ssize_t:
        """The first arc in the range whose input is at least `label`, or the range's end."""
        while low < high:
            middle: cython.Py_ssize_t = (low + high) >> 1
            if self.label(middle) < label:
                low = middle + 1
            else:
                high = middle
        return low

    # OpenFst's state is (final weight, first arc, arcs, input εs, output εs),
    # and its arc is (input, output, weight, next state).

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def first(self, state: cython.Py_ssize_t) -> cython.Py_ssize_t:
        return max(self._states[state * 5 + 1], 0) if 0 <= state < self._state_count else 0

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def end(self, state: cython.Py_ssize_t) -> cython.Py_ssize_t:
        if not 0 <= state < self._state_count:
            return 0
        return min(self.first(state) + self._states[state * 5 + 2], self._arc_count)

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def label(self, arc: cython.Py_ssize_t) -> cython.int:
        return self._arcs[arc * 4]

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def output(self, arc: cython.Py_ssize_t) -> cython.int:
        return self._arcs[arc * 4 + 1]

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def target(self, arc: cython.Py_ssize_t) -> cython.int:
        return self._arcs[arc * 4 + 3]
