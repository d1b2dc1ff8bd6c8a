"""Finds a table's header, and its columns of expressions, of tags and of notes."""

import re
from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

from fstmwe.blocks.tags import universal
from fstmwe.errors import FstmweError, quoted
from fstmwe.files.delimited import Row
from fstmwe.lexicon.lists import headings
from fstmwe.lexicon.lists.headings import has_heading_word, heading

_ROWS_ABOVE_HEADER = 10
_LONGEST_HEADING = 40
_SAMPLE = 500
# A column further left wins if it is nearly as good.
_NEARLY = 0.7
# How much a cell of so many words looks like an expression.
_BY_LENGTH = (0.0, 0.3, 1.0, 1.0, 1.0, 0.9, 0.7, 0.5, 0.4, 0.1)


class Clues(NamedTuple):
    """What is known of the column of expressions before the table is read."""

    #: Its name, or its number from 1, if the user has given that.
    column: str | None = None
    #: The names of the list's language, and how much a cell looks like one of its expressions.
    language_names: Collection[str] = ()
    familiarity: Callable[[str], float] | None = None


class Layout(NamedTuple):
    """Each is a place in a row."""

    expression: int
    #: Where a verb's particle has a column of its own.
    particles: list[int]
    tags: list[int]
    notes: dict[int, str]
    header: list[str] | None
    #: Above a table that has no header.
    titles: list[Row]
    rows: list[Row]
    #: That of the column which says whether a row is wanted.
    keep: int | None = None
    #: Whether its tags are the kinds of `discover`.
    is_discovered: bool = False

    def name(self, place: int) -> str:
        return quoted(self.header[place]) if self.header and self.header[place] else str(place + 1)


def layout_of(rows: list[Row], clues: Clues, path: str) -> Layout:
    """There must be rows."""
    at = _header_place(rows, clues)
    width = max(len(cells) for _, cells in rows)
    header = None if at is None else rows[at][1] + [""] * (width - len(rows[at][1]))
    if at is not None:  # files that were joined have it again
        rows = [row for row in rows[at + 1 :] if row[1] != rows[at][1]]
    titles = [] if header else _titles(rows)
    rows = rows[len(titles) :]
    names = list(map(heading, header or [""] * width))
    columns = [_column(rows, place) for place in range(width)]
    expression = _chosen(header, width, clues.column, path) if clues.column else None
    if expression is None:
        expression = _expression_place(names, columns, len(rows[:_SAMPLE]), clues, path)
    particles = [
        place
        for place in range(expression + 1, width)
        if names[expression] == "verb" and names[place] in headings.PARTICLES
    ]
    keep = next(
        (at for at in range(width) if names[at] == headings.KEEP and at != expression), None
    )
    others = [place for place in range(width) if place not in (expression, keep, *particles)]
    tags = _tag_places(others, expression, header and names, columns, clues.familiarity is None)
    own = [each for each in header or () if heading(each) != headings.KEEP]
    if is_discovered := tuple(own[: len(headings.DISCOVERED)]) == headings.DISCOVERED:
        ours = (*headings.DISCOVERED, *headings.MEASURES, *headings.AGAINST, *headings.REMARKS)
        tags, others = (
            [names.index("kind"), *tags],
            [e for e in others if header and header[e] not in ours],
        )
    noted = [place for place in others if place not in tags]
    noted = [place for place in noted if any(any(row[1][place : place + 1]) for row in rows)]
    notes = _note_names(noted, header, columns)
    return Layout(expression, particles, tags, notes, header, titles, rows, keep, is_discovered)


def _column(rows: list[Row], place: int) -> list[str]:
    """Some of its cells that are not empty, from all over it."""
    sample = rows[:: len(rows) // _SAMPLE + 1]
    return [cells[place] for _, cells in sample if cells[place:] and cells[place]]


def _header_place(rows: list[Row], clues: Clues) -> int | None:
    """Only titles, which have fewer cells, can stand above it."""
    wanted = (*headings.EXPRESSIONS, *clues.language_names, heading(clues.column or "") or None)
    for at, (_, cells) in enumerate(rows[:_ROWS_ABOVE_HEADER]):
        filled, below = list(filter(None, cells)), rows[at + 1 : at + 1 + _SAMPLE]
        is_table = any(any(each[1:]) for _, each in below)
        named = [cell for cell in filled if heading(cell) in wanted]
        has_tags = any(heading(cell) in (*headings.TAGS, headings.KEEP) for cell in filled)
        if len(filled) > 1:
            if (named and has_tags) or _is_header(cells, named, below):
                return at
            if not _is_title(filled, below):
                break
        elif not is_table:
            is_caption = filled[0].istitle() and all(each[0][:1].islower() for _, each in below)
            is_alone = len(filled[0].split()) == 1 and not any(" " not in e[0] for _, e in below)
            if (named and not at) or (below[2:] and is_caption and is_alone and not at):
                return at
    return None


def _titles(rows: list[Row]) -> list[Row]:
    """They are lone cells with a capital, above rows that are all wider."""
    widths = [len(list(filter(None, cells))) for _, cells in rows[:_SAMPLE]]
    count = next((at for at, width in enumerate(widths) if width > 1), 0)
    have_capitals = all("".join(cells)[0].isupper() for _, cells in rows[:count])
    is_table = len(widths) > count + 2 and 1 not in widths[count:]
    return rows[:count] if have_capitals and is_table and count <= _ROWS_ABOVE_HEADER else []


def _is_title(cells: list[str], below: list[Row]) -> bool:
    """Such as `Exported:,1 May`, above a wider table."""
    return any(len(list(filter(None, each))) > len(cells) for _, each in below[:3])


def _is_header(cells: list[str], named: list[str], below: list[Row]) -> bool:
    filled = list(filter(None, cells))
    if sum(map(has_heading_word, filled)) > 1 and not any(map(_is_number, filled)):
        return len(filled) < 2 * sum(map(has_heading_word, filled)) or bool(named)
    # A tag is in capitals where its word is not.
    has_tag = any(map(str.isupper, filled)) and not all(map(str.isupper, filled))
    if has_tag or any(len(cell) > _LONGEST_HEADING or cell[0].isdigit() for cell in filled):
        return False
    if named:
        return True
    columns = [_column(below, place) for place, cell in enumerate(cells) if cell]
    if any(column[1:] and all(map(_is_number, column)) for column in columns):
        return True
    has_phrases = any(4 * sum(" " in cell for cell in each) > 2 * len(each) > 2 for each in columns)
    is_other_case = any(each and not any(map(str.istitle, each)) for each in columns[:1])
    are_words = all(" " not in cell for cell in filled)
    return has_phrases and are_words and is_other_case and all(cell[0].isupper() for cell in filled)


def _is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+(]?\d[\d.,)]*", cell))


def _chosen(header: list[str] | None, width: int, wanted: str, path: str) -> int:
    names = [" ".join(name.casefold().split()) for name in header or ()]
    if (name := " ".join(wanted.casefold().split())) in names:
        return names.index(name)
    if wanted.isdecimal() and 0 < int(wanted[:9]) <= width:
        return int(wanted[:9]) - 1
    known = f"its columns are {', '.join(map(quoted, header))}" if header else "it has no header"
    message = f"no column is {quoted(wanted)}; {known}, and a number from 1 to {width} will do"
    raise FstmweError(message, path)


def _expression_place(
    names: list[str], columns: list[list[str]], count: int, clues: Clues, path: str
) -> int:
    numbers = [at for at, cells in enumerate(columns) if cells and all(map(_is_number, cells))]
    with_words = [at for at in range(len(columns)) if at not in numbers] or [0]
    for name in (*headings.EXPRESSIONS, *clues.language_names):
        if named := [at for at in with_words if names[at] == name]:
            return named[0]
    known = headings.NOTES + headings.TAGS
    if all(names[at] in known for at in with_words):
        raise FstmweError("no column seems to have the expressions; name it with --column", path)
    free = [at for at in with_words if names[at] not in known and not _are_codes(columns[at])]
    scores = {at: _likeness(columns[at], count, clues) for at in free or with_words}
    return next(at for at in scores if scores[at] >= _NEARLY * max(scores.values()))


def _likeness(cells: list[str], count: int, clues: Clues) -> float:
    """Expressions are short, distinct, no sentences, and in the list's language."""
    total = 0.0
    for cell in set(cells):
        words = re.findall(r"[^\W\d_]+", cell)
        score = _BY_LENGTH[min(len(words), len(_BY_LENGTH) - 1)]
        score *= 1 if clues.familiarity is None else clues.familiarity(cell)
        total += score / 3 if cell[0].isupper() and cell[-1] in ".?" else score
    return total / max(count, 1)


def _are_codes(cells: list[str]) -> bool:
    """As `VPC`, `A1.1+ Z5` and `light_verb` are."""
    items = [item for cell in cells for item in cell.split()]
    are_coded = (
        universal(item) or re.search(r"[A-Z]{2}|^[A-Z]$|[^\W\d_][\d_]|\w\.\w", item)
        for item in items
    )
    return all(are_coded) and not (all(" " in cell for cell in cells) and len(set(cells)) > 3)


def _tag_places(
    others: list[int],
    expression: int,
    names: list[str] | None,
    columns: list[list[str]],
    is_literal: bool,
) -> list[int]:
    """Prose is never tags. With no header, nor are words that seldom repeat, as translations."""
    if names:
        named = [at for name in headings.TAGS for at in others if names[at] == name]
        return [at for at in named[:1] if not any(map(_is_prose, columns[at]))]
    places = []
    for at in (at for at in others if at > expression and (is_literal or at == expression + 1)):
        cells = columns[at]
        are_few = 2 * len(set(cells)) <= len(cells) or (is_literal and at == expression + 1)
        if _are_codes(cells) or (are_few and not any(map(_is_prose, cells))):
            places.append(at)
    return [at for at in places if is_literal or not all(map(_is_number, columns[at]))]


def _is_prose(cell: str) -> bool:
    return " " in cell and not _are_codes([cell])


def _note_names(
    places: list[int], header: list[str] | None, columns: list[list[str]]
) -> dict[int, str]:
    """A column that has no name and only numbers the rows is left out."""
    names: dict[int, str] = {}
    for place in places:
        name = " ".join(header[place].split()) if header else ""
        if name or place or not all(map(_is_number, columns[place])):
            names[place] = next(
                each for each in _names(name or "note") if each not in names.values()
            )
    return names


def _names(name: str) -> Iterator[str]:
    yield name
    yield from (f"{name} {number}" for number in range(2, 1 << 30))
