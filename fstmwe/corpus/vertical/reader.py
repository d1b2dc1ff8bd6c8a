"""Turns the lines of a vertical file into sentences."""

import re
from collections.abc import Iterator
from html import unescape
from itertools import chain, product, starmap
from typing import NamedTuple

from fstmwe.blocks.values import Reading, Word
from fstmwe.corpus.streams import StreamSentence
from fstmwe.corpus.vertical.columns import (
    ABSENT,
    LEMPOS_SUFFIX,
    Roles,
    declared_roles,
    guessed_roles,
    is_evident,
    members,
)
from fstmwe.corpus.vertical.lines import Passage, Wait, passages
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
    for passage in chain(passages(line_batches(pieces, name), name), [Wait.PAUSE]):
        if passage is Wait.NEXT_PIECE:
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
        if isinstance(passage, Wait):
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
    tokens = [_token(cells, roles) for cells in passage.cells]
    layout = Layout("vertical", passage.lines, passage.rows, passage.glued, passage.columns)
    line = passage.first_line + (passage.rows[0] if tokens else 0)
    return StreamSentence([each[0] for each in tokens], line, layout, [each[1] for each in tokens])


def _token(cells: list[str], roles: Roles) -> tuple[Word, tuple[str | None, ...]]:
    """Each lemma of a set, with each tag of a set, is a reading."""
    lemmas, tags, fine_tags, feats = [
        _values(cells, column, roles)
        for column in (roles.lemma, roles.pos, roles.xpos, roles.feats)
    ]
    if roles.is_lempos:
        lemmas = [LEMPOS_SUFFIX.sub("", lemma) for lemma in lemmas]
    lemmas = list(dict.fromkeys(lemma for lemma in lemmas if lemma not in ABSENT))
    unknown: list[str | None] = [None]
    readings = tuple(starmap(Reading, product(lemmas or unknown, tags or unknown)))
    word = Word(
        _unescaped(cells[roles.word]),
        lemmas[0] if len(lemmas) == 1 else None,
        tags[0] if len(tags) == 1 else None,
        readings if len(readings) > 1 else (),
    )
    return word, ("|".join(fine_tags), "|".join(feats).strip("|"), None, None)


def _values(cells: list[str], column: int | None, roles: Roles) -> list[str]:
    if column is None:
        return []
    values = members(cells[column]) if column in roles.sets else [cells[column]]
    return [_unescaped(value) for value in values if value not in ABSENT]


def _unescaped(text: str) -> str:
    text = text.strip(" ") or text
    if "&" not in text:
        return text
    return _ENTITY.sub(lambda entity: unescape(entity[0]) or entity[0], text)
