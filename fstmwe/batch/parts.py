"""Cuts an input between sentences, into parts that can be analysed apart."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from fstmwe.corpus.conll_reader import last_declaration
from fstmwe.corpus.text import LINE_BREAK, read_string
from fstmwe.files import with_line_feeds
from fstmwe.octets import count

PART_SIZE = 1 << 20
# With no place to cut in this much, the rest of the input stays in one piece.
_LONGEST_PART = 16 * PART_SIZE
_WORD_LINE = re.compile(rb"^[^#\s].*", re.MULTILINE)
_ENDED = re.compile(rb"(?:\n|[^.][.!?])[ \t\r]*\n\Z")
_WINDOW = 1500  # bytes; too few for a sentence to be cut for its length


class Part(NamedTuple):
    name: str
    format: str
    #: A list can be sent to another process. Anything else is the rest of a stream.
    blocks: Iterable[bytes]
    #: The lines and characters before it.
    lines: int = 0
    offset: int = 0
    #: CoNLL lines that tell the reader of the columns, as the start of the file would have.
    preface: bytes = b""
    #: The input has paused after it, so its writer may be waiting for the answer.
    is_awaited: bool = False


def parts(blocks: Iterator[bytes], format: str, name: str) -> Iterator[Part]:
    if format not in _CUTTERS:
        yield Part(name, format, blocks)
        return
    is_raw, is_conll = format in ("text", "lines"), format in ("conllu", "cupt")
    blocks = blocks if is_raw else with_line_feeds(blocks)
    part = Part(name, format, ())
    pending: list[bytes] = []
    size = 0
    for block in blocks:
        pending.append(block)
        size += len(block)
        if not block:
            data = b"".join(pending)
            cut = len(data) if is_raw and _ENDED.search(data[-_WINDOW:]) else _CUTTERS[format](data)
            yield part._replace(blocks=[data[:cut]], is_awaited=True)
            part = _after(part, data[:cut], is_raw, is_conll)
            pending, size = [data[cut:]], size - cut
        elif size < PART_SIZE:
            continue
        elif cut := _CUTTERS[format](block):
            data = b"".join([*pending[:-1], block[:cut]])
            yield part._replace(blocks=[data])
            part = _after(part, data, is_raw, is_conll)
            pending, size = [block[cut:]], len(block) - cut
        elif size > _LONGEST_PART:
            yield part._replace(blocks=chain(pending, blocks))
            return
    if size:
        yield part._replace(blocks=[b"".join(pending)])


def _after(part: Part, data: bytes, is_raw: bool, is_conll: bool) -> Part:
    if is_raw:
        text = data.decode(errors="replace")
        lines = len(LINE_BREAK.findall(text))
        return part._replace(lines=part.lines + lines, offset=part.offset + len(text))
    preface = part.preface
    if is_conll and (declaration := last_declaration(data)):
        preface = declaration + b"\n"
    elif is_conll and not preface and (first := _WORD_LINE.search(data)):
        preface = b"1" + b"\t_" * first[0].count(b"\t") + b"\n\n"
    return part._replace(lines=part.lines + count(data, ord("\n"), 0, len(data)), preface=preface)


def _last_sentence_start(block: bytes) -> int:
    """The reader itself decides, on whole words near the block's end."""
    start = block.find(b" ", max(len(block) - _WINDOW, 0)) + 1
    window = block[start : max(block.rfind(b" "), start)]
    try:
        text = window.decode()
    except UnicodeDecodeError:
        return 0
    for sentence in reversed(list(read_string(text))[1:]):
        before = text[: sentence.tokens[0].start]
        if before[-1].isspace():
            return start + len(before.encode())
    return 0


_CUTTERS: dict[str, Callable[[bytes], int]] = {
    "text": _last_sentence_start,
    "lines": lambda block: block.rfind(b"\n") + 1,
    "tagged": lambda block: block.rfind(b"\n") + 1,
    "conllu": lambda block: (block.rfind(b"\n\n") + 1 or -1) + 1,
}
_CUTTERS["cupt"] = _CUTTERS["conllu"]
