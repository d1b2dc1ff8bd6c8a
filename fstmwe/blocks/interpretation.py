"""The readings that a sentence's words have once its MWEs are taken into account."""

from collections.abc import Iterable
from typing import NamedTuple

from fstmwe.blocks.tags import is_syntax
from fstmwe.blocks.values import Mwe, Reading, Sentence, Token


class Change(NamedTuple):
    """What the MWEs do to one word."""

    keeps_readings: bool
    #: Tags for its own readings, from the MWEs whose components stay separate.
    marks: tuple[str, ...]
    added: tuple[Reading, ...]

    def applied(self, token: Token) -> tuple[Reading, ...]:
        own = own_readings(token) if self.keeps_readings else ()
        return (*(each._replace(tags=each.tags + self.marks) for each in own), *self.added)


NO_CHANGE = Change(True, (), ())


def interpretations(
    sentence: Sentence, *, keep_readings: bool = False
) -> list[tuple[Reading, ...]]:
    """For each token, its readings: an unambiguous MWE's replace them, and another's are added."""
    found = changes(enumerate(sentence.mwes, 1), sentence.tokens, keep_readings)
    return [found.get(at, NO_CHANGE).applied(token) for at, token in enumerate(sentence.tokens)]


def own_readings(token: Token) -> tuple[Reading, ...]:
    if token.readings or (token.lemma is None and token.pos is None):
        return token.readings
    tags = (token.pos, *(f"{name}={value}" for name, value in token.feats.items()))
    return (Reading(token.lemma, token.pos, tuple(filter(None, tags))),)


def changes(
    numbered: Iterable[tuple[int, Mwe]], tokens: list[Token], keep_readings: bool
) -> dict[int, Change]:
    found: dict[int, Change] = {}
    for number, mwe in numbered:
        for part, index in enumerate(mwe.tokens, 1):
            keeps, marks, added = found.get(index, NO_CHANGE)
            place: tuple[str, ...] = (f"mwe:{number}", f"part:{part}of{len(mwe.tokens)}")
            place += ("proposed",) * mwe.proposed
            if mwe.separate and not keep_readings:
                marks += (*place, "mwe-lemma:" + mwe.lemma.replace(" ", "_"))
            else:
                keeps = keeps and (keep_readings or not mwe.unambiguous)
                own = [tag for each in tokens[index].readings for tag in each.tags]
                for lemma, pos, tags, _ in _readings(mwe):
                    names = filter(None, (*tags, *place, *filter(is_syntax, own)))
                    added += (Reading(lemma, pos, tuple(dict.fromkeys(names))),)
            found[index] = Change(keeps, marks, added)
    return found


def _readings(mwe: Mwe) -> list[Reading]:
    pos, tags = mwe.pos or next(iter(mwe.tags), None), (mwe.pos or "", *mwe.tags)
    unit, endings = mwe.details.unit, mwe.inflections
    if mwe.readings and not mwe.is_interpreted:  # a morphology's tags have its inflection
        endings = ()
    elif pos is None and not mwe.details.inflections and unit is not None and unit.readings:
        pos, endings = unit.readings[0][0], unit.readings
    best = [Reading(mwe.lemma, pos, (*tags, *each)) for each in endings or [()]]
    return [*best, *mwe.readings[1:]]
