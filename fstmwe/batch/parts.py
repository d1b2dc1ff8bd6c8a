"""Cuts an input between sentences, into parts that can be analysed apart."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from fstmwe.batch.job import Part
from fstmwe.corpus.boundaries import Division, division_of
from fstmwe.files import with_line_feeds

PART_SIZE = 1 << 20
# With no place to cut in this much, the rest of the input stays in one piece.
_LONGEST_PART = 16 * PART_SIZE


def parts(whole: Part, new_tokenizer: Any = None) -> Iterator[Part]:
    division, part = division_of(whole.format, new_tokenizer), whole
    pieces = iter(whole.pieces) if division.keeps_line_ends else with_line_feeds(whole.pieces)
    pending: list[bytes] = []
    size = 0
    for piece in pieces:
        pending.append(piece)
        size += len(piece)
        if piece and size < PART_SIZE:
            continue
        data = b"".join(pending)
        cut = division.last_boundary(data) if piece else _boundary_at_pause(data, division)
        if cut or not piece:
            taken = data[:cut]
            yield part._replace(pieces=[taken], is_awaited=not piece)
            part = part._replace(
                lines=part.lines + division.count_lines(taken),
                offset=part.offset
                + (len(taken.decode(errors="replace")) if division.has_offsets else 0),
                preface=division.preface(taken, part.preface),
            )
        pending, size = [data[cut:]], size - cut
        if size > _LONGEST_PART:
            yield part._replace(pieces=chain(pending, pieces))
            return
    if size:
        yield part._replace(pieces=[b"".join(pending)])


def _boundary_at_pause(data: bytes, division: Division) -> int:
    """After a whole line, a pause is as good as the start of another sentence."""
    following = division.opening if data.endswith(b"\n") else b""
    return min(division.last_boundary(data + following), len(data))
