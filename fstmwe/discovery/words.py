"""A word of an occurrence, and how it is folded in a candidate's key."""

import re
from functools import lru_cache
from typing import NamedTuple

from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Word
from fstmwe.counting.punctuation import is_punctuation
from fstmwe.text.spelling import is_in_word, normalized

NOUNS = ("NOUN", "PROPN")
#: A word's key if no candidate may have it.
UNFIT = b"!"
#: Between the words of an occurrence, and between the values of one.
BETWEEN_WORDS, BETWEEN_VALUES = b"\x1e", "\x1f"

_BY_LEMMA = (*NOUNS, "ADJ", "ADP")
_LONGEST_WORD = 40
_HYPHENS = re.compile("[-‐‑]")


class Piece(NamedTuple):
    """A word in a candidate, in one of its gaps, or beside it."""

    is_member: bool
    form: str
    lemma: str
    pos: str
    is_particle: bool


#: What lies beyond a sentence.
EDGE = Piece(False, "", "", "PUNCT", False)


class Folded(NamedTuple):
    #: For each way of folding. It is empty if the word is left out, and ends in a space otherwise.
    keys: tuple[bytes, bytes, bytes]
    piece: bytes
    is_verb: bool
    is_word: bool
    #: If it is a noun that has another lemma: the key of its form.
    plural: bytes = b""


def folded(word: Word) -> Folded:
    form, pos = word.form[: _LONGEST_WORD + 1], universal(word.pos) or ""
    lemma = (word.lemma or form)[:_LONGEST_WORD]
    is_plain = (both := form + lemma).isascii() and both.isalpha()
    if not is_plain:
        form, lemma = (
            _HYPHENS.sub("-", normalized(e)) if e.isprintable() else "?" for e in (form, lemma)
        )
    piece = BETWEEN_VALUES.join((form, lemma, pos, "1" * word.is_particle)).encode()
    if form == "-":
        return Folded((b"", b"", UNFIT), piece, False, False)
    if len(form) > _LONGEST_WORD or not (is_plain or _is_fit(form)):
        return Folded((UNFIT,) * 3, piece, False, not is_punctuation(word))
    as_form = _key(form)
    as_lemma = _key(lemma) if lemma != form and (is_plain or _is_fit(lemma)) else as_form
    nominal = as_lemma if pos in _BY_LEMMA else as_form
    verbal = as_lemma if pos == "VERB" else b"" if pos == "AUX" else nominal
    plural = as_form * (pos == "NOUN" and as_lemma != as_form)
    return Folded((nominal, verbal, verbal or as_form), piece, pos == "VERB", True, plural)


def _key(text: str) -> bytes:
    words = text.lower().replace("-", " ").split()
    return " ".join([*words, ""]).encode()


def _is_fit(text: str) -> bool:
    """A number is no part of an expression, and a list would take other signs for its notation."""
    bare = text.replace("-", "").replace("'", "")
    return bare.isalpha() or (any(map(str.isalpha, bare[:1])) and all(map(is_in_word, bare)))


@lru_cache(1 << 16)
def piece_of(data: bytes) -> Piece:
    """It opens with `+` if it is one of the candidate's words."""
    if len(data) == 1:
        return EDGE
    form, lemma, pos, particle = data[1:].decode().split(BETWEEN_VALUES)
    return Piece(data.startswith(b"+"), form, lemma, pos, bool(particle))
