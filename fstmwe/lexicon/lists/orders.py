"""Writes each order that a verbal entry's constituents can have, with the gaps between them."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

from fstmwe.lexicon.entries import Context, Element
from fstmwe.lexicon.lists import structures
from fstmwe.lexicon.lists.constituents import Constituent
from fstmwe.lexicon.lists.dictionary import OBJECT, PARTICLE, REFLEXIVE, VERB, Dictionary
from fstmwe.lexicon.lists.elements import Elements, Ingredient, Parts, joined_gaps
from fstmwe.lexicon.lists.inflection import Inflection
from fstmwe.lexicon.lists.structures import Structure

_TAGS = {VERB: "VERB", OBJECT: "NOUN"}
# With more, an entry keeps its order.
_MOST_CONSTITUENTS = 5


class Phrasing(NamedTuple):
    """One order of an entry's words, with its gaps."""

    parts: Parts
    structure: Structure
    #: The variants that name any of these apply to it.
    classes: tuple[str, ...] = ()
    #: Whether it ends in a separated prefix, after which its clause must end.
    is_closing: bool = False
    #: The entry's words, in the list's own order.
    cited: tuple[str, ...] = ()


class Orders:
    def __init__(self, dictionary: Dictionary, elements: Elements, inflection: Inflection) -> None:
        self._dictionary, self._elements, self._inflection = dictionary, elements, inflection

    def phrasings(
        self,
        constituents: list[Constituent],
        structure: Structure,
        classes: tuple[str, ...] = (),
        is_listed: bool = True,
    ) -> Iterator[Phrasing]:
        """Those in which the language has a gap for each pair of neighbours, and the listed one."""
        gaps, places = self._dictionary.gaps, range(len(constituents))
        objects = [at for at in places if constituents[at].role == OBJECT]
        is_short = len(constituents) <= _MOST_CONSTITUENTS
        for order in permutations(places) if is_short else [tuple(places)]:
            is_own = list(order) == sorted(order)
            roles = [constituents[at].role for at in order]
            has_gaps = all(pair in gaps for pair in pairwise(roles))
            if (is_own and (is_listed or not is_short)) or (
                has_gaps and [at for at in order if at in objects] == objects
            ):
                is_closing = roles[-1] == PARTICLE and bool(self._dictionary.closers)
                for number, parts in enumerate(self._ways(constituents, order, structure)):
                    yield Phrasing(parts, structure, classes * (is_own and not number), is_closing)

    def _ways(
        self, constituents: list[Constituent], order: Sequence[int], structure: Structure
    ) -> Iterator[Parts]:
        dictionary, ingredients = self._dictionary, list[Ingredient]()
        for earlier, at in pairwise([-1, *order]):
            constituent = constituents[at]
            own = self._elements.gap(constituent.before) if earlier == at - 1 else None
            if own is None or structure is not structures.PARTICLE:
                usual = dictionary.gaps.get((constituents[earlier].role, constituent.role))
                own = joined_gaps(own, usual)
            ingredients += [own] if own is not None and earlier >= 0 else []
            ingredients += self._ingredients(constituent, structure)
        yield from self._elements.ways(ingredients, True)
        if constituents[order[0]].role == REFLEXIVE:
            for word in dictionary.doubled_reflexives:  # "nous nous rendons", not "nous rendons"
                subject: list[Ingredient] = [
                    Context(frozenset([word])),
                    *filter(None, [dictionary.gaps["subject"]]),
                ]
                yield from self._elements.ways([*subject, Element(word), *ingredients[1:]], True)

    def _ingredients(self, constituent: Constituent, structure: Structure) -> list[Ingredient]:
        role, words, _, others = constituent
        ingredients: list[Ingredient] = list(words)
        if role == VERB:
            ingredients = [
                self._elements.either(words[0], *self._inflection.verb_lemmas(words[0]), *others)
            ]
        elif role == OBJECT and self._dictionary.has_agreement:
            ingredients = [self._elements.either(e, *self._inflection.lemmas(e)) for e in words]
        elif role == REFLEXIVE and words[0] in self._dictionary.doubled_reflexives:
            ingredients = list(self._dictionary.reflexives[:1])
        if structure.needs_tags and role in _TAGS:
            last = (
                ingredients[-1]
                if isinstance(ingredients[-1], Element)
                else self._elements.word(words[-1])
            )
            ingredients[-1] = last._replace(pos=_TAGS[role])
        return ingredients
