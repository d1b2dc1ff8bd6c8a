"""Divides a template's text, such as `stub*_* {PRON/Np} out_*`, without reading its parts."""

from functools import lru_cache

from fstmwe.regex import regex

#: A gap may be padded inside. A brace that is a word of its own is written `{_POS`.
PIECE = regex(r"[^\s{}]*\{(?!_)[^{}]*\}\S*|\S+")

_BRACES = regex(r"(\{(?!_)[^{}]*\})")


def written_parts(text: str) -> list[str]:
    """Its elements and inner gaps as they are written."""
    pieces = [each for piece in PIECE.findall(text) for each in _BRACES.split(piece) if each]
    pieces = [piece for piece in pieces if not piece.startswith("_")]
    words = [index for index, piece in enumerate(pieces) if not _BRACES.fullmatch(piece)]
    return pieces[words[0] : words[-1] + 1] if words else []


@lru_cache(4096)
def wildcard_places(text: str) -> tuple[list[int], list[int]]:
    """Which of its words are a bare wildcard, and which have one at all."""
    pieces = (each for each in written_parts(text) if not _BRACES.fullmatch(each))
    words = list(enumerate(each.rpartition("_")[0] or each for each in pieces))
    return [at for at, word in words if not word.strip("*")], [at for at, w in words if "*" in w]
