"""Cuts an input between sentences, into parts that can be analysed apart.

A part in which the input pauses, fails or has no boundary is live: its pieces are handed on as
they come, pauses and all, so that a reader sees just what it would in one process.
"""

from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple

from fstmwe.batch.job import Part
from fstmwe.blocks.values import Origin
from fstmwe.corpus.boundaries import Division, character_start, division_of
from fstmwe.errors import FstmweError
from fstmwe.files import MAX_LINE_LENGTH, in_pieces, with_line_feeds

#: With larger parts, one worker stands idle for longer at the end.
PART_SIZE = 1 << 19
# So much is kept waiting for a boundary, before the part becomes live.
_LONGEST_PART = 32 * PART_SIZE


class _Stretch(NamedTuple):
    """Some of a part's bytes."""

    part: Part
    data: bytes
    is_last: bool = False
    has_paused: bool = False


def parts(whole: Part, new_tokenizer: Any = None) -> Iterator[Part]:
    """A live one must be read to its end before the next is asked for."""
    division = division_of(whole.format, new_tokenizer)
    division.origin = whole.origin or Origin({"file": whole.name})
    stretches = _stretches(whole, division)
    for first in stretches:
        if not first.is_last:
            yield first.part._replace(pieces=_live(chain([first], stretches)))
        elif first.data:
            yield first.part._replace(pieces=[first.data])


def _live(stretches: Iterator[_Stretch]) -> Iterator[bytes]:
    for stretch in stretches:
        yield from in_pieces(stretch.data)
        if stretch.is_last:
            return
        if stretch.has_paused:
            yield b""


def _stretches(part: Part, division: Division) -> Iterator[_Stretch]:
    pieces = part.pieces if division.keeps_line_ends else with_line_feeds(part.pieces)
    # Both end at the last byte read: what has not been handed on, and what has not been searched.
    held, unsearched, due = bytearray(), bytearray(), PART_SIZE
    try:
        for piece in pieces:
            held += piece
            unsearched += piece
            if piece and len(unsearched) >= due:
                data = bytes(unsearched)
                boundary = division.last_boundary(data, max(len(data) - len(held), 0))
                end = boundary or _last_line_end(data)
                division.pass_over(data[:end])
                del unsearched[:end]
                # A search that fails costs the most, so the next one waits for longer.
                due = len(unsearched) + PART_SIZE * (1 if boundary else 2)
                if boundary:
                    size = len(held) - len(unsearched)
                    yield _Stretch(part, bytes(memoryview(held)[:size]), is_last=True)
                    del held[:size]
                    part = part._replace(
                        lines=division.lines,
                        place=division.place,
                        preface=division.preface,
                        origin=division.origin,
                    )
            if not piece or len(held) > _LONGEST_PART:
                yield _Stretch(part, bytes(held), has_paused=not piece)
                held.clear()
    except FstmweError:
        yield _Stretch(part, bytes(held))
        raise
    yield _Stretch(part, bytes(held), is_last=True)


def _last_line_end(data: bytes) -> int:
    """Raw text's lines have no limit, so a very long one is ended before its last character."""
    is_long = len(data) > MAX_LINE_LENGTH
    return data.rfind(b"\n") + 1 or (character_start(data, len(data) - 1) if is_long else 0)
