# cython: language_level=3
"""The entry table as matches need it, with the MWEs that a morphology has found added to it."""

from fstmwe.arrays import Ints, NumberTable, Section
from fstmwe.artifact.records import Records, Row
from fstmwe.blocks.values import Reading
from fstmwe.blocks.vocabulary import Numbering, Vocabulary

_WIDTH: int = len(Row._fields)
_GROUP: int = Row._fields.index("group")


class Entries:
    def __init__(self, records: Records, vocabulary: Vocabulary, tags_field: str) -> None:
        self._records, self._vocabulary = records, vocabulary
        self._stored, self._added = Section(records.integers), Ints()
        self.stored_count: int = records.count
        self._rows: dict[int, Row] = {}
        #: For a morphology's: its own reading, and all those of the same words.
        self.readings: dict[int, tuple[Reading, tuple[Reading, ...]]] = {}
        self._places: dict[int, list[int]] = {}
        self._groups = Numbering([])
        self._tags_field: int = Row._fields.index(tags_field)
        # By the number of a string, which many entries share.
        self._tags = NumberTable()

    def field(self, entry: int, index: int) -> int:
        """One of the numbers of its `Row`."""
        if entry < self.stored_count:
            return self._stored.at[entry * _WIDTH + index]
        return self._added.at[(entry - self.stored_count) * _WIDTH + index]

    def row(self, entry: int) -> Row:
        row = self._rows.get(entry)
        if row is None:
            row = self._rows[entry] = self._records.row(entry)
            self._vocabulary.load += 1
        return row

    def places(self, entry: int) -> list[int]:
        """A variant's `Row.places`. A damaged one has none."""
        places = self._places.get(entry)
        if places is None:
            places = self.row(entry).places
            own = sorted([each for each in places if each >= 0])
            places = self._places[entry] = places if own and own == list(range(len(own))) else []
        return places

    def group(self, entry: int) -> int:
        """The same for the rows of one entry of a source. A morphology's are negative."""
        return self.field(entry, _GROUP)

    def tags(self, entry: int) -> int:
        """The vocabulary's number for them."""
        if entry >= self.stored_count:
            return self._vocabulary.tag_lists.number(tuple(self.row(entry).tags.split()))
        string = self.field(entry, self._tags_field)
        number = self._tags.get(string)
        if number < 0:
            tags = tuple(self._records.string(string).split())
            number = self._vocabulary.tag_lists.number(tags)
            self._tags.put(string, number)
        return number

    def add(self, row: Row) -> int:
        row = row._replace(group=-1 - self._groups.number((row.lemma, row.tags)))
        entry = self.stored_count + self._added.size // _WIDTH
        for value in row:
            self._added.append(value if isinstance(value, int) else 0)
        self._rows[entry] = row
        self._vocabulary.load += 1
        return entry
