"""A list's file as items: each an expression, with its tags and notes."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fstmwe.errors import FstmweError, quoted
from fstmwe.lexicon.entries import Notes, shared_tags
from fstmwe.lexicon.lists.columns import Clues, Layout, layout_of
from fstmwe.lexicon.lists.keeping import kept_rows
from fstmwe.lexicon.lists.lines import Lines
from fstmwe.lexicon.lists.sheets import Sheet, read_sheets
from fstmwe.lexicon.report import Report

_GLOSS = "note"
_SAMPLE = 500
_TEMPLATE = re.compile(r"\S+_[A-Z*]\S*(?: +(?:\S+_[A-Z*]\S*|\{.*?\}))+")


class Item(NamedTuple):
    text: str
    tags: tuple[str, ...]
    notes: Notes
    line: int
    #: Tells apart the rows of a workbook that have the same number.
    sheet: int = 0
    #: `term`, `verb` or `phrase`, if `discover` has found it as that.
    kind: str = ""


def read_items(path: str, clues: Clues, report: Report) -> Iterator[Item]:
    sheets = [each for each in read_sheets(path) if each.rows]
    for number, (sheet, layout) in enumerate(_layouts(sheets, clues, path, report)):
        if layout.header or layout.notes or layout.expression or sheet.name:
            report.note(_described(sheet, layout), path)
        for line, cells in layout.titles:
            report.warn(f"{quoted(''.join(cells))} is taken for a title, and left out", path, line)
        yield from (
            each._replace(sheet=number) for each in _items(sheet, layout, clues, path, report)
        )


def _layouts(
    sheets: list[Sheet], clues: Clues, path: str, report: Report
) -> list[tuple[Sheet, Layout]]:
    """Of a workbook's sheets, those count whose column has the name that most rows have."""
    found, errors = [], []
    for sheet in sheets:
        try:
            found.append((sheet, layout_of(sheet.rows, clues, path)))
        except FstmweError as error:
            errors.append(error)
    if errors and not found:
        raise errors[0]
    headed = [each for _, each in found if each.header] or [each for _, each in found]
    main = max(headed, key=lambda each: len(each.rows), default=None)
    wanted = main and main.name(main.expression).lower()
    found = [pair for pair in found if pair[1].name(pair[1].expression).lower() == wanted]
    for sheet in (each for each in sheets if each.name not in [own.name for own, _ in found]):
        report.warn(f"the sheet {quoted(sheet.name)} has no column {wanted}, and is left out", path)
    return found


def _described(sheet: Sheet, layout: Layout) -> str:
    own = " and ".join(map(layout.name, [layout.expression, *layout.particles]))
    text = f"in the sheet {quoted(sheet.name)}, " if sheet.name else ""
    text += f"the expressions are column {own}"
    for noun, places in (("tags", layout.tags), ("notes", layout.notes)):
        text += f"; {noun} are {', '.join(map(layout.name, places))}" if places else ""
    return text + "; --column names another" * bool(layout.notes)


def _items(sheet: Sheet, layout: Layout, clues: Clues, path: str, report: Report) -> Iterator[Item]:
    place, is_literal = layout.expression, clues.familiarity is None
    sample = ["".join(cells[place : place + 1]) for _, cells in layout.rows[:_SAMPLE]]
    _refuse_templates(sample, sheet, path)
    lines = Lines(sample, is_literal)
    width = max([place, *layout.tags, *layout.notes, *layout.particles]) + 1
    for number, cells in kept_rows(layout, path, report):
        cells = [" ".join(cell.split()) for cell in cells] + [""] * (width - len(cells))
        if not (cell := " ".join(filter(None, [cells[at] for at in (place, *layout.particles)]))):
            report.skip(" ".join(filter(None, cells)), "the row has no expression", path, number)
        elif sum(map(bool, cells)) > 1 or not lines.is_caption(cell):
            text, gloss = (
                (lines.bare(cell), "")
                if layout.notes or layout.is_discovered
                else lines.divided(cell)
            )
            notes = [(name, cells[at]) for at, name in layout.notes.items() if cells[at]]
            tags = shared_tags(" ".join([cells[at] for at in layout.tags]))
            kind = cells[layout.tags[0]] if layout.is_discovered else ""
            yield Item(text, tags, (*notes, *[(_GLOSS, gloss)] * bool(gloss)), number, 0, kind)


def _refuse_templates(sample: list[str], sheet: Sheet, path: str) -> None:
    count = sum(bool(_TEMPLATE.fullmatch(each)) for each in sample)
    if not path.lower().endswith(".txt") and 2 * count >= max(len(sample), 1):
        raise FstmweError(
            "these look like templates, and a USAS lexicon has a header: mwe_template and "
            "semantic_tags, or lemma, pos and semantic_tags",
            path,
            sheet.rows[0][0],
        )
