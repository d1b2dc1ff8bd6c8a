# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""Walks one token through the transducer's arrays, where they lie in the mapped file.

Only `first` and `end` turn the file's numbers into arc indices, and they clamp them. So whatever
a file holds, no read leaves its arrays.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython

from fstmwe.artifact import labels

if TYPE_CHECKING:
    from fstmwe.artifact.container import Container

NO_STATE = -1

# C constants, where the labels module's would be Python objects.
_BRIDGE = cython.declare(cython.int, labels.BRIDGE)
_WILDCARD = cython.declare(cython.int, labels.WILDCARD)
_CASELESS = cython.declare(cython.int, labels.CASELESS)
_CLASS = cython.declare(cython.int, labels.CLASS)
_GAP = cython.declare(cython.int, labels.GAP)
_ENTRY = cython.declare(cython.int, labels.ENTRY)
# Twice the wildcards that the compiler allows. It keeps a corrupt file from exhausting the stack.
_MAX_DEPTH = cython.declare(cython.int, 64)


@cython.final
@cython.no_gc
@cython.cclass
class Probe:
    """One spelling of a token, with the classes of the reading that it belongs to."""

    def __init__(self) -> None:
        self.word = ""
        #: For each token class: 0 if the reading is not in it, else the bits to keep of `fit`.
        self.classes = b""
        #: Which spellings of the token this is; see `runtime.fit`.
        self.fit = 0
        self.caseless = False


@cython.ccall
def new_probe(word: str, classes: bytes, fit: cython.int, caseless: cython.bint) -> Probe:
    probe: Probe = Probe.__new__(Probe)
    probe.word, probe.classes, probe.fit, probe.caseless = word, classes, fit, caseless
    return probe


@cython.ccall
def initials_of(probes: list[Probe]) -> cython.ulonglong:
    """A token can take a way only if this shares a bit with the way's `initials`."""
    probe: Probe
    bits: cython.ulonglong = 0
    for probe in probes:
        first: cython.int = ord(probe.word[0]) if probe.word else 0
        bits |= _initial_bit(_CASELESS if probe.caseless else first)
    return bits


@cython.cfunc
@cython.exceptval(check=False)
def _initial_bit(label: cython.int) -> cython.ulonglong:
    one: cython.ulonglong = 1
    return one << (label & 63)


@cython.final
@cython.no_gc
@cython.cclass
class Way:
    """Where a temporal bridge can lead: a bridge state, or the state after one of its gaps."""

    def __init__(self, state: cython.int, gap: cython.int) -> None:
        self.state = state
        #: The gap's label, or 0.
        self.gap = gap
        #: A bit for each character that can start a word here. Most tokens fail on this alone.
        self.initials = 0
        self.is_wild = False


@cython.final
@cython.no_gc
@cython.cclass
class Exits:
    """What follows a word of an entry: the ends of entries, and ways on."""

    def __init__(self, entries: list[cython.int], ways: list[Way]) -> None:
        self.entries = entries
        self.ways = ways


@cython.final
@cython.no_gc
@cython.cclass
class Arrival:
    """A state reached by reading a token's word and POS."""

    def __init__(self) -> None:
        self.state = 0
        self.fit = 0
        #: A memo for `Transducer.exits`.
        self.exits: Exits | None = None


@cython.final
@cython.cclass
class Transducer:
    """It never changes the file, so any number of threads can share one."""

    def __init__(self, container: Container, start: int, classes: int, entries: int) -> None:
        states, arcs = container.integers("states"), container.integers("arcs")
        self._states, self._arcs = states, arcs
        self._state_count, self._arc_count = len(states) // 5, len(arcs) // 4
        self._exits: dict[int, Exits] = {}
        if not (0 <= start < self._state_count and self._is_sound(classes, entries)):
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
            if label < 0 or (label >= _CLASS and label & (_GAP - _CLASS - 1) >= classes):
                return False
            if not 0 <= self.output(index) < _ENTRY + entries:
                return False
        return arcs == self._arc_count

    @cython.ccall
    def step(self, state: cython.int, probes: list[Probe]) -> list[Arrival] | None:
        """Where a token leads from `state`, or None."""
        probe: Probe
        spelled: cython.int
        arrivals: list[Arrival] | None = None
        for probe in probes:
            origin: cython.int = self.follow(state, _CASELESS) if probe.caseless else state
            ends = self._spell(origin, probe.word, 0, 0, None)
            if ends is not None:
                for spelled in ends:
                    arrivals = self._classify(spelled, probe, arrivals)
        return arrivals

    @cython.cfunc
    def _classify(
        self, state: cython.int, probe: Probe, arrivals: list[Arrival] | None
    ) -> list[Arrival] | None:
        arc: cython.Py_ssize_t
        arrival: Arrival
        end: cython.Py_ssize_t = self.end(state)
        for arc in range(self._seek(self.first(state), end, _CLASS), end):
            token_class: cython.Py_ssize_t = self.label(arc) - _CLASS
            if not 0 <= token_class < len(probe.classes):
                break
            membership: cython.int = probe.classes[token_class]
            if not membership:
                continue
            if arrivals is None:
                arrivals = []
            for arrival in arrivals:
                if arrival.state == self.target(arc):
                    break
            else:
                arrival = Arrival.__new__(Arrival)
                arrival.state, arrival.fit, arrival.exits = self.target(arc), 0, None
                arrivals.append(arrival)
            arrival.fit |= probe.fit & membership
        return arrivals

    @cython.ccall
    def spell(self, state: cython.int, word: str) -> list[cython.int] | None:
        """The states that `word` leads to, wildcards standing for any run of characters."""
        return self._spell(state, word, 0, 0, None)

    @cython.cfunc
    def _spell(
        self,
        state: cython.int,
        word: str,
        position: cython.Py_ssize_t,
        depth: cython.int,
        ends: list[cython.int] | None,
    ) -> list[cython.int] | None:
        resume: cython.Py_ssize_t
        character: cython.int
        length: cython.Py_ssize_t = len(word)
        while state >= 0:
            low: cython.Py_ssize_t = self.first(state)
            high: cython.Py_ssize_t = self.end(state)
            wild: cython.int = self._find(low, high, _WILDCARD)
            # The earliest entry into a wildcard covers all later ones, which keeps this polynomial.
            if wild >= 0 and depth < _MAX_DEPTH and (ends is None or not depth or wild not in ends):
                if ends is None:
                    ends = []
                ends.append(wild)
                wild_low: cython.Py_ssize_t = self.first(wild)
                wild_high: cython.Py_ssize_t = self._seek(wild_low, self.end(wild), _WILDCARD)
                for resume in range(position, length if wild_low < wild_high else 0):
                    character = ord(word[resume])
                    following: cython.int = self._find(wild_low, wild_high, character or -1)
                    if following >= 0:
                        ends = self._spell(following, word, resume + 1, depth + 1, ends)
            if position == length:
                if ends is None:
                    ends = []
                ends.append(state)
                break
            character = ord(word[position])
            state = self._find(low, high, character or -1)  # NUL must not pass for ε
            position += 1
        return ends

    @cython.ccall
    def exits(self, state: cython.int) -> Exits:
        arc: cython.Py_ssize_t
        way: Way
        exits: Exits | None = self._exits.get(state)
        if exits is not None:
            return exits
        ways: list[Way] = []
        for arc in range(self.first(state), self.end(state)):
            if self.output(arc) == _BRIDGE:
                ways.append(self._way(self.target(arc), 0))
        seen: set[int] = set()
        for way in ways:  # it grows, since a gap may follow a gap
            for arc in range(self.first(way.state), self.end(way.state)):
                if self.label(arc) >= _GAP and self.target(arc) not in seen:
                    seen.add(self.target(arc))
                    ways.append(self._way(self.target(arc), self.label(arc)))
        exits = self._exits[state] = Exits(self.entries_at(state), ways)
        return exits

    @cython.cfunc
    def _way(self, state: cython.int, gap: cython.int) -> Way:
        arc: cython.Py_ssize_t
        way: Way = Way(state, gap)
        for arc in range(self.first(state), self.end(state)):
            if self.label(arc) < _CLASS:
                way.initials |= _initial_bit(self.label(arc))
        if self.follow(state, _WILDCARD) >= 0:
            way.initials, way.is_wild = 0xFFFF_FFFF_FFFF_FFFF, True
        return way

    @cython.ccall
    def entries_at(self, state: cython.int) -> list[cython.int]:
        arc: cython.Py_ssize_t
        entries = []
        for arc in range(self.first(state), self.end(state)):
            if self.output(arc) >= _ENTRY:
                entries.append(self.output(arc) - _ENTRY)
        return entries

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
        arc: cython.Py_ssize_t = self._seek(low, high - 1, label)
        return self.target(arc) if self.label(arc) == label else -1

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _seek(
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
