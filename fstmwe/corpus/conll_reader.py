# cython: language_level=3, boundscheck=False, wraparound=False
"""Reads CoNLL-U, and CoNLL-U Plus files such as PARSEME's cupt."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain
from sys import intern

import cython

from fstmwe.corpus.known_words import KnownWords, for_new_reader
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import decoded, with_line_feeds
from fstmwe.octets import count, find, prefetch
from fstmwe.values import Sentence, Table, Token, Word, new_sentence, new_table, new_word

CONLLU = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
MWE_COLUMN = "PARSEME:MWE"
CUPT = (*CONLLU, MWE_COLUMN)
MAX_SENTENCE_BYTES = 16_000_000

_DECLARATION = re.compile(rb"^#[ \t]*global\.columns[ \t]*=(.*)\n", re.MULTILINE)
_NOT_A_WORD = re.compile(r"\d+[-.]\d+")  # a range or an empty node
_CHUNK = re.compile(r"(?:^|\|)Chunk=([^|]+)")


def read_conll(blocks: Iterator[bytes], name: str) -> Iterator[Sentence]:
    reader: _Reader = _Reader(name)
    for block in chain(with_line_feeds(blocks), [b"\n\n"]):
        reader.extend(block)
        while (sentence := reader.next_sentence()) is not None:
            yield sentence


@cython.final
@cython.cclass
class _Reader:
    name: str
    columns: tuple[str, ...]
    declared: cython.bint
    is_standard: cython.bint
    words: KnownWords
    # Where each column is, or -1.
    identifier: cython.Py_ssize_t
    form: cython.Py_ssize_t
    lemma: cython.Py_ssize_t
    pos: cython.Py_ssize_t
    misc: cython.Py_ssize_t

    data: bytes
    #: Where the sentence starts in `data`, and the line that is to be looked at next.
    start: cython.Py_ssize_t
    position: cython.Py_ssize_t
    first_line: cython.Py_ssize_t
    next_line: cython.Py_ssize_t
    # Asked of all of `data` at once, since most files have none of these.
    needs_check: cython.bint
    has_chunks: cython.bint

    def __init__(self, name: str) -> None:
        self.name = name
        self.declared = False
        self.words = for_new_reader()
        self.data = b""
        self.start = self.position = 0
        self.first_line = self.next_line = 1
        self._use(())

    def _use(self, columns: tuple[str, ...]) -> None:
        self.columns = columns
        self.is_standard = columns[:5] == CONLLU[:5]
        self.identifier, self.form, self.lemma, self.pos, self.misc = [
            columns.index(column) if column in columns else -1
            for column in ("ID", "FORM", "LEMMA", "UPOS", "MISC")
        ]

    def extend(self, block: bytes) -> None:
        if len(self.data) - self.start > MAX_SENTENCE_BYTES:
            raise FstmweError(
                f"the sentence is over {MAX_SENTENCE_BYTES:,} bytes; "
                "end each sentence with a blank line",
                self.name,
                self.first_line,
            )
        self.data = self.data[self.start :] + block
        self.position -= self.start
        self.start = 0
        self.needs_check = b"\0" in self.data
        self.has_chunks = _has_chunks(self.data)

    @cython.cfunc
    def next_sentence(self) -> Sentence | None:
        """None if no blank line has come yet."""
        data: bytes = self.data
        size: cython.Py_ssize_t = len(data)
        while True:
            line: cython.Py_ssize_t = self.position
            end: cython.Py_ssize_t = find(data, ord("\n"), line, size)
            if end == size:
                return None
            self.position = end + 1
            self.next_line += 1
            if ord("1") <= data[line] <= ord("9"):
                self._expect(data, line, end)
            if data[line] > ord(" ") or (line < end and not data[line:end].isspace()):
                continue
            start: cython.Py_ssize_t = self.start
            number: cython.Py_ssize_t = self.first_line
            self.start, self.first_line = self.position, self.next_line
            if start < line:
                return self._sentence(data[start:line], number)

    @cython.cfunc
    def _expect(self, data: bytes, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> None:
        form: cython.Py_ssize_t = find(data, ord("\t"), start, end)
        last: cython.Py_ssize_t = form
        for _ in range(3):
            last = find(data, ord("\t"), min(last + 1, end), end)
        self.words.expect(data, min(form + 1, last), last)

    @cython.cfunc
    def _sentence(self, data: bytes, first: cython.Py_ssize_t) -> Sentence:
        if self.needs_check or not data.isascii():
            self._check(data, first)
        tokens: list[Token] = []
        token: Token
        number: cython.Py_ssize_t = first
        start: cython.Py_ssize_t = 0
        table: Table = new_table(self.columns or CONLLU, self.declared, data)
        while start < len(data):
            end: cython.Py_ssize_t = find(data, ord("\n"), start, len(data))
            if data[start] == ord("#") and (self.form != 0 or b"\t" not in data[start:end]):
                if _may_declare(data, start) and self._declare(data, start, number, len(tokens)):
                    data = data[:start] + data[end + 1 :]
                    table, end = new_table(self.columns, True, data), start - 1
            else:
                if not self.columns:
                    self._use(CUPT if data.count(b"\t", start, end) + 1 == len(CUPT) else CONLLU)
                    table = new_table(self.columns, False, data)
                word: Word | None = self._word(data, start, end, len(tokens) + 1, number)
                if word is not None:
                    token = word.occurrence()
                    prefetch(word.profile)
                    token.table, token.row = table, start
                    tokens.append(token)
            start = end + 1
            number += 1
        if self.has_chunks and self.misc >= 0 and b"Chunk=" in data:
            self._read_chunks(tokens, data)
        return new_sentence(tokens, self.name, first, table)

    def _check(self, data: bytes, first: int) -> None:
        try:
            if "\0" not in data.decode():
                return
        except UnicodeDecodeError:
            pass
        list(decoded([data], self.name, line=first))  # it raises, and knows the line

    def _declare(self, data: bytes, start: int, number: int, words_before: int) -> bool:
        declaration = _DECLARATION.match(data, start)
        if declaration is None:
            return False
        columns = tuple(declaration[1].decode().split())
        if "FORM" not in columns or words_before:
            raise FstmweError(
                "global.columns must name a FORM column and come before a sentence's words",
                self.name,
                number,
            )
        self.declared = True
        self._use(columns)
        return True

    def _read_chunks(self, tokens: list[Token], data: bytes) -> None:
        lines = [data[token.row : data.index(b"\n", token.row)].decode() for token in tokens]
        chunks = [_CHUNK.search(line.split("\t")[self.misc]) for line in lines]
        for token, chunk in zip(tokens, chunks, strict=True) if any(chunks) else ():
            token.chunk = chunk[1] if chunk else "O"

    @cython.cfunc
    def _word(
        self,
        data: bytes,
        start: cython.Py_ssize_t,
        end: cython.Py_ssize_t,
        expected: cython.Py_ssize_t,
        number: cython.Py_ssize_t,
    ) -> Word | None:
        """In the standard order of columns, FORM to UPOS are one run of bytes."""
        identifier: cython.Py_ssize_t = 0
        form: cython.Py_ssize_t = start
        while ord("0") <= data[form] <= ord("9") and identifier <= expected:
            identifier = identifier * 10 + data[form] - ord("0")
            form += 1
        if not (
            self.is_standard
            and identifier == expected
            and data[form] == ord("\t")
            and data[form + 1] != ord("\t")
            and count(data, ord("\t"), start, end) + 1 == len(self.columns)
        ):
            return self._unusual_word(data[start:end].decode().split("\t"), expected, number)
        form += 1
        lemma: cython.Py_ssize_t = find(data, ord("\t"), form, end) + 1
        pos: cython.Py_ssize_t = find(data, ord("\t"), lemma, end) + 1
        last: cython.Py_ssize_t = find(data, ord("\t"), pos, end)
        word: Word | None = self.words.get(data, form, last)
        if word is None:
            tag = _value(data[pos:last].decode())
            word = new_word(
                data[form : lemma - 1].decode(),
                _value(data[lemma : pos - 1].decode()),
                tag and intern(tag),
            )
            self.words.add(data[form:last], word)
        return word

    def _unusual_word(self, fields: list[str], expected: int, number: int) -> Word | None:
        if len(fields) != len(self.columns):
            raise FstmweError(
                f"expected {len(self.columns)} tab-separated columns but found {len(fields)}"
                + ("; start a title or a comment with #" if len(fields) == 1 else ""),
                self.name,
                number,
            )
        if self.identifier >= 0 and fields[self.identifier].lstrip("0") != str(expected):
            if _NOT_A_WORD.fullmatch(fields[self.identifier]):
                return None
            raise FstmweError(
                f"expected word ID {expected} but found {quoted(fields[self.identifier])}; "
                "number each sentence's words from 1 and put a blank line after it",
                self.name,
                number,
            )
        if not fields[self.form]:
            raise FstmweError("the FORM column is empty", self.name, number)
        lemma, pos = [_value(fields[at]) if at >= 0 else None for at in (self.lemma, self.pos)]
        return new_word(fields[self.form], lemma, pos)


@cython.cfunc
def _value(field: str) -> str | None:
    return field if field and field != "_" else None


def last_declaration(data: bytes) -> bytes | None:
    """The last `# global.columns` line among whole lines. It hops from one # to the next."""
    last = None
    at: cython.Py_ssize_t = find(data, ord("#"), 0, len(data))
    while at + 1 < len(data):
        if _may_declare(data, at) and (match := _DECLARATION.match(data, at)):
            last = match[0]
        at = find(data, ord("#"), at + 1, len(data))
    return last


@cython.cfunc
def _may_declare(data: bytes, comment: cython.Py_ssize_t) -> cython.bint:
    comment += 1
    while data[comment] == ord(" ") or data[comment] == ord("\t"):
        comment += 1
    return data[comment] == ord("g")


@cython.cfunc
def _has_chunks(data: bytes) -> cython.bint:
    """Hops from one `k` to the next, which is several times as quick as `in`."""
    at: cython.Py_ssize_t = find(data, ord("k"), 0, len(data))
    while at + 1 < len(data):
        if data[at + 1] == ord("="):
            return True
        at = find(data, ord("k"), at + 1, len(data))
    return False
