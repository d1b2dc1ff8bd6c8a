"""What the bundled English grammar finds in bare word forms."""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import fstmwe
from benchmarks.timing import Row, data


def rows(folder: Path) -> Iterator[Row]:
    for relation in ("compound:prt", "fixed"):
        found, total = relation_recall(data("corpora/en_ewt-ud-dev.conllu"), relation)
        yield Row(f"`{relation}` in EWT dev", f"{found} of {total} ({found / total:.1%})")
    right, total = link_precision(data("corpora/dimsum16-train.cupt"))
    yield Row(
        "links that DiMSUM's training data has", f"{right:,} of {total:,} ({right / total:.1%})"
    )


def analysed(path: Path) -> Iterator[tuple[fstmwe.Sentence, list[list[str]]]]:
    grammar = fstmwe.load("en")
    for gold in fstmwe.read(path):
        rows = [line.split("\t") for line in gold.table.data.decode().split("\n")]
        words = [row for row in rows if row[0].isdigit()]
        yield grammar.analyze_tokens([token.form for token in gold.tokens]), words


def relation_recall(path: Path, relation: str) -> tuple[int, int]:
    """A head and its dependents count if they all lie in one selected MWE."""
    hits = []
    for sentence, rows in analysed(path):
        groups: dict[int, set[int]] = {}
        for index, row in enumerate(rows):
            if row[7] == relation:
                head = int(row[6]) - 1
                groups.setdefault(head if relation == "fixed" else index, {head}).add(index)
        hits += (
            any(group <= set(mwe.tokens) for mwe in sentence.mwes) for group in groups.values()
        )
    return sum(hits), len(hits)


def link_precision(path: Path) -> tuple[int, int]:
    """DiMSUM's measure: a link joins two neighbours in an MWE, and is right inside a gold one."""
    hits = []
    for sentence, rows in analysed(path):
        gold = [{code.split(":")[0] for code in row[10].split(";")} - {"*", "_"} for row in rows]
        hits += (bool(gold[a] & gold[b]) for mwe in sentence.mwes for a, b in pairwise(mwe.tokens))
    return sum(hits), len(hits)
