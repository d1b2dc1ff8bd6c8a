"""Entries with components and surface realization schemas, in TOML."""

import re
from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any

from fstmwe.artifact.labels import Spelling
from fstmwe.blocks.units import OUTPUT
from fstmwe.errors import quoted
from fstmwe.lexicon.entries import (
    Component,
    Entry,
    Interpretation,
    MalformedError,
    Notation,
    Skip,
)
from fstmwe.lexicon.restriction import parse_restriction
from fstmwe.lexicon.toml_tables import Fields, Table
from fstmwe.text.spelling import caseless

MAX_COMPONENTS = 9


def schema_entries(tables: Iterable[Table]) -> Iterator[Entry]:
    readers = {"mwe": _entries, "word": _one_word}
    for table in (each for each in tables if each.heading in readers):
        with table.named_in_errors("entry", "lemma"):
            for entry in readers[table.heading](table.values, table.path, table.line):
                entry.number_in_source = 2 * table.number + (table.heading == "word")
                yield entry


def _entries(table: Any, path: str, line: int) -> Iterator[Entry]:
    entry = Fields(table, "", ("lemma", "pos", "tags", "separate", "components", "schemas", OUTPUT))
    lemma = entry.text("lemma")
    if not lemma:
        raise entry.error("lemma", "it is missing")
    components = [
        _component(each, f"components[{index}]")
        for index, each in enumerate(entry.get("components", lemma.split()), 1)
    ]
    if not 2 <= len(components) <= MAX_COMPONENTS:
        raise entry.error("components", f"there must be 2 to 9, and there are {len(components)}")
    heads = [index for index, (*_, is_head) in enumerate(components) if is_head]
    if heads[1:]:
        raise entry.error("components", "only one can be the head")
    schemas: list[Any] = entry.get("schemas", [{}])
    if not schemas:
        raise entry.error("schemas", "there must be at least one")
    for index, each in enumerate(schemas, 1):
        schema = Fields(each, f"schemas[{index}]", ("order", "unambiguous", "inflection"))
        interpretation = Interpretation(
            entry.text("pos"),
            heads[0] if heads else None,
            schema.get("unambiguous", False),
            entry.get("separate", False),
        )
        order, is_free = _order(schema, len(components))
        for chosen in product(*_choices(schema, components)):
            parts = tuple(chosen[item] if isinstance(item, int) else item for item in order)
            yield Entry(
                Notation.SCHEMA,
                lemma,
                parts,
                entry.tags(),
                path,
                line,
                is_free=is_free,
                interpretation=interpretation,
                notes=((OUTPUT, entry.text(OUTPUT)),) * bool(entry.text(OUTPUT)),
            )


def _one_word(table: Any, path: str, line: int) -> Iterator[Entry]:
    """An MWE that is written as one token, such as German "anlaufen"."""
    fields = Fields(table, "", ("lemma", "tags", "component"))
    if not (lemma := fields.text("lemma")):
        raise fields.error("lemma", "it is missing")
    word = Component(caseless(fields.text("component", lemma)), Spelling.LEMMA, None, 0)
    yield Entry(Notation.SCHEMA, lemma, (word,), fields.tags(), path, line, is_one_word_mwe=True)


def _component(table: Any, name: str) -> tuple[str, str, bool]:
    fields = Fields(
        {"form": table} if isinstance(table, str) else table, name, ("form", "lemma", "head")
    )
    form, lemma = fields.text("form"), fields.text("lemma")
    if not (form or lemma):
        raise fields.error("form", "a component needs a form or a lemma")
    return caseless(form or lemma), caseless(lemma or form), fields.get("head", False)


def _order(schema: Fields, count: int) -> tuple[list[int | Skip], bool]:
    digits = "123456789"[:count]
    text = schema.text("order", digits).replace(" ", "")
    if text == "free":
        return list(range(count)), True
    if sorted(re.sub(r"[?*]", "", text)) != list(digits):
        raise schema.error(
            "order", f'{quoted(text)} must have each of {digits} once, with ? and *, or be "free"'
        )
    if text != text.strip("?*"):
        raise schema.error("order", "? and * can only stand between components")
    text = re.sub(r"[?*]*\*[?*]*", "*", text)
    return [int(each) - 1 if each.isdigit() else Skip(each) for each in text], False


def _choices(schema: Fields, components: list[tuple[str, str, bool]]) -> list[list[Component]]:
    """For each component, the ways in which a token can be it."""
    inflections = schema.strings("inflection", ["%"] * len(components))
    if len(inflections) != len(components):
        raise schema.error(
            "inflection", f"it has {len(inflections)} items for {len(components)} components"
        )
    choices = []
    for index, ((form, lemma, _), text) in enumerate(zip(components, inflections, strict=True)):
        if text == "-":
            choices.append([Component(form, Spelling.FORM, None, index)])
        elif text == "%":
            unanalysed = [Component(form, Spelling.UNANALYSED, None, index)] * (form != lemma)
            choices.append([Component(lemma, Spelling.LEMMA, None, index), *unanalysed])
        else:
            try:
                choices.append([Component(lemma, Spelling.LEMMA, parse_restriction(text), index)])
            except MalformedError as reason:
                raise schema.error(f"inflection[{index + 1}]", str(reason)) from None
    return choices
