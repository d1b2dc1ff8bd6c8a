"""Entries and token classes as sequences of labels on the lexical side."""

import re
from collections.abc import Callable, Iterator

from fstmwe.artifact import labels
from fstmwe.compiler.classes import TokenClasses
from fstmwe.lexicon.entries import ANY, Entry, Gap, Notation
from fstmwe.spelling import normalized

Path = tuple[int, ...]


def entry_paths(entry: Entry, number: int, classes: TokenClasses) -> Iterator[Path]:
    """`stub*_* {PRON} out_ADV` is `s t u b <*> <class> <bridge> <gap> o u t <class> <entry>`."""
    yield _entry_path(entry, number, classes, normalized)
    if normalized(entry.text) != entry.text:  # PyMUSAS compares words as they are
        yield _entry_path(entry, number, classes, str)


def _entry_path(
    entry: Entry, number: int, classes: TokenClasses, spelling: Callable[[str], str]
) -> Path:
    path = [labels.SINGLE_WORDS] if len(entry.parts) == 1 else []
    has_wildcards = entry.notation is Notation.TEMPLATE
    for part in entry.parts:
        if isinstance(part, Gap):
            path.append(classes.gap_label(part, entry.pos_map))
            continue
        if entry.notation is Notation.LIST:
            path.append(labels.CASELESS)
        path += _pattern(spelling(part.word)) if has_wildcards else map(ord, spelling(part.word))
        spelled = not has_wildcards or bool(part.word.strip(ANY))
        path += (classes.pos_label(part.pos, spelled, entry.pos_map), labels.BRIDGE)
    path[-1] = labels.ENTRY + number
    return tuple(path)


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
