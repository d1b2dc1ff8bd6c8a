# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""Finds every path of a morphology that reads a word, depth first.

It trusts the arc ranges and targets, which `walk.Transducer` has checked for the same file.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import cython

from fstmwe.artifact import labels
from fstmwe.artifact.flags import FALLBACK
from fstmwe.errors import FstmweError, quoted
from fstmwe.octets import Buffer
from fstmwe.runtime.settings import FlagTable

if TYPE_CHECKING:
    from fstmwe.artifact.container import Container

#: A longer word has no readings.
MAX_WORD_LENGTH = 1000
MAX_PATHS = 100_000

_MAX_LENGTH = cython.declare(cython.Py_ssize_t, MAX_WORD_LENGTH)
_MAX_PATHS = cython.declare(cython.Py_ssize_t, MAX_PATHS)
_MAX_STEPS = cython.declare(cython.Py_ssize_t, 20_000_000)
_MAX_DEPTH = cython.declare(cython.int, 4 * MAX_WORD_LENGTH)
_FRAME = cython.declare(cython.Py_ssize_t, 5)  # arc, depth, position, start of the ε-run, settings
_STEP = cython.declare(cython.Py_ssize_t, 4)  # state, settings, position, and the arc taken from it

_NO_ARC = cython.declare(cython.Py_ssize_t, -2)

_BRIDGE = cython.declare(cython.int, labels.BRIDGE)
_IDENTITY = cython.declare(cython.int, labels.IDENTITY)
_UNKNOWN = cython.declare(cython.int, labels.UNKNOWN)
_SYMBOL = cython.declare(cython.int, labels.SYMBOL)
_FLAG = cython.declare(cython.int, labels.FLAG)


def _integers(count: int) -> memoryview:
    return memoryview(bytearray(4 * count)).cast("i")


@cython.final
@cython.cclass
class Symbols:
    def __init__(
        self, characters: str, multichar: list[str], flags: list[str], bridge: str
    ) -> None:
        self.texts = [text.encode("utf-8", "replace") for text in multichar]
        self.known = frozenset(characters)
        self.bridge = bridge.encode("utf-8", "replace")
        self.flags = FlagTable(flags)
        self.fallback = labels.FLAG + flags.index(FALLBACK) if FALLBACK in flags else -1


@cython.final
@cython.cclass
class Side:
    """One direction of a morphology: where it starts, and the long symbols that it reads."""

    def __init__(self, start: int, symbols: dict[str, int], shows_bridge: bool = False) -> None:
        number: cython.Py_ssize_t
        self.start = start
        #: Whether a bridge in the output is the user's own symbol, or else a space.
        self.shows_bridge = shows_bridge
        texts = sorted(filter(None, symbols), key=len, reverse=True)
        numbers = {text: number for number, text in enumerate(texts)}
        self.longest_first: dict[str, list[tuple[str, int]]] = {}
        # Two for each symbol: its length and its label.
        self.lengths, self.shorter = _integers(2 * len(texts) + 1), _integers(len(texts) + 1)
        for number, text in enumerate(texts):
            self.longest_first.setdefault(text[0], []).append((text, number))
            self.lengths[2 * number], self.lengths[2 * number + 1] = len(text), symbols[text]
            prefixes = [text[:end] for end in range(len(text) - 1, 0, -1) if text[:end] in numbers]
            self.shorter[number] = numbers[prefixes[0]] if prefixes else -1


@cython.final
@cython.cclass
class Search:
    """It keeps its buffers from word to word, so it serves one thread at a time."""

    def __init__(self, container: Container, symbols: Symbols) -> None:
        self._states, self._arcs = container.integers("states"), container.integers("arcs")
        self._state_weights: Any = container.section("states").cast("f")
        self._arc_weights: Any = container.section("arcs").cast("f")
        self._symbols = symbols
        self._input, self._longest = _integers(_MAX_LENGTH), _integers(_MAX_LENGTH)
        self._path, self._frames = _integers(_STEP * (_MAX_DEPTH + 1)), _integers(_FRAME * 256)
        self._output = Buffer()
        self._length = -1
        #: Whether a word may be divided into symbols otherwise than by longest match.
        self.is_lenient = False
        self.uses_fallback = False
        self.stops_at_bridges = False

    @cython.ccall
    def read(self, side: Side, word: str) -> None:
        """Sets the word for the runs that follow."""
        position: cython.Py_ssize_t
        self._side, self._word, self.has_multichar = side, word, False
        self._length = len(word) if len(word) <= _MAX_LENGTH else -1
        for position in range(self._length):
            character: cython.int = ord(word[position])
            self._input[position] = _BRIDGE if character == ord(" ") else character or -1
            self._longest[position] = -1
        if side.longest_first:
            self._find_symbols()

    @cython.cfunc
    def _find_symbols(self) -> None:
        position: cython.Py_ssize_t
        text: str
        for position in range(self._length):
            for text, number in self._side.longest_first.get(self._word[position], ()):
                if self._word.startswith(text, position):
                    self._longest[position], self.has_multichar = number, True
                    break

    @cython.ccall
    def run(self, state: cython.int, settings: Any) -> None:
        """Fills `results` and `weights`, and `crossings` with the paths that end at a bridge."""
        self.results: list[bytes] = []
        self.weights: list[float] | None = None  # while they are all zero
        self.crossings: list[tuple[int, Any, bytes, float]] | None = None
        self.met_fallback = False
        if self._length < 0 or state < 0:
            return
        self._settings, self._top = [settings], 0
        self._expand(state, 0, 0, 0, 0)
        steps: cython.Py_ssize_t = 0
        while self._top:
            self._top -= _FRAME
            at: cython.Py_ssize_t = self._top
            arc: cython.Py_ssize_t = self._frames[at]
            depth: cython.int = self._frames[at + 1]
            self._path[depth * _STEP + 3] = arc
            self._expand(
                self._arcs[arc * 4 + 3],
                depth + 1,
                self._frames[at + 2],
                self._frames[at + 3],
                self._frames[at + 4],
            )
            steps += 1
            if steps > _MAX_STEPS:
                raise self._too_ambiguous()

    @cython.cfunc
    def _expand(
        self,
        state: cython.int,
        depth: cython.int,
        position: cython.int,
        run: cython.int,
        settings: cython.int,
    ) -> None:
        """Enters a state, and stacks the arcs that can be taken from it."""
        arc: cython.Py_ssize_t
        at: cython.Py_ssize_t
        # Most states have one arc to offer, which needs no stack.
        while position < self._length and self._longest[position] < 0 and depth < _MAX_DEPTH:
            arc = self._only_arc(state, self._input[position])
            if arc == _NO_ARC:
                return
            if arc < 0:
                break
            at = depth * _STEP
            self._path[at + 2], self._path[at + 3] = position, arc
            state, depth, position = self._arcs[arc * 4 + 3], depth + 1, position + 1
            run = depth
        if depth >= _MAX_DEPTH or (run < depth and self._is_loop(state, depth, run, settings)):
            return
        at = depth * _STEP
        self._path[at], self._path[at + 1], self._path[at + 2] = state, settings, position
        low: cython.Py_ssize_t = self._states[5 * cython.cast(cython.Py_ssize_t, state) + 1]
        high: cython.Py_ssize_t = low + self._states[5 * cython.cast(cython.Py_ssize_t, state) + 2]
        if position == self._length:
            self._finish(state, depth, settings)
        while high > low and self._arcs[high * 4 - 4] >= _FLAG:
            high -= 1
            label: cython.int = self._arcs[high * 4]
            if label == self._symbols.fallback and not self.uses_fallback:
                self.met_fallback = True
                continue
            after = self._symbols.flags.after(self._settings[settings], label - _FLAG)
            if after is self._settings[settings]:
                self._push(high, depth, position, run, settings)
            elif after is not None:
                self._settings.append(after)
                self._push(high, depth, position, run, len(self._settings) - 1)
        letters: cython.Py_ssize_t = low
        while letters < high and not self._arcs[letters * 4]:
            letters += 1
        if position < self._length and letters < high:
            symbol: cython.int = self._longest[position]
            if symbol < 0 or self.is_lenient:
                label = self._input[position]
                self._push_matching(letters, high, label, depth, position + 1, depth + 1, settings)
                if self._arcs[high * 4 - 4] >= _IDENTITY and (
                    self._word[position] not in self._symbols.known
                ):
                    for label in range(_IDENTITY, _UNKNOWN + 1):
                        self._push_matching(
                            letters, high, label, depth, position + 1, depth + 1, settings
                        )
            while symbol >= 0:
                end: cython.int = position + self._side.lengths[2 * symbol]
                label = self._side.lengths[2 * symbol + 1]
                self._push_matching(letters, high, label, depth, end, depth + 1, settings)
                symbol = self._side.shorter[symbol] if self.is_lenient else -1
        for arc in range(letters - 1, low - 1, -1):
            self._push(arc, depth, position, run, settings)

    @cython.cfunc
    @cython.inline
    @cython.exceptval(check=False)
    def _only_arc(self, state: cython.Py_ssize_t, label: cython.int) -> cython.Py_ssize_t:
        """The one arc that can be taken, or `_NO_ARC`, or -1 if it is not so simple."""
        low: cython.Py_ssize_t = self._states[5 * state + 1]
        high: cython.Py_ssize_t = low + self._states[5 * state + 2]
        if low == high:
            return _NO_ARC
        if not self._arcs[low * 4] or self._arcs[high * 4 - 4] >= _IDENTITY:
            return -1
        arc: cython.Py_ssize_t = self._seek(low, high, label)
        if arc == high or self._arcs[arc * 4] != label:
            return _NO_ARC
        return arc if arc + 1 == high or self._arcs[arc * 4 + 4] != label else -1

    @cython.cfunc
    def _push_matching(
        self,
        low: cython.Py_ssize_t,
        high: cython.Py_ssize_t,
        label: cython.int,
        depth: cython.int,
        position: cython.int,
        run: cython.int,
        settings: cython.int,
    ) -> None:
        arc: cython.Py_ssize_t = self._seek(low, high, label + 1) - 1
        while arc >= low and self._arcs[arc * 4] == label:
            self._push(arc, depth, position, run, settings)
            arc -= 1

    @cython.cfunc
    def _push(
        self,
        arc: cython.Py_ssize_t,
        depth: cython.int,
        position: cython.int,
        run: cython.int,
        settings: cython.int,
    ) -> None:
        at: cython.Py_ssize_t = self._top
        if at == len(self._frames):
            if at > _MAX_STEPS:
                raise self._too_ambiguous()
            self._frames = memoryview(bytearray(bytes(self._frames) * 2)).cast("i")
        self._frames[at], self._frames[at + 1], self._frames[at + 2] = arc, depth, position
        self._frames[at + 3], self._frames[at + 4] = run, settings
        self._top += _FRAME

    @cython.cfunc
    @cython.exceptval(-1, check=True)
    def _is_loop(
        self, state: cython.int, depth: cython.int, run: cython.int, settings: cython.int
    ) -> cython.bint:
        """Whether the path has come back here without reading anything."""
        earlier: cython.Py_ssize_t
        for earlier in range(run, depth):
            if self._path[earlier * _STEP] == state and (
                self._settings[self._path[earlier * _STEP + 1]] == self._settings[settings]
            ):
                return True
        return False

    @cython.cfunc
    def _finish(self, state: cython.int, depth: cython.int, settings: cython.int) -> None:
        """The word is read. It may end here, or go on over a bridge."""
        at: cython.Py_ssize_t = 5 * cython.cast(cython.Py_ssize_t, state)
        weight: cython.double = self._state_weights[at]
        if weight < 1e38:
            weight += self._spell(depth)
            if weight and self.weights is None:
                self.weights = [0.0] * len(self.results)
            if self.weights is not None:
                self.weights.append(weight)
            self.results.append(self._output.take())
        if self.stops_at_bridges:
            high: cython.Py_ssize_t = self._states[at + 1] + self._states[at + 2]
            arc: cython.Py_ssize_t = self._seek(self._states[at + 1], high, _BRIDGE)
            while arc < high and self._arcs[arc * 4] == _BRIDGE:
                self._path[depth * _STEP + 3] = arc
                weight = self._spell(depth + 1)
                crossing = self._arcs[arc * 4 + 3], self._settings[settings], self._output.take()
                self.crossings = self.crossings or []
                self.crossings.append((*crossing, weight))
                arc += 1
        if len(self.results) > _MAX_PATHS or len(self.crossings or ()) > _MAX_PATHS:
            raise self._too_ambiguous()

    @cython.cfunc
    @cython.exceptval(-1, check=True)
    def _spell(self, depth: cython.int) -> cython.double:
        """Writes the path's output, and gives its weight."""
        step: cython.Py_ssize_t
        weight: cython.double = 0
        for step in range(depth):
            at: cython.Py_ssize_t = step * _STEP
            arc: cython.Py_ssize_t = self._path[at + 3]
            label: cython.int = self._arcs[arc * 4 + 1]
            weight += self._arc_weights[arc * 4 + 2]
            if 0 < label < 0x80:
                self._output.add_byte(label)
            elif label == _IDENTITY and self._path[at + 2] < self._length:
                self._add_character(self._input[self._path[at + 2]])
            elif label == _BRIDGE:
                self._output.add_all(self._symbols.bridge if self._side.shows_bridge else b" ")
            elif label == _UNKNOWN:
                self._output.add_byte(ord("?"))
            elif _SYMBOL <= label < _SYMBOL + len(self._symbols.texts):
                self._output.add_all(self._symbols.texts[label - _SYMBOL])
            elif 0 < label < _BRIDGE:
                self._add_character(label)
        return weight

    @cython.cfunc
    def _add_character(self, code: cython.int) -> None:
        """As UTF-8."""
        if code < 0x80:
            self._output.add_byte(max(code, 0))
        elif code < 0x800:
            self._output.add_byte(0xC0 | code >> 6)
            self._output.add_byte(0x80 | code & 0x3F)
        else:
            self._output.add_all(chr(min(code, 0x10FFFF)).encode("utf-8", "replace"))

    @cython.cfunc
    @cython.exceptval(check=False)
    def _seek(
        self, low: cython.Py_ssize_t, high: cython.Py_ssize_t, label: cython.int
    ) -> cython.Py_ssize_t:
        while low < high:
            middle: cython.Py_ssize_t = (low + high) >> 1
            if self._arcs[middle * 4] < label:
                low = middle + 1
            else:
                high = middle
        return low

    def _too_ambiguous(self) -> FstmweError:
        self._output.take()
        return FstmweError(
            f"{quoted(self._word)} is too ambiguous: it has over {MAX_PATHS:,} paths, or takes "
            f"over {_MAX_STEPS:,} steps"
        )
