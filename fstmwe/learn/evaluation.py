"""PARSEME's MWE-based and token-based scores, and DiMSUM's link-based ones."""

import os
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from typing import Any

from fstmwe.errors import FstmweError, quoted
from fstmwe.files import StrPath, path_list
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
    return scored(_aligned(gold, predicted), seen if paths else None)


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


def _aligned(gold: StrPath, predicted: StrPath) -> Iterator[tuple[Annotated, dict[Indices, str]]]:
    both = zip_longest(read_annotated(gold), read_annotated(predicted))
    number = 0
    for number, (theirs, ours) in enumerate(both, 1):
        if theirs is None or ours is None:
            extra, shorter = (ours, gold) if theirs is None else (theirs, predicted)
            raise FstmweError(
                f"{_name(number, extra)} is not in {os.fspath(shorter)}, which ends before it",
                extra.sentence.source,
                extra.sentence.line,
            )
        forms = [[token.form for token in each.sentence.tokens] for each in (theirs, ours)]
        for index, words in enumerate(zip_longest(*forms), 1):
            if words[0] != words[1]:
                expected, found = (quoted(word) if word else "nothing" for word in words)
                raise FstmweError(
                    f"{_name(number, theirs)} differs from {os.fspath(gold)}:"
                    f"{theirs.sentence.line}: word {index} is {found} here and {expected} there",
                    ours.sentence.source,
                    ours.sentence.line,
                )
        yield theirs, ours.mwes
    if not number:
        raise FstmweError("there is no sentence to score", os.fspath(gold))


def _name(number: int, annotated: Annotated) -> str:
    table = annotated.sentence.table
    lines = table.data.decode().split("\n") if table else []
    names = [line.split()[-1] for line in lines if line.startswith("#") and "sent_id" in line]
    return f"sentence {number}" + (f" ({quoted(names[0])})" if names else "")
