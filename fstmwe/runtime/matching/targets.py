# cython: language_level=3
"""What follows a word: the states that it reaches, with their entries and their bridges.

A word may reach several states, so targets are chained. Words that fare alike share a chain.
"""

from fstmwe.arrays import Ints
from fstmwe.artifact import labels
from fstmwe.errors import FstmweError
from fstmwe.runtime.matching.transition_cache import TransitionCache
from fstmwe.runtime.words.transducer import MAX_PATTERNS, Transducer
from fstmwe.runtime.words.word_table import WordTable

_BRIDGE: int = labels.BRIDGE
_GAP: int = labels.GAP
_ITEM: int = labels.ITEM
_ENTRY: int = labels.ENTRY
_BYTES_IN_A_TARGET: int = 150


class Bridges:
    """Where a temporal bridge can lead: a bridge state, or the state after one of its gaps."""

    def __init__(self) -> None:
        #: For each: that state; the gap's label, or 0; whether another gap follows; and a word's
        #: possible initials there.
        self.states, self.gaps, self.precedes_gap, self.initials = Ints(), Ints(), Ints(), Ints()


class Targets:
    def __init__(self, words: WordTable, cache: TransitionCache) -> None:
        self._words, self._cache = words, cache
        self._transducer: Transducer = words.grammar.transducer
        #: For each target: its quality, the next of its chain or 0, and its state's number below.
        self.qualities, self.nexts, self.places = Ints(), Ints(), Ints()
        #: For each state that has been reached: its first entry and bridge; and then the ends.
        self.first_entries, self.first_bridges = Ints(), Ints()
        self.entries, self.bridges = Ints(), Bridges()
        for column in (self.qualities, self.nexts, self.places):
            column.append(0)
        self.first_entries.append(0)
        self.first_bridges.append(0)
        self._numbers: dict[int, int] = {}
        self._places: dict[int, int] = {}

    def after(self, state: int, word: int) -> int:
        """The first target of the chain, or 0 if the word cannot be read there."""
        target = self._cache.get(state, word)
        if target < 0:
            target = self.walked(state, word)
            self._cache.put(state, word, target)
        return target

    def walked(self, state: int, word: int) -> int:
        self._words.walk(state, word, -1)
        spellings = self._words.spellings
        target: int = 0
        for index in range(spellings.reached.size):
            reached, quality = spellings.reached.at[index], spellings.reached_qualities.at[index]
            target = self._target(reached, quality, target)
        return target

    def _target(self, state: int, quality: int, following: int) -> int:
        key = (following << 36) + (state << 5) + quality
        target = self._numbers.get(key)
        if target is None:
            self.places.append(self.place(state))
            self.qualities.append(quality)
            self.nexts.append(following)
            target = self._numbers[key] = self.nexts.size - 1
            self._words.vocabulary.add_bytes(_BYTES_IN_A_TARGET)
        return target

    def place(self, state: int) -> int:
        place = self._places.get(state)
        if place is None:
            self._add_bridges(state)
            for arc in range(self._transducer.first(state), self._transducer.end(state)):
                if self._transducer.output(arc) >= _ENTRY:
                    self.entries.append(self._transducer.output(arc) - _ENTRY)
            self.first_entries.append(self.entries.size)
            self.first_bridges.append(self.bridges.states.size)
            place = self._places[state] = self.first_entries.size - 2
            self._words.vocabulary.add_bytes(_BYTES_IN_A_TARGET)
        return place

    def _add_bridges(self, state: int) -> None:
        """Those over the state's bridges and gaps, and over the gaps that follow those."""
        transducer, bridges = self._transducer, self.bridges
        gaps: dict[int, int] = {}
        origins = [state]
        for origin in origins:  # it grows, since a gap may follow a gap
            for arc in range(transducer.first(origin), transducer.end(origin)):
                label, target = transducer.label(arc), transducer.target(arc)
                is_gap = _GAP <= label < _ITEM
                is_bridge = origin == state and transducer.output(arc) == _BRIDGE
                if (is_gap or is_bridge) and target not in gaps:
                    gaps[target] = label if is_gap else 0
                    origins.append(target)
        if len(gaps) > MAX_PATTERNS:
            raise FstmweError(
                f"over {MAX_PATTERNS:,} different gaps follow one word of the grammar"
            )
        for origin in reversed(origins[1:]):
            first, end = transducer.first(origin), transducer.end(origin)
            bridges.states.append(origin)
            bridges.gaps.append(gaps[origin])
            bridges.precedes_gap.append(first < end and transducer.label(end - 1) >= _GAP)
            bridges.initials.append(self._words.spellings.initials_at(origin))
