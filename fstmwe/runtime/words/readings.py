# cython: language_level=3
"""Gives a lexeme the morphology's readings, and a use those that agree with its lemma and POS."""

from fstmwe.arrays import Ints, KeyTable, NumberTable, Records
from fstmwe.blocks.lexeme import Lexeme, StoredReading, Use
from fstmwe.blocks.strings import EMPTY, Strings
from fstmwe.blocks.tags import universal
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.runtime.words.analyzer import Analyzer
from fstmwe.runtime.words.search import Path

# Taggers and lexicons draw these lines in different places.
_NEAR = {
    "VERB": ("AUX",),
    "AUX": ("VERB",),
    "PROPN": ("NOUN",),
    "PRON": ("DET",),
    "DET": ("PRON",),
}


class Readings:
    """The morphology's part in filling a vocabulary's records. There may be no morphology."""

    def __init__(self, vocabulary: Vocabulary, analyzer: Analyzer | None) -> None:
        self.vocabulary, self.analyzer = vocabulary, analyzer
        self._strings: Strings = vocabulary.strings
        self._all: Records = vocabulary.readings
        self._ends_lemma = Ints()
        for byte in range(256):
            self._ends_lemma.append(analyzer is not None and byte in analyzer.tags.openers)
        # For each ending of an analysis: a reading that is a lemma and then that ending, or -1.
        self._endings, self._models = KeyTable(), Ints()
        self._agreements = NumberTable()
        self._pronoun: int = self._strings.number("PRON")
        self._determiner: int = self._strings.number("DET")
        #: The readings under which the last use to be settled is matched.
        self.matched = Ints()

    def fill(self, number: int) -> None:
        """A lexeme, with the guesser's readings if there are no others."""
        lexeme: Lexeme = self.vocabulary.lexemes.at(number)
        analyzer = self.analyzer
        if analyzer is None or lexeme.is_analysed:
            return
        lexeme.is_known, search = self.knows(lexeme.form), analyzer.search
        lexeme.goes_on = search.crossings.size > 0 or search.may_join
        if not lexeme.has_own_readings:
            if search.met_fallback and not lexeme.is_known:
                analyzer.read(analyzer.start, self._strings.read(lexeme.form), True)
            order, lexeme.first_reading = search.best_first(), self._all.size
            for index in range(order.size):
                self._add(analyzer, search.results.at(order.at[index]))
            lexeme.end_reading = self._all.size
        lexeme.is_analysed = True

    def knows(self, form: int) -> bool:
        if self.analyzer is None:
            return False
        self.analyzer.read(self.analyzer.start, self._strings.read(form), False)
        return self.analyzer.search.results.size > 0

    def _add(self, analyzer: Analyzer, path: Path) -> None:
        """Most analyses are a lemma and then tags alone, and those tags are read once."""
        output, cut = analyzer.search.output, path.start
        while cut < path.end and not self._ends_lemma.at[output.at[cut]]:
            cut += 1
        ending = self._endings.number(output, cut, path.end)
        self._models.resize(self._endings.count, -1)
        lemma = self._strings.number_at(output, path.start, cut)
        reading: StoredReading
        if lemma > EMPTY and self._models.at[ending] >= 0:
            reading = self._all.add_copy(self._all.at(self._models.at[ending]))
            reading.lemma = reading.stem = lemma
            return
        text = output.text(path.start, path.end)
        reading = self.vocabulary.add_reading(analyzer.tags.reading(text))
        if reading.lemma == lemma:
            reading.stem, reading.ending = lemma, self._strings.number_at(output, cut, path.end)
            self._models.at[ending] = self._all.size - 1

    def settle(self, use: Use) -> None:
        """Gives it its readings, and the lemma and POS that all share, where it has none."""
        lexeme, matched = use.lexeme, self.matched
        self.fill(use.lexeme_number)
        use.first_reading, use.end_reading = lexeme.first_reading, lexeme.end_reading
        matched.size, count = 0, lexeme.end_reading - lexeme.first_reading
        reading: StoredReading
        for number in range(lexeme.first_reading, lexeme.end_reading):
            reading = self._all.at(number)
            if lexeme.has_own_readings or not use.pos or self._agree(use.pos, reading.pos):
                matched.append(number)
        if lexeme.has_own_readings or not count:
            return
        if not matched.size and not use.lemma:
            for number in range(lexeme.first_reading, lexeme.end_reading):
                reading = self._all.add_copy(self._all.at(number))
                reading.pos = use.pos
                matched.append(self._all.size - 1)
            use.first_reading, use.end_reading = matched.at[0], self._all.size
        if matched.size > 1 and use.lemma > EMPTY:
            self._keep_lemma(self._strings.lower(use.lemma))
        self._share(use)
        # A word is matched as the tagger reads it, but loses none of its readings to a guess.
        if matched.size < count and not use.is_predicted:
            use.first_reading = self._all.size
            for index in range(matched.size):
                self._all.add_copy(self._all.at(matched.at[index]))
            use.end_reading = self._all.size

    def _agree(self, given: int, own: int) -> bool:
        verdict: int = self._agreements.get(given << 31 | own)
        if verdict < 0:
            pos = self._strings.text(given)
            wanted, found = universal(pos) or pos, universal(self._strings.value(own))
            verdict = given == own or found in (wanted, *_NEAR.get(wanted, ()))
            self._agreements.put(given << 31 | own, verdict)
        return verdict > 0

    def _keep_lemma(self, lemma: int) -> None:
        """ "found/find" is not the verb "found", but "her/she" may still be "one's"."""
        matched, count = self.matched, self.matched.size
        reading: StoredReading
        for index in range(count):
            reading = self._all.at(matched.at[index])
            if self._strings.lower(reading.lemma) == lemma:
                matched.size = 0
        for index in range(0 if matched.size else count):
            reading = self._all.at(matched.at[index])
            pos = self.vocabulary.universal(reading.pos)
            is_pronoun = pos == self._pronoun or pos == self._determiner
            if is_pronoun or self._strings.lower(reading.lemma) == lemma:
                matched.append(matched.at[index])

    def _share(self, use: Use) -> None:
        lemma: int = 0
        pos: int = 0
        for index in range(self.matched.size):
            reading: StoredReading = self._all.at(self.matched.at[index])
            lemma = reading.lemma if not index or lemma == reading.lemma else 0
            pos = reading.pos if not index or pos == reading.pos else 0
        use.lemma = use.lemma if use.lemma > EMPTY else lemma
        use.pos = use.pos if use.pos > EMPTY else pos
