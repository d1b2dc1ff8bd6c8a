# cython: language_level=3
"""Temporal bridges: the matches in progress that are kept alive from token to token."""

from fstmwe.arrays import Ints
from fstmwe.artifact import labels
from fstmwe.blocks import vocabulary
from fstmwe.blocks.block import Block
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.matching.targets import Bridges, Targets
from fstmwe.runtime.words import chunker
from fstmwe.runtime.words.word_table import WordTable

DEFAULT_MAX_GAP = 8
#: Real lexicons keep a few dozen alive. Only wildcard words between wide gaps come near this.
MAX_LIVE_BRIDGES = 20_000

_MAX_LIVE: int = MAX_LIVE_BRIDGES
# A sentence's trails are freed together at its end. Each time it has this many more, gaps narrow.
_MANY_TRAILS: int = 2_000_000
# More than any entry has, so that a loop in a corrupt file makes no endless match.
_MAX_WORDS: int = 1000
_UNBOUNDED: int = 1 << 30

_BETWEEN: int = chunker.BETWEEN
_IN_CHUNK: int = chunker.IN_CHUNK
_OPENS_PHRASE: int = vocabulary.OPENS_PHRASE
_INSIDE_PHRASE: int = vocabulary.INSIDE_PHRASE
_WITH_PHRASES: int = labels.GAP_WITH_PHRASES
_ONE_WORD: int = labels.ONE_WORD
_ANY_WORDS: int = labels.ANY_WORDS
_CLASS_BITS: int = labels.MAX_CLASSES - 1


class Trails:
    """The words that matches have taken, last first. Bridges share their common past."""

    def __init__(self) -> None:
        self.count = 0
        #: For each: its last token, the trail before that or -1, and its place in `Targets`.
        self.tokens, self.earlier, self.places = Ints(), Ints(), Ints()
        self.qualities, self.lengths = Ints(), Ints()

    def add(self, token: int, earlier: int, place: int, quality: int, length: int) -> None:
        at = self.count
        if at == self.tokens.size:
            for column in (self.tokens, self.earlier, self.places, self.qualities, self.lengths):
                column.resize(2 * at + 64, 0)
        self.tokens.at[at], self.earlier.at[at], self.places.at[at] = token, earlier, place
        self.qualities.at[at], self.lengths.at[at] = quality, length
        self.count += 1

    def taken(self, trail: int) -> tuple[int, ...]:
        tokens = []
        while trail >= 0:
            tokens.append(self.tokens.at[trail])
            trail = self.earlier.at[trail]
        return tuple(tokens[::-1])


class Waiting:
    """The temporal bridges that a gap has kept alive across one token or more."""

    def __init__(self) -> None:
        self.count = 0
        self.bridges, self.trails, self.gap_lengths, self.chunker_states = (
            Ints(),
            Ints(),
            Ints(),
            Ints(),
        )

    def add(self, bridge: int, trail: int, gap_length: int, chunker_states: int) -> None:
        at = self.count
        if at == self.bridges.size:
            for column in (self.bridges, self.trails, self.gap_lengths, self.chunker_states):
                column.resize(2 * at + 64, 0)
        self.bridges.at[at], self.trails.at[at] = bridge, trail
        self.gap_lengths.at[at], self.chunker_states.at[at] = gap_length, chunker_states
        self.count += 1


class TemporalBridges:
    def __init__(self, block: Block, words: WordTable, targets: Targets, found: Candidates) -> None:
        self._block, self._words, self._targets, self._found = block, words, targets, found
        self._bridges: Bridges = targets.bridges
        self._start: int = words.grammar.start
        self._trails, self._waiting = Trails(), Waiting()
        # The trails from here on end at the previous token, and so all their bridges are alive.
        self._first_fresh = 0
        # For each word: its targets from the start state, or -1.
        self._openings = Ints()
        self._max_gap = self._max_skip = self._narrowed_to = self._most_trails = 0
        # The token that is being read.
        self._token = self._word = self._initials = self._chunk = 0

    def reset(self, max_gap: int | None) -> None:
        """Starts a sentence: no bridge crosses into it."""
        self._trails.count = self._waiting.count = self._first_fresh = 0
        # A template's gap is always bounded, and a schema's * only on request.
        self._max_skip = _UNBOUNDED if max_gap is None else min(max_gap, _UNBOUNDED)
        self._max_gap = DEFAULT_MAX_GAP if max_gap is None else self._max_skip
        self._narrowed_to, self._most_trails = _UNBOUNDED, _MANY_TRAILS

    def advance(self, token: int) -> None:
        """Reads a token, and adds the candidates that end at it."""
        trails, word = self._trails, self._block.words.at[token]
        self._token, self._word, self._chunk = token, word, self._block.chunks.at[token]
        self._initials = self._words.initials.at[word]
        first_fresh, self._first_fresh = self._first_fresh, trails.count
        if self._waiting.count:
            self._offer_to_waiting()
        for trail in range(first_fresh, min(self._first_fresh, first_fresh + _MAX_LIVE)):
            self._leave(trails.places.at[trail], trail)  # RTB: a bridge lives on only through a gap
        if word >= self._openings.size:
            self._openings.resize(self._words.initials.size, -1)
        if self._openings.at[word] < 0:
            self._openings.at[word] = self._targets.walked(self._start, word)
        self._arrive(self._openings.at[word], -1)
        while self._waiting.count > _MAX_LIVE:
            self.narrow()
        if trails.count > min(self._first_fresh + _MAX_LIVE, self._most_trails):
            self._most_trails = trails.count + _MANY_TRAILS
            self.narrow()

    def _offer_to_waiting(self) -> None:
        waiting, bridges = self._waiting, self._bridges
        between_gaps: list[tuple[int, int]] | None = None
        count, waiting.count = waiting.count, 0
        for at in range(count):
            bridge, trail = waiting.bridges.at[at], waiting.trails.at[at]
            gap_length, states = waiting.gap_lengths.at[at], waiting.chunker_states.at[at]
            if states & _IN_CHUNK and self._chunk != _INSIDE_PHRASE:
                states |= _BETWEEN
            if states & _BETWEEN and bridges.precedes_gap.at[bridge]:
                between_gaps = between_gaps or []
                between_gaps.append((bridge, trail))
            self._offer(bridge, trail, gap_length, states)
        if between_gaps is not None:
            for bridge, trail in dict.fromkeys(between_gaps):
                self._leave(self._targets.place(bridges.states.at[bridge]), trail)

    def _leave(self, place: int, trail: int) -> None:
        first_bridges = self._targets.first_bridges
        for bridge in range(first_bridges.at[place], first_bridges.at[place + 1]):
            self._offer(bridge, trail, 0, _BETWEEN)

    def _offer(self, bridge: int, trail: int, gap_length: int, states: int) -> None:
        """The token may cross the bridge, and may stand in its gap."""
        bridges = self._bridges
        if states & _BETWEEN and bridges.initials.at[bridge] & self._initials:
            target = self._targets.after(bridges.states.at[bridge], self._word)
            if target:
                self._arrive(target, trail)
        gap = bridges.gaps.at[bridge]
        if gap and gap_length < self._room(gap):
            states = self._across_gap(gap, states)
            if states:
                self._waiting.add(bridge, trail, gap_length + 1, states)

    def _arrive(self, target: int, earlier: int) -> None:
        targets, trails = self._targets, self._trails
        length = 1 if earlier < 0 else trails.lengths.at[earlier] + 1
        while target:
            place, quality = targets.places.at[target], targets.qualities.at[target]
            if earlier >= 0:
                quality &= trails.qualities.at[earlier]
            for at in range(targets.first_entries.at[place], targets.first_entries.at[place + 1]):
                self._add_candidate(targets.entries.at[at], quality, length, earlier)
            has_bridges = targets.first_bridges.at[place] < targets.first_bridges.at[place + 1]
            if has_bridges and length < _MAX_WORDS:
                trails.add(self._token, earlier, place, quality, length)  # ATB
            target = targets.nexts.at[target]

    def _add_candidate(self, entry: int, quality: int, length: int, trail: int) -> None:
        at = self._found.add(entry, quality, 0, length) + length - 1
        self._found.tokens.at[at] = self._token
        while trail >= 0:
            at -= 1
            self._found.tokens.at[at] = self._trails.tokens.at[trail]
            trail = self._trails.earlier.at[trail]

    def _room(self, gap: int) -> int:
        """The most tokens that a gap may hold."""
        if gap < _ONE_WORD:
            return min(self._max_gap, self._narrowed_to)
        return min(self._max_skip, self._narrowed_to, _UNBOUNDED if gap >= _ANY_WORDS else 1)

    def _across_gap(self, gap: int, before: int) -> int:
        """The chunker's states once a gap has taken the token; none if it cannot."""
        if gap >= _ONE_WORD:
            return _BETWEEN
        sets, after = self._words.spellings.sets.at, before & _BETWEEN
        if not sets[self._words.gap_classes.at[self._word] + (gap & _CLASS_BITS)]:
            after = 0
        if gap < _WITH_PHRASES:
            return after
        if not self._chunk:
            return after | sets[self._words.chunker_moves.at[self._word] + before]
        if self._chunk == _OPENS_PHRASE and before & _BETWEEN:
            return after | _IN_CHUNK
        return after | before & _IN_CHUNK if self._chunk == _INSIDE_PHRASE else after

    def narrow(self) -> None:
        """Drops the bridges with the wider gaps, for the rest of the sentence."""
        waiting = self._waiting
        widest: int = 0
        for at in range(waiting.count):
            widest = max(widest, waiting.gap_lengths.at[at])
        self._narrowed_to = min(widest, self._narrowed_to) // 2
        count, waiting.count = waiting.count, 0
        for at in range(count):
            if waiting.gap_lengths.at[at] <= self._narrowed_to:
                bridge, trail = waiting.bridges.at[at], waiting.trails.at[at]
                waiting.add(
                    bridge, trail, waiting.gap_lengths.at[at], waiting.chunker_states.at[at]
                )

    def is_narrowed(self) -> bool:
        return self._narrowed_to < _UNBOUNDED

    def live(self) -> list[tuple[tuple[int, ...], int]]:
        """Each temporal bridge: the tokens that it has taken, and the state that it leads to."""
        trails, states, first_bridges = (
            self._trails,
            self._bridges.states,
            self._targets.first_bridges,
        )
        live = []
        for at in range(self._waiting.count):
            live.append(
                (trails.taken(self._waiting.trails.at[at]), states.at[self._waiting.bridges.at[at]])
            )
        for trail in range(self._first_fresh, trails.count):
            place = trails.places.at[trail]
            for bridge in range(first_bridges.at[place], first_bridges.at[place + 1]):
                live.append((trails.taken(trail), states.at[bridge]))
        return live
