"""Finds an expression's lines, and samples and sorts them."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from functools import partial
from heapq import nsmallest
from random import Random
from typing import Any, Literal, NamedTuple

from fstmwe.batch import Job, Runner, input_files
from fstmwe.concordancing.job import ConcordanceJob
from fstmwe.concordancing.lines import Line
from fstmwe.concordancing.query import Query
from fstmwe.concordancing.variation import variation
from fstmwe.counting.corpora import Paths, Row, job_options, natural_order
from fstmwe.counting.inputs import Inputs
from fstmwe.counting.job import forget_items
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import StrPath, path_list
from fstmwe.grammar import Grammar, load

_WORD = re.compile(r"\w+")
ORDERS: dict[str, Callable[[Line], Any]] = {
    "left": lambda line: _WORD.findall(line.pieces[0].casefold())[::-1],
    "right": lambda line: _WORD.findall(line.pieces[-1].casefold()),
    "match": lambda line: line.match.casefold(),
    "item": lambda line: line.item.casefold(),
    "score": lambda line: 1 if line.score is None else line.score,
}


class Request(NamedTuple):
    """What is asked, beside a `Job`'s options."""

    expression: str | None
    by: str = "mwe"
    depth: int | None = None
    shows_rejected: bool = False
    sort: str | None = None
    sample: int | None = None
    seed: int = 0
    #: With one, the expression is compiled in that, whatever the grammar has.
    language: StrPath | Grammar | None = None


class Concordance(NamedTuple):
    request: Request
    lines: list[Line]
    #: Of all the lines, before any sample was drawn.
    total: int
    rejected: int
    is_compiled: bool

    def rows(self) -> list[Row]:
        """All have the same keys."""
        rows = [each.row(self.request.shows_rejected) for each in self.lines]
        blank = dict.fromkeys((name for row in rows for name in row), "")
        return [blank | row for row in rows]


def concordance(
    expression: str | None,
    corpus: Paths,
    *,
    grammar: Grammar | StrPath = "en",
    by: Literal["mwe", "tag", "lemma"] = "mwe",
    depth: int | None = None,
    all_matches: bool = False,
    sort: str | None = None,
    sample: int | None = None,
    seed: int = 0,
    summary: bool = False,
    language: StrPath | Grammar | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    **options: Any,
) -> list[Row]:
    """The rows of `fstmwe concordance`. With no expression, `only` picks the kinds."""
    grammar = grammar if isinstance(grammar, Grammar) else load(grammar)
    request, options = (
        Request(expression, by, depth, all_matches, sort, sample, seed, language),
        job_options(options),
    )
    files = input_files(path_list(corpus), None, options["metadata"])
    found = search(
        request, grammar, files, options, partial(Runner, jobs=jobs, scheduler=scheduler)
    )
    return variation(found.lines) if summary else found.rows()


def search(
    request: Request,
    grammar: Grammar,
    files: list[str],
    options: Row,
    new_runner: Callable[[Grammar, Job], AbstractContextManager[Runner]],
) -> Concordance:
    """It may take two tries to learn whether the expression is one of a model's proposals."""
    if request.shows_rejected and request.by != "mwe":
        raise ValueError("only MWEs are ever rejected")
    if request.expression is not None and not request.expression.strip():
        raise FstmweError("the expression is empty")
    is_mwe = request.by == "mwe"
    query = (
        Query(request.expression, grammar, request.language)
        if request.expression and is_mwe
        else None
    )
    with Inputs(query is not None and not query.is_listed) as inputs:

        def tried(used: Grammar, item: str | None, key: str | None) -> Concordance:
            job = ConcordanceJob("lines", **options)
            job.set_unit(request.by, request.depth)
            job.item, job.key, job.shows_rejected = item, key, request.shows_rejected
            inputs.callback(forget_items)
            with new_runner(used, job) as runner:
                pieces = runner.output(inputs.opened(files))
                return _gathered(request, _parsed(pieces), used is not grammar)

        if query is None:
            return tried(grammar, request.expression, None)
        if query.item is not None:
            found = tried(grammar, query.item, query.key)
            return found if found.total or query.is_listed else tried(query.compiled(), None, None)
        found = tried(query.compiled(), None, None)
        query.look_in("".join(each.pieces) for each in found.lines)
        as_item = None if query.item is None else tried(grammar, query.item, query.key)
        return as_item if as_item and as_item.total else found


def _parsed(pieces: Iterable[bytes]) -> Iterator[Line]:
    batches = (json.loads(line) for piece in pieces for line in piece.splitlines())
    return (Line._make(each) for batch in batches for each in batch)


def _gathered(request: Request, lines: Iterator[Line], is_compiled: bool) -> Concordance:
    """A sample is drawn as the lines come, so only that is held."""
    counts, random = [0, 0], Random(request.seed)

    def lots() -> Iterator[tuple[float, int, Line]]:
        for at, line in enumerate(lines):
            counts[line.is_reported] += 1
            yield random.random(), at, line

    drawn = list(lots()) if request.sample is None else nsmallest(request.sample, lots())
    kept = [line for *_, line in sorted(drawn, key=lambda lot: lot[1])]
    if request.sort is not None:
        kept.sort(key=_order(request.sort, kept))
    return Concordance(request, kept, sum(counts), counts[False], is_compiled)


def _order(name: str, lines: list[Line]) -> Callable[[Line], Any]:
    if name in ORDERS:
        return ORDERS[name]
    if lines and not any(name in each.fields for each in lines):
        known = ", ".join([*ORDERS, *lines[0].fields])
        raise FstmweError(f"cannot sort by {quoted(name)}; use one of {known}")
    return lambda line: natural_order(line.fields.get(name, ""))
