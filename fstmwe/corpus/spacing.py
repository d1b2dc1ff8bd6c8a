"""Where an input has spaces, line breaks and sentence ends."""

from typing import NamedTuple

from fstmwe.blocks.values import Sentence, Token

#: Text that never ends a sentence is cut here, so that memory stays flat.
MAX_SENTENCE_TOKENS: int = 2000


class Place(NamedTuple):
    """Where a reader takes up raw text."""

    offset: int
    #: The line breaks since the last word.
    breaks: int


START = Place(0, 0)


class Spacing(NamedTuple):
    """The layout of a tagged sentence that is never written back as it was."""

    word_count: int
    glued: set[int]
    format: str = ""


def glued(sentence: Sentence) -> set[int]:
    """The words with no space before them: by offsets, `SpaceAfter=No`, `<g/>` or blanks."""
    tokens, layout = sentence.tokens, sentence.layout
    if sentence.fits_its_layout():
        return set(layout.glued)
    return {
        index
        for index, token in enumerate(tokens[:-1], 1)
        if is_joined(token, tokens[index])
        or (token.table is not None and "SpaceAfter=No" in (token.field("MISC") or ""))
    }


def spaced_forms(sentence: Sentence) -> list[str]:
    """Each token as it is written, with any space before it. A contraction is in its first word."""
    joined, forms = glued(sentence), [token.written for token in sentence.tokens]
    for first, end, form, is_spaced in sentence.ranges():
        forms[first:end] = [form, *[""] * (end - first - 1)]
        joined.update(range(first + 1, end + (not is_spaced)))
    return [form if at in joined or not at else " " + form for at, form in enumerate(forms)]


def running_text(tokens: list[Token], words: list[str] | None = None) -> str:
    """The tokens as they are written, or `words` in their place, spaced as raw text had them."""
    pieces = []
    for index, token in enumerate(tokens):
        if index and not is_joined(tokens[index - 1], token):
            pieces.append(" ")
        pieces.append(words[index] if words else token.written or token.form * (not index))
    return "".join(pieces)


def is_joined(token: Token, following: Token) -> bool:
    """The words of a contraction share their offsets."""
    return token.end is not None and token.end in (following.start, following.end)
