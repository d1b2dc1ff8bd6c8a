"""The temporal bridges of a morphology, which find the MWEs that its own lexicon has."""

from typing import NamedTuple

from fstmwe.artifact.records import Row, Trait, unstored_record
from fstmwe.errors import FstmweError
from fstmwe.runtime import fit, quantities
from fstmwe.runtime.bridges import MAX_LIVE_BRIDGES
from fstmwe.runtime.candidate import Candidate, new_candidate
from fstmwe.runtime.morphology import Crossing, Morphology
from fstmwe.values import Reading, Token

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
                if (row := _row(reading, tokens)) is not None:
                    found.append(new_candidate(unstored_record(row), indices, tokens, fit.PERFECT))
                    found[-1].tiebreak = int(max(-1e9, min(weight, 1e9)) * 1e6)
            if len(crossings) > MAX_LIVE_BRIDGES:
                raise FstmweError(f"over {MAX_LIVE_BRIDGES:,} analyses are in progress at once")
            if crossings and len(tokens) < MAX_WORDS:
                self.live.append(_Phrase(tokens, crossings))  # ATB
        if opened:
            self.live.append(_Phrase([token], opened))


def _row(reading: Reading, tokens: list[Token]) -> Row | None:
    text = reading.analysis or ""
    row = Row(
        text,
        lemma=reading.lemma or text,
        tags=" ".join(reading.tags),
        spelled_words=len(tokens),
        spelled_characters=sum(len(token.form) for token in tokens),
    )
    if not quantities.is_quantity(reading):
        return row
    if (value := quantities.value(reading)) is None:
        return None
    return row._replace(
        lemma=value,
        words=" ".join(tag for tag in reading.tags if "=" in tag),
        tags="NUMBER" if "NUMBER" in reading.tags else "DATE",
        traits=Trait.INTERPRETED | Trait.UNAMBIGUOUS | Trait.QUANTITY,
        head=len(tokens) - 1,
    )
