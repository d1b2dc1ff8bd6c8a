"""A table of counts as text."""

import json
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from fstmwe.corpus.jsonl import json_bytes
from fstmwe.corpus.pretty import visible
from fstmwe.corpus.tsv import tsv_row
from fstmwe.counting.corpora import Counts, Row, Table
from fstmwe.files import encoded

#: The columns that are shown beside an item.
REMARKS = ("name", "proposed")

_WIDEST_ITEM = 48


def remark(row: Row) -> str:
    return "(proposed)" if row.get("proposed") else row.get("name", "")


def label(row: Row) -> str:
    return f"{row['item']} {remark(row)}".rstrip()


def number_text(value: float) -> str:
    return f"{value:,}" if isinstance(value, int) else f"{value:,.2f}"


def summary(counts: Counts) -> str:
    files = f"{counts.files:,} file{'s' * (counts.files != 1)}"
    return f"{', '.join(counts.paths)}: {counts.size:,} words in {files}"


def write_pretty(table: Table) -> Iterator[bytes]:
    yield encoded(visible(summary(table.corpus)) + "\n")
    if table.reference is not None:
        yield encoded(f"against {visible(summary(table.reference))}\n")
    columns = [each for each in table.columns if each not in REMARKS]
    rows = [
        [visible(label(row)), *(number_text(row[e]) for e in columns[1:])] for row in table.rows
    ]
    widths = [max(map(_width, cells)) for cells in zip(columns, *rows, strict=True)]
    for item, *numbers in (columns, *rows):
        padding = " " * (min(widths[0], _WIDEST_ITEM) - _width(item))
        yield encoded("  ".join([item + padding, *map(str.rjust, numbers, widths[1:])]) + "\n")


def _width(text: str) -> int:
    """In a terminal's columns."""
    if text.isascii():
        return len(text)
    spacing = (each for each in text if unicodedata.category(each) not in ("Mn", "Cf"))
    return sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in spacing)


def write_tsv(table: Table) -> Iterator[bytes]:
    yield tsv_row(table.columns)
    for item, *rest in map(dict.values, table.rows):
        yield tsv_row([item])[:-1] + _after_item(*rest)


@lru_cache(1000, typed=True)
def _after_item(*values: str | float) -> bytes:
    """Most items are rare, and so have the same numbers."""
    return b"\t" + tsv_row(round(each, 4) if isinstance(each, float) else each for each in values)


def write_jsonl(table: Table) -> Iterator[bytes]:
    return (json_bytes(json.dumps(row, ensure_ascii=False) + "\n") for row in table.rows)
