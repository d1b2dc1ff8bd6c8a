"""USAS lexicons: tab-separated files of MWE templates or of single words."""

import re
from collections.abc import Iterator

from fstmwe.errors import FstmweError
from fstmwe.files import read_lines
from fstmwe.lexicon.entries import ANY, Element, Entry, MalformedError, Notation, check_characters
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.template import parse_template

_TEMPLATE, _LEMMA, _POS, _TAGS = "mwe_template", "lemma", "pos", "semantic_tags"
_CSV_QUOTED = re.compile(r'"((?:[^"]|"")+)"')


def read_usas(path: str, report: Report) -> Iterator[Entry]:
    rows = (
        (number, [_unquoted(field.strip()) for field in line.split("\t")])
        for number, line in enumerate(read_lines(path), 1)
        if line.strip() and not (line.startswith("#") and "\t" not in line)
    )
    number, header = next(rows, (1, []))
    columns = [name.lower() for name in header]
    if _TAGS not in columns or not (_TEMPLATE in columns or _LEMMA in columns):
        raise FstmweError(
            f"a USAS lexicon opens with a tab-separated header: {_TEMPLATE} and {_TAGS}, "
            f"or {_LEMMA}, {_POS} and {_TAGS} (name a plain word list .txt)",
            path,
            number,
        )
    read_row = _template_entries if _TEMPLATE in columns else _word_entries
    for number, fields in rows:
        try:
            yield from read_row(_row(columns, fields), path, number, report)
        except MalformedError as reason:
            report.skip(fields[0], str(reason), path, number)


def _unquoted(field: str) -> str:
    """Spreadsheets quote some fields. Any other quotation mark is part of a word."""
    match = _CSV_QUOTED.fullmatch(field)
    return match[1].replace('""', '"').strip() if match else field


def _row(columns: list[str], fields: list[str]) -> dict[str, str]:
    row = dict(zip(columns, fields, strict=False))
    needed = {_TEMPLATE, _LEMMA, _POS, _TAGS}.intersection(columns)
    if any(fields[len(columns) :]) or not needed <= row.keys():
        raise MalformedError(
            f"the header has {len(columns)} tab-separated fields and this row {len(fields)}"
        )
    return row


def _template_entries(row: dict[str, str], path: str, line: int, report: Report) -> Iterator[Entry]:
    text = " ".join(row[_TEMPLATE].split())
    check_characters(text)
    parts, repairs = parse_template(text)
    if repairs:
        report.mend("; ".join(dict.fromkeys(repairs)), path, line)
    lacks_pos = any("_" not in piece.rstrip("_") for piece in text.split())
    tags = tuple(row[_TAGS].split())
    yield Entry(
        Notation.TEMPLATE, text, parts, tags, path, line, interpreted=bool(repairs) or lacks_pos
    )


def _word_entries(row: dict[str, str], path: str, line: int, report: Report) -> Iterator[Entry]:
    word, pos, tags = row[_LEMMA], row.get(_POS) or ANY, tuple(row[_TAGS].split())
    check_characters(word + pos)
    if not word or not tags:
        raise MalformedError("the row has no tags" if word else "the row has no word")
    if pos.count(ANY) > 2:
        raise MalformedError("a single word's POS has at most two wildcards")
    yield Entry(Notation.WORD, word, (Element(word, pos),), tags, path, line)
    if len(words := word.split()) > 1:
        # A corpus rarely has "Buenos Aires" as one token.
        parts = tuple(Element(each) for each in words)
        yield Entry(Notation.WORD, word, parts, tags, path, line, interpreted=True)
