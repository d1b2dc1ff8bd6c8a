"""D-scores of the English USAS lexicon, against the human ranks in Piao et al.'s appendix."""

import re
from collections.abc import Iterator
from pathlib import Path

from scipy.stats import spearmanr

import fstmwe
from benchmarks.timing import Row, data
from fstmwe.blocks.fields import codes
from fstmwe.semantics import Scorer

EXAMPLES = ("tea leaf", "hot dog", "kick the bucket")
_ITEM = re.compile(r"([A-Za-z][A-Za-z ]+?) ([A-Z]\d\S*) ([\d.]+) ([\d.]+)")


def rows(folder: Path) -> Iterator[Row]:
    grammar = fstmwe.compile([data("usas/mwe-en.tsv"), data("usas/semantic_lexicon_en.tsv")])
    scorer = Scorer(grammar)
    scores = [sense.score for sense in scorer.ranking() if sense.score is not None]
    for expression, tag, score in (sense for each in EXAMPLES for sense in scorer.senses(each)):
        above, below = sum(each > score for each in scores), sum(each < score for each in scores)
        yield Row(
            f"{expression}, {tag}",
            f"{score:g}; of {len(scores):,} senses {above / len(scores):.1%} score higher, "
            f"{below / len(scores):.1%} lower",
        )

    items = appendix()
    exact, found = [], []
    for expression, tag, human, theirs in items:
        senses = [sense for sense in scorer.senses(expression) if sense.score is not None]
        same = [each.score for each in senses if codes(each.tag) == codes(tag)]
        if same:
            exact.append((max(same), human, theirs))
        # Some tags are printed a row out of place, and others have changed since.
        if same or len(senses) == 1:
            found.append((max(same or [senses[0].score]), human, theirs))
    for title, scored in [("by expression and tag", exact), ("or by its only sense", found)]:
        ours, human, theirs = zip(*scored, strict=True)
        result = spearmanr(ours, [-rank for rank in human])
        yield Row(
            f"ρ with the human ranks, {title}",
            f"{result.statistic:.4f} (p = {result.pvalue:.1g}), {len(scored)} of {len(items)}",
            f"the paper's ranks of these, {spearmanr(theirs, human).statistic:.4f}",
        )


def appendix() -> list[tuple[str, str, float, float]]:
    """Each expression, its tag, its human rank and the paper's own."""
    text = data("../papers/assist-and-compositionality.txt").read_text()
    table = text.rpartition("Auto. \nrank")[2].replace("-\n", "").replace(" \n", "\n")
    table = re.sub(r"(?<=[a-z])\n", " ", table)  # a row that runs over several lines
    return [(*item[:2], float(item[2]), float(item[3])) for item in _ITEM.findall(table)]
