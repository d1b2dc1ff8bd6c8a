"""A sentence as the units that an index counts: its MWEs, and the words outside them."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from fstmwe import Mwe, Sentence, Token
from fstmwe.blocks.fields import GRAMMATICAL, PRONOUN, codes, fields
from fstmwe.blocks.tags import universal
from fstmwe.text.spelling import caseless

_CONTENT_POS = {"NOUN", "PROPN", "VERB", "ADJ", "ADV"}


class Unit(NamedTuple):
    name: str
    form: str
    tokens: tuple[int, ...]
    tags: tuple[str, ...]
    #: None where there is neither a POS nor a semantic tag to tell by.
    is_content: bool | None


@lru_cache(maxsize=60_000)
def name_for(text: str) -> str:
    """The spelling under which corpora, the dictionary and queries meet."""
    return " ".join(caseless(text).split())


def units(sentence: Sentence) -> Iterator[Unit]:
    """In order, without punctuation. An MWE stands where its first word does."""
    starts = {min(mwe.tokens): mwe for mwe in sentence.mwes}
    inside = {index for mwe in sentence.mwes for index in mwe.tokens}
    for index, token in enumerate(sentence.tokens):
        if index in starts:
            yield _expression(starts[index], sentence.tokens)
        elif index not in inside and any(map(str.isalnum, token.form)):
            yield _word(token, index)


def _word(token: Token, index: int) -> Unit:
    pos = (token.pos,) if token.pos else tuple(reading.pos for reading in token.readings)
    tags, is_content = _judged(pos, token.tags)
    if not any(map(str.isalpha, token.form)):
        is_content = False
    return Unit(_lemma(token), name_for(token.form), (index,), tags, is_content)


def _expression(mwe: Mwe, tokens: list[Token]) -> Unit:
    form = name_for(" ".join(tokens[index].form for index in mwe.tokens))
    # A lexc grammar gives the POS of the whole as a tag.
    tags, is_content = _judged((mwe.pos, *mwe.tags[:1]), mwe.tags)
    return Unit(name_for(mwe.lemma), form, mwe.tokens, tags, is_content is not False)


def _lemma(token: Token) -> str:
    lemma = token.lemma or next((each.lemma for each in token.readings if each.lemma), "")
    return name_for(lemma) or name_for(token.form)


@lru_cache(maxsize=60_000)
def _judged(
    pos: tuple[str | None, ...], tags: tuple[str, ...]
) -> tuple[tuple[str, ...], bool | None]:
    """The semantic tags, and whether it is a content word: it is, if it can be nothing else."""
    semantic = tuple(filter(fields, tags))
    if known := set(filter(None, map(universal, pos))):
        return semantic, known <= _CONTENT_POS
    if semantic:
        return semantic, all(codes(tag) not in ({GRAMMATICAL}, {PRONOUN}) for tag in semantic)
    return semantic, None
