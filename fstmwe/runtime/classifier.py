# cython: language_level=3
"""Finds the token classes of a reading by walking the transducer's classifier regions."""

from __future__ import annotations

from functools import lru_cache

import cython

from fstmwe.artifact import labels
from fstmwe.artifact.labels import PhraseClass
from fstmwe.runtime import chunker, fit
from fstmwe.runtime.walk import NO_STATE, Transducer

_CACHE_SIZE = 4096


@cython.final
@cython.cclass
class Membership:
    def __init__(self, classes: bytes, as_written: bytes, chunker_moves: bytes) -> None:
        #: For each token class: 0, or the bits of `fit` that a match keeps.
        self.classes = classes
        #: The same, counting only POS tags as the lexicon writes them.
        self.as_written = as_written
        self.chunker_moves = chunker_moves


@cython.final
@cython.cclass
class Classifier:
    def __init__(self, transducer: Transducer, start: int, class_count: int) -> None:
        self._transducer = transducer
        self._start = start
        self._class_count = class_count
        self._by_pos: dict[str, tuple[list[int], Membership]] = {}
        self._membership = lru_cache(_CACHE_SIZE)(self._find_membership)

    @cython.ccall
    def membership(self, pos: str, spellings: list[str]) -> Membership:
        """`pos` is empty for an untagged token. The first spelling is its form."""
        word_states, by_pos_alone = self._by_pos.get(pos) or self._read_pos(pos)
        index: cython.Py_ssize_t
        by_word: list[int] = []
        for state in word_states:
            for index, spelling in enumerate(spellings):
                if index and spelling is spellings[index - 1]:
                    continue
                for end in self._transducer.spell(state, spelling):
                    by_word += self._transducer.classes_at(end)
        if pos and not by_word:
            return by_pos_alone
        return self._membership(pos, tuple(by_word), not pos and spellings[0][:1].isalnum())

    def _read_pos(self, pos: str) -> tuple[list[int], Membership]:
        """The states from which words decide further classes, and the classes of any word."""
        ends = self._spell(labels.CLASSIFIER, pos.lower())
        states = [self._transducer.follow(end, labels.THEN_WORD) for end in ends]
        read = [state for state in states if state != NO_STATE], self._membership(pos, (), False)
        if len(self._by_pos) >= _CACHE_SIZE:
            self._by_pos.clear()
        self._by_pos[pos] = read
        return read

    def _find_membership(self, pos: str, by_word: tuple[int, ...], untagged: bool) -> Membership:
        members = self._classes(self._spell(labels.CLASSIFIER, pos.lower())).union(by_word)
        exact = self._classes(self._spell(labels.CLASSIFIER_AS_WRITTEN, pos))
        classes, as_written = bytearray(self._class_count), bytearray(self._class_count)
        for number in members:
            classes[number] = fit.PERFECT if number in exact else fit.ANY_SPELLING
        for number in exact:
            as_written[number] = fit.PERFECT
        phrase_classes = members.intersection(PhraseClass)
        if untagged and not phrase_classes:
            phrase_classes = frozenset([chunker.UNKNOWN_WORD])
        return Membership(bytes(classes), bytes(as_written), chunker.moves(phrase_classes))

    def _spell(self, region: int, text: str) -> list[int]:
        root = self._transducer.follow(self._start, region)
        return self._transducer.spell(root, text)

    def _classes(self, states: list[int]) -> frozenset[int]:
        classes_at = self._transducer.classes_at
        return frozenset([number for state in states for number in classes_at(state)])
