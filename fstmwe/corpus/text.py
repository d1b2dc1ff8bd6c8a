# cython: language_level=3
"""Reads raw text into a block. Each distinct clump between white space is divided once."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from fstmwe.arrays import Buffer, Record, Records
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Excerpt, Word, new_tuple
from fstmwe.corpus.spacing import MAX_SENTENCE_TOKENS, START, Place
from fstmwe.errors import FstmweError
from fstmwe.files import MAX_LINE_LENGTH, PIECE_SIZE, decoded
from fstmwe.text import rules
from fstmwe.text.clumps import AS_WRITTEN, CAPACITY, FIRST_WORD, Clump, Clumps, Span, encoded
from fstmwe.text.lines import LONGEST_TITLE, ends_line
from fstmwe.text.sentence_ends import (
    EARLIER_STOP,
    ENDS,
    ENDS_IN_FULL_STOP,
    IS_READ,
    MAY_END,
    NO_STOP,
    STOP_BITS,
    SentenceEnds,
)
from fstmwe.text.tokenizer import AS_USUAL, ENDS_SENTENCE, Tokenizer

_LONGEST_RUN: int = MAX_LINE_LENGTH
_LONGEST_TITLE: int = LONGEST_TITLE
# In a script without spaces, a clump goes on after its stop only with these.
_AFTER_STOP: str = rules.CLOSERS + "".join(rules.STOPS)
_UNSPACED_STOPS: str = rules.UNSPACED_STOPS


def read_text(
    pieces: Iterable[bytes], name: str, block: Block, place: Place = START
) -> Iterator[Block]:
    """A blank line or final punctuation ends a sentence; one line break seldom does."""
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


class Occurrence(Record):
    """A clump of the unfinished sentence."""

    clump: Clump
    #: The same, or as it is divided for the fate of its stop.
    divided: Clump
    offset: int


class Reader:
    """Takes a text piece by piece, and alone decides where its sentences end."""

    def __init__(self, block: Block, by_line: bool, place: Place, capacity: int = CAPACITY) -> None:
        """`capacity` is that of its cache of clumps, in bytes."""
        self.block, self._by_line, self._capacity = block, by_line, capacity
        self.clumps: Clumps = block.clumps or Clumps((block.new_tokenizer or Tokenizer)())
        self._ends = SentenceEnds(self.clumps)
        # The unfinished sentence: room for its clumps, their number, and the last one's traits.
        self._occurrences = Records(Occurrence)
        self._size: int = 0
        self._traits: int = 0
        # Its tokens, and its first line.
        self._count: int = 0
        self._first_line: int = 1
        self._opens_document: bool = place.offset == 0
        self._opens_paragraph: bool = False
        # What may have ended it, and the line breaks since its last clump.
        self._stop: int = NO_STOP
        self._breaks: int = place.breaks
        self.line: int = 1
        # Where a blank line has followed it with no stop, or 0; and whether a page has ended since.
        self._blank_end: int = 0
        self._has_turned: bool = False
        # Where its last line starts, and whether that line has nothing of an earlier sentence.
        self._line_start: int = 0
        self._has_whole_line: bool = False
        # The text that is held, and the offsets of its start, of what no sentence has yet, of
        # the white space after the last clump or sentence, and of what is still to be read.
        self._text: str = ""
        self._origin: int = place.offset
        self._untaken: int = place.offset
        self._space: int = place.offset
        self._unread: int = place.offset
        # What is being read, as UTF-8.
        self._data = Buffer()
        #: If it is a list, the places for `cutting_places` are added to it.
        self.places: list[Place] | None = None

    def restart(self, offset: int, opens_document: bool) -> None:
        """After a last piece: for a text that opens a paragraph at this offset."""
        self._text, self._breaks, self._opens_document = "", 2, opens_document
        self._origin = self._untaken = self._space = self._unread = offset

    def read(self, piece: str, is_last: bool) -> None:
        """A clump at its end may go on in the next piece, and so may a CR."""
        self.block.clumps = None  # an interrupt may leave one half divided
        text: str = self._text[self._untaken - self._origin :] + piece
        self._text, self._origin = text, self._untaken
        unread: str = text[self._unread - self._origin :]
        self._data.size = 0
        self._data.add_bytes(encoded(unread))
        size: int = self._data.size - (not is_last and unread.endswith("\r"))
        end: int = self._unread + len(unread) - (self._data.size - size)
        self._data.add_byte(0)  # it stops the loop over a word
        start = self._read_clumps(size)
        self._check_lengths(self._unread, end)
        if is_last:
            if start < size:
                self._add(start, size, self._unread, end)
            self._end_paragraph()
            self._end_sentence(end, True)
        self.block.clumps = self.clumps

    def _read_clumps(self, size: int) -> int:
        """It gives the first byte that is left unread."""
        data = self._data.at
        # The clump's first byte and its offset; and what turns the place of a byte into an offset.
        start: int = 0
        offset: int = self._unread
        shift: int = offset
        at: int = 0
        has_stopped: bool = False
        while True:
            while ord(" ") < data[at] < 0x80 and not has_stopped:
                at += 1
            if at >= size:
                self._unread = offset
                return start
            byte: int = data[at]
            width: int = 1 if byte < 0x80 else 2 + (byte >= 0xE0) + (byte >= 0xF0)
            character = self._text[at + shift - self._origin]
            if byte == ord(" ") or character.isspace():
                if start < at:
                    self._add(start, at, offset, at + shift)
                start, offset, has_stopped = at + width, at + shift + 1, False
                self._has_turned |= byte == ord("\f")
                if character in "\n\x85\u2028\u2029" or (
                    character == "\r" and data[start] != ord("\n")
                ):
                    self._break_line(offset)
            elif has_stopped and character not in _AFTER_STOP:
                self._add(start, at, offset, at + shift)
                start, offset, has_stopped = at, at + shift, False
            elif ord(character) > 0x3000 and character in _UNSPACED_STOPS:
                has_stopped = True
            at += width
            shift -= width - 1

    def pause(self) -> None:
        """After a whole line that ends in a stop, nothing that follows is waited for."""
        self._end_paragraph()
        is_all_read: bool = self._unread == self._origin + len(self._text)
        if self._breaks > 0 and is_all_read and self._traits & ENDS_IN_FULL_STOP:
            self._end_sentence(self._unread, False)

    def _check_lengths(self, offset: int, end: int) -> None:
        """Of a clump, and of the white space before it."""
        if offset - self._space > _LONGEST_RUN or end - offset > _LONGEST_RUN:
            fault = "are all" if offset - self._space > _LONGEST_RUN else "have no"
            raise FstmweError(f"over {MAX_LINE_LENGTH:,} characters {fault} white space", None, 1)

    def _break_line(self, after: int) -> None:
        self._check_lengths(after, after)
        self.line += 1
        self._breaks += 1
        if self._size and (self._by_line or self._breaks == 2):
            self._blank_end = after
            if self._by_line or self._stop:
                self._end_paragraph()

    def _end_paragraph(self) -> None:
        """If a blank line has come. Text from a PDF has one at a page's end too, so it may wait."""
        end, self._blank_end = self._blank_end, 0
        if end:
            self._end_sentence(end, False)
            if self.places is not None and not self._has_turned:
                self.places.append(Place(end, 2 - self._by_line))

    def _add(self, start: int, end: int, offset: int, end_offset: int) -> None:
        """The clump that has these bytes, and these offsets."""
        self._check_lengths(offset, end_offset)
        clump: Clump = self.clumps.find(self._data, start, end)
        if not clump.count:
            return
        if self._blank_end and self._has_turned and self.clumps.text(clump)[0].islower():
            self._blank_end, self._breaks = 0, 1
        self._end_paragraph()
        self._has_turned = False
        if self._stop or self._traits & MAY_END:
            self._settle(clump, offset)
        if self._breaks and self._size and self._ends_with_line(clump):
            self._end_sentence(offset, False)
        if self._count >= MAX_SENTENCE_TOKENS:
            self._commit(offset, False)
        if self._breaks or not self._size:
            self._line_start = offset
            self._has_whole_line = self._breaks > 0 or self._opens_document
        if not self._size:
            self._first_line, self._opens_paragraph = self.line, self._breaks > 1
            if self.clumps.byte_count() > self._capacity:  # only now is none of them in use
                self.clumps = Clumps(self.clumps.tokenizer)
                self._ends = SentenceEnds(self.clumps)
                clump = self.clumps.find(self._data, start, end)
        if not clump.traits & IS_READ:
            self._ends.read(clump)
        if self._size == self._occurrences.size:
            self._occurrences.add()
        last: Occurrence = self._occurrences.at(self._size)
        last.clump, last.divided, last.offset = clump, clump, offset
        self._size += 1
        self._count += clump.count
        if clump.traits & STOP_BITS != EARLIER_STOP:
            self._stop = clump.traits & STOP_BITS
        self._traits, self._breaks, self._space = clump.traits, 0, end_offset

    def _ends_with_line(self, following: Clump) -> bool:
        """A long line that a word follows is the usual case, and is settled at once."""
        first: int = self.clumps.texts.at[following.text_start] | 0x20
        is_word: bool = ord("a") <= first <= ord("z")
        is_word &= self.clumps.texts.at[following.text_end - 1] != ord(")")
        start: int = self._line_start - self._origin
        if is_word and self._space - self._line_start > _LONGEST_TITLE and self._text[start] != "#":
            return False
        opening: Occurrence = self._occurrences.at(0)
        line, clumps = self._text[start : self._space - self._origin], self.clumps
        texts = clumps.text(opening.clump), clumps.text(following)
        return ends_line(line, self._has_whole_line, *texts, clumps.tokenizer)

    def _before_last(self) -> Clump:
        if self._size < 2:
            return self.clumps.nothing
        before: Occurrence = self._occurrences.at(self._size - 2)
        return before.clump

    def _settle(self, following: Clump, offset: int) -> None:
        """Decides on the last clump's stop, and ends the sentence if it does."""
        last: Occurrence = self._occurrences.at(self._size - 1)
        if self.places is not None and offset > self._space and self._is_sure(last, following):
            self.places.append(Place(offset, self._breaks))
        verdict = self._ends.verdict(self._before_last(), last.clump, following, self._stop)
        fate: int = verdict & ~ENDS
        if self._by_line and fate == ENDS_SENTENCE:
            fate = AS_USUAL
        last.divided = self.clumps.with_fate(last.clump, fate)
        if verdict & ENDS and not self._by_line:
            self._commit(offset, False)

    def _is_sure(self, last: Occurrence, following: Clump) -> bool:
        """Whether the last clump ends a sentence just as it would end the text.

        The clump before it may be of another sentence, and the text's first may be incomplete.
        """
        if self._by_line or self._traits & STOP_BITS == EARLIER_STOP or self._size < 2:
            return False
        before: Occurrence = self._occurrences.at(self._size - 2)
        return (
            before.offset != 0
            and self._is_as_at_end(self.clumps.nothing, last.clump, following)
            and self._is_as_at_end(before.clump, last.clump, following)
        )

    def _is_as_at_end(self, before: Clump, clump: Clump, following: Clump) -> bool:
        at_end = self._ends.verdict_at_end(before, clump)
        return self._ends.verdict(before, clump, following, self._stop) == at_end

    def _end_sentence(self, end: int, ends_document: bool) -> None:
        if self._size:
            last: Occurrence = self._occurrences.at(self._size - 1)
            verdict = self._ends.verdict_at_end(self._before_last(), last.clump)
            last.divided = self.clumps.with_fate(last.clump, verdict & ~ENDS)
            self._commit(end, ends_document)

    def _commit(self, end: int, ends_document: bool) -> None:
        """The sentence takes the text up to `end`."""
        block = self.block
        first: int = block.lexemes.size
        for index in range(self._size):
            occurrence: Occurrence = self._occurrences.at(index)
            if occurrence.divided.numbered_in != block.vocabulary.generation:
                self._number_words(occurrence.divided)
            span: Span = occurrence.divided.first
            while span:
                if block.lexemes.size - first == MAX_SENTENCE_TOKENS:
                    self._add_sentence(occurrence.offset + span.start, False)
                    first = block.lexemes.size
                block.lexemes.append(span.word)
                block.starts.append(occurrence.offset + span.start)
                block.ends.append(occurrence.offset + span.end)
                span = span.following
        self._add_sentence(end, ends_document)
        self._size = self._count = self._traits = 0
        self._stop, self._space = NO_STOP, end

    def _number_words(self, clump: Clump) -> None:
        vocabulary = self.block.vocabulary
        span: Span = clump.first
        while span:
            if span.share == AS_WRITTEN:
                span.word = vocabulary.number_at(self.clumps.texts, span.form_start, span.form_end)
            else:
                written = self._written(clump, span)
                span.word = vocabulary.number(Word(self.clumps.form(span), written=written))
            span = span.following
        clump.numbered_in = vocabulary.generation

    def _written(self, clump: Clump, span: Span) -> str:
        return self.clumps.text(clump)[span.start : span.end] if span.share == FIRST_WORD else ""

    def _add_sentence(self, end: int, ends_document: bool) -> None:
        text = self._text[self._untaken - self._origin : end - self._origin]
        opens_paragraph = self._opens_document or self._opens_paragraph
        fields = (text, self._untaken, self._opens_document, opens_paragraph, ends_document)
        self.block.excerpts.append(new_tuple(Excerpt, fields))
        self.block.end_sentence(self._first_line)
        self._untaken, self._opens_document, self._opens_paragraph = end, False, False
