"""Reads one wording of an entry: what it is, and how a text may have it."""

from collections.abc import Collection, Iterator, Sequence

from fstmwe.blocks.heads import VERBAL_KINDS
from fstmwe.lexicon.entries import ANY, FLEXIBLE, SPLIT, Gap
from fstmwe.lexicon.lists import structures
from fstmwe.lexicon.lists.citation import Citation
from fstmwe.lexicon.lists.constituents import Constituent, constituents_of
from fstmwe.lexicon.lists.dictionary import (
    OBJECT,
    PARTICLE,
    PREPOSITION,
    REFLEXIVE,
    VERB,
    Dictionary,
    Knowledge,
)
from fstmwe.lexicon.lists.divisions import Pieces, Slot, words_in
from fstmwe.lexicon.lists.elements import Elements, Ingredient, joined_gaps
from fstmwe.lexicon.lists.inflection import Inflection
from fstmwe.lexicon.lists.orders import Orders, Phrasing
from fstmwe.lexicon.lists.structures import Structure
from fstmwe.lexicon.lists.verbs import Verbs

_HYPHEN = Gap(frozenset("-"))


class Syntax:
    def __init__(
        self, dictionary: Dictionary, knowledge: Knowledge, elements: Elements, marks_verbs: bool
    ) -> None:
        self._dictionary, self._knowledge, self._elements = dictionary, knowledge, elements
        self._citation = Citation(dictionary, knowledge, marks_verbs)
        self._verbs, self._inflection = (
            Verbs(dictionary, knowledge),
            Inflection(dictionary, knowledge),
        )
        self._orders = Orders(dictionary, elements, self._inflection).phrasings

    def phrasings(
        self, pieces: Pieces, may_be_verbal: bool, nouns: Collection[str], is_verb: bool
    ) -> Iterator[Phrasing]:
        """The first is the likeliest. `nouns` have capitals. The list may say it `is_verb`."""
        citation = self._citation
        pieces = citation.without_action(pieces)
        known = self._knowledge.kinds(words_in(pieces))
        may_be_verbal &= is_verb or not known or not known.isdisjoint(VERBAL_KINDS)
        is_marked = may_be_verbal and citation.has_marker(pieces)
        pieces = citation.without_leading_gaps(pieces[is_marked:])
        is_marked |= (
            is_verb and self._dictionary.verb_place == "first" and bool(words_in(pieces)[1:])
        )
        cited = self._inflection.with_verb_cited(pieces) if may_be_verbal else pieces
        verb = self._verbs.place(cited, is_marked, nouns) if may_be_verbal else None
        if verb is None:
            cited = citation.trimmed(pieces, False)
            found = list(self._nominal(cited, known))
        else:
            found = list(self._verbal(cited, verb, is_marked))
            if cited != pieces:
                found += self._fixed(citation.trimmed(pieces, True), structures.VERBAL)
        return (each._replace(cited=words_in(cited)) for each in found)

    def _nominal(self, pieces: Pieces, known: frozenset[str]) -> Iterator[Phrasing]:
        structure = structures.of_fixed(pieces, known, self._dictionary)
        for opened in [pieces, *[pieces[1:]] * self._citation.has_loose_article(pieces, known)]:
            pairs = zip(opened, self._inflection.nominal_lemmas(opened), strict=True)
            yield from self._fixed([self._elements.either(a, *b) for a, b in pairs], structure)

    def _fixed(self, pieces: Sequence[Ingredient], structure: Structure) -> Iterator[Phrasing]:
        for parts in self._elements.ways(pieces, False):
            yield Phrasing(parts, structure)

    def _verbal(self, pieces: Pieces, verb: int, is_marked: bool) -> Iterator[Phrasing]:
        dictionary, takes_object = self._dictionary, self._citation.is_edge(pieces[-1], True)
        pieces = self._citation.trimmed(pieces, True)
        parts, known = (
            constituents_of(pieces, verb, dictionary),
            self._knowledge.kinds(words_in(pieces)),
        )
        roles = tuple(each.role for each in parts)
        if dictionary.particles and roles in ((VERB, PARTICLE), (VERB, PREPOSITION)):
            yield from self._of_two_words(parts, takes_object, known)
            if not (is_marked or known) and self._may_be_other(pieces, roles[1]):
                yield from self._fixed(pieces, structures.FIXED)
            return
        light = [] if known - {"LVC", FLEXIBLE} else self._as_light_verb(parts)
        is_flexible = self._has_direct_object(parts) and (not known or FLEXIBLE in known)
        may_split = SPLIT in known or roles[1:3] == (PARTICLE, OBJECT)
        if may_split and parts[1].before is None:
            parts[1] = parts[1]._replace(before=Slot(ANY))
        has_copula = pieces[0] in dictionary.copulas
        for own, is_listed in self._unpacked(parts):
            structure = structures.of_verbal(tuple(each.role for each in own))
            classes = (*structure.kind.split()[:1], *[FLEXIBLE] * (is_flexible and not light))
            yield from self._orders(own, structure, () if has_copula else classes, is_listed)
        for own, is_listed in self._unpacked(light) if light else ():
            yield from self._orders(own, structures.LIGHT_VERB, ("LVC",), is_listed)
        if has_copula and self._citation.can_stand_alone(pieces[1:]):
            yield from self._fixed(pieces[1:], structures.VERBAL)

    def _unpacked(self, parts: list[Constituent]) -> Iterator[tuple[list[Constituent], bool]]:
        """With the verb's prefix or reflexive apart, and joined. And whether that is as listed."""
        dictionary, verbs = self._dictionary, self._verbs
        at = [each.role for each in parts].index(VERB)
        before, verb, after = parts[:at], parts[at], parts[at + 1 :]
        if bare := verbs.without_reflexive(verb.words[0]):
            verb = verb._replace(words=(bare,))
            after = [Constituent(REFLEXIVE, dictionary.reflexives[:1]), *after]
        word, others = verb.words[0], [each for each in before + after if each.role != REFLEXIVE]
        if prefix := verbs.prefix(word):
            rest = word.removeprefix(prefix)
            yield (
                [*before, verb._replace(words=(rest,)), *after, Constituent(PARTICLE, (prefix,))],
                False,
            )
            verb = verb._replace(
                others=tuple(prefix + each + rest for each in dictionary.infixes[:1])
            )
        if len(others) == len(before + after):
            verb = verb._replace(
                others=verb.others + verbs.with_enclitics(word, dictionary.enclitics)
            )
        yield [*before, verb, *after], True
        if len(others) < len(before + after) and (
            fused := verbs.with_enclitics(word, dictionary.reflexives)
        ):
            yield [Constituent(VERB, fused[:1], None, fused[1:]), *others], True

    def _of_two_words(
        self, parts: list[Constituent], takes_object: bool, known: frozenset[str]
    ) -> Iterator[Phrasing]:
        """A word such as "on" may be either, and the entry's slots or the language may tell."""
        verb, other = parts
        has_slot = other.before is not None
        # A common verb takes any preposition literally, so it must be said or known to choose one.
        is_open = not (known or has_slot or verb.words[0] in self._dictionary.common_verbs)
        is_preposition = other.role == PREPOSITION or (
            other.words[0] in self._dictionary.prepositions
            and (takes_object or "IAV" in known or is_open)
        )
        if is_preposition:
            yield from self._orders(
                [verb, other._replace(role=PREPOSITION)], structures.PREPOSITION
            )
        if other.role == PARTICLE and not (is_preposition and has_slot and takes_object):
            gap = other.before if isinstance(other.before, Gap) else None
            other = other._replace(before=gap or self._dictionary.gaps["separating"])
            yield from self._orders([verb, other], structures.PARTICLE, ("VPC",))
            # The tagger may take "lights up" for a noun, and then the model has the last word.
            yield from self._fixed((*verb.words, _HYPHEN, *other.words), structures.PARTICLE)

    def _may_be_other(self, pieces: Pieces, role: str) -> bool:
        """Whether the first of two words may be no verb, as in "access to" and "close by"."""
        first = words_in(pieces)[0]
        others = self._knowledge.parts_of_speech(first) - {"VERB", "AUX"}
        is_common = first in self._dictionary.common_verbs
        if role == PREPOSITION or (pieces[-1] in self._dictionary.prepositions and not is_common):
            return self._knowledge.parts_of_speech(first) != {"VERB"}
        is_modifier = not others.isdisjoint(["ADJ", "ADV"])
        return is_modifier and first not in self._dictionary.particles

    def _has_direct_object(self, parts: list[Constituent]) -> bool:
        dictionary = self._dictionary
        if [each.role for each in parts[:2]] != [VERB, OBJECT]:
            return False
        return parts[1].before is None and parts[1].words[0] not in dictionary.prepositions

    def _as_light_verb(self, parts: list[Constituent]) -> list[Constituent]:
        """ "make a decision" and "make decisions" as a verb and a noun. Empty for other entries."""
        dictionary, roles = self._dictionary, [each.role for each in parts]
        if sorted(roles) not in ([OBJECT, VERB], [OBJECT, PREPOSITION, VERB]):
            return []
        at = roles.index(OBJECT)
        words = parts[at].words
        has_article = words[0] in dictionary.indefinite_articles
        nouns = words[has_article:]
        if nouns and not dictionary.has_agreement:
            nouns = (*nouns[:-1], *self._inflection.nominal_lemmas(nouns)[-1], nouns[-1])[
                : len(nouns)
            ]
        if not 0 < len(nouns) <= 1 + has_article or nouns == words:
            return []
        if parts[0].words[0] in dictionary.copulas or any(map(dictionary.is_function_word, nouns)):
            return []
        before = joined_gaps(self._elements.gap(parts[at].before), dictionary.gaps["modifiers"])
        return [*parts[:at], Constituent(OBJECT, nouns, before), *parts[at + 1 :]]
