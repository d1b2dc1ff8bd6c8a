"""A concordance as text."""

import os
from collections.abc import Iterator
from itertools import groupby

from fstmwe.concordancing import lines, variation
from fstmwe.concordancing.search import Concordance
from fstmwe.corpus import tables
from fstmwe.corpus.escaping import visible
from fstmwe.corpus.html.concordance import clipped
from fstmwe.files import encoded

_WIDEST_MATCH = 36
_LEAST_CONTEXT = 20
_WIDEST_FIELD = 24
_MOST_FIELDS = 4


def heading(found: Concordance) -> str:
    request, shown = found.request, len(found.lines)
    text = tables.counted(found.total, "line")
    text += f", of which {found.rejected:,} rejected" * request.shows_rejected
    text += f"; a sample of {shown:,}, with seed {request.seed}" * (shown < found.total)
    name = f"{request.expression}{' (no item; read as a list is)' * found.is_compiled}: "
    return name + text if request.expression else text


def shown_fields(found: Concordance) -> list[str]:
    """A line has room for a few: that by which they are sorted, and others that differ."""
    values: dict[str, set[str]] = {}
    for line in found.lines:
        for name, value in line.fields.items():
            values.setdefault(name, set()).add(value)
    names = [name for name in values if name != "file"]
    names.sort(key=lambda name: (name != found.request.sort, len(values[name]) == 1))
    return [name for name in values if name in names[:_MOST_FIELDS]]


def write_pretty(found: Concordance, columns: int, colour: bool) -> Iterator[bytes]:
    """The text takes so many columns, and the rest follows it."""
    yield encoded(visible(heading(found)) + "\n")
    matches, names = [visible(each.match) for each in found.lines], shown_fields(found)
    widest = min(max(map(tables.width, matches), default=0), _WIDEST_MATCH)
    side = max((columns - widest) // 2, _LEAST_CONTEXT)
    for line, match in zip(found.lines, matches, strict=True):
        left = _fitted(visible(line.pieces[0].strip())[::-1], side)[::-1]
        rest = _fitted(visible(line.pieces[-1]), side + widest - tables.width(match))
        place = f"{os.path.basename(line.fields['file'])}:{line.line}"
        cells = [
            "" if line.score is None else f"{line.score:.2f}",
            "rejected" * (not line.is_reported),
            place,
        ]
        cells += (clipped(line.fields.get(name, ""), _WIDEST_FIELD) for name in names)
        node = f"\x1b[1;36m{match}\x1b[0m" if colour else match
        before, after = tables.padding(left, side), tables.padding(match + rest, side + widest)
        text = f"{before}{left}  {node}{rest}{after}"
        yield encoded(f"{text}  {visible('  '.join(filter(None, cells)))}\n")


def _fitted(text: str, columns: int) -> str:
    text = text[: max(columns, 0)]
    while text and tables.width(text) > columns:
        text = text[:-1]
    return text


def write_pretty_summary(found: Concordance) -> Iterator[bytes]:
    yield encoded(visible(heading(found)) + "\n")
    rows = variation.variation(found.lines)
    for (item, aspect), group in groupby(rows, lambda row: (row["item"], row["aspect"])):
        title = aspect if found.request.expression else f"{item}: {aspect}"
        yield b"\n"
        own = [row | {visible(title): row["value"]} for row in group]
        yield from tables.aligned([visible(title), "frequency", "percent"], own)


def write_table(found: Concordance, format: str, is_summary: bool) -> Iterator[bytes]:
    rows = variation.variation(found.lines) if is_summary else found.rows()
    if format == "jsonl":
        return tables.json_lines(rows)
    reported = ["reported"] * found.request.shows_rejected
    own = variation.COLUMNS if is_summary else [*lines.COLUMNS, *reported, *lines.PLACE, "proposed"]
    return tables.tsv(list(rows[0] if rows else own), rows)
