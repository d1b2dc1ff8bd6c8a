"""A delimited table's header and rows, however a spreadsheet has saved them."""

import csv
import re
from collections import Counter, deque
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from fstmwe.documents.paragraphs import MAX_TEXT
from fstmwe.documents.prose import SAMPLE, USUAL_NAMES, is_prose
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import line_batches
from fstmwe.files.delimited import Row, csv_reader, next_row, unquoted
from fstmwe.messages import warn

DELIMITERS = "\t,;|"

_STATED_DELIMITER = re.compile(r'"?sep=(.)"?\s*')
_OPEN_QUOTE = re.compile(r'(?:^|\t)"(?:[^"]++|"")*+\Z')
# Another row opens as this one does, and the rest of a cell seldom.
_OPENINGS = (r"\d", r'"[^\t]*"\t', r"\s")
_VALUE = re.compile(r"[-\d.,:/ ]+|\S+ .*[.!]")
_SAMPLE_CHARACTERS = 1 << 16
_MOST_TITLE_ROWS = 50


class Lines:
    """A file's lines, of which some are in hand and the rest may be long in coming."""

    def __init__(self, pieces: Iterator[bytes], name: str) -> None:
        self._batches, self.name = line_batches(pieces, name, MAX_TEXT), name
        self.in_hand: deque[str] = deque()
        #: Of the last line that was taken.
        self.number = 0
        self.has_paused = False

    def fetch(self) -> bool:
        """Whether there was more, or at least a pause."""
        batch = next(self._batches, None)
        self.in_hand += batch or ()
        self.has_paused = batch == []
        return batch is not None

    def peek(self) -> str | None:
        while not self.in_hand and self.fetch():
            pass
        return self.in_hand[0] if self.in_hand else None

    def take(self) -> str:
        self.number += 1
        return self.in_hand.popleft()

    def fetch_sample(self, fewest: int) -> None:
        """A pause ends it, once so many lines have come."""
        size = 0
        while len(self.in_hand) < fewest or not (self.has_paused or size > _SAMPLE_CHARACTERS):
            if not self.fetch():
                return
            size = sum(map(len, self.in_hand))


class Table:
    """Its columns are numbered if it has no header. A title above that is passed over."""

    def __init__(self, pieces: Iterator[bytes], name: str) -> None:
        csv.field_size_limit(max(csv.field_size_limit(), MAX_TEXT))
        self.lines = lines = Lines(pieces, name)
        lines.fetch_sample(2)
        stated = _STATED_DELIMITER.fullmatch(lines.peek() or "")
        if stated:
            lines.take()
        top = [*islice(lines.in_hand, 5 * SAMPLE)]
        shapes = {each: _shape(top, each) for each in (stated[1] if stated else DELIMITERS)}
        self._delimiter = max(shapes, key=lambda each: shapes[each][0])
        self._width = shapes[self._delimiter][1]
        self._reader = csv_reader(self._fed(), self._delimiter)
        sample: list[Row] = []
        while len(sample) < SAMPLE and (lines.in_hand or len(sample) < 2) and (row := self._row()):
            sample += [row] * any(row[1])
        first = _first_row([cells for _, cells in sample], self._width)
        self.line, top_cells = sample[first] if sample else (1, [])
        for line, cells in sample[:first]:
            warn(
                f"{quoted(' '.join(cells).strip())} is taken for a title, and left out", name, line
            )
        has_header = _is_header(top_cells)
        self._header = top_cells if has_header else None
        self.names = _names(top_cells if has_header else [""] * len(top_cells))
        self._ahead = deque(sample[first + has_header :])

    def sample(self) -> list[dict[str, str]]:
        return [dict(zip(self.names, cells, strict=False)) for _, cells in self._ahead]

    def rows(self) -> Iterator[tuple[int, dict[str, str]] | None]:
        """None comes before any wait for more. Files that were joined have their header again."""
        names, lines = self.names, self.lines
        while True:
            if not (self._ahead or lines.in_hand):
                yield None
                if not lines.fetch():
                    return
            elif row := self._ahead.popleft() if self._ahead else self._row():
                line, cells = row
                if any(cells[len(names) :]):
                    cause = f"the row has {len(cells)} cells, and the table {len(names)} columns"
                    remedy = "put a text in quotation marks, or use --from text"
                    raise FstmweError(f"{cause}; {remedy}", lines.name, line)
                if any(cells) and cells != self._header:
                    yield line, dict(zip(names, cells, strict=False))

    def _fed(self) -> Iterator[str]:
        while self.lines.peek() is not None:
            yield self.lines.take() + "\n"

    def _row(self) -> Row | None:
        lines = self.lines
        if (line := lines.peek()) is None:
            return None
        number = lines.number + 1
        if '"' not in line and self._width > 1:
            return number, [each.strip() for each in lines.take().split(self._delimiter)]
        if self._width == 1 and not re.fullmatch(r'"(?:[^"]++|"")*+"?', line):
            return number, [lines.take().strip()]
        if self._delimiter == "\t" and self._width > 1 and self._is_unquoted(line):
            return number, ["" if e == '""' else unquoted(e) for e in lines.take().split("\t")]
        return next_row(self._reader, lines.name, number)

    def _is_unquoted(self, line: str) -> bool:
        """Many programs quote nothing between tabs, so a text may open a quotation and leave it."""
        if line.count("\t") + 1 != self._width:
            return False
        if not _OPEN_QUOTE.search(line):
            return True
        while len(self.lines.in_hand) < 2 and self.lines.fetch():
            pass
        following = "".join(islice(self.lines.in_hand, 1, 2))
        is_alike = all(bool(re.match(e, following)) == bool(re.match(e, line)) for e in _OPENINGS)
        return len(self.lines.in_hand) < 2 or (
            following.count("\t") + 1 == self._width and is_alike
        )


def _shape(lines: list[str], delimiter: str) -> tuple[float, int]:
    """How well it divides the lines into rows of one width, and that width."""
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(csv.reader((each + "\n" for each in lines), delimiter=delimiter))
    if delimiter == "\t" and len({each.count("\t") for each in lines if each}) == 1:
        rows = [each.split("\t") for each in lines]
    rows = [each for each in rows if any(each)]
    # In prose a space follows a comma, and in a table's first row none does.
    tight = [e for e in rows if e[1:] and (delimiter == "\t" or _is_tight(e))]
    if not tight:
        return 0, 1
    widths = Counter(map(len, rows))
    width = max((len(each) for each in tight[:_MOST_TITLE_ROWS]), key=widths.__getitem__)
    # One column of prose may have such a row here and there.
    below = rows[[*map(len, rows)].index(width) :]
    is_table = len(rows[0]) == width or (below[1:] and 2 * widths[width] > len(below))
    return (widths[width] / len(rows), width) if is_table else (0, 1)


def _is_tight(cells: list[str]) -> bool:
    is_header = all(len(each.split()) == 1 for each in cells) and not cells[-1].endswith(".")
    is_in_number = re.search(r" \d{1,3},\d{3}\b", f"{cells[0][-5:]},{cells[1][:4]}")
    return is_header or not (cells[1].startswith(" ") or is_in_number)


def _first_row(rows: list[list[str]], width: int) -> int:
    """A title fills fewer cells than the header does."""
    top = rows[:_MOST_TITLE_ROWS]
    filled = [sum(map(bool, each)) for each in top]
    least = min(max(filled, default=0), max(2, width // 2))
    # R and pandas leave the column of row names unnamed.
    filled = [count + (each[0] == "") for each, count in zip(top, filled, strict=True)]
    return next((at for at, e in enumerate(top) if len(e) >= width and filled[at] >= least), 0)


def _is_header(cells: list[str]) -> bool:
    """A survey's question may name a column, so it takes a statement or a number to deny it."""
    if any(each.lower() in USUAL_NAMES for each in cells):
        return True
    are_long = (is_prose([each]) and len(each.split()) > 5 and "?" not in each for each in cells)
    return not (any(are_long) or any(_VALUE.fullmatch(each) for each in (*cells[:1], *cells[-1:])))


def _names(cells: list[str]) -> list[str]:
    names: dict[str, None] = {}
    for at, cell in enumerate(cells, 1):
        name = " ".join(cell.split()) or str(at)
        names[name if name not in names else f"{name}_{at}"] = None
    return list(names)
