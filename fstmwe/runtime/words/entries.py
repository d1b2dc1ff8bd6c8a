# cython: language_level=3
"""The entries that a text has matched: the file's own, and the MWEs that a morphology has found."""

from fstmwe.arrays import Ints, NumberTable, Record, Records, Section
from fstmwe.artifact.records import EntryTable, Row
from fstmwe.blocks.values import Reading
from fstmwe.blocks.vocabulary import BYTES_IN_A_VALUE, Numbering, Vocabulary

_GROUP: int = Row._fields.index("group")
_SPELLED_WORDS: int = Row._fields.index("spelled_words")
_SPELLED_CHARACTERS: int = Row._fields.index("spelled_characters")
_WILD_WORDS: int = Row._fields.index("wild_words")
_WILDCARDS: int = Row._fields.index("wildcards")
_TRAITS: int = Row._fields.index("traits")
_HEAD: int = Row._fields.index("head")


class Entry(Record):
    """The numbers of a `Row`, and what the stages have worked out from it."""

    number: int
    #: Its place in the file's table, or -1.
    stored: int
    #: The same for the rows of one entry of a source. A morphology's are negative.
    group: int
    spelled_words: int
    spelled_characters: int
    wild_words: int
    wildcards: int
    traits: int
    head: int
    #: The vocabulary's number for its tags, and a morphology's weight in millionths.
    tags: int
    weight: int
    #: To the context model: the scorer that has filled these in, its `Source` and two counts, and
    #: the hashes of its source and first tag, and of its POS fields and gaps.
    scorer: int
    source: int
    successes: int
    trials: int
    sort: int
    shape: int
    #: A bit for each bare wildcard, or -1 until they are known.
    bare_wildcards: int


class Entries:
    """Their records, made when they are first met. `tags_column` is the field of `Row` to show."""

    def __init__(self, table: EntryTable, vocabulary: Vocabulary, tags_column: str) -> None:
        self.table, self._vocabulary = table, vocabulary
        self._width: int = table.width
        self._stored, self.all, self._numbers = Section(table.integers), Records(Entry), Ints()
        self._tags_column: int = Row._fields.index(tags_column)
        self._rows: dict[int, Row] = {}
        #: For a morphology's: its own reading, and all those of the same words.
        self.readings: dict[int, tuple[Reading, tuple[Reading, ...]]] = {}
        self._places: dict[int, list[int]] = {}
        # The tags are by the number of a string, which many entries share.
        self._groups, self._tags = Numbering([]), NumberTable()

    def stored(self, place: int) -> Entry:
        self._numbers.resize(max(self._numbers.size, place + 1), -1)
        if self._numbers.at[place] >= 0:
            known: Entry = self.all.at(self._numbers.at[place])
            return known
        entry = self._new(place)
        self._numbers.at[place] = entry.number
        cells, at = self._stored.at, place * self._width
        entry.group, entry.traits, entry.head = (
            cells[at + _GROUP],
            cells[at + _TRAITS],
            cells[at + _HEAD],
        )
        entry.spelled_words, entry.wild_words = cells[at + _SPELLED_WORDS], cells[at + _WILD_WORDS]
        entry.spelled_characters = cells[at + _SPELLED_CHARACTERS]
        entry.wildcards, string = cells[at + _WILDCARDS], cells[at + self._tags_column]
        if self._tags.get(string) < 0:
            tags = tuple(self.table.string(string).split())
            self._tags.put(string, self._vocabulary.tag_lists.number(tags))
        entry.tags = self._tags.get(string)
        return entry

    def add(self, row: Row) -> Entry:
        entry = self._new(-1)
        entry.group = -1 - self._groups.number((row.lemma, row.tags))
        entry.spelled_words, entry.spelled_characters = row.spelled_words, row.spelled_characters
        entry.wild_words, entry.traits, entry.head = row.wild_words, row.traits, row.head
        entry.tags = self._vocabulary.tag_lists.number(tuple(row.tags.split()))
        self._rows[entry.number] = row
        self._vocabulary.add_bytes(3 * BYTES_IN_A_VALUE)
        return entry

    def _new(self, stored: int) -> Entry:
        entry: Entry = self.all.add()
        entry.number, entry.stored, entry.bare_wildcards = self.all.size - 1, stored, -1
        self._vocabulary.add_bytes(self.all.width)
        return entry

    def row(self, number: int) -> Row:
        row = self._rows.get(number)
        if row is None:
            entry: Entry = self.all.at(number)
            row = self._rows[number] = self.table.row(entry.stored)
            self._vocabulary.add_bytes(2 * BYTES_IN_A_VALUE)
        return row

    def places(self, number: int) -> list[int]:
        """A variant's or a free-order entry's `Row.places`. A damaged one has none."""
        places = self._places.get(number)
        if places is None:
            places = self.row(number).places
            own = sorted([each for each in places if each >= 0])
            places = self._places[number] = places if own and own == list(range(len(own))) else []
        return places
