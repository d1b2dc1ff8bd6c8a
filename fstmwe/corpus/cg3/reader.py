# cython: language_level=3
"""Divides the stream into sentences of cohorts, keeping all the text around them."""

import re
from collections.abc import Iterator
from functools import lru_cache

from fstmwe.corpus.cg3 import lines
from fstmwe.corpus.cohorts import MAX_PENDING, Layout
from fstmwe.corpus.spacing import MAX_SENTENCE_TOKENS
from fstmwe.corpus.streams import StreamSentence
from fstmwe.errors import FstmweError
from fstmwe.files import decoded

_LINE = re.compile(r"\ufeff*+([^\r\n\0]*+(?:\r\n|\n|\0|\r(?=[^\n])))")
# Most are this simple, and need not be read line by line.
_USUAL_COHORT = re.compile(
    r'"<([^\s\\\0>]++)>"\r?\n(?:\t++"[^"\\\r\n\0]*+"(?= )[^\r\n\0]*+\r?\n)++'
)
_COMMAND = re.compile(r"<STREAMCMD:(FLUSH|EXIT|IGNORE|RESUME)>\s*$")
_BOUNDARY = re.compile(r"</s>|.*\0")
_MOST_PENDING: int = MAX_PENDING


def read_cg3(pieces: Iterator[bytes], name: str) -> Iterator[StreamSentence | None]:
    """A full stop's cohort, a blank line, `</s>`, a stream command or a NUL ends a sentence."""
    divider = Divider()
    try:
        for piece in decoded(pieces, name, allows_nul=True):
            divider.read(piece)
            yield from divider.taken()
            yield None
        divider.end()
    except FstmweError as error:  # a NUL and a CR end lines too
        yield from divider.taken()
        raise FstmweError(error.message, name, error.line and divider.line) from None
    yield from divider.taken()


class PendingCohort:
    """One that is not yet known to be in a whole sentence, with the text before it."""

    def __init__(self, before: str, text: str, form: str, line: int) -> None:
        self.before, self.form, self.line = before, form, line
        self.texts: list[str] = [text]
        self.has_readings: bool = False
        self.precedes_blank: bool = False


class Divider:
    """Gathers cohorts until they are known to end a sentence.

    `hfst-tokenize` puts a blank line after every cohort. So blank lines end sentences only once
    two cohorts have come with none between them.
    """

    def __init__(self) -> None:
        #: The number of the line that is being read.
        self.line: int = 1
        self._sentences: list[StreamSentence] = []
        self._cohorts: list[PendingCohort] = []
        self._size: int = 0
        # What follows the last cohort, and an unfinished line.
        self._text: str = ""
        self._rest: str = ""
        self._is_dense: bool = False
        self._is_open: bool = False
        self._is_ignored: bool = False
        self._has_exited: bool = False

    def taken(self) -> list[StreamSentence]:
        sentences, self._sentences = self._sentences, []
        return sentences

    def read(self, piece: str) -> None:
        """An empty one is a pause."""
        if not (piece or self._rest):
            self._pause()
        text: str = self._rest + piece
        position: int = 0
        while True:
            if not self._is_ignored and (found := _USUAL_COHORT.match(text, position)):
                self._size += len(found[0])
                self._open(found[0], found[1]).has_readings = True
                self.line += found[0].count("\n")
            elif found := _LINE.match(text, position):
                self._add_line(found[1])
                self.line += 1
            else:
                break
            position = found.end()
        self._rest = text[position:]
        if len(self._rest) > _MOST_PENDING:
            raise FstmweError(f"the line is over {MAX_PENDING:,} characters", None, 1)

    def end(self) -> None:
        if line := self._rest.lstrip("\ufeff"):
            self._add_line(line)
        self._finish()

    def _add_line(self, line: str) -> None:
        if (command := _COMMAND.match(line)) or self._is_ignored:
            word = command[1] if command else ""
            self._has_exited |= word == "EXIT" and not self._is_ignored
            stays: bool = self._has_exited or (self._is_ignored and word != "RESUME")
            self._is_ignored, self._text = stays or word == "IGNORE", self._text + line
            self._finish()
            return
        self._size += len(line)
        if lines.HEAD.match(line):
            form = lines.form_of(line)
            self._is_open = bool(form)  # hfst-tokenize makes white space a cohort
            if form:
                self._open(line, form)
                return
        elif self._is_open and self._has_taken(self._last(), line):
            if self._size > 2 * _MOST_PENDING:
                raise FstmweError(f"the cohort is over {MAX_PENDING:,} characters", None, 1)
            return
        self._text += line
        is_blank: bool = not line.strip("\r\n")
        if is_blank and self._cohorts:
            self._last().precedes_blank = True
        is_over = is_blank and (self._is_dense or not self._cohorts or self._has_stopped())
        if is_over or _BOUNDARY.match(line) or len(self._text) > _MOST_PENDING:
            self._finish()

    def _last(self) -> PendingCohort:
        last: PendingCohort = self._cohorts[len(self._cohorts) - 1]
        return last

    def _has_taken(self, cohort: PendingCohort, line: str) -> bool:
        if lines.READING.match(line):
            cohort.has_readings = True
        elif self._text or not lines.is_analysis(line, not cohort.has_readings):
            return False
        cohort.texts.append(self._text + line)
        self._text = ""
        return True

    def _open(self, text: str, form: str) -> PendingCohort:
        if self._cohorts and not (self._is_dense or self._last().precedes_blank):
            self._end_at_blanks()
        is_full = len(self._cohorts) >= MAX_SENTENCE_TOKENS or self._size > _MOST_PENDING
        if self._cohorts and (is_full or self._has_stopped()):
            is_dense: bool = self._is_dense and not self._has_stopped()
            self._finish()
            self._is_dense = is_dense
        self._cohorts.append(PendingCohort(self._text, text, form, self.line))
        self._text, self._is_open = "", True
        return self._last()

    def _end_at_blanks(self) -> None:
        """The last has no blank line after it, which counts only if it has a reading."""
        cohorts = self._cohorts
        if not _is_known("".join(self._last().texts)):
            return
        start: int = 0
        for end in range(1, len(cohorts) + 1):
            if cohorts[end - 1].precedes_blank:
                self._add_sentence(cohorts[start:end], "")
                start = end
        self._cohorts, self._is_dense = cohorts[start:], True

    def _pause(self) -> None:
        if self._cohorts:
            *earlier, last = self._cohorts
            is_sparse = True in [each.precedes_blank for each in earlier]
            has_stopped = self._has_stopped() and (last.has_readings or len(last.texts) > 1)
            if not (has_stopped or (last.precedes_blank and not is_sparse)):
                return
        self._finish()

    def _has_stopped(self) -> bool:
        return not self._last().form.strip(".!?…")

    def _finish(self) -> None:
        if self._cohorts or self._text:
            self._add_sentence(self._cohorts, self._text)
        self._cohorts, self._text, self._size = [], "", 0
        self._is_dense = self._is_open = False

    def _add_sentence(self, cohorts: list[PendingCohort], after: str) -> None:
        pieces = []
        cohort: PendingCohort
        for cohort in cohorts:
            pieces.append(cohort.before)
            pieces.append("".join(cohort.texts))
        pieces.append(after)
        line, layout = cohorts[0].line if cohorts else 1, Layout("cg3", pieces, set())
        self._sentences.append(StreamSentence(pieces[1::2], lines.word_of, line, layout))


@lru_cache(1024)  # few words open most sentences
def _is_known(cohort: str) -> bool:
    return bool(lines.word_of(cohort)[0].readings)
