"""Finds the word whose inflection is an MWE's own: its verb, or its noun."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fstmwe.blocks.tags import universal

VERBAL_KINDS = frozenset(["VPC", "IAV", "LVC", "VID", "IRV"])
VERBS, NOUNS = frozenset(["VERB", "AUX"]), frozenset(["NOUN", "PROPN"])

_AFTER_A_VERB = frozenset(["DET", "PRON", "ADP", "ADV", "PART"])


class Possible(NamedTuple):
    """What a word of an entry can be, in UD's names: as it is spelled, and as a lemma."""

    as_form: frozenset[str]
    as_lemma: frozenset[str]
    #: In a text: whether it has another form than in the entry.
    is_inflected: bool = False

    def can_be(self, wanted: Iterable[str]) -> bool:
        return not (self.as_form | self.as_lemma).isdisjoint(wanted)


class Head(NamedTuple):
    place: int
    #: The parts of speech under which it inflects. With none, it does so under any.
    classes: frozenset[str]


def pos_of(tags: Iterable[str]) -> str | None:
    """The POS that an entry's tags give it, if any do."""
    for tag in (each.partition(".")[0] for each in tags):
        if pos := "VERB" if tag in VERBAL_KINDS else universal(tag):
            return pos
    return None


def head_of(words: Sequence[Possible], pos: str | None, named: int = -1) -> Head | None:
    """None for an expression that does not inflect."""
    if 0 <= named < len(words):
        wanted = [own for own in (VERBS, NOUNS) if words[named].can_be(own)]
        fitting = [own for own in wanted if pos in own] or wanted
        return Head(named, frozenset().union(*fitting))
    if pos in VERBS or (pos is None and _is_verbal(words)):
        verbs = [at for at, word in enumerate(words) if word.can_be(VERBS)]
        lemmas = [at for at in verbs if not words[at].as_lemma.isdisjoint(VERBS)]
        sure = [at for at in lemmas if _is_only_verb(words[at])]
        # "take" is the verb of "take to flee" though it is a noun too.
        best = lemmas[:1] if lemmas[:1] == [0] and not _ends_in_verb(words) else sure or lemmas
        return Head((best or verbs)[0], VERBS) if verbs else None
    if pos is not None and pos not in NOUNS:
        return None
    end = next((at for at, word in enumerate(words) if word.can_be(["ADP"])), len(words))
    nouns = [at for at in range(end) if words[at].can_be(NOUNS)]
    if not nouns:
        return None
    inflected = [at for at in nouns if words[at].is_inflected]
    is_adjective = words[nouns[-1]].can_be(["ADJ"])  # as in "tarjetas rojas"
    return Head(inflected[0] if inflected and is_adjective else nouns[-1], NOUNS)


def may_be_verbal(words: Sequence[Possible]) -> bool:
    """Nothing but a text tells "pay attention" from "credit card". "point of view" is nominal."""
    opens_with_verb = bool(words[1:]) and not words[0].as_lemma.isdisjoint(VERBS)
    return opens_with_verb and not (words[2:] and words[1].as_form == {"ADP"})


def _is_only_verb(word: Possible) -> bool:
    return bool(word.as_lemma) and word.as_form | word.as_lemma <= VERBS


def _ends_in_verb(words: Sequence[Possible]) -> bool:
    """As "lan egin" does, whose first word is a noun."""
    is_followed = any(word.can_be(_AFTER_A_VERB) for word in words[1:])
    return _is_only_verb(words[-1]) and words[0].can_be(NOUNS) and not is_followed


def _is_verbal(words: Sequence[Possible]) -> bool:
    first = words[0]
    if first.can_be(["ADP", "DET", "SCONJ"]) and not _is_only_verb(words[-1]):
        return False
    if _is_only_verb(first) or _is_only_verb(words[-1]):
        return True
    if may_be_verbal(words) and (first.is_inflected or not words[-1].can_be(NOUNS)):
        return True
    if not (words[1:] and first.can_be(VERBS) and words[1].can_be(_AFTER_A_VERB)):
        return False
    has_noun = len(words) == 3 and words[1].as_form == {"ADP"} and words[2].can_be(NOUNS)
    return not (has_noun and first.can_be(NOUNS))  # "point of view"
