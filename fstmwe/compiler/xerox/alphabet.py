"""The labels of a morphology's symbols.

All the symbols are known before anything is built. Two more labels stand for those that the
sources never name; it takes two to tell "the same unknown symbol" from "another one".
"""

from collections.abc import Iterable

from fstmwe.artifact import labels
from fstmwe.lexicon.xerox import tree

OTHER, ANOTHER = labels.IDENTITY, labels.UNKNOWN
#: `.#.`, which only a rule's context can hold. This label and those above it are never stored.
EDGE = 0x2000000
#: A label that is erased after a step of the work, and the base of a rule's brackets.
MARK = EDGE + 1


class Alphabet:
    def __init__(self, symbols: Iterable[str]) -> None:
        names = sorted({*symbols, tree.BRIDGE} - {tree.EPSILON})
        self.characters = [name for name in names if len(name) == 1]
        self.flags = [name for name in names if tree.FLAG.fullmatch(name)]
        self.multichar = sorted(set(names).difference(self.characters, self.flags))
        self.labels = {
            tree.EPSILON: labels.EPSILON,
            **{name: ord(name) for name in self.characters},
            **{name: labels.SYMBOL + number for number, name in enumerate(self.multichar)},
            **{name: labels.FLAG + number for number, name in enumerate(self.flags)},
            tree.BRIDGE: labels.BRIDGE,
        }
        #: What `?` stands for.
        self.sigma = sorted({*self.labels.values(), OTHER, ANOTHER} - {labels.EPSILON})
