# cython: language_level=3
"""What follows a word: the states that it reaches, with their entries and their bridges.

A word may reach several states, so targets are chained. Words that fare alike share a chain.
"""

from fstmwe.arrays import Ints, NumberTable, Record, Records, Small
from fstmwe.artifact.labels import BRIDGE, ENTRY, GAP, GAP_WITH_PHRASES, ITEM, ONE_WORD
from fstmwe.blocks.lexeme import Use
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.errors import FstmweError
from fstmwe.runtime.matching.gap_states import BETWEEN, GapStates
from fstmwe.runtime.matching.phrases import Phrases
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.initials import Initials
from fstmwe.runtime.words.quality import PERFECT
from fstmwe.runtime.words.spellings import OWN_CLASSES, Spellings
from fstmwe.runtime.words.transducer import MAX_PATTERNS, Transducer
from fstmwe.text.spelling import composed

#: Walks are cheap, so only the recent ones are kept, in slots that stay in a processor's cache.
#: Their number is a power of two.
CACHE_CAPACITY = 1 << 17
_BYTES_IN_A_STEP: int = 48
# Any odd number with well mixed bits, so that the keys of one state fall far apart.
_SPREAD: int = 0x4F1B_BCDC_BFA5_3E0B


class Target(Record):
    """A state that a word has reached, with ranges of `entries` and of `bridges`."""

    quality: Small
    #: The next of its chain, or 0.
    next: Small
    first_entry: Small
    end_entry: Small
    first_bridge: Small
    end_bridge: Small
    #: Those of all its bridges together.
    initials: int
    after_gap: int


class Bridge(Record):
    """A way on to the next word."""

    #: The transducer's state that it leads to, or else the morphology's phrase.
    state: Small
    phrase: Small
    #: Its gap's label, or 0; whether that gap must hold a token; and whether another follows.
    gap: Small
    needs_gap: bool
    precedes_gap: bool
    #: The states of its gap while that is empty.
    opening: Small
    #: Those that a word can have there, and those for which its gap is worth keeping open.
    initials: int
    after_gap: int


class Targets:
    """Walks the transducer, and remembers the way from a bridge and a word to a target."""

    def __init__(
        self,
        grammar: CompiledGrammar,
        vocabulary: Vocabulary,
        spellings: Spellings,
        entries: Entries,
        phrases: Phrases | None,
    ) -> None:
        self._vocabulary, self._spellings = vocabulary, spellings
        self._entries, self.phrases = entries, phrases
        self._transducer: Transducer = grammar.transducer
        self.gap_states = GapStates(grammar.automaton, spellings.sets, vocabulary)
        self._initials = Initials(grammar.transducer, -1)
        self._start: int = grammar.start
        self._group_gap: int = GAP + grammar.group_gap_class if grammar.splits_groups else 0
        self.all, self.entries, self.bridges = Records(Target), Ints(), Records(Bridge)
        self._add(0, 0)  # no target has the number 0
        # By all that makes a target, and by its state alone.
        self._numbers, self._firsts = NumberTable(), NumberTable()
        # The targets from phrases, and two for each slot of the walks: a key and its target.
        self._steps, self._walks = NumberTable(), Ints()
        self._walks.fill(2 * CACHE_CAPACITY, -1)

    def opening(self, use: Use) -> int:
        """The first target of its chain from the start, or 0. A morphology's comes first."""
        target = self._walked(self._start, use, use.first_spelling)
        first = self._step(0, use) if use.lexeme.goes_on else 0
        if first:
            copy: Target = self.all.add_copy(self.all.at(first))
            copy.next, target = target, self.all.size - 1
        return target

    def after(self, bridge: Bridge, use: Use) -> int:
        if bridge.phrase:
            return self._step(bridge.phrase, use)
        # Where only a wildcard can read it, its letters do not matter.
        first: int = use.first_spelling if bridge.initials & use.initials else use.outline
        key: int = bridge.state
        key = (key << 31) + first
        slot = 2 * ((key * _SPREAD >> 40) & ((self._walks.size >> 1) - 1))
        if self._walks.at[slot] != key:
            self._walks.at[slot + 1] = self._walked(bridge.state, use, first)
            self._walks.at[slot] = key
        return self._walks.at[slot + 1]

    def _step(self, phrase: int, use: Use) -> int:
        key = (phrase << 31) + use.lexeme_number
        target = self._steps.get(key)
        if target < 0:
            target = 0 if self.phrases is None else self._in_phrase(self.phrases, phrase, use)
            self._steps.put(key, target)
            self._vocabulary.add_bytes(_BYTES_IN_A_STEP)
        return target

    def _walked(self, state: int, use: Use, first: int) -> int:
        """`first` is that of its spellings, or of their outline."""
        spellings = self._spellings
        spellings.walk(state, first, first + use.end_spelling - use.first_spelling, OWN_CLASSES)
        target: int = 0
        for index in range(spellings.reached.size):
            reached, quality = spellings.reached.at[index], spellings.reached_qualities.at[index]
            target = self.target(reached, quality, target)
        return target

    def target(self, state: int, quality: int, following: int) -> int:
        key = (following << 36) + (state << 5) + quality
        number, first = self._numbers.get(key), self._firsts.get(state)
        if number < 0:
            number, target = self.all.size, self._add(quality, following)
            if first < 0:
                self._add_entries(target, state)
                self._add_bridges(target, state)
                self._firsts.put(state, number)
            else:
                self.all.copy(target, self.all.at(first))
                target.quality, target.next = quality, following
            self._numbers.put(key, number)
        return number

    def _add(self, quality: int, following: int) -> Target:
        target: Target = self.all.add()
        target.quality, target.next = quality, following
        target.first_entry, target.first_bridge = self.entries.size, self.bridges.size
        self._vocabulary.add_bytes(2 * (self.all.width + self.bridges.width))
        return target

    def _add_entries(self, target: Target, state: int) -> None:
        for arc in range(self._transducer.first(state), self._transducer.end(state)):
            if self._transducer.output(arc) >= ENTRY:
                self.entries.append(
                    self._entries.stored(self._transducer.output(arc) - ENTRY).number
                )
        target.end_entry = self.entries.size

    def _add_bridges(self, target: Target, state: int) -> None:
        """Those over the state's bridges and gaps, and over the gaps that follow those."""
        transducer, origin, done = self._transducer, state, self.bridges.size
        bridge: Bridge
        while origin >= 0:
            for arc in range(transducer.first(origin), transducer.end(origin)):
                label = transducer.label(arc)
                if GAP <= label < ITEM:
                    self._add_bridge(target, transducer.target(arc), label)
                elif origin == state and transducer.output(arc) == BRIDGE:
                    self._add_bridge(target, transducer.target(arc), 0)
            origin = -1
            if done < self.bridges.size:
                bridge = self.bridges.at(done)
                origin, done = bridge.state, done + 1
        target.end_bridge = self.bridges.size

    def _add_bridge(self, target: Target, state: int, gap: int) -> None:
        """A damaged file may have a loop of gaps, which the limit ends."""
        if self.bridges.size - target.first_bridge == MAX_PATTERNS:
            raise FstmweError(
                f"over {MAX_PATTERNS:,} different gaps follow one word of the grammar"
            )
        first, end = self._transducer.first(state), self._transducer.end(state)
        bridge: Bridge = self.bridges.add()
        bridge.state, bridge.gap, bridge.initials = state, gap, self._initials.at(state)
        has_patterns: bool = GAP_WITH_PHRASES <= gap < ONE_WORD
        bridge.opening = self.gap_states.opening(gap) if has_patterns else BETWEEN
        bridge.precedes_gap = first < end and self._transducer.label(end - 1) >= GAP
        bridge.after_gap = 0 if not gap else -1 if bridge.precedes_gap else bridge.initials
        target.initials |= bridge.initials
        target.after_gap |= bridge.after_gap

    def _in_phrase(self, phrases: Phrases, phrase: int, use: Use) -> int:
        strings, first_entry = self._vocabulary.strings, self.entries.size
        form = strings.text(strings.respelled(use.lexeme.form, composed))
        following = phrases.after(phrase, form, self.entries)
        if not following and self.entries.size == first_entry:
            return 0
        target = self._add(PERFECT, 0)
        target.first_entry, target.end_entry = first_entry, self.entries.size
        target.initials = phrases.initials(following) if following else 0
        split = phrases.before_gap(following) if following and self._group_gap else 0
        for number in range((following > 0) + (split > 0)):
            bridge: Bridge = self.bridges.add()
            bridge.phrase, bridge.initials = split if number else following, target.initials
            bridge.gap, bridge.needs_gap = self._group_gap * number, number > 0
            bridge.opening, bridge.after_gap = BETWEEN, target.initials * number
            target.after_gap = bridge.after_gap
        target.end_bridge = self.bridges.size
        return self.all.size - 1
