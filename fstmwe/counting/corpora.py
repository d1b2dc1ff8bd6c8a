"""Counts a corpus, and compares it with another."""

import json
import os
import sys
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

from fstmwe.batch import Runner, input_files
from fstmwe.counting import keyness
from fstmwe.counting.job import MAX_LINES, CountingJob, Line, forget_items
from fstmwe.counting.proposals import Proposals
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath, path_list
from fstmwe.grammar import Grammar, load
from fstmwe.messages import warn

Paths = StrPath | Iterable[StrPath]
Row = dict[str, Any]

UNITS = ("mwe", "tag", "lemma")


@dataclass
class Counts:
    paths: list[str]
    files: int = 0
    size: int = 0
    frequencies: Counter[str] = field(default_factory=Counter)
    ranges: Counter[str] = field(default_factory=Counter)
    lines: dict[str, list[Line]] = field(default_factory=dict)

    def rename(self, names: dict[str, str]) -> None:
        tables: list[dict[str, Any]] = [self.frequencies, self.ranges, self.lines]
        for each in tables:
            for key in names.keys() & each.keys():
                each[names[key]] = each.pop(key)


@dataclass
class Table:
    by: str
    columns: list[str]
    rows: list[Row]
    corpus: Counts
    reference: Counts | None

    def keyness(self, row: Row) -> float:
        """The log-likelihood, and negative for what is underused."""
        assert self.reference is not None
        ours, theirs = row["frequency"], row["reference_frequency"]
        sign = 1 if ours * self.reference.size >= theirs * self.corpus.size else -1
        return float(sign * row["log_likelihood"])


def count(
    corpus: Paths,
    against: Paths | None = None,
    *,
    grammar: Grammar | StrPath = "en",
    by: Literal["mwe", "tag", "lemma"] = "mwe",
    depth: int | None = None,
    min_frequency: int = 0,
    jobs: int | None = None,
    scheduler: str | None = None,
    **options: Any,
) -> list[Row]:
    """The rows of `fstmwe count` for files and folders. `options` are those of a `batch.Job`."""
    grammar = grammar if isinstance(grammar, Grammar) else load(grammar)
    corpora = [
        list(map(os.fspath, path_list(each))) for each in (corpus, against) if each is not None
    ]
    files = list(map(input_files, corpora))
    with Runner(
        grammar, counting_job(by, depth, False, options), jobs=jobs, scheduler=scheduler
    ) as runner:
        return table(runner, list(zip(corpora, files, strict=True)), min_frequency).rows


def counting_job(by: str, depth: int | None, with_lines: bool, options: Row) -> CountingJob:
    if by not in UNITS:
        raise ValueError(f"by is one of {', '.join(UNITS)}")
    if depth is not None and (by != "tag" or depth < 1):
        raise ValueError("a depth is 1 or more, and is for counting by tag")
    job = CountingJob("counts", all_matches=False, **options)
    job.by, job.depth, job.with_lines = by, depth, with_lines
    return job


def table(runner: Runner, corpora: list[tuple[list[str], list[str]]], min_frequency: int) -> Table:
    """Each corpus is its paths, and the files that they stand for. A second is the reference."""
    assert isinstance(runner.job, CountingJob)
    proposals = Proposals(runner.grammar)
    try:
        corpus, *others = [_counted(runner, *each, proposals) for each in corpora]
    finally:
        forget_items()
    names = proposals.names()
    proposed = set(names.values())
    for counts in (corpus, *others):
        counts.rename(names)
    reference, by = others[0] if others else None, runner.job.by
    columns = ["item", "frequency", "per_million", "range"]
    items = set(corpus.frequencies)
    if reference is not None:
        for each in (corpus, reference):
            if not each.size:
                raise FstmweError("there are no words to compare", ", ".join(each.paths))
        columns += ["reference_frequency", "log_likelihood", "log_ratio"]
        items.update(reference.frequencies)
    kept = (item for item in sorted(items) if corpus.frequencies[item] >= min_frequency)
    rows = [dict(zip(columns, _values(e, corpus, reference), strict=True)) for e in kept]
    if by == "tag" and not runner.grammar.compiled.tags_every_token:
        warn("the grammar has no tags for single words, so only its MWEs' tags are counted")
    if by == "tag" and runner.grammar.compiled.tag_names:
        columns.append("name")
        for row in rows:
            row["name"] = runner.grammar.tag_name(row["item"]) or ""
    if any(row["item"] in proposed for row in rows):
        columns.append("proposed")
        for row in rows:
            row["proposed"] = "yes" * (row["item"] in proposed)
    result = Table(by, columns, rows, corpus, reference)
    rows.sort(key=result.keyness if reference else lambda row: row["frequency"], reverse=True)
    return result


def _counted(runner: Runner, paths: list[str], files: list[str], proposals: Proposals) -> Counts:
    counts = Counts(["<stdin>" if each == "-" else each for each in paths], len(files))
    for pieces in runner.outputs([sys.stdin.buffer if each == "-" else each for each in files]):
        seen: set[str] = set()
        for size, frequencies, lines, proposed in map(json.loads, filter(None, pieces)):
            counts.size += size
            keys = proposals.gather(frequencies, proposed)
            counts.frequencies.update(frequencies)
            seen.update(frequencies)
            for item, new in lines.items():
                own = counts.lines.setdefault(keys.get(item, item), [])
                own += map(tuple, new[: MAX_LINES - len(own)])
        counts.ranges.update(seen)
    return counts


def _values(item: str, corpus: Counts, reference: Counts | None) -> list[Any]:
    frequency = corpus.frequencies[item]
    values = [item, frequency, 1e6 * frequency / corpus.size, corpus.ranges[item]]
    if reference is None:
        return values
    both = frequency, corpus.size, reference.frequencies[item], reference.size
    return [*values, both[2], keyness.log_likelihood(*both), keyness.log_ratio(*both)]
