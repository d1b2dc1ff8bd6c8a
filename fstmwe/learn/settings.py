"""Chooses a model's leanings and minimum scores, on sentences that it has not seen.

Text from elsewhere gets lower scores. So of the settings that are about as good as the best, those
that report the most are taken, and the more so the more the corpus's own parts differ.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from math import exp, sqrt
from random import Random
from statistics import variance
from typing import NamedTuple

from fstmwe.learn.annotations import Annotated, Indices
from fstmwe.learn.evaluation import scored
from fstmwe.runtime.selection.packing import best_packing

_MINIMUMS = (0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5)
_LEANINGS = (1.0, 0.5, 0.25)
_PARTS, _SHUFFLES = 6, 9
# A loss that is too small to measure on a usual corpus.
_NEGLIGIBLE = 0.012


class Example(NamedTuple):
    sentence: int
    view: int
    indices: Indices
    is_mwe: bool
    #: Its group's leaning is added to its log odds afterwards, through its first feature.
    group: str
    keys: bytes
    values: bytes


class Settings(NamedTuple):
    leanings: Mapping[str, float]
    min_score: float


class HeldOut:
    def __init__(
        self, examples: Sequence[Example], corpus: Sequence[Annotated], odds: list[float] | None
    ) -> None:
        """`odds` has each example's log odds, unless the data was too little to hold any out."""
        self._corpus, self._groups = corpus, sorted({each.group for each in examples} - {""})
        self._by_view: dict[int, dict[int, list[tuple[Example, float]]]] = defaultdict(dict)
        for each, own in zip(examples, odds or (), strict=False):
            self._by_view[each.view].setdefault(each.sentence, []).append((each, own))

    def best_minimum(self, view: int) -> float:
        if not self._by_view[view]:
            return _MINIMUMS[-1]
        results = {each: self._quality(view, Settings({}, each)) for each in _MINIMUMS}
        best = Settings({}, max(results, key=results.__getitem__))
        enough = results[best.min_score] - _NEGLIGIBLE - self._drift(view, best)
        return min(each for each in results if results[each] >= enough)

    def best_leanings(self, least: Mapping[int, float]) -> dict[str, float]:
        """One group at a time, for these minimums of the views."""
        enough = {
            view: self._quality(view, plain) + _NEGLIGIBLE / 2 - self._drift(view, plain)
            for view, plain in ((view, Settings({}, each)) for view, each in least.items())
        }

        def is_good(trial: dict[str, float]) -> bool:
            return all(self._quality(e, Settings(trial, least[e])) >= enough[e] for e in least)

        leanings: dict[str, float] = {}
        for group in self._groups if any(self._by_view.values()) else ():
            leanings = next(filter(is_good, (leanings | {group: e} for e in _LEANINGS)), leanings)
        return leanings

    def _drift(self, view: int, settings: Settings) -> float:
        """The standard error between runs of sentences, beyond all that chance could explain."""
        count, shuffled = len(self._corpus), list(range(len(self._corpus)))
        spreads = []
        for seed in range(_SHUFFLES + 1):
            parts = (
                shuffled[count * at // _PARTS : count * (at + 1) // _PARTS] for at in range(_PARTS)
            )
            spreads.append(variance(self._quality(view, settings, part) for part in parts))
            Random(seed).shuffle(shuffled)
        return sqrt(max(spreads[0] - max(spreads[1:]), 0) / _PARTS)

    def _quality(self, view: int, settings: Settings, part: Iterable[int] | None = None) -> float:
        """The mean of the MWE-based and the link-based F1."""
        predictions = []
        candidates = self._by_view[view]
        for sentence in candidates if part is None else filter(candidates.__contains__, part):
            spans, scores = [], []
            for each, odds in candidates[sentence]:
                score = 1 / (1 + exp(min(-odds - settings.leanings.get(each.group, 0), 30)))
                if score >= settings.min_score:
                    spans.append(each.indices)
                    scores.append(score)
            chosen = {spans[at]: "" for at in best_packing(spans, scores)}
            predictions.append((self._corpus[sentence], chosen))
        results = scored(predictions)
        return float(results["mwe"]["f1"] + results["link"]["f1"]) / 2
