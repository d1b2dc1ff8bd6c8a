"""A concordance as one page: how the expression varies, and its lines."""

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from fstmwe.concordancing.lines import Line
from fstmwe.concordancing.search import ORDERS, Concordance
from fstmwe.concordancing.variation import variation
from fstmwe.concordancing.writers import heading, shown_fields
from fstmwe.corpus.html.concordance import clipped, place
from fstmwe.corpus.html.page import MAX_ROWS, opening
from fstmwe.corpus.html.sentence import direction_of, safe
from fstmwe.files import encoded

_MOST_VALUES = 12
_CONTEXT = 120
_ASPECTS = {"form": "Forms", "order": "Orders", "gap": "In the gap"}


def write_html(found: Concordance) -> Iterator[bytes]:
    return map(encoded, _page(found))


def _page(found: Concordance) -> Iterator[str]:
    title, lines = safe(found.request.expression or "Concordance"), found.lines[:MAX_ROWS]
    yield opening(title, ["table.css", "concordance.css"], "table.js")
    yield f"<header><h1><bdi>{title}</bdi></h1><p>{safe(heading(found))}</p></header>\n<main>"
    yield from _variation(found)
    names, way = shown_fields(found), direction_of("".join(e.pieces[-1] for e in lines[:50]))
    some = f"The first {MAX_ROWS:,}; <code>--to tsv</code> has them all. " * (
        len(found.lines) > MAX_ROWS
    )
    yield (
        f'<section><h2>Lines</h2><p class="note">{some}Choose a heading to sort.</p>\n'
        '<input type="search" dir="auto" placeholder="Filter" aria-label="Filter the lines">\n'
        f'<table id="rows" dir="{way}"><thead><tr>'
    )
    headings = ["Place", "Left", "Match", "Right", "Score", *map(safe, names)]
    for at, text in enumerate(headings):
        kind = ' class="minor"' * (at not in (1, 2, 3))
        yield f'<th scope="col"{kind} data-ascends><button>{text}</button></th>'
    yield "</tr></thead>\n"
    ranks = zip(*(_ranks(lines, ORDERS[each]) for each in ("left", "match", "right")), strict=True)
    yield from (_line(*each, own, names) for each, own in zip(enumerate(lines), ranks, strict=True))
    yield "</table></section></main>\n</body>\n</html>\n"


def _variation(found: Concordance) -> Iterator[str]:
    """Of several items, only their frequencies."""
    lists = {"Items": Counter(each.item for each in found.lines).most_common()}
    if len(lists["Items"]) == 1:
        rows = variation(found.lines)
        lists = {
            title: [(each["value"], each["frequency"]) for each in rows if each["aspect"] == aspect]
            for aspect, title in _ASPECTS.items()
        }
    yield '<div class="variation">\n'
    for title, counts in (each for each in lists.items() if each[1]):
        items = [
            f"<dt><bdi>{safe(clipped(e, 80))}</bdi></dt><dd>{n:,}</dd>"
            for e, n in counts[:MAX_ROWS]
        ]
        first, rest = "".join(items[:_MOST_VALUES]), items[_MOST_VALUES:]
        more = f"<details><summary>{len(rest):,} more</summary><dl>{''.join(rest)}</dl></details>"
        yield f"<section><h2>{title}</h2><dl>{first}</dl>{more * bool(rest)}</section>\n"
    yield "</div>\n"


def _ranks(lines: list[Line], key: Callable[[Line], Any]) -> list[int]:
    ordered = sorted(range(len(lines)), key=lambda at: key(lines[at]))
    return sorted(range(len(lines)), key=ordered.__getitem__)


def _line(at: int, line: Line, ranks: tuple[int, ...], names: list[str]) -> str:
    inner = enumerate([line.pieces[1].lstrip(), *line.pieces[2:-1]])
    node = "".join(safe(clipped(e, _CONTEXT)) if n % 2 else f"<b>{safe(e)}</b>" for n, e in inner)
    score = "" if line.score is None else f"{line.score:.2f}"
    left, score = (
        safe(line.pieces[0][-_CONTEXT:] + " "),
        score + " rejected" * (not line.is_reported),
    )
    fields = "".join(
        f'<td class="minor field"><bdi>{safe(clipped(line.fields.get(e, ""), 60))}</bdi></td>'
        for e in names
    )
    where = place(line.fields["file"], line.line).replace(
        '"place"', f'"place minor" data-value="{at}"', 1
    )
    return (
        f'<tbody><tr lang=""{"" if line.is_reported else " class=rejected"}>{where}'
        f'<td class="before" data-value="{ranks[0]}"><span>{left}</span></td>'
        f'<td class="node" data-value="{ranks[1]}">{node}</td>'
        f'<td class="after" data-value="{ranks[2]}">{safe(line.pieces[-1][:_CONTEXT])}</td>'
        f'<td class="minor field" data-value="{line.score or 0}">{score}</td>'
        f"{fields}</tr></tbody>\n"
    )
