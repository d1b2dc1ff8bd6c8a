"""USAS tags from the bare words of the Benedict gold corpus."""

import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import fstmwe
from benchmarks.timing import Row, data
from fstmwe import bundled

Tagger = Callable[[list[str]], list[Sequence[str]]]


def rows(folder: Path) -> Iterator[Row]:
    lexicons = [data("usas/mwe-en.tsv"), data("usas/semantic_lexicon_en.tsv")]
    for name, grammar in (
        ("`--language en`", fstmwe.compile(lexicons, language="en")),
        ("with `grammars/en`", fstmwe.compile([*lexicons, bundled.sources("en")])),
    ):
        first, five = shares(our_tags(grammar), data("usas/benedict-en-dev.txt"))
        yield Row(name, f"first tag {first:.1%}, one of five {five:.1%}")


def our_tags(grammar: fstmwe.Grammar) -> Tagger:
    return lambda words: [token.tags for token in grammar.analyze_tokens(words).tokens]


def shares(tagger: Tagger, gold: Path) -> tuple[float, float]:
    """Without punctuation, polarity and marks. A slash tag must have all its fields right."""
    places = []
    for sentence in re.split(r"(?<=[.!?]_PUNC) |\n", gold.read_text("utf-8").strip()):
        words, truths = zip(*(each.rsplit("_", 1) for each in sentence.split()), strict=True)
        for truth, tags in zip(truths, tagger(list(words)), strict=True):
            if truth != "PUNC":
                places.append([_codes(each) == _codes(truth) for each in tags])
    first, five = (sum(any(each[:count]) for each in places) / len(places) for count in (1, 5))
    return first, five


def _codes(tag: str) -> list[str]:
    return re.findall(r"[A-Z][\d.]+", tag.partition("[")[0])
