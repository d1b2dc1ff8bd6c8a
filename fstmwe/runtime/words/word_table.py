# cython: language_level=3
"""What matching needs to know of each word of a vocabulary, worked out when it first occurs."""

from typing import Any

from fstmwe.arrays import Ints
from fstmwe.blocks.tags import UPOS
from fstmwe.blocks.values import Reading, Word
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.runtime.words import pymusas
from fstmwe.runtime.words.classifier import Classifier
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar
from fstmwe.runtime.words.quality import FORM, LEMMA, LOWER_FORM, LOWER_LEMMA, POS_AS_WRITTEN
from fstmwe.runtime.words.readings import alternatives, analysed
from fstmwe.runtime.words.spellings import Spellings
from fstmwe.text.spelling import caseless, lowerings, normalized, plain, with_dotless_i

# Those of a reading's spellings, in the order in which they are listed.
_QUALITIES: bytes = bytes([FORM, LOWER_FORM, LEMMA, LOWER_LEMMA])


class WordTable:
    def __init__(self, grammar: CompiledGrammar, vocabulary: Vocabulary, is_pymusas: bool) -> None:
        self.grammar, self.vocabulary, self.is_pymusas = grammar, vocabulary, is_pymusas
        self.spellings = Spellings(grammar.transducer)
        self.classifier: Classifier = grammar.classifier()
        self.every_class: int = self.spellings.place(grammar.every_class)
        morphology = None if is_pymusas else grammar.morphology
        self.analyzer: Any = None if morphology is None else morphology.analyzer()
        self._restrictions: Any = grammar.restrictions
        self._has_caseless_words: bool = grammar.has_caseless_words
        self._respells: bool = grammar.allows_variants
        #: Each word with the morphology's readings, and how it may go on there: as in `Outcome`.
        self.analyses: list[Word] = []
        self.continuations: dict[int, tuple[tuple[Any, ...], bool]] = {}
        # Its spellings run from the first, which is -1 until they are known, to the end.
        self._firsts, self._ends = Ints(), Ints()
        self.initials, self.kinds = Ints(), Ints()
        #: For gaps, the places of its classes and its chunker moves, over all its readings.
        self.gap_classes, self.chunker_moves = Ints(), Ints()
        self._unions: dict[tuple[bytes, bytes], bytes] = {}

    def prepare(self, words: Ints, first: int, end: int) -> None:
        count = len(self.vocabulary.words)
        if count > self._firsts.size:
            self.analyses += self.vocabulary.words[self._firsts.size :]
            self._ends.resize(count, 0)
            self.initials.resize(count, 0)
            self.kinds.resize(count, 0)
            self.gap_classes.resize(count, 0)
            self.chunker_moves.resize(count, 0)
            self._firsts.resize(count, -1)
        for token in range(first, end):
            if self._firsts.at[words.at[token]] < 0:
                self._add(words.at[token])

    def walk(self, state: int, word: int, classes: int) -> None:
        """Leaves the states that it reaches in `spellings.reached`."""
        self.spellings.walk(state, self._firsts.at[word], self._ends.at[word], classes)

    def _add(self, number: int) -> None:
        word, first = self.vocabulary.words[number], self.spellings.count
        if self.analyzer is not None:
            readings, crossings, may_join = self.analyzer.begin(word.form)
            if crossings or may_join:
                self.continuations[number] = crossings, may_join
            if not word.readings:
                word = self.analyses[number] = analysed(word, list(readings))
                if len(word.readings) < len(readings) and word.given and word.given.pos is None:
                    # It is matched as the tagger reads it, but has lost none of its readings.
                    self.analyses[number] = word._replace(readings=tuple(readings))
            self.vocabulary.load += 1 + len(word.readings) + len(crossings)
        if self.is_pymusas:
            pymusas.add_spellings(word, self.spellings, self.classifier)
            self._set_gaps(number, bytes(len(self.grammar.every_class)), bytes(256))  # it has none
        else:
            self._add_spellings(number, word)
        self.initials.at[number] = self.spellings.initials(first, self.spellings.count)
        self.kinds.at[number] = self.spellings.kind(first, self.spellings.count)
        self._ends.at[number] = self.spellings.count
        self._firsts.at[number] = first

    def _add_spellings(self, number: int, word: Word) -> None:
        """Each word of a match may agree by its form or its lemma, whatever the others do."""
        written, lemma, pos, readings, feats = word[:5]
        form: str = written if written.isascii() else normalized(written)
        classes = moves = b""
        is_plain: bool = not readings and (pos is None or pos in UPOS)
        ways = [(lemma, pos, ())] if is_plain else alternatives(word)
        if word.is_guessed:  # so that a guess loses no entry that spells the word
            ways.append((lemma, None, ()))
        for alternative in ways:
            lemma, pos, tags = alternative
            texts = [form, form.lower()]
            if lemma == written:
                texts *= 2
            elif lemma is not None:
                lemma = lemma if lemma.isascii() else normalized(lemma)
                texts += (lemma, lemma.lower())
            first = self.spellings.count
            self._add_distinct(texts, False, 0)
            if self._respells and not (form.isascii() and "I" not in form):
                self._add_respellings(form)
            membership = self.classifier.of_word(
                pos or "", self.spellings, first, form[:1].isalnum()
            )
            own = self.spellings.place(membership.classes)
            for spelling in range(first, self.spellings.count):
                self.spellings.classes.at[spelling] = own
            if self._has_caseless_words:
                if self._restrictions is not None:
                    reading, base = Reading(lemma, pos, tags), membership.classes
                    own = self.spellings.place(self._restrictions.classes(reading, feats, base))
                self._add_distinct([caseless(text) for text in texts], True, own)
                if self._respells and plain(form) != form:
                    self._add_distinct([caseless(plain(form))], True, own)
                if "I" in form:
                    self._add_distinct([caseless(with_dotless_i(form))], True, own)
            classes = self._union(classes, membership.classes)
            moves = self._union(moves, membership.chunker_moves)
        self._set_gaps(number, classes, moves)

    def _add_respellings(self, form: str) -> None:
        typed = plain(form)
        if typed != form:
            self.spellings.add(typed, FORM | POS_AS_WRITTEN, False, 0)
        for lower in dict.fromkeys(lowerings(typed)):
            if lower != form.lower():
                self.spellings.add(lower, LOWER_FORM | POS_AS_WRITTEN, False, 0)

    def _add_distinct(self, texts: list[str], is_caseless: bool, classes: int) -> None:
        for index in range(len(texts)):
            bits = POS_AS_WRITTEN
            for other in range(len(texts)):
                if texts[other] == texts[index]:
                    if other < index:
                        break
                    bits |= _QUALITIES[other]
            else:
                self.spellings.add(texts[index], bits, is_caseless, classes)

    def _set_gaps(self, number: int, classes: bytes, moves: bytes) -> None:
        size = self.spellings.sets.size
        self.gap_classes.at[number] = self.spellings.place(classes)
        self.chunker_moves.at[number] = self.spellings.place(moves)
        self.vocabulary.add_bytes(3 * (self.spellings.sets.size - size))

    def _union(self, first: bytes, second: bytes) -> bytes:
        if not first or first is second:
            return second
        union: bytes | None = self._unions.get((first, second))
        if union is None:
            union = (int.from_bytes(first) | int.from_bytes(second)).to_bytes(len(second))
            self._unions[first, second] = union
            self.vocabulary.add_bytes(len(union))
        return union
