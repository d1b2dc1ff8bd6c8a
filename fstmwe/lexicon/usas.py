"""USAS lexicons: tables of MWE templates or of single words."""

from collections.abc import Iterator

from fstmwe.blocks.tags import universal
from fstmwe.blocks.units import HEAD, OUTPUT
from fstmwe.errors import FstmweError, quoted
from fstmwe.lexicon.entries import (
    ANY,
    Element,
    Entry,
    Gap,
    MalformedError,
    Notation,
    check_characters,
    shared_element,
    shared_tags,
)
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.spreadsheet import table
from fstmwe.lexicon.template import parse_template

_TEMPLATE, _LEMMA, _POS, _TAGS = "mwe_template", "lemma", "pos", "semantic_tags"
_HEADWORD = "headword"


def is_usas(path: str) -> bool:
    return table(path, _is_header) is not None


def _is_header(columns: list[str]) -> bool:
    return _TAGS in columns and (_TEMPLATE in columns or _LEMMA in columns)


def read_usas(path: str, report: Report) -> Iterator[Entry]:
    found = table(path, _is_header)
    assert found is not None
    columns, rows = found
    for name in (_TEMPLATE, _LEMMA, _POS, _TAGS):
        if columns.count(name) > 1:
            raise FstmweError(f"the header has two columns named {name}; remove one", path)
    read_row = _template_entries if _TEMPLATE in columns else _word_entries
    for number, fields in rows:
        try:
            yield from read_row(_row(columns, fields), path, number, report)
        except MalformedError as reason:
            report.skip(next(filter(None, fields)), str(reason), path, number)


def _row(columns: list[str], fields: list[str]) -> dict[str, str]:
    row = dict(zip(columns, fields, strict=False))
    needed = {_TEMPLATE, _LEMMA, _POS, _TAGS}.intersection(columns)
    if any(fields[len(columns) :]) or not needed <= row.keys():
        raise MalformedError(f"the header has {len(columns)} fields and this row {len(fields)}")
    return row


def _template_entries(row: dict[str, str], path: str, line: int, report: Report) -> Iterator[Entry]:
    text = " ".join(row[_TEMPLATE].split())
    check_characters(text)
    parts, repairs = parse_template(text)
    tags = shared_tags(row[_TAGS])
    if tags and _is_element(tags[0], parts):
        raise MalformedError(
            f"the tag {quoted(tags[0])} looks like a word of the template; move the tab"
        )
    if not tags:
        report.warn(f"{quoted(text)} has no tags; is a tab missing before them?", path, line)
    if repairs:
        report.mend("; ".join(dict.fromkeys(repairs)), path, line)
    lacks_pos = any("_" not in piece.rstrip("_") for piece in text.split())
    entry = Entry(Notation.TEMPLATE, text, parts, tags, path, line)
    entry.interpreted = bool(repairs) or lacks_pos
    entry.lemma = " ".join(row.get(_HEADWORD, "").split())
    entry.notes = tuple((name, row[name]) for name in (OUTPUT, HEAD) if row.get(name))
    yield entry


def _is_element(tag: str, parts: tuple[Element | Gap, ...]) -> bool:
    """A user's own tag may have an underscore too, as in `VERB_PART` or `light_verb`."""
    word, _, pos = tag.rpartition("_")
    if tag.startswith("{") or not word:
        return tag.startswith("{")
    own = [part.pos for part in parts if isinstance(part, Element)]
    is_like_a_pos = pos.isupper() or pos in own or (universal(pos) and all(map(str.islower, own)))
    return ANY in tag or (bool(is_like_a_pos) and not word.isupper())


def _word_entries(row: dict[str, str], path: str, line: int, report: Report) -> Iterator[Entry]:
    word, pos, tags = row[_LEMMA], row.get(_POS) or ANY, shared_tags(row[_TAGS])
    check_characters(word + pos)
    if not word or not tags:
        raise MalformedError("the row has no tags" if word else "the row has no word")
    if pos.count(ANY) > 2:
        raise MalformedError("a single word's POS has at most two wildcards")
    yield Entry(Notation.WORD, word, (Element(word, pos),), tags, path, line)
    if len(words := word.split()) > 1:
        # A corpus rarely has "Buenos Aires" as one token.
        parts = tuple(map(shared_element, words))
        yield Entry(Notation.WORD, word, parts, tags, path, line, interpreted=True)
