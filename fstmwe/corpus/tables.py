"""Rows of results, for a person or for a program."""

import json
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from fstmwe.corpus.escaping import visible
from fstmwe.corpus.jsonl import json_bytes
from fstmwe.corpus.tsv import tsv_row
from fstmwe.files import encoded

_WIDEST_TEXT = 48


def number_text(value: float | None) -> str:
    return "" if value is None else f"{value:,}" if isinstance(value, int) else f"{value:,.2f}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def width(text: str) -> int:
    """In a terminal's columns."""
    if text.isascii():
        return len(text)
    spacing = (each for each in text if unicodedata.category(each) not in ("Mn", "Cf"))
    return sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in spacing)


def padding(text: str, columns: int) -> str:
    return " " * (columns - width(text))


def aligned(columns: Sequence[str], rows: Sequence[Mapping[str, Any]]) -> Iterator[bytes]:
    """Texts are set to the left, and numbers to the right."""
    cells = []
    for name in columns:
        is_text = isinstance(rows[0][name], str) if rows else name == columns[0]
        own = [name, *map(visible if is_text else number_text, (row[name] for row in rows))]
        widest = min(max(map(width, own)), _WIDEST_TEXT)
        cells.append([e + padding(e, widest) if is_text else e.rjust(widest) for e in own])
    return (encoded("  ".join(line).rstrip() + "\n") for line in zip(*cells, strict=True))


def tsv(columns: Sequence[str], rows: Iterable[Mapping[str, Any]]) -> Iterator[bytes]:
    yield tsv_row(columns)
    for row in rows:
        values = map(row.get, columns)
        yield tsv_row([round(e, 4) if type(e) is float else "" if e is None else e for e in values])


def json_lines(rows: Iterable[Mapping[str, Any]]) -> Iterator[bytes]:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    return (json_bytes(encode(row) + "\n") for row in rows)
