"""Turns the lines of a vertical file into sentences."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from html import unescape
from itertools import chain, product, starmap
from operator import itemgetter
from typing import Any, NamedTuple

from fstmwe.blocks.values import Reading, Word
from fstmwe.corpus.streams import Parsed, StreamSentence
from fstmwe.corpus.vertical.columns import (
    ABSENT,
    LEMPOS_SUFFIX,
    Roles,
    declared_roles,
    guessed_roles,
    is_evident,
    members,
)
from fstmwe.corpus.vertical.lines import NEXT_PIECE, PAUSE, Passage, passages
from fstmwe.files import line_batches

# Only these: in a corpus, `&copy` and the like are text.
_ENTITY = re.compile(r"&(?:lt|gt|amp|quot|apos|#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6});")
_MAX_SAMPLE_LINES = 500
_MAX_SAMPLE_CHARACTERS = 1_000_000


class Layout(NamedTuple):
    """A sentence as a vertical file had it."""

    format: str
    lines: list[str]
    #: Which of the lines are tokens, and which tokens follow a `<g/>`.
    rows: list[int]
    glued: set[int]
    #: Empty if the file does not name them.
    columns: tuple[str, ...]

    @property
    def word_count(self) -> int:
        return len(self.rows)


def read_vertical(pieces: Iterator[bytes], name: str) -> Iterator[StreamSentence | None]:
    """`<s>` marks sentences. Outside it, final punctuation, a blank line or a structure does."""
    columns: tuple[str, ...] = ()
    roles, is_settled = Roles(), False
    sample: list[Passage] = []  # the sentences from which the columns are guessed
    waiting: list[Passage] = []
    for passage in chain(passages(line_batches(pieces, name), name), [PAUSE]):
        if passage == NEXT_PIECE:
            yield None
            continue
        is_sampled = False
        if isinstance(passage, Passage) and not (is_settled or passage.columns):
            is_sampled = bool(passage.rows or waiting)
            if is_sampled:
                sample.append(passage)
                waiting.append(passage)
                if not (is_settled := _is_enough(sample)):
                    continue
        if waiting:  # at a pause this is the guess so far, and later sentences may better it
            roles = guessed_roles(_cells(sample), name, sample[0].first_line + sample[0].rows[0])
            yield from (_sentence(each, roles) for each in waiting)
            waiting = []
        if isinstance(passage, str):
            yield None
        elif not is_sampled:
            if passage.columns != columns:
                columns = passage.columns
                roles = declared_roles(columns, name, passage.first_line)
            yield _sentence(passage, roles)


def _is_enough(sample: list[Passage]) -> bool:
    return (
        is_evident(_cells(sample))
        or sum(len(each.lines) for each in sample) > _MAX_SAMPLE_LINES
        or sum(each.size for each in sample) > _MAX_SAMPLE_CHARACTERS
    )


def _cells(sample: list[Passage]) -> list[list[str]]:
    return [cells for passage in sample for cells in passage.cells]


def _sentence(passage: Passage, roles: Roles) -> StreamSentence:
    layout = Layout("vertical", passage.lines, passage.rows, passage.glued, passage.columns)
    line = passage.first_line + (passage.rows[0] if passage.rows else 0)
    of_word, parse = _notation(roles)
    return StreamSentence(map(of_word, passage.cells), parse, line, layout)


@lru_cache(16)
def _notation(roles: Roles) -> tuple[Callable[[list[str]], Any], Callable[[Any], Parsed]]:
    """What takes a word's own cells from its line, and what reads them. Others may never repeat."""
    wanted = (roles.word, roles.lemma, roles.pos, roles.xpos, roles.feats)
    return itemgetter(*[column or 0 for column in wanted]), partial(_token, roles)


def _token(roles: Roles, cells: tuple[str, ...]) -> Parsed:
    """Each lemma of a set, with each tag of a set, is a reading."""
    columns = (roles.lemma, roles.pos, roles.xpos, roles.feats)
    lemmas, tags, fine_tags, feats = [
        [] if column is None else _values(cell, column in roles.sets)
        for cell, column in zip(cells[1:], columns, strict=True)
    ]
    if roles.is_lempos:
        lemmas = [LEMPOS_SUFFIX.sub("", lemma) for lemma in lemmas]
    lemmas = list(dict.fromkeys(lemma for lemma in lemmas if lemma not in ABSENT))
    unknown: list[str | None] = [None]
    readings = tuple(starmap(Reading, product(lemmas or unknown, tags or unknown)))
    word = Word(
        _unescaped(cells[0]),
        lemmas[0] if len(lemmas) == 1 else None,
        tags[0] if len(tags) == 1 else None,
        readings if len(readings) > 1 else (),
    )
    syntax = ("|".join(fine_tags), "|".join(feats).strip("|"), None, None)
    return word, syntax if any(syntax) else None


def _values(cell: str, is_set: bool) -> list[str]:
    values = members(cell) if is_set else [cell]
    return [_unescaped(value) for value in values if value not in ABSENT]


def _unescaped(text: str) -> str:
    text = text.strip(" ") or text
    if "&" not in text:
        return text
    return _ENTITY.sub(lambda entity: unescape(entity[0]) or entity[0], text)
