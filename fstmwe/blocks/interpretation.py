"""The readings that a sentence's words have once its MWEs are taken into account."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from fstmwe.blocks.tags import is_syntax
from fstmwe.blocks.values import Mwe, Reading, Sentence, Word, feature_tags


class Change(NamedTuple):
    """What the MWEs do to one word."""

    keeps_readings: bool
    #: Tags for its own readings, from the MWEs whose components stay separate.
    marks: tuple[str, ...]
    added: tuple[Reading, ...]

    def applied(self, own: tuple[Reading, ...]) -> tuple[Reading, ...]:
        kept = own if self.keeps_readings else ()
        return (*(each._replace(tags=each.tags + self.marks) for each in kept), *self.added)


NO_CHANGE = Change(True, (), ())


def interpretations(
    sentence: Sentence, *, keep_readings: bool = False
) -> list[tuple[Reading, ...]]:
    """For each token, its readings: an unambiguous MWE's replace them, and another's are added."""
    words = [token.analysis or token.word for token in sentence.tokens]
    found = changes(enumerate(sentence.mwes, 1), words.__getitem__, keep_readings)
    own = map(own_readings, words, [token.field("FEATS") for token in sentence.tokens])
    return [found.get(at, NO_CHANGE).applied(each) for at, each in enumerate(own)]


def own_readings(word: Word, feats: str | None) -> tuple[Reading, ...]:
    if word.readings or (word.lemma is None and word.pos is None):
        return word.readings
    tags = (word.pos, *feature_tags(feats))
    return (Reading(word.lemma, word.pos, tuple(filter(None, tags))),)


def changes(
    numbered: Iterable[tuple[int, Mwe]], word: Callable[[int], Word], keep_readings: bool
) -> dict[int, Change]:
    """By token. `word` gives a token's analysis."""
    found: dict[int, Change] = {}
    for number, mwe in numbered:
        is_marked, ending = mwe.separate and not keep_readings, ("proposed",) * mwe.proposed
        readings = [] if is_marked else _readings(mwe)
        for part, index in enumerate(mwe.tokens, 1):
            keeps, marks, added = found.get(index, NO_CHANGE)
            place = (f"mwe:{number}", f"part:{part}of{len(mwe.tokens)}", *ending)
            if is_marked:
                marks += (*place, "mwe-lemma:" + mwe.lemma.replace(" ", "_"))
            else:
                keeps = keeps and (keep_readings or not mwe.unambiguous)
                own = [tag for each in word(index).readings for tag in each.tags if is_syntax(tag)]
                for lemma, pos, tags, _ in readings:
                    names = filter(None, (*tags, *place, *own))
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
