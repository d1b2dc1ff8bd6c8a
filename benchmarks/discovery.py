"""`discover` against ACTER's gold terms and against lists of verbs, and its cost beside `count`."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

import fstmwe
from benchmarks import timing
from benchmarks.timing import WORDNET, Row, best, data, run, shown
from fstmwe.learn import learn


def rows(folder: Path) -> Iterator[Row]:
    yield from quality(folder)
    yield from costs(folder)


def quality(folder: Path) -> Iterator[Row]:
    english = fstmwe.load("en")
    lines = data("parseme/fr.cupt").read_text("utf-8").splitlines()[1:]
    treebank = folder / "fr.conllu"
    treebank.write_text("".join("\t".join(e.split("\t")[:10]) + "\n" for e in lines), "utf-8")
    for name in ("en-wind", "en-corp", "fr-corp"):
        grammar = english if name.startswith("en") else learn(treebank)
        ours, theirs = precisions(name, grammar)
        yield Row(
            f"{name}: first 100; gold's size", *(f"{a:.1%}; {b:.1%}" for a, b in (ours, theirs))
        )
    yield Row("of 100 verbs of the novels, in `en` or WordNet", str(listed_verbs()))
    for kind, corpus in (
        ("term", "terms/en-wind"),
        ("verb", "text/novels"),
        ("phrase", "terms/en-corp"),
    ):
        yield Row(
            f"{kind} rows that `count --all` gives again",
            f"{agreement(kind, data(corpus), folder):.1%}",
        )


def folded(term: str) -> str:
    """Case, hyphens and plurals."""
    words = re.split(r"[\s-]+", term.lower().replace("’", "'"))
    plurals = ((r"(?<=..)ies$", "y"), (r"(?<=..)aux$", "al"), (r"(?<=ss)es$|(?<=.[^s])s$", ""))
    for ending, singular in plurals:
        words = [re.sub(ending, singular, each) for each in words]
    return " ".join(words)


def precisions(name: str, grammar: fstmwe.Grammar) -> list[tuple[float, float]]:
    """Ours and the baseline's: in the first hundred, and in as many as the gold list has."""
    lines, corpus = (
        data(f"terms/{name}.gold.tsv").read_text("utf-8").splitlines(),
        data(f"terms/{name}"),
    )
    gold = {term for line in lines if " " in (term := folded(line.partition("\t")[0]))}
    ours = [folded(row["expression"]) for row in fstmwe.discover(corpus, grammar=grammar)]
    ranked = ours, runs_by_frequency(corpus, grammar)
    return [tuple(len(gold.intersection(e[:n])) / n for n in (100, len(gold))) for e in ranked]


def runs_by_frequency(corpus: Path, grammar: fstmwe.Grammar) -> list[str]:
    """Whole runs of two to five adjectives and nouns. In English they end in a noun."""
    counts: Counter[str] = Counter()
    for path in sorted(corpus.iterdir()):
        for sentence in grammar.analyze(fstmwe.read(path)):
            tokens = (each for each in sentence.tokens if each.form != "-")
            for is_run, group in groupby(
                tokens, lambda e: e.pos in ("ADJ", "NOUN", "PROPN") and e.form[0].isalpha()
            ):
                words = list(group)
                while words and words[-1].pos == "ADJ" and corpus.name.startswith("en"):
                    words.pop()
                if is_run and 2 <= len(words) <= 5:
                    counts[folded(" ".join(each.form for each in words))] += 1
    return [term for term, _ in counts.most_common()]


def listed_verbs() -> int:
    """The order owes nothing to what the grammar lists."""
    index = (WORDNET / "index.verb").read_text().splitlines()
    known = {line.split()[0].replace("_", " ") for line in index if line[0] != " "}
    found = fstmwe.discover(data("text/novels"), kind="verb", top=100)
    return sum(bool(row["listed"]) or row["expression"] in known for row in found)


def agreement(kind: str, corpus: Path, folder: Path) -> float:
    path = folder / f"{kind}.tsv"
    run(timing.fstmwe("discover", corpus, "--kind", kind, "--to", "tsv", "-o", path))
    counted = fstmwe.count(corpus, grammar=fstmwe.compile(path, language="en"), all_matches=True)
    counts = {row["item"]: str(row["frequency"]) for row in counted}
    found = [line.split("\t") for line in path.read_text("utf-8").splitlines()[1:]]
    return sum(counts.get(each[0]) == each[2] for each in found) / len(found)


def costs(folder: Path) -> Iterator[Row]:
    text, kinds = data("text/varied.txt"), ("term", "verb", "phrase")
    commands = (timing.fstmwe("discover", text, "--kind", each, "--to", "tsv") for each in kinds)
    count, *results = best(timing.fstmwe("count", text, "--to", "tsv"), *commands, rounds=2)
    for kind, result in zip(kinds, results, strict=True):
        ratio = f"{result.seconds / count.seconds:.2f} times its time"
        yield Row(f"`varied.txt`, {kind}", shown(result), f"`count`, {shown(count)}", ratio)
    (folder / "ten.txt").write_bytes(text.read_bytes() * 10)
    for kind in kinds:
        result = run(timing.fstmwe("discover", folder / "ten.txt", "--kind", kind))
        yield Row(f"ten times the text, {kind}", shown(result))
