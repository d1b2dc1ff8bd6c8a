"""The TOML source that has a language's conventions, which is known by its tables."""

import re
from typing import Any

from fstmwe.errors import FstmweError
from fstmwe.files import read_lines
from fstmwe.lexicon.toml_tables import parse_document
from fstmwe.text.conventions import TABLES, ConventionError, completed, conventions_in

_HEADER = re.compile(rf"\s*\[\s*[\"']?(?:{'|'.join(TABLES)})[\"']?\s*[\].]")


def has_conventions(path: str) -> bool:
    return any(map(_HEADER.match, read_lines(path)))


def read_convention_tables(path: str) -> dict[str, Any]:
    """Checked, and with the default's for what they leave out."""
    lines = list(read_lines(path))
    try:
        conventions_in(tables := completed(parse_document(lines, path)))
    except ConventionError as error:
        raise FstmweError(str(error), path, _line_of(error.place, lines)) from None
    return tables


def _line_of(place: tuple[str, ...], lines: list[str]) -> int:
    """Each part of the place is sought from where the one before it was found."""
    at = 0
    patterns = (r"^[\s\[\"']*{}[\s\"']*[\].=]", r"(?:^|\.)[\s\"']*{}[\s\"']*[\].=]", r"^[^#]*{}")
    for pattern, name in zip(patterns, place, strict=False):
        found = re.compile(pattern.format(rf"(?<!\w){re.escape(name)}(?!\w)")).search
        at = next((each for each in range(at, len(lines)) if found(lines[each])), at)
    return at + 1
