# cython: language_level=3
"""The stage that finds candidates: by temporal bridges, and in free order."""

from fstmwe.arrays import Ints
from fstmwe.errors import FstmweError
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.matching.combinations import Combinations
from fstmwe.runtime.matching.divisions import Divisions
from fstmwe.runtime.matching.multisets import Multisets
from fstmwe.runtime.matching.temporal_bridges import TemporalBridges
from fstmwe.runtime.words.quality import PERFECT

#: For one sentence, in fixed order and again in free order. Past it, only narrower gaps are tried.
MAX_COMBINATIONS = 20_000

_MAX_COMBINATIONS: int = MAX_COMBINATIONS
_MAX_CANDIDATES: int = 1_000_000


class Matcher:
    """Takes a sentence's pieces to the bridges, and to the multisets if the grammar has any."""

    def __init__(
        self, bridges: TemporalBridges, multisets: Multisets | None, found: Candidates
    ) -> None:
        self.bridges, self._multisets, self._found = bridges, multisets, found
        self._divisions: Divisions = found.divisions
        self._max_gap: int | None = None
        self._pieces = Ints()
        #: Whether the sentence has had so many combinations that some were left out.
        self.is_capped: bool = False

    def start(self, max_gap: int | None) -> None:
        """Call it before each sentence."""
        self._max_gap, self.is_capped = max_gap, False
        self._divisions.read(0, 0)
        self.bridges.reset(max_gap)

    def match(self, first: int, end: int) -> None:
        """Finds the candidates among these tokens."""
        self._found.clear(first, end)
        self._divisions.read(first, end)
        for number in range(end - first):
            self.bridges.advance(self._divisions.pieces.at(number))
            if self._found.all.size > _MAX_CANDIDATES:
                raise FstmweError(f"the sentence has over {_MAX_CANDIDATES:,} matches; split it")
            if self._found.all.size > _MAX_COMBINATIONS:
                self.bridges.narrow()
        self._finish(None)

    def match_next(self, token: int) -> None:
        """Finds only those that end at a token which has just been added to the block."""
        self._found.clear(token, token + 1)
        self.bridges.advance(self._divisions.add_token(token))
        self._finish(token)

    def _finish(self, last: int | None) -> None:
        self.is_capped |= self.bridges.is_narrowed()
        multisets = self._multisets
        if multisets is None or not (paths := multisets.contained()):
            return
        choices, entries = Combinations(multisets.spans()), self._found.entries
        contained = [(path, multisets.entries_at(state)) for state, path in paths]
        for place, spans in choices.matches(contained, self._max_gap, MAX_COMBINATIONS, last):
            entry, self._pieces.size, places = entries.stored(place), 0, []
            for span, position in sorted(
                zip(spans, entries.places(entry.number) or range(len(spans)), strict=False)
            ):
                self._pieces.append(span.number)
                places.append(position)
            has_strayed: bool = True in [span.is_alternative for span in spans]
            is_reordered: bool = places != sorted(places)
            arranged = places if sorted(places) == list(range(len(places))) else None
            self._found.add_arranged(
                entry, PERFECT, is_reordered, self._pieces, arranged, has_strayed
            )
        self.is_capped |= choices.is_capped

    def possible(self, count: int) -> list[str]:
        """The free-order entries whose words the first tokens have, each in a token of its own."""
        multisets, entries, texts = self._multisets, self._found.entries, []
        if multisets is None:
            return []
        for token in range(count):
            self._divisions.add_token(token)
        paths = multisets.contained()
        if paths and multisets.is_ambiguous:
            choices = Combinations(multisets.spans())
            paths = [each for each in paths if choices.can_assign(each[1])]
        for state, _ in paths:
            for place in multisets.entries_at(state):
                texts.append(entries.row(entries.stored(place).number).text)
        return list(dict.fromkeys(texts))
