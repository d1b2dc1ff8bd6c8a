"""For each input format: where its reader is sure to start a sentence, whatever came before.

Only the readers decide where sentences end. Here a cut is put at a mark that always ends one, or
else where the reader itself says that it may be.
"""

import re
from typing import Any

from fstmwe.blocks.values import Origin
from fstmwe.corpus.conll import syntax
from fstmwe.corpus.conll.comments import comment_lines
from fstmwe.corpus.origins import after_comments, after_structures
from fstmwe.corpus.spacing import START, Place
from fstmwe.errors import FstmweError

# Boundaries are sought this far from the end, in bytes. Raw text is slow to read, so less is tried
# first.
_WINDOW = 1 << 16
_TEXT_WINDOWS = (1 << 11, _WINDOW)
# More than a vertical file's columns are guessed from.
_SAMPLE_LINES = 700

_CONLL_ROW = re.compile(rb"^[^#\s].*", re.MULTILINE)
_VERTICAL_ROW = re.compile(rb"^[^<\s]", re.MULTILINE)
_VERTICAL_TAG = re.compile(rb"^[ \t]*<.*", re.MULTILINE)
_VERTICAL_DECLARATION = re.compile(rb"<!--\s*#vrt\s+positional-attributes:.*-->.*\n")
_VERTICAL_CLOSING = re.compile(rb"\n</(?:s|sentence|p|paragraph|text|doc)>\n", re.IGNORECASE)
_VERTICAL_OPENING = re.compile(rb"<(?:s|sentence)[\s/>]", re.IGNORECASE)
# A blank line; or a stop, and the line after it if that has no quotation mark.
_VERTICAL_STOP = re.compile(rb'\n\n|\n([.!?]+(?:\t.*)?\n)(?=([^\n<"&]+\n))')
_CG_BOUNDARY = re.compile(
    rb"""\n (?: </s> [^\r\n\0]* \r?\n | <STREAMCMD:FLUSH> \r?\n
    | "<[.!?]+>" \r?\n (?: [\t;:] .* \n )*+ \r?\n
    # After two cohorts of one sentence, with no blank line between them.
    | "< (?! [.!?]|\xe2\x80\xa6 ) \S .* >" \r?\n \t "[^*\n\0]+" [ ] [^?\s] [^\n\0]* \n
      (?: [\t;:] [^\n\0]* \n )*+
      (?: "<[.!?]+>" \r?\n (?: [\t;:] .* \n )*+
        (?= "< (?: [!-~] | [\xc3-\xdf][\x80-\xbf] )+ >" \r?\n )
      | "<\S .* >" \r?\n (?: [\t;:] .* \n )*+ \r?\n )
    )""",
    re.VERBOSE,
)
_CG_COMMAND = re.compile(rb"<STREAMCMD:(IGNORE|RESUME|EXIT)>")
_APERTIUM_STOP = re.compile(rb"(?<!\\)(?:\^[^^$\\]*<sent>[^^$\\]*\$|\0)")
_APERTIUM_BRACKET = re.compile(rb"\\.|[][]", re.DOTALL)


class Division:
    """Follows an input that has a sentence on each line. Its subclasses follow the others."""

    keeps_line_ends = False

    def __init__(self) -> None:
        #: What a reader must be told to go on from here, as in `Part`.
        self.lines, self.place, self.preface = 0, START, b""
        self.origin = Origin()

    def last_boundary(self, data: bytes, start: int) -> int:
        """In what follows the bytes passed, judging by those from `start` on; or else 0."""
        return data.rfind(b"\n", start) + 1

    def pass_over(self, data: bytes) -> None:
        """They end at a boundary or at a line's end, unless the line is very long."""
        self.lines += data.count(b"\n")


class _Paragraphs(Division):
    """A document's paragraphs carry their own lines."""

    def pass_over(self, data: bytes) -> None:
        self.place = Place(self.place.offset + len(data), 0)


class _RawText(Division):
    """Cuts raw text where its reader is sure to end a sentence."""

    keeps_line_ends = True

    def __init__(self, new_tokenizer: Any, by_line: bool) -> None:
        super().__init__()
        self._new_tokenizer, self._by_line, self._breaks = new_tokenizer, by_line, 0

    def last_boundary(self, data: bytes, start: int) -> int:
        from fstmwe.corpus.text import cutting_places

        for window in _TEXT_WINDOWS:
            first = character_start(data, max(len(data) - window, start))
            try:
                text = data[first : character_start(data, len(data) - 1)].decode()
            except UnicodeDecodeError:
                return 0
            places = cutting_places(text.partition("\0")[0], self._new_tokenizer, self._by_line)
            if places:
                offset, self._breaks = places[-1]
                return first + len(text[:offset].encode())
        return 0

    def pass_over(self, data: bytes) -> None:
        text = data.decode(errors="replace")
        self.lines += sum(map(text.count, "\n\r\x85\u2028\u2029")) - text.count("\r\n")
        self.place = Place(self.place.offset + len(text), self._breaks)


class _Conll(Division):
    """Cuts CoNLL at a blank line, and keeps track of its columns."""

    def last_boundary(self, data: bytes, start: int) -> int:
        return syntax.last_sentence_end(data, max(len(data) - _WINDOW, start))

    def pass_over(self, data: bytes) -> None:
        comments, count = comment_lines(data)
        self.lines += count
        self.origin = after_comments(self.origin, comments)._replace(of_passage={})
        at = len(comments)
        while (at := comments.rfind(b"global.columns", 0, at)) >= 0:
            if declared := syntax.DECLARATION.match(comments, comments.rfind(b"\n", 0, at) + 1):
                self.preface = declared[0] + b"\n"
                return
        if not self.preface and (first := _CONLL_ROW.search(data)):
            self.preface = b"1" + b"\t_" * first[0].count(b"\t") + b"\n\n"


class _Vertical(Division):
    """Cuts a vertical file between sentences, once its columns are known."""

    def __init__(self) -> None:
        super().__init__()
        self._declaration = self._sample = b""
        self._may_be_in_sentence = False

    def last_boundary(self, data: bytes, start: int) -> int:
        declaration = self._declared(data)
        closing = _last_end(_VERTICAL_CLOSING, data, start)
        boundary = closing
        if not self._is_open(data):
            stops = _VERTICAL_STOP.finditer(data, max(len(data) - _WINDOW, start, closing))
            sure = (e.end() for e in reversed(list(stops)) if _divides(declaration, *e.groups()))
            boundary = next(sure, closing)
        has_columns = self.preface or declaration or _sample_of(self._sample + data[:boundary])
        return boundary if has_columns and not _VERTICAL_DECLARATION.search(data, boundary) else 0

    def pass_over(self, data: bytes) -> None:
        super().pass_over(data)
        tags = (each.decode(errors="replace") for each in _VERTICAL_TAG.findall(data))
        self.origin = after_structures(self.origin, tags)
        self._declaration, self._may_be_in_sentence = self._declared(data), self._is_open(data)
        if self._declaration:
            self.preface = self._declaration + b"\n"
        elif not self.preface:
            self._sample += data
            self.preface = _sample_of(self._sample)

    def _declared(self, data: bytes) -> bytes:
        return bytes([self._declaration, *_VERTICAL_DECLARATION.findall(data)][-1])

    def _is_open(self, data: bytes) -> bool:
        closing = _last_end(_VERTICAL_CLOSING, data, 0)
        is_still_open = self._may_be_in_sentence and not closing
        return is_still_open or bool(_VERTICAL_OPENING.search(data, closing))


def _sample_of(start: bytes) -> bytes:
    """The lines from which the columns are guessed, or none if they have not all come."""
    if not (first := _VERTICAL_ROW.search(start)):
        return b""
    count = start.count(b"\n", 0, first.start()) + _SAMPLE_LINES
    *lines, _ = start.split(b"\n", count)
    return b"\n".join(lines).rstrip(b"\n") + b"\n</s>\n" if len(lines) == count else b""


def _divides(declaration: bytes, stop: bytes | None, following: bytes | None) -> bool:
    """Whether the reader starts a sentence at the second line. With none, it is a blank line."""
    from fstmwe.corpus.vertical.lines import Passage, passages

    if stop is None or following is None:
        return True
    try:
        lines = (declaration + stop + following).decode().split("\n")[:-1]
        found = [each for each in passages([lines], "") if isinstance(each, Passage) and each.rows]
    except (UnicodeDecodeError, FstmweError):
        return False
    return len(found) == 2 and b"\0" not in following


class _Cg3(Division):
    """Cuts a CG-3 stream between sentences."""

    keeps_line_ends = True

    def __init__(self) -> None:
        super().__init__()
        self._command = b"RESUME"

    def last_boundary(self, data: bytes, start: int) -> int:
        boundary = _last_end(_CG_BOUNDARY, data, start)
        return boundary if self._in_force(data, boundary) == b"RESUME" else 0

    def pass_over(self, data: bytes) -> None:
        self.lines += sum(map(data.count, (b"\n", b"\r", b"\0"))) - data.count(b"\r\n")
        self._command = self._in_force(data, len(data))

    def _in_force(self, data: bytes, end: int) -> bytes:
        commands = [self._command, *_CG_COMMAND.findall(data, 0, end)]
        return b"EXIT" if b"EXIT" in commands else bytes(commands[-1])


class _Apertium(Division):
    """Cuts an Apertium stream between sentences."""

    keeps_line_ends = True

    def __init__(self) -> None:
        super().__init__()
        self._bracket = b"]"

    def last_boundary(self, data: bytes, start: int) -> int:
        boundary = _last_end(_APERTIUM_STOP, data, start)
        return 0 if self._last_bracket(data, boundary) == b"[" else boundary

    def pass_over(self, data: bytes) -> None:
        super().pass_over(data)
        self._bracket = self._last_bracket(data, len(data))

    def _last_bracket(self, data: bytes, end: int) -> bytes:
        """An opening one means that `end` is in a superblank."""
        found = reversed(_APERTIUM_BRACKET.findall(data, 0, end))
        return bytes(next((each for each in found if len(each) == 1), self._bracket))


def _last_end(pattern: re.Pattern[bytes], data: bytes, start: int) -> int:
    matches = pattern.finditer(data, max(len(data) - _WINDOW, start))
    return max((each.end() for each in matches), default=0)


def character_start(data: bytes, at: int) -> int:
    """Of the UTF-8 character that has this byte."""
    return next((each for each in range(at, max(at - 4, -1), -1) if data[each] >> 6 != 2), at)


def division_of(format: str, new_tokenizer: Any) -> Division:
    if format in ("text", "lines"):
        return _RawText(new_tokenizer, format == "lines")
    known = {"conllu": _Conll, "cupt": _Conll, "vertical": _Vertical, "tagged": Division}
    return (known | {"cg3": _Cg3, "apertium": _Apertium, "paragraphs": _Paragraphs})[format]()
