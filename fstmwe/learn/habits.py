"""Learns how a treebank divides its text: hyphens, clitics, contractions and sentence ends."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from fstmwe.arrays import Ints
from fstmwe.blocks.values import Sentence
from fstmwe.learn.perceptron import Perceptron
from fstmwe.learn.writing import written_tokens
from fstmwe.linear import ClassWeights
from fstmwe.tables import class_tables
from fstmwe.text import rules
from fstmwe.text.conventions import Conventions
from fstmwe.text.habits import Cuts, Habits, describe_end
from fstmwe.text.tokenizer import AS_USUAL, Tokenizer, is_for_habits, may_end

_EPOCHS = 12
_LEAST_WEIGHT = 3


class _Chunk(NamedTuple):
    text: str
    cuts: frozenset[int]
    ends_sentence: bool


class LearnedHabits(NamedTuple):
    #: Empty if the treebank does not say where it had no spaces.
    weights: dict[int, dict[int, int]]
    #: The pairs of letters between which a word was ever cut.
    letter_pairs: dict[int, int]
    contractions: dict[str, list[str]]


def learn_habits(sentences: Sequence[Sentence], conventions: Conventions) -> LearnedHabits:
    chunks = [list(_chunks(sentence)) for sentence in sentences]
    contractions = _contractions(sentences)
    if not any(len(chunk.cuts) > 2 for own in chunks for chunk in own):
        return LearnedHabits({}, {}, contractions)
    weights, pairs = _learn_cuts(
        _usual(Counter(chunk for own in chunks for chunk in own)), conventions
    )
    table, rows = class_tables(pairs, weights)
    tokenizer = Tokenizer(
        habits=Habits(ClassWeights(memoryview(table), memoryview(rows))), conventions=conventions
    )
    weights |= _learn_ends(sentences, chunks, tokenizer)
    return LearnedHabits(weights, pairs, contractions)


def _chunks(sentence: Sentence) -> Iterator[_Chunk]:
    pieces: list[str] = []
    for text, first, end, is_spaced in written_tokens(sentence):
        forms = [token.form for token in sentence.tokens[first:end]]
        pieces += forms if "".join(forms) == text else [text]
        if is_spaced or end == len(sentence.tokens):
            whole = "".join(pieces)
            if whole.split() == [whole]:
                cuts = frozenset(accumulate(map(len, pieces), initial=0))
                yield _Chunk(whole, cuts, end == len(sentence.tokens))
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


def _usual(chunks: Counter[_Chunk]) -> Counter[_Chunk]:
    """Only the commonest division of each, or a slip would count as much as the rule."""
    usual: dict[tuple[str, bool], _Chunk] = {}
    for chunk, _ in chunks.most_common():
        usual.setdefault((chunk.text, chunk.ends_sentence and chunk.text[-1] == "."), chunk)
    return Counter({chunk: chunks[chunk] for chunk in usual.values()})


def _learn_cuts(
    chunks: Counter[_Chunk], conventions: Conventions
) -> tuple[dict[int, dict[int, int]], dict[int, int]]:
    features, pairs, examples = Cuts(), dict[int, int](), []
    by_rules = {
        chunk: rules.cuts(chunk.text, conventions) for chunk in chunks if is_for_habits(chunk.text)
    }
    for chunk in by_rules:
        features.read(chunk.text)
        pairs |= {features.letter_pair(at): 0 for at in chunk.cuts if 0 < at < len(chunk.text)}
    for chunk, cuts in by_rules.items():
        features.read(chunk.text)
        # A sentence's last chunk is divided twice: before that is known, and after.
        is_last = chunk.ends_sentence and chunk.text[-1] in rules.STOPS
        for at in filter(features.is_open, range(1, len(chunk.text))):
            if at in cuts or not (pair := features.letter_pair(at)) or pair in pairs:
                for ends in (False, True)[: 1 + (is_last and at + 1 == len(chunk.text))]:
                    features.describe(keys := Ints(), at, at in cuts, ends)
                    example = keys, (at in cuts) != (at in chunk.cuts)
                    examples += [example] * chunks[chunk].bit_length()  # the rare ones are hard
    pairs.pop(0, None)
    return _learned(examples), pairs


def _learn_ends(
    sentences: Sequence[Sentence], chunks: list[list[_Chunk]], tokenizer: Tokenizer
) -> dict[int, dict[int, int]]:
    paragraphs: list[list[_Chunk]] = [[]]
    for sentence, own in zip(sentences, chunks, strict=True):
        if sentence.table is not None and b"# newpar" in sentence.table.data:
            paragraphs.append([])
        paragraphs[-1] += own

    @cache
    def forms_of(text: str) -> list[str]:
        return [span[0] for span in tokenizer.spans(text, AS_USUAL)] or [text]

    examples = []
    for paragraph in paragraphs:
        before, stop = "", ""
        for chunk, following in pairwise(paragraph):
            forms = forms_of(chunk.text)
            stop = (
                stop
                if (own_stop := rules.final_stop(forms, tokenizer.conventions)) is None
                else own_stop
            )
            if may_end(chunk.text):
                first = forms_of(following.text)[0]
                ends, keys = (
                    rules.starts_sentence(stop, forms[-1], first, tokenizer.conventions),
                    Ints(),
                )
                describe_end(keys, before, chunk.text, following.text, ends)
                examples.append((keys, ends != chunk.ends_sentence))
            before, stop = ("", "") if chunk.ends_sentence else (chunk.text, stop)
    return _learned(examples)


def _learned(examples: list[tuple[Ints, bool]]) -> dict[int, dict[int, int]]:
    """Only the weight for departing from the rules is kept, since the other is its negation."""
    model, chance = Perceptron(2, margin=20, dropped_percent=15), random.Random(0)
    for _ in range(_EPOCHS):
        chance.shuffle(examples)
        for keys, departs in examples:
            model.learn(keys, departs)
    return {key: {1: row[1]} for key, row in model.averaged(_LEAST_WEIGHT).items() if 1 in row}
