# cython: language_level=3
"""The spellings under which words are matched, each with the token classes of its reading."""

from fstmwe.arrays import Buffer, Ints, KeyTable
from fstmwe.artifact.labels import BRIDGE, CASELESS, CLASS, GAP, WILDCARD
from fstmwe.runtime.words.quality import ANY_SPELLING
from fstmwe.runtime.words.transducer import Transducer

#: In place of a set of classes: each spelling's own.
OWN_CLASSES = -1
#: Among a state's initials: it takes any word.
WILDCARD_BIT: int = -(2**63)

_WILDCARD_BIT: int = WILDCARD_BIT


class Spellings:
    def __init__(self, transducer: Transducer) -> None:
        self._transducer = transducer
        self.count: int = 0
        # For each spelling: its first letter, and then the end; and so on.
        self._starts, self._qualities, self._caseless, self.classes = Ints(), Ints(), Ints(), Ints()
        self._starts.append(0)
        self._letters, self._ends = Ints(), Ints()
        #: A set has a byte for each token class: 0, or the bits of quality that a match keeps.
        self.sets = Buffer()
        self._places: dict[bytes, int] = {}
        self._kinds, self._kind = KeyTable(), Buffer()
        #: What `walk` has reached: states, and the quality of each.
        self.reached, self.reached_qualities = Ints(), Ints()

    def place(self, members: bytes) -> int:
        """Where a set lies in `sets`."""
        place = self._places.get(members)
        if place is None:
            place = self._places[members] = self.sets.size
            self.sets.add_bytes(members)
        return place

    def add(self, text: str, quality: int, is_caseless: bool, classes: int) -> None:
        for character in text:
            self._letters.append(ord(character) or -1)  # NUL must not pass for ε
        self._starts.append(self._letters.size)
        self._qualities.append(quality)
        self._caseless.append(is_caseless)
        self.classes.append(classes)
        self.count += 1

    def forget(self) -> None:
        """The spellings, and not the sets."""
        self.count = self._letters.size = self._qualities.size = 0
        self._caseless.size = self.classes.size = 0
        self._starts.size = 1

    def ends(self, state: int, spelling: int) -> Ints:
        """The states that its letters lead to."""
        start, end = self._starts.at[spelling], self._starts.at[spelling + 1]
        self._transducer.spell(state, self._letters, start, end, self._ends)
        return self._ends

    def walk(self, state: int, first: int, end: int, classes: int) -> None:
        """Reads a word from a state: each of its spellings, and then a class that it is in."""
        self.reached.size = self.reached_qualities.size = 0
        for spelling in range(first, end):
            is_caseless = self._caseless.at[spelling]
            ends = self.ends(
                self._transducer.follow(state, CASELESS) if is_caseless else state, spelling
            )
            own = self.classes.at[spelling] if classes < 0 else classes
            for index in range(ends.size):
                self._read_class(ends.at[index], own, self._qualities.at[spelling])

    def _read_class(self, state: int, classes: int, quality: int) -> None:
        transducer = self._transducer
        for arc in range(transducer.end(state) - 1, transducer.first(state) - 1, -1):
            label = transducer.label(arc)
            if label < CLASS:
                break
            kept = quality & self.sets.at[classes + label - CLASS] if label < GAP else 0
            if kept & ANY_SPELLING:
                self._reach(transducer.target(arc), kept)

    def _reach(self, state: int, quality: int) -> None:
        for index in range(self.reached.size):
            if self.reached.at[index] == state:
                self.reached_qualities.at[index] |= quality
                return
        self.reached.append(state)
        self.reached_qualities.append(quality)

    def kind(self, first: int, end: int) -> int:
        """The same for words that differ in their letters alone, which a bare wildcard ignores."""
        key = self._kind
        key.size = 0
        for spelling in range(first, end):
            key.add_digits(self.classes.at[spelling])
            key.add_byte(0x80 + 2 * self._qualities.at[spelling] + self._caseless.at[spelling])
        return self._kinds.number(key, 0, key.size)

    def initials(self, first: int, end: int) -> int:
        """A state can read a word's letters only if this shares a bit with `initials_at` of it."""
        bits: int = 0
        for spelling in range(first, end):
            start = self._starts.at[spelling]
            length = self._starts.at[spelling + 1] - start
            one = self._letters.at[start] if length else WILDCARD
            two = self._letters.at[start + 1] if length > 1 else 0
            bits |= _initials_bit(one, two)
        return bits

    def initials_at(self, state: int) -> int:
        """A bit for each two letters that can start a word there. Most words fail on this alone."""
        bits: int = 0
        transducer = self._transducer
        origin: int
        for origin in (state, transducer.follow(state, CASELESS)):
            for arc in range(transducer.first(origin), transducer.end(origin)):
                one, after = transducer.label(arc), transducer.target(arc)
                if one == WILDCARD:
                    bits |= _WILDCARD_BIT if transducer.first_label(after) >= CLASS else -1
                elif one < BRIDGE:
                    for second in range(transducer.first(after), transducer.end(after)):
                        two = transducer.label(second)
                        bit = _initials_bit(one, two if two < CLASS else 0)
                        bits |= ~_WILDCARD_BIT if two == WILDCARD else bit
        return bits


def _initials_bit(first: int, second: int) -> int:
    one: int = 1
    return one << ((first * 11 + second) % 63)
