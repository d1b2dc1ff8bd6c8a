# cython: language_level=3
"""A word's initials are one bit for its first letters, and a state's are those of all its words.

Most words fail to cross a bridge on that alone, with no walk of the transducer.
"""

from fstmwe.arrays import Ints
from fstmwe.artifact.labels import CLASS, FLAG, IDENTITY, WILDCARD
from fstmwe.runtime.words.transducer import Transducer

#: Among a state's: a wildcard takes any word there.
WILDCARD_BIT: int = -(2**63)
#: Among a word's: it has more than ASCII's letters and digits, so a morphology may respell it.
UNUSUAL_BIT: int = 2**62

_WILDCARD_BIT: int = WILDCARD_BIT
# With two, "of" would pass for "off".
_LENGTH: int = 3
# A state with more arcs than this near it takes nearly any word.
_MOST_ARCS: int = 1500
# So many arcs in a row that read nothing may be a loop.
_MOST_SILENT: int = 32
_DOTLESS_I: int = 0x131


def initials_of(letters: Ints) -> int:
    key: int = 0
    for index in range(min(letters.size, _LENGTH)):
        key = _longer(key, letters.at[index])
    return _bit(key)


def _longer(key: int, letter: int) -> int:
    return (37 * key + (ord("i") if letter == _DOTLESS_I else letter | 32)) % 61


def _bit(key: int) -> int:
    one: int = 1
    return one << key


class Initials:
    """Finds a state's, among entries or in a morphology. The flag `fallback` opens a guesser."""

    def __init__(self, transducer: Transducer, fallback: int) -> None:
        self._transducer, self._fallback = transducer, fallback
        self._arcs: int = 0

    def at(self, state: int) -> int:
        self._arcs = 0
        return self._after(state, 0, 0, 0)

    def _after(self, state: int, key: int, length: int, silent: int) -> int:
        if length == _LENGTH:
            return _bit(key)
        transducer = self._transducer
        bits: int = _bit(key) * transducer.is_final(state)
        for arc in range(transducer.first(state), transducer.end(state)):
            label, target = transducer.label(arc), transducer.target(arc)
            self._arcs += 1
            if self._arcs > _MOST_ARCS or silent == _MOST_SILENT:
                return -1
            if label >= CLASS:
                return bits | _bit(key)
            if label == WILDCARD:
                is_bare: bool = not length and transducer.first_label(target) >= CLASS
                bits |= _WILDCARD_BIT if is_bare else ~_WILDCARD_BIT if length else -1
            elif IDENTITY <= label < FLAG:
                bits |= ~_WILDCARD_BIT
            elif 0 < label < WILDCARD:
                if length and not ord("a") <= label | 32 <= ord("z"):  # a token may end before it
                    bits |= _bit(key)
                bits |= self._after(target, _longer(key, label), length + 1, silent)
            elif label != self._fallback:
                bits |= self._after(target, key, length, silent + 1)
        return bits
