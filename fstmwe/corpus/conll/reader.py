# cython: language_level=3
"""Reads lines into a block. The words are found by their bytes, and nothing else is decoded."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.rows import COMMENT, LEFT_OUT, Rows
from fstmwe.corpus.conll.syntax import CONLLU, CUPT, last_sentence_end
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import decoded, with_line_feeds

MAX_SENTENCE_BYTES = 16_000_000

_NOT_A_WORD = re.compile(r"(\d{1,9})([-.])(\d{1,9})")  # a range or an empty node
_CHUNK = re.compile(r"(?:^|\|)Chunk=([^|]+)")


def read_conll(pieces: Iterable[bytes], name: str, block: Block) -> Iterator[Block]:
    """The sentences before a bad one are yielded before its error is raised."""
    reader, pending = Reader(name, block), b""
    for piece in chain(with_line_feeds(pieces), [b"\n\n"]):
        if len(pending) > MAX_SENTENCE_BYTES:
            raise FstmweError(
                f"the sentence is over {MAX_SENTENCE_BYTES:,} bytes; "
                "end each sentence with a blank line",
                name,
                reader.lines_before + 1,
            )
        unfinished_line = max(pending.rfind(b"\n"), 0)
        pending += piece
        if end := last_sentence_end(pending, unfinished_line):
            reader.load(pending, end)
            pending = pending[end:]
            while reader.has_more():
                try:
                    reader.fill_block()
                except FstmweError:
                    yield block
                    raise
                yield block


class Reader:
    def __init__(self, name: str, block: Block) -> None:
        self._name, self._block = name, block
        self._rows: Rows = block.rows
        self._columns: tuple[str, ...] = ()
        self._is_declared: bool = False
        self._has_nul: bool = False
        #: The lines up to the end of those that are loaded.
        self.lines_before: int = 0
        # The next of the loaded lines, and how many of the input's come before them.
        self._line: int = 0
        self._offset: int = 0
        # Where each column is, or -1; and those of the cells that make a word.
        self._identifier: int = -1
        self._misc: int = -1
        self._word_columns, self._key = Ints(), Buffer()
        # Whether they are one run, as they usually are.
        self._is_run: bool = False

    def load(self, data: bytes, end: int) -> None:
        """Whole sentences, each with a blank line after it."""
        self._rows.load(data, end)
        self._line, self._offset, self._has_nul = 0, self.lines_before, b"\0" in data
        self.lines_before += self._rows.count

    def has_more(self) -> bool:
        return self._line < self._rows.count

    def fill_block(self) -> None:
        """All of a block's sentences have the same columns, so a declaration starts the next."""
        self._block.clear(self._name)
        self._use(self._columns)
        while self.has_more():
            first = end = self._line
            while not self._is_blank(end):
                end += 1
            if first < end and not self._add_sentence(first, end):
                return
            self._line = end + 1

    def _use(self, columns: tuple[str, ...]) -> None:
        rows = self._rows
        self._columns, rows.columns, rows.is_declared = (
            columns,
            columns or CONLLU,
            self._is_declared,
        )
        self._identifier, self._misc = rows.column("ID"), rows.column("MISC")
        names = ("FORM", "LEMMA", "UPOS", *self._block.vocabulary.tested)
        self._is_run, self._word_columns.size = columns[1 : len(names) + 1] == names, 0
        for name in names:
            self._word_columns.append(rows.column(name))

    def _is_blank(self, line: int) -> bool:
        start, end = self._rows.start(line, 0), self._rows.start(line + 1, 0)
        if self._rows.data.at[start] > ord(" "):
            return False
        return end - start == 1 or self._rows.data.piece(start, end).isspace()

    def _add_sentence(self, first: int, end: int) -> bool:
        """False if it must wait for the next block."""
        block, rows = self._block, self._rows
        self._check_text(first, end)
        start, has_chunks = block.words.size, False
        for line in range(first, end):
            if not rows.is_comment(line):
                if not self._columns:
                    self._use(CUPT if rows.width(line) == len(CUPT) else CONLLU)
                word = self._word(line, block.words.size - start + 1)
                if word >= 0:
                    rows.add_token(line)
                    block.words.append(word)
                    has_chunks |= self._may_have_chunk(line)
            elif (names := rows.attribute(line, b"global.columns")) is None:
                rows.kinds.at[line] = COMMENT
            elif block.sentence_count() and block.words.size == start:
                return False
            else:
                self._declare(line, names, block.words.size > start)
        if has_chunks:
            self._add_chunks(start)
        rows.add_sentence(first, end)
        block.end_sentence(self._offset + first + 1)
        return True

    def _check_text(self, first: int, end: int) -> None:
        data, start, stop = self._rows.data, self._rows.start(first, 0), self._rows.start(end, 0)
        if self._has_nul or not data.is_ascii(start, stop):
            try:
                if "\0" not in data.text(start, stop):
                    return
            except UnicodeDecodeError:
                pass
            # It raises, and knows the line and the cause.
            list(decoded([data.piece(start, stop)], self._name, line=self._offset + first + 1))

    def _declare(self, line: int, names: bytes, follows_words: bool) -> None:
        columns = tuple(names.decode().split())
        if "FORM" not in columns or follows_words:
            message = "global.columns must name a FORM column and come before a sentence's words"
            raise self._error(message, line)
        self._is_declared, self._rows.kinds.at[line] = True, LEFT_OUT
        self._use(columns)

    def _word(self, line: int, expected: int) -> int:
        """Its number, or -1 if the line is no word."""
        rows, vocabulary = self._rows, self._block.vocabulary
        if rows.width(line) != len(self._columns):
            hint = "; start a title or a comment with #" if rows.width(line) == 1 else ""
            found = f"tab-separated columns but found {rows.width(line)}{hint}"
            raise self._error(f"expected {len(self._columns)} {found}", line)
        if self._identifier >= 0 and self._number(line, self._identifier) != expected:
            text = rows.cell(line, self._identifier)
            if ends := _NOT_A_WORD.fullmatch(text):
                if ends[2] == "-" and int(ends[1]) == expected < int(ends[3]):
                    first, form = self._block.words.size, rows.cell(line, rows.column("FORM"))
                    self._block.ranges[first] = (first + int(ends[3]) - expected + 1, form)
                return -1
            raise self._error(
                f"expected word ID {expected} but found {quoted(text)}; "
                "number each sentence's words from 1 and put a blank line after it",
                line,
            )
        columns, key = self._word_columns, self._key
        start = rows.start(line, columns.at[0])
        if start == rows.end(line, columns.at[0]):
            raise self._error("the FORM column is empty", line)
        if self._is_run:
            return vocabulary.number_at(rows.data, start, rows.end(line, columns.size))
        key.size = 0
        for index in range(columns.size):
            column = columns.at[index]
            if column >= 0:
                key.add(rows.data, rows.start(line, column), rows.end(line, column))
            key.add_byte(ord("\t"))
        return vocabulary.number_at(key, 0, key.size - 1)

    def _number(self, line: int, column: int) -> int:
        """-1 if the cell is no number, or too great for a word's."""
        number: int = 0
        for at in range(self._rows.start(line, column), self._rows.end(line, column)):
            digit = self._rows.data.at[at] - ord("0")
            if not 0 <= digit <= 9 or number > 100_000_000:
                return -1
            number = 10 * number + digit
        return number

    def _may_have_chunk(self, line: int) -> bool:
        if self._misc < 0:
            return False
        start, end = self._rows.start(line, self._misc), self._rows.end(line, self._misc)
        return end - start > 6 and self._rows.data.find(ord("k"), start, end) < end

    def _add_chunks(self, start: int) -> None:
        block, lines = self._block, self._rows.token_lines
        cells = [self._rows.cell(lines.at[token], self._misc) for token in range(start, lines.size)]
        chunks = list(map(_CHUNK.search, cells))
        for chunk in chunks if any(chunks) else ():
            block.chunks.append(block.vocabulary.chunks.number(chunk[1] if chunk else "O"))

    def _error(self, message: str, line: int) -> FstmweError:
        return FstmweError(message, self._name, self._offset + line + 1)
