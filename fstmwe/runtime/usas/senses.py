"""Orders a word's USAS tags by its use as an auxiliary, and guesses those of an unknown word."""

import re
from collections.abc import Callable, Iterator

from fstmwe.blocks.fields import GRAMMATICAL, NAMES, PRONOUN, codes
from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Word
from fstmwe.text.spelling import composed

Tags = tuple[str, ...]

_BEING = "A3"
_NAME_TAGS = ("Z1mf", "Z2", "Z3c")
_NUMBER = re.compile(r"[\d\W]*\d[\d\W]*")
# Shorter pieces are too often words by chance.
_SHORTEST_PART, _LONGEST_ENDING, _LONGEST_WORD = 5, 4, 40


def as_auxiliary(tags: Tags) -> Tags:
    return _first(tags, GRAMMATICAL)


def as_copula(tags: Tags) -> Tags | None:
    """None if it cannot be one."""
    return _first(tags, _BEING) if any(_BEING in codes(each) for each in tags) else None


def _first(tags: Tags, wanted: str) -> Tags:
    return tuple(sorted(tags, key=lambda tag: codes(tag) != {wanted}))


def guessed(word: Word, listed: Callable[[str], Tags]) -> Tags:
    """`listed` gives the tags of a spelling, whatever its POS."""
    form = composed(word.form)
    if _NUMBER.fullmatch(form):
        return ("N1",)
    if universal(word.pos) == "PROPN" and form[:1].isupper():
        return _NAME_TAGS
    for part in _parts(composed(word.lemma or form).lower()) if len(form) <= _LONGEST_WORD else ():
        if (tags := listed(part)) and not codes(tags[0]) & {GRAMMATICAL, PRONOUN, *NAMES}:
            return tags
    return ()


def _parts(text: str) -> Iterator[str]:
    """The word without its hyphens, its pieces from the last, its stem, and its last member."""
    if not text.isalpha():
        pieces = re.findall(r"[^\W\d_]{3,}", text)
        yield from ["".join(pieces), *pieces[::-1]] if re.search("[-‐‑/]", text) else ()
        return
    for cut in range(1, len(text) - _SHORTEST_PART + 1):
        if cut <= _LONGEST_ENDING:
            yield text[:-cut]
        if cut > 1:
            yield text[cut:]
