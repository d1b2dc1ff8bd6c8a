"""Reads a grammar's own lists, whose tags say what each entry is, so that nothing is guessed."""

from collections.abc import Iterable, Iterator, Sequence

from fstmwe.blocks.heads import VERBAL_KINDS
from fstmwe.lexicon.lists import structures
from fstmwe.lexicon.lists.citation import Citation
from fstmwe.lexicon.lists.constituents import Constituent, constituents_of
from fstmwe.lexicon.lists.dictionary import OBJECT, PARTICLE, PREPOSITION, Dictionary, Words
from fstmwe.lexicon.lists.divisions import Pieces, words_in
from fstmwe.lexicon.lists.elements import Elements, joined_gaps
from fstmwe.lexicon.lists.inflection import Inflection
from fstmwe.lexicon.lists.orders import Orders, Phrasing


class NoKnowledge:
    """A grammar that is being compiled cannot be asked, and its entries are in citation form."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary

    def parts_of_speech(self, word: str) -> frozenset[str]:
        return frozenset()

    def lemmas(self, word: str, pos: str | None) -> Sequence[str]:
        """Its morphology gives these: `one's` for "my", `oneself` for "myself", `a` for "an"."""
        dictionary = self._dictionary
        if word in dictionary.possessives:
            return dictionary.possessive_slots[:1]
        closed = (dictionary.reflexives, dictionary.indefinite_articles)
        return [words[0] for words in closed if word in words]

    def forms(self, lemma: str) -> Sequence[str]:
        return ()

    def forms_to_store(self, words: Iterable[str]) -> dict[str, Sequence[str]]:
        return {}

    def tokens(self, clump: str) -> Sequence[str]:
        return [clump]

    def kinds(self, words: Words) -> frozenset[str]:
        return frozenset()


class StatedSyntax:
    def __init__(self, dictionary: Dictionary, knowledge: NoKnowledge, elements: Elements) -> None:
        self._dictionary, self._elements = dictionary, elements
        self._citation = Citation(dictionary, knowledge, False)
        self._orders = Orders(dictionary, elements, Inflection(dictionary, knowledge)).phrasings

    def phrasings(self, pieces: Pieces, tags: Words) -> Iterator[Phrasing]:
        is_verbal = not VERBAL_KINDS.isdisjoint(tags)
        pieces = self._citation.trimmed(self._citation.without_action(pieces), is_verbal)
        for each in self._verbal(pieces, tags) if is_verbal else self._fixed(pieces, tags):
            structure = each.structure._replace(kind=" ".join(tags))
            yield each._replace(structure=structure, cited=words_in(pieces))

    def _fixed(self, pieces: Pieces, tags: Words) -> Iterator[Phrasing]:
        is_loose = self._citation.has_loose_article(pieces, frozenset(tags))
        for opened in [pieces, *[pieces[1:]] * is_loose]:
            for parts in self._elements.ways(opened, False):
                yield Phrasing(parts, structures.FIXED)

    def _verbal(self, pieces: Pieces, tags: Words) -> Iterator[Phrasing]:
        dictionary = self._dictionary
        place = len(pieces) - 1 if dictionary.verb_place == "last" else 0
        parts = constituents_of(pieces, place, dictionary)
        if tags == ("VPC",) and len(parts) == 2:
            gap = parts[1].before or dictionary.gaps["separating"]
            particle = parts[1]._replace(role=PARTICLE, before=gap)
            return self._orders([parts[0], particle], structures.PARTICLE)
        if tags == ("IAV",) and len(parts) == 2:
            preposition = parts[1]._replace(role=PREPOSITION)
            return self._orders([parts[0], preposition], structures.PREPOSITION)
        if "LVC" in tags:
            return self._orders(list(map(self._without_article, parts)), structures.LIGHT_VERB)
        return self._orders(parts, structures.of_verbal(tuple(each.role for each in parts)))

    def _without_article(self, part: Constituent) -> Constituent:
        if part.role != OBJECT:
            return part
        words = part.words[part.words[0] in self._dictionary.articles :]
        before = joined_gaps(self._elements.gap(part.before), self._dictionary.gaps["modifiers"])
        return Constituent(OBJECT, words, before)
