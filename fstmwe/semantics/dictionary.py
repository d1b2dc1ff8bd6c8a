"""The bilingual dictionary and the stop lists, read and tied to the units of the corpora."""

import os
from collections.abc import Iterator

from fstmwe import FstmweError, Grammar
from fstmwe.blocks.fields import fields
from fstmwe.files import StrPath, read_lines
from fstmwe.semantics.store import Words
from fstmwe.semantics.units import name_for


def read_dictionary(path: StrPath) -> list[tuple[str, str]]:
    entries = []
    for number, line in _lines(path):
        cells = [name_for(cell) for cell in line.rstrip().split("\t")]
        if len(cells) != 2 or not all(cells):
            raise FstmweError(
                "a row is a source word, a tab and one translation; give each translation a row",
                os.fspath(path),
                number,
            )
        entries.append((cells[0], cells[1]))
    if not entries:
        raise FstmweError("the dictionary is empty", os.fspath(path))
    return entries


def read_stop_words(path: StrPath) -> set[str]:
    return {name_for(line) for _, line in _lines(path)}


def _lines(path: StrPath) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(read_lines(path), 1):
        if line.strip() and not (line.startswith("#") and "\t" not in line):
            yield number, line


def translations(
    entries: list[tuple[str, str]], source: Words, target: Words, grammar: Grammar | None
) -> list[list[int]]:
    """The target units of each source unit. Headwords that the corpus lacks are added to it."""
    found: dict[int, set[int]] = {}
    for headword, translation in entries:
        unit = _content_unit(translation, target)
        number = source.number(headword)
        # A phrase that leads nowhere would only hide its words from a query.
        if number is None and (unit is not None or " " not in headword):
            number = source.add(headword, _tags(headword, grammar))
        if number is not None and unit is not None:
            found.setdefault(number, set()).add(unit)
    return [sorted(found.get(number, ())) for number in range(len(source.names))]


def _content_unit(text: str, words: Words) -> int | None:
    """A phrase that is no unit, such as "to run", stands for its only content word."""
    whole = words.number(text)
    parts = [whole] if whole is not None else map(words.number, text.split())
    content = list(filter(words.is_content, parts))
    return content[0] if len(content) == 1 else None


def _tags(headword: str, grammar: Grammar | None) -> list[str]:
    if grammar is None:
        return []
    tokens = grammar.as_listed.analyze_tokens(headword.split()).tokens
    return list(dict.fromkeys(tag for token in tokens for tag in token.tags if fields(tag)))
