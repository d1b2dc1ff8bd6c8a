"""What the bundled English grammar finds in bare word forms, with its model and without."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

import fstmwe
from benchmarks.timing import Row, data
from fstmwe.learn.annotations import Annotated, read_annotated
from fstmwe.learn.evaluation import scored

VERBAL = "VPC,LVC,VID"
#: The corpora mark these kinds unevenly, so no score has them.
UNEVEN = "IAV,IRV"


def rows(folder: Path) -> Iterator[Row]:
    grammar = fstmwe.load("en")
    ours, unscored = (figures(grammar, use_model=each) for each in (True, False))
    for name in ours:
        yield Row(name, ours[name], f"`--no-model`, {unscored[name]}")


def figures(grammar: fstmwe.Grammar, **options) -> dict[str, str]:
    treebank = list(fstmwe.read(data("corpora/en_ewt-ud-dev.conllu")))
    prose = [each.sentence for each in parseme_outside_ewt(data("parseme/en.cupt"))]
    scores = {
        "SemCor dev, link F1": accuracy(
            grammar, read_annotated(data("corpora/semcor-dev.cupt")), **options
        )["link"],
        "STREUSLE dev, link F1": accuracy(
            grammar, read_annotated(data("corpora/streusle-dev.cupt")), **options
        )["link"],
        "DiMSUM's tweets, link F1": accuracy(
            grammar, tweets(data("corpora/dimsum16-train.cupt")), **options
        )["link"],
        "PARSEME outside EWT, verbal MWE F1": accuracy(
            grammar, parseme_outside_ewt(data("parseme/en.cupt")), only=VERBAL, **options
        )["mwe"],
    }
    shares = {
        "EWT dev's `compound:prt` in a VPC": relation_recall(
            grammar, treebank, "compound:prt", only="VPC", **options
        ),
        "EWT dev's `fixed` in an MWE": relation_recall(grammar, treebank, "fixed", **options),
        "VPCs with a preposition, EWT dev": false_particles(grammar, treebank, **options),
        "VPCs with a preposition, PARSEME outside EWT": false_particles(grammar, prose, **options),
    }
    return {
        name: "{f1:.1%} (precision {precision:.1%}, recall {recall:.1%})".format(**each)
        for name, each in scores.items()
    } | {name: f"{part} of {all} ({part / all:.1%})" for name, (part, all) in shares.items()}


def tweets(dimsum: Path) -> list[Annotated]:
    return _with_ids(dimsum, rb"ritter|lowlands")


def parseme_outside_ewt(path: Path) -> list[Annotated]:
    """LinES numbers its sentences, and PUD puts a letter before the number."""
    return _with_ids(path, rb"[nw]?\d+\n")


def _with_ids(path: Path, start: bytes) -> list[Annotated]:
    pattern = re.compile(rb"source_sent_id = \S+ \S+ (?:%s)" % start)
    return [each for each in read_annotated(path) if pattern.search(each.sentence.table.data)]


def _mwes(grammar: fstmwe.Grammar, gold: fstmwe.Sentence, options: dict) -> list[fstmwe.Mwe]:
    return grammar.analyze_tokens([token.form for token in gold.tokens], **options).mwes


def accuracy(grammar: fstmwe.Grammar, corpus: Iterable[Annotated], **options) -> dict:
    options = {"without": UNEVEN, **options}
    return scored(
        (each, {mwe.tokens: "" for mwe in _mwes(grammar, each.sentence, options)})
        for each in corpus
    )


def relation_recall(
    grammar: fstmwe.Grammar, treebank: list[fstmwe.Sentence], relation: str, **options
) -> tuple[int, int]:
    """A head and its dependents count if they all lie in one selected MWE."""
    hits = []
    for gold in treebank:
        groups: dict[int, set[int]] = {}
        for index, token in enumerate(gold.tokens):
            if token.deprel == relation:
                key = token.head if relation == "fixed" else index
                groups.setdefault(key, {token.head}).add(index)
        mwes = _mwes(grammar, gold, options)
        hits += (any(group <= set(mwe.tokens) for mwe in mwes) for group in groups.values())
    return sum(hits), len(hits)


def false_particles(
    grammar: fstmwe.Grammar, treebank: list[fstmwe.Sentence], **options
) -> tuple[int, int]:
    """The VPCs whose second word has the relation `case`, and all of them."""
    hits = [
        gold.tokens[mwe.tokens[1]].deprel == "case"
        for gold in treebank
        for mwe in _mwes(grammar, gold, {"only": "VPC", **options})
        if mwe.tokens[1:]
    ]
    return sum(hits), len(hits)
