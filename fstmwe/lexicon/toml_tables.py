"""The tables of a TOML source, each with its line, and their checked fields."""

import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple, TypeVar

from fstmwe.errors import FstmweError, quoted
from fstmwe.lexicon.entries import MalformedError, check_characters

_HEADINGS = ("mwe", "word", "variant")
_TYPE_NAMES = {str: "a string", bool: "true or false", list: "a list", dict: "a table"}

_Value = TypeVar("_Value")


class Table(NamedTuple):
    heading: str
    #: Among those with its heading, from 0.
    number: int
    values: Any
    path: str
    line: int

    @contextmanager
    def named_in_errors(self, noun: str, key: str) -> Iterator[None]:
        try:
            yield
        except MalformedError as reason:
            own = self.values.get(key) if isinstance(self.values, dict) else None
            name = quoted(own) if isinstance(own, str) else f"number {self.number + 1}"
            raise FstmweError(f"{noun} {name}: {reason}", self.path, self.line) from None


def parse_document(lines: list[str], path: str) -> dict[str, Any]:
    try:
        return tomllib.loads("\n".join(lines))
    except (ValueError, RecursionError) as error:
        place = re.search(r" \(at line (\d+), column \d+\)", str(error))
        reason = "it nests too deeply" if isinstance(error, RecursionError) else str(error)
        line = int(place[1]) if place else len(lines)
        if re.search("[“”‘’\xa0]", "".join(lines[line - 1 : line])):
            reason += "; outside a string, type straight quotes and plain spaces"
        raise FstmweError(f"not valid TOML: {reason}", path, line) from None


def parse_tables(lines: list[str], path: str) -> Iterator[Table]:
    for heading, tables in parse_document(lines, path).items():
        if heading not in _HEADINGS or not isinstance(tables, list):
            raise FstmweError(
                f"a schema file holds [[mwe]] tables, and not {quoted(heading)}", path, 1
            )
        header = re.compile(rf"\s*\[\[\s*[\"']?{heading}[\"']?\s*\]\]")
        starts = [number for number, line in enumerate(lines, 1) if header.match(line)]
        for number, values in enumerate(tables):
            line = starts[number] if len(starts) == len(tables) else 1
            yield Table(heading, number, values, path, line)


class Fields:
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
            raise self.error(key, f"it must be {_TYPE_NAMES[type(default)]}")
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
