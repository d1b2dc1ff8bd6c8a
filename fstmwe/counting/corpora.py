"""Counts a corpus, and compares it with another, or its groups with one another."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from tempfile import SpooledTemporaryFile
from typing import Any, Literal

from fstmwe.batch import Runner, input_files
from fstmwe.corpus.subcorpus import Where, conditions
from fstmwe.counting import keyness
from fstmwe.counting.inputs import Inputs
from fstmwe.counting.job import CountingJob, forget_items
from fstmwe.counting.proposals import Proposals
from fstmwe.counting.totals import Corpus, Counts
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import StrPath, path_list
from fstmwe.grammar import Grammar, load
from fstmwe.messages import warn

Paths = StrPath | Iterable[StrPath]
Row = dict[str, Any]

_BYTES_IN_MEMORY = 1 << 24
#: Beyond so many groups times items, a group has no row for an item that it lacks.
MAX_CELLS = 1_000_000

_KEYNESS = ("reference_frequency", "log_likelihood", "log_ratio")


@dataclass
class Table:
    by: str
    group_by: str | None
    corpus: Corpus
    reference: Corpus | None
    #: Each item, with its columns `name` and `proposed` if the table has them.
    items: dict[str, Row] = field(default_factory=dict)

    def columns(self, has_groups: bool) -> list[str]:
        """New ones go after those of earlier releases."""
        remarks, is_key = next(iter(self.items.values()), {}), has_groups or self.reference
        return [
            *["group"] * has_groups,
            *("item", "frequency", "per_million", "range"),
            *(_KEYNESS if is_key else ()),
            *["name"] * ("name" in remarks),
            *(("dp", "reference_range") if is_key else ("dp",)),
            *["proposed"] * ("proposed" in remarks),
        ]

    def rows(self) -> list[Row]:
        return self.whole_rows() if self.group_by is None else list(self.group_rows())

    def whole_rows(self) -> list[Row]:
        reference = None if self.reference is None else self.reference.whole
        return self._sorted(self.items, self.corpus.whole, reference, None)

    def group_names(self) -> list[str]:
        """In the order of their numbers, where they have any."""
        return sorted(self.corpus.groups, key=natural_order)

    def group_rows(self, keeps_absent: bool = True) -> Iterator[Row]:
        groups = self.corpus.groups
        if keeps_absent and len(groups) * len(self.items) > MAX_CELLS:
            warn(f"the table would have over {MAX_CELLS:,} rows, so frequencies of 0 are left out")
            keeps_absent = False
        ranges: Counter[str] = Counter()
        for own in groups.values():
            ranges.update(own.ranges)
        for name in self.group_names():
            own = groups[name]
            items = (
                self.items if keeps_absent else sorted(own.frequencies.keys() & self.items.keys())
            )
            others = self.reference.whole if self.reference else self._others(own, items, ranges)
            yield from self._sorted(items, own, others, name)

    def _others(self, own: Counts, items: Iterable[str], ranges: Counter[str]) -> Counts:
        whole, others = self.corpus.whole, Counts(self.corpus.whole.size - own.size)
        for item in items:
            others.frequencies[item] = whole.frequencies[item] - own.frequencies[item]
            others.ranges[item] = ranges[item] - own.ranges[item]
        return others

    def _sorted(
        self, items: Iterable[str], own: Counts, other: Counts | None, group: str | None
    ) -> list[Row]:
        columns = self.columns(group is not None)
        values = (_values(item, own, other) | self.items[item] | {"group": group} for item in items)
        rows = [{name: each[name] for name in columns} for each in values]
        if other is None or not other.size:
            return sorted(rows, key=lambda row: -row["frequency"])
        return sorted(rows, key=lambda row: -signed_keyness(row, own.size, other.size))


def signed_keyness(row: Row, size: int, other_size: int) -> float:
    """The log-likelihood, and negative for what is underused."""
    sign = keyness.sign(row["frequency"], size, row["reference_frequency"], other_size)
    return float(sign * (row["log_likelihood"] or 0))


def natural_order(text: str) -> tuple[list[str | int], str]:
    parts = re.split(r"([0-9]{1,18})", text.casefold())
    return [int(part) if at % 2 else part for at, part in enumerate(parts)], text


def count(
    corpus: Paths,
    against: Paths | None = None,
    *,
    grammar: Grammar | StrPath = "en",
    by: Literal["mwe", "tag", "lemma"] = "mwe",
    depth: int | None = None,
    min_frequency: int = 0,
    group_by: str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    **options: Any,
) -> list[Row]:
    """The rows of `fstmwe count` for files and folders. `options` are those of a `batch.Job`."""
    grammar = grammar if isinstance(grammar, Grammar) else load(grammar)
    job = counting_job(by, depth, group_by, 0, options)
    corpora = [path_list(each) for each in (corpus, against) if each is not None]
    files = [input_files(each, None, job.metadata) for each in corpora]
    with Runner(grammar, job, jobs=jobs, scheduler=scheduler) as runner:
        return table(runner, list(zip(corpora, files, strict=True)), min_frequency).rows()


def job_options(options: Row) -> Row:
    """Python's ways of giving them, as a `Job` has them."""
    where: Where = options.get("where")
    metadata = None if options.get("metadata") is None else path_list(options["metadata"])[0]
    return options | {"where": conditions(where), "metadata": metadata}


def counting_job(
    by: str, depth: int | None, group_by: str | None, lines: int, options: Row
) -> CountingJob:
    job = CountingJob("counts", **job_options(options))
    if job.all_matches and by != "mwe":
        raise ValueError("only MWEs overlap, so all matches are counted by mwe alone")
    job.set_unit(by, depth)
    job.group_by, job.lines = group_by, lines
    return job


def table(
    runner: Runner,
    corpora: list[tuple[list[str], list[str]]],
    min_frequency: int,
    inputs: Inputs | None = None,
) -> Table:
    """Each corpus is its paths, and the files that they stand for. A second is the reference."""
    job, grammar = runner.job, runner.grammar
    assert isinstance(job, CountingJob)
    counted = [
        Corpus(*each, job.group_by is not None and not at) for at, each in enumerate(corpora)
    ]
    proposals = Proposals(grammar)
    with ExitStack() as stack:
        stack.callback(forget_items)
        waiting = {e: stack.enter_context(SpooledTemporaryFile(_BYTES_IN_MEMORY)) for e in counted}
        for each in counted:
            runner.where = job.where if each is counted[0] else ()
            each.read(runner, inputs or Inputs(), waiting[each], proposals.frequencies)
        names = proposals.names()
        for each in counted:
            each.add_up(waiting[each], names)
    for each in counted:
        if counted[1:] and not each.whole.size:
            raise FstmweError("there are no words to compare", ", ".join(each.paths))
    corpus, reference = counted[0], next(iter(counted[1:]), None)
    if job.group_by is not None and corpus.whole.size and job.group_by not in corpus.field_names:
        known = ", ".join(map(quoted, list(corpus.field_names)[:20]))
        cause = f"there is no field {quoted(job.group_by)}; the fields are {known}"
        raise FstmweError(cause, ", ".join(corpus.paths))
    found = sorted({item for each in counted for item in each.whole.frequencies})
    items = {e: dict[str, Any]() for e in found if corpus.whole.frequencies[e] >= min_frequency}
    if job.by == "tag" and not grammar.compiled.tags_every_token:
        warn("the grammar has no tags for single words, so only its MWEs' tags are counted")
    proposed = items.keys() - proposals.frequencies.keys()
    for item, remarks in items.items():
        if job.by == "tag" and grammar.compiled.tag_names:
            remarks["name"] = grammar.tag_name(item) or ""
        if proposed:
            remarks["proposed"] = "yes" * (item in proposed)
    return Table(job.by, job.group_by, corpus, reference, items)


def _values(item: str, own: Counts, other: Counts | None) -> Row:
    frequency = own.frequencies[item]
    values = {"item": item, "frequency": frequency, "per_million": 1e6 * frequency / own.size}
    values |= {"range": own.ranges[item], "dp": own.dispersions.get(item)}
    if other is None:
        return values
    both = frequency, own.size, other.frequencies[item], other.size
    measures = (
        (keyness.log_likelihood(*both), keyness.log_ratio(*both)) if other.size else (None,) * 2
    )
    values["reference_range"] = other.ranges[item]
    return values | dict(zip(_KEYNESS, (both[2], *measures), strict=True))
