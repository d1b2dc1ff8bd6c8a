# cython: language_level=3
"""Reads raw text into a block. Each distinct chunk between white space is divided once."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from fstmwe.arrays import Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Excerpt, Word, new_tuple
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.corpus.spacing import MAX_SENTENCE_TOKENS, START, Place
from fstmwe.errors import FstmweError
from fstmwe.files import MAX_LINE_LENGTH, PIECE_SIZE, decoded
from fstmwe.text import rules
from fstmwe.text.spelling import composed
from fstmwe.text.tokenizer import AS_USUAL, ENDS_SENTENCE, Tokenizer

_MOST_CHUNKS: int = 60_000
_LONGEST_KEPT: int = 80


def read_text(
    pieces: Iterable[bytes], name: str, block: Block, place: Place = START
) -> Iterator[Block]:
    """A blank line or final punctuation ends a sentence; one line break does not."""
    return _blocks(decoded(pieces, name), name, Reader(block, False, place))


def read_sentence_lines(
    pieces: Iterable[bytes], name: str, block: Block, place: Place = START
) -> Iterator[Block]:
    """Each line is one sentence."""
    return _blocks(decoded(pieces, name), name, Reader(block, True, place))


def read_string(text: str, block: Block) -> Iterator[Block]:
    pieces = (text[at : at + PIECE_SIZE] for at in range(0, len(text), PIECE_SIZE))
    yield from _blocks(pieces, "<text>", Reader(block, False, START))


def cutting_places(text: str, new_tokenizer: Any, by_line: bool) -> list[Place]:
    """Where a reader can stop and another go on, whatever came before the text or comes after."""
    block = Block()
    block.new_tokenizer = new_tokenizer
    block.clear(None)
    reader = Reader(block, by_line, START)
    reader.places = []
    reader.read(text, False)
    return reader.places


def _blocks(pieces: Iterator[str], name: str, reader: "Reader") -> Iterator[Block]:
    """The sentences before an error are yielded before it is raised."""
    block = reader.block
    block.clear(name)
    try:
        for piece in chain(pieces, [None]):
            if piece == "":
                reader.pause()
            else:
                reader.read(piece or "", piece is None)
            if block.sentence_count():
                yield block
                block.clear(name)
    except FstmweError as error:
        if block.sentence_count():
            yield block
        raise FstmweError(error.message, name, error.line and reader.line) from None


class Chunk:
    def __init__(self, text: str, tokenizer: Tokenizer, stop: int) -> None:
        self.text = text
        self.spans: list[tuple[str, str | None, int, int]] = tokenizer.spans(text, stop)
        self.first: str = composed(self.spans[0][0]) if self.spans else ""
        self.last: str = composed(self.spans[-1][0]) if self.spans else ""
        self.stop: str | None = ""
        self.may_end: bool = False
        if not text[-1].isalnum():
            text = composed(text)
            self.stop = rules.final_stop([span[0] for span in self.spans], tokenizer.conventions)
            self.may_end = tokenizer.may_end(text)
        #: The same text with its stop treated otherwise.
        self.others: dict[int, Chunk] | None = None
        #: Three for each token: its number in this vocabulary, and its offsets in the chunk.
        self.vocabulary: Vocabulary | None = None
        self.tokens = Ints()

    def number_words(self, vocabulary: Vocabulary) -> None:
        self.vocabulary, self.tokens.size = vocabulary, 0
        for form, written, start, end in self.spans:
            word = form if written is None else Word(form, written=written)
            self.tokens.append(vocabulary.number(word))
            self.tokens.append(start)
            self.tokens.append(end)


class Reader:
    """Takes a text piece by piece, and alone decides where its sentences end."""

    def __init__(self, block: Block, by_line: bool, place: Place) -> None:
        self.block, self._by_line = block, by_line
        self._tokenizer: Tokenizer = (block.new_tokenizer or Tokenizer)()
        self._known: dict[str, Chunk] = {}
        # The unfinished sentence: its chunks and their offsets, its tokens, and its first line.
        self._chunks: list[Chunk] = []
        self._offsets = Ints()
        self._count: int = 0
        self._first_line: int = 1
        self._opens_document: bool = place.offset == 0
        self._opens_paragraph: bool = False
        # What may have ended it, and the line breaks since its last chunk.
        self._stop: str = ""
        self._breaks: int = place.breaks
        self.line: int = 1
        # The text that is held, and the offsets of its start, of what no sentence has yet, of
        # the white space after the last chunk or sentence, and of what is still to be read.
        self._text: str = ""
        self._origin: int = place.offset
        self._untaken: int = place.offset
        self._space: int = place.offset
        self._unread: int = place.offset
        #: If it is a list, the places for `cutting_places` are added to it.
        self.places: list[Place] | None = None

    def read(self, piece: str, is_last: bool) -> None:
        """A chunk at its end may go on in the next piece, and so may a CR."""
        text: str = self._text[self._untaken - self._origin :] + piece
        self._text, self._origin = text, self._untaken
        start: int = self._unread - self._origin
        end: int = len(text) - (not is_last and text.endswith("\r"))
        has_stopped: bool = False
        for at in range(start, end):
            character = text[at]
            if character.isspace():
                if start < at:
                    self._add(start, at)
                start, has_stopped = at + 1, False
                if character in "\n\f\x85\u2028\u2029" or (
                    character == "\r" and text[start : start + 1] != "\n"
                ):
                    self._break_line(self._origin + start)
            elif has_stopped and not (character in rules.CLOSERS or character in rules.STOPS):
                self._add(start, at)
                start, has_stopped = at, False
            elif ord(character) > 0x3000 and character in rules.UNSPACED_STOPS:
                has_stopped = True
        self._unread = self._origin + start
        self._check_lengths(start, end)
        if is_last:
            if start < end:
                self._add(start, end)
            self._end_sentence(self._origin + end, True)

    def pause(self) -> None:
        """After a whole line that ends in a stop, nothing that follows is waited for."""
        if (
            self._breaks > 0
            and self._unread == self._origin + len(self._text)
            and self._stop in rules.STOPS - {"…"}
            and self._stop == self._last().last
        ):
            self._end_sentence(self._unread, False)

    def _check_lengths(self, start: int, end: int) -> None:
        """Of a chunk, and of the white space before it."""
        if self._origin + start - self._space > MAX_LINE_LENGTH:
            raise FstmweError(f"over {MAX_LINE_LENGTH:,} characters are all white space", None, 1)
        if end - start > MAX_LINE_LENGTH:
            raise FstmweError(f"over {MAX_LINE_LENGTH:,} characters have no white space", None, 1)

    def _break_line(self, after: int) -> None:
        self._check_lengths(after - self._origin, 0)
        self.line += 1
        self._breaks += 1
        if self._chunks and (self._by_line or self._breaks > 1):
            self._end_sentence(after, False)
            if self.places is not None:
                self.places.append(Place(after, self._breaks))

    def _last(self) -> Chunk:
        return self._chunks[len(self._chunks) - 1]

    def _add(self, start: int, end: int) -> None:
        self._check_lengths(start, end)
        text, offset = self._text[start:end], self._origin + start
        chunk: Chunk | None = self._known.get(text)
        if chunk is None:
            chunk = Chunk(text, self._tokenizer, 0)
            if len(self._known) == _MOST_CHUNKS:
                self._known.clear()
            if len(text) <= _LONGEST_KEPT:
                self._known[text] = chunk
        if not chunk.spans:
            return
        if self._chunks and (self._stop or self._last().may_end):
            by_rules = rules.starts_sentence(
                self._stop, self._last().last, chunk.first, self._tokenizer.conventions
            )
            if self.places is not None and offset > self._space and self._is_sure(text, by_rules):
                self.places.append(Place(offset, 0))
            if self._settle(text, by_rules):
                self._commit(offset, False)
        if self._count >= MAX_SENTENCE_TOKENS:
            self._commit(offset, False)
        if not self._chunks:
            self._first_line, self._opens_paragraph = self.line, self._breaks > 1
        self._chunks.append(chunk)
        self._offsets.append(offset)
        self._count += len(chunk.spans)
        self._stop, self._breaks = self._stop if chunk.stop is None else chunk.stop, 0
        self._space = self._origin + end

    def _is_sure(self, following: str, by_rules: bool) -> bool:
        """Whether the last chunk ends a sentence just as it would end the text.

        The chunk before it may be of another sentence, and the text's first may be incomplete.
        """
        chunk = self._last()
        if self._by_line or chunk.stop is None or len(self._chunks) < 2:
            return False
        if self._offsets.at[self._offsets.size - 2] == 0:
            return False
        for before in ("", self._chunks[-2].text):
            at_end = self._tokenizer.verdict(before, chunk.text, None, True)
            if self._tokenizer.verdict(before, chunk.text, following, by_rules) != at_end:
                return False
        return True

    def _settle(self, following: str | None, by_rules: bool) -> bool:
        """Decides on the last chunk's stop, and tells whether the sentence ends there."""
        chunk = self._last()
        before: Chunk | None = self._chunks[-2] if len(self._chunks) > 1 else None
        earlier = "" if before is None else before.text
        ends, stop = self._tokenizer.verdict(earlier, chunk.text, following, by_rules)
        if self._by_line and following is not None:
            ends, stop = False, AS_USUAL if stop == ENDS_SENTENCE else stop
        if stop:
            chunk.others = chunk.others or {}
            if stop not in chunk.others:
                chunk.others[stop] = Chunk(chunk.text, self._tokenizer, stop)
            self._chunks[-1] = chunk.others[stop]
        return bool(ends)

    def _end_sentence(self, end: int, ends_document: bool) -> None:
        if self._chunks:
            self._settle(None, True)
            self._commit(end, ends_document)

    def _commit(self, end: int, ends_document: bool) -> None:
        """The sentence takes the text up to `end`."""
        block, first = self.block, self.block.words.size
        for index in range(len(self._chunks)):
            chunk: Chunk = self._chunks[index]
            if chunk.vocabulary is not block.vocabulary:
                chunk.number_words(block.vocabulary)
            for token in range(len(chunk.spans)):
                start = self._offsets.at[index] + chunk.tokens.at[3 * token + 1]
                if block.words.size - first == MAX_SENTENCE_TOKENS:
                    self._add_sentence(start, False)
                    first = block.words.size
                block.words.append(chunk.tokens.at[3 * token])
                block.starts.append(start)
                block.ends.append(self._offsets.at[index] + chunk.tokens.at[3 * token + 2])
        self._add_sentence(end, ends_document)
        self._chunks.clear()
        self._offsets.size, self._count, self._stop, self._space = 0, 0, "", end

    def _add_sentence(self, end: int, ends_document: bool) -> None:
        text = self._text[self._untaken - self._origin : end - self._origin]
        opens_paragraph = self._opens_document or self._opens_paragraph
        fields = (text, self._untaken, self._opens_document, opens_paragraph, ends_document)
        self.block.excerpts.append(new_tuple(Excerpt, fields))
        self.block.end_sentence(self._first_line)
        self._untaken, self._opens_document, self._opens_paragraph = end, False, False
