"""Links lexc's continuation classes into one transducer.

An entry is spelled with one character for each of its pairs, and one for its continuation.
"""

from collections.abc import Hashable, Mapping
from itertools import zip_longest
from typing import Any

from pynini import Fst

from fstmwe.artifact.labels import EPSILON
from fstmwe.compiler import algebra
from fstmwe.compiler.xerox.alphabet import MARK, Alphabet
from fstmwe.compiler.xerox.word_graph import Step, WordGraph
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
        # The entries of a word list share nearly all that they can already.
        fst = fst if algebra.is_word_list(fst) else algebra.optimized(fst)
    except algebra.TooLargeError:
        fst = words.fst.connect()  # loops between lexicons can do this, and the walk copes without
    return algebra.relabelled(fst, [(MARK, EPSILON)])


class _Codes(dict[Hashable, str]):
    """For a letter's code point, a pair of symbols, or a continuation's state and a weight."""

    def __init__(self, labels: Mapping[str, int]) -> None:
        self._labels = labels
        self.steps: list[Step] = []

    def __missing__(self, key: Any) -> str:
        if len(self) == _LAST:
            raise algebra.TooLargeError(f"it has over {_LAST:,} different pairs and weights")
        self[key] = code = chr(len(self))
        one, other = (chr(key), chr(key)) if isinstance(key, int) else key
        if isinstance(one, str):
            self.steps.append((self._labels[one], self._labels[other], algebra.ONE, -1))
        else:
            self.steps.append((EPSILON, EPSILON, algebra.weight(other), one))
        return code


class _Words:
    def __init__(self, lexicons: Mapping[str, object], alphabet: Alphabet) -> None:
        self.fst = algebra.with_states(len(lexicons) + 1)
        self.roots: dict[str | None, int] = {name: at for at, name in enumerate([*lexicons, None])}
        self._codes = _Codes(alphabet.labels)
        self._graph = WordGraph(self.fst, self._codes.steps, self.roots[None])

    def add(self, name: str, entries: list[LexcEntry]) -> None:
        # Unlike a set, it keeps the file's order, which is often nearly sorted.
        codes, lines = self._codes, dict[str, None]()
        for upper, lower, _, continuation, weight in entries:
            if upper is lower and isinstance(upper, str):
                body = upper.translate(codes)
            else:
                body = "".join(map(codes.__getitem__, zip_longest(upper, lower, fillvalue="")))
            lines[body + codes[self.roots[continuation], weight]] = None
        self._graph.add(self.roots[name], sorted(lines))
