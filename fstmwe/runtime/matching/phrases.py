# cython: language_level=3
"""A morphology's paths between two tokens, as bridge states that are made when they are reached.

There a path crosses a bridge. At a punctuation mark it may also go straight on, since "St. John's"
has more tokens than words.
"""

from typing import Any

from fstmwe.arrays import Ints
from fstmwe.blocks.tags import group_head, without_clitics
from fstmwe.blocks.values import Reading
from fstmwe.blocks.vocabulary import BYTES_IN_A_VALUE, Numbering, Vocabulary
from fstmwe.errors import FstmweError
from fstmwe.runtime.matching.quantities import phrase_row
from fstmwe.runtime.words.analyzer import Analyzer, Crossing
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.initials import UNUSUAL_BIT, Initials
from fstmwe.text.spelling import is_in_word

#: Paths that have read the same text up to a bridge; that text; and the tokens since then, which
#: are the beginning of a word.
Way = tuple[tuple[Crossing, ...], str, str]

_MAX_WORDS: int = 40
_MAX_CROSSINGS: int = 20_000
# No grammar names it, so only `?` reads it.
_STRANGER = "\U0010fffd"


class Phrases:
    """Numbers them. A phrase is its ways, its tokens so far, and the words before any gap in it."""

    def __init__(self, vocabulary: Vocabulary, analyzer: Analyzer, entries: Entries) -> None:
        self._vocabulary, self._analyzer, self._entries = vocabulary, analyzer, entries
        self._initials = Initials(analyzer.search.transducer, analyzer.search.fallback)
        self._all = Numbering([(((analyzer.start, "", ""),), 0, 0)])  # the first has read nothing

    def initials(self, phrase: int) -> int:
        """Those of the tokens with which it can go on."""
        bits: int = UNUSUAL_BIT
        for crossings, _, unfinished in self._all.values[phrase][0]:
            if unfinished and not is_in_word(unfinished[-1]):
                return -1
            for crossing in () if unfinished else crossings:
                bits |= self._initials.at(crossing[0])
        return bits

    def after(self, phrase: int, form: str, ending: Ints) -> int:
        """The phrase that goes on, or 0. The entries that end here are added, best first."""
        analyzer, search = self._analyzer, self._analyzer.search
        earlier, length, head_length = self._all.values[phrase]
        ends: dict[Reading, tuple[float, int, Any]] = {}
        ways: list[Way] = []
        count: int = 0
        for origins, before, unfinished in earlier:
            if not form or (unfinished and not _joins(unfinished, form[0])):
                continue
            word = unfinished + form
            analyzer.read_text(origins, word)
            if search.crossings.size:
                ways.append((analyzer.crossings(), f"{before}{word} ", ""))
                count += len(ways[-1][0])
            if search.may_join:
                ways.append((origins, before, word))
                count += len(origins)
            if search.results.size and before:
                self._add_ends(ends, before + word, length + 1, head_length)
        if ends:
            self._add_entries(ends, ending)
        if count > _MAX_CROSSINGS:
            raise FstmweError(f"over {_MAX_CROSSINGS:,} analyses are in progress at once")
        if not ways or length + 1 == _MAX_WORDS:
            return 0
        self._vocabulary.add_bytes(BYTES_IN_A_VALUE * (1 + count // 2))
        return self._all.number((tuple(ways), length + 1, head_length))

    def _add_ends(self, ends: dict[Reading, Any], text: str, length: int, head_length: int) -> None:
        readings = self._analyzer.readings()
        # A guesser's `?` gives the same analyses with anything for the spaces.
        strange = self._analyzer.known_readings(text.replace(" ", _STRANGER))
        guesses = [(each.analysis or "").replace(_STRANGER, " ") for each in strange]
        for whole, weight in readings.items():
            reading = None if whole.analysis in guesses else self._expression(whole, text)
            if reading is None or (head_length and head_length != len(group_head(reading))):
                continue
            if row := phrase_row(reading, length, text):
                ends.setdefault(reading, (weight, len(ends), row))

    def _expression(self, whole: Reading, text: str) -> Reading | None:
        """A clitic that is a word of its own stays outside, if the expression can do without it."""
        reading = without_clitics(whole)
        if reading is None or reading is whole:
            return reading
        shorter = map(without_clitics, self._analyzer.known_readings(text.rpartition(" ")[0]))
        return None if reading.lemma in [each.lemma for each in shorter if each] else reading

    def _add_entries(self, ends: dict[Reading, Any], ending: Ints) -> None:
        readings = tuple(sorted(ends, key=ends.__getitem__))
        for reading in readings:
            weight, _, row = ends[reading]
            entry = self._entries.add(row)
            entry.weight = int(max(-1e9, min(weight, 1e9)) * 1e6)
            self._entries.readings[entry.number] = reading, readings
            ending.append(entry.number)

    def before_gap(self, phrase: int) -> int:
        """It as the head of a verb group, or 0. Only a whole reading can tell whether it is one."""
        ways, length, head_length = self._all.values[phrase]
        for way in () if head_length else ways:
            if not way[2]:
                return self._all.number(((way,), length, way[1].count(" ")))
        return 0

    def states(self, phrase: int) -> list[int]:
        """The transducer's, of its paths that are at a bridge."""
        ways = self._all.values[phrase][0]
        return [
            each[0] for crossings, _, unfinished in ways if not unfinished for each in crossings
        ]


def _joins(unfinished: str, character: str) -> bool:
    return not (is_in_word(unfinished[-1]) and is_in_word(character))
