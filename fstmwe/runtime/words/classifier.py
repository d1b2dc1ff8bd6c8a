# cython: language_level=3
"""Finds the token classes of a reading by walking the transducer's classifier regions."""

from typing import Any

from fstmwe.arrays import Ints
from fstmwe.artifact import labels
from fstmwe.artifact.labels import CLASS, GAP, PhraseClass
from fstmwe.runtime.words import quality
from fstmwe.runtime.words.spellings import Spellings
from fstmwe.runtime.words.transducer import Transducer


class Membership:
    """The token classes that a reading is in."""

    def __init__(self, classes: bytes, as_written: bytes) -> None:
        #: For each token class: 0, or the bits of quality that a match keeps.
        self.classes = classes
        #: The same, counting only POS tags as the lexicon writes them.
        self.as_written = as_written
        #: Where the classes lie among the spellings' sets, or -1.
        self.place: int = -1


class PosClasses:
    """What a POS tag decides alone, and the states from which a word decides further classes."""

    def __init__(self, pos: str, states: Ints, alone: Membership, wordlike: Membership) -> None:
        self.pos, self.states, self.alone, self.wordlike = pos, states, alone, wordlike


class Classifier:
    """The walk of those regions, with what it has found. The last class has the unknown words."""

    def __init__(
        self,
        transducer: Transducer,
        start: int,
        class_count: int,
        complements: list[int],
    ) -> None:
        self._complements = complements
        self._transducer, self._start, self._class_count = transducer, start, class_count
        self._by_pos: dict[str, PosClasses] = {}
        self._memberships: dict[tuple[Any, ...], Membership] = {}
        self._by_word = Ints()

    def of_pos(self, pos: str) -> PosClasses:
        """It is empty for an untagged token."""
        if pos not in self._by_pos:
            ends, states = self._spell(labels.CLASSIFIER, pos.lower()), Ints()
            for index in range(ends.size):
                if (state := self._transducer.follow(ends.at[index], labels.THEN_WORD)) >= 0:
                    states.append(state)
            alone, wordlike = self._membership(pos, (), False), self._membership(pos, (), not pos)
            self._by_pos[pos] = PosClasses(pos, states, alone, wordlike)
        return self._by_pos[pos]

    def of_word(
        self, by_pos: PosClasses, spellings: Spellings, first: int, is_wordlike: bool
    ) -> Membership:
        """Of the spellings from `first` on."""
        by_word, self._by_word.size = self._by_word, 0
        for index in range(by_pos.states.size):
            for spelling in range(first, spellings.all.size):
                self._add_classes(spellings.ends(by_pos.states.at[index], spelling), by_word)
        if not by_word.size:
            return by_pos.wordlike if is_wordlike else by_pos.alone
        classes = by_word.values(0, by_word.size)
        return self._membership(by_pos.pos, classes, is_wordlike and not by_pos.pos)

    def _membership(self, pos: str, by_word: tuple[int, ...], is_unknown: bool) -> Membership:
        key = (pos, by_word, is_unknown)
        if key not in self._memberships:
            members = by_word + self._classes_of(labels.CLASSIFIER, pos.lower())
            classes, as_written = bytearray(self._class_count), bytearray(self._class_count)
            for number in self._classes_of(labels.CLASSIFIER_AS_WRITTEN, pos):
                as_written[number] = quality.PERFECT
            for number in members:
                classes[number] = as_written[number] or quality.ANY_SPELLING
            for number in self._complements:
                classes[number] = 0 if classes[number] else quality.ANY_SPELLING
            if is_unknown and frozenset(members).isdisjoint(PhraseClass):
                classes[self._class_count - 1] = quality.ANY_SPELLING
            self._memberships[key] = Membership(bytes(classes), bytes(as_written))
        return self._memberships[key]

    def _classes_of(self, region: int, pos: str) -> tuple[int, ...]:
        classes = Ints()
        self._add_classes(self._spell(region, pos), classes)
        return classes.values(0, classes.size)

    def _spell(self, region: int, text: str) -> Ints:
        letters, ends = Ints(), Ints()
        letters.spell(text)
        self._transducer.spell(self._transducer.follow(self._start, region), letters, ends)
        return ends

    def _add_classes(self, states: Ints, classes: Ints) -> None:
        transducer = self._transducer
        for index in range(states.size):
            for arc in range(transducer.first(states.at[index]), transducer.end(states.at[index])):
                if CLASS <= transducer.label(arc) < GAP:
                    classes.append(transducer.label(arc) - CLASS)
