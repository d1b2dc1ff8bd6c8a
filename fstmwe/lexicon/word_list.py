"""Word lists: one expression a line, then optionally a tab and tags."""

from collections.abc import Iterator

from fstmwe.files import read_lines
from fstmwe.lexicon.entries import Element, Entry, MalformedError, Notation, check_characters
from fstmwe.lexicon.report import Report
from fstmwe.spelling import caseless, with_dotless_i
from fstmwe.tokenizer import token_matches


def read_word_list(path: str, report: Report) -> Iterator[Entry]:
    for number, line in enumerate(read_lines(path), 1):
        if line.split()[:1] in ([], ["#"]):
            continue
        expression, _, tags = line.strip().partition("\t")
        text = " ".join(expression.split())
        try:
            check_characters(text)
            for words, raw_text_only in _divisions(text).items():
                if len(words) == 1 and not tags:
                    raise MalformedError("one word is no expression, and it has no tags to give")
                yield Entry(
                    Notation.LIST,
                    text,
                    tuple(map(Element, words)),
                    tuple(tags.split()),
                    path,
                    number,
                    raw_text_only=raw_text_only,
                )
        except MalformedError as reason:
            report.skip(text, str(reason), path, number)


def _divisions(text: str) -> dict[tuple[str, ...], bool]:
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
        ways.append(([match[0] for match in token_matches(" ".join(words))], True))
    divisions: dict[tuple[str, ...], bool] = {}
    for way, raw_text_only in ways:
        divisions.setdefault(tuple(map(caseless, way)), raw_text_only)
    return divisions
