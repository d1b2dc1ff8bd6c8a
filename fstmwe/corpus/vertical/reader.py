"""Turns the lines of a vertical file into sentences."""

import re
from collections.abc import Iterator
from html import unescape
from itertools import chain, product
from typing import NamedTuple

from fstmwe.blocks.values import Sentence, Token
from fstmwe.corpus.vertical.columns import (
    ABSENT,
    LEMPOS_SUFFIX,
    Roles,
    declared_roles,
    guessed_roles,
    is_evident,
    members,
)
from fstmwe.corpus.vertical.lines import Passage, passages
from fstmwe.files import line_batches

# Only these: in a corpus, `&copy` and the like are text.
_ENTITY = re.compile(r"&(?:lt|gt|amp|quot|apos|#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6});")
_MAX_SAMPLE_LINES = 500
_MAX_SAMPLE_CHARACTERS = 1_000_000


class Layout(NamedTuple):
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


def read_vertical(pieces: Iterator[bytes], name: str) -> Iterator[Sentence]:
    """`<s>` marks sentences. Outside it, final punctuation, a blank line or a structure does."""
    columns: tuple[str, ...] = ()
    roles, is_settled = Roles(), False
    sample: list[Passage] = []  # the sentences from which the columns are guessed
    waiting: list[Passage] = []
    for passage in chain(passages(line_batches(pieces, name), name), [None]):
        if (
            passage is not None
            and not (is_settled or passage.columns)
            and (passage.rows or waiting)
        ):
            sample.append(passage)
            waiting.append(passage)
            is_settled, passage = _is_enough(sample), None
            if not is_settled:
                continue
        if waiting:  # at a pause this is the guess so far, and later sentences may better it
            roles = guessed_roles(_fields(sample), name, sample[0].first_line + sample[0].rows[0])
            yield from (_sentence(each, roles, name) for each in waiting)
            waiting = []
        if passage is not None:
            if passage.columns != columns:
                columns, roles = (
                    passage.columns,
                    declared_roles(passage.columns, name, passage.first_line),
                )
            yield _sentence(passage, roles, name)


def _is_enough(sample: list[Passage]) -> bool:
    return (
        is_evident(_fields(sample))
        or sum(len(each.lines) for each in sample) > _MAX_SAMPLE_LINES
        or sum(each.size for each in sample) > _MAX_SAMPLE_CHARACTERS
    )


def _fields(sample: list[Passage]) -> list[list[str]]:
    return [fields for passage in sample for fields in passage.fields]


def _sentence(passage: Passage, roles: Roles, name: str) -> Sentence:
    tokens = [_token(fields, roles) for fields in passage.fields]
    layout = Layout("vertical", passage.lines, passage.rows, passage.glued, passage.columns)
    line = passage.first_line + (passage.rows[0] if tokens else 0)
    return Sentence(tokens, (), name, line, layout=layout)


def _token(fields: list[str], roles: Roles) -> Token:
    """Each lemma of a set, with each tag of a set, is a reading."""
    lemmas, tags, fine_tags, feats = [
        _values(fields, column, roles)
        for column in (roles.lemma, roles.pos, roles.xpos, roles.feats)
    ]
    if roles.is_lempos:
        lemmas = [LEMPOS_SUFFIX.sub("", lemma) for lemma in lemmas]
    lemmas = list(dict.fromkeys(lemma for lemma in lemmas if lemma not in ABSENT))
    unknown: list[str | None] = [None]
    readings = list(product(lemmas or unknown, tags or unknown))
    return Token(
        _unescaped(fields[roles.word]),
        lemmas[0] if len(lemmas) == 1 else None,
        tags[0] if len(tags) == 1 else None,
        readings=readings if len(readings) > 1 else (),
        feats="|".join(feats).strip("|"),
        xpos="|".join(fine_tags) or None,
    )


def _values(fields: list[str], column: int | None, roles: Roles) -> list[str]:
    if column is None:
        return []
    values = members(fields[column]) if column in roles.sets else [fields[column]]
    return [_unescaped(value) for value in values if value not in ABSENT]


def _unescaped(text: str) -> str:
    text = text.strip(" ") or text
    if "&" not in text:
        return text
    return _ENTITY.sub(lambda entity: unescape(entity[0]) or entity[0], text)
