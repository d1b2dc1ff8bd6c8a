"""A table of counts as one page: a chart, and rows that open into concordance lines."""

import os
from collections.abc import Callable, Iterator
from heapq import nlargest

from fstmwe.corpus.html.concordance import clipped
from fstmwe.corpus.html.page import opening
from fstmwe.corpus.html.sentence import safe
from fstmwe.counting.corpora import Row, Table
from fstmwe.counting.writers import REMARKS, label, number_text, remark, summary
from fstmwe.files import encoded

#: A browser is slow with more. The most frequent, or the most key, are kept.
MAX_ROWS = 10_000

_BARS = 15
_UNITS = {"mwe": "multiword expressions", "tag": "tags", "lemma": "lemmas"}
_HEADINGS = {
    "item": "Item",
    "frequency": "Frequency",
    "per_million": "Per million",
    "range": "Files",
    "reference_frequency": "Reference",
    "log_likelihood": "Log-likelihood",
    "log_ratio": "Log ratio",
}


def write_html(table: Table) -> Iterator[bytes]:
    return map(encoded, _page(table))


def _page(table: Table) -> Iterator[str]:
    is_key = table.reference is not None
    title = f"{'Key' if is_key else 'Frequent'} {_UNITS[table.by]}"
    measure: Callable[[Row], float] = table.keyness if is_key else lambda row: row["frequency"]
    strongest = nlargest(MAX_ROWS, enumerate(table.rows), lambda each: abs(measure(each[1])))
    yield opening(title, ["counts.css"], "counts.js")
    yield f"<header><h1>{title}</h1><p>{safe(summary(table.corpus))}</p>"
    if table.reference is not None:
        yield f"<p>against {safe(summary(table.reference))}</p>"
    yield '</header>\n<main><div class="charts">\n'
    greatest = abs(measure(strongest[0][1])) if strongest else 0
    sides = [("Overused, by log-likelihood", "over", 1), ("Underused", "under", -1)]
    for heading, side, sign in sides if is_key else [("The most frequent", "over", 1)]:
        bars = [(at, row, sign * measure(row)) for at, row in strongest if sign * measure(row) > 0]
        if bars:
            yield f'<section><h2>{heading}</h2><div class="chart {side}">\n'
            yield from (_bar(at, row, value, greatest) for at, row, value in bars[:_BARS])
            yield "</div></section>\n"
    shown = f"{len(strongest):,} of {len(table.rows):,} items; <code>--to tsv</code> has them all."
    yield (
        '</div>\n<section><h2>Items</h2><p class="note">'
        f"{shown if len(strongest) < len(table.rows) else f'{len(strongest):,} in all.'} "
        "Choose a heading to sort, and an item for its concordance lines.</p>\n"
        '<input type="search" dir="auto" placeholder="Filter" aria-label="Filter the items">\n'
        '<table id="counts"><thead><tr>'
    )
    columns = [each for each in table.columns if each not in REMARKS]
    for name in columns:
        order = ' aria-sort="descending"' * (name == ("log_likelihood" if is_key else "frequency"))
        yield f'<th scope="col"{_class(name, table)}{order}><button>{_HEADINGS[name]}</button></th>'
    yield "</tr></thead>\n"
    for at in sorted(at for at, _ in strongest):
        yield _item(at, table, columns)
    yield "</table></section></main>\n</body>\n</html>\n"


def _class(column: str, table: Table) -> str:
    """A narrow window has no room for all."""
    is_minor = table.reference is not None and column in ("per_million", "range", "log_ratio")
    return ' class="minor"' * is_minor


def _name(row: Row) -> str:
    name = f' <span class="name">{safe(remark(row))}</span>' if remark(row) else ""
    return f"<bdi>{safe(clipped(row['item'], 200))}</bdi>{name}"


def _bar(at: int, row: Row, value: float, greatest: float) -> str:
    text = safe(clipped(label(row), 200))
    return (
        f'<a href="#item{at}" title="{text}"><bdi>{text}</bdi></a><svg aria-hidden="true">'
        f'<rect width="{value / greatest:.1%}" height="14" rx="2"/></svg>'
        f"<span>{number_text(value)}</span>\n"
    )


def _item(at: int, table: Table, columns: list[str]) -> str:
    row, cells = table.rows[at], ""
    for name in columns[1:]:
        value = table.keyness(row) if name == "log_likelihood" else row[name]
        cells += f'<td data-value="{value}"{_class(name, table)}>{number_text(row[name])}</td>'
    counts = table.corpus if row["frequency"] else table.reference or table.corpus
    lines, total = counts.lines[row["item"]], counts.frequencies[row["item"]]
    note = f"The first {len(lines)} of {total:,}. " * (len(lines) < total)
    note += "From the reference corpus." * (counts is not table.corpus)
    shown = "".join(
        f'<tr><th title="{safe(path)}"><bdi>{safe(clipped(os.path.basename(path), 24))}</bdi>'
        f":{line}</th>{text}</tr>\n"
        for path, line, _, text in lines
    )
    return (
        f'<tbody><tr class="item" id="item{at}"><th scope="row"><button aria-expanded="false">'
        f'{_name(row)}</button></th>{cells}</tr>\n<tr class="lines" hidden>'
        f'<td colspan="{len(columns)}"><div><table lang="" dir="{lines[0][2]}">\n{shown}</table>'
        f'</div><p class="note">{note}</p></td></tr></tbody>\n'
    )
