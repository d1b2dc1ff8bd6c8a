"""Builds the index that translation equivalents are looked up in."""

import json
import os
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryFile
from typing import NamedTuple

from fstmwe import FstmweError, Grammar, Sentence, read
from fstmwe.files import StrPath, os_error, path_list
from fstmwe.messages import warn
from fstmwe.semantics import store
from fstmwe.semantics.census import Census
from fstmwe.semantics.dictionary import read_dictionary, read_stop_words, translations

#: Two words are a pair if they are at most this many units apart.
WINDOW = 5


class Summary(NamedTuple):
    source_units: int
    target_units: int
    pairs: int
    #: The dictionary's entries that lead to a content word of the target corpus.
    translations: int


def build_index(
    source: StrPath | Iterable[StrPath],
    target: StrPath | Iterable[StrPath],
    dictionary: StrPath,
    folder: StrPath,
    *,
    source_grammar: Grammar | None = None,
    target_grammar: Grammar | None = None,
    source_format: str | None = None,
    target_format: str | None = None,
    source_stop_words: StrPath | None = None,
    target_stop_words: StrPath | None = None,
    min_frequency: int = 4,
    min_word_frequency: int | None = None,
    dimensions: int = 300,
    class_size: int = 40,
) -> Summary:
    """Indexes two comparable corpora, with the options of `fstmwe equivalents index`."""
    if min_word_frequency is None:
        min_word_frequency = min_frequency
    if min(min_frequency, min_word_frequency, dimensions) < 1 or class_size < 0:
        raise ValueError("frequencies and dimensions are at least 1, and class_size at least 0")
    _require_extra()
    from fstmwe.semantics import collocations

    sources, targets = _existing(source), _existing(target)
    entries = read_dictionary(dictionary)
    source_stops, target_stops = (
        None if path is None else read_stop_words(path)
        for path in (source_stop_words, target_stop_words)
    )
    settings = min_word_frequency, dimensions, class_size
    with store.new_index(folder) as partial:
        # The spool lies beside the index, since the system's temporary folder may be in memory.
        with TemporaryFile(dir=partial) as spool:
            census = Census(spool, source_stops)
            census.count(_sentences(sources, source_format, source_grammar))
            source_words = _words(census, sources)
            counts = collocations.cooccurrences(census.batches(), source_words, WINDOW)
        collocations.write_classes(partial / store.SOURCE_CLASSES, counts, source_words, *settings)

        with TemporaryFile(dir=partial) as spool:
            census = Census(spool, target_stops)
            _count_and_keep(census, _sentences(targets, target_format, target_grammar), partial)
            target_words = _words(census, targets)
            counts = collocations.cooccurrences(census.batches(), target_words, WINDOW)
            collocations.write_postings(partial / store.POSTINGS, census.batches(), target_words)
        collocations.write_classes(partial / store.TARGET_CLASSES, counts, target_words, *settings)
        pairs = collocations.write_pairs(partial / store.PAIRS, counts, min_frequency)

        translated = translations(entries, source_words, target_words, source_grammar)
        if not any(translated):
            raise FstmweError(
                "no translation is a content word of the target corpus; "
                "the source language goes in the first column",
                os.fspath(dictionary),
            )
        words = {"source": asdict(source_words), "target": asdict(target_words)}
        (partial / store.WORDS).write_text(
            json.dumps({**words, "translations": translated, "window": WINDOW})
        )
    if not pairs:
        warn(f"no pair of words occurs {min_frequency} times; lower --min-frequency", targets[0])
    sizes = sum(source_words.frequencies), sum(target_words.frequencies)
    return Summary(*sizes, pairs, sum(map(len, translated)))


def _require_extra() -> None:
    try:
        import_module("fstmwe.semantics.collocations")
    except ImportError as error:
        raise FstmweError(
            f"indexing needs NumPy, SciPy and scikit-learn ({error}); "
            "install fstmwe with its `semantics` extra"
        ) from None


def _existing(corpus: StrPath | Iterable[StrPath]) -> list[str]:
    """So that a mistyped target is reported before the source is read."""
    paths = path_list(corpus)
    if not paths:
        raise ValueError("a corpus is at least one file")
    for path in paths:
        try:
            os.stat(path)
        except OSError as error:
            raise os_error(error, "read", path) from None
    return paths


def _sentences(paths: list[str], format: str | None, grammar: Grammar | None) -> Iterator[Sentence]:
    for path in paths:
        sentences = read(path, format)
        yield from sentences if grammar is None else grammar.as_listed.analyze(sentences)


def _count_and_keep(census: Census, sentences: Iterator[Sentence], folder: Path) -> None:
    with (
        open(folder / store.SENTENCES, "wb") as texts,
        open(folder / store.SENTENCE_STARTS, "wb") as starts,
    ):
        census.count(sentences, store.SentenceWriter(texts, starts))


def _words(census: Census, paths: list[str]) -> store.Words:
    words = census.words()
    if len(words.names) == len(words.function_words):
        raise FstmweError("the corpus has no content words", ", ".join(paths))
    return words
