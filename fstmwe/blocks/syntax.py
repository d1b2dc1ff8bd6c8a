# cython: language_level=3
"""The columns of a block that only some inputs have, and only some grammars read."""

from collections.abc import Sequence

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.values import SYNTAX_COLUMNS, Table
from fstmwe.blocks.vocabulary import cell_value
from fstmwe.files import encoded

#: As in `SYNTAX_COLUMNS`.
XPOS, FEATS, HEAD, DEPREL = range(4)
_WIDTH: int = 4


class SyntaxColumns:
    """Each token's XPOS, FEATS, HEAD and DEPREL, as places in a text. What is unknown is `_`."""

    def __init__(self) -> None:
        #: A tab or a line feed ends each cell.
        self.text, self._starts = Buffer(), Ints()
        # Of a table: where a line's cells start, and which of them each of ours is, or -1.
        self._cells, self._places = Ints(), Ints()

    def clear(self) -> None:
        self.text.size = self._starts.size = 0
        self.text.add_bytes(b"_\t")

    def has(self, token: int) -> bool:
        """If not, no later token has any either."""
        return _WIDTH * token < self._starts.size

    def put(self, token: int, values: Sequence[str | None]) -> None:
        self._starts.resize(max(_WIDTH * (token + 1), self._starts.size), 0)
        for column in range(_WIDTH):
            if value := values[column]:
                self._starts.at[_WIDTH * token + column] = self.text.size
                self.text.add_bytes(encoded(value.replace("\t", " ").replace("\n", " ") + "\t"))

    def put_table(self, table: Table, rows: Ints, first: int, end: int) -> None:
        """Of the tokens whose lines lie in it at `rows`."""
        origin, columns, cells, places = self.text.size, table.columns, self._cells, self._places
        self.text.add_bytes(table.data + b"\n")
        self._starts.resize(max(_WIDTH * end, self._starts.size), 0)
        cells.fill(len(columns) + 1, 0)
        places.size = 0
        for name in SYNTAX_COLUMNS:
            places.append(columns.index(name) if name in columns else -1)
        for token in range(first, end):
            count = self.text.split_line(origin + rows.at[token], cells)
            for column in range(_WIDTH):
                if 0 <= places.at[column] < count:
                    self._starts.at[_WIDTH * token + column] = cells.at[places.at[column]]

    def start(self, token: int, column: int) -> int:
        return self._starts.at[_WIDTH * token + column] if self.has(token) else 0

    def end(self, start: int) -> int:
        while self.text.at[start] != ord("\t") and self.text.at[start] != ord("\n"):
            start += 1
        return start

    def value(self, token: int, column: int) -> str | None:
        start = self.start(token, column)
        return cell_value(self.text.text(start, self.end(start))) if start else None

    def values(self, token: int) -> list[str | None]:
        return [self.value(token, column) for column in range(_WIDTH)]
