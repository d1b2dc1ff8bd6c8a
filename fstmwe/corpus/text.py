# cython: language_level=3
"""Reads raw text into a block. Each distinct chunk between white space is divided once."""

from collections.abc import Iterable, Iterator
from itertools import chain

from fstmwe.arrays import Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Word
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.corpus.spacing import MAX_SENTENCE_TOKENS
from fstmwe.errors import FstmweError
from fstmwe.files import MAX_LINE_LENGTH, PIECE_SIZE, decoded
from fstmwe.text import rules
from fstmwe.text.tokenizer import AS_USUAL, ENDS_SENTENCE, Tokenizer

_MOST_CHUNKS: int = 60_000
_LONGEST_KEPT: int = 80


def read_text(pieces: Iterable[bytes], name: str, block: Block) -> Iterator[Block]:
    """A blank line or final punctuation ends a sentence; one line break does not."""
    return _blocks(decoded(pieces, name), name, block, False)


def read_sentence_lines(pieces: Iterable[bytes], name: str, block: Block) -> Iterator[Block]:
    """Each line is one sentence."""
    return _blocks(decoded(pieces, name), name, block, True)


def read_string(text: str, block: Block) -> Iterator[Block]:
    pieces = (text[at : at + PIECE_SIZE] for at in range(0, len(text), PIECE_SIZE))
    return _blocks(pieces, "<text>", block, False)


def _blocks(pieces: Iterator[str], name: str, block: Block, by_line: bool) -> Iterator[Block]:
    reader, unfinished = Reader(block, by_line), ""
    for piece in chain(pieces, [None]):
        block.clear(name)
        text = unfinished + (piece or "")
        if piece != "":
            # What follows the last white space may go on in the next piece, and so may a CR.
            end = _last_chunk_start(text.removesuffix("\r")) if piece else len(text)
            reader.read(text[:end])
            unfinished = text[end:]
        if piece is None or (not text and reader.is_at_stop()):
            reader.end_sentence()
        if block.sentence_count():
            yield block
        if len(unfinished) > MAX_LINE_LENGTH:
            message = f"over {MAX_LINE_LENGTH:,} characters have no white space"
            raise FstmweError(message, name, reader.line)


def _last_chunk_start(text: str) -> int:
    if not text or text[-1].isspace():
        return len(text)
    return len(text) - len(text.rsplit(None, 1)[-1])


class Chunk:
    def __init__(self, text: str, tokenizer: Tokenizer, stop: int) -> None:
        self.text = text
        self.spans: list[tuple[str, str | None, int, int]] = tokenizer.spans(text, stop)
        self.first: str = self.spans[0][0] if self.spans else ""
        self.last: str = self.spans[-1][0] if self.spans else ""
        self.stop: str | None = ""
        self.may_end = False
        if not text[-1].isalnum():
            self.stop = rules.final_stop([span[0] for span in self.spans])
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
    def __init__(self, block: Block, by_line: bool) -> None:
        self._block, self._by_line = block, by_line
        self._tokenizer = (block.new_tokenizer or Tokenizer)()
        self._known: dict[str, Chunk] = {}
        # The unfinished sentence: its chunks and their offsets, its tokens, and its first line.
        self._chunks: list[Chunk] = []
        self._offsets, self._count, self._first_line = Ints(), 0, 1
        # What may have ended it, and the line breaks since its last chunk.
        self._stop, self._breaks = "", 0
        self.line, self._offset = 1, 0

    def read(self, text: str) -> None:
        """Whole chunks, and the white space around them."""
        start: int = 0
        at: int = 0
        last: int = 0
        has_stopped: bool = False
        for character in text:
            code: int = ord(character)
            if character.isspace():
                if start < at:
                    self._add(text[start:at], start)
                start, has_stopped = at + 1, False
                if character in "\r\f\x85\u2028\u2029" or (code == 10 and last != 13):
                    self._break_line()
            elif has_stopped and not (character in rules.CLOSERS or character in rules.STOPS):
                self._add(text[start:at], start)
                start, has_stopped = at, False
            elif code > 0x3000 and character in rules.UNSPACED_STOPS:
                has_stopped = True
            last = code
            at += 1
        if start < at:
            self._add(text[start:at], start)
        self._offset += at

    def _break_line(self) -> None:
        self.line += 1
        self._breaks += 1
        if self._by_line or self._breaks > 1:
            self.end_sentence()

    def is_at_stop(self) -> bool:
        """Whether a pause is enough to end the sentence."""
        return (
            self._breaks > 0
            and self._stop in rules.STOPS - {"…"}
            and self._stop == self._last().last
        )

    def _last(self) -> Chunk:
        return self._chunks[len(self._chunks) - 1]

    def _add(self, text: str, start: int) -> None:
        chunk: Chunk | None = self._known.get(text)
        if chunk is None:
            chunk = Chunk(text, self._tokenizer, 0)
            if len(self._known) == _MOST_CHUNKS:
                self._known.clear()
            if len(text) <= _LONGEST_KEPT:
                self._known[text] = chunk
        if not chunk.spans:
            return
        if self._count >= MAX_SENTENCE_TOKENS:
            self._commit()
        elif self._chunks and (self._stop or self._last().may_end):
            last = self._last().last
            if self._settle(text, rules.starts_sentence(self._stop, last, chunk.first)):
                self._commit()
        if not self._chunks:
            self._first_line = self.line
        self._chunks.append(chunk)
        self._offsets.append(self._offset + start)
        self._count += len(chunk.spans)
        self._stop, self._breaks = self._stop if chunk.stop is None else chunk.stop, 0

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

    def end_sentence(self) -> None:
        if self._chunks:
            self._settle(None, True)
            self._commit()

    def _commit(self) -> None:
        block, first = self._block, self._block.words.size
        for index in range(len(self._chunks)):
            chunk: Chunk = self._chunks[index]
            if chunk.vocabulary is not block.vocabulary:
                chunk.number_words(block.vocabulary)
            for token in range(len(chunk.spans)):
                if block.words.size - first == MAX_SENTENCE_TOKENS:
                    block.end_sentence(self._first_line)
                    first = block.words.size
                block.words.append(chunk.tokens.at[3 * token])
                block.starts.append(self._offsets.at[index] + chunk.tokens.at[3 * token + 1])
                block.ends.append(self._offsets.at[index] + chunk.tokens.at[3 * token + 2])
        block.end_sentence(self._first_line)
        self._chunks.clear()
        self._offsets.size, self._count, self._stop = 0, 0, ""
