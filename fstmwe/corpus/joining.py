"""What becomes of a stream's words when each MWE is made one unit, at its head's place."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from fstmwe.blocks.joined import joined_words
from fstmwe.blocks.units import plain_lemma
from fstmwe.blocks.values import Analysis, Mwe, Reading, Word


class Joint(NamedTuple):
    """A new unit."""

    form: str
    analyses: tuple[Analysis, ...]
    #: The words that an analyzer had joined to its own, as the "lo" of "darlo".
    clitics: tuple[Reading, ...]
    #: The tokens that it is made of.
    tokens: tuple[int, ...]


def joints(mwes: Iterable[Mwe], word: Callable[[int], Word]) -> dict[int, list[Joint]]:
    """For each token that is taken: the units that stand in its place, which may be none."""
    found: dict[int, list[Joint]] = {}
    for mwe in mwes:
        unit = mwe.details.unit
        is_split = len(mwe.tokens) > 1 and not mwe.separate
        if unit is None or not (unit.analyses and is_split) or found.keys() & mwe.tokens:
            continue
        found |= {token: [] for token in mwe.tokens}
        others = {mwe.tokens[at] for at, _ in unit.others} - {mwe.tokens[max(unit.head, 0)]}
        own = [word(token) for token in mwe.tokens if token not in others]
        found[mwe.tokens[max(unit.head, 0)]].append(_joint(mwe, own, unit.analyses))
        for at, analysis in unit.others:
            joint = Joint(plain_lemma(analysis.lemma), (analysis,), (), ())
            found[mwe.tokens[at]].append(joint)
    return found


def _joint(mwe: Mwe, own: list[Word], analyses: tuple[Analysis, ...]) -> Joint:
    words = plain_lemma(analyses[0].lemma).lower().split()
    clitics = [clitic for word in own for clitic in _clitics(word)]
    return Joint(
        " ".join(word.form for word in own),
        tuple(each._replace(lemma=_cased(each.lemma, own[0])) for each in analyses),
        tuple(each for each in clitics if (each.lemma or "").lower() not in words),
        mwe.tokens,
    )


def _clitics(word: Word) -> list[Reading]:
    """Those that all its readings have."""
    return min((joined_words(each)[1:] for each in word.readings), key=len, default=[])


def _cased(lemma: str, first: Word) -> str:
    """As Apertium does, if the analyzer has kept the first word's capitals in its lemma."""
    model = next((each.lemma for each in first.readings if each.lemma), "")
    if not model[:1].isupper():
        return lemma
    return lemma.upper() if model[1:2].isupper() else lemma[:1].upper() + lemma[1:]
