"""PARSEME's MWE-based and token-based scores, DiMSUM's link-based ones, and CoNLL 2018's."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from fstmwe.corpus.conll.syntax import MWE_COLUMN
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath, path_list
from fstmwe.learn.alignment import Analysis, aligned
from fstmwe.learn.annotations import Annotated, Indices, gap_size, read_annotated


@dataclass
class Tally:
    predicted: int = 0
    gold: int = 0
    #: Of the predicted, and of the gold. They differ only for links.
    correct: int = 0
    found: int = 0

    def add(self, predicted: int, gold: int, correct: int, found: int | None = None) -> None:
        self.predicted += predicted
        self.gold += gold
        self.correct += correct
        self.found += correct if found is None else found

    def scores(self) -> dict[str, Any]:
        precision = self.correct / self.predicted if self.predicted else 0.0
        recall = self.found / self.gold if self.gold else 0.0
        f1 = 2 * precision * recall / (precision + recall) if precision + recall else 0.0
        counts = {"predicted": self.predicted, "gold": self.gold}
        return {"precision": precision, "recall": recall, "f1": f1, **counts}


def evaluate(gold: StrPath, predicted: StrPath, train: Iterable[StrPath] = ()) -> dict[str, Any]:
    """Scores between 0 and 1. With `train`, they are also broken down by seen and unseen."""
    paths = path_list(train)
    seen = {
        each.entry(indices)
        for path in paths
        for each in read_annotated(path)
        for indices in each.mwes
    }
    theirs, ours = aligned(gold, predicted)
    if not any(each.has_mwe_column for each in theirs.sentences):
        return word_scores(theirs, ours)
    if not any(each.has_mwe_column for each in ours.sentences):
        raise FstmweError(f"there is no {MWE_COLUMN} column; give a cupt file", ours.path, 1)
    return scored(theirs.with_mwes_of(ours), seen if paths else None) | word_scores(theirs, ours)


def word_scores(gold: Analysis, predicted: Analysis) -> dict[str, Any]:
    """A word that has no lemma in the gold file has the right one, whatever it is."""
    pairs, counts = list(gold.shared_words(predicted)), (len(predicted.places), len(gold.places))
    spans = predicted.sentence_spans, gold.sentence_spans
    tags = sum(theirs.pos == ours.pos for theirs, ours in pairs)
    lemmas = sum(theirs.lemma in (None, ours.lemma) for theirs, ours in pairs)
    ends = len(spans[0] & spans[1])
    return {
        "words": Tally(*counts, len(pairs), len(pairs)).scores(),
        "sentences": Tally(len(spans[0]), len(spans[1]), ends, ends).scores(),
        "upos": Tally(*counts, tags, tags).scores(),
        "lemmas": Tally(*counts, lemmas, lemmas).scores(),
    }


def scored(
    pairs: Iterable[tuple[Annotated, dict[Indices, str]]],
    seen: Collection[tuple[str, ...]] | None = None,
) -> dict[str, Any]:
    """Each pair is a gold sentence and the MWEs predicted for it."""
    totals = {name: Tally() for name in ("mwe", "token", "link")}
    breakdowns: dict[str, dict[str, Tally]] = {
        "category": defaultdict(Tally),
        "continuity": {"continuous": Tally(), "discontinuous": Tally()},
        **({} if seen is None else {"seen": {"seen": Tally(), "unseen": Tally()}}),
    }
    for gold, ours in pairs:
        theirs = gold.mwes
        totals["mwe"].add(len(ours), len(theirs), len(ours.keys() & theirs.keys()))
        totals["token"].add(sum(map(len, ours)), sum(map(len, theirs)), _overlap(theirs, ours))
        links = [_links(ours, theirs), _links(theirs, ours)]
        totals["link"].add(*map(len, links), *map(sum, links))
        sides = [
            {(name, kind, at) for at in side for name, kind in _kinds(gold, at, side[at], seen)}
            for side in (ours, theirs)
        ]
        for member in sides[0] | sides[1]:
            is_ours, is_theirs = member in sides[0], member in sides[1]
            breakdowns[member[0]][member[1]].add(is_ours, is_theirs, is_ours and is_theirs)
    return {name: tally.scores() for name, tally in totals.items()} | {
        name: {kind: tallies[kind].scores() for kind in sorted(tallies)}
        for name, tallies in breakdowns.items()
    }


def _kinds(
    gold: Annotated, indices: Indices, category: str, seen: Collection[tuple[str, ...]] | None
) -> Iterator[tuple[str, str]]:
    yield "category", category
    yield "continuity", "discontinuous" if gap_size(indices) else "continuous"
    if seen is not None:
        yield "seen", "seen" if gold.entry(indices) in seen else "unseen"


def _links(mwes: Iterable[Indices], others: Collection[Indices]) -> list[bool]:
    """For each pair of neighbours in an MWE, whether one of the others has both."""
    links = {link for indices in mwes for link in pairwise(indices)}
    return [any(a in other and b in other for other in others) for a, b in links]


def _overlap(gold: Collection[Indices], predicted: Collection[Indices]) -> int:
    """The most words shared when MWEs are paired one to one, by the Hungarian method."""
    rows, columns = sorted((list(map(set, side)) for side in (gold, predicted)), key=len)
    cost = [[-len(row & column) for column in columns] for row in rows]
    row_price, column_price = [0] * len(rows), [0] * len(columns)
    owner: dict[int, int] = {}
    for new in range(len(rows)):
        # The cheapest chain of reassignments that ends at a free column.
        open_paths = dict.fromkeys(range(len(columns)), (2147483647, -1))
        came_from: dict[int, int] = {}
        column = -1
        while column < 0 or column in owner:
            row = owner.get(column, new)
            for other, (best, _) in open_paths.items():
                reduced = cost[row][other] - row_price[row] - column_price[other]
                if reduced < best:
                    open_paths[other] = (reduced, column)
            column = min(open_paths, key=open_paths.__getitem__)
            step, previous = open_paths.pop(column)
            row_price[new] += step
            for visited in came_from:
                row_price[owner[visited]] += step
                column_price[visited] -= step
            open_paths = {other: (best - step, via) for other, (best, via) in open_paths.items()}
            came_from[column] = previous
        while column >= 0:
            owner[column] = owner.get(came_from[column], new)
            column = came_from[column]
    return -sum(cost[row][column] for column, row in owner.items())
