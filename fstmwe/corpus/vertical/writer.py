"""Adds our columns to a vertical file, or makes one from another format."""

import re
from collections.abc import Iterable, Iterator
from html import escape

from fstmwe.blocks.values import Origin, Sentence
from fstmwe.corpus.codes import category
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.escaping import escaped, visible
from fstmwe.corpus.headings import document_fields, file_is_headed, is_headed, start_tag
from fstmwe.corpus.spacing import glued
from fstmwe.corpus.style import Style
from fstmwe.corpus.vertical.lines import DECLARATION
from fstmwe.corpus.vertical.reader import Layout
from fstmwe.files import encoded

_OUR_COLUMNS = ("mwe", "mwe_lemma", "semtags")
_NEW_COLUMNS = ("word", "pos", "lemma")
_LIST_SYNTAX = re.compile(r"[%,;]|[^\S ]")


def write_vertical(sentences: Iterable[Sentence], style: Style) -> Iterator[bytes]:
    """Adds the columns `mwe`, `mwe_lemma` and `semtags`, in place of any that are so named."""
    new_header = encoded(_declaration(_NEW_COLUMNS + _OUR_COLUMNS) + "\n")
    for sentence in sentences:
        layout, count, header = sentence.layout, len(sentence.tokens), b""
        if layout is None or layout.format != "vertical" or layout.word_count != count:
            if not count:
                continue
            layout, header = _new_layout(sentence), new_header
        lines = _lines(layout, _results(sentence))
        opening = style.continuity.header(header)
        if (origin := sentence.origin) is not None:
            if DECLARATION.fullmatch(lines[0]):
                opening += encoded(lines.pop(0) + "\n")
            opening += _heading(origin, not header, style.continuity)
        yield opening + encoded("\n".join([*lines, ""]))
    yield style.continuity.ending()


def _heading(origin: Origin, is_passed_through: bool, continuity: Continuity) -> bytes:
    """A vertical file has its own documents, so it gets a structure around them."""
    if is_passed_through and file_is_headed(origin):
        key, element, fields = origin._replace(document=0).key, "file", dict(origin.of_file)
    elif not is_passed_through and is_headed(origin):
        key, element, fields = origin.key, "text", document_fields(origin)
    else:
        return b""
    opening, closing = start_tag(element, fields) + "\n", f"</{element}>\n"
    return continuity.document(key, encoded(opening), closing.encode())


def _lines(layout: Layout, results: list[str]) -> list[str]:
    lines = list(layout.lines)
    kept = [at for at, column in enumerate(layout.columns) if column not in _OUR_COLUMNS]
    if DECLARATION.fullmatch(lines[0]):
        lines[0] = _declaration([*(layout.columns[at] for at in kept), *_OUR_COLUMNS])
    for row, result in zip(layout.rows, results, strict=True):
        if len(kept) < len(layout.columns):
            cells = lines[row].split("\t")
            lines[row] = "\t".join([cells[at] for at in kept])
        lines[row] += "\t" + result
    return list(map(_without_controls, lines))


def _without_controls(line: str) -> str:
    """XML has no place for them, even as references."""
    if line.replace("\t", " ").isprintable():
        return line
    return "\t".join(map(visible, line.split("\t")))


def _declaration(columns: Iterable[str]) -> str:
    return f"<!-- #vrt positional-attributes: {' '.join(columns)} -->"


def _new_layout(sentence: Sentence) -> Layout:
    opening = start_tag("s", sentence.origin.of_passage if sentence.origin else {})
    lines, rows, joined = [opening], [], glued(sentence)
    for index, token in enumerate(sentence.tokens):
        if index in joined:
            lines.append("<g/>")
        rows.append(len(lines))
        lines.append("\t".join(map(_cell, (token.form, token.pos, token.lemma))))
    return Layout("vertical", [*lines, "</s>"], rows, joined, _NEW_COLUMNS)


def _results(sentence: Sentence) -> list[str]:
    """Every word of an MWE has its lemma, so that a query finds all its parts."""
    codes: list[list[str]] = [[] for _ in sentence.tokens]
    lemmas: list[list[str]] = [[] for _ in sentence.tokens]
    for number, mwe in enumerate(sentence.mwes, 1):
        for part, index in enumerate(mwe.tokens):
            own = "" if part else category("", mwe.proposed, mwe.tags)
            codes[index].append(f"{number}{own}")
            lemmas[index].append(mwe.lemma)
    return [
        f"{_cell(';'.join(codes[at]))}\t{_list(lemmas[at], ';')}\t{_list(token.tags, ',')}"
        for at, token in enumerate(sentence.tokens)
    ]


def _list(values: Iterable[str], separator: str) -> str:
    return _cell(separator.join([escaped(value, _LIST_SYNTAX) for value in values]))


def _cell(text: str | None) -> str:
    return (escape(" ".join(text.split()), quote=False) if text else "") or "_"
