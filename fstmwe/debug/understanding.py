"""How a line of a list was understood, in plain words."""

from collections.abc import Collection, Iterator
from itertools import groupby

from fstmwe.artifact.records import Row, Trait
from fstmwe.debug.routes import place, rows_of
from fstmwe.grammar import Grammar
from fstmwe.text.patterns import NOUN_PHRASE

_MOST_WORDINGS = 12
_ITEM_NAMES = {
    NOUN_PHRASE: "noun phrases",
    "*": "any words",
    **{"ADJ": "adjectives", "ADV": "adverbs", "DET": "determiners", "NOUN": "nouns"},
    **{"NUM": "numbers", "PRON": "pronouns", "PROPN": "names"},
}


def describe_entry(grammar: Grammar, entry: str) -> Iterator[str]:
    """Nothing for an entry that is not from a list in a language."""
    rows = sorted((row for row in rows_of(grammar, entry).values() if row.structure), key=_group)
    for _, own in groupby(rows, _group):
        yield from _described(grammar, list(own))


def _group(row: Row) -> int:
    return row.group


def _described(grammar: Grammar, rows: list[Row]) -> Iterator[str]:
    first = rows[0]
    yield f"{first.text}  ({place(grammar, first)}) is read as {first.structure}"
    gaps: dict[str, int] = {}
    wordings = list(dict.fromkeys(_wording(row, gaps) for row in rows if not row.variant))
    yield "  it matches these words, in any of their forms:"
    yield from (f"    {wording}" for wording in wordings[:_MOST_WORDINGS])
    if more := wordings[_MOST_WORDINGS:]:
        yield f"    and {len(more)} more wordings"
    for gap, number in gaps.items():
        items = _items(gap, grammar.compiled.conventions.patterns)
        yield f"  [{number}] is no part of it, and may be empty or hold {items}"
    if variants := dict.fromkeys(row.variant for row in rows if row.variant):
        yield f"  also as: {'; '.join(variants)}"
    for name, note in grammar.compiled.records.notes(first).items():
        yield f"  {name}: {note}"
    yield f"  {_fate(first, grammar)}"


def _wording(row: Row, gaps: dict[str, int]) -> str:
    parts = (row.pattern or row.words).split("\t")
    return " ".join(
        f"[{gaps.setdefault(part, len(gaps) + 1)}]" if part[1:] and part[0] == "{" else part
        for part in parts
    )


def _items(gap: str, patterns: Collection[str]) -> str:
    if gap[1:-1].isdecimal():
        return f"up to {gap[1:-1]} of the clause's words"
    items = gap[1:-1].split("/")
    names = [_ITEM_NAMES[item] for item in items if item in _ITEM_NAMES]
    names += [f"words in -{item[1:]}" for item in items if item[1:] and item[0] == "*"]
    names += [f"the pattern {e}" for e in items if e in patterns and e not in _ITEM_NAMES]
    known = {*_ITEM_NAMES, *patterns}
    return ", ".join([*names, *(f"“{e}”" for e in items if e not in known and e[:1] != "*")])


def _fate(row: Row, grammar: Grammar) -> str:
    if row.traits & Trait.EXCEPTION:
        return "it is an exception, so these words are never reported"
    if row.traits & Trait.PARTICLE and grammar.compiled.model is not None:
        return "where the particle may be only a preposition, the model judges"
    if row.traits & Trait.CLOSING:
        return "it is reported unless a noun phrase follows the prefix"
    return "it is always reported"
