"""For each input format: where its reader is sure to start a sentence, whatever came before."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from fstmwe.corpus.conll import syntax
from fstmwe.corpus.formats import read_string
from fstmwe.corpus.spacing import LINE_BREAK

# Boundaries are sought this far from the end, in bytes.
_WINDOW = 1 << 16
_TEXT_WINDOW = 1500  # too few for a sentence to be cut for its length
# More than a vertical file's columns are guessed from.
_SAMPLE_LINES = 700

_CONLL_ROW = re.compile(rb"^[^#\s].*", re.MULTILINE)
_VERTICAL_ROW = re.compile(rb"^[^<\s]", re.MULTILINE)
_VERTICAL_DECLARATION = re.compile(rb"<!--\s*#vrt\s+positional-attributes:.*-->.*\n")
_VERTICAL_CLOSING = re.compile(rb"\n</(?:s|sentence|p|paragraph|text|doc)>\n", re.IGNORECASE)
_VERTICAL_OPENING = re.compile(rb"<(?:s|sentence)[\s>]", re.IGNORECASE)
# A blank line, or a stop before a letter of some script.
_VERTICAL_STOP = re.compile(rb"\n\n|\n[.!?]+(?:\t.*)?\n(?=[0-9A-Za-z\xc3-\xe1\xe4-\xed])")
_CG_BOUNDARY = re.compile(
    rb"""\n (?: </s> .* \n | <STREAMCMD:FLUSH> \r?\n
    | "<[.!?]+>" \r?\n (?: [\t;:] .* \n )*+ \r?\n
    # After two cohorts with no blank line between them.
    | \t "[^*\n]+" [ ] [^?\s] .* \n (?: [;:] .* \n )*+
      (?: "<[.!?]+>" \r?\n (?: [\t;:] .* \n )*+ (?= "<\S ) | "<\S .* \n (?: [\t;:] .* \n )*+ \r?\n )
    )""",
    re.VERBOSE,
)
_APERTIUM_STOP = re.compile(rb"(?<!\\)\^[^^$\\]*<sent>[^^$\\]*\$|\0")


def _count_line_feeds(data: bytes) -> int:
    return data.count(b"\n")


class Division(NamedTuple):
    #: Of some data that starts with a sentence; 0 if it has none.
    last_boundary: Callable[[bytes], int]
    #: The start of a sentence.
    opening: bytes = b""
    #: From a part and the preface that it had: that of the next.
    preface: Callable[[bytes, bytes], bytes] = lambda data, earlier: b""
    count_lines: Callable[[bytes], int] = _count_line_feeds
    keeps_line_ends: bool = False
    has_offsets: bool = False


def _last_end(pattern: re.Pattern[bytes], data: bytes) -> int:
    return max(
        (each.end() for each in pattern.finditer(data, max(len(data) - _WINDOW, 0))), default=0
    )


def _last_line_end(data: bytes) -> int:
    return data.rfind(b"\n") + 1


def _in_text(data: bytes, new_tokenizer: Any = None) -> int:
    """The reader itself decides, on whole words near the end."""
    start = data.find(b" ", len(data) - _TEXT_WINDOW) + 1 if len(data) > _TEXT_WINDOW else 0
    try:
        text = data[start : max(data.rfind(b" "), start)].decode()
    except UnicodeDecodeError:
        return 0
    for sentence in reversed(list(read_string(text, new_tokenizer))[1:]):
        before = text[: sentence.tokens[0].start]
        has_context = not start or len(before.split()) > 4
        if before[-1].isspace() and has_context:
            return start + len(before.encode())
    return 0


def _count_text_lines(data: bytes) -> int:
    return len(LINE_BREAK.findall(data.decode(errors="replace")))


def _in_conll(data: bytes) -> int:
    return syntax.last_sentence_end(data, max(len(data) - _WINDOW, 0))


def _conll_preface(data: bytes, earlier: bytes) -> bytes:
    at = len(data)
    while (at := data.rfind(b"global.columns", 0, at)) >= 0:
        if declared := syntax.DECLARATION.match(data, data.rfind(b"\n", 0, at) + 1):
            return declared[0] + b"\n"
    if not earlier and (first := _CONLL_ROW.search(data)):
        return b"1" + b"\t_" * first[0].count(b"\t") + b"\n\n"
    return earlier


def _in_vertical(data: bytes) -> int:
    closing = _last_end(_VERTICAL_CLOSING, data)
    if _VERTICAL_OPENING.search(data, closing):
        return closing
    return max(closing, _last_end(_VERTICAL_STOP, data))


def _vertical_preface(data: bytes, earlier: bytes) -> bytes:
    if declarations := _VERTICAL_DECLARATION.findall(data):
        return bytes(declarations[-1]) + b"\n"
    if not earlier and (first := _VERTICAL_ROW.search(data)):
        count = data.count(b"\n", 0, first.start()) + _SAMPLE_LINES
        return b"\n".join(data.split(b"\n", count)[:count]).rstrip(b"\n") + b"\n</s>\n"
    return earlier


def _in_cg3(data: bytes) -> int:
    boundary = _last_end(_CG_BOUNDARY, data)
    resumed, ignored, ended = (
        data.rfind(b"<STREAMCMD:%s>" % word, 0, boundary)
        for word in (b"RESUME", b"IGNORE", b"EXIT")
    )
    return 0 if ended >= 0 or ignored > resumed else boundary


def _count_cg3_lines(data: bytes) -> int:
    return sum(map(data.count, (b"\n", b"\r", b"\0"))) - data.count(b"\r\n")


def _in_apertium(data: bytes) -> int:
    boundary = _last_end(_APERTIUM_STOP, data)
    brackets = re.findall(rb"\\.|[][]", data[max(boundary - _WINDOW, 0) : boundary], re.DOTALL)
    is_in_superblank = [each for each in brackets if len(each) == 1][-1:] == [b"["]
    return 0 if is_in_superblank else boundary


_RAW = Division(
    _in_text, b"A a ", count_lines=_count_text_lines, keeps_line_ends=True, has_offsets=True
)
_DIVISIONS = {
    "lines": _RAW._replace(last_boundary=_last_line_end),
    "tagged": Division(_last_line_end),
    "conllu": Division(_in_conll, preface=_conll_preface),
    "cupt": Division(_in_conll, preface=_conll_preface),
    "vertical": Division(_in_vertical, b"A\n", _vertical_preface),
    "cg3": Division(_in_cg3, b'"<A>"\n', count_lines=_count_cg3_lines, keeps_line_ends=True),
    "apertium": Division(_in_apertium, keeps_line_ends=True),
}


def division_of(format: str, new_tokenizer: Any) -> Division:
    if format == "text":
        return _RAW._replace(last_boundary=partial(_in_text, new_tokenizer=new_tokenizer))
    return _DIVISIONS[format]
