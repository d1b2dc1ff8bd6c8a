"""An item word for word: each matches a form or a lemma, in any case, with no gap."""

from collections.abc import Iterator

from fstmwe.lexicon.entries import Entry, MalformedError, Notation, shared_element
from fstmwe.lexicon.lists.items import Item
from fstmwe.text.conventions import Conventions
from fstmwe.text.rules import is_unspaced, token_matches
from fstmwe.text.spelling import caseless, with_dotless_i


def literal_entries(item: Item, path: str, conventions: Conventions) -> Iterator[Entry]:
    for words, raw_text_only in _divisions(item.text, conventions).items():
        is_unmarked = len(words) == 1 and not item.tags
        if is_unmarked and not (len(item.text) > 1 and is_unspaced(item.text)):
            raise MalformedError("one word is no expression, and it has no tags to give")
        yield Entry(
            Notation.LIST,
            item.text,
            tuple(map(shared_element, words)),
            item.tags,
            path,
            item.line,
            raw_text_only=raw_text_only,
            is_one_word_mwe=is_unmarked,
            number_in_source=item.sheet,
            notes=item.notes,
        )


def _divisions(text: str, conventions: Conventions) -> dict[tuple[str, ...], bool]:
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
