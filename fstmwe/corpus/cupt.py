# cython: language_level=3
"""Writes PARSEME's cupt. Whatever the input had outside the MWE column stays as it was."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

import cython

from fstmwe.corpus.conll_reader import CUPT, MWE_COLUMN
from fstmwe.corpus.numbering import Numbering
from fstmwe.corpus.tables import category, declaration, is_comment, table_and_rows
from fstmwe.files import encoded
from fstmwe.octets import Buffer, find
from fstmwe.values import CACHE_SIZE, Mwe, Sentence, Table, Token

_SOURCE = re.compile(rb"^#[ \t]*source_sent_id[ \t]*=", re.MULTILINE)
_IDENTIFIER = re.compile(rb"^#[ \t]*sent_id[ \t]*=[ \t]*(\S.*)", re.MULTILINE)
_NUMBERS = cython.declare(list[bytes], [b"%d" % number for number in range(100)])


def write_cupt(sentences: Iterable[Sentence]) -> Iterator[bytes]:
    writer: _Writer = _Writer()
    try:
        for sentence in sentences:
            yield writer.block(sentence)
    finally:
        writer.numbering.reach(writer.count)
    if not writer.count:
        yield declaration(CUPT)


@cython.final
@cython.cclass
class _Writer:
    output: Buffer
    numbering: Numbering
    count: cython.Py_ssize_t
    columns: tuple[str, ...]
    declared: tuple[str, ...]
    #: Where the MWE column is in the output.
    column: cython.Py_ssize_t
    categories: dict[str, bytes]

    def __init__(self) -> None:
        self.output = Buffer()
        self.numbering, self.count = Numbering(), 0
        self.columns = self.declared = ()
        self.categories = {}

    @cython.cfunc
    def block(self, sentence: Sentence) -> bytes:
        self.count += 1
        table: Table | None = sentence.table
        rows: list[int] | None = None
        if table is None or not _is_as_read(sentence):
            identifier = f"source_sent_id = . . {self.numbering.text(self.count)}"
            table, rows = table_and_rows(sentence, identifier)
        if table.columns is not self.columns:
            self._use(table.columns)
        if sentence.tokens and self.column == len(self.columns):
            self._add_source(table.data)
        if table.data:
            self._add_lines(table, sentence.tokens, rows, self._codes(sentence))
            self.output.add_byte(ord("\n"))
        return self.output.take()

    def _add_source(self, data: bytes) -> None:
        """cupt requires this line, and CoNLL-U has none."""
        if not _SOURCE.search(data):
            own = _IDENTIFIER.search(data)
            name = b"_".join(own[1].split()) if own else self.numbering.text(self.count).encode()
            self.output.add_all(b"# source_sent_id = . . %s\n" % name)

    def _use(self, columns: tuple[str, ...]) -> None:
        self.columns = columns
        if MWE_COLUMN not in columns:
            columns = (*columns, MWE_COLUMN)
        self.column = columns.index(MWE_COLUMN)
        if columns != self.declared:
            self.declared = columns
            self.output.add_all(declaration(columns))

    @cython.cfunc
    def _add_lines(
        self, table: Table, tokens: list[Token], rows: list[int] | None, codes: list[bytes]
    ) -> None:
        token: Token
        row: cython.Py_ssize_t
        data: bytes = table.data
        start: cython.Py_ssize_t = 0
        index: cython.Py_ssize_t = 0
        while start < len(data):
            end: cython.Py_ssize_t = find(data, ord("\n"), start, len(data))
            code: bytes | None = b"*"
            row = -1
            if index < len(tokens):
                token = tokens[index]
                row = token.row if rows is None else rows[index]
            if start == row:
                code = codes[index]
                index += 1
            elif data[start] == ord("#") and self._is_comment(table, start, end):
                code = None
            if code is None:
                self.output.add(data, start, end)
            else:
                self._add_line(data, start, end, code)
            self.output.add_byte(ord("\n"))
            start = end + 1

    @cython.cfunc
    def _is_comment(
        self, table: Table, start: cython.Py_ssize_t, end: cython.Py_ssize_t
    ) -> cython.bint:
        has_tab: cython.bint = find(table.data, ord("\t"), start, end) < end
        return not has_tab or is_comment(table.data[start:end], table)

    @cython.cfunc
    def _add_line(
        self, data: bytes, start: cython.Py_ssize_t, end: cython.Py_ssize_t, code: bytes
    ) -> None:
        if self.column == len(self.columns):
            self.output.add(data, start, end)
            self.output.add_byte(ord("\t"))
            self.output.add_all(code)
            return
        field: cython.Py_ssize_t = start
        for _ in range(self.column):
            field = min(find(data, ord("\t"), field, end) + 1, end)
        self.output.add(data, start, field)
        self.output.add_all(code)
        self.output.add(data, find(data, ord("\t"), field, end), end)

    @cython.cfunc
    def _codes(self, sentence: Sentence) -> list[bytes]:
        """As `tables.mwe_codes`, for every token."""
        mwe: Mwe
        index: cython.Py_ssize_t
        number: cython.Py_ssize_t
        none: bytes = b"*"
        codes: list[bytes] = [none] * len(sentence.tokens)
        for number, mwe in enumerate(sentence.mwes, 1):
            if mwe is None:
                raise TypeError("a sentence's MWEs cannot be None")
            digits: bytes = _NUMBERS[number] if number < len(_NUMBERS) else b"%d" % number
            code: bytes = digits + self._category(mwe.tags)
            for index in mwe.tokens:
                codes[index] = code if codes[index] is none else codes[index] + b";" + code
                code = digits
        return codes

    @cython.cfunc
    def _category(self, tags: tuple[str, ...]) -> bytes:
        first = tags[0] if tags else ""
        text: bytes | None = self.categories.get(first)
        if text is None:
            if len(self.categories) >= CACHE_SIZE:
                self.categories.clear()
            text = self.categories[first] = encoded(":" + category(tags))
        return text


@cython.cfunc
def _is_as_read(sentence: Sentence) -> cython.bint:
    token: Token
    row: cython.Py_ssize_t = -1
    for token in sentence.tokens:
        if token is None or token.table is not sentence.table or token.row <= row:
            return False
        row = token.row
    return True
