"""Entries with components and surface realization schemas, in TOML."""

import re
import tomllib
from collections.abc import Iterator
from itertools import product
from typing import Any, TypeVar

from fstmwe.artifact.labels import Spelling
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import read_lines
from fstmwe.lexicon.entries import (
    Component,
    Entry,
    Interpretation,
    MalformedError,
    Notation,
    Skip,
    check_characters,
)
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.restriction import parse_restriction
from fstmwe.text.spelling import caseless

MAX_COMPONENTS = 9
_KINDS = {str: "a string", bool: "true or false", list: "a list"}

_Value = TypeVar("_Value")


def read_schemas(path: str, report: Report) -> Iterator[Entry]:
    return parse_schemas(list(read_lines(path)), path)


def parse_schemas(lines: list[str], path: str) -> Iterator[Entry]:
    try:
        document = tomllib.loads("\n".join(lines))
    except (ValueError, RecursionError) as error:
        place = re.search(r" \(at line (\d+), column \d+\)", str(error))
        reason = "it nests too deeply" if isinstance(error, RecursionError) else str(error)
        line = int(place[1]) if place else len(lines)
        if re.search("[“”‘’\xa0]", "".join(lines[line - 1 : line])):
            reason += "; outside a string, type straight quotes and plain spaces"
        raise FstmweError(f"not valid TOML: {reason}", path, line) from None
    readers = {"mwe": _entries, "word": _one_word}
    for kind, tables in document.items():
        if kind not in readers or not isinstance(tables, list):
            raise FstmweError(
                f"a schema file holds [[mwe]] tables, and not {quoted(kind)}", path, 1
            )
        header = re.compile(rf"\s*\[\[\s*[\"']?{kind}[\"']?\s*\]\]")
        starts = [number for number, line in enumerate(lines, 1) if header.match(line)]
        for number, table in enumerate(tables):
            line = starts[number] if len(starts) == len(tables) else 1
            try:
                for entry in readers[kind](table, path, line):
                    entry.number_in_source = number * len(readers) + list(readers).index(kind)
                    yield entry
            except MalformedError as reason:
                lemma = table.get("lemma") if isinstance(table, dict) else None
                name = quoted(lemma) if isinstance(lemma, str) else f"number {number + 1}"
                raise FstmweError(f"entry {name}: {reason}", path, line) from None


class _Fields:
    """A table's values, each checked and named in its errors."""

    def __init__(self, table: Any, name: str, keys: tuple[str, ...]) -> None:
        self._table, self._prefix = table, f"{name}." if name else ""
        if not isinstance(table, dict):
            raise MalformedError(f"{name or 'it'} must be a table with {', '.join(keys)}")
        for key in table.keys() - keys:
            raise self.error(key, f"unknown field; the fields are {', '.join(keys)}")

    def get(self, key: str, default: _Value) -> _Value:
        value = self._table.get(key, default)
        if not isinstance(value, type(default)):
            raise self.error(key, f"it must be {_KINDS[type(default)]}")
        return value

    def text(self, key: str, default: str = "") -> str:
        value = " ".join(self.get(key, default).split())
        try:
            check_characters(value)
        except MalformedError as reason:
            raise self.error(key, str(reason)) from None
        return value

    def strings(self, key: str, default: list[str]) -> list[str]:
        values = self.get(key, default)
        if not all(isinstance(value, str) and value.strip() for value in values):
            raise self.error(key, "it must be a list of strings, none of them empty")
        return [value.strip() for value in values]

    def tags(self) -> tuple[str, ...]:
        return tuple(tag for each in self.strings("tags", []) for tag in each.split())

    def error(self, key: str, message: str) -> MalformedError:
        return MalformedError(f"{self._prefix}{key}: {message}")


def _entries(table: Any, path: str, line: int) -> Iterator[Entry]:
    entry = _Fields(table, "", ("lemma", "pos", "tags", "separate", "components", "schemas"))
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
        schema = _Fields(each, f"schemas[{index}]", ("order", "unambiguous", "inflection"))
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
            )


def _one_word(table: Any, path: str, line: int) -> Iterator[Entry]:
    """An MWE that is written as one token, such as German "anlaufen"."""
    fields = _Fields(table, "", ("lemma", "tags"))
    if not (lemma := fields.text("lemma")):
        raise fields.error("lemma", "it is missing")
    word = Component(caseless(lemma), Spelling.LEMMA, None, 0)
    yield Entry(Notation.SCHEMA, lemma, (word,), fields.tags(), path, line, is_one_word_mwe=True)


def _component(table: Any, name: str) -> tuple[str, str, bool]:
    fields = _Fields(
        {"form": table} if isinstance(table, str) else table, name, ("form", "lemma", "head")
    )
    form, lemma = fields.text("form"), fields.text("lemma")
    if not (form or lemma):
        raise fields.error("form", "a component needs a form or a lemma")
    return caseless(form or lemma), caseless(lemma or form), fields.get("head", False)


def _order(schema: _Fields, count: int) -> tuple[list[int | Skip], bool]:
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


def _choices(schema: _Fields, components: list[tuple[str, str, bool]]) -> list[list[Component]]:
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
