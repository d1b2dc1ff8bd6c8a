"""Faults in a lexicon's sources that do not stop it from compiling."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.util import find_spec
from itertools import product
from typing import NamedTuple

from fstmwe.artifact.container import Container
from fstmwe.compiler import require_pynini
from fstmwe.debug.trial import try_listed_entries
from fstmwe.errors import located, quoted
from fstmwe.files import StrPath, assuming
from fstmwe.grammar import Grammar, borrowed_by
from fstmwe.lexicon.entries import Component, Element, Entry, Gap, Notation, Restriction
from fstmwe.lexicon.pos_map import PosMap
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.sources import Options
from fstmwe.lexicon.xerox.tree import Settings

_LOOKS_LIKE_A_TAG = re.compile(r"[A-Z][A-Z0-9$*]+")
_MOST_CASES = 100_000


class Finding(NamedTuple):
    source: str
    line: int | None
    message: str

    def __str__(self) -> str:
        return located(self.message, self.source, self.line)


@dataclass
class _Findings(Report):
    found: list[Finding] = field(default_factory=list)

    def warn(self, message: str, source: str, line: int | None = None) -> None:
        self.found.append(Finding(source, line, message))

    def duplicate(
        self, text: str, source: str, line: int, first_source: str, first_line: int
    ) -> None:
        self.warn(f"{quoted(text)} is a duplicate of {first_source}:{first_line}", source, line)


def check(
    sources: StrPath | Iterable[StrPath],
    *,
    pos_map: StrPath = "auto",
    bridge: str = " ",
    encoding: str | None = None,
    network: str | None = None,
    language: StrPath | Grammar | None = None,
    literal: bool = False,
    column: str | None = None,
) -> list[Finding]:
    """In the order of files and lines. What would stop `compile` is raised."""
    report = _Findings()
    settings = Settings(bridge, network=network)
    options = Options(pos_map=pos_map, morphology=settings, literal=literal, column=column)
    files, borrowed = borrowed_by(sources, language)
    with assuming(encoding):
        lexicon = borrowed.lexicon(files, options, report)
    has_lists = any(entry.notation is Notation.LIST for entry in lexicon.entries)
    if lexicon.morphology is not None or (has_lists and find_spec("pynini")):
        require_pynini()
        from fstmwe.compiler.build import compiled

        grammar = Grammar(Container(compiled(lexicon, report, borrowed).packed(), "<checked>"))
        try_listed_entries(grammar, lexicon, literal, report)
    schemas: dict[tuple[object, ...], Entry] = {}
    for entry in lexicon.entries:
        for fault in _faults(entry):
            report.warn(f"{quoted(entry.text)}: {fault}", entry.source, entry.line)
        if entry.interpretation is not None:
            first = schemas.setdefault((entry.parts, entry.tags, entry.interpretation.pos), entry)
            if first.origin != entry.origin:
                report.duplicate(entry.text, entry.source, entry.line, first.source, first.line)
    return sorted(dict.fromkeys(report.found), key=lambda each: (each.source, each.line or 0))


def _faults(entry: Entry) -> Iterator[str]:
    tag_set = entry.pos_map
    for part in entry.parts:
        if isinstance(part, Element) and (fault := _unknown(part.pos, tag_set)):
            is_lost = not tag_set.rules_for(part.pos)
            yield fault + (", so the entry can never match in tagged text" * is_lost)
        elif isinstance(part, Gap):
            tags = filter(_LOOKS_LIKE_A_TAG.fullmatch, sorted(part.items))
            yield from (f"in a gap, {fault}" for tag in tags if (fault := _unknown(tag, tag_set)))
        elif isinstance(part, Component) and part.restriction and not _can_hold(part.restriction):
            yield f"the restriction on {quoted(part.word)} cannot hold, so it can never match"


@cache
def _unknown(pos: str, tag_set: PosMap) -> str | None:
    rules = tag_set.rules_for(pos)
    if not tag_set.rules or not pos.strip("*") or (rules and rules[0] in tag_set.rules):
        return None
    is_corpus_tag = any(pos in rule.corpus_tags for rule in tag_set.rules)
    fault = f"the POS tag {quoted(pos)} is not in the tag set ({tag_set.name})"
    return fault + "; it is read as CLAWS" if rules else None if is_corpus_tag else fault


def _can_hold(restriction: Restriction) -> bool:
    """Tries each value of each feature, a feature having one value at most."""
    options: dict[str, list[set[str]]] = {}
    for test in restriction.tests():
        name, is_feature, _ = test.partition("=")
        some_value = {name + is_feature}
        options.setdefault(name + is_feature, [set(), some_value]).append({test, *some_value})
    for count, choice in enumerate(product(*options.values())):
        if count > _MOST_CASES or _holds(restriction, set[str]().union(*choice)):
            return True
    return False


def _holds(restriction: Restriction, present: set[str]) -> bool:
    results = [_holds(operand, present) for operand in restriction.operands]
    truth = {"and": all(results), "or": any(results), "not": not any(results)}
    return truth.get(restriction.operator, restriction.test in present)
