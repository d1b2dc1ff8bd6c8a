"""Free-order entries as a prefix tree of items, each entry's rarest item first.

An item is a word with its token class. The items are numbered from the rarest, so every path
ascends, and a sentence's sorted items can be walked against it.
"""

from collections import Counter
from collections.abc import Iterator, Mapping

from fstmwe.artifact import labels
from fstmwe.compiler.classes import TokenClasses
from fstmwe.compiler.paths import Path, word_path
from fstmwe.lexicon.entries import Entry


class Items:
    def __init__(
        self,
        entries: list[Entry],
        classes: TokenClasses,
        frequencies: Mapping[str, float] | None,
        taken: int = 0,
    ) -> None:
        """`taken` are the numbers that another grammar's items keep."""
        self._classes = classes
        free = [entry for entry in entries if entry.is_free]
        own = Counter(word.word for entry in free for word in entry.elements)
        words = {
            word_path(word, entry, classes): word.word for entry in free for word in entry.elements
        }
        rarest_first = sorted(
            words,
            key=lambda path: ((frequencies or own).get(words[path], 0), own[words[path]], path),
        )
        self._labels = {path: label for label, path in enumerate(rarest_first, labels.ITEM + taken)}

    def __bool__(self) -> bool:
        return bool(self._labels)

    def word_paths(self) -> Iterator[Path]:
        return ((labels.FREE_WORDS, *path, label) for path, label in self._labels.items())

    def entry_path(self, entry: Entry, number: int) -> Path:
        items = [label for label, _ in self._sorted(entry)]
        return (labels.FREE_ENTRIES, *items, labels.ENTRY + number)

    def positions(self, entry: Entry) -> list[int]:
        """Where each stored item stands in the entry."""
        return [position for _, position in self._sorted(entry)]

    def _sorted(self, entry: Entry) -> list[tuple[int, int]]:
        return sorted(
            (self._labels[word_path(word, entry, self._classes)], position)
            for position, word in enumerate(entry.elements)
        )
