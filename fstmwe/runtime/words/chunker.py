"""A finite-state noun-phrase chunker for `Np` gaps. A set of its states is one byte."""

from functools import lru_cache

from fstmwe.artifact.labels import PhraseClass
from fstmwe.text.conventions import Move

#: Between phrases, which is the only place where a gap may end.
BETWEEN: int = 1
#: Inside one of the input's own chunks.
IN_CHUNK: int = 128
#: A word with no POS that is not a known function word.
UNKNOWN_WORD = len(PhraseClass)

_CLASSES = {each.name.lower(): each.value for each in PhraseClass} | {"unknown": UNKNOWN_WORD}


@lru_cache(256)
def moves(noun_phrase: tuple[Move, ...], classes: frozenset[int]) -> bytes:
    """For each set of states, the set that a token of these classes leads to."""
    table, own = [0], [move for move in noun_phrase if _CLASSES[move[1]] in classes]
    for state in range(8):
        targets = sum({1 << target for origin, _, target in own if origin == state})
        table += [others | targets for others in table]
    return bytes(table)
