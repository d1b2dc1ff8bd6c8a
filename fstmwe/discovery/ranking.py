"""Scores the candidates of each kind, and leaves out the fragments."""

from collections.abc import Iterator
from itertools import groupby
from math import exp
from typing import NamedTuple

from fstmwe.discovery import sequences
from fstmwe.discovery.pool import Candidate, Pool
from fstmwe.discovery.templates import NOMINAL, Family, Templates
from fstmwe.discovery.terms import Termhood, is_fragment
from fstmwe.discovery.verbs import Attraction

#: So many of the commonest are looked at, or twice as many as are asked for.
MOST_EXAMINED = 50_000


class Scored(NamedTuple):
    candidate: Candidate
    family: Family
    #: The logarithm of the odds that it is an expression.
    odds: float


def score_of(odds: float) -> float:
    return 1 / (1 + exp(min(-odds / 2, 30)))


def scored(
    pool: Pool, families: list[Family], templates: Templates, least: int, most: int
) -> Iterator[Scored]:
    def family_of(candidate: Candidate) -> Family:
        return families[candidate.sample[0].family]

    found = sorted(
        pool.take_commonest(least, max(MOST_EXAMINED, 2 * most)), key=lambda e: family_of(e).kind
    )
    for kind, group in groupby(found, lambda each: family_of(each).kind):
        candidates = list(group)
        family = family_of(candidates[0])
        words = pool.words[family.folding]
        if family.name == "sequence":
            common = sequences.very_common(pool.words[NOMINAL] or words, templates.closed_words)
            candidates = [e for e in candidates if common.isdisjoint((e.words[0], e.words[-1]))]
        if family.name == "sequence" or kind in ("phrase", "pattern"):
            odds = [sequences.odds(e, words, pool.size, kind == "pattern") for e in candidates]
        elif kind == "term":
            termhood = Termhood(candidates, pool, templates)
            odds = [None if is_fragment(each) else termhood.odds(each) for each in candidates]
        else:
            attraction = Attraction(candidates, pool, templates)
            sifted = (attraction.sifted(e) for e in candidates if not attraction.is_fragment(e))
            candidates = [each for each in sifted if each.sample]
            odds = [*map(attraction.odds, candidates)]
        pairs = zip(candidates, odds, strict=True)
        yield from (Scored(each, family_of(each), own) for each, own in pairs if own is not None)
