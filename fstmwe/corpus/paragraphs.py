# cython: language_level=3
"""Reads the paragraphs that `documents` has made of a file, with the reader of raw text."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Origin, Word, new_tuple
from fstmwe.corpus.origins import own_fields
from fstmwe.corpus.spacing import MAX_SENTENCE_TOKENS, START, Spacing
from fstmwe.corpus.text import Reader
from fstmwe.errors import FstmweError
from fstmwe.files import PIECE_SIZE


def read_paragraphs(
    pieces: Iterable[bytes], name: str, block: Block, origin: Origin
) -> Iterator[Block]:
    """The sentences before an error are yielded before it is raised."""
    reader = ParagraphReader(block, origin)
    block.clear(name)
    for line in _lines(pieces):
        try:
            for document, fields, opens, offset, text, marks in json.loads(line):
                reader.start(document, fields, opens, offset, marks)
                if not isinstance(text, str):
                    reader.add_words(text)
                    continue
                for at in range(0, len(text), PIECE_SIZE):
                    if at and block.sentence_count():
                        yield block
                        block.clear(name)
                    reader.read(text[at : at + PIECE_SIZE], at + PIECE_SIZE >= len(text))
        except FstmweError as error:
            yield from [block] * bool(block.sentence_count())
            raise FstmweError(error.message, name, reader.line) from None
        if block.sentence_count():
            yield block
            block.clear(name)


def _lines(pieces: Iterable[bytes]) -> Iterator[bytes]:
    unfinished: list[bytes] = []
    for piece in pieces:
        *lines, rest = piece.split(b"\n")
        for line in lines:
            yield b"".join([*unfinished, line])
            unfinished = []
        unfinished.append(rest)


class ParagraphReader:
    """Gives each sentence the line and the fields that its first word has in the file."""

    def __init__(self, block: Block, origin: Origin) -> None:
        self._block = block
        self._reader = Reader(block, False, START)
        self._origin: Any = origin
        self.line: int = 1
        # The paragraph's offset and marks, and the next of those.
        self._offset: int = 0
        self._marks: list[Any] = []
        self._next: int = 0

    def start(
        self, document: int, fields: dict[str, str], opens: bool, offset: int, marks: list[Any]
    ) -> None:
        of_file, of_document, _, number, input, _ = self._origin
        fields = own_fields(fields)
        if document != number or fields != of_document:
            self._origin = new_tuple(Origin, (of_file, fields, {}, document, input, ()))
        self._offset, self._marks, self._next, self.line = offset, marks, 0, marks[0][1]
        self._reader.restart(offset, opens)

    def read(self, piece: str, is_last: bool) -> None:
        block, done = self._block, self._block.sentence_count()
        try:
            self._reader.read(piece, is_last)
        finally:
            for sentence in range(done, block.sentence_count()):
                self._place(sentence, block.starts.at[block.firsts.at[sentence]] - self._offset)

    def add_words(self, words: list[Any]) -> None:
        block = self._block
        for start in range(0, len(words), MAX_SENTENCE_TOKENS):
            own, glued, first = (
                words[start : start + MAX_SENTENCE_TOKENS],
                set(),
                block.lexemes.size,
            )
            for form, lemma, pos, is_glued in own:
                if is_glued and block.lexemes.size > first:
                    glued.add(block.lexemes.size - first)
                    block.glued.add(block.lexemes.size)
                block.add_word(Word(form, lemma, pos), None)
            block.end_sentence(0, None, Spacing(len(own), glued))
            self._place(block.sentence_count() - 1, 0)

    def _place(self, sentence: int, offset: int) -> None:
        while self._next < len(self._marks) and self._marks[self._next][0] <= offset:
            self._next += 1
        _, self.line, of_passage = self._marks[self._next - 1]
        if (of_passage or {}) != self._origin.of_passage:
            self._origin = self._origin._replace(of_passage=of_passage or {})
        self._block.lines.at[sentence], self._block.origins[sentence] = self.line, self._origin
