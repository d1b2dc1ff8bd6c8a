"""A finite-state noun-phrase chunker for `Np` gaps. A set of its states is one byte."""

from functools import cache

from fstmwe.artifact.labels import PhraseClass

#: Between phrases, which is the only place where a gap may end.
BETWEEN: int = 1
_AFTER_DETERMINER = 2
_AFTER_ADVERB = 4
_AFTER_ADJECTIVE = 8
_AFTER_NOUN = 16
_ONE_GUESSED = 32
_TWO_GUESSED = 64
#: Inside one of the input's own chunks.
IN_CHUNK: int = 128

#: A word with no POS that is not a known function word; up to three may follow a determiner.
UNKNOWN_WORD = len(PhraseClass)

_OPEN = BETWEEN | _AFTER_DETERMINER | _AFTER_ADJECTIVE
# (class of the token, states that it may follow, states that it leads to)
_TRANSITIONS = (
    (PhraseClass.PRONOUN, BETWEEN, BETWEEN),
    (PhraseClass.DETERMINER, BETWEEN | _AFTER_DETERMINER, _AFTER_DETERMINER),
    (PhraseClass.ADVERB, _OPEN | _AFTER_ADVERB, _AFTER_ADVERB),
    (PhraseClass.ADJECTIVE, _OPEN | _AFTER_ADVERB, _AFTER_ADJECTIVE),
    (PhraseClass.VERB, _AFTER_DETERMINER, _AFTER_ADJECTIVE),  # a participle: "the broken glass"
    (PhraseClass.NOUN, _OPEN, _AFTER_NOUN | BETWEEN),
    (
        PhraseClass.JOINER,
        _AFTER_NOUN | _AFTER_ADJECTIVE | _ONE_GUESSED | _TWO_GUESSED,
        _AFTER_DETERMINER,
    ),
    (UNKNOWN_WORD, _AFTER_DETERMINER, _ONE_GUESSED | BETWEEN),
    (UNKNOWN_WORD, _ONE_GUESSED, _TWO_GUESSED | BETWEEN),
    (UNKNOWN_WORD, _TWO_GUESSED, BETWEEN),
)


@cache
def moves(classes: frozenset[int]) -> bytes:
    """For each set of states, the set that a token of these classes leads to."""
    table = bytearray(256)
    for token_class, origins, targets in _TRANSITIONS:
        if token_class in classes:
            for states in range(256):
                table[states] |= targets if states & origins else 0
    return bytes(table)
