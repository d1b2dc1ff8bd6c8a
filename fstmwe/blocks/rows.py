# cython: language_level=3
"""Lines of tab-separated cells as they were read, with the place of every cell."""

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.values import Table
from fstmwe.blocks.vocabulary import cell_value

#: What a line is, where it is not a token.
OTHER_ROW: int = -1
COMMENT: int = -2
LEFT_OUT: int = -3


class Rows:
    def __init__(self) -> None:
        self.columns: tuple[str, ...] = ()
        self.is_declared: bool = False
        self.data = Buffer()
        self.count: int = 0
        #: For each line, its token or one of the kinds above; and for each token, its line.
        self.kinds, self.token_lines = Ints(), Ints()
        #: For each sentence: its first line, and the line after its last.
        self.first_lines, self.end_lines = Ints(), Ints()
        # The place of each tab and line feed, and for each line the one before its first cell.
        self._separators, self._lines = Ints(), Ints()

    def load(self, data: bytes, end: int) -> None:
        """The whole lines up to `end`, in place of the earlier ones."""
        self.data.size = 0
        self.data.add_bytes(data)
        self.data.size = end
        self._separators.fill(1, -1)
        self.data.find_separators(self._separators)
        self._lines.fill(1, 0)
        self._lines.reserve(self._separators.size + 1)
        text, separators, lines = self.data.at, self._separators.at, self._lines.at
        count: int = 1
        for index in range(1, self._separators.size):
            lines[count] = index
            count += text[separators[index]] == ord("\n")
        self.count = count - 1
        self.kinds.fill(self.count, OTHER_ROW)
        self.forget_sentences()

    def forget_sentences(self) -> None:
        self.token_lines.size = self.first_lines.size = self.end_lines.size = 0

    def add_token(self, line: int) -> None:
        self.kinds.at[line] = self.token_lines.size
        self.token_lines.append(line)

    def add_sentence(self, first: int, end: int) -> None:
        self.first_lines.append(first)
        self.end_lines.append(end)

    def load_sentence(self, table: Table, offsets: list[int]) -> None:
        """`offsets` are those of its tokens' lines."""
        self.columns, self.is_declared, data = table
        self.load(data, len(data))
        for line in range(self.count):
            taken = self.token_lines.size
            if taken < len(offsets) and self.start(line, 0) == offsets[taken]:
                self.add_token(line)
            elif self.is_comment(line):
                self.kinds.at[line] = COMMENT
            if self.kinds.at[line] != COMMENT and self.width(line) != len(self.columns):
                raise ValueError("a sentence's table has other columns than it names")
        if self.token_lines.size != len(offsets):
            raise ValueError("a token's row is not in its sentence's table")
        self.add_sentence(0, self.count)

    def load_sentences(self, columns: tuple[str, ...], data: bytes, offsets: Ints) -> None:
        """Lines that we have made, with a blank one after each sentence."""
        self.columns, self.is_declared = columns, False
        self.load(data, len(data))
        first: int = 0
        for line in range(self.count):
            taken = self.token_lines.size
            if taken < offsets.size and self.start(line, 0) == offsets.at[taken]:
                self.add_token(line)
            elif self.start(line, 0) == self.end(line, 0):
                self.add_sentence(first, line)
                first = line + 1
            elif self.is_comment(line):
                self.kinds.at[line] = COMMENT

    def width(self, line: int) -> int:
        return self._lines.at[line + 1] - self._lines.at[line]

    def start(self, line: int, column: int) -> int:
        """Where a cell starts. One past a line's last is the next line's first."""
        return self._separators.at[self._lines.at[line] + column] + 1

    def end(self, line: int, column: int) -> int:
        return self._separators.at[self._lines.at[line] + column + 1]

    def is_comment(self, line: int) -> bool:
        """Where the words are in the first column, one of them may be #."""
        if self.data.at[self.start(line, 0)] != ord("#"):
            return False
        return self.width(line) == 1 or self.columns[0] != "FORM"

    def column(self, name: str) -> int:
        return self.columns.index(name) if name in self.columns else -1

    def cell(self, line: int, column: int) -> str:
        return self.data.text(self.start(line, column), self.end(line, column))

    def value(self, line: int, column: int) -> str | None:
        return cell_value(self.cell(line, column)) if column >= 0 else None

    def attribute(self, line: int, name: bytes) -> bytes | None:
        """The value, if the line is the comment `# name = value`."""
        at, end = self._after_spaces(self.start(line, 0) + 1), self.start(line + 1, 0)
        if not self.data.has_at(at, end, name):
            return None
        at = self._after_spaces(at + len(name))
        return self.data.piece(at + 1, end).strip() if self.data.at[at] == ord("=") else None

    def _after_spaces(self, at: int) -> int:
        while self.data.at[at] == ord(" ") or self.data.at[at] == ord("\t"):
            at += 1
        return at

    def table(self, sentence: int, offsets: list[int]) -> Table:
        """Also appends the offsets of its tokens' lines."""
        kept = Buffer()
        for line in range(self.first_lines.at[sentence], self.end_lines.at[sentence]):
            if self.kinds.at[line] >= 0:
                offsets.append(kept.size)
            if self.kinds.at[line] != LEFT_OUT:
                kept.add(self.data, self.start(line, 0), self.start(line + 1, 0))
        return Table(self.columns, self.is_declared, kept.take())
