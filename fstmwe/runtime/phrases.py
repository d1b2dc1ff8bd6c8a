"""The temporal bridges of a morphology, which find the MWEs that its own lexicon has."""

from typing import NamedTuple

from fstmwe.artifact.records import record_for_analysis
from fstmwe.errors import FstmweError
from fstmwe.runtime import fit
from fstmwe.runtime.bridges import MAX_LIVE_BRIDGES
from fstmwe.runtime.candidate import Candidate, new_candidate
from fstmwe.runtime.morphology import Crossing, Morphology
from fstmwe.values import Token

MAX_WORDS = 40


class _Phrase(NamedTuple):
    tokens: list[Token]
    crossings: list[Crossing]


class Phrases:
    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self.live: list[_Phrase] = []

    def advance(
        self, token: Token, index: int, opened: list[Crossing] | None, found: list[Candidate]
    ) -> None:
        """`opened` are the bridges that the token reaches from the start state."""
        waiting, self.live = self.live, []  # RTB
        for earlier, origins in waiting:
            readings, crossings = self._morphology.cross(origins, token.form)
            if not (readings or crossings):
                continue
            tokens = [*earlier, token]
            indices = tuple(range(index - len(earlier), index + 1))
            for reading, weight in readings:
                record = record_for_analysis(reading, [each.form for each in tokens])
                found.append(new_candidate(record, indices, tokens, fit.PERFECT))
                found[-1].tiebreak = int(max(-1e9, min(weight, 1e9)) * 1e6)
            if len(crossings) > MAX_LIVE_BRIDGES:
                raise FstmweError(f"over {MAX_LIVE_BRIDGES:,} analyses are in progress at once")
            if crossings and len(tokens) < MAX_WORDS:
                self.live.append(_Phrase(tokens, crossings))  # ATB
        if opened:
            self.live.append(_Phrase([token], opened))
