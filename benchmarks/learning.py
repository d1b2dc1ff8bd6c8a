"""Cross-validated accuracy of `learn`, beside the entries seen in training, and its cost."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from benchmarks.timing import WORDNET, Row, best, data, fstmwe, run, shown
from fstmwe import Grammar, Sentence, Token
from fstmwe.learn.annotations import Annotated, Indices, gap_size, read_annotated
from fstmwe.learn.evaluation import scored
from fstmwe.learn.training import learn_from

FOLDS = 5
Prediction = tuple[Annotated, dict[Indices, str]]


def rows(folder: Path) -> Iterator[Row]:
    wordnet = [WORDNET.resolve(strict=True)]
    for language in ("en", "de", "es", "eu", "fa", "fr"):
        corpus = list(read_annotated(data(f"parseme/{language}.cupt")))
        tests = [
            range(len(corpus) * k // FOLDS, len(corpus) * (k + 1) // FOLDS) for k in range(FOLDS)
        ]
        yield _row(f"PARSEME {language}", corpus, tests, wordnet * (language == "en"), "mwe")
    corpus = list(read_annotated(data("corpora/dimsum16-train.cupt")))
    sources = [
        re.search(rb"sent_id = \. \. ([a-z]+)", each.sentence.table.data)[1] for each in corpus
    ]
    for source in sorted(set(sources)):
        test = [number for number, each in enumerate(sources) if each == source]
        yield _row(f"DiMSUM, {source.decode()} held out", corpus, [test], wordnet, "link")
    tests = [range(len(corpus) * k // FOLDS, len(corpus) * (k + 1) // FOLDS) for k in range(FOLDS)]
    yield _row("DiMSUM", corpus, tests, wordnet, "link")
    yield from _costs(folder)


def _row(name: str, corpus: list[Annotated], tests: list, lexicons: list, measure: str) -> Row:
    ours, unlinked, bare, baseline = [], [], [], []
    for numbers in map(set, tests):
        train = [each for number, each in enumerate(corpus) if number not in numbers]
        test = [corpus[number] for number in sorted(numbers)]
        grammar = learn_from(train, lexicons)
        ours += (predicted(grammar, each, each.sentence.tokens) for each in test)
        unlinked += (
            predicted(grammar, each, list(map(_unlinked, each.sentence.tokens))) for each in test
        )
        bare += (
            predicted(grammar, each, [Token(t.form) for t in each.sentence.tokens]) for each in test
        )
        baseline += seen_entries(train, test)
    f1 = [100 * scored(each)[measure]["f1"] for each in (ours, unlinked, baseline, bare)]
    return Row(
        f"{name}, {measure} F1",
        f"{f1[0]:.1f} ({f1[1]:.1f} without dependencies, {f1[3]:.1f} from bare words)",
        f"seen entries, {f1[2]:.1f}",
        f"{f1[0] - f1[2]:+.1f}",
    )


def _unlinked(token: Token) -> Token:
    return Token(token.form, token.lemma, token.pos, feats=token.field("FEATS"), xpos=token.xpos)


def predicted(grammar: Grammar, gold: Annotated, tokens: list[Token]) -> Prediction:
    (sentence,) = grammar.analyze([Sentence(tokens)])
    return gold, {mwe.tokens: mwe.tags[0] for mwe in sentence.mwes}


def seen_entries(train: Sequence[Annotated], test: Sequence[Annotated]) -> Iterator[Prediction]:
    """Lemmas in an order seen in training, with no wider gap; the longest and tightest first."""
    widest: dict[tuple[str, ...], int] = {}
    for each in train:
        for indices in each.mwes:
            lemmas = each.lemmas(indices)
            widest[lemmas] = max(widest.get(lemmas, 0), gap_size(indices))
    prefixes = {lemmas[:length] for lemmas in widest for length in range(1, len(lemmas) + 1)}
    for each in test:
        partial: list[Indices] = [()]
        for index in range(len(each.sentence.tokens)):
            partial += [(*p, index) for p in partial if each.lemmas((*p, index)) in prefixes]
        matches = [p for p in partial[1:] if gap_size(p) <= widest.get(each.lemmas(p), -1)]
        chosen: dict[Indices, str] = {}
        for indices in sorted(matches, key=lambda p: (-len(p), gap_size(p))):
            if all(set(indices).isdisjoint(other) for other in chosen):
                chosen[indices] = "MWE"
        yield each, chosen


def _costs(folder: Path) -> Iterator[Row]:
    corpus, grammar = folder / "long.conllu", folder / "learned.fst"
    for name, text in (
        ("corpora/dimsum16-train.cupt", "corpora/en_ewt-ud-train.conllu"),
        ("parseme/fa.cupt",) * 2,
    ):
        corpus.write_bytes(data(text).read_bytes() * 5)
        lexicon = ["--lexicon", WORDNET] * ("dimsum" in name)
        yield Row(
            f"learn from {Path(name).name}",
            shown(run(fstmwe("learn", data(name), *lexicon, "-o", grammar))),
        )
        analysis = fstmwe("analyze", corpus, "-g", grammar, "--to", "cupt")
        scoring, plain = best(analysis, [*analysis, "--no-model"])
        yield Row(
            "analyze with that model",
            shown(scoring),
            f"`--no-model`, {shown(plain)}",
            f"{plain.seconds / scoring.seconds:.2f} times its rate",
        )
