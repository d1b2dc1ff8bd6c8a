# cython: language_level=3
"""The spellings under which words are matched, each with the token classes of its reading."""

from fstmwe.arrays import Buffer, Ints, KeyTable, NumberTable, Record, Records, Small
from fstmwe.artifact.labels import CASELESS, CLASS, GAP
from fstmwe.blocks.lexeme import Use
from fstmwe.blocks.strings import Strings
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.runtime.words.initials import initials_of
from fstmwe.runtime.words.quality import ANY_SPELLING
from fstmwe.runtime.words.transducer import Transducer

#: In place of a set of classes: each spelling's own.
OWN_CLASSES: int = -1


class Spelling(Record):
    """A text, the quality of a match by it, and the place of its set of classes."""

    text: Small
    quality: Small
    is_caseless: bool
    classes: Small


class Spellings:
    """Those of a vocabulary's words, and their walk through the transducer."""

    def __init__(self, transducer: Transducer, vocabulary: Vocabulary) -> None:
        self._transducer, self._vocabulary = transducer, vocabulary
        self._strings: Strings = vocabulary.strings
        self.all, self._ends = Records(Spelling), Ints()
        #: A set has a byte for each token class: 0, or the bits of quality that a match keeps.
        self.sets = Buffer()
        self._places: dict[bytes, int] = {}
        self._unions, self._outlines, self._outline = NumberTable(), KeyTable(), Buffer()
        self._first_blanks = Ints()  # of each outline
        #: What `walk` has reached: states, and the quality of each.
        self.reached, self.reached_qualities = Ints(), Ints()

    def place(self, members: bytes) -> int:
        """Where a set lies in `sets`."""
        place = self._places.get(members)
        if place is None:
            place = self._places[members] = self.sets.size
            self.sets.add_bytes(members)
            self._vocabulary.add_bytes(3 * len(members))
        return place

    def union(self, one: int, other: int, size: int) -> int:
        """Of two sets, by their places. The first may be -1, for none."""
        place = other if one < 0 or one == other else self._unions.get(one << 31 | other)
        if place < 0:
            bits = int.from_bytes(self.sets.piece(one, one + size))
            bits |= int.from_bytes(self.sets.piece(other, other + size))
            place = self.place(bits.to_bytes(size))
            self._unions.put(one << 31 | other, place)
        return place

    def add(self, text: int, quality: int, is_caseless: bool, classes: int) -> None:
        spelling: Spelling = self.all.add()
        spelling.text, spelling.quality = text, quality
        spelling.is_caseless, spelling.classes = is_caseless, classes

    def give(self, use: Use, first: int) -> None:
        """Makes those from `first` on its own."""
        outline, self._outline.size = self._outline, 0
        for number in range(first, self.all.size):
            spelling: Spelling = self.all.at(number)
            outline.add_to_key(64 * spelling.classes + 2 * spelling.quality + spelling.is_caseless)
            use.initials |= initials_of(self._strings.read(spelling.text))
        use.first_spelling, use.end_spelling = first, self.all.size
        known = self._outlines.number(outline, 0, outline.size)
        if known == self._first_blanks.size:
            self._first_blanks.append(self.all.size)
            for number in range(first, use.end_spelling):
                spelling = self.all.add_copy(self.all.at(number))
                spelling.text = self._strings.number("\0")  # no arc reads it
        use.outline = self._first_blanks.at[known]
        self._vocabulary.add_bytes((self.all.size - first) * self.all.width)

    def ends(self, state: int, number: int) -> Ints:
        """The states that a spelling's letters lead to."""
        spelling: Spelling = self.all.at(number)
        self._transducer.spell(state, self._strings.read(spelling.text), self._ends)
        return self._ends

    def walk(self, state: int, first: int, end: int, classes: int) -> None:
        """Reads a word from a state: each of its spellings, and then a class that it is in."""
        self.reached.size = self.reached_qualities.size = 0
        last_origin = last_text = -1
        for number in range(first, end if state >= 0 else first):
            spelling: Spelling = self.all.at(number)
            origin = self._transducer.follow(state, CASELESS) if spelling.is_caseless else state
            if origin < 0:
                continue
            if origin != last_origin or spelling.text != last_text:
                last_origin, last_text = origin, spelling.text
                self.ends(origin, number)
            own = spelling.classes if classes < 0 else classes
            for index in range(self._ends.size):
                self._read_class(self._ends.at[index], own, spelling.quality)

    def states_after(self, state: int, number: int, classes: int) -> tuple[int, ...]:
        """As `walk`, for the use with a number."""
        use: Use = self._vocabulary.uses.at(number)
        self.walk(state, use.first_spelling, use.end_spelling, classes)
        return self.reached.values(0, self.reached.size)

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
