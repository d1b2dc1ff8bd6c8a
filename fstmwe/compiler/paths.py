"""Entries and token classes as sequences of labels on the lexical side."""

import re
from collections.abc import Callable, Iterator, Sequence

from fstmwe.artifact import labels
from fstmwe.compiler.classes import TokenClasses
from fstmwe.lexicon.entries import (
    ANY,
    Component,
    Context,
    Element,
    Entry,
    Gap,
    Notation,
    Part,
    Skip,
    with_others,
)
from fstmwe.text.spelling import normalized

Path = tuple[int, ...]


def entry_paths(
    entry: Entry, parts: Sequence[Part], number: int, classes: TokenClasses
) -> Iterator[Path]:
    """`stub*_* {PRON} out_ADV` is `s t u b <*> <class> <bridge> <gap> o u t <class> <entry>`.

    `parts` are the entry's own, or a variant's.
    """
    for own in with_others(parts):
        yield _entry_path(entry, own, number, classes, normalized)
    if entry.listing is None and normalized(entry.text) != entry.text:  # as PyMUSAS compares them
        yield _entry_path(entry, parts, number, classes, str)


def _entry_path(
    entry: Entry,
    parts: Sequence[Part],
    number: int,
    classes: TokenClasses,
    spelling: Callable[[str], str],
) -> Path:
    path = [labels.SINGLE_WORDS] if entry.is_single_word else []
    for part in parts:
        if isinstance(part, Gap):
            path.append(classes.gap_label(part, entry.pos_map))
        elif isinstance(part, Skip):
            path.append(labels.ONE_WORD if part is Skip.ONE else labels.ANY_WORDS)
        elif isinstance(part, Context):
            path += (
                *_pattern(part.word),
                classes.context_label(part, entry.pos_map),
                labels.BRIDGE,
            )
        else:
            path += (*word_path(part, entry, classes, spelling), labels.BRIDGE)
    path[-1] = labels.ENTRY + number
    return tuple(path)


def word_path(
    part: Element | Component,
    entry: Entry,
    classes: TokenClasses,
    spelling: Callable[[str], str] = normalized,
) -> Path:
    word = spelling(part.word)
    if isinstance(part, Component):
        return (labels.CASELESS, *map(ord, word), classes.component_label(part))
    if entry.is_pattern(part):
        return (*_pattern(word), classes.pos_label(part.pos, bool(word.strip(ANY)), entry.pos_map))
    start = [labels.CASELESS] if entry.notation is Notation.LIST else []
    return (*start, *map(ord, word), classes.pos_label(part.pos, True, entry.pos_map))


def classifier_paths(classes: TokenClasses) -> Iterator[Path]:
    """From a POS tag, and where it matters the word too, to each class that the token is in."""
    for number, token_class in enumerate(classes):
        label = labels.CLASS + number
        for pos, word in token_class.members:
            condition = [] if word == ANY else [labels.THEN_WORD, *_pattern(normalized(word))]
            yield (labels.CLASSIFIER, *_pattern(pos.lower()), *condition, label)
        for pos in token_class.as_written:
            yield (labels.CLASSIFIER_AS_WRITTEN, *_pattern(pos), label)


def _pattern(text: str) -> list[int]:
    return [
        labels.WILDCARD if character == ANY else ord(character)
        for character in re.sub(r"\*\*+", ANY, text)
    ]
