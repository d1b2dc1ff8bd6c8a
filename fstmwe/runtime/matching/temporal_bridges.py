# cython: language_level=3
"""Temporal bridges: the matches in progress that are kept alive from token to token."""

from fstmwe.arrays import Buffer, Ints
from fstmwe.artifact import labels
from fstmwe.artifact.labels import ANY_WORDS, GAP_WITH_PHRASES, ONE_WORD
from fstmwe.blocks.block import Block
from fstmwe.blocks.vocabulary import INSIDE_PHRASE, OPENS_PHRASE
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.matching.fields import (
    BRIDGE_FIELDS,
    CHUNKER_STATES,
    EARLIER,
    END_BRIDGE,
    END_ENTRY,
    FIRST_BRIDGE,
    FIRST_ENTRY,
    GAP_LABEL,
    GAP_LENGTH,
    INITIALS,
    LENGTH,
    NEXT,
    PRECEDES_GAP,
    QUALITY,
    STATE,
    TARGET,
    TOKEN,
    TRAIL,
    TRAIL_FIELDS,
    TRAIL_QUALITY,
    WAITING_BRIDGE,
    WAITING_FIELDS,
)
from fstmwe.runtime.matching.targets import Targets
from fstmwe.runtime.words.chunker import BETWEEN, IN_CHUNK
from fstmwe.runtime.words.spellings import WILDCARD_BIT
from fstmwe.runtime.words.word_table import WordTable

DEFAULT_MAX_GAP: int = 8
#: Real lexicons keep a few dozen alive. Only wildcard words between wide gaps come near this.
MAX_LIVE_BRIDGES = 20_000

_MOST_FRESH: int = MAX_LIVE_BRIDGES * TRAIL_FIELDS
_MOST_WAITING: int = MAX_LIVE_BRIDGES * WAITING_FIELDS
# A sentence's trails are freed together at its end. Each time it has this many more, gaps narrow.
_MANY_TRAILS: int = 2_000_000 * TRAIL_FIELDS
# More than any entry has, so that a loop in a corrupt file makes no endless match.
_MAX_WORDS: int = 1000
_UNBOUNDED: int = 1 << 30

_CLASS_BITS: int = labels.MAX_CLASSES - 1


class TemporalBridges:
    def __init__(self, block: Block, words: WordTable, targets: Targets, found: Candidates) -> None:
        self._block, self._words, self._targets, self._found = block, words, targets, found
        self._bridges: Ints = targets.bridges
        self._sets: Buffer = words.spellings.sets
        self._start: int = words.grammar.start
        # Bridges share their common past, so a trail is one word, and leads back to the others.
        self._trails, self._waiting = Ints(), Ints()
        # The trails from here on end at the previous token, and so all their bridges are alive.
        self._first_fresh: int = 0
        # For each word: its targets from the start state, or -1.
        self._openings = Ints()
        self._max_gap: int = 0
        self._max_skip: int = 0
        self._narrowed_to: int = 0
        self._most_trails: int = 0
        # The token that is being read.
        self._token: int = 0
        self._word: int = 0
        self._initials: int = 0
        self._chunk: int = 0
        self._classes: int = 0
        self._moves: int = 0

    def reset(self, max_gap: int | None) -> None:
        """Starts a sentence: no bridge crosses into it."""
        self._trails.size = self._waiting.size = self._first_fresh = 0
        # A template's gap is always bounded, and a schema's * only on request.
        self._max_skip = _UNBOUNDED if max_gap is None else min(max_gap, _UNBOUNDED)
        self._max_gap = DEFAULT_MAX_GAP if max_gap is None else self._max_skip
        self._narrowed_to, self._most_trails = _UNBOUNDED, _MANY_TRAILS

    def advance(self, token: int) -> None:
        """Reads a token, and adds the candidates that end at it."""
        trails, word = self._trails, self._block.words.at[token]
        self._token, self._word, self._chunk = token, word, self._block.chunks.at[token]
        self._initials = self._words.initials.at[word]
        self._classes = self._words.gap_classes.at[word]
        self._moves = self._words.chunker_moves.at[word]
        trail, self._first_fresh = self._first_fresh, trails.size
        end = min(trails.size, trail + _MOST_FRESH)
        if self._waiting.size:
            self._offer_to_waiting()
        while trail < end:
            self._leave(trails.at[trail + TARGET], trail)  # RTB: only a gap keeps a bridge alive
            trail += TRAIL_FIELDS
        if word >= self._openings.size:
            self._openings.resize(self._words.initials.size, -1)
        if self._openings.at[word] < 0:
            self._openings.at[word] = self._targets.walked(self._start, word)
        self._arrive(self._openings.at[word], -1)
        while self._waiting.size > _MOST_WAITING:
            self.narrow()
        if trails.size > min(self._first_fresh + _MOST_FRESH, self._most_trails):
            self._most_trails = trails.size + _MANY_TRAILS
            self.narrow()

    def _offer_to_waiting(self) -> None:
        waiting, bridges = self._waiting, self._bridges
        between_gaps: list[tuple[int, int]] | None = None
        at: int = 0
        end, waiting.size = waiting.size, 0
        while at < end:
            bridge, trail = waiting.at[at + WAITING_BRIDGE], waiting.at[at + TRAIL]
            states = waiting.at[at + CHUNKER_STATES]
            if states & IN_CHUNK and self._chunk != INSIDE_PHRASE:
                states |= BETWEEN
            if states & BETWEEN and bridges.at[bridge + PRECEDES_GAP]:
                between_gaps = between_gaps or []
                between_gaps.append((bridges.at[bridge + STATE], trail))
            self._offer(bridge, trail, waiting.at[at + GAP_LENGTH], states)
            at += WAITING_FIELDS
        if between_gaps is not None:
            for state, taken in dict.fromkeys(between_gaps):
                self._leave(self._targets.target(state, 0, 0), taken)

    def _leave(self, target: int, trail: int) -> None:
        """Most bridges have no use for the token, which is seen here at a glance."""
        records, wanted = self._targets.records.at, self._initials | WILDCARD_BIT
        bridge, end = records[target + FIRST_BRIDGE], records[target + END_BRIDGE]
        while bridge < end:
            gap = self._bridges.at[bridge + GAP_LABEL]
            is_in_class = self._sets.at[self._classes + (gap & _CLASS_BITS)]
            if (
                gap >= GAP_WITH_PHRASES
                or is_in_class
                or self._bridges.at[bridge + INITIALS] & wanted
            ):
                self._offer(bridge, trail, 0, BETWEEN)
            bridge += BRIDGE_FIELDS

    def _offer(self, bridge: int, trail: int, gap_length: int, states: int) -> None:
        """The token may cross the bridge, and may stand in its gap."""
        initials, gap = self._bridges.at[bridge + INITIALS], self._bridges.at[bridge + GAP_LABEL]
        if initials & (self._initials | WILDCARD_BIT) and states & BETWEEN:
            state, is_by_kind = self._bridges.at[bridge + STATE], not initials & self._initials
            if target := self._targets.after(state, self._word, is_by_kind):
                self._arrive(target, trail)
        states = self._across_gap(gap, states) if gap else 0
        if states and gap_length < self._room(gap):
            self._wait(bridge, trail, gap_length + 1, states)

    def _wait(self, bridge: int, trail: int, gap_length: int, states: int) -> None:
        at = _added(self._waiting, WAITING_FIELDS)
        waiting = self._waiting.at
        waiting[at + WAITING_BRIDGE], waiting[at + TRAIL] = bridge, trail
        waiting[at + GAP_LENGTH], waiting[at + CHUNKER_STATES] = gap_length, states

    def _arrive(self, target: int, earlier: int) -> None:
        records = self._targets.records.at
        length = 1 if earlier < 0 else self._trails.at[earlier + LENGTH] + 1
        kept: int = -1 if earlier < 0 else self._trails.at[earlier + TRAIL_QUALITY]
        while target:
            quality = records[target + QUALITY] & kept
            for at in range(records[target + FIRST_ENTRY], records[target + END_ENTRY]):
                self._add_candidate(self._targets.entries.at[at], quality, length, earlier)
            has_bridges = records[target + FIRST_BRIDGE] < records[target + END_BRIDGE]
            if has_bridges and length < _MAX_WORDS:  # ATB
                at = _added(self._trails, TRAIL_FIELDS)
                trails = self._trails.at
                trails[at + TOKEN], trails[at + EARLIER] = self._token, earlier
                trails[at + TARGET], trails[at + TRAIL_QUALITY] = target, quality
                trails[at + LENGTH] = length
            target = records[target + NEXT]

    def _add_candidate(self, entry: int, quality: int, length: int, trail: int) -> None:
        at = self._found.add(entry, quality, 0, length) + length - 1
        self._found.tokens.at[at] = self._token
        while trail >= 0:
            at -= 1
            self._found.tokens.at[at] = self._trails.at[trail + TOKEN]
            trail = self._trails.at[trail + EARLIER]

    def _room(self, gap: int) -> int:
        """The most tokens that a gap may hold."""
        if gap < ONE_WORD:
            return min(self._max_gap, self._narrowed_to)
        return min(self._max_skip, self._narrowed_to, _UNBOUNDED if gap >= ANY_WORDS else 1)

    def _across_gap(self, gap: int, before: int) -> int:
        """The chunker's states once a gap has taken the token; none if it cannot."""
        if gap >= ONE_WORD:
            return BETWEEN
        sets = self._sets.at
        after: int = before & BETWEEN if sets[self._classes + (gap & _CLASS_BITS)] else 0
        if gap < GAP_WITH_PHRASES:
            return after
        if not self._chunk:
            return after | sets[self._moves + before]
        if self._chunk == OPENS_PHRASE and before & BETWEEN:
            return after | IN_CHUNK
        return after | before & IN_CHUNK if self._chunk == INSIDE_PHRASE else after

    def narrow(self) -> None:
        """Drops the bridges with the wider gaps, for the rest of the sentence."""
        waiting = self._waiting.at
        places = range(0, self._waiting.size, WAITING_FIELDS)
        widest: int = 0
        for at in places:
            widest = max(widest, waiting[at + GAP_LENGTH])
        self._narrowed_to, self._waiting.size = min(widest, self._narrowed_to) // 2, 0
        for at in places:
            if (gap_length := waiting[at + GAP_LENGTH]) <= self._narrowed_to:
                bridge, trail = waiting[at + WAITING_BRIDGE], waiting[at + TRAIL]
                self._wait(bridge, trail, gap_length, waiting[at + CHUNKER_STATES])

    def is_narrowed(self) -> bool:
        return self._narrowed_to < _UNBOUNDED

    def live(self) -> list[tuple[tuple[int, ...], int]]:
        """Each temporal bridge: the tokens that it has taken, and the state that it leads to."""
        waiting, records, live = self._waiting.at, self._targets.records.at, []
        for at in range(0, self._waiting.size, WAITING_FIELDS):
            live.append((waiting[at + TRAIL], waiting[at + WAITING_BRIDGE]))
        for trail in range(self._first_fresh, self._trails.size, TRAIL_FIELDS):
            target = self._trails.at[trail + TARGET]
            first, end = records[target + FIRST_BRIDGE], records[target + END_BRIDGE]
            live += [(trail, bridge) for bridge in range(first, end, BRIDGE_FIELDS)]
        return [(self._taken(trail), self._bridges.at[bridge + STATE]) for trail, bridge in live]

    def _taken(self, trail: int) -> tuple[int, ...]:
        tokens = []
        while trail >= 0:
            tokens.append(self._trails.at[trail + TOKEN])
            trail = self._trails.at[trail + EARLIER]
        return tuple(tokens[::-1])


def _added(records: Ints, fields: int) -> int:
    """The place of a new record, which the caller is to write."""
    records.size += fields
    if records.size > records.capacity:
        records.reserve(records.size)
    return records.size - fields
