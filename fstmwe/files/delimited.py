"""Rows and cells, as spreadsheets save them."""

import csv
import re
from collections.abc import Iterator

from fstmwe.errors import FstmweError

#: A line's number and its cells.
Row = tuple[int, list[str]]

_QUOTED = re.compile(r'"((?:[^"]++|"")+)"')


def unquoted(cell: str) -> str:
    """Spreadsheets quote some cells. Any other quotation mark is part of a word."""
    match = _QUOTED.fullmatch(cell := cell.strip())
    return match[1].replace('""', '"').strip() if match else cell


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
