"""Tables as spreadsheets save them: with tabs, commas or semicolons, quotes, and a title on top."""

import csv
import re
from collections.abc import Callable, Iterator
from itertools import chain, islice

from fstmwe.errors import FstmweError
from fstmwe.files import read_lines

#: A line's number and its cells.
Row = tuple[int, list[str]]

_LINES_ABOVE_HEADER = 50
_QUOTED = re.compile(r'"((?:[^"]|"")+)"')


def table(
    path: str, is_header: Callable[[list[str]], bool]
) -> tuple[list[str], Iterator[Row]] | None:
    """The column names, in small letters with underscores, and the rows that are not empty."""
    lines = read_lines(path)
    top = list(islice(lines, _LINES_ABOVE_HEADER))
    for number, line in enumerate(top, 1):
        for delimiter in "\t,;":
            columns = column_names(line.split(delimiter))
            if is_header(columns):
                rows = _rows(chain(top[number:], lines), number, delimiter, path)
                return columns, (row for row in rows if any(row[1]) and not _repeats(row, columns))
    return None


def column_names(cells: list[str]) -> list[str]:
    return ["_".join(unquoted(cell).lower().replace("-", " ").split()) for cell in cells]


def unquoted(cell: str) -> str:
    """Spreadsheets quote some cells. Any other quotation mark is part of a word."""
    match = _QUOTED.fullmatch(cell := cell.strip())
    return match[1].replace('""', '"').strip() if match else cell


def _repeats(row: Row, columns: list[str]) -> bool:
    """Files that were joined have their header again."""
    return row[1][0][:3].lower() == columns[0][:3] and column_names(row[1]) == columns


def _rows(lines: Iterator[str], above: int, delimiter: str, path: str) -> Iterator[Row]:
    if delimiter == "\t":  # not by `csv`, for which a lone " would open a cell
        for number, line in enumerate(lines, above + 1):
            if not line.startswith("#") or "\t" in line:
                yield number, ["" if cell == '""' else unquoted(cell) for cell in line.split("\t")]
        return
    for number, cells in delimited_rows(lines, above, delimiter, path):
        if cells and (not cells[0].startswith("#") or any(cells[1:])):
            yield number, cells


def delimited_rows(lines: Iterator[str], above: int, delimiter: str, path: str) -> Iterator[Row]:
    """`above` is the number of lines before these."""
    texts = (line.rstrip(" ") + "\n" for line in lines)
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True, strict=True)
    start = above + 1
    try:
        for cells in reader:
            yield start, [cell.strip() for cell in cells]
            start = above + reader.line_num + 1
    except csv.Error as error:
        raise FstmweError(
            f'not valid CSV ({error}); a " in a cell is written ""', path, start
        ) from None
