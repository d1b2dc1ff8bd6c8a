# cython: language_level=3
"""Gives each distinct word a number, under which its lexeme lies.

Tag lists, chunk labels and the descriptions of MWEs have numbers here too. Whoever keeps anything
under these numbers drops it when a block comes with another vocabulary.
"""

from typing import Any

from fstmwe.arrays import Buffer, Ints, KeyTable, NumberTable, Records
from fstmwe.blocks.lexeme import Lexeme, StoredReading, Use
from fstmwe.blocks.strings import Strings
from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Details, Reading, Word, new_tuple

#: The numbers of the chunk labels that every vocabulary has.
NO_CHUNK, OPENS_PHRASE, INSIDE_PHRASE = range(3)
#: In bytes. It holds the words of a million tokens of varied English.
CAPACITY = 90_000_000
#: What a tuple and its strings take, where Python has been given one.
BYTES_IN_A_VALUE: int = 300

# It opens the key of a word that came as a `Word`. No text has it.
_BY_VALUE: int = 0xFE


class Numbering:
    """Values in the order in which they first came."""

    def __init__(self, first: list[Any]) -> None:
        self.values = first
        self._numbers: dict[Any, int] = {value: number for number, value in enumerate(first)}

    def number(self, value: Any) -> int:
        number = self._numbers.get(value)
        if number is None:
            number = self._numbers[value] = len(self.values)
            self.values.append(value)
        return number


class Vocabulary:
    """The records of a text's words, and the `Word`s that Python sees of them."""

    def __init__(self, tested: tuple[str, ...]) -> None:
        #: Words that differ in these columns alone are different words. See `Word.feats`.
        self.tested = tested
        #: It is one more in each that takes its place.
        self.generation: int = 1
        self.strings, self.lexemes = Strings(), Records(Lexeme)
        self.uses, self.readings = Records(Use), Records(StoredReading)
        #: What each lexeme adds to the scores of the tagger's tags.
        self.scores = Ints()
        self.tag_lists, self.chunks = Numbering([()]), Numbering([None, "B-NP", "I-NP"])
        self.descriptions: list[Details] = []
        #: What readers and writers keep under its numbers for later files and parts, by name.
        self.kept: dict[Any, Any] = {}
        self.keys, self._key, self._universals = KeyTable(), Buffer(), NumberTable()
        self._numbers: dict[Word | str, int] = {}
        self._given: dict[int, Word] = {}
        # These are made from the records, with so many readings in all.
        self._words: dict[int, Word] = {}
        self._analyses: dict[int, Word] = {}
        self._made_readings: int = 0
        self._capacity: int = CAPACITY
        self._other_bytes: int = 0
        self._is_abandoned: bool = False

    def add_bytes(self, count: int) -> None:
        """For what a stage keeps under its numbers."""
        self._other_bytes += count

    def forget_words(self) -> None:
        """For a writer that has kept its texts of them. They are made again if they are needed."""
        self._words, self._analyses, self._made_readings = {}, {}, 0

    def bytes_used(self) -> int:
        values = len(self.tag_lists.values) + len(self.chunks.values) + len(self.descriptions)
        values += len(self._numbers) // 3 + len(self._given)
        values += len(self._words) + len(self._analyses) + self._made_readings
        count: int = self.strings.bytes_used() + self.keys.bytes_used() + 8 * self.scores.size
        count += self.lexemes.size * self.lexemes.width + self.uses.size * self.uses.width
        count += self.readings.size * self.readings.width
        return count + BYTES_IN_A_VALUE * values + self._other_bytes

    def abandon(self) -> None:
        """Makes it full, since an interrupt may have left a record half written."""
        self._is_abandoned = True

    def is_full(self) -> bool:
        return self._is_abandoned or self.bytes_used() > self._capacity

    def renewed(self) -> "Vocabulary":
        """One that has only the lexemes of the frequent words, which fill an eighth at most."""
        self.kept = {}  # first, so that the new one can have its room
        self.forget_words()
        new, counts = Vocabulary(self.tested), Ints()
        new.generation = self.generation + 1
        counts.fill(0 if self._is_abandoned else self.lexemes.size, 0)
        for number in range(self.uses.size if counts.size else 0):
            use: Use = self.uses.at(number)
            counts.at[use.lexeme_number] += use.count
        ranked = sorted([(-counts.at[at], at) for at in range(counts.size) if counts.at[at] > 1])
        for _, number in ranked:
            if 8 * new.bytes_used() > self._capacity:
                break
            new._take(self, number)
        return new

    def _take(self, old: "Vocabulary", number: int) -> None:
        start, end = old.keys.starts.at[number], old.keys.starts.at[number + 1]
        if start < end and old.keys.data.at[start] == _BY_VALUE:
            return
        self.keys.number(old.keys.data, start, end)
        lexeme: Lexeme = self.lexemes.add()
        no_use = lexeme.first_use
        self.lexemes.copy(lexeme, old.lexemes.at(number))
        word = old.word(number)
        self._set_texts(lexeme, word, old._readings(lexeme.first_reading, lexeme.end_reading))
        lexeme.first_use = no_use
        for at in range(lexeme.first_score, lexeme.end_score):
            self.scores.append(old.scores.at[at])
        if lexeme.end_score:
            count = lexeme.end_score - lexeme.first_score
            lexeme.first_score, lexeme.end_score = self.scores.size - count, self.scores.size

    def number(self, word: Word | str) -> int:
        number = self._numbers.get(word)
        if number is None:
            self._key.size = 0
            if isinstance(word, str) and "\t" not in word:
                self._key.add_bytes(word.encode("utf-8", "surrogatepass"))
                number = self.number_at(self._key, 0, self._key.size)
            else:
                number = self.add(Word(word) if isinstance(word, str) else word)
            self._numbers[word] = number
        return number

    def add(self, word: Word) -> int:
        """A lexeme that is new, even if the word is not."""
        self._key.size = 0
        self._key.add_byte(_BY_VALUE)
        self._key.add_digits(self.lexemes.size)
        number = self.keys.number(self._key, 0, self._key.size)
        lexeme: Lexeme = self.lexemes.add()
        self._given[number] = word
        self._set_texts(lexeme, word, word.readings)
        lexeme.has_own_readings = len(word.readings) > 0
        lexeme.is_particle, lexeme.is_guessed = word.is_particle, word.is_guessed
        self._other_bytes += len(word.form) + BYTES_IN_A_VALUE * len(word.readings)
        return number

    def _set_texts(self, lexeme: Lexeme, word: Word, readings: tuple[Reading, ...]) -> None:
        strings = self.strings
        lexeme.form, lexeme.lemma = strings.number(word.form), strings.number(word.lemma)
        lexeme.pos, lexeme.feats = strings.number(word.pos), strings.number(word.feats)
        lexeme.written, lexeme.first_reading = strings.number(word.written), self.readings.size
        for reading in readings:
            self.add_reading(reading)
        lexeme.end_reading = self.readings.size

    def add_reading(self, reading: Reading) -> StoredReading:
        stored: StoredReading = self.readings.add()
        strings, stored.tags = self.strings, self.tag_lists.number(reading.tags)
        stored.lemma, stored.pos = strings.number(reading.lemma), strings.number(reading.pos)
        stored.ending = strings.number(reading.analysis)
        return stored

    def number_at(self, data: Buffer, start: int, end: int) -> int:
        """Of a form; or of CoNLL's cells from FORM to UPOS, and then those that are tested."""
        number = self.keys.number(data, start, end)
        if number == self.lexemes.size:
            lexeme: Lexeme = self.lexemes.add()
            tab = data.find(ord("\t"), start, end)
            lexeme.form = self.strings.number_at(data, start, tab)
            if tab < end:
                self._set_cells(lexeme, data, tab + 1, end)
        return number

    def _set_cells(self, lexeme: Lexeme, data: Buffer, start: int, end: int) -> None:
        second = data.find(ord("\t"), start, end) + 1
        third = data.find(ord("\t"), second, end) + 1
        lexeme.lemma = self._cell(data, start, second - 1)
        lexeme.pos = self._cell(data, second, third - 1)
        if third <= end:
            values = [cell_value(cell) for cell in data.text(third, end).split("\t")]
            lexeme.feats = self.strings.number(tested_text(values))

    def _cell(self, data: Buffer, start: int, end: int) -> int:
        is_empty = start == end or (end - start == 1 and data.at[start] == ord("_"))
        return 0 if is_empty else self.strings.number_at(data, start, end)

    def use(self, number: int, tag: int) -> Use:
        """Of a lexeme. A new one has what the input gives, and no more."""
        lexeme: Lexeme = self.lexemes.at(number)
        use: Use = lexeme.first_use
        while use and use.tag != tag:
            use = use.next
        if not use:
            use = self.uses.add()
            use.number, use.tag, use.next = self.uses.size - 1, tag, lexeme.first_use
            use.lexeme, use.lexeme_number, lexeme.first_use = lexeme, number, use
            use.lemma, use.pos = lexeme.lemma, lexeme.pos
            use.is_particle, use.is_guessed = lexeme.is_particle, lexeme.is_guessed
            use.opening = use.usual_tags = use.first_item = -1
        return use

    def universal(self, pos: int) -> int:
        """As `tags.universal`, between numbers of strings."""
        number = self._universals.get(pos)
        if number < 0:
            number = self.strings.number(universal(self.strings.value(pos)))
            self._universals.put(pos, number)
        return number

    def word(self, number: int) -> Word:
        """A lexeme as the input had it."""
        word = self._words.get(number) or self._given.get(number)
        if word is None:
            lexeme: Lexeme = self.lexemes.at(number)
            strings = self.strings
            texts = (
                strings.text(lexeme.form),
                strings.value(lexeme.lemma),
                strings.value(lexeme.pos),
            )
            rest = (), strings.value(lexeme.feats), None, None, False, False
            word = self._words[number] = new_tuple(Word, texts + rest)
        return word

    def analysis(self, number: int) -> Word:
        """A use, with what the tagger and the morphology have made of it."""
        word = self._analyses.get(number)
        if word is None:
            use: Use = self.uses.at(number)
            word = given = self.word(use.lexeme_number)
            if use.tag >= 0 or (use.first_reading < use.end_reading and not given.readings):
                readings = self._readings(use.first_reading, use.end_reading)
                own = self.strings.value(use.lemma), self.strings.value(use.pos), readings
                marks = given if use.tag >= 0 else given.given, use.is_particle, use.is_guessed
                word = new_tuple(Word, (given[0], *own, given[4], given[5], *marks))
                self._made_readings += len(readings)
            self._analyses[number] = word
        return word

    def _readings(self, first: int, end: int) -> tuple[Reading, ...]:
        strings, readings = self.strings, []
        for number in range(first, end):
            stored: StoredReading = self.readings.at(number)
            lemma, pos = strings.value(stored.lemma), strings.value(stored.pos)
            text = (
                strings.text(stored.stem) + strings.text(stored.ending) if stored.ending else None
            )
            tags = self.tag_lists.values[stored.tags]
            readings.append(new_tuple(Reading, (lemma, pos, tags, text)))
        return tuple(readings)


def cell_value(cell: str) -> str | None:
    return cell if cell and cell != "_" else None


def tested_text(values: list[str | None]) -> str | None:
    return "\t".join([value or "" for value in values]).rstrip("\t") or None
