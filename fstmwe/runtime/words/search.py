# cython: language_level=3
"""Finds every path of a morphology that reads a word, depth first."""

from typing import Any

from fstmwe.arrays import Buffer, Ints, KeyTable, NumberTable, Record, Records, Section
from fstmwe.artifact.flags import Settings, obeyed
from fstmwe.artifact.labels import BRIDGE, FLAG, IDENTITY, SYMBOL, UNKNOWN
from fstmwe.blocks.vocabulary import Numbering
from fstmwe.errors import FstmweError, quoted
from fstmwe.runtime.words.symbols import Side, Symbols
from fstmwe.runtime.words.transducer import Transducer
from fstmwe.text.spelling import is_in_word

#: A longer word has no readings.
_MAX_LENGTH: int = 1000
_MAX_DEPTH: int = 4000
# A real grammar that may put any apostrophe after any suffix generates 160,000 forms of a word.
_MAX_PATHS: int = 100_000
_MAX_PATHS_IN_LOOKUP: int = 2_000_000
_MAX_STEPS: int = 50_000_000
_MOST_FLAG_STEPS: int = 100_000
# The letters that can be read next from a state are so many bits, and are sought so far ahead.
_LETTER_BITS: int = 61
_ANY_LETTER: int = (1 << 61) - 1
_LOOKAHEAD: int = 32


class Path(Record):
    """One that has read the word: its range of the output, and its weight."""

    start: int
    end: int
    weight: float
    #: If it goes on over a bridge: the state there, and the number of the flags' settings.
    state: int
    settings: int


class Search:
    """A walk of one side of a morphology. Its arrays serve word after word, in one thread."""

    def __init__(self, transducer: Transducer, symbols: Symbols, side: Side) -> None:
        self.transducer, self._symbols, self.side = transducer, symbols, side
        # Read directly, since a call to another module costs more than a step.
        self._firsts: Section = transducer.firsts
        self._all_arcs: Section = transducer.arcs
        self._long_symbols: dict[str, list[tuple[str, int]]] = side.longest_first
        self._texts: list[bytes] = symbols.texts
        self._bridge: bytes = symbols.bridge if side.shows_bridge else b" "
        self.fallback: int = symbols.fallback
        self._length: int = -1
        self._ends_in_letter: bool = False
        # For each position: its letter, its label, and the longest symbol that starts there.
        self._letters, self._input, self._longest = Ints(), Ints(), Ints()
        # For each step of the path: its state, settings and position, and the arc taken from it.
        self._states, self._step_settings = Ints(), Ints()
        self._positions, self._arcs = Ints(), Ints()
        for column in (self._states, self._step_settings, self._positions, self._arcs):
            column.reserve(_MAX_DEPTH + 1)
        # Five for each arc that is yet to be tried: the arc, then the arguments of `_expand`.
        self._stack = Ints()
        #: The settings of flags, of which the first has none; and those after each flag, plus 1.
        self.settings, self._after_flags = Numbering([()]), NumberTable()
        self._next_letters = NumberTable()  # by state
        # What the paths of this run have written and weighed before it, and the most to be had.
        self._prefix: bytes = b""
        self._weight: float = 0
        self._most_paths: int = 0
        #: Whether a word may be divided into symbols otherwise than by longest match.
        self.is_lenient: bool = False
        #: As `flookup`, it then goes once round a loop that reads nothing, and is never lenient.
        self.is_like_foma: bool = False
        self.uses_fallback: bool = False
        self.stops_at_bridges: bool = False
        self.has_multichar: bool = False
        #: Since `clear`: whether a path has met a guesser, or could go on past the word at a
        #: punctuation mark; and the paths that end, and that go on over a bridge.
        self.met_fallback: bool = False
        self.may_join: bool = False
        self.results, self.crossings, self.output = Records(Path), Records(Path), Buffer()
        self._order, self._outputs = Ints(), KeyTable()

    def clear(self) -> None:
        self.results.size = self.crossings.size = self.output.size = 0
        self.met_fallback = self.may_join = False
        if self._after_flags.count > _MOST_FLAG_STEPS:
            self.settings, self._after_flags = Numbering([()]), NumberTable()

    def read(self, letters: Ints) -> None:
        """Sets the word for the runs that follow."""
        self._letters, self.has_multichar = letters, False
        self._length = letters.size if letters.size <= _MAX_LENGTH else -1
        self._input.reserve(self._length)
        self._longest.reserve(self._length)
        code: int = 0
        for position in range(self._length):
            code, self._longest.at[position] = letters.at[position], -1
            self._input.at[position] = BRIDGE if code == ord(" ") else code or -1
        self._ends_in_letter = self.stops_at_bridges and _is_in_word(code)
        word: str = letters.text() if self._long_symbols and self._length > 0 else ""
        for position in range(len(word)):
            for text, number in self._long_symbols.get(word[position], ()):
                if word.startswith(text, position):
                    self._longest.at[position], self.has_multichar = number, True
                    break

    def run(self, state: int, settings: Settings, prefix: bytes, weight: float) -> None:
        """Adds the paths from a state, to which one with this output and weight has led."""
        if self._length < 0 or state < 0:
            return
        self._prefix, self._weight = prefix, weight
        most = _MAX_PATHS if self.stops_at_bridges else _MAX_PATHS_IN_LOOKUP
        self._most_paths = max(self.results.size, self.crossings.size) + most
        stack, steps = self._stack, 0
        stack.size = 0
        self._expand(state, 0, 0, 0, self.settings.number(settings) if settings else 0)
        while stack.size:
            stack.size -= 5
            top = stack.size
            arc, depth = stack.at[top], stack.at[top + 1]
            self._arcs.at[depth] = arc
            state = self._all_arcs.at[4 * arc + 3]
            self._expand(state, depth + 1, stack.at[top + 2], stack.at[top + 3], stack.at[top + 4])
            steps += 1
            if steps > _MAX_STEPS or stack.size > _MAX_STEPS:
                raise self._too_ambiguous(f"takes over {_MAX_STEPS:,} steps")

    def best_first(self) -> Ints:
        """The numbers of the results, each output once."""
        order, count, self._order.size = self._order, self.results.size, 0
        is_sorted: bool = True
        for index in range(count):
            order.append(index)
            is_sorted &= not index or self._weight_of(index - 1) <= self._weight_of(index)
        if not is_sorted:
            self._sort_by_weight()
        if count > 1:
            self._outputs.clear()
            order.size = 0
            for index in range(count):
                path: Path = self.results.at(order.at[index])
                if self._outputs.number(self.output, path.start, path.end) == order.size:
                    order.append(order.at[index])
        return order

    def _sort_by_weight(self) -> None:
        weights = [self._weight_of(each) for each in range(self.results.size)]
        for place, number in enumerate(sorted(range(len(weights)), key=weights.__getitem__)):
            self._order.at[place] = number

    def _weight_of(self, result: int) -> float:
        path: Path = self.results.at(result)
        return path.weight

    def _expand(self, state: int, depth: int, position: int, run: int, settings: int) -> None:
        """Enters a state, and stacks its arcs. `run` is the depth of the last letter read."""
        firsts, arcs = self._firsts.at, self._all_arcs.at
        low: int = firsts[state]
        high: int = firsts[state + 1]
        # Most states have one arc to offer, which needs no stack.
        while position < self._length and self._longest.at[position] < 0 and depth < _MAX_DEPTH:
            label = self._input.at[position]
            while low < high and not arcs[4 * low] and not self._leads_to(low, label):
                low += 1
            if low < high and (not arcs[4 * low] or arcs[4 * high - 4] >= IDENTITY):
                break
            arc = self.transducer.seek(low, high, label) if high - low > 1 else low
            if arc == high or arcs[4 * arc] != label:
                return
            if arc + 1 < high and arcs[4 * arc + 4] == label:
                break
            self._positions.at[depth], self._arcs.at[depth] = position, arc
            state, depth, position, run = arcs[4 * arc + 3], depth + 1, position + 1, depth + 1
            low, high = firsts[state], firsts[state + 1]
        if depth >= _MAX_DEPTH or (run < depth and self._is_loop(state, depth, run, settings)):
            return
        self._states.at[depth], self._step_settings.at[depth] = state, settings
        self._positions.at[depth] = position
        if position == self._length:
            self._finish(state, depth, settings)
        while high > low and arcs[4 * high - 4] >= FLAG:
            high -= 1
            self._push_flag(high, depth, position, run, settings)
        letters: int = low
        while letters < high and not arcs[4 * letters]:
            letters += 1
        if position < self._length and letters < high:
            self._push_letters(letters, high, depth, position, settings)
        has_letter: bool = position < self._length and self._longest.at[position] < 0
        for arc in range(letters - 1, low - 1, -1):
            if not has_letter or self._leads_to(arc, self._input.at[position]):
                self._push(arc, depth, position, run, settings)

    def _leads_to(self, arc: int, label: int) -> bool:
        """Most arcs that read nothing lead to an ending which the word does not have."""
        return self._letters_after(self._all_arcs.at[4 * arc + 3], 0) & _bit(label) != 0

    def _letters_after(self, state: int, depth: int) -> int:
        bits = self._next_letters.get(state)
        if bits >= 0:
            return bits
        bits = 0
        for arc in range(self.transducer.first(state), self.transducer.end(state)):
            label = self.transducer.label(arc)
            if depth == _LOOKAHEAD or bits == _ANY_LETTER or IDENTITY <= label <= UNKNOWN:
                bits = _ANY_LETTER
            elif 0 < label < FLAG:
                bits |= _bit(label)
            else:
                bits |= self._letters_after(self.transducer.target(arc), depth + 1)
        if self._next_letters.get(state) < 0:  # a loop may have led back to it
            self._next_letters.put(state, bits)
        return bits

    def _push_flag(self, arc: int, depth: int, position: int, run: int, settings: int) -> None:
        label = self.transducer.label(arc)
        if label == self.fallback and not self.uses_fallback:
            self.met_fallback = True
            return
        key = (settings << 24) + label - FLAG
        after = self._after_flags.get(key)
        if after < 0:
            flags, before = self._symbols.flags, self.settings.values[settings]
            outcome = obeyed(flags[label - FLAG], before) if label - FLAG < len(flags) else None
            after = 0 if outcome is None else self.settings.number(outcome) + 1
            self._after_flags.put(key, after)
        if after:
            self._push(arc, depth, position, run, after - 1)

    def _push_letters(self, low: int, high: int, depth: int, position: int, settings: int) -> None:
        symbol: int = self._longest.at[position]
        if symbol < 0 or self.is_lenient:
            self._push_matching(low, high, self._input.at[position], depth, position + 1, settings)
            has_unknowns = self._all_arcs.at[4 * high - 4] >= IDENTITY
            if has_unknowns and chr(self._letters.at[position]) not in self._symbols.known:
                self._push_matching(low, high, IDENTITY, depth, position + 1, settings)
                self._push_matching(low, high, UNKNOWN, depth, position + 1, settings)
        while symbol >= 0:
            length, label, shorter = self.side.symbols[symbol]
            self._push_matching(low, high, label, depth, position + length, settings)
            symbol = shorter if self.is_lenient else -1

    def _push_matching(
        self, low: int, high: int, label: int, depth: int, position: int, settings: int
    ) -> None:
        arc = self.transducer.seek(low, high, label + 1) - 1
        while arc >= low and self._all_arcs.at[4 * arc] == label:
            self._push(arc, depth, position, depth + 1, settings)
            arc -= 1

    def _push(self, arc: int, depth: int, position: int, run: int, settings: int) -> None:
        stack, top = self._stack, self._stack.size
        if top + 5 > stack.capacity:
            stack.reserve(top + 5)
        stack.at[top], stack.at[top + 1], stack.at[top + 2] = arc, depth, position
        stack.at[top + 3], stack.at[top + 4], stack.size = run, settings, top + 5

    def _is_loop(self, state: int, depth: int, run: int, settings: int) -> bool:
        """Whether the path has come back here too often without reading anything."""
        visits: int = 0
        for earlier in range(run, depth):
            if self._states.at[earlier] == state and self._step_settings.at[earlier] == settings:
                visits += 1
        return visits > self.is_like_foma

    def _finish(self, state: int, depth: int, settings: int) -> None:
        """The word is read. It may end here, or go on over a bridge."""
        if self.transducer.is_final(state):
            self._spell(self.results.add(), depth, self.transducer.final_weight(state))
        if self.stops_at_bridges:
            self._go_on(state, depth, settings)
        if max(self.results.size, self.crossings.size) > self._most_paths:
            most = _MAX_PATHS if self.stops_at_bridges else _MAX_PATHS_IN_LOOKUP
            raise self._too_ambiguous(f"has over {most:,} paths")

    def _go_on(self, state: int, depth: int, settings: int) -> None:
        high: int = self._firsts.at[state + 1]
        for arc in range(self._firsts.at[state], high):
            label, after = self._all_arcs.at[4 * arc], self._all_arcs.at[4 * arc + 3]
            if label == BRIDGE and not self._takes_anything(arc, high, after):
                self._arcs.at[depth] = arc
                path: Path = self.crossings.add()
                path.state, path.settings = after, settings
                self._spell(path, depth + 1, 0)
            elif SYMBOL <= label < FLAG:
                self.may_join = True
            elif 0 < label < BRIDGE and self._length and not self.may_join:
                self.may_join = not (self._ends_in_letter and _is_in_word(label))

    def _takes_anything(self, low: int, high: int, target: int) -> bool:
        """Whether an unknown character leads there too. Then the space is a guesser's `?`."""
        for arc in range(low, high):
            label = self._all_arcs.at[4 * arc]
            if IDENTITY <= label <= UNKNOWN and self._all_arcs.at[4 * arc + 3] == target:
                return True
        return False

    def _spell(self, path: Path, depth: int, last_weight: float) -> None:
        weight: float = 0
        path.start = self.output.size
        self.output.add_bytes(self._prefix)
        for step in range(depth):
            arc, position = self._arcs.at[step], self._positions.at[step]
            label = self._all_arcs.at[4 * arc + 1]
            weight += self._all_arcs.floats[4 * arc + 2]
            if 0 < label < BRIDGE:
                self.output.add_character(label)
            elif label == IDENTITY and position < self._length:
                self.output.add_character(self._input.at[position])
            elif label == BRIDGE:
                self.output.add_bytes(self._bridge)
            elif label == UNKNOWN:
                self.output.add_byte(ord("?"))
            elif SYMBOL <= label < SYMBOL + len(self._texts):
                self.output.add_bytes(self._texts[label - SYMBOL])
        path.end, path.weight = self.output.size, self._weight + (last_weight + weight)

    def _too_ambiguous(self, reason: str) -> Any:
        return FstmweError(f"{quoted(self._letters.text())} is too ambiguous: it {reason}")


def _bit(label: int) -> int:
    one: int = 1
    return one << label % _LETTER_BITS


def _is_in_word(code: int) -> bool:
    is_plain: bool = ord("a") <= code | 32 <= ord("z") or ord("0") <= code <= ord("9")
    return is_plain or (code >= 0x80 and is_in_word(chr(code)))
