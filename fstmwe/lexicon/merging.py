"""Merges duplicate entries, and adds the other spellings that typesetting gives them."""

from collections.abc import Iterator
from dataclasses import replace

from fstmwe.blocks.fields import is_meaning
from fstmwe.blocks.units import OUTPUT
from fstmwe.lexicon.entries import Component, Element, Entry, Notation, merged_notes
from fstmwe.lexicon.report import Report
from fstmwe.text.spelling import normalized, plain, through_capitals


def merged(rows: list[Entry], report: Report, judges_kinds: bool) -> list[Entry]:
    entries: dict[tuple[object, ...], Entry] = {}
    merged_rows = set()
    for number, row in enumerate(rows):
        # Homographs may differ in their POS or tags alone, so schemas are never merged.
        # A list in a language has merged its own, whose wordings may well overlap.
        own = number if row.notation is Notation.SCHEMA or row.listing else None
        # A model judges a kind of MWE, and must not find it behind a meaning.
        if judges_kinds and own is None and any(map(is_meaning, row.tags)):
            own = -1
        entry = entries.setdefault(
            (row.notation, row.parts, row.raw_text_only, row.is_one_word_mwe, own), row
        )
        if entry is not row:
            merged_rows.add((row.source, row.line))
            report.duplicate(row.text, row.source, row.line, entry.source, entry.line)
            later = [each for each in row.notes if each[0] != OUTPUT or not entry.notes]
            entry.notes = merged_notes(entry.notes, tuple(later))
        entry.tags = tuple(dict.fromkeys(entry.tags + row.tags))
        if not row.interpreted:
            entry.interpreted, entry.last_tags, entry.last_row = False, row.last_tags, number
    report.merged += len(merged_rows)
    return list(entries.values())


def respelled(entry: Entry) -> Iterator[Entry]:
    """The entry without the marks of typesetting, and as capitals would leave it."""
    if entry.text.isascii():
        return
    seen = [[normalized(each.word) for each in entry.elements]]
    for respell in (plain, lambda word: through_capitals(plain(word))):
        if (words := [respell(each.word) for each in entry.elements]) not in seen:
            seen.append(words)
            parts = [
                part._replace(word=respell(part.word))
                if isinstance(part, Element | Component)
                else part
                for part in entry.parts
            ]
            yield replace(entry, parts=tuple(parts), interpreted=True)
