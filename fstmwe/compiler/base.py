"""A compiled grammar that is a source: its rows, and its paths read back from its transducer.

Its token classes, items and groups keep their numbers, and those of the new entries follow them.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.artifact.description import description
from fstmwe.artifact.gaps import NO_FACTS, read_gap_facts
from fstmwe.artifact.records import EntryTable, Row, Trait
from fstmwe.compiler.paths import Path

_OTHER_REGIONS = (labels.ANALYSIS, labels.GENERATION, labels.RESTRICTIONS)
# In version 1 the paths shared their ends, and so had several times the arcs.
_MOST_STEPS_FOR_AN_ARC = 200
_MARKS = ("exceptions", "dictionary_entries", "closing", "tag_strings")
_SUMMED = ("with_gaps", "free_order", "single_words")


class Base:
    """With no container it is empty."""

    def __init__(
        self, container: Container | None, is_excepted: Callable[[str, Iterable[str]], bool]
    ) -> None:
        self.container = container
        self.rows: list[Row] = []
        self.paths: list[Path] = []
        self.class_count = self.item_count = self.group_count = self._removed = 0
        self.sources: list[dict[str, Any]] = []
        self.schemas: dict[str, Any] = {"features": [], "components": []}
        self.gap_facts = NO_FACTS
        if container is not None:
            self._read(container, is_excepted)

    def _read(
        self, container: Container, is_excepted: Callable[[str, Iterable[str]], bool]
    ) -> None:
        table = EntryTable(container)
        rows = list(map(table.row, range(table.count)))
        removed = {row.group for row in rows if is_excepted(row.text, row.words.split("\t"))}
        kept = [number for number, row in enumerate(rows) if row.group not in removed]
        numbers = {labels.ENTRY + old: labels.ENTRY + new for new, old in enumerate(kept)}
        self.rows = [rows[number] for number in kept]
        for *path, last in stored_paths(container):
            if last < labels.ENTRY or last in numbers:
                self.paths.append((*path, numbers.get(last, last)))
            if labels.ITEM <= last < labels.ENTRY:
                self.item_count = max(self.item_count, last - labels.ITEM + 1)
        evidence = len(container.integers("evidence")) // 3 if container.has("model") else 0
        self.group_count = max([evidence, *(row.group + 1 for row in rows)])
        self.class_count = container.fact("classes", int)
        self.gap_facts = read_gap_facts(container, self.class_count)
        self.sources = description(container)["sources"]
        self.schemas = container.fact("schemas", dict) if container.has("schemas") else self.schemas
        listed = (row for row in rows if not row.traits & (Trait.PROPOSED | Trait.EXCEPTION))
        self._removed = len({row.group for row in listed} & removed)

    def described_with(self, own: dict[str, Any]) -> dict[str, Any]:
        """The facts of the new entries, with its own."""
        if self.container is None:
            return own
        container, facts = self.container, description(self.container)
        summed = {name: own[name] + facts[name] for name in _SUMMED}
        summed["expressions"] = own["expressions"] + facts["expressions"] - self._removed
        summed["variants"] = own["variants"] + sum(
            row.traits & Trait.VARIANT > 0 for row in self.rows
        )
        for name in ("has_fixed_order", "tags_every_token", "usas_words"):
            summed[name] = own[name] or container.fact(name, bool)
        summed["needs"] = sorted({*own["needs"], *container.fact("needs", list)})
        summed |= dict.fromkeys(filter(container.has, _MARKS), True)
        summed |= {"naming": container.fact("naming", dict)} if container.has("naming") else {}
        return own | summed | {"sources": self.sources + own["sources"]}


def stored_paths(container: Container) -> Iterator[list[int]]:
    """On the lexical side. The grammar has been loaded, so its arcs lead somewhere."""
    states, arcs = container.integers("states"), container.integers("arcs")
    path, pending = list[int](), [(0, 0, container.fact("start", int))]
    for _ in range(_MOST_STEPS_FOR_AN_ARC * len(arcs) // 4 + 2):
        if not pending:
            return
        depth, label, state = pending.pop()
        path[depth:] = [label] if label else []
        first, count = states[5 * state + 1], states[5 * state + 2]
        if path and not count:
            yield path
        for at in range(4 * first, 4 * (first + count), 4):
            if arcs[at] not in _OTHER_REGIONS:
                pending.append((len(path), arcs[at + 1] or arcs[at], arcs[at + 3]))
    raise container.corrupt("its entries go round in a circle")
