"""Tables as spreadsheets save them: with tabs, commas or semicolons, quotes, and a title on top."""

from collections.abc import Callable, Iterator
from itertools import chain, islice

from fstmwe.files import read_lines
from fstmwe.files.delimited import Row, delimited_rows, unquoted

_LINES_ABOVE_HEADER = 50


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
