"""Learns a language from a treebank, and tags the treebank as if it were new text."""

from collections.abc import Iterator, Sequence

from fstmwe.artifact.language import Language
from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import load_sentence, token_of
from fstmwe.blocks.values import Sentence, Token
from fstmwe.learn.habits import LearnedHabits, learn_habits
from fstmwe.learn.tagging import Tagging, learn_tagging
from fstmwe.runtime.tagging.tagger import Tagger
from fstmwe.runtime.words.analyzer import Analyzer
from fstmwe.tables import class_tables
from fstmwe.text.conventions import Conventions, default_conventions

_FOLDS = 5


def learn_language(
    sentences: Sequence[Sentence], analyzer: Analyzer | None, conventions: Conventions | None = None
) -> Language:
    habits = learn_habits(sentences, conventions or default_conventions())
    return _language(_tagging(sentences, analyzer), habits)


def _tagging(sentences: Sequence[Sentence], analyzer: Analyzer | None) -> Tagging:
    return learn_tagging(sentences, analyzer.known_readings if analyzer else lambda _: ())


def _language(tagging: Tagging, habits: LearnedHabits) -> Language:
    tables = class_tables(tagging.numbers | habits.letter_pairs, tagging.weights | habits.weights)
    table, rows = memoryview(tables[0]), memoryview(tables[1])
    return Language(
        tagging.tags, bool(habits.weights), tagging.edits, habits.contractions, table, rows
    )


def retagged(
    sentences: Sequence[Sentence], others: Sequence[Sentence], analyzer: Analyzer | None
) -> Iterator[Sentence]:
    """Each as tagged by a tagger that has seen only the other folds, and `others`."""
    for fold in range(_FOLDS):
        start, end = len(sentences) * fold // _FOLDS, len(sentences) * (fold + 1) // _FOLDS
        rest = [*others, *sentences[:start], *sentences[end:]]
        language = _language(_tagging(rest, analyzer), LearnedHabits({}, {}, {}))
        block, vocabulary = Block(), None
        for sentence in sentences[start:end]:
            load_sentence(block, Sentence([Token(token.form) for token in sentence.tokens]))
            if vocabulary is not block.vocabulary:
                vocabulary, tagger = block.vocabulary, Tagger(block, language, analyzer)
            if language.tags:
                tagger.read(0)
                tagger.tag(1)
            words = [vocabulary.words[at] for at in block.words.values(0, len(sentence.tokens))]
            yield Sentence([token_of(word._replace(given=None)) for word in words])
