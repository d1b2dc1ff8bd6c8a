# cython: language_level=3
"""A lemma is its form after an edit: the word's own from training, or else that of its ending.

The keys are made from the `text_key`s of words and of POS tags.
"""

from typing import Any

from fstmwe.arrays import Buffer, Ints
from fstmwe.artifact.language import Edit, Language
from fstmwe.blocks.lexeme import Lexeme, StoredReading
from fstmwe.blocks.strings import EMPTY, UPPER, Look, Strings
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.linear import ClassWeights, feature_key, letters_key, text_key
from fstmwe.text.spelling import plain

ANY_POS = ""

_WORD: int = 600
_ENDING: int = 601
_LEMMA: int = 602
_SUFFIX: int = 603
_LONGEST_ENDING: int = 6
_LONGEST_STEM: int = 30


def word_key(form: int, pos: int) -> int:
    return feature_key(_WORD, form, pos, 0)


def lemma_key(lemma: int, pos: int) -> int:
    """It is there if training had the lemma."""
    return feature_key(_LEMMA, lemma, pos, 0)


def suffix_key(suffix: int) -> int:
    """It is there if training had a form that is its lemma and this."""
    return feature_key(_SUFFIX, suffix, 0, 0)


def set_ending_keys(keys: Ints, strings: Strings, form: int, pos: int) -> None:
    """Of the string with this number, the longest ending first."""
    look: Look = strings.look(form)
    case: int = (look.first & UPPER != 0) + look.is_upper
    letters, keys.size = strings.read(strings.lower(form)), 0
    for start in range(max(letters.size - _LONGEST_ENDING, 1), letters.size + 1):
        keys.append(feature_key(_ENDING, letters_key(letters, start, letters.size), pos, case))


class Lemmatiser:
    """Finds the lemma of a lexeme under a POS. Texts are the numbers of strings."""

    def __init__(
        self, vocabulary: Vocabulary, language: Language, weights: ClassWeights, is_alone: bool
    ) -> None:
        """With no morphology beside it, a lemma that training had is the safest."""
        self._vocabulary, self._weights, self._is_alone = vocabulary, weights, is_alone
        self._strings: Strings = vocabulary.strings
        self._edits: list[Edit] = language.edits
        # Each edit in UTF-8, once it has been needed.
        self._encoded: list[Any] = [None] * len(language.edits)
        self._proper_noun: int = self._strings.number("PROPN")
        self._form, self._lemma = Buffer(), Buffer()
        self._keys, self._known, self._guesses = Ints(), Ints(), Ints()

    def lemma(self, lexeme: Lexeme, pos: int) -> int:
        """Absent if training had no lemmas."""
        if not self._edits:
            return 0
        strings = self._strings
        form, pos_key = strings.respelled(lexeme.form, plain), strings.key(pos)
        small = form if pos == self._proper_noun else strings.lower(form)
        lemma = self._edited(form, word_key(strings.key(form), pos_key))
        if not lemma and small != form:
            lemma = self._edited(small, word_key(strings.key(small), pos_key))
        lemma = lemma or self._only_lemma(lexeme, pos)
        if lemma:
            return lemma
        set_ending_keys(self._keys, strings, form, pos_key)
        self._guesses.size = 0
        for index in range(self._keys.size):
            if guess := self._edited(form, self._keys.at[index]):
                if not self._is_alone and (not self._known.size or self._known.has(guess)):
                    return guess
                self._guesses.append(guess)
        if self._known.size:
            return self._known.at[0]
        if self._is_alone:
            any_pos = text_key(ANY_POS)
            lemma = self._seen_lemma(small, pos_key)
            lemma = lemma or self._edited(form, word_key(strings.key(form), any_pos))
            lemma = lemma or self._seen_lemma(small, any_pos)
        return lemma or (self._guesses.at[0] if self._guesses.size else form)

    def _only_lemma(self, lexeme: Lexeme, pos: int) -> int:
        """Of those that the morphology knows for the POS, which are left in `_known`."""
        known, self._known.size = self._known, 0
        for at in range(lexeme.first_reading, lexeme.end_reading if lexeme.is_known else 0):
            reading: StoredReading = self._vocabulary.readings.at(at)
            is_of_pos = self._vocabulary.universal(reading.pos) == pos
            if is_of_pos and reading.lemma > EMPTY and not known.has(reading.lemma):
                known.append(reading.lemma)
        return known.at[0] if known.size == 1 else 0

    def _seen_lemma(self, form: int, pos: int) -> int:
        """A guess, or else a stem of the form, that training had as a lemma."""
        strings, weights = self._strings, self._weights
        for index in range(self._guesses.size):
            if weights.number(lemma_key(strings.key(self._guesses.at[index]), pos)) >= 0:
                return self._guesses.at[index]
        letters = strings.read(form)
        for end in range(min(letters.size - 1, _LONGEST_STEM), 2, -1):
            has_suffix = weights.number(suffix_key(letters_key(letters, end, letters.size))) >= 0
            if has_suffix and weights.number(lemma_key(letters_key(letters, 0, end), pos)) >= 0:
                return strings.number(strings.text(form)[:end])
        return 0

    def _edited(self, form: int, key: int) -> int:
        """By the edit under the key. Absent if there is none, or it does not fit."""
        number = self._weights.number(key)
        if not 0 <= number < len(self._edits):
            return 0
        if self._encoded[number] is None:
            texts = [each.encode("utf-8", "surrogatepass") for each in self._edits[number][1:]]
            self._encoded[number] = (self._edits[number][0], *texts)
        lowers, old_start, new_start, old_end, new_end = self._encoded[number]
        text, lemma = self._form, self._lemma
        text.size = lemma.size = 0
        self._strings.add_to(text, self._strings.lower(form) if lowers else form)
        start: int = len(old_start)
        end: int = text.size - len(old_end)
        if start > end or not (
            text.has_at(0, start, old_start) and text.has_at(end, text.size, old_end)
        ):
            return 0
        lemma.add_bytes(new_start)
        lemma.add(text, start, end)
        lemma.add_bytes(new_end)
        return self._strings.number_at(lemma, 0, lemma.size) if lemma.size else 0
