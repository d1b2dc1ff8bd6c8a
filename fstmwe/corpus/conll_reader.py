# cython: language_level=3, wraparound=False
"""Reads CoNLL-U, and CoNLL-U Plus files such as PARSEME's cupt."""

from __future__ import annotations

import re
from collections.abc import Iterator

import cython

from fstmwe.errors import FstmweError, quoted
from fstmwe.files import split_lines
from fstmwe.values import CACHE_SIZE, Sentence, Table, Token, Word

CONLLU = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
MWE_COLUMN = "PARSEME:MWE"
CUPT = (*CONLLU, MWE_COLUMN)
MAX_SENTENCE_LINES = 100_000

_DECLARATION = re.compile(r"#\s*global\.columns\s*=(.*)")
_NOT_A_WORD = re.compile(r"\d+[-.]\d+")  # a range or an empty node
_CHUNK = re.compile(r"(?:^|\|)Chunk=([^|]+)")
_LONGEST_KEY = cython.declare(cython.Py_ssize_t, 160)


def read_conll(chunks: Iterator[str], name: str) -> Iterator[Sentence]:
    reader: _Reader = _Reader(name)
    lines: list[str] = []
    line: str
    number: cython.Py_ssize_t = 0
    limit: cython.Py_ssize_t = MAX_SENTENCE_LINES
    for line in split_lines(chunks, name):
        number += 1
        if line and (line[0] > " " or not line.isspace()):
            lines.append(line)
            if len(lines) > limit:
                raise FstmweError(
                    f"the sentence is over {MAX_SENTENCE_LINES:,} lines; "
                    "end each sentence with a blank line",
                    name,
                    number - MAX_SENTENCE_LINES,
                )
        elif lines:
            yield reader.sentence(lines, number - len(lines))
            lines = []
    if lines:
        yield reader.sentence(lines, number + 1 - len(lines))


@cython.final
@cython.cclass
class _Reader:
    name: str
    columns: tuple[str, ...]
    declared: cython.bint
    is_standard: cython.bint
    words: dict[str | None, Word]
    # Where each column is, or -1.
    identifier: cython.Py_ssize_t
    form: cython.Py_ssize_t
    lemma: cython.Py_ssize_t
    pos: cython.Py_ssize_t
    misc: cython.Py_ssize_t

    def __init__(self, name: str) -> None:
        self.name = name
        self.declared = False
        self.words = {}
        self._use(())

    def _use(self, columns: tuple[str, ...]) -> None:
        self.columns = columns
        self.is_standard = columns[:5] == CONLLU[:5]
        self.identifier, self.form, self.lemma, self.pos, self.misc = [
            columns.index(column) if column in columns else -1
            for column in ("ID", "FORM", "LEMMA", "UPOS", "MISC")
        ]

    @cython.cfunc
    def sentence(self, lines: list[str], first: cython.Py_ssize_t) -> Sentence:
        tokens: list[Token] = []
        kept: list[str] = []
        word_lines: list[int] = []
        index: cython.Py_ssize_t
        token: Token | None
        has_chunks: cython.bint = False
        for index in range(len(lines)):
            line: str = lines[index]
            if line[0] == "#" and (self.form != 0 or "\t" not in line):
                if "global.columns" in line and self._declare(line, first + index, bool(tokens)):
                    continue
            else:
                token = self._token(line, len(tokens), first + index)
                if token is not None:
                    has_chunks |= token.chunk is not None
                    tokens.append(token)
                    word_lines.append(len(kept))
            kept.append(line)
        if has_chunks:
            for token in tokens:
                token.chunk = token.chunk or "O"
        table = Table(self.columns or CONLLU, self.declared, kept, word_lines)
        return Sentence(tokens, [], self.name, first, table)

    def _declare(self, line: str, number: int, after_words: bool) -> bool:
        declaration = _DECLARATION.fullmatch(line)
        if declaration is None:
            return False
        columns = tuple(declaration[1].split())
        if "FORM" not in columns or after_words:
            raise FstmweError(
                "global.columns must name a FORM column and come before a sentence's words",
                self.name,
                number,
            )
        self.declared = True
        self._use(columns)
        return True

    @cython.cfunc
    def _token(
        self, line: str, count: cython.Py_ssize_t, number: cython.Py_ssize_t
    ) -> Token | None:
        if not self.columns:
            self._use(CUPT if line.count("\t") + 1 == len(CUPT) else CONLLU)
        # In the standard order of columns, a word that has come before needs no splitting.
        key = self._key(line, count + 1) if self.is_standard else None
        word: Word | None = self.words.get(key)
        if word is None:
            word = self._word(line, count + 1, number)
            if word is None:
                return None
            if len(self.words) >= CACHE_SIZE:
                self.words.clear()
            if key is not None:
                self.words[key] = word
        token: Token = word.occurrence()
        if "k" in line and self.misc >= 0 and "Chunk=" in line:  # the first test is far quicker
            chunk = _CHUNK.search(line.split("\t")[self.misc])
            token.chunk = chunk[1] if chunk else None
        return token

    @cython.cfunc
    def _key(self, line: str, expected: cython.Py_ssize_t) -> str | None:
        """FORM to UPOS as one string, if the line has the expected ID and number of columns."""
        character: cython.Py_UCS4
        position: cython.Py_ssize_t = 0
        identifier: cython.Py_ssize_t = 0
        start: cython.Py_ssize_t = 0
        end: cython.Py_ssize_t = 0
        tabs: cython.Py_ssize_t = 0
        for character in line:
            position += 1
            if character == "\t":
                tabs += 1
                if tabs == 1:
                    start = position
                elif tabs == 4:
                    end = position
            elif not tabs:
                digit: cython.int = ord(character) - ord("0")
                if not 0 <= digit <= 9 or identifier > expected:
                    return None
                identifier = identifier * 10 + digit
        if identifier != expected:
            return None
        is_usable = tabs + 1 == len(self.columns) and end - start <= _LONGEST_KEY
        return line[start:end] if is_usable else None

    @cython.cfunc
    def _word(
        self, line: str, expected: cython.Py_ssize_t, number: cython.Py_ssize_t
    ) -> Word | None:
        fields: list[str] = line.split("\t")
        if len(fields) != len(self.columns):
            raise FstmweError(
                f"expected {len(self.columns)} tab-separated columns but found {len(fields)}",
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
        return Word(fields[self.form], _value(fields, self.lemma), _value(fields, self.pos), ())


@cython.cfunc
def _value(fields: list[str], column: cython.Py_ssize_t) -> str | None:
    if column < 0:
        return None
    value: str = fields[column]
    return value if value and value != "_" else None
