# cython: language_level=3
"""Temporal bridges: the matches in progress that are kept alive from word to word."""

from fstmwe.arrays import Buffer, Ints, KeyTable, Record, Records
from fstmwe.artifact import labels
from fstmwe.artifact.labels import ANY_WORDS, GAP_WITH_PHRASES, ONE_WORD
from fstmwe.blocks.vocabulary import INSIDE_PHRASE
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.matching.divisions import Piece
from fstmwe.runtime.matching.gap_states import BETWEEN, IN_CHUNK, GapStates
from fstmwe.runtime.matching.targets import Bridge, Target, Targets
from fstmwe.runtime.words.initials import WILDCARD_BIT

DEFAULT_MAX_GAP = 8
#: Real lexicons keep a few dozen alive. Only wildcard words between wide gaps come near this.
_MOST_ALIVE: int = 20_000
# A sentence's trails are freed together at its end. Each time it has this many more, gaps narrow.
_MANY_TRAILS: int = 2_000_000
# More than any entry has, so that a loop in a corrupt file makes no endless match.
_MAX_WORDS: int = 1000
_UNBOUNDED: int = 1 << 30
_CLASS_BITS: int = labels.MAX_CLASSES - 1


class Trail(Record):
    """A piece that a match has taken. Matches share their common past, to which it leads back."""

    piece: int
    #: The trail before it, or -1; and the quality and number of the words so far.
    earlier: int
    quality: int
    length: int


class TemporalBridge(Record):
    """A match in progress."""

    trail: int
    #: Straight after a word it stands for all the bridges of a target; in a gap, for one bridge.
    first_bridge: int
    end_bridge: int
    #: The tokens in the gap so far, and where they have led in its patterns.
    gap_length: int
    gap_states: int
    #: Whether it has come over any of the text's other divisions.
    has_strayed: bool


class TemporalBridges:
    """Offers each piece of a sentence to the start state and to the bridges that are alive."""

    def __init__(
        self, targets: Targets, sets: Buffer, found: Candidates, widths: list[tuple[int, int]]
    ) -> None:
        self._targets, self._sets, self._found = targets, sets, found
        # For each token class: the most tokens that a gap of it holds, or 0 for the usual.
        self._widths = Ints()
        for number, width in sorted(widths):
            self._widths.resize(number, 0)
            self._widths.append(width)
        self._pieces: Records = found.divisions.pieces
        self._bridges: Records = targets.bridges
        self._gap_states: GapStates = targets.gap_states
        self._trails, self._taken = Records(Trail), Ints()
        # Those before the token and after it, and those between two of its parts.
        self._alive, self._next = Records(TemporalBridge), Records(TemporalBridge)
        self._inside, self._further = Records(TemporalBridge), Records(TemporalBridge)
        # Those that have crossed a joined piece, and wait for its end.
        self._ahead = Records(TemporalBridge)
        self._key, self._distinct = Buffer(), KeyTable()
        self._max_gap: int = 0
        self._max_skip: int = 0
        self._narrowed_to: int = 0
        self._most_trails: int = 0
        self._ahead_until: int = 0

    def reset(self, max_gap: int | None) -> None:
        """Starts a sentence: no bridge crosses into it."""
        self._trails.size = self._alive.size = self._ahead_until = 0
        # A template's gap is always bounded, and a schema's * only on request.
        self._max_skip = _UNBOUNDED if max_gap is None else min(max_gap, _UNBOUNDED)
        self._max_gap = DEFAULT_MAX_GAP if max_gap is None else self._max_skip
        self._narrowed_to, self._most_trails = _UNBOUNDED, _MANY_TRAILS

    def advance(self, token: Piece) -> None:
        """Reads a token in each of its divisions, and adds the candidates that end there."""
        self._next.size = 0
        if token.joined:
            self._ahead.size, self._ahead_until = 0, token.joined.end
            self._step(self._alive, token.joined, self._ahead)
        if token.end_part:
            self._step_through_parts(token)
        if token.is_skippable:
            self._add_strayed(self._alive)
        if token.end == self._ahead_until:
            self._add_strayed(self._ahead)
        has_merged: bool = self._next.size > 0
        self._step(self._alive, token, self._next)
        self._alive, self._next = self._next, self._alive  # RTB: only a gap keeps a bridge alive
        if has_merged:
            self._drop_repeats()
        if self._trails.size > self._most_trails:
            self._most_trails = self._trails.size + _MANY_TRAILS
            self.narrow()
        while self._alive.size > _MOST_ALIVE:
            self.narrow()

    def _step_through_parts(self, token: Piece) -> None:
        source = self._alive
        for number in range(token.first_part, token.end_part):
            self._inside, self._further = self._further, self._inside
            self._inside.size = 0
            into = self._inside if number + 1 < token.end_part else self._next
            self._step(source, self._pieces.at(number), into)
            source, into.size = into, min(into.size, _MOST_ALIVE)

    def _add_strayed(self, source: Records) -> None:
        for index in range(source.size):
            copy: TemporalBridge = self._next.add_copy(source.at(index))
            copy.has_strayed = True

    def _drop_repeats(self) -> None:
        """Two divisions of a gap may leave a bridge in the same state."""
        self._next.size = 0
        self._distinct.clear()
        for index in range(self._alive.size):
            if self._is_new(self._alive.at(index)):
                self._next.add_copy(self._alive.at(index))
        self._alive, self._next = self._next, self._alive

    def _is_new(self, live: TemporalBridge) -> bool:
        key, count, self._key.size = self._key, self._distinct.count, 0
        key.add_to_key(live.trail << 32 | live.first_bridge)
        key.add_to_key(live.gap_length << 32 | live.gap_states)
        key.add_byte(live.has_strayed)
        return self._distinct.number(key, 0, key.size) == count

    def _step(self, source: Records, piece: Piece, into: Records) -> None:
        """The piece may cross each bridge, and may stand in its gap."""
        use, count = piece.use, source.size
        wanted: int = use.initials | WILDCARD_BIT
        index: int = 0
        while index < source.size:
            live: TemporalBridge = source.at(index)
            has_strayed: bool = live.has_strayed or piece.is_alternative
            for at in range(live.first_bridge, live.end_bridge):
                bridge: Bridge = self._bridges.at(at)
                if not (bridge.initials & wanted or bridge.after_gap & (piece.later | wanted)):
                    continue
                states: int = live.gap_states or bridge.opening
                if states & IN_CHUNK and piece.chunk != INSIDE_PHRASE:
                    states |= BETWEEN
                if states & BETWEEN and (live.gap_length or not bridge.needs_gap):
                    if bridge.initials & wanted and (target := self._targets.after(bridge, use)):
                        self._arrive(target, live.trail, piece, has_strayed, into)
                    if bridge.precedes_gap and live.gap_length:
                        self._open_next_gaps(live, bridge, source, count)
                states = self._across_gap(bridge, states, piece)
                if states and live.gap_length < self._room(bridge.gap):
                    kept: TemporalBridge = _added(into, live.trail, at, at + 1, has_strayed)
                    kept.gap_length, kept.gap_states = live.gap_length + 1, states
            index += 1
        source.size = count
        if use.opening < 0:
            use.opening = self._targets.opening(use)
        self._arrive(use.opening, -1, piece, piece.is_alternative, into)

    def _open_next_gaps(
        self, live: TemporalBridge, bridge: Bridge, source: Records, count: int
    ) -> None:
        """They join the source for this step, once however the earlier gaps were filled."""
        if source.size == count:
            self._distinct.clear()
        number = self._targets.target(bridge.state, 0, 0)
        target: Target = self._targets.all.at(number)
        first, end = target.first_bridge, target.end_bridge
        if not self._is_new(_added(source, live.trail, first, end, live.has_strayed)):
            source.size -= 1

    def _arrive(
        self, number: int, earlier: int, piece: Piece, has_strayed: bool, into: Records
    ) -> None:
        quality: int = -1
        length: int = 1
        trail: Trail
        if earlier >= 0:
            trail = self._trails.at(earlier)
            quality, length = trail.quality, trail.length + 1
        while number:
            target: Target = self._targets.all.at(number)
            if target.first_entry < target.end_entry:
                self._list_pieces(earlier, piece.number, length)
                self._add_candidates(target, quality & target.quality, has_strayed)
            may_go_on = target.initials & piece.following or target.after_gap & piece.later
            if may_go_on and length < _MAX_WORDS:  # ATB
                _added(into, self._trails.size, target.first_bridge, target.end_bridge, has_strayed)
                place = _taken(self._trails)
                trail = self._trails.at(place)
                trail.piece, trail.earlier = piece.number, earlier
                trail.quality, trail.length = quality & target.quality, length
            number = target.next

    def _add_candidates(self, target: Target, quality: int, has_strayed: bool) -> None:
        for at in range(target.first_entry, target.end_entry):
            entry = self._targets.entries.at[at]
            self._found.add(self._found.entries.all.at(entry), quality, self._taken, has_strayed)

    def _list_pieces(self, earlier: int, last: int, length: int) -> None:
        self._taken.reserve(length)
        self._taken.size, self._taken.at[length - 1] = length, last
        for index in range(length - 2, -1, -1):
            trail: Trail = self._trails.at(earlier)
            self._taken.at[index], earlier = trail.piece, trail.earlier

    def _room(self, gap: int) -> int:
        """The most tokens that a gap may hold."""
        if gap < ONE_WORD:
            own = self._widths.at[gap & _CLASS_BITS] if gap & _CLASS_BITS < self._widths.size else 0
            return min(min(own, self._max_skip) if own else self._max_gap, self._narrowed_to)
        return min(self._max_skip, self._narrowed_to, _UNBOUNDED if gap >= ANY_WORDS else 1)

    def _across_gap(self, bridge: Bridge, before: int, piece: Piece) -> int:
        """Its states once its gap has taken the piece; none if it cannot, or would in vain."""
        gap: int = bridge.gap
        if not bridge.after_gap & piece.later:
            return 0
        if gap >= ONE_WORD:
            return BETWEEN
        if gap >= GAP_WITH_PHRASES:
            return self._gap_states.after(before, piece.use.gap_classes, piece.chunk)
        return BETWEEN if self._sets.at[piece.use.gap_classes + (gap & _CLASS_BITS)] else 0

    def narrow(self) -> None:
        """Drops the bridges with the wider gaps, for the rest of the sentence."""
        live: TemporalBridge
        widest: int = 0
        for index in range(self._alive.size):
            live = self._alive.at(index)
            widest = max(widest, live.gap_length)
        self._narrowed_to, self._next.size = min(widest, self._narrowed_to) // 2, 0
        for index in range(self._alive.size):
            live = self._alive.at(index)
            if live.gap_length <= self._narrowed_to and (widest or index < _MOST_ALIVE):
                self._next.add_copy(live)
        self._alive, self._next = self._next, self._alive

    def is_narrowed(self) -> bool:
        return self._narrowed_to < _UNBOUNDED

    def live(self) -> list[tuple[tuple[int, ...], int]]:
        """Each one's pieces, and the state that it leads to. A morphology's states are negated."""
        found, phrases = [], self._targets.phrases
        for index in range(self._alive.size):
            live: TemporalBridge = self._alive.at(index)
            trail: Trail = self._trails.at(live.trail)
            self._list_pieces(trail.earlier, trail.piece, trail.length)
            pieces = self._taken.values(0, trail.length)
            for at in range(live.first_bridge, live.end_bridge):
                bridge: Bridge = self._bridges.at(at)
                if phrases is None or not bridge.phrase:
                    found.append((pieces, bridge.state))
                else:
                    found += [(pieces, -state) for state in phrases.states(bridge.phrase)]
        return found


def _taken(records: Records) -> int:
    """The number of one more, which is not cleared. That spares a call."""
    if records.size == records.capacity:
        records.add()
    else:
        records.size += 1
    return records.size - 1


def _added(into: Records, trail: int, first: int, end: int, has_strayed: bool) -> TemporalBridge:
    number = _taken(into)
    live: TemporalBridge = into.at(number)
    live.trail, live.first_bridge, live.end_bridge = trail, first, end
    live.gap_length, live.gap_states, live.has_strayed = 0, 0, has_strayed
    return live
