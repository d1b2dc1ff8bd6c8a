# cython: language_level=3
"""What follows a word: the states that it reaches, with their entries and their bridges.

A word may reach several states, so targets are chained. Words that fare alike share a chain.
"""

from fstmwe.arrays import Ints, NumberTable
from fstmwe.artifact.labels import BRIDGE, ENTRY, GAP, ITEM
from fstmwe.errors import FstmweError
from fstmwe.runtime.matching.fields import FIRST_ENTRY, TARGET_FIELDS
from fstmwe.runtime.matching.transition_cache import TransitionCache
from fstmwe.runtime.words.transducer import MAX_PATTERNS, Transducer
from fstmwe.runtime.words.word_table import WordTable

_BYTES_IN_A_TARGET: int = 300


class Targets:
    def __init__(self, words: WordTable, cache: TransitionCache) -> None:
        self._words, self._cache = words, cache
        self._transducer: Transducer = words.grammar.transducer
        self.records, self.entries, self.bridges = Ints(), Ints(), Ints()
        self.records.fill(TARGET_FIELDS, 0)
        # By all that makes a target, and by its state alone.
        self._numbers, self._firsts = NumberTable(), NumberTable()

    def after(self, state: int, word: int, is_by_kind: bool) -> int:
        """The first target of the chain, or 0. Where only a wildcard can read it, kinds will do."""
        key = self._words.kinds.at[word] if is_by_kind else word
        target = self._cache.get(2 * state + is_by_kind, key)
        if target < 0:
            target = self.walked(state, word)
            self._cache.put(2 * state + is_by_kind, key, target)
        return target

    def walked(self, state: int, word: int) -> int:
        self._words.walk(state, word, -1)
        spellings = self._words.spellings
        target: int = 0
        for index in range(spellings.reached.size):
            reached, quality = spellings.reached.at[index], spellings.reached_qualities.at[index]
            target = self.target(reached, quality, target)
        return target

    def target(self, state: int, quality: int, following: int) -> int:
        key = (following << 36) + (state << 5) + quality
        target = self._numbers.get(key)
        if target < 0:
            target, first = self.records.size, self._firsts.get(state)
            self.records.append(quality)
            self.records.append(following)
            if first < 0:
                self._add_entries(state)
                self._add_bridges(state)
                self._firsts.put(state, target)
            for field in range(FIRST_ENTRY, TARGET_FIELDS if first >= 0 else 0):
                self.records.append(self.records.at[first + field])
            self._numbers.put(key, target)
            self._words.vocabulary.add_bytes(_BYTES_IN_A_TARGET)
        return target

    def _add_entries(self, state: int) -> None:
        self.records.append(self.entries.size)
        for arc in range(self._transducer.first(state), self._transducer.end(state)):
            if self._transducer.output(arc) >= ENTRY:
                self.entries.append(self._transducer.output(arc) - ENTRY)
        self.records.append(self.entries.size)

    def _add_bridges(self, state: int) -> None:
        """Those over the state's bridges and gaps, and over the gaps that follow those."""
        transducer, bridges = self._transducer, self.bridges
        gaps: dict[int, int] = {}
        origins = [state]
        origin: int
        for origin in origins:  # it grows, since a gap may follow a gap
            for arc in range(transducer.first(origin), transducer.end(origin)):
                label, target = transducer.label(arc), transducer.target(arc)
                is_gap = GAP <= label < ITEM
                is_bridge = origin == state and transducer.output(arc) == BRIDGE
                if (is_gap or is_bridge) and target not in gaps:
                    gaps[target] = label if is_gap else 0
                    origins.append(target)
        if len(gaps) > MAX_PATTERNS:
            raise FstmweError(
                f"over {MAX_PATTERNS:,} different gaps follow one word of the grammar"
            )
        self.records.append(bridges.size)
        for origin in reversed(origins[1:]):
            first, end = transducer.first(origin), transducer.end(origin)
            bridges.append(origin)
            bridges.append(gaps[origin])
            bridges.append(self._words.spellings.initials_at(origin))
            bridges.append(first < end and transducer.label(end - 1) >= GAP)
        self.records.append(bridges.size)
