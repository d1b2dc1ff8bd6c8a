"""Rows and cells, as spreadsheets save them."""

import csv
import re
from collections.abc import Iterator
from typing import Any

from fstmwe.errors import FstmweError

#: A line's number and its cells.
Row = tuple[int, list[str]]

_QUOTED = re.compile(r'"((?:[^"]++|"")+)"')


def unquoted(cell: str) -> str:
    """Spreadsheets quote some cells. Any other quotation mark is part of a word."""
    match = _QUOTED.fullmatch(cell := cell.strip())
    return match[1].replace('""', '"').strip() if match else cell


def csv_reader(lines: Iterator[str], delimiter: str) -> Any:
    """It takes lines with their ends, and only as it needs them."""
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)


def next_row(reader: Any, path: str, line: int) -> Row | None:
    """`line` is the number of the reader's next one."""
    try:
        cells = next(reader, None)
    except csv.Error as error:
        cause = f'not valid CSV ({error}); a " in a cell is written ""'
        raise FstmweError(cause, path, line) from None
    return None if cells is None else (line, [cell.strip() for cell in cells])


def delimited_rows(lines: Iterator[str], above: int, delimiter: str, path: str) -> Iterator[Row]:
    """`above` is the number of lines before these."""
    reader = csv_reader((line.rstrip(" ") + "\n" for line in lines), delimiter)
    while row := next_row(reader, path, above + reader.line_num + 1):
        yield row
