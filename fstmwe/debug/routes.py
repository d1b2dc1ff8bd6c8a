"""An entry's paths, read back from the transducer."""

from collections.abc import Iterator
from typing import NamedTuple

from fstmwe.artifact import labels
from fstmwe.artifact.records import Row, Trait
from fstmwe.errors import FstmweError, quoted
from fstmwe.grammar import Grammar
from fstmwe.text.templates import written_parts

_OTHER_REGIONS = range(labels.SINGLE_WORDS + 1, labels.SYMBOL)


class Arc(NamedTuple):
    source: int
    #: On the lexical side, which has the bridge.
    label: int
    target: int


class Route(NamedTuple):
    row: Row
    #: None for a free-order entry, which has no bridges.
    arcs: list[Arc] | None

    def names(self) -> tuple[list[str], list[str]]:
        """Its words, and its gaps if it is a template, as the lexicon writes them."""
        words = self.row.words.split("\t")
        parts = [] if self.row.lemma else written_parts(self.row.text)
        elements = [part for part in parts if part[0] != "{" or part.startswith("{_")]
        gaps = [part for part in parts if part not in elements]
        if len(elements) != len(words) or "_" not in self.row.text:
            elements, gaps = words, []
        if self.row.variant:
            names = dict(enumerate(elements))
            return [names.get(place, "a word of context") for place in self.row.places], []
        return elements, gaps


def place(grammar: Grammar, row: Row) -> str:
    if row.traits & Trait.PROPOSED:
        return "proposed by the model"
    sources = grammar.source_names
    return f"{sources[row.source]}:{row.line}" if 0 <= row.source < len(sources) else "morphology"


def heading(grammar: Grammar, row: Row) -> str:
    variant = f", {row.variant}" if row.variant else ""
    return f"{row.text}  ({place(grammar, row)}{variant})"


def routes(grammar: Grammar, entry: str) -> list[Route]:
    rows = rows_of(grammar, entry)
    paths = dict(_paths(grammar, set(rows)))
    return [Route(row, paths.get(number)) for number, row in rows.items()]


def rows_of(grammar: Grammar, entry: str) -> dict[int, Row]:
    """`entry` is an entry's text, its words, or its `file:line`."""
    records, wanted = grammar.compiled.records, " ".join(entry.split())
    rows = list(map(records.row, range(records.count)))
    groups = {
        row.group
        for row in rows
        if wanted in (row.text, row.lemma, row.words.replace("\t", " "), place(grammar, row))
    }
    if not groups:
        raise FstmweError(
            f"no entry is {quoted(entry)}; give its text or its file:line "
            "(for an entry of a lexc file, use `fstmwe lookup`)"
        )
    return {number: row for number, row in enumerate(rows) if row.group in groups}


def _paths(grammar: Grammar, wanted: set[int]) -> Iterator[tuple[int, list[Arc]]]:
    transducer, start = grammar.compiled.transducer, grammar.compiled.start
    entered_by: dict[int, Arc | None] = {start: None}
    pending = [start]
    while pending:
        state = pending.pop()
        for label, target in transducer.outputs(state):
            if label - labels.ENTRY in wanted:
                arcs = [Arc(state, label, target)]
                while (earlier := entered_by[arcs[-1].source]) is not None:
                    arcs.append(earlier)
                yield label - labels.ENTRY, arcs[::-1]
            elif label not in _OTHER_REGIONS and target not in entered_by:
                entered_by[target] = Arc(state, label, target)
                pending.append(target)
