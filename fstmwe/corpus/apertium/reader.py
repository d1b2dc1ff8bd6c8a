# cython: language_level=3
"""Divides the stream into sentences of units, keeping all the text around them."""

import re
from collections.abc import Iterator

from fstmwe.arrays import Buffer, Ints, KeyTable
from fstmwe.blocks.block import Block
from fstmwe.corpus.apertium.units import word_of
from fstmwe.corpus.cohorts import MAX_PENDING, Layout
from fstmwe.corpus.spacing import MAX_SENTENCE_TOKENS
from fstmwe.errors import FstmweError
from fstmwe.files import decoded

# The vocabulary keeps the distinct units, and the lexeme of each.
_KEPT = "Apertium units"
_PARAGRAPH = re.compile(r"\n[^\S\n]*\n")
_MOST_UNITS: int = MAX_SENTENCE_TOKENS
_MOST_PENDING: int = MAX_PENDING


def read_apertium(pieces: Iterator[bytes], name: str, block: Block) -> Iterator[Block]:
    """A `<sent>` unit, a blank line or a NUL ends a sentence."""
    scanner = Scanner(name, block)
    for piece in decoded(pieces, name, allows_nul=True):
        block.clear(name)
        scanner.read(piece.encode())
        yield from [block] * bool(block.sentence_count())
        scanner.check_rest(False)
    block.clear(name)
    scanner.check_rest(True)
    scanner.finish()
    yield from [block] * bool(block.sentence_count())


class Scanner:
    """Puts each whole sentence into a block, and keeps what it has of the next."""

    def __init__(self, name: str, block: Block) -> None:
        self._name, self._block, self._data = name, block, Buffer()
        # The sentence is read from `_start` up to `_at`. Its edges count from its start.
        self._start: int = 0
        self._at: int = 0
        self._edges = Ints()
        self._line: int = 1
        self._first_line: int = 1

    def read(self, piece: bytes) -> None:
        data = self._data
        if self._start:
            rest = data.take()[self._start :]
            data.add_bytes(rest)
            self._start, self._at = 0, self._at - self._start
        data.add_bytes(piece)
        while self._at < data.size:
            start, end = self._at, self._end_of_piece(self._at)
            if end == start:
                return
            is_over = self._take_unit(start, end) if data.at[start] == ord("^") else False
            line, self._at = self._line, end
            for at in range(start, end):
                self._line += data.at[at] == ord("\n")
            if data.at[start] != ord("^"):
                is_over = self._ends_blank(start, end, self._line > line)
            if is_over:
                self._end_sentence()

    def _end_of_piece(self, start: int) -> int:
        """Of a unit, a superblank, or one character. `start` if it is not yet whole."""
        data, first = self._data.at, self._data.at[start]
        if first != ord("^") and first != ord("["):
            end = start + 1 + (first == ord("\\"))
            while end < self._data.size and data[end] & 0xC0 == 0x80:
                end += 1
            return end if end <= self._data.size else start
        closer: int = ord("$") if first == ord("^") else ord("]")
        at: int = start + 1
        while at < self._data.size and data[at] != closer and data[at]:
            at += 2 if data[at] == ord("\\") else 1
        return at + 1 if at < self._data.size and data[at] else start

    def _take_unit(self, start: int, end: int) -> bool:
        """Whether it ends its sentence."""
        if not self._edges.size:
            self._first_line = self._line
        self._edges.append(start - self._start)
        self._edges.append(end - self._start)
        for at in range(start, end - 6):
            if self._data.at[at + 5] == ord(">") and self._data.has_at(at, end, b"<sent>"):
                return True
        return self._edges.size >= 2 * _MOST_UNITS

    def _ends_blank(self, start: int, end: int, has_line_end: bool) -> bool:
        opening = self._start + (self._edges.at[self._edges.size - 1] if self._edges.size else 0)
        if not self._data.at[start] or end - opening > _MOST_PENDING:
            return True
        if not has_line_end:
            return False
        blank = self._data.piece(max(opening, start - 100), end).decode("utf-8", "ignore")
        return _PARAGRAPH.search(blank) is not None

    def _end_sentence(self) -> None:
        block, edges, origin = self._block, self._edges, self._start
        if _KEPT not in block.vocabulary.kept:
            block.vocabulary.kept[_KEPT] = KeyTable(), Ints()
        units: KeyTable = block.vocabulary.kept[_KEPT][0]
        lexemes: Ints = block.vocabulary.kept[_KEPT][1]
        pieces, glued = [], set[int]()
        done: int = origin
        for at in range(0, edges.size, 2):
            start, end = origin + edges.at[at], origin + edges.at[at + 1]
            pieces.append(self._data.text(done, start))
            pieces.append(self._data.text(start, end))
            number = units.number(self._data, start, end)
            lexemes.resize(units.count, -1)
            if lexemes.at[number] < 0:
                lexemes.at[number] = block.vocabulary.add(word_of(pieces[at + 1]))
                block.vocabulary.add_bytes(2 * (end - start))
            if at and done == start:
                glued.add(at // 2)
                block.glued.add(block.lexemes.size)
            block.lexemes.append(lexemes.at[number])
            done = end
        pieces.append(self._data.text(done, self._at))
        block.end_sentence(self._first_line, None, Layout("apertium", pieces, glued))
        self._start, edges.size = self._at, 0

    def check_rest(self, is_last: bool) -> None:
        """Raises if it is a unit or a superblank that will not be closed."""
        size = self._data.size - self._at
        is_cut = is_last or self._data.find(0, self._at, self._data.size) < self._data.size
        if not size or not (is_cut or size > _MOST_PENDING):
            return
        rest = self._data.text(self._at, self._data.size)
        if len(rest) > _MOST_PENDING:
            cause = f"a {rest[0]} is not closed within {MAX_PENDING:,} characters"
            raise FstmweError(cause, self._name, self._line)
        if is_cut and rest != "\\":
            cause = f"a {rest[0]} is not closed; write \\{rest[0]} for the character"
            raise FstmweError(cause, self._name, self._line)

    def finish(self) -> None:
        self._at = self._data.size
        if self._at > self._start:
            self._end_sentence()
