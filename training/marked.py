"""Reads lines such as `She [looked]1 the word [up]1 in [New York].`"""

import re
from collections.abc import Iterator
from pathlib import Path

import fstmwe
from fstmwe.learn.annotations import Annotated

_PIECE = re.compile(r"\[([^][]+)\]([1-9](?!\w))?|[^][]+")


def read_marked(path: Path, grammar: fstmwe.Grammar) -> Iterator[Annotated]:
    """As the grammar divides and tags them. A line may have several sentences."""
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        pieces = list(_PIECE.finditer(line))
        if "".join(piece[0] for piece in pieces) != line:
            raise fstmwe.FstmweError("a bracket has no partner", str(path), number)
        if not line.startswith("# "):
            yield from _sentences(pieces, grammar)


def _sentences(pieces: list[re.Match[str]], grammar: fstmwe.Grammar) -> Iterator[Annotated]:
    text, owners = "", []
    for piece in pieces:
        text += piece[1] or piece[0]
        owners += [piece[1] and (piece[2] or f"at {piece.start()}")] * (len(text) - len(owners))
    for sentence in grammar.analyze(text):
        mwes: dict[str, list[int]] = {}
        for index, token in enumerate(sentence.tokens):
            if owners[token.start]:
                mwes.setdefault(owners[token.start], []).append(index)
        yield Annotated(bare(sentence), {tuple(each): "MWE" for each in mwes.values()})


def bare(sentence: fstmwe.Sentence) -> fstmwe.Sentence:
    """With the tagger's POS and lemmas, and nothing else of an analysis."""
    words = [token.analysis._replace(readings=(), given=None) for token in sentence.tokens]
    return fstmwe.Sentence([word.occurrence() for word in words])
