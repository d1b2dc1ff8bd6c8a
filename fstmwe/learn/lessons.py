"""What the context model learns from, and what is counted over it for each word."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from fstmwe.blocks.values import Sentence
from fstmwe.learn.annotations import Annotated, Indices
from fstmwe.linear import mixed, text_key
from fstmwe.runtime.scoring import word_features
from fstmwe.runtime.scoring.sites import MARKED
from fstmwe.text.spelling import caseless


class Question(NamedTuple):
    """A candidate, as a corpus is asked about it."""

    indices: Indices
    #: Those of its entry.
    tags: str
    entry: str
    is_listed: bool
    is_attested: bool


class Verdict(NamedTuple):
    is_mwe: bool
    #: The key of the record that it counts for.
    record: int = MARKED
    #: A corpus that settles only a skewed sample has a key, to which that sample's odds then go.
    skew: int = 0


def by_marks(truth: Annotated, question: Question) -> Verdict | None:
    return Verdict(question.indices in truth.mwes)


class Lesson(NamedTuple):
    #: The sentence with a treebank's tags, and as a tagger gives it that has not seen it.
    given: Sentence | None
    tagged: Sentence | None
    truth: Annotated
    #: It gives None where the corpus does not say.
    judge: Callable[[Annotated, Question], Verdict | None] = by_marks

    @property
    def sentence(self) -> Sentence:
        return self.truth.sentence


def edge_counts(expressions: Iterable[Sequence[str]]) -> dict[int, float]:
    """Roughly how many of a lexicon's MWEs each word opens, and closes."""
    counts = Counter(
        mixed(text_key(caseless(words[at])), key)
        for words in expressions
        for at, key in ((0, word_features.OPENS), (-1, word_features.CLOSES))
    )
    return {key: min(count.bit_length(), 7) for key, count in counts.items()}


def class_numbers(classes: Iterable[Iterable[str]]) -> dict[int, float]:
    """For lemmas that the model is to treat alike."""
    return {
        mixed(text_key(lemma), word_features.WORD_CLASS): number
        for number, lemmas in enumerate(classes, 1)
        for lemma in lemmas
    }


class Tallies:
    """For each key, how often something held and how often not, in each fold."""

    def __init__(self) -> None:
        self._all: dict[int, list[int]] = defaultdict(lambda: [0, 0])
        self._by_fold: dict[int, Counter[tuple[int, bool]]] = defaultdict(Counter)

    def add(self, key: int, holds: bool, fold: int) -> None:
        self._all[key][not holds] += 1
        self._by_fold[fold][key, holds] += 1

    def without(self, fold: int) -> Iterable[tuple[int, int, int]]:
        own = self._by_fold[fold]
        for key, (held, failed) in self._all.items():
            yield key, held - own.get((key, True), 0), failed - own.get((key, False), 0)


def capital_tallies(lessons: Sequence[Lesson], folds: Sequence[int]) -> Tallies:
    """A word after a mark may open something, and a sentence of capitals is a headline."""
    tallies, keys = Tallies(), dict[str, int]()
    for lesson, fold in zip(lessons, folds, strict=True):
        forms = [token.form for token in lesson.sentence.tokens]
        if not any(form.islower() and len(form) > 3 for form in forms):
            continue
        for before, form in pairwise(forms):
            if form[:1].isalpha() and (before[-1:].isalnum() or before == ","):
                if (small := form.lower()) not in keys:
                    keys[small] = mixed(text_key(small), word_features.CAPITALS)
                tallies.add(keys[small], form[0].isupper(), fold)
    return tallies


def capital_rates(tallies: Tallies, fold: int) -> dict[int, float]:
    return {
        key: _rate(capital / (capital + small))
        for key, capital, small in tallies.without(fold)
        if capital + small > 1
    }


def _rate(share: float) -> int:
    if share > 0.3:
        return word_features.MOSTLY if share > 0.8 else word_features.OFTEN
    return word_features.SELDOM if share > 0.05 else word_features.NEVER
