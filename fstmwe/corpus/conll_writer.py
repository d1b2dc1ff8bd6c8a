# cython: language_level=3
"""Writes cupt and CoNLL-U. Whatever the input had outside our own fields stays as it was."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

import cython

from fstmwe.corpus.conll_reader import CONLLU, MWE_COLUMN
from fstmwe.corpus.text import is_joined, running_text
from fstmwe.values import Mwe, Sentence, Table

_OUR_MISC_KEYS = ("Mwe=", "MweLemma=", "SemTags=")
_CUPT_SYNTAX = re.compile(r"[%:;\s]")
_MISC_SYNTAX = re.compile(r"[%|=,;]|[^\S ]")


def write_cupt(sentences: Iterable[Sentence]) -> Iterator[str]:
    declared = None
    for number, sentence in enumerate(sentences, 1):
        table = sentence.table or _new_table(sentence, f"source_sent_id = . . {number}")
        columns = table.columns if MWE_COLUMN in table.columns else (*table.columns, MWE_COLUMN)
        if columns != declared:
            declared = columns
            yield _declaration(columns)
        yield _cupt_block(table, columns.index(MWE_COLUMN), sentence.mwes)
    if declared is None:
        yield _declaration((*CONLLU, MWE_COLUMN))


def write_conllu(sentences: Iterable[Sentence]) -> Iterator[str]:
    declared = None
    for number, sentence in enumerate(sentences, 1):
        table = sentence.table or _new_table(sentence, f"sent_id = {number}")
        if MWE_COLUMN in table.columns:
            table = _without_column(table, MWE_COLUMN)
        if "MISC" not in table.columns:
            table = _with_column(table, "MISC")
        if table.columns != declared and (table.declared or table.columns != (declared or CONLLU)):
            declared = table.columns
            yield _declaration(declared)
        lines = table.lines.copy()
        column = table.columns.index("MISC")
        for row, ours in zip(table.word_lines, _misc_items(sentence), strict=True):
            fields = lines[row].split("\t")
            old = [] if fields[column] == "_" else fields[column].split("|")
            items = [item for item in old if not item.startswith(_OUR_MISC_KEYS)] + ours
            if items != old:
                fields[column] = "|".join(filter(None, items)) or "_"
                lines[row] = "\t".join(fields)
        yield _block(lines)


@cython.cfunc
def _cupt_block(table: Table, column: cython.Py_ssize_t, mwes: list[Mwe]) -> str:
    line: str
    is_new: cython.bint = column == len(table.columns)
    pieces: list[str] = []  # two for each line
    for line in table.lines:
        if _is_comment(line, table):
            pieces.append(line)
            pieces.append("\n")
        else:
            pieces.append(line if is_new else _replaced(line, column, "*"))
            pieces.append("\t*\n" if is_new else "\n")
    for index, codes in _codes(mwes).items():
        at: cython.Py_ssize_t = 2 * table.word_lines[index]
        if is_new:
            pieces[at + 1] = f"\t{codes}\n"
        else:
            pieces[at] = _replaced(pieces[at], column, codes)
    if pieces:
        pieces.append("\n")
    return "".join(pieces)


@cython.cfunc
def _codes(mwes: list[Mwe]) -> dict[int, str]:
    """PARSEME's codes by token: `1:CATEGORY` on an MWE's first word and `1` on the others."""
    codes: dict[int, str] = {}
    for number, mwe in enumerate(mwes, 1):
        code = f"{number}:{_escaped(mwe.tags[0], _CUPT_SYNTAX) if mwe.tags else 'MWE'}"
        for index in mwe.tokens:
            codes[index] = f"{codes[index]};{code}" if index in codes else code
            code = str(number)
    return codes


def _misc_items(sentence: Sentence) -> list[list[str]]:
    items: list[list[str]] = [[] for _ in sentence.tokens]
    for index, codes in _codes(sentence.mwes).items():
        items[index].append("Mwe=" + codes.replace("|", "%7C").replace("=", "%3D"))
        lemmas = [mwe.lemma for mwe in sentence.mwes if mwe.tokens[0] == index]
        if lemmas:
            items[index].append("MweLemma=" + _misc_list(lemmas, ";"))
    for token_items, token in zip(items, sentence.tokens, strict=True):
        if token.tags:
            token_items.append("SemTags=" + _misc_list(token.tags, ","))
    return items


def _misc_list(values: Iterable[str], separator: str) -> str:
    return separator.join([_escaped(value, _MISC_SYNTAX) for value in values])


@lru_cache(4096)
def _escaped(text: str, syntax: re.Pattern[str]) -> str:
    return syntax.sub(_percent_encoded, text)


def _percent_encoded(match: re.Match[str]) -> str:
    # USAS marks rare senses with %, so it is left alone unless it looks like an escape.
    if match[0] == "%" and not re.match("[0-9A-Fa-f]{2}", match.string[match.end() :]):
        return "%"
    return "".join([f"%{byte:02X}" for byte in match[0].encode()])


def _new_table(sentence: Sentence, identifier: str) -> Table:
    tokens = sentence.tokens
    lines = [f"# {identifier}", "# text = " + " ".join(running_text(tokens).split())]
    for index, token in enumerate(tokens):
        joined = index + 1 < len(tokens) and is_joined(token, tokens[index + 1])
        known = [" ".join((value or "").split()) for value in (token.form, token.lemma, token.pos)]
        fields = [str(index + 1), *known, "", "", "", "", "", "SpaceAfter=No" if joined else ""]
        lines.append("\t".join([field or "_" for field in fields]))
    return Table(CONLLU, False, lines, list(range(2, len(lines))))


@cython.cfunc
def _is_comment(line: str, table: Table) -> cython.bint:
    return line[0] == "#" and ("\t" not in line or table.columns[0] != "FORM")


def _with_column(table: Table, name: str) -> Table:
    lines = [line if _is_comment(line, table) else line + "\t_" for line in table.lines]
    return Table((*table.columns, name), table.declared, lines, table.word_lines)


def _without_column(table: Table, name: str) -> Table:
    column = table.columns.index(name)
    lines = [
        line if _is_comment(line, table) else _replaced(line, column, None) for line in table.lines
    ]
    return Table(
        tuple(each for each in table.columns if each != name), False, lines, table.word_lines
    )


@cython.cfunc
def _replaced(line: str, column: cython.Py_ssize_t, value: str | None) -> str:
    fields = line.split("\t")
    fields[column : column + 1] = [] if value is None else [value]
    return "\t".join(fields)


def _declaration(columns: tuple[str, ...]) -> str:
    return f"# global.columns = {' '.join(columns)}\n"


def _block(lines: list[str]) -> str:
    return "\n".join(lines) + "\n\n" if lines else ""
