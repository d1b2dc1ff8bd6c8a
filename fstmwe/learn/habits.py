"""Learns how a treebank divides its text: hyphens, clitics, contractions and sentence ends."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from fstmwe.arrays import Ints
from fstmwe.blocks.values import Sentence
from fstmwe.learn.perceptron import Perceptron
from fstmwe.learn.writing import written_tokens
from fstmwe.linear import ClassWeights
from fstmwe.tables import class_tables
from fstmwe.text import rules
from fstmwe.text.clumps import Clumps
from fstmwe.text.conventions import Conventions
from fstmwe.text.habits import Cuts, Habits, describe_end
from fstmwe.text.scanner import Scanner
from fstmwe.text.sentence_ends import (
    NO_STOP,
    ends_by_rules,
    may_end,
    stop_after,
    traits_as_last,
    traits_as_next,
)
from fstmwe.text.tokenizer import Tokenizer, is_for_habits

_EPOCHS = 12
_LEAST_WEIGHT = 3


class _Clump(NamedTuple):
    """What a treebank has between white space, and how it divides that."""

    text: str
    cuts: frozenset[int]
    ends_sentence: bool


class LearnedHabits(NamedTuple):
    """What a treebank teaches a tokenizer."""

    #: Empty if the treebank does not say where it had no spaces.
    weights: dict[int, dict[int, int]]
    #: The pairs of letters between which a word was ever cut.
    letter_pairs: dict[int, int]
    contractions: dict[str, list[str]]


def learn_habits(sentences: Sequence[Sentence], conventions: Conventions) -> LearnedHabits:
    clumps = [list(_clumps(sentence)) for sentence in sentences]
    contractions = _contractions(sentences)
    if not any(len(clump.cuts) > 2 for own in clumps for clump in own):
        return LearnedHabits({}, {}, contractions)
    weights, pairs = _learn_cuts(
        _usual(Counter(clump for own in clumps for clump in own)), conventions
    )
    table, rows = class_tables(pairs, weights)
    tokenizer = Tokenizer(
        habits=Habits(ClassWeights(memoryview(table), memoryview(rows))), conventions=conventions
    )
    weights |= _learn_ends(sentences, clumps, tokenizer)
    return LearnedHabits(weights, pairs, contractions)


def _clumps(sentence: Sentence) -> Iterator[_Clump]:
    pieces: list[str] = []
    for text, first, end, is_spaced in written_tokens(sentence):
        forms = [token.form for token in sentence.tokens[first:end]]
        pieces += forms if "".join(forms) == text else [text]
        if is_spaced or end == len(sentence.tokens):
            whole = "".join(pieces)
            if whole.split() == [whole]:
                cuts = frozenset(accumulate(map(len, pieces), initial=0))
                yield _Clump(whole, cuts, end == len(sentence.tokens))
            pieces = []


def _contractions(sentences: Sequence[Sentence]) -> dict[str, list[str]]:
    """The forms that more often than not stand for words which they do not spell."""
    readings: dict[str, Counter[tuple[str, ...]]] = defaultdict(Counter)
    for sentence in sentences:
        for text, first, end, _ in written_tokens(sentence):
            words = tuple(token.form.lower() for token in sentence.tokens[first:end])
            readings[text.lower()][words] += 1
    usual = {text: counts.most_common(1)[0][0] for text, counts in readings.items()}
    return {text: list(words) for text, words in usual.items() if "".join(words) != text}


def _usual(clumps: Counter[_Clump]) -> Counter[_Clump]:
    """Only the commonest division of each, or a slip would count as much as the rule."""
    usual: dict[tuple[str, bool], _Clump] = {}
    for clump, _ in clumps.most_common():
        usual.setdefault((clump.text, clump.ends_sentence and clump.text[-1] == "."), clump)
    return Counter({clump: clumps[clump] for clump in usual.values()})


def _learn_cuts(
    clumps: Counter[_Clump], conventions: Conventions
) -> tuple[dict[int, dict[int, int]], dict[int, int]]:
    features, pairs, examples = Cuts(), dict[int, int](), []
    scanner, places = Scanner(conventions), Ints()
    taught = [clump for clump in clumps if is_for_habits(clump.text)]
    for clump in taught:
        features.read(clump.text)
        pairs |= {features.letter_pair(at): 0 for at in clump.cuts if 0 < at < len(clump.text)}
    for clump in taught:
        scanner.cut_by_pattern(clump.text, places)
        cuts = {at for at, is_cut in enumerate(places.values(0, places.size)) if is_cut}
        features.read(clump.text)
        # A sentence's last clump is divided twice: before that is known, and after.
        is_last = clump.ends_sentence and clump.text[-1] in rules.STOPS
        for at in filter(features.is_open, range(1, len(clump.text))):
            if at in cuts or not (pair := features.letter_pair(at)) or pair in pairs:
                for ends in (False, True)[: 1 + (is_last and at + 1 == len(clump.text))]:
                    features.describe(keys := Ints(), at, at in cuts, ends)
                    example = keys, (at in cuts) != (at in clump.cuts)
                    examples += [example] * clumps[clump].bit_length()  # the rare ones are hard
    pairs.pop(0, None)
    return _learned(examples), pairs


def _learn_ends(
    sentences: Sequence[Sentence], clumps: list[list[_Clump]], tokenizer: Tokenizer
) -> dict[int, dict[int, int]]:
    paragraphs: list[list[_Clump]] = [[]]
    for sentence, own in zip(sentences, clumps, strict=True):
        if sentence.table is not None and b"# newpar" in sentence.table.data:
            paragraphs.append([])
        paragraphs[-1] += own

    known, conventions, examples = Clumps(tokenizer), tokenizer.conventions, []
    for paragraph in paragraphs:
        before, stop = "", NO_STOP
        for clump, following in pairwise(paragraph):
            forms = known.forms(clump.text) or [clump.text]
            for form in forms:
                stop = stop_after(stop, form, conventions)
            if may_end(clump.text):
                first = traits_as_next(
                    (known.forms(following.text) or [following.text])[0], conventions
                )
                ends, keys = ends_by_rules(stop, traits_as_last(forms[-1]), first), Ints()
                describe_end(keys, before, clump.text, following.text, ends)
                examples.append((keys, ends != clump.ends_sentence))
            before, stop = ("", NO_STOP) if clump.ends_sentence else (clump.text, stop)
    return _learned(examples)


def _learned(examples: list[tuple[Ints, bool]]) -> dict[int, dict[int, int]]:
    """Only the weight for departing from the rules is kept, since the other is its negation."""
    model, chance = Perceptron(2, margin=20, dropped_percent=15), random.Random(0)
    for _ in range(_EPOCHS):
        chance.shuffle(examples)
        for keys, departs in examples:
            model.learn(keys, departs)
    return {key: {1: row[1]} for key, row in model.averaged(_LEAST_WEIGHT).items() if 1 in row}
