"""Divides a verbal entry into the runs of words that stay together, each with its role."""

from typing import NamedTuple

from fstmwe.lexicon.entries import Gap
from fstmwe.lexicon.lists.dictionary import (
    OBJECT,
    PARTICLE,
    PREPOSITION,
    PRONOUN,
    REFLEXIVE,
    VERB,
    Dictionary,
    Words,
)
from fstmwe.lexicon.lists.divisions import Pieces, Slot


class Constituent(NamedTuple):
    role: str
    words: Words
    #: The slot or gap that the entry has before it.
    before: Gap | Slot | None = None
    #: A verb's further forms, which no morphology need know.
    others: Words = ()


def constituents_of(pieces: Pieces, verb: int, dictionary: Dictionary) -> list[Constituent]:
    found: list[Constituent] = []
    before = None
    for at, piece in enumerate(pieces):
        if not isinstance(piece, str):
            before = piece
            continue
        earlier = found[-1].role if found else ""
        role = VERB if at == verb else _role(pieces, at, verb, earlier, dictionary)
        if role == earlier == OBJECT and before is None:
            found[-1] = found[-1]._replace(words=(*found[-1].words, piece))
        else:
            found.append(Constituent(role, (piece,), before))
        before = None
    return found


def _role(pieces: Pieces, at: int, verb: int, earlier: str, dictionary: Dictionary) -> str:
    word, is_last = str(pieces[at]), at == len(pieces) - 1
    following = "" if is_last or at + 1 == verb else pieces[at + 1]
    opens_phrase = isinstance(following, str) and bool(following)
    if word in dictionary.reflexives or word in dictionary.doubled_reflexives:
        return OBJECT if earlier == OBJECT and at != verb - 1 and at > verb else REFLEXIVE
    is_governing = opens_phrase and word in dictionary.prepositions
    if word in dictionary.pronouns and (at < verb or not is_governing) and earlier != OBJECT:
        return PRONOUN
    if word in dictionary.prefixes and not opens_phrase and word not in dictionary.prepositions:
        return PARTICLE
    has_noun = is_governing and not dictionary.is_function_word(str(following))
    if word in dictionary.particles and earlier in (VERB, REFLEXIVE) and not has_noun:
        return PARTICLE
    # A language that lists no prepositions has them among its commonest words.
    prepositions = dictionary.prepositions or dictionary.function_words
    if not opens_phrase and word in prepositions and (at > verb or dictionary.prepositions):
        return PREPOSITION
    return PARTICLE if is_last and word in dictionary.particles else OBJECT
