# cython: language_level=3
"""Finds the token classes of a reading by walking the transducer's classifier regions."""

from typing import Any

from fstmwe.arrays import Ints
from fstmwe.artifact import labels
from fstmwe.artifact.labels import CLASS, GAP, PhraseClass
from fstmwe.runtime.words import chunker, quality
from fstmwe.runtime.words.spellings import Spellings
from fstmwe.runtime.words.transducer import Transducer


class Membership:
    def __init__(self, classes: bytes, as_written: bytes, chunker_moves: bytes) -> None:
        #: For each token class: 0, or the bits of quality that a match keeps.
        self.classes = classes
        #: The same, counting only POS tags as the lexicon writes them.
        self.as_written = as_written
        self.chunker_moves = chunker_moves


class Classifier:
    def __init__(
        self, transducer: Transducer, start: int, class_count: int, noun_phrase: tuple[Any, ...]
    ) -> None:
        self._noun_phrase = noun_phrase
        self._transducer, self._start, self._class_count = transducer, start, class_count
        # For a POS: the states from which words decide further classes, and any word's classes.
        self._by_pos: dict[str, tuple[list[int], Membership]] = {}
        self._memberships: dict[tuple[Any, ...], Membership] = {}

    def of_pos(self, pos: str) -> Membership:
        return self._read_pos(pos)[1]

    def of_word(self, pos: str, spellings: Spellings, first: int, is_wordlike: bool) -> Membership:
        """Of the spellings from `first` on. `pos` is empty for an untagged token."""
        word_states, by_pos_alone = self._read_pos(pos)
        by_word: list[int] = []
        for state in word_states:
            for spelling in range(first, spellings.count):
                self._add_classes(spellings.ends(state, spelling), by_word)
        if pos and not by_word:
            return by_pos_alone
        return self._membership(pos, tuple(by_word), is_wordlike and not pos)

    def _read_pos(self, pos: str) -> tuple[list[int], Membership]:
        if pos not in self._by_pos:
            ends = self._spell(labels.CLASSIFIER, pos.lower())
            states = [
                self._transducer.follow(ends.at[at], labels.THEN_WORD) for at in range(ends.size)
            ]
            self._by_pos[pos] = (
                [each for each in states if each >= 0],
                self._membership(pos, (), False),
            )
        return self._by_pos[pos]

    def _membership(self, pos: str, by_word: tuple[int, ...], is_unknown: bool) -> Membership:
        key = (pos, by_word, is_unknown)
        if key not in self._memberships:
            members, exact = list(by_word), list[int]()
            self._add_classes(self._spell(labels.CLASSIFIER, pos.lower()), members)
            self._add_classes(self._spell(labels.CLASSIFIER_AS_WRITTEN, pos), exact)
            classes, as_written = bytearray(self._class_count), bytearray(self._class_count)
            for number in exact:
                as_written[number] = quality.PERFECT
            for number in members:
                classes[number] = as_written[number] or quality.ANY_SPELLING
            phrase_classes = frozenset(members).intersection(PhraseClass)
            if is_unknown and not phrase_classes:
                phrase_classes = frozenset([chunker.UNKNOWN_WORD])
            moves = chunker.moves(self._noun_phrase, phrase_classes)
            self._memberships[key] = Membership(bytes(classes), bytes(as_written), moves)
        return self._memberships[key]

    def _spell(self, region: int, text: str) -> Ints:
        spellings = Spellings(self._transducer)
        spellings.add(text, 0, False, 0)
        return spellings.ends(self._transducer.follow(self._start, region), 0)

    def _add_classes(self, states: Ints, classes: list[int]) -> None:
        transducer = self._transducer
        for index in range(states.size):
            for arc in range(transducer.first(states.at[index]), transducer.end(states.at[index])):
                if CLASS <= transducer.label(arc) < GAP:
                    classes.append(transducer.label(arc) - CLASS)
