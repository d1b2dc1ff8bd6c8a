# cython: language_level=3
"""Reads lines into a block. The words are found by their bytes, and nothing else is decoded."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Origin, Table, new_tuple
from fstmwe.blocks.vocabulary import NO_CHUNK
from fstmwe.corpus.conll.comments import attribute, may_tell_origin
from fstmwe.corpus.conll.syntax import CONLLU, CUPT, last_sentence_end, place_of
from fstmwe.corpus.origins import after_comments
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import decoded, with_line_feeds

MAX_SENTENCE_BYTES = 16_000_000

_CHUNK = re.compile(r"(?:^|\|)Chunk=([^|]+)")
# So many bytes are looked at together, and decoded only if some are not ASCII.
_CHECKED_BYTES: int = 512


def read_conll(pieces: Iterable[bytes], name: str, block: Block, origin: Origin) -> Iterator[Block]:
    """The sentences before a bad one are yielded before its error is raised."""
    reader, pending = Reader(name, block, origin), b""
    for piece in chain(with_line_feeds(pieces), [b"\n\n"]):
        if len(pending) > MAX_SENTENCE_BYTES:
            raise FstmweError(
                f"the sentence is over {MAX_SENTENCE_BYTES:,} bytes; "
                "end each sentence with a blank line",
                name,
                reader.line,
            )
        unfinished_line = max(pending.rfind(b"\n"), 0)
        pending += piece
        if end := last_sentence_end(pending, unfinished_line):
            try:
                reader.fill_block(pending, end)
            except FstmweError:
                yield block
                raise
            pending = pending[end:]
            yield block


class Reader:
    """Reads one input, whose columns hold from block to block until others are declared."""

    def __init__(self, name: str, block: Block, origin: Origin) -> None:
        self._name, self._block, self._origin = name, block, origin
        #: The number of the next line.
        self.line: int = 1
        # The lines in hand, and where the cells of one of them start.
        self._data, self._cells = Buffer(), Ints()
        self._columns: tuple[str, ...] = ()
        self._is_declared: bool = False
        self._is_settled: bool = False
        # Where each column is, or -1; and those of the cells that make a word.
        self._identifier: int = -1
        self._form: int = -1
        self._misc: int = -1
        self._word_columns = Ints()
        # Whether they are one run, as they usually are.
        self._is_run: bool = False
        # The sentence's words, as keys of the vocabulary; and where each starts, then the end.
        self._keys, self._key_starts = Buffer(), Ints()
        self._use(CONLLU)

    def fill_block(self, data: bytes, end: int) -> None:
        """Up to `end` are whole sentences, each with a blank line after it."""
        self._block.clear(self._name)
        self._data.size = 0
        self._data.add_bytes(data)
        fault = self._first_fault(end)
        text_end: int = end if fault == end else last_sentence_end(data[:fault], 0)
        start: int = 0
        while start < text_end:
            if self._is_blank(start):
                start, self.line = self._line_end(start) + 1, self.line + 1
            else:
                start = self._add_sentence(start)
        if fault < end:  # it raises, and knows the line and the cause
            list(decoded([data[start:end]], self._name, line=self.line))

    def _first_fault(self, end: int) -> int:
        """Where the first byte is that is NUL or not UTF-8; or else `end`."""
        end = self._data.find(0, 0, end)
        start: int = 0
        while start < end:
            stop = self._data.find(ord("\n"), min(start + _CHECKED_BYTES, end), end)
            if not self._data.is_ascii(start, stop):
                try:
                    self._data.text(start, stop)
                except UnicodeDecodeError as error:
                    return start + error.start
            start = stop
        return end

    def _use(self, columns: tuple[str, ...]) -> None:
        self._columns = columns
        self._cells.fill(len(columns) + 1, 0)
        self._identifier, self._form = place_of("ID", columns), place_of("FORM", columns)
        self._misc = place_of("MISC", columns)
        names = ("FORM", "LEMMA", "UPOS", *self._block.vocabulary.tested)
        self._is_run, self._word_columns.size = columns[1 : len(names) + 1] == names, 0
        for name in names:
            self._word_columns.append(place_of(name, columns))

    def _line_end(self, start: int) -> int:
        return self._data.find(ord("\n"), start, self._data.size)

    def _is_blank(self, start: int) -> bool:
        byte = self._data.at[start]
        if byte > ord(" "):
            return False
        return byte == ord("\n") or self._data.piece(start, self._line_end(start)).isspace()

    def _comment_end(self, start: int) -> int:
        """-1 if the line is none. Where the words are in the first column, one may be #."""
        if self._data.at[start] != ord("#"):
            return -1
        end = self._line_end(start)
        return -1 if self._form == 0 and self._data.find(ord("\t"), start, end) < end else end

    def _add_sentence(self, start: int) -> int:
        """It gives the start of the blank line after it."""
        block, data, first_line = self._block, self._data, self.line
        first, self._keys.size = block.lexemes.size, 0
        self._key_starts.fill(1, 0)
        # Its table leaves declarations out: it has `earlier`, and then all from `kept` on.
        earlier: bytes = b""
        kept: int = start
        has_rows: bool = False
        has_origin: bool = False
        while not self._is_blank(start):
            end: int = self._comment_end(start)
            if end < 0:
                end, has_rows = self._add_row(start, len(earlier) + start - kept), True
            elif (names := attribute(data, start, end, b"global.columns")) is not None:
                self._declare(names, has_rows)
                earlier, kept = earlier + data.piece(kept, start), end + 1
            elif not has_rows:
                has_origin |= may_tell_origin(data, start, end)
            start, self.line = end + 1, self.line + 1
        starts = self._key_starts
        for at in range(1, starts.size):
            number = block.vocabulary.number_at(self._keys, starts.at[at - 1], starts.at[at])
            block.lexemes.append(number)
        if block.chunks.size > first:
            self._fill_chunks(first)
        lines = earlier + data.piece(kept, start)
        block.end_sentence(first_line, new_tuple(Table, (self._columns, self._is_declared, lines)))
        origin = after_comments(self._origin, lines) if has_origin else self._origin
        block.origins[block.sentence_count() - 1] = origin
        if has_origin:
            self._origin = origin._replace(of_passage={}) if origin.of_passage else origin
        return start

    def _declare(self, names: bytes, follows_rows: bool) -> None:
        columns = tuple(names.decode().split())
        if "FORM" not in columns or follows_rows:
            message = "global.columns must name a FORM column and come before a sentence's words"
            raise self._error(message)
        self._is_declared = self._is_settled = True
        self._use(columns)

    def _add_row(self, start: int, row: int) -> int:
        """It gives the line's end. `row` is its offset in the table."""
        width = self._data.split_line(start, self._cells)
        if not self._is_settled:
            self._is_settled = True
            self._use(CUPT if width == len(CUPT) else CONLLU)
            self._data.split_line(start, self._cells)
        if width != self._cells.size - 1:
            hint = "; start a title or a comment with #" if width == 1 else ""
            found = f"tab-separated columns but found {width}{hint}"
            raise self._error(f"expected {len(self._columns)} {found}")
        block, cells, column = self._block, self._cells.at, self._identifier
        expected = self._key_starts.size
        if column >= 0 and self._number(cells[column], cells[column + 1] - 1) != expected:
            self._add_other(cells[column], cells[column + 1] - 1, expected)
            return cells[width] - 1
        if self._misc >= 0 and cells[self._misc + 1] - cells[self._misc] > len(b"Chunk=") + 1:
            self._add_chunk(cells[self._misc], cells[self._misc + 1] - 1)
        self._add_key()
        block.rows.append(row)
        return cells[width] - 1

    def _add_key(self) -> None:
        """A sentence's words are looked up together, so that the waits for memory overlap."""
        cells, columns, keys = self._cells.at, self._word_columns, self._keys
        start = keys.size
        if cells[self._form] + 1 == cells[self._form + 1]:
            raise self._error("the FORM column is empty")
        if self._is_run:
            keys.add(self._data, cells[1], cells[columns.size + 1])
        for index in range(0 if self._is_run else columns.size):
            column = columns.at[index]
            if column >= 0:
                keys.add(self._data, cells[column], cells[column + 1] - 1)
            keys.add_byte(ord("\t"))
        keys.size -= 1
        self._key_starts.append(keys.size)
        self._block.vocabulary.keys.prefetch(keys, start, keys.size)

    def _add_other(self, start: int, end: int, expected: int) -> None:
        """An ID that is not the next word's must be a range's or an empty node's."""
        data, cells = self._data, self._cells.at
        sign = min(data.find(ord("-"), start, end), data.find(ord("."), start, end))
        low, high = self._number(start, sign), self._number(sign + 1, end)
        if low < 0 or high < 0:
            raise self._error(
                f"expected word ID {expected} but found {quoted(data.text(start, end))}; "
                "number each sentence's words from 1 and put a blank line after it"
            )
        if data.at[sign] == ord("-") and low == expected < high:
            form = data.text(cells[self._form], cells[self._form + 1] - 1)
            token = self._block.rows.size
            self._block.ranges[token] = (token + high - low + 1, form)

    def _number(self, start: int, end: int) -> int:
        """-1 if it is no number, or too great for a word's."""
        number: int = 0
        for at in range(start, end):
            digit = self._data.at[at] - ord("0")
            if not 0 <= digit <= 9 or number >= 100_000_000:
                return -1
            number = 10 * number + digit
        return number if start < end else -1

    def _add_chunk(self, start: int, end: int) -> None:
        """That of the next token, if its MISC has one."""
        if self._data.find(ord("k"), start, end) == end:
            return
        if label := _CHUNK.search(self._data.text(start, end)):
            self._block.chunks.resize(self._block.rows.size, NO_CHUNK)
            self._block.chunks.append(self._block.vocabulary.chunks.number(label[1]))

    def _fill_chunks(self, first: int) -> None:
        """Where some of a sentence's tokens have a chunk label, the others are outside phrases."""
        chunks = self._block.chunks
        chunks.resize(self._block.lexemes.size, NO_CHUNK)
        for token in range(first, chunks.size):
            if chunks.at[token] == NO_CHUNK:
                chunks.at[token] = self._block.vocabulary.chunks.number("O")

    def _error(self, message: str) -> FstmweError:
        return FstmweError(message, self._name, self.line)
