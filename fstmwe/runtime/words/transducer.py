# cython: language_level=3
"""The transducer's arrays, read where they lie in the file's bytes.

They are checked once, so that whatever a file holds, no later read leaves them.
"""

from fstmwe.arrays import Ints, Section
from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.artifact.labels import CLASS, ITEM, WILDCARD
from fstmwe.errors import FstmweError

#: The states that one word reaches, or the gaps that follow it. No real grammar nears this.
MAX_PATTERNS: int = 10_000

_CLASS_BITS: int = labels.MAX_CLASSES - 1
_MAX_PATTERNS: int = MAX_PATTERNS
# Twice the wildcards that the compiler allows. It keeps a corrupt file from exhausting the stack.
_MAX_DEPTH: int = 64


class Transducer:
    """The states and arcs of a grammar, which never change and which threads share."""

    def __init__(self, container: Container, start: int, classes: int, entries: int) -> None:
        # OpenFst's state is (final weight, first arc, arcs, input εs, output εs),
        # and its arc is (input, output, weight, next state).
        self._states = Section(container.integers("states"))
        self.arcs = Section(container.integers("arcs"))
        #: Each state's first arc, and then the end. Unlike the states, these fit in a cache.
        self.firsts = Section(memoryview(bytearray(4 * (self._states.size // 5 + 1))))
        if not (0 <= start < self._states.size // 5 and self._is_sound(classes, entries)):
            raise container.corrupt("an arc leads nowhere")

    def _is_sound(self, classes: int, entries: int) -> bool:
        count: int = 0
        last_output: int = labels.ENTRY + entries - 1
        state_count: int = self._states.size // 5
        states, arcs, firsts = self._states.at, self.arcs.at, self.firsts.at
        # With no branch, the processor takes several at a time.
        is_wrong: bool = False
        for state in range(state_count):
            is_wrong |= (states[5 * state + 1] != count) | (states[5 * state + 2] < 0)
            count += states[5 * state + 2]
            firsts[state + 1] = count & 0x7FFF_FFFF
        if is_wrong or count != self.arcs.size // 4:
            return False
        for arc in range(count):
            label, output, target = arcs[4 * arc], arcs[4 * arc + 1], arcs[4 * arc + 3]
            is_wrong |= (label | output | target < 0) | (target >= state_count)
            is_class: bool = (label >= CLASS) & (label < ITEM)
            is_wrong |= (output > last_output) | (is_class & (label & _CLASS_BITS >= classes))
        return not is_wrong

    def first(self, state: int) -> int:
        """A state's arcs run from here to `end`, in the order of their inputs."""
        return self.firsts.at[state] if state >= 0 else 0

    def end(self, state: int) -> int:
        return self.firsts.at[state + 1] if state >= 0 else 0

    def is_final(self, state: int) -> bool:
        return self.final_weight(state) < 1e38

    def final_weight(self, state: int) -> float:
        return self._states.floats[5 * state]

    def label(self, arc: int) -> int:
        return self.arcs.at[4 * arc]

    def output(self, arc: int) -> int:
        return self.arcs.at[4 * arc + 1]

    def target(self, arc: int) -> int:
        return self.arcs.at[4 * arc + 3]

    def first_label(self, state: int) -> int:
        """0 if the state has no arc."""
        return self.label(self.first(state)) if self.first(state) < self.end(state) else 0

    def outputs(self, state: int) -> list[tuple[int, int]]:
        """Each arc's lexical label and target."""
        arcs = range(self.first(state), self.end(state))
        return [(self.output(arc), self.target(arc)) for arc in arcs]

    def seek(self, low: int, high: int, label: int) -> int:
        """The first arc in the range whose input is at least `label`, or the range's end."""
        count: int = high - low
        while count > 0:  # with no branch on the labels, which no processor could foresee
            half = count >> 1
            low += (count - half) * (self.label(low + half) < label)
            count = half
        return low

    def follow(self, state: int, label: int) -> int:
        """The state that `label` leads to, or -1."""
        return self._among(self.first(state), self.end(state), label)

    def _among(self, low: int, high: int, label: int) -> int:
        if low >= high or self.label(high - 1) < label or not label:  # NUL must not pass for ε
            return -1
        arc = self.seek(low, high - 1, label)
        return self.target(arc) if self.label(arc) == label else -1

    def spell(self, state: int, letters: Ints, ends: Ints) -> None:
        """Sets `ends` to the states that the letters lead to. A wildcard takes any run of them."""
        ends.size = 0
        self._spell(state, letters, 0, letters.size, ends, 0)

    def _spell(self, state: int, letters: Ints, at: int, end: int, ends: Ints, depth: int) -> None:
        while state >= 0:
            low, high = self.first(state), self.end(state)
            wild = self._among(low, high, WILDCARD)
            # The earliest entry into a wildcard covers all later ones, which keeps this polynomial.
            if wild >= 0 and depth < _MAX_DEPTH and not (depth and ends.has(wild)):
                _add(ends, wild)
                wild_low = self.first(wild)
                wild_high = self.seek(wild_low, self.end(wild), WILDCARD)
                for resume in range(at, end if wild_low < wild_high else at):
                    following = self._among(wild_low, wild_high, letters.at[resume])
                    if following >= 0:
                        self._spell(following, letters, resume + 1, end, ends, depth + 1)
            if at == end:
                _add(ends, state)
                break
            state = self._among(low, high, letters.at[at])
            at += 1


def _add(states: Ints, state: int) -> None:
    if states.size == _MAX_PATTERNS:
        raise FstmweError(f"a word matches over {MAX_PATTERNS:,} different patterns of the grammar")
    states.append(state)
