# cython: language_level=3
"""The temporal bridges of a morphology, which find the MWEs that its own lexicon has.

A phrase is the paths that have read the same words, with the number of those and of their letters.
"""

from typing import Any

from fstmwe.arrays import Ints, NumberTable
from fstmwe.blocks.vocabulary import Numbering
from fstmwe.errors import FstmweError
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.matching.quantities import phrase_row
from fstmwe.runtime.matching.temporal_bridges import MAX_LIVE_BRIDGES
from fstmwe.runtime.matching.transition_cache import TransitionCache
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.quality import PERFECT
from fstmwe.runtime.words.word_table import WordTable

MAX_WORDS = 40


class Phrases:
    def __init__(
        self, words: WordTable, entries: Entries, cache: TransitionCache, found: Candidates
    ) -> None:
        self._words, self._entries, self._cache, self._found = words, entries, cache, found
        self._phrases = Numbering([((), 0, 0)])  # the first has read nothing
        # For each outcome: the phrase that goes on, or 0, and its first entry; then the end.
        self._nexts, self._firsts = Ints(), Ints()
        self._ending, self._weights = Ints(), Ints()
        self._nexts.append(0)  # that of most words: nothing
        self._firsts.fill(2, 0)
        # For each that is alive: the phrase, and its first token.
        self._live, self._starts = Ints(), Ints()
        # For each word: its outcome as a first word, or -1, and its initial, or 0 if not ASCII.
        self._openings, self._initials = Ints(), Ints()
        self._may_go_on = NumberTable()

    def reset(self) -> None:
        self._live.size = self._starts.size = 0

    def advance(self, token: int, word: int) -> None:
        if word >= self._openings.size or self._openings.at[word] < 0:
            self._add_word(word)
        self._live.append(0)
        self._starts.append(token)
        count = self._live.size
        self.reset()  # RTB
        for at in range(count):
            phrase, start = self._live.at[at], self._starts.at[at]
            outcome = self._after(phrase, word) if phrase else self._openings.at[word]
            for each in range(self._firsts.at[outcome], self._firsts.at[outcome + 1]):
                entry, weight = self._ending.at[each], self._weights.at[each]
                place = self._found.add(entry, PERFECT, weight, token - start + 1)
                for taken in range(start, token + 1):
                    self._found.tokens.at[place + taken - start] = taken
            if self._nexts.at[outcome]:
                self._live.append(self._nexts.at[outcome])  # ATB
                self._starts.append(start)

    def _add_word(self, word: int) -> None:
        self._openings.resize(self._words.initials.size, -1)
        self._initials.resize(self._words.initials.size, 0)
        form: str = self._words.vocabulary.words[word].form
        self._initials.at[word] = ord(form[0]) if form and form.isascii() else 0
        self._openings.at[word] = self._outcome(0, word)

    def _after(self, phrase: int, word: int) -> int:
        """Most words are ruled out by their initial, which spares a search for each."""
        initial = self._initials.at[word]
        may_go_on = self._may_go_on.get(phrase << 7 | initial) if initial else 1
        if may_go_on < 0:
            origins = self._phrases.values[phrase][0]
            may_go_on = self._words.analyzer.may_cross(origins, chr(initial))
            self._may_go_on.put(phrase << 7 | initial, may_go_on)
        # The transducer's states are positive.
        outcome = self._cache.get(-1 - phrase, word) if may_go_on else 0
        if outcome < 0:
            outcome = self._outcome(phrase, word)
            self._cache.put(-1 - phrase, word, outcome)
        return outcome

    def _outcome(self, phrase: int, word: int) -> int:
        origins, length, letters = self._phrases.values[phrase]
        form = self._words.vocabulary.words[word].form
        readings: dict[Any, float] = {}
        if phrase:
            readings, crossings = self._words.analyzer.cross(origins, form)
        else:
            crossings = self._words.crossings.get(word, ())
        if not (readings or crossings):
            return 0
        if len(crossings) > MAX_LIVE_BRIDGES:
            raise FstmweError(f"over {MAX_LIVE_BRIDGES:,} analyses are in progress at once")
        following = (crossings, length + 1, letters + len(form))
        for reading, weight in readings.items():
            row = phrase_row(reading, length + 1, letters + len(form))
            if row is not None:
                self._ending.append(self._entries.add(row))
                self._weights.append(int(max(-1e9, min(weight, 1e9)) * 1e6))
        goes_on = crossings and length + 1 < MAX_WORDS
        self._nexts.append(self._phrases.number(following) if goes_on else 0)
        self._firsts.append(self._ending.size)
        self._words.vocabulary.load += 1 + len(crossings) // 2
        return self._nexts.size - 1

    def live(self, end: int) -> list[tuple[tuple[int, ...], int]]:
        """As `TemporalBridges.live`, with the states negated."""
        live = []
        for at in range(self._live.size):
            for crossing in self._phrases.values[self._live.at[at]][0]:
                live.append((tuple(range(self._starts.at[at], end)), -crossing[0]))
        return live
