"""Word lists: one expression a line, then optionally a tab and tags."""

import re
from collections.abc import Iterator

from fstmwe.errors import FstmweError
from fstmwe.files import read_lines
from fstmwe.lexicon.entries import (
    Entry,
    MalformedError,
    Notation,
    check_characters,
    shared_element,
    shared_tags,
)
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.spreadsheet import column_names, unquoted
from fstmwe.text.conventions import Conventions
from fstmwe.text.rules import is_unspaced, token_matches
from fstmwe.text.spelling import caseless, with_dotless_i

_CSV_CELL = re.compile(r"[,;](?![ \d])")
# Of several columns, the one whose name comes first here counts.
EXPRESSION_HEADINGS = ("expression", "expressions", "mwe", "mwes", "entry", "phrase", "lemma")
_TAG_HEADINGS = ("tags", "tag", "semantic_tags", "category", "label", "type", "class", "pos")
_HEADING = re.compile(r"[^\W\d_]{2}\D*")
_LINES_ABOVE_HEADER = 5


def read_word_list(
    path: str, report: Report, conventions: Conventions | None = None
) -> Iterator[Entry]:
    lines = [
        pair for pair in enumerate(read_lines(path), 1) if pair[1].split()[:1] not in ([], ["#"])
    ]
    _refuse_csv(lines, path)
    for number, line in _below_header(lines, path, report):
        expression, *cells = map(unquoted, line.strip().split("\t"))
        text, tags = " ".join(expression.split()), " ".join(cells).strip()
        try:
            check_characters(text)
            for words, raw_text_only in _divisions(text, conventions).items():
                is_unmarked = len(words) == 1 and not tags
                if is_unmarked and not (len(text) > 1 and is_unspaced(text)):
                    raise MalformedError("one word is no expression, and it has no tags to give")
                yield Entry(
                    Notation.LIST,
                    text,
                    tuple(map(shared_element, words)),
                    shared_tags(tags),
                    path,
                    number,
                    raw_text_only=raw_text_only,
                    is_one_word_mwe=is_unmarked,
                )
        except MalformedError as reason:
            report.skip(text, str(reason), path, number)


def _refuse_csv(lines: list[tuple[int, str]], path: str) -> None:
    """An expression may have a comma, but not nearly every one, and not with no space after it."""
    suspects = [number for number, line in lines if "\t" not in line and _CSV_CELL.search(line)]
    if len(suspects) > max(0.7 * len(lines), 1):
        raise FstmweError(
            "the lines have cells divided by commas or semicolons; save the list with tabs",
            path,
            suspects[0],
        )


def _below_header(lines: list[tuple[int, str]], path: str, report: Report) -> list[tuple[int, str]]:
    """A list needs no header. If it has one, that says which columns have expressions and tags."""
    may_follow_title = True
    for count, (_, header) in enumerate(lines[:_LINES_ABOVE_HEADER], 1):
        columns = column_names(header.split("\t"))
        expression, tags = (
            [columns.index(name) for name in names if name in columns][:1]
            for names in (EXPRESSION_HEADINGS, _TAG_HEADINGS)
        )
        if expression and (tags or (may_follow_title and _is_all_headings(header, expression[0]))):
            wanted = expression + tags
            if unread := [name for at, name in enumerate(columns) if name and at not in wanted]:
                report.note(f"columns that are not read: {', '.join(unread)}", path)
            rows = (
                (number, line.split("\t") + [""] * len(columns))
                for number, line in lines[count:]
                if line != header  # files that were joined have it again
            )
            return [(number, "\t".join(cells[at] for at in wanted)) for number, cells in rows]
        # Below a row with tags, `phrase<tab>noun` is one more such row.
        may_follow_title &= "\t" not in header.strip()
    return lines


def _is_all_headings(line: str, expression: int) -> bool:
    """A tag has digits, or is in capitals where its word is not."""
    cells = list(map(unquoted, line.split("\t")))
    has_tag = any(map(str.isupper, cells)) and not cells[expression].isupper()
    return not has_tag and all(map(_HEADING.fullmatch, filter(None, cells)))


def _divisions(text: str, conventions: Conventions | None) -> dict[tuple[str, ...], bool]:
    """The ways to read a line as caseless words, and whether each is for raw text alone."""
    words = text.replace("_", " ").split()
    if not words:
        raise MalformedError("the line has no word")
    ways = [(words, False)]
    if " " in text:  # then an underscore may as well be part of a word
        ways.append((text.split(), False))
    if not text.isascii():
        ways.append((list(map(with_dotless_i, words)), False))
    if len(words) > 1:  # raw text has "don't" as "do" and "n't"
        ways.append(([match[0] for match in token_matches(" ".join(words), conventions)], True))
    divisions: dict[tuple[str, ...], bool] = {}
    for way, raw_text_only in ways:
        divisions.setdefault(tuple(map(caseless, way)), raw_text_only)
    return divisions
