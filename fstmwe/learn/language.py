"""Learns a language from a treebank, and tags the treebank as if it were new text."""

from collections.abc import Iterator, Sequence

from fstmwe.artifact.language import Language
from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import load_sentence
from fstmwe.blocks.values import Sentence, Token
from fstmwe.learn.habits import LearnedHabits, learn_habits
from fstmwe.learn.tagging import Tagging, learn_tagging
from fstmwe.runtime.tagging.tagger import Tagger
from fstmwe.runtime.words.analyzer import Analyzer
from fstmwe.runtime.words.readings import Readings
from fstmwe.tables import class_tables
from fstmwe.text.conventions import Conventions, default_conventions

_FOLDS = 5


def learn_language(
    sentences: Sequence[Sentence], analyzer: Analyzer | None, conventions: Conventions | None = None
) -> Language:
    habits = learn_habits(sentences, conventions or default_conventions())
    return _language(learn_tagging(sentences, analyzer), habits)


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
        language = _language(learn_tagging(rest, analyzer), LearnedHabits({}, {}, {}))
        block, vocabulary = Block(), None
        for sentence in sentences[start:end]:
            load_sentence(block, Sentence([Token(token.form) for token in sentence.tokens]))
            if vocabulary is not block.vocabulary:
                vocabulary = block.vocabulary
                tagger = Tagger(block, language, Readings(vocabulary, analyzer))
            block.uses.fill(len(sentence.tokens), -1)
            if language.tags:
                tagger.tag(0, len(sentence.tokens))
            words = map(block.analysis, range(len(sentence.tokens)))
            yield Sentence([word._replace(given=None).occurrence() for word in words])
