"""How each entry fared in the training data, with any one part of that data left out."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Sequence

from fstmwe.artifact.model import Source
from fstmwe.artifact.records import EntryTable, Row
from fstmwe.learn.annotations import Annotated, gap_size
from fstmwe.learn.induction import MIN_TYPES
from fstmwe.linear import text_key
from fstmwe.runtime.recognizer import Recognizer

FOLDS = 10
#: Words that merely occur far apart say nothing about an entry.
NEAR = 2


def fold_of(number: int, count: int) -> int:
    """Folds are runs of sentences, so that a document's own repeats do not vouch for it."""
    return number * FOLDS // count


class Evidence:
    def __init__(
        self, records: EntryTable, recognizer: Recognizer, corpus: Sequence[Annotated], induced: int
    ) -> None:
        """The first `induced` sources of the grammar come from the training data."""
        self._rows = {row.group: row for row in map(records.row, range(records.count))}
        self._induced = induced
        self._successes: dict[int, Counter[int]] = defaultdict(Counter)
        self._failures: dict[int, Counter[int]] = defaultdict(Counter)
        #: For a template: the folds in which it found each different MWE.
        self._types: dict[int, dict[tuple[str, ...], set[int]]] = defaultdict(dict)
        for number, each in enumerate(corpus):
            fold = fold_of(number, len(corpus))
            matches = recognizer.matches(each.sentence)
            for group, indices in {(match.row.group, match.tokens) for match in matches}:
                if indices in each.mwes:
                    self._successes[group][fold] += 1
                    self._types[group].setdefault(each.entry(indices), set()).add(fold)
                elif gap_size(indices) <= NEAR:
                    self._failures[group][fold] += 1
        self._complete = array("i", bytes(12 * max(len(self._rows), 1)))
        for group, row in self._rows.items():
            self._set(self._complete, group, row, None)

    def table(self, without_fold: int) -> bytes:
        """An entry that only that fold has seen is absent, as an unseen one will be in new text."""
        table = self._complete[:]
        for group, row in self._rows.items():
            if row.source < self._induced:
                self._set(table, group, row, without_fold)
        return table.tobytes()

    def template_counts(self) -> dict[str, tuple[int, int]]:
        """For each template in use: the different MWEs that it found, and its failures."""
        table = self._complete
        return {
            row.text: (table[3 * group + 1], table[3 * group + 2])
            for group, row in self._rows.items()
            if table[3 * group] in (Source.TEMPLATE, Source.BARE_TEMPLATE)
        }

    def _set(self, table: "array[int]", group: int, row: Row, fold: int | None) -> None:
        if row.source >= self._induced:
            counts = [Source.LEXICON, text_key(row.tags) >> 1, 0]
        else:
            successes, failures = (
                sum(count for each, count in tally[group].items() if each != fold)
                for tally in (self._successes, self._failures)
            )
            if not row.wildcards:
                # An entry that a user has added to the induced ones was never seen.
                unseen = Source.NONE if self._successes[group] else Source.LEXICON
                counts = (
                    [Source.SEEN, successes, successes + failures] if successes else [unseen, 0, 0]
                )
            else:
                types = sum(folds != {fold} for folds in self._types[group].values())
                source = Source.TEMPLATE if row.spelled_words else Source.BARE_TEMPLATE
                counts = [source if types >= MIN_TYPES else Source.NONE, types, failures]
        table[3 * group : 3 * group + 3] = array("i", counts)
