"""A table of counts as one page: charts, and rows that open into concordance lines."""

import json
from collections.abc import Callable, Iterator
from functools import partial
from heapq import nlargest
from itertools import groupby, islice

from fstmwe.corpus.html.concordance import clipped, place
from fstmwe.corpus.html.kinds import kind_name
from fstmwe.corpus.html.page import MAX_ROWS, opening
from fstmwe.corpus.html.sentence import safe
from fstmwe.corpus.tables import number_text
from fstmwe.counting.corpora import Row, Table, signed_keyness
from fstmwe.counting.totals import Corpus
from fstmwe.counting.writers import REMARKS, label, remark, summary
from fstmwe.files import encoded

_BARS = 15
# With more groups, none has a chart of its key items.
_MOST_CHARTS = 12
_UNITS = {"mwe": "multiword expressions", "tag": "tags", "lemma": "lemmas"}
_HEADINGS = {
    "item": "Item",
    "frequency": "Frequency",
    "per_million": "Per million",
    "range": "Documents",
    "reference_frequency": "Reference",
    "log_likelihood": "Log-likelihood",
    "log_ratio": "Log ratio",
    "dp": '<abbr title="Dispersion: 0 is even, and 1 is all in one place">DP</abbr>',
    "reference_range": "Reference documents",
}
#: A heading, a class, and each bar's row and length.
Chart = tuple[str, str, list[tuple[Row, float]]]


def write_html(table: Table) -> Iterator[bytes]:
    return map(encoded, _Page(table).parts())


class _Page:
    def __init__(self, table: Table) -> None:
        self._table, self._rows = table, table.whole_rows()
        self._columns = [each for each in table.columns(False) if each not in REMARKS]
        self._measure: Callable[[Row], float] = lambda row: row["frequency"]
        if table.reference is not None:
            size, other = table.corpus.whole.size, table.reference.whole.size
            self._measure = partial(signed_keyness, size=size, other_size=other)
        self._strongest = nlargest(MAX_ROWS, self._rows, lambda row: abs(self._measure(row)))
        self._numbers = {row["item"]: at for at, row in enumerate(self._strongest)}
        #: For each item: the number of each group that has it, and its frequency there.
        self._in_groups: dict[str, list[int]] = {}
        for at, name in enumerate(table.group_names()):
            for item, frequency in table.corpus.groups[name].frequencies.items():
                self._in_groups.setdefault(item, []).extend((at, frequency))

    def parts(self) -> Iterator[str]:
        table, shown = self._table, len(self._strongest)
        title = f"{'Key' if table.reference else 'Frequent'} {_UNITS[table.by]}"
        title += f" by {safe(table.group_by)}" if table.group_by else ""
        yield opening(title, ["table.css", "counts.css"], "table.js", "groups.js")
        yield f"<header><h1>{title}</h1><p>{safe(summary(table.corpus))}</p>"
        if table.reference is not None:
            yield f"<p>against {safe(summary(table.reference))}</p>"
        yield '</header>\n<main><div class="charts">\n'
        yield from self._charts()
        some = f"{shown:,} of {len(self._rows):,} items; <code>--to tsv</code> has them all."
        groups = [[each, table.corpus.groups[each].size] for each in table.group_names()]
        rates = "rate in each group and its " * bool(groups)
        yield (
            '</div>\n<section><h2>Items</h2><p class="note">'
            f"{some if shown < len(self._rows) else f'{shown:,} in all.'} "
            f"Choose a heading to sort, and an item for its {rates}concordance lines.</p>\n"
            '<input type="search" dir="auto" placeholder="Filter" aria-label="Filter the items">\n'
            f'<table id="rows" data-groups="{safe(json.dumps(groups))}"><thead><tr>'
        )
        for name in self._columns:
            is_order = name == ("log_likelihood" if table.reference else "frequency")
            order = ' aria-sort="descending"' * is_order + " data-ascends" * (name == "item")
            yield f'<th scope="col"{self._class(name)}{order}>'
            yield f"<button>{_HEADINGS[name]}</button></th>"
        yield "</tr></thead>\n"
        yield from (self._item(row) for row in self._rows if row["item"] in self._numbers)
        yield "</table></section></main>\n</body>\n</html>\n"

    def _charts(self) -> Iterator[str]:
        charts = list(self._charts_of_groups()) or self._charts_of_whole()
        greatest = max((value for *_, bars in charts for _, value in bars), default=0)
        for heading, side, bars in (each for each in charts if each[2]):
            yield f'<section><h2>{safe(heading)}</h2><div class="chart {side}">\n'
            for row, value in bars:
                text = safe(clipped(label(row), 200))
                yield (
                    f'<a href="#item{self._numbers[row["item"]]}" title="{text}">'
                    f'<bdi>{text}</bdi></a><svg aria-hidden="true">'
                    f'<rect width="{value / greatest:.1%}" height="14" rx="2"/>'
                    f"</svg><span>{number_text(value)}</span>\n"
                )
            yield "</div></section>\n"

    def _charts_of_whole(self) -> list[Chart]:
        def bars(sign: int) -> list[tuple[Row, float]]:
            values = ((row, sign * self._measure(row)) for row in self._strongest)
            return list(islice((each for each in values if each[1] > 0), _BARS))

        if self._table.reference is None:
            return [("The most frequent", "over", bars(1))]
        return [("Overused, by log-likelihood", "over", bars(1)), ("Underused", "under", bars(-1))]

    def _charts_of_groups(self) -> Iterator[Chart]:
        table = self._table
        if not 1 < len(table.corpus.groups) <= _MOST_CHARTS:
            return
        for name, rows in groupby(table.group_rows(False), lambda row: row["group"]):
            size = table.corpus.groups[name].size
            rest = table.reference.whole.size if table.reference else table.corpus.whole.size - size
            values = (
                (e, signed_keyness(e, size, rest)) for e in rows if e["item"] in self._numbers
            )
            bars = [each for each in islice(values, _BARS) if each[1] > 0]
            yield f"Key in {clipped(name, 60) or 'the rest'}, by log-likelihood", "over", bars

    def _class(self, column: str) -> str:
        """A narrow window has no room for all."""
        is_minor = self._table.reference is not None and column in (
            "per_million",
            "range",
            "log_ratio",
        )
        return ' class="minor"' * (is_minor or column in ("dp", "reference_range"))

    def _item(self, row: Row) -> str:
        table, item, cells = self._table, row["item"], ""
        for name in self._columns[1:]:
            value = self._measure(row) if name == "log_likelihood" else row[name] or 0
            cells += f'<td data-value="{value}"{self._class(name)}>{number_text(row[name])}</td>'
        corpora = [each for each in (table.corpus, table.reference) if each is not None]
        descriptions = (each.examples.descriptions.get(item) for each in corpora)
        tags, *notes = next(filter(None, descriptions), [kind_name(item) * (table.by == "tag")])
        remarks = " ".join(filter(None, [remark(row), tags]))
        name = f' <span class="name">{safe(remarks)}</span>' if remarks else ""
        details = "".join(f'<p class="gloss"><bdi>{safe(note)}</bdi></p>' for note in notes)
        if table.group_by is not None:
            details += f'<div class="rates" data-rates="{self._in_groups.get(item, [])}"></div>'
        details += "".join(_lines(each, item, len(corpora) > 1) for each in corpora)
        return (
            f'<tbody><tr class="item" id="item{self._numbers[item]}"><th scope="row">'
            f'<button aria-expanded="false"><bdi>{safe(clipped(item, 200))}</bdi>{name}</button>'
            f'</th>{cells}</tr>\n<tr class="lines" hidden><td colspan="{len(self._columns)}">'
            f"{details}</td></tr></tbody>\n"
        )


def _lines(corpus: Corpus, item: str, names_corpus: bool) -> str:
    lines, total = corpus.examples.lines.get(item, []), corpus.whole.frequencies[item]
    note = (
        f"{len(lines)} of {total:,}" if len(lines) < total else f"All {total}" if total else "None"
    )
    note += f" in {clipped(', '.join(corpus.paths), 80)}" * names_corpus
    shown = "".join(f"<tr>{place(e.file, e.line, e.group)}{e.cells}</tr>\n" for e in lines)
    table = (
        f'<div><table lang="" dir="{lines[0].direction}">\n{shown}</table></div>' if lines else ""
    )
    return f'<p class="note">{safe(note)}</p>{table}'
