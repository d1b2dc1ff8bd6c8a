"""Learns a POS tagger and a lemmatiser."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from functools import cache
from typing import NamedTuple

from fstmwe.arrays import Ints
from fstmwe.artifact.language import DECISIVE, PARTICLE, Edit
from fstmwe.blocks.strings import Strings
from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Sentence, Token, Word
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.learn.headlines import as_headline
from fstmwe.learn.perceptron import Perceptron
from fstmwe.linear import text_key
from fstmwe.runtime.tagging import lemmas
from fstmwe.runtime.tagging.features import TagFeatures, form_key, seen_tags_key
from fstmwe.runtime.words.analyzer import Analyzer
from fstmwe.runtime.words.readings import Readings
from fstmwe.tables import CLASS_BITS
from fstmwe.text.spelling import plain

_EPOCHS, _MARGIN, _DROPPED_PERCENT = 10, 30, 15
_LEAST_WEIGHT = 20
_FOLDS = 10
# A tag that a word has less often than this is not among those that it is known for.
_RARE_SHARE = 0.05
_FREQUENT, _FREAK_SHARE = 40, 0.01


class Tagging(NamedTuple):
    tags: tuple[str, ...]
    edits: list[Edit]
    weights: dict[int, dict[int, int]]
    numbers: dict[int, int]


class _Example(NamedTuple):
    words: Ints
    tags: list[int]


def learn_tagging(sentences: Sequence[Sentence], analyzer: Analyzer | None) -> Tagging:
    names = [list(map(_tag, each.tokens)) for each in sentences]
    counts = Counter(name for own in names for name in own if name.removesuffix(PARTICLE))
    tags = tuple(tag for tag, _ in counts.most_common(CLASS_BITS + 1))
    if not tags:
        return Tagging((), [], {}, {})
    numbers = {tag: number for number, tag in enumerate(tags)}
    gold = [[numbers.get(name, -1) for name in own] for own in names]
    vocabulary = Vocabulary(())
    features = TagFeatures(vocabulary, tags)
    examples, seen_tags = _examples(sentences, gold, Readings(vocabulary, analyzer), features)
    edits, edit_numbers = _learn_lemmas(sentences)
    weights = _learn_tags(examples, len(tags), features)
    for form, tag in _usual_tags(sentences, gold, tags, analyzer):
        row = weights.setdefault(form_key(form), {})
        row[tag] = row.get(tag, 0) + 2 * DECISIVE
    return Tagging(tags, edits, weights, seen_tags | edit_numbers)


def _tag(token: Token) -> str:
    return (token.word.pos or "") + PARTICLE * (token.deprel == "compound:prt")


def _examples(
    sentences: Sequence[Sentence], gold: list[list[int]], readings: Readings, features: TagFeatures
) -> tuple[list[_Example], dict[int, int]]:
    """Each fold knows only the tags that the others have seen, so that some words are new."""
    folds = [number * _FOLDS // len(sentences) for number in range(len(sentences))]
    counts: dict[int, Counter[tuple[int, int]]] = defaultdict(Counter)
    key_of = cache(lambda form: seen_tags_key(text_key(plain(form).lower())))
    sets: dict[tuple[int, ...], int] = {}
    for sentence, own, fold in zip(sentences, gold, folds, strict=True):
        for token, tag in zip(sentence.tokens, own, strict=True):
            counts[key_of(token.form)][fold, tag] += tag >= 0

    def seen(key: int, without_fold: int | None) -> int:
        tally: Counter[int] = Counter()
        for (fold, tag), count in counts[key].items():
            tally[tag] += count * (fold != without_fold)
        least = max(_RARE_SHARE * tally.total(), 1)
        usual = tuple(sorted(tag for tag, count in tally.items() if count >= least))
        return sets.setdefault(usual, len(sets) + 1) if usual else -1

    @cache
    def lexeme(form: str, fold: int) -> int:
        readings.fill(number := readings.vocabulary.add(Word(form)))
        features.fill(number, seen(key_of(form), fold))
        return number

    examples = []
    for sentence, own, fold in zip(sentences, gold, folds, strict=True):
        for forms in filter(None, [[each.form for each in sentence.tokens], as_headline(sentence)]):
            examples.append(_Example(Ints(), own[: len(forms)]))
            for form in forms:
                examples[-1].words.append(lexeme(form, fold))
    return examples, {key: seen(key, None) for key in counts}


def _learn_tags(
    examples: list[_Example], tag_count: int, features: TagFeatures
) -> dict[int, dict[int, int]]:
    model = Perceptron(tag_count, _MARGIN, _DROPPED_PERCENT)
    keys, order, chance = Ints(), list(examples), random.Random(0)
    for _ in range(_EPOCHS):
        chance.shuffle(order)
        for words, tags in order:
            features.start(words, 0, words.size)
            for right in tags:
                features.describe(keys)
                # It goes on from its own choice, as it will have to.
                features.tags.append(model.learn(keys, right) if right >= 0 else 0)
    return model.averaged(_LEAST_WEIGHT)


def _usual_tags(
    sentences: Sequence[Sentence],
    gold: list[list[int]],
    tags: tuple[str, ...],
    analyzer: Analyzer | None,
) -> Iterator[tuple[str, int]]:
    """No context gives a frequent form a tag that it has hardly ever had."""
    tallies: dict[str, Counter[int]] = defaultdict(Counter)
    for sentence, own in zip(sentences, gold, strict=True):
        for token, tag in zip(sentence.tokens, own, strict=True):
            tallies[plain(token.form)][tag] += tag >= 0
    for form, tally in tallies.items():
        for tag, count in tally.items() if tally.total() >= _FREQUENT else ():
            readings = analyzer.known_readings(form) if analyzer else ()
            known = [universal(each.pos) for each in readings]
            is_odd = known and tags[tag].removesuffix(PARTICLE) not in known
            if count > (_RARE_SHARE if is_odd else _FREAK_SHARE) * tally.total():
                yield form, tag


def _learn_lemmas(sentences: Sequence[Sentence]) -> tuple[list[Edit], dict[int, int]]:
    seen: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for sentence in sentences:
        for token in sentence.tokens:
            if token.word.lemma and token.word.pos:
                seen[plain(token.form), token.word.pos][token.word.lemma] += 1
    strings, keys, present = Strings(), Ints(), dict[int, int]()
    by_key: dict[int, Counter[Edit]] = defaultdict(Counter)
    for (form, pos), counts in seen.items():
        edit = _edit(form, lemma := counts.most_common(1)[0][0])
        for tag in (pos, lemmas.ANY_POS):
            present[lemmas.lemma_key(text_key(lemma), text_key(tag))] = 0
            by_key[lemmas.word_key(text_key(form), text_key(tag))][edit] += 1 + counts.total()
        if edit[3] and not edit[4]:
            present[lemmas.suffix_key(text_key(edit[3]))] = 0
        lemmas.set_ending_keys(keys, strings, strings.number(form), text_key(pos))
        for length, key in enumerate(reversed(keys.values(0, keys.size))):
            by_key[key][edit] += len(edit[3]) <= length + 1
    edits: dict[Edit, int] = {}
    best = {key: counts.most_common(1)[0] for key, counts in by_key.items()}
    numbers = {
        key: edits.setdefault(edit, len(edits)) for key, (edit, count) in best.items() if count > 1
    }
    return list(edits), numbers | present


@cache
def _edit(form: str, lemma: str) -> Edit:
    lowers = lemma == lemma.lower()
    form = form.lower() if lowers else form
    at, there, size = SequenceMatcher(None, form, lemma, False).find_longest_match()
    if size < 3 and (at or there):
        at = there = size = 0
    return lowers, form[:at], lemma[:there], form[at + size :], lemma[there + size :]
