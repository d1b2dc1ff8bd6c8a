# cython: language_level=3
"""Gives a use the spellings under which it is matched, and the classes that gaps go by."""

from typing import Any

from fstmwe.arrays import Buffer, Ints, KeyTable, NumberTable, Record, Records
from fstmwe.blocks.lexeme import StoredReading, Use
from fstmwe.blocks.strings import ALNUM, BEYOND_ASCII, CAPITAL_I, EMPTY, Look, Strings
from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Reading
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.runtime.words.classifier import Classifier, Membership, PosClasses
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar
from fstmwe.runtime.words.initials import UNUSUAL_BIT
from fstmwe.runtime.words.quality import (
    FORM,
    LEMMA,
    LOWER_FORM,
    LOWER_LEMMA,
    PERFECT,
    POS_AS_WRITTEN,
)
from fstmwe.runtime.words.readings import Readings
from fstmwe.runtime.words.spellings import Spelling, Spellings
from fstmwe.text.spelling import caseless, is_in_word, lowerings, normalized, plain, with_dotless_i

# Those of a reading's texts, in the order in which they are listed.
_QUALITIES: bytes = bytes([FORM, LOWER_FORM, LEMMA, LOWER_LEMMA])
# A repeated alternative only costs time, so it is sought among this many.
_RECENT: int = 16
_NOMINAL = {"DET", "PRON", "NOUN", "PROPN", "ADJ", "NUM"}


class Alternative(Record):
    """A lemma, a POS and tags under which a word is matched."""

    lemma: int
    pos: int
    tags: int


class Speller:
    """Each word of a match may agree by its form or its lemma, whatever the others do."""

    def __init__(
        self, grammar: CompiledGrammar, vocabulary: Vocabulary, readings: Readings
    ) -> None:
        self._vocabulary, self._readings = vocabulary, readings
        self._strings: Strings = vocabulary.strings
        self.spellings = Spellings(grammar.transducer, vocabulary)
        self.classifier: Classifier = grammar.classifier()
        self._restrictions: Any = grammar.restrictions
        self._has_caseless_words: bool = grammar.has_caseless_words
        self._doubts_tagger: bool = grammar.has_dictionary_entries
        self._auxiliary: int = vocabulary.strings.number("AUX")
        self._has_tag_strings: bool = grammar.has_tag_strings
        self._generate: Any = grammar.tagged_forms()
        self._respells: bool = grammar.is_tolerant
        self._class_count: int = len(grammar.every_class)
        self.every_class: int = self.spellings.place(grammar.every_class)
        self._group_gap: int = -1
        if grammar.splits_groups:
            self._group_gap = self.spellings.place(
                bytes(grammar.group_gap_class) + bytes([PERFECT, 0])
            )
        self._alternatives, self._texts = Records(Alternative), Ints()
        self._pos_numbers, self._tag_strings = NumberTable(), NumberTable()
        self._by_pos: list[PosClasses] = []
        # The place of a reading's classes with the schemas' components, by all that decides them.
        self._key, self._restricted, self._restricted_places = Buffer(), KeyTable(), Ints()

    def spell(self, number: int) -> None:
        use: Use = self._vocabulary.uses.at(number)
        spellings, first = self.spellings, self.spellings.all.size
        self._readings.settle(use)
        self._list_alternatives(use)
        form = self._strings.respelled(use.lexeme.form, normalized)
        look: Look = self._strings.look(form)
        is_wordlike: bool = look.first & ALNUM != 0
        is_odd: bool = look.some & (BEYOND_ASCII | CAPITAL_I) != 0
        if not (look.every & ALNUM and self._strings.is_ascii(use.lexeme.form)):
            use.initials = UNUSUAL_BIT
        use.gap_classes = -1
        for index in range(self._alternatives.size):
            self._add(use, self._alternatives.at(index), form, is_wordlike, is_odd)
        if self._doubts_tagger and use.lexeme.is_known:
            self._add_other_lemmas(use, spellings.all.at(first))
        if self._group_gap >= 0 and _fits_group_gap(self._vocabulary.analysis(number)):
            use.gap_classes = spellings.union(use.gap_classes, self._group_gap, self._class_count)
        spellings.give(use, first)

    def _list_alternatives(self, use: Use) -> None:
        """A POS counts as it is written, and under its UD name."""
        matched, stored = self._readings.matched, self._vocabulary.readings
        self._alternatives.size = 0
        has_lemma: bool = not use.lemma
        reading: StoredReading
        if not matched.size:
            self._offer(use.lemma, use.pos, 0)
            self._offer(use.lemma, self._vocabulary.universal(use.pos) or use.pos, 0)
        for index in range(matched.size):
            reading = stored.at(matched.at[index])
            name = self._vocabulary.universal(reading.pos)
            self._offer(reading.lemma, reading.pos, reading.tags)
            self._offer(reading.lemma, name or reading.pos, reading.tags)
            if reading.tags and use.pos > EMPTY:
                self._offer(reading.lemma, use.pos, reading.tags)
            if self._has_tag_strings and reading.tags:
                self._offer(reading.lemma, self._tag_string(reading.tags), reading.tags)
            has_lemma |= reading.lemma == use.lemma
        for index in range(0 if has_lemma else matched.size):
            reading = stored.at(matched.at[index])
            self._offer(use.lemma, use.pos if use.pos > EMPTY else reading.pos, 0)
        if self._generate is not None and matched.size == 1 and use.lexeme.has_own_readings:
            self._offer_forms(use, stored.at(matched.at[0]))
        if use.is_guessed:  # so that a guess loses no entry that spells the word
            self._offer(use.lemma, 0, 0)

    def _offer_forms(self, use: Use, reading: StoredReading) -> None:
        """A tagger's unit has lost the form that an entry may spell, as in "spill the beans"."""
        if use.lexeme.form == reading.lemma:
            for form in self._generate(self._strings.text(reading.ending)):
                self._offer(self._strings.number(form.decode()), reading.pos, 0)

    def _tag_string(self, tags: int) -> int:
        if self._tag_strings.get(tags) < 0:
            text = "<" + "><".join(self._vocabulary.tag_lists.values[tags]) + ">"
            self._tag_strings.put(tags, self._strings.number(text))
        return self._tag_strings.get(tags)

    def _offer(self, lemma: int, pos: int, tags: int) -> None:
        tags = 0 if self._restrictions is None else tags
        each: Alternative
        for index in range(max(self._alternatives.size - _RECENT, 0), self._alternatives.size):
            each = self._alternatives.at(index)
            if each.lemma == lemma and each.pos == pos and each.tags == tags:
                return
        each = self._alternatives.add()
        each.lemma, each.pos, each.tags = lemma, pos, tags

    def _add(self, use: Use, each: Alternative, form: int, is_wordlike: bool, is_odd: bool) -> None:
        strings, spellings, texts = self._strings, self.spellings, self._texts
        first, texts.size = spellings.all.size, 0
        texts.append(form)
        texts.append(strings.lower(form))
        if each.lemma:
            texts.append(strings.respelled(each.lemma, normalized))
            texts.append(strings.lower(texts.at[2]))
        self._add_distinct(False, 0)
        if is_odd and self._respells:
            self._add_respellings(strings.text(form))
        found = self.classifier.of_word(self._of_pos(each.pos), spellings, first, is_wordlike)
        if found.place < 0:
            found.place = spellings.place(found.classes)
        for number in range(first, spellings.all.size):
            spelling: Spelling = spellings.all.at(number)
            spelling.classes = found.place
        if self._has_caseless_words:
            classes = found.place if self._restrictions is None else self._allowed(use, each, found)
            for index in range(texts.size):
                texts.at[index] = strings.caseless(texts.at[index])
            self._add_distinct(True, classes)
            if is_odd:
                self._add_caseless_respellings(strings.text(form), classes)
        use.gap_classes = spellings.union(use.gap_classes, found.place, self._class_count)

    def _add_other_lemmas(self, use: Use, first: Spelling) -> None:
        """So that a wrong tag loses no entry of a list: "bit" as a noun may still be "bite"."""
        for number in range(use.lexeme.first_reading, use.lexeme.end_reading):
            reading: StoredReading = self._vocabulary.readings.at(number)
            # Which auxiliary "'s" is, the tagger knows best.
            is_open: bool = (use.is_predicted and reading.pos != self._auxiliary) or not reading.pos
            if is_open and reading.lemma != use.lemma and not self._readings.matched.has(number):
                self.spellings.add(
                    self._strings.caseless(reading.lemma), LOWER_LEMMA, True, first.classes
                )

    def _of_pos(self, pos: int) -> PosClasses:
        if self._pos_numbers.get(pos) < 0:
            self._by_pos.append(self.classifier.of_pos(self._strings.text(pos)))
            self._pos_numbers.put(pos, len(self._by_pos) - 1)
        return self._by_pos[self._pos_numbers.get(pos)]

    def _allowed(self, use: Use, each: Alternative, found: Membership) -> int:
        key, self._key.size = self._key, 0
        key.add_to_key(found.place << 32 | each.tags)
        key.add_to_key(each.pos)
        key.add_to_key(use.lexeme.feats)
        key.add_byte(each.lemma > 0)
        number = self._restricted.number(key, 0, key.size)
        if number == self._restricted_places.size:
            strings, tags = self._strings, self._vocabulary.tag_lists.values[each.tags]
            reading = Reading(strings.value(each.lemma), strings.value(each.pos), tags)
            feats = strings.value(use.lexeme.feats)
            classes = self._restrictions.classes(reading, feats, found.classes)
            self._restricted_places.append(self.spellings.place(classes))
        return self._restricted_places.at[number]

    def _add_distinct(self, is_caseless: bool, classes: int) -> None:
        texts = self._texts
        for index in range(texts.size):
            bits = POS_AS_WRITTEN
            for other in range(texts.size):
                if texts.at[other] == texts.at[index]:
                    if other < index:
                        break
                    bits |= _QUALITIES[other]
            else:
                self.spellings.add(texts.at[index], bits, is_caseless, classes)

    def _add_respellings(self, form: str) -> None:
        typed, strings = plain(form), self._strings
        if typed != form:
            self.spellings.add(strings.number(typed), FORM | POS_AS_WRITTEN, False, 0)
        for lower in dict.fromkeys(lowerings(typed)):
            if lower != form.lower():
                self.spellings.add(strings.number(lower), LOWER_FORM | POS_AS_WRITTEN, False, 0)

    def _add_caseless_respellings(self, form: str, classes: int) -> None:
        others = [plain(form)] * (self._respells and plain(form) != form)
        for other in others + [with_dotless_i(form)] * ("I" in form):
            text = self._strings.number(caseless(other))
            self.spellings.add(text, FORM | POS_AS_WRITTEN, True, classes)


def _fits_group_gap(word: Any) -> bool:
    """Whether it can be part of an object or a modifier. An unknown word can."""
    if not any(map(is_in_word, word.form)):
        return word.form in ("-", "'", "’")
    names = {universal(each.pos) for each in word.readings or [word]}
    return None in names or bool(names & _NOMINAL) or ("ADV" in names and "ADP" not in names)
