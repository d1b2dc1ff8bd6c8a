"""The vertical format of CWB and Sketch Engine: a token a line, amid structure tags."""

import re
from collections.abc import Iterable, Iterator
from html import escape, unescape
from itertools import chain, groupby
from typing import NamedTuple

from fstmwe.corpus.spacing import glued
from fstmwe.corpus.tables import escaped, mwe_codes
from fstmwe.corpus.vertical_columns import (
    ABSENT,
    LEMPOS_SUFFIX,
    Roles,
    declared_roles,
    guessed_roles,
    is_evident,
)
from fstmwe.corpus.vertical_lines import DECLARATION, Block, sentence_blocks
from fstmwe.files import encoded, split_lines
from fstmwe.values import Sentence, Token

_OUR_COLUMNS = ("mwe", "mwe_lemma", "semtags")
_NEW_COLUMNS = ("word", "pos", "lemma")
# Only these: in a corpus, `&copy` and the like are text.
_ENTITY = re.compile(r"&(?:lt|gt|amp|quot|apos|#[0-9]{1,7}|#x[0-9A-Fa-f]{1,6});")
_LIST_SYNTAX = re.compile(r"[%,;]|[^\S ]")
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


def read_vertical(blocks: Iterator[bytes], name: str) -> Iterator[Sentence]:
    """`<s>` marks sentences. Outside it, final punctuation, a blank line or a structure does."""
    in_sentences = sentence_blocks(split_lines(blocks, name), name)
    for columns, run in groupby(in_sentences, lambda block: block.columns):
        yield from _sentences(run, columns, name)


def _sentences(blocks: Iterator[Block], columns: tuple[str, ...], name: str) -> Iterator[Sentence]:
    sample: list[Block] = []
    roles = None
    for block in blocks:
        if roles is None and columns:
            roles = declared_roles(columns, name, block.first_line)
        elif roles is None and block.rows:
            sample = _sample(block, blocks)
            roles = guessed_roles(_fields(sample), name, block.first_line + block.rows[0])
        for each in sample or [block]:
            tokens = [_token(fields, roles or Roles()) for fields in each.fields]
            layout = Layout("vertical", each.lines, each.rows, each.glued, columns)
            line = each.first_line + (each.rows[0] if tokens else 0)
            yield Sentence(tokens, (), name, line, layout=layout)
        sample = []


def _sample(first: Block, rest: Iterator[Block]) -> list[Block]:
    """As few sentences as show which column is which, so that a pipe is answered soon."""
    sample = []
    for block in chain([first], rest):
        sample.append(block)
        if (
            is_evident(_fields(sample))
            or sum(len(each.lines) for each in sample) > _MAX_SAMPLE_LINES
            or sum(each.size for each in sample) > _MAX_SAMPLE_CHARACTERS
        ):
            break
    return sample


def _fields(blocks: list[Block]) -> list[list[str]]:
    return [fields for block in blocks for fields in block.fields]


def _token(fields: list[str], roles: Roles) -> Token:
    lemma = _value(fields, roles.lemma)
    if lemma and roles.is_lempos:
        lemma = LEMPOS_SUFFIX.sub("", lemma)
    return Token(
        _unescaped(fields[roles.word]),
        None if lemma in ABSENT else lemma,
        _value(fields, roles.pos),
        feats=_value(fields, roles.feats),
    )


def _value(fields: list[str], column: int | None) -> str | None:
    return None if column is None or fields[column] in ABSENT else _unescaped(fields[column])


def _unescaped(text: str) -> str:
    text = text.strip(" ") or text
    if "&" not in text:
        return text
    return _ENTITY.sub(lambda entity: unescape(entity[0]) or entity[0], text)


def write_vertical(sentences: Iterable[Sentence]) -> Iterator[bytes]:
    """Adds the columns `mwe`, `mwe_lemma` and `semtags`, in place of any that are so named."""
    columns: tuple[str, ...] = ()
    for sentence in sentences:
        layout, tokens = sentence.layout, sentence.tokens
        if layout is None or layout.format != "vertical" or len(layout.rows) != len(tokens):
            if not tokens:
                continue
            layout = _new_layout(sentence, declares=columns != _NEW_COLUMNS)
        columns = layout.columns
        yield encoded("\n".join(_lines(layout, _results(sentence))) + "\n")


def _lines(layout: Layout, results: list[str]) -> list[str]:
    lines = list(layout.lines)
    kept = [at for at, column in enumerate(layout.columns) if column not in _OUR_COLUMNS]
    if DECLARATION.fullmatch(lines[0]):
        lines[0] = _declaration([*(layout.columns[at] for at in kept), *_OUR_COLUMNS])
    for row, result in zip(layout.rows, results, strict=True):
        if len(kept) < len(layout.columns):
            fields = lines[row].split("\t")
            lines[row] = "\t".join([fields[at] for at in kept])
        lines[row] += "\t" + result
    return lines


def _declaration(columns: Iterable[str]) -> str:
    return f"<!-- #vrt positional-attributes: {' '.join(columns)} -->"


def _new_layout(sentence: Sentence, declares: bool) -> Layout:
    lines = [_declaration(_NEW_COLUMNS), "<s>"] if declares else ["<s>"]
    rows, joined = [], glued(sentence)
    for index, token in enumerate(sentence.tokens):
        if index in joined:
            lines.append("<g/>")
        rows.append(len(lines))
        lines.append("\t".join(map(_field, (token.form, token.pos, token.lemma))))
    return Layout("vertical", [*lines, "</s>"], rows, joined, _NEW_COLUMNS)


def _results(sentence: Sentence) -> list[str]:
    """Every word of an MWE has its lemma, so that a query finds all its parts."""
    codes = mwe_codes(sentence.mwes)
    lemmas: dict[int, list[str]] = {}
    for mwe in sentence.mwes:
        for index in mwe.tokens:
            lemmas.setdefault(index, []).append(mwe.lemma)
    return [
        f"{_field(codes.get(at))}\t{_list(lemmas.get(at, ()), ';')}\t{_list(token.tags, ',')}"
        for at, token in enumerate(sentence.tokens)
    ]


def _list(values: Iterable[str], separator: str) -> str:
    return _field(separator.join([escaped(value, _LIST_SYNTAX) for value in values]))


def _field(text: str | None) -> str:
    return (escape(" ".join(text.split()), quote=False) if text else "") or "_"
