"""The TOML source that has a language's conventions, which is known by its tables."""

import re
from typing import Any

from fstmwe.errors import FstmweError
from fstmwe.files import read_lines
from fstmwe.lexicon.lists import dictionary
from fstmwe.lexicon.toml_tables import parse_document
from fstmwe.text.conventions import TABLES, ConventionError, completed, conventions_in

_HEADER = re.compile(rf"\s*\[\s*[\"']?(?:{'|'.join([*TABLES, *dictionary.TABLES])})[\"']?\s*[\].]")


def has_conventions(path: str) -> bool:
    return any(map(_HEADER.match, read_lines(path)))


def read_convention_tables(
    path: str, below: dict[str, Any] | None
) -> tuple[dict[str, Any] | None, dict[str, Any]]:
    """Checked: those of text, over those below or the default's; and those of lists."""
    lines = list(read_lines(path))
    tables = parse_document(lines, path)
    of_lists = {name: tables.pop(name) for name in dictionary.TABLES if name in tables}
    if below is not None and tables.keys() - {"patterns"}:  # its own way to divide a text
        below = {"patterns": below.get("patterns", {})}
    try:
        dictionary.dictionary_in(of_lists)
        conventions_in(completed(tables, below))
    except ConventionError as error:
        raise FstmweError(str(error), path, _line_of(error.place, lines)) from None
    return completed(tables, below) if tables else below, of_lists


def _line_of(place: tuple[str, ...], lines: list[str]) -> int:
    """Each part of the place is sought from where the one before it was found."""
    at = 0
    patterns = (r"^[\s\[\"']*{}[\s\"']*[\].=]", r"(?:^|\.)[\s\"']*{}[\s\"']*[\].=]", r"^[^#]*{}")
    for pattern, name in zip(patterns, place, strict=False):
        found = re.compile(pattern.format(rf"(?<!\w){re.escape(name)}(?!\w)")).search
        at = next((each for each in range(at, len(lines)) if found(lines[each])), at)
    return at + 1
