# cython: language_level=3
"""The temporal bridges of a morphology, which find the MWEs that its own lexicon has."""

from fstmwe.arrays import Ints, NumberTable
from fstmwe.blocks.vocabulary import Numbering
from fstmwe.runtime.matching import phrase_paths
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.matching.temporal_bridges import DEFAULT_MAX_GAP
from fstmwe.runtime.matching.transition_cache import TransitionCache
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.quality import PERFECT
from fstmwe.runtime.words.word_table import WordTable
from fstmwe.text.spelling import composed

# A live phrase's number, its first token, and the tokens of its gap, if it has one.
_FIELDS: int = 4


class Phrases:
    def __init__(
        self, words: WordTable, entries: Entries, cache: TransitionCache, found: Candidates
    ) -> None:
        self._words, self._entries, self._cache, self._found = words, entries, cache, found
        self._phrases = Numbering([None])  # the first has read nothing
        # For each outcome: the phrase that goes on, or 0, and its first entry; then the end.
        self._nexts, self._firsts = Ints(), Ints()
        self._ending, self._weights = Ints(), Ints()
        self._nexts.append(0)  # that of most words: nothing
        self._firsts.fill(2, 0)
        self._live, self._earlier = Ints(), Ints()
        # For each word: its outcome as a first word, or -1, and its initial, or 0 if not ASCII.
        self._openings, self._initials = Ints(), Ints()
        self._may_go_on = NumberTable()
        morphology = words.grammar.morphology
        self._splits_groups: bool = morphology is not None and morphology.splits_groups
        self._fits_gap = Ints()
        self._max_gap: int = 0

    def reset(self, max_gap: int | None) -> None:
        self._live.size = 0
        if self._splits_groups:
            self._max_gap = DEFAULT_MAX_GAP if max_gap is None else min(max_gap, 1 << 30)

    def advance(self, token: int, word: int) -> None:
        if word >= self._openings.size or self._openings.at[word] < 0:
            self._add_word(word)
        self._earlier, self._live = self._live, self._earlier
        self._live.size = 0  # RTB
        earlier = self._earlier.at
        at: int = 0
        while at < self._earlier.size:
            phrase, start = earlier[at], earlier[at + 1]
            gap, gap_end = earlier[at + 2], earlier[at + 3]
            self._arrive(self._after(phrase, word), start, gap, gap_end, token)
            if self._fits_gap.at[word] and gap == gap_end and self._max_gap:
                if (split := phrase_paths.before_gap(self._phrases.values[phrase])) is not None:
                    self._keep(self._phrases.number(split), start, token, token + 1)
            elif self._fits_gap.at[word] and gap_end == token and token - gap < self._max_gap:
                self._keep(phrase, start, gap, token + 1)
            at += _FIELDS
        if self._openings.at[word]:
            self._arrive(self._openings.at[word], token, 0, 0, token)

    def _arrive(self, outcome: int, start: int, gap: int, gap_end: int, token: int) -> None:
        for each in range(self._firsts.at[outcome], self._firsts.at[outcome + 1]):
            length = token + 1 - start - (gap_end - gap)
            place = self._found.add(self._ending.at[each], PERFECT, self._weights.at[each], length)
            for taken in range(start, token + 1):
                if not gap <= taken < gap_end:
                    self._found.tokens.at[place] = taken
                    place += 1
        if self._nexts.at[outcome]:
            self._keep(self._nexts.at[outcome], start, gap, gap_end)  # ATB

    def _keep(self, phrase: int, start: int, gap: int, gap_end: int) -> None:
        self._live.append(phrase)
        self._live.append(start)
        self._live.append(gap)
        self._live.append(gap_end)

    def _add_word(self, word: int) -> None:
        words = self._words
        self._openings.resize(words.initials.size, -1)
        self._initials.resize(words.initials.size, 0)
        self._fits_gap.resize(words.initials.size, 0)
        form: str = composed(words.vocabulary.words[word].form)
        self._initials.at[word] = ord(form[0]) if form and form.isascii() else 0
        if self._splits_groups:
            self._fits_gap.at[word] = phrase_paths.fits_gap(words.analyses[word])
        self._openings.at[word] = 0
        if word in words.continuations:
            phrase = phrase_paths.begun(words.analyzer, form, *words.continuations[word])
            self._openings.at[word] = self._outcome(phrase)

    def _after(self, phrase: int, word: int) -> int:
        """Most words are ruled out by their initial, which spares a search for each."""
        initial, analyzer = self._initials.at[word], self._words.analyzer
        may_go_on = self._may_go_on.get(phrase << 7 | initial) if initial else 1
        if may_go_on < 0:
            may_go_on = phrase_paths.may_go_on(analyzer, self._phrases.values[phrase], chr(initial))
            self._may_go_on.put(phrase << 7 | initial, may_go_on)
        # The transducer's states are positive.
        outcome = self._cache.get(-1 - phrase, word) if may_go_on else 0
        if outcome < 0:
            form = composed(self._words.vocabulary.words[word].form)
            ends, following = phrase_paths.extended(analyzer, self._phrases.values[phrase], form)
            readings = tuple([reading for _, reading, _ in ends])
            for row, reading, weight in ends:
                entry = self._entries.add(row)
                self._entries.readings[entry] = reading, readings
                self._ending.append(entry)
                self._weights.append(int(max(-1e9, min(weight, 1e9)) * 1e6))
            outcome = self._outcome(following) if ends or following else 0
            self._cache.put(-1 - phrase, word, outcome)
        return outcome

    def _outcome(self, following: phrase_paths.Phrase | None) -> int:
        """Its entries are those added since the last."""
        self._nexts.append(self._phrases.number(following))
        self._firsts.append(self._ending.size)
        self._words.vocabulary.load += 1 + (len(following.crossings) // 2 if following else 0)
        return self._nexts.size - 1

    def live(self, end: int) -> list[tuple[tuple[int, ...], int]]:
        """As `TemporalBridges.live`, with the states negated."""
        live = []
        for at in range(0, self._live.size, _FIELDS):
            phrase, start, gap, gap_end = self._live.values(at, at + _FIELDS)
            tokens = tuple([each for each in range(start, end) if not gap <= each < gap_end])
            live += [(tokens, -each[0]) for each in self._phrases.values[phrase].crossings]
        return live
