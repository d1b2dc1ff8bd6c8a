"""The labels of a morphology's symbols, and networks that know only some of them.

As in foma, a network has its own alphabet, which keeps a rule small however many symbols the
lexicon has. Two more labels stand for the rest; it takes two to tell "the same unknown symbol"
from "another one".
"""

from collections.abc import Iterable, Iterator
from functools import cached_property

from pynini import Fst

from fstmwe.artifact import labels
from fstmwe.compiler import algebra
from fstmwe.lexicon.xerox import tree

OTHER, ANOTHER = labels.IDENTITY, labels.UNKNOWN
#: `.#.`, which only a rule's context can hold. This label and those above it are never stored.
EDGE = 0x2000000
#: A label that is erased after a step of the work, and the base of further such.
MARK = EDGE + 1

_STAND_INS = (OTHER, ANOTHER)
_RULE_SHARE = 0.1


class Alphabet:
    def __init__(self, symbols: Iterable[str]) -> None:
        names = sorted({*symbols} - {tree.EPSILON})
        self.flags = [name for name in names if tree.FLAG.fullmatch(name)]
        self.multichar: list[str] = []
        self.labels = {tree.EPSILON: labels.EPSILON, tree.BRIDGE: labels.BRIDGE}
        self.labels |= {name: labels.FLAG + number for number, name in enumerate(self.flags)}
        for name in names:
            self.label(name)

    def label(self, name: str) -> int:
        """A new symbol gets one."""
        if name not in self.labels:
            self.labels[name] = ord(name) if len(name) == 1 else labels.SYMBOL + len(self.multichar)
            self.multichar += [name] * (len(name) > 1)
        return self.labels[name]

    def name(self, label: int) -> str:
        if label >= labels.SYMBOL and label < EDGE:
            names = self.flags if is_flag(label) else self.multichar
            return names[(label - labels.SYMBOL) % labels.MAX_SYMBOLS]
        special = {labels.EPSILON: tree.EPSILON, labels.BRIDGE: tree.BRIDGE}
        return special.get(label, chr(label) if label < labels.BRIDGE else "?")


def is_flag(label: int) -> bool:
    return labels.FLAG <= label < labels.FEATURE


class Net:
    def __init__(self, fst: Fst, known: Iterable[int] = (), may_be_open: bool = True) -> None:
        self.fst, self.may_be_open = fst, may_be_open
        #: The symbols that the stand-ins are not. The bridge always is one.
        self.known = frozenset({*known, labels.BRIDGE} - {labels.EPSILON})

    @cached_property
    def sigma(self) -> list[int]:
        """What `?` stands for."""
        return sorted({*self.known, *_STAND_INS})

    @cached_property
    def is_rule(self) -> bool:
        """Whether any symbol will do in many of its states. A lexicon's guesser has but a few."""
        open_arcs = algebra.count_inputs(self.fst, OTHER) if self.may_be_open else 0
        return _RULE_SHARE * self.fst.num_states() < open_arcs

    def knowing(self, symbols: frozenset[int]) -> Fst:
        """The same relation, with arcs of their own for these symbols too."""
        new = sorted(symbols - self.known)
        if not (new and self.may_be_open):
            return self.fst
        return algebra.with_pairs(self.fst, lambda pair: _spelled_out(pair, new))


def _spelled_out(pair: algebra.Pair, new: list[int]) -> Iterator[algebra.Pair]:
    yield pair
    upper, lower = pair
    if pair == (OTHER, OTHER):
        yield from ((each, each) for each in new)
    elif pair == (OTHER, ANOTHER):
        algebra.check_size(len(new) ** 2, "pairing any symbol with any other")
        all_new = [*new, *_STAND_INS]
        yield from ((a, b) for a in all_new for b in all_new if a != b and {a, b} != {*_STAND_INS})
    elif upper == OTHER:
        yield from ((each, lower) for each in new)
    elif lower == OTHER and upper != ANOTHER:
        yield from ((upper, each) for each in new)
