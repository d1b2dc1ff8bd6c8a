"""Links lexc's continuation classes into one transducer.

An entry is spelled with one character for each of its pairs, and one for its continuation. Entries
share their endings as they are added, which takes half the time of minimising a tree of them.
"""

from codecs import utf_32_le_encode
from collections.abc import Hashable, Iterable, Mapping
from itertools import pairwise, starmap, zip_longest
from operator import xor
from typing import Any

from pynini import Fst
from pywrapfst import Arc

from fstmwe.artifact.labels import EPSILON
from fstmwe.compiler import algebra
from fstmwe.compiler.xerox.alphabet import MARK, Alphabet
from fstmwe.lexicon.xerox.tree import LexcEntry, Node

_LAST = 0x10FFFF


def linked(
    lexicons: Mapping[str, list[LexcEntry]], alphabet: Alphabet, values: Mapping[Node, Fst]
) -> Fst:
    """The first lexicon is the root."""
    words = _Words(lexicons, alphabet)
    for name, entries in lexicons.items():
        words.add(name, [each for each in entries if each.expression is None])
        for _, _, expression, continuation, weight in entries:
            if expression is not None:
                # The mark keeps `[a|b|c]+` from being multiplied into every word that it overlaps.
                paths = algebra.string([MARK]) + values[expression]
                algebra.link(words.fst, words.roots[name], paths, words.roots[continuation], weight)
    try:
        fst = words.fst.rmepsilon()
        fst = fst if algebra.is_word_list(fst) else algebra.optimized(fst)
    except algebra.TooLargeError:
        fst = words.fst.connect()  # loops between lexicons can do this, and the walk copes without
    return algebra.relabelled(fst, [(MARK, EPSILON)])


class _Codes(dict[Hashable, str]):
    """For a letter's code point, a pair of symbols, or a continuation's state and a weight."""

    def __init__(self, labels: Mapping[str, int]) -> None:
        self._labels = labels
        #: For each code: its arc's labels, its weight, and where it leads if it ends an entry.
        self.arcs: dict[str, tuple[int, int, Any, int]] = {}

    def __missing__(self, key: Any) -> str:
        if len(self) == _LAST:
            raise algebra.TooLargeError(f"it has over {_LAST:,} different pairs and weights")
        self[key] = code = chr(len(self))
        one, other = (chr(key), chr(key)) if isinstance(key, int) else key
        if isinstance(one, str):
            self.arcs[code] = self._labels[one], self._labels[other], algebra.ONE, -1
        else:
            self.arcs[code] = EPSILON, EPSILON, algebra.weight(other), one
        return code


class _Words:
    def __init__(self, lexicons: Mapping[str, object], alphabet: Alphabet) -> None:
        self.fst = algebra.with_states(len(lexicons) + 1)
        self.roots: dict[str | None, int] = {name: at for at, name in enumerate([*lexicons, None])}
        self._codes = _Codes(alphabet.labels)
        # By the one string that leads on from it, or else by its arcs.
        self._states: dict[Hashable, int] = {"": -1}

    def add(self, name: str, entries: list[LexcEntry]) -> None:
        codes, lines = self._codes, set()
        for upper, lower, _, continuation, weight in entries:
            if upper is lower and isinstance(upper, str):
                body = upper.translate(codes)
            else:
                body = "".join(map(codes.__getitem__, zip_longest(upper, lower, fillvalue="")))
            lines.add(body + codes[self.roots[continuation], weight])
        self._add_arcs(self.roots[name], self._branches(sorted(lines)))

    def _branches(self, lines: list[str]) -> list[tuple[str, int]]:
        """The first arcs of their minimal automaton. No line is the beginning of another."""
        states = self._states
        # The arcs so far of each state on the way that another line passes too.
        path: list[list[tuple[str, int]]] = [[]]
        for line, shared in zip(lines, _shared_with_next(lines), strict=True):
            while len(path) <= shared:
                path.append([])
            depth = len(path) - 1
            rest = line[depth + 1 :]
            path[depth].append((line[depth], states.get(rest) or self._chain(rest)))
            while depth > shared:
                if not (state := states.get(arcs := tuple(path.pop()))):
                    state = states[arcs] = self.fst.add_state()
                    self._add_arcs(state, arcs)
                depth -= 1
                path[depth].append((line[depth], state))
        return path[0]

    def _chain(self, rest: str) -> int:
        states, known = self._states, 1
        while rest[known:] not in states:
            known += 1
        state = states[rest[known:]]
        for start in range(known - 1, -1, -1):
            target, state = state, self.fst.add_state()
            states[rest[start:]] = state
            self._add_arcs(state, [(rest[start], target)])
        return state

    def _add_arcs(self, state: int, arcs: Iterable[tuple[str, int]]) -> None:
        for code, target in arcs:
            upper, lower, weight, root = self._codes.arcs[code]
            if root == len(self.roots) - 1 and weight is algebra.ONE:
                self.fst.set_final(state)
            else:
                self.fst.add_arc(state, Arc(upper, lower, weight, max(target, root)))


def _shared_with_next(lines: list[str]) -> list[int]:
    """How many characters each line begins with that the next does too."""
    # As numbers, two lines first differ at the lowest bit of their XOR, which takes no loop.
    numbers = (
        int.from_bytes(utf_32_le_encode(each, "surrogatepass")[0], "little") for each in lines
    )
    differences = starmap(xor, pairwise(numbers))
    return [((bits & -bits).bit_length() - 1) // 32 for bits in differences] + [0] * bool(lines)
