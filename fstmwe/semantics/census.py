"""One pass over a corpus: counts its units, and spools their places to disk."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import BinaryIO

from fstmwe import Sentence
from fstmwe.semantics.store import SentenceWriter, Words
from fstmwe.semantics.units import Unit, units

#: Units in a batch of the spool, which bounds the memory that a pass over it needs.
BATCH_SIZE = 500_000

# Words with no POS and no tag are taken for function words by their frequency: over this share of
# the text, in a text large and varied enough for that to mean something.
_FUNCTION_SHARE = 0.003
_FUNCTION_COUNT = 50
_VARIED_VOCABULARY = 1000


class Census:
    def __init__(self, spool: BinaryIO, stop_words: set[str] | None) -> None:
        self._spool, self._stop_words = spool, stop_words
        self._batch_lengths: list[int] = []
        self._numbers: dict[str, int] = {}
        self._forms: Counter[tuple[str, int]] = Counter()
        self._kinds: Counter[tuple[int, tuple[str, ...], bool | None]] = Counter()

    def count(self, sentences: Iterable[Sentence], texts: SentenceWriter | None = None) -> None:
        batch = array("I")
        for number, sentence in enumerate(sentences):
            placed = [(self._counted(unit), unit.tokens) for unit in units(sentence)]
            for word, _ in placed:
                batch.extend((word, number))
            if texts is not None:
                texts.add(sentence, placed)
            if len(batch) >= 2 * BATCH_SIZE:
                self._flush(batch)
        self._flush(batch)

    def _counted(self, unit: Unit) -> int:
        number = self._numbers.setdefault(unit.name, len(self._numbers))
        self._forms[unit.form, number] += 1
        self._kinds[number, unit.tags, unit.is_content] += 1
        return number

    def _flush(self, batch: "array[int]") -> None:
        self._batch_lengths.append(self._spool.write(batch.tobytes()))
        del batch[:]

    def batches(self) -> Iterator[bytes]:
        """Whole sentences, as a unit's number and its sentence's for each place in the text."""
        self._spool.seek(0)
        return map(self._spool.read, self._batch_lengths)

    def words(self) -> Words:
        names = list(self._numbers)
        frequencies, votes = [0] * len(names), [0] * len(names)
        tags: list[dict[str, None]] = [{} for _ in names]
        for (number, its_tags, is_content), count in self._kinds.most_common():
            frequencies[number] += count
            tags[number].update(dict.fromkeys(its_tags))
            if is_content is not None:
                votes[number] += count if is_content else -count
        total = sum(frequencies)
        guesses = self._stop_words is None and len(names) >= _VARIED_VOCABULARY
        ceiling = max(_FUNCTION_COUNT, _FUNCTION_SHARE * total) if guesses else total
        lemmas: dict[str, int] = {}
        for (form, number), _ in self._forms.most_common():
            if form not in self._numbers:
                lemmas.setdefault(form, number)
        stopped = {self._numbers.get(word, lemmas.get(word)) for word in self._stop_words or ()}
        function_words = [
            number
            for number, (vote, frequency) in enumerate(zip(votes, frequencies, strict=True))
            if number in stopped or vote < 0 or (vote == 0 and frequency > ceiling)
        ]
        return Words(names, frequencies, [" ".join(each) for each in tags], function_words, lemmas)
