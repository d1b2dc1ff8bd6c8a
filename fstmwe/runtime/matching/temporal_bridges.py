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
from fstmwe.runtime.words.spellings import WILDCARD_BIT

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
    target: int
    bridge: int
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
        # Where the step that is being taken puts its bridges.
        self._into: Records = self._next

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
        source = self._alive
        for number in range(token.first_part, token.end_part):
            self._inside, self._further = self._further, self._inside
            self._inside.size = 0
            into = self._inside if number + 1 < token.end_part else self._next
            self._step(source, self._pieces.at[number], into)
            source, into.size = into, min(into.size, _MOST_ALIVE)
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

    def _add_strayed(self, source: Records) -> None:
        for index in range(source.size):
            copy: TemporalBridge = self._next.add_copy(source.at[index])
            copy.has_strayed = True

    def _drop_repeats(self) -> None:
        """Two divisions of a gap may leave a bridge in the same state."""
        key, self._next.size = self._key, 0
        self._distinct.clear()
        for index in range(self._alive.size):
            live: TemporalBridge = self._alive.at[index]
            key.size = 0
            key.add_numbers(live.trail, live.target, live.bridge)
            key.add_numbers(live.gap_length, live.gap_states, live.has_strayed)
            if self._distinct.number(key, 0, key.size) == self._next.size:
                self._next.add_copy(live)
        self._alive, self._next = self._next, self._alive

    def _step(self, source: Records, piece: Piece, into: Records) -> None:
        use, self._into = piece.use, into
        between_gaps: list[tuple[int, int, bool]] | None = None
        for index in range(source.size):
            live: TemporalBridge = source.at[index]
            has_strayed: bool = live.has_strayed or piece.is_alternative
            if live.target:
                self._leave(live.target, live.trail, piece, has_strayed)
                continue
            bridge: Bridge = self._bridges.at[live.bridge]
            states = live.gap_states
            if states & IN_CHUNK and piece.chunk != INSIDE_PHRASE:
                states |= BETWEEN
            if states & BETWEEN and bridge.precedes_gap:
                between_gaps = between_gaps or []
                between_gaps.append((bridge.state, live.trail, has_strayed))
            self._offer(live.bridge, live.trail, live.gap_length, states, piece, has_strayed)
        if between_gaps is not None:
            for state, trail, has_strayed in dict.fromkeys(between_gaps):
                self._leave(self._targets.target(state, 0, 0), trail, piece, has_strayed)
        if use.opening < 0:
            use.opening = self._targets.opening(use)
        self._arrive(use.opening, -1, piece, piece.is_alternative)

    def _leave(self, number: int, trail: int, piece: Piece, has_strayed: bool) -> None:
        """Most of a target's bridges have no use for the piece, which is seen here at a glance."""
        target: Target = self._targets.all.at[number]
        wanted, classes = piece.use.initials | WILDCARD_BIT, piece.use.gap_classes
        for at in range(target.first_bridge, target.end_bridge if target.initials & wanted else 0):
            bridge: Bridge = self._bridges.at[at]
            is_in_class = self._sets.at[classes + (bridge.gap & _CLASS_BITS)]
            if bridge.gap >= GAP_WITH_PHRASES or is_in_class or bridge.initials & wanted:
                self._offer(at, trail, 0, bridge.opening, piece, has_strayed)

    def _offer(
        self, at: int, trail: int, gap_length: int, states: int, piece: Piece, has_strayed: bool
    ) -> None:
        """The piece may cross the bridge, and may stand in its gap."""
        bridge: Bridge = self._bridges.at[at]
        is_open = states & BETWEEN and (gap_length > 0 or not bridge.needs_gap)
        if is_open and bridge.initials & (piece.use.initials | WILDCARD_BIT):
            self._arrive(self._targets.after(bridge, piece.use), trail, piece, has_strayed)
        states = self._across_gap(bridge.gap, states, piece) if bridge.gap else 0
        if states and gap_length < self._room(bridge.gap):
            live: TemporalBridge = self._into.add()
            live.trail, live.bridge, live.has_strayed = trail, at, has_strayed
            live.gap_length, live.gap_states = gap_length + 1, states

    def _arrive(self, number: int, earlier: int, piece: Piece, has_strayed: bool) -> None:
        while number:
            target: Target = self._targets.all.at[number]
            quality, length = target.quality, 1
            trail: Trail
            if earlier >= 0:
                trail = self._trails.at[earlier]
                quality, length = quality & trail.quality, trail.length + 1
            if target.first_entry < target.end_entry:
                self._list_pieces(earlier, piece.number, length)
            for at in range(target.first_entry, target.end_entry):
                entry = self._targets.entries.at[at]
                self._found.add(
                    self._found.entries.all.at[entry], quality, self._taken, has_strayed
                )
            if target.first_bridge < target.end_bridge and length < _MAX_WORDS:  # ATB
                trail = self._trails.add()
                trail.piece, trail.earlier = piece.number, earlier
                trail.quality, trail.length = quality, length
                live: TemporalBridge = self._into.add()
                live.trail, live.target, live.has_strayed = (
                    self._trails.size - 1,
                    number,
                    has_strayed,
                )
            number = target.next

    def _list_pieces(self, earlier: int, last: int, length: int) -> None:
        self._taken.reserve(length)
        self._taken.size, self._taken.at[length - 1] = length, last
        for index in range(length - 2, -1, -1):
            trail: Trail = self._trails.at[earlier]
            self._taken.at[index], earlier = trail.piece, trail.earlier

    def _room(self, gap: int) -> int:
        """The most tokens that a gap may hold."""
        if gap < ONE_WORD:
            own = self._widths.at[gap & _CLASS_BITS] if gap & _CLASS_BITS < self._widths.size else 0
            return min(min(own, self._max_skip) if own else self._max_gap, self._narrowed_to)
        return min(self._max_skip, self._narrowed_to, _UNBOUNDED if gap >= ANY_WORDS else 1)

    def _across_gap(self, gap: int, before: int, piece: Piece) -> int:
        """Its states once a gap has taken the piece; none if it cannot."""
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
            live = self._alive.at[index]
            widest = max(widest, live.gap_length)
        self._narrowed_to, self._next.size = min(widest, self._narrowed_to) // 2, 0
        for index in range(self._alive.size):
            live = self._alive.at[index]
            if live.gap_length <= self._narrowed_to and (widest or index < _MOST_ALIVE):
                self._next.add_copy(live)
        self._alive, self._next = self._next, self._alive

    def is_narrowed(self) -> bool:
        return self._narrowed_to < _UNBOUNDED

    def live(self) -> list[tuple[tuple[int, ...], int]]:
        """Each one's pieces, and the state that it leads to. A morphology's states are negated."""
        found, phrases = [], self._targets.phrases
        for index in range(self._alive.size):
            live: TemporalBridge = self._alive.at[index]
            trail: Trail = self._trails.at[live.trail]
            target: Target = self._targets.all.at[live.target]
            self._list_pieces(trail.earlier, trail.piece, trail.length)
            pieces = self._taken.values(0, trail.length)
            for at in (
                range(target.first_bridge, target.end_bridge) if live.target else [live.bridge]
            ):
                bridge: Bridge = self._bridges.at[at]
                if phrases is None or not bridge.phrase:
                    found.append((pieces, bridge.state))
                else:
                    found += [(pieces, -state) for state in phrases.states(bridge.phrase)]
        return found
