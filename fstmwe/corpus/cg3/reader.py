"""Divides the stream into sentences of cohorts, keeping all the text around them."""

import re
from collections.abc import Iterator

from fstmwe.blocks import tags
from fstmwe.blocks.values import Reading
from fstmwe.corpus.cg3 import lines
from fstmwe.corpus.cohorts import MAX_PENDING, Cohort, Layout
from fstmwe.corpus.spacing import MAX_SENTENCE_TOKENS
from fstmwe.corpus.streams import StreamSentence
from fstmwe.errors import FstmweError
from fstmwe.files import decoded

_LINE = re.compile(r"\ufeff*+([^\r\n\0]*+(?:\r\n|\n|\0|\r(?=[^\n])))")
_COMMAND = re.compile(r"<STREAMCMD:(FLUSH|EXIT|IGNORE|RESUME)>\s*$")
_BOUNDARY = re.compile(r"</s>|.*\0")
_STOP = re.compile(r"[.!?…]+")


def read_cg3(pieces: Iterator[bytes], name: str) -> Iterator[StreamSentence | None]:
    """A full stop's cohort, a blank line, `</s>`, a stream command or a NUL ends a sentence."""
    pending = _Pending(name)
    is_ignored = has_exited = False
    for number, line in _numbered_lines(pieces, name):
        if line is None:
            yield None
        elif not line:
            yield from pending.at_pause()
        elif (command := _COMMAND.match(line)) or is_ignored:
            word = command[1] if command else ""
            has_exited |= word == "EXIT" and not is_ignored
            is_ignored = has_exited or word == "IGNORE" or (is_ignored and word != "RESUME")
            pending.text += line
            yield from pending.finished()
        else:
            yield from pending.after_line(line, number)
    yield from pending.finished()


def _numbered_lines(pieces: Iterator[bytes], name: str) -> Iterator[tuple[int, str | None]]:
    """With their own ends. An empty one is a pause, and None follows those of each piece."""
    text, number = "", 0
    try:
        for piece in decoded(pieces, name, allows_nul=True):
            if not (piece or text):
                yield number, ""
            text, position = text + piece, 0
            while line := _LINE.match(text, position):
                position, number = line.end(), number + 1
                yield number, line[1]
            text = text[position:]
            if len(text) > MAX_PENDING:
                raise FstmweError(f"the line is over {MAX_PENDING:,} characters", name, 1)
            yield number, None
    except FstmweError as error:  # a NUL and a CR end lines too
        raise FstmweError(error.message, name, error.line and number + 1) from None
    if text := text.lstrip("\ufeff"):
        yield number + 1, text


class _Word:
    """A cohort whose lines are still coming."""

    def __init__(self, before: str, head: str, line: int) -> None:
        self.cohort, self.form, self.line = Cohort(before, head, (), ""), lines.form_of(head), line
        self.analyses: list[Reading] = []
        self.precedes_blank = False

    def add_reading(self, between: str, line: str) -> None:
        """A line that is indented further is a sub-reading of the one above."""
        before, head, readings, tail = self.cohort
        if not readings:
            head, readings = head + between, (line,)
        elif len(lines.indentation(line)) > len(lines.indentation(readings[-1])):
            readings = (*readings[:-1], readings[-1] + between + line)
        else:
            readings = (*readings[:-1], readings[-1] + between, line)
        self.cohort = Cohort(before, head, readings, tail)

    def add_analysis(self, line: str) -> None:
        self.analyses.append(lines.analysis(line))
        before, head, readings, tail = self.cohort
        if readings:
            self.cohort = Cohort(before, head, (*readings[:-1], readings[-1] + line), tail)
        else:
            self.cohort = Cohort(before, head + line, readings, tail)

    def readings(self) -> tuple[Reading, ...]:
        own = (lines.reading(text, self.form) for text in self.cohort.readings)
        return (*filter(None, own), *self.analyses)


class _Pending:
    """The cohorts that are not yet known to end a sentence.

    `hfst-tokenize` puts a blank line after every cohort. So blank lines end sentences only once
    two cohorts have come with none between them.
    """

    def __init__(self, name: str) -> None:
        self._name = name
        self._words: list[_Word] = []
        self._size = 0
        self._is_dense = self._is_open = False
        #: What follows the last cohort.
        self.text = ""

    def after_line(self, line: str, number: int) -> Iterator[StreamSentence]:
        self._size += len(line)
        if lines.HEAD.match(line):
            self._is_open = bool(lines.form_of(line))  # hfst-tokenize makes white space a cohort
            if self._is_open:
                yield from self._before_cohort()
                self._words.append(_Word(self.text, line, number))
                self.text, self._is_open = "", True
                return
        elif self._is_open and self._has_taken(self._words[-1], line):
            if self._size > 2 * MAX_PENDING:
                raise FstmweError(
                    f"the cohort is over {MAX_PENDING:,} characters", self._name, number
                )
            return
        self.text += line
        is_blank = not line.strip("\r\n")
        if is_blank and self._words:
            self._words[-1].precedes_blank = True
        is_over = is_blank and (self._is_dense or not self._words or self._has_stopped())
        if is_over or _BOUNDARY.match(line) or len(self.text) > MAX_PENDING:
            yield from self.finished()

    def _has_taken(self, word: _Word, line: str) -> bool:
        follows_head = not (self.text or word.cohort.readings)
        if lines.READING.match(line):
            word.add_reading(self.text, line)
            self.text = ""
            return True
        if not self.text and lines.is_analysis(line, follows_head):
            word.add_analysis(line)
            return True
        return False

    def _before_cohort(self) -> Iterator[StreamSentence]:
        words = self._words
        if words and not (self._is_dense or words[-1].precedes_blank) and words[-1].readings():
            start = 0
            for end in (at for at, word in enumerate(words, 1) if word.precedes_blank):
                yield self._sentence(words[start:end], "")
                start = end
            self._words, self._is_dense = words[start:], True
        is_full = len(self._words) >= MAX_SENTENCE_TOKENS or self._size > MAX_PENDING
        if self._words and (is_full or self._has_stopped()):
            is_dense = self._is_dense and not self._has_stopped()
            yield from self.finished()
            self._is_dense = is_dense

    def at_pause(self) -> Iterator[StreamSentence]:
        if self._words:
            *earlier, last = self._words
            is_sparse = any(word.precedes_blank for word in earlier)
            has_stopped = self._has_stopped() and (last.cohort.readings or last.analyses)
            if not (has_stopped or (last.precedes_blank and not is_sparse)):
                return
        yield from self.finished()

    def _has_stopped(self) -> bool:
        return bool(_STOP.fullmatch(self._words[-1].form))

    def finished(self) -> Iterator[StreamSentence]:
        words, text = self._words, self.text
        self._words, self.text, self._size = [], "", 0
        self._is_dense = self._is_open = False
        if words or text:
            yield self._sentence(words, text)

    def _sentence(self, words: list[_Word], after: str) -> StreamSentence:
        values = [tags.with_readings(word.form, word.readings()) for word in words]
        layout = Layout("cg3", [word.cohort for word in words], after, set())
        return StreamSentence(values, words[0].line if words else 1, layout)
