"""A list's file as rows of cells, whether it is plain lines, delimited text or a workbook."""

import re
import warnings
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, suppress
from datetime import datetime
from typing import Any, NamedTuple

from fstmwe.errors import FstmweError
from fstmwe.files import os_error, read_lines
from fstmwe.files.delimited import Row, delimited_rows, unquoted
from fstmwe.lexicon.finding import WORKBOOK

#: Unpacked. Half a million rows with their definitions take a third of it.
MAX_WORKBOOK_BYTES = 500_000_000

_DELIMITERS = ",;|"
_STATED_DELIMITER = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_QUOTED_CELL = re.compile(r'"[^"]*"')
# Or the fence and the rule that Markdown puts around a table.
_COMMENT = re.compile(r"\s*(?:#(?: [^\t]*)?|```\w*|\|[-:| ]*)\s*$")
_SAMPLE = 1000


class Sheet(NamedTuple):
    #: Empty unless it is one of a workbook's several.
    name: str
    #: None of them is empty.
    rows: list[Row]


def read_sheets(path: str) -> list[Sheet]:
    if path.lower().endswith(WORKBOOK):
        return _workbook(path)
    lines = ["" if _COMMENT.match(line) else line for line in read_lines(path)]
    if stated := _STATED_DELIMITER.fullmatch("".join(lines[:1])):
        lines[0] = ""
    delimiter = stated[1] if stated else _delimiter(lines, path.lower().endswith(".csv"))
    rows = _by_tabs(lines, path) if delimiter == "\t" else _by(delimiter, lines, path)
    return [Sheet("", [row for row in rows if any(row[1])])]


def _delimiter(lines: list[str], is_csv: bool) -> str:
    """An expression may have a comma, but not nearly every one, and not with no space after it."""
    sample = [_QUOTED_CELL.sub('""', line) for line in lines[:_SAMPLE] if line.strip()]
    if 4 * sum("\t" in line.strip() for line in sample) > len(sample):
        return "\t"
    if 2 * sum(line.startswith("|") for line in sample) > len(sample):
        return "|"
    shares = {}
    for mark in _DELIMITERS:
        counts = Counter(line.count(mark) for line in sample if mark in line)
        tight = sum(bool(re.search(rf"\{mark}(?! |\d{{3}}\b)", line)) for line in sample)
        inner = sum(bool(re.search(rf"\{mark}(?![ \d]|$)", line.strip())) for line in sample)
        is_likely = tight or 2 * counts.total() > len(sample)
        if is_likely if is_csv else inner > max(0.7 * len(sample), 1):
            # The true one gives most lines the same number of cells, and no space follows it.
            shares[mark] = counts.most_common(1)[0][1] + tight
    return max(shares, key=shares.__getitem__, default="\t")


def _by(delimiter: str, lines: list[str], path: str) -> Iterator[Row]:
    return delimited_rows(iter(lines), 0, delimiter, path)


def _by_tabs(lines: list[str], path: str) -> list[Row]:
    """A quoted cell holds a tab or a line end only if that leaves every row as wide."""
    rows = [(at, list(map(unquoted, line.split("\t")))) for at, line in enumerate(lines, 1)]
    if any(cell.startswith('"') for _, cells in rows for cell in cells):
        with suppress(FstmweError):
            joined = [row for row in _by("\t", lines, path) if row[1]]
            usual = Counter(len(cells) for _, cells in joined).most_common(1)[0][0]
            broken = [cells for _, cells in joined if re.search("[\t\n]", "".join(cells))]
            if usual > 1 and broken and all(len(cells) == usual for cells in broken):
                return joined
    return [(at, ["" if cell == '""' else cell for cell in cells]) for at, cells in rows]


def _workbook(path: str) -> list[Sheet]:
    try:
        import openpyxl
    except ImportError:
        message = "reading a workbook needs openpyxl: install fstmwe with its `xlsx` extra"
        raise FstmweError(f"{message}, or save the list as CSV", path) from None
    try:
        with zipfile.ZipFile(path) as archive, warnings.catch_warnings(action="ignore"):
            if sum(each.file_size for each in archive.infolist()) > MAX_WORKBOOK_BYTES:
                raise FstmweError(
                    f"the workbook unpacks to over {MAX_WORKBOOK_BYTES:,} bytes", path
                )
            with closing(openpyxl.load_workbook(path, read_only=True, data_only=True)) as book:
                shown = [each for each in book.worksheets if each.sheet_state == "visible"]
                sheets = [Sheet(each.title, list(_cells(each))) for each in shown]
    except (FstmweError, MemoryError):
        raise
    except OSError as error:
        raise os_error(error, "read", path) from None
    except Exception as error:  # openpyxl passes on whatever its parsers raise
        raise FstmweError(
            f"not a workbook that can be read ({error}); save it as CSV", path
        ) from None
    sheets = [each for each in sheets if each.rows]
    return sheets if sheets[1:] else [each._replace(name="") for each in sheets]


def _cells(sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs state them wrongly
    for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
        if any(cells := list(map(_text, values))):
            yield number, cells


def _text(value: object) -> str:
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return "" if value is None else str(value).strip()
