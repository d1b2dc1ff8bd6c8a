"""An entry's words and slots as the elements and gaps that every notation compiles to."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from sys import intern

from fstmwe.lexicon.entries import ANY, Context, Element, Gap
from fstmwe.lexicon.lists.dictionary import Dictionary, Knowledge, Words
from fstmwe.lexicon.lists.divisions import DASHES, Piece, Slot, is_glob
from fstmwe.text.conventions import Conventions

_COMMA = Gap(frozenset(","))
# "four" is not "for".
_SHORTEST_WORD = 5

Parts = tuple[Element | Gap | Context, ...]
#: What becomes a part, or is one already.
Ingredient = Piece | Element | Context


def joined_gaps(one: Gap | None, other: Gap | None) -> Gap | None:
    if one is None or other is None:
        return one or other
    if one.most or other.most:
        return one if one.most > other.most else other
    return Gap(one.items | other.items, one.noun_phrases or other.noun_phrases)


class Elements:
    def __init__(
        self, dictionary: Dictionary, knowledge: Knowledge, conventions: Conventions
    ) -> None:
        self._dictionary, self._knowledge = dictionary, knowledge
        self._spellings = [
            tuple(each.split("/")) for each in (*dictionary.spellings, "/".join(DASHES))
        ]
        self._endings = [each.split("/") for each in dictionary.endings]
        self._genitives = tuple(sorted(conventions.genitive_markers, reverse=True))
        self._possessive = self._any_of((*dictionary.possessive_slots[:1], *dictionary.possessives))
        self._reflexive = self._any_of(dictionary.reflexives)
        self.word = lru_cache(10_000)(self._word)

    def ways(self, pieces: Sequence[Ingredient], is_verbal: bool) -> Iterator[Parts]:
        """With a pronoun for each possessive slot; and then with a noun for it, as in "John's"."""
        yield self._parts(pieces, is_verbal)
        slots = self._dictionary.possessive_slots[1:]
        if self._genitives and any(piece in slots for piece in pieces):
            gap, marker = self._dictionary.gaps["possessor"], self._any_of(self._genitives)
            owner: list[Ingredient] = [gap] if gap else []
            owner += [Element(ANY, is_pattern=True), marker]
            with_nouns: list[Ingredient] = []
            for piece in pieces:
                own = owner if with_nouns else owner[-1:]
                with_nouns += own if piece in slots else [piece]
            yield self._parts(with_nouns, is_verbal)

    def either(self, listed: Piece, *lemmas: str) -> Ingredient:
        """A word as it is listed, or in any form of these."""
        if not isinstance(listed, str) or not set(lemmas) - {listed}:
            return listed
        spellings = [
            e for word in map(self.word, (listed, *lemmas)) for e in (word.word, *word.others)
        ]
        return self.word(listed)._replace(others=tuple(dict.fromkeys(spellings))[1:])

    def gap(self, place: Gap | Slot | None) -> Gap | None:
        return self._dictionary.gaps["slot"] if isinstance(place, Slot) else place

    def _parts(self, pieces: Sequence[Ingredient], is_verbal: bool) -> Parts:
        dictionary, parts = self._dictionary, list[Element | Gap | Context]()
        for earlier, piece in pairwise(["", *pieces]):
            if isinstance(piece, Gap | Slot):
                _add_gap(parts, self.gap(piece))
                continue
            word = piece.word if isinstance(piece, Element) else piece
            if parts and word in dictionary.conjunctions:
                _add_gap(parts, _COMMA)
            elif (
                is_verbal
                and self._opens_phrase(earlier)
                and not dictionary.is_function_word(str(word))
            ):
                _add_gap(parts, dictionary.gaps["adjectives"])
            parts.append(
                self._pronoun(piece, is_verbal) or self.word(piece)
                if isinstance(piece, str)
                else piece
            )
        return tuple(parts)

    def _opens_phrase(self, piece: Ingredient) -> bool:
        dictionary = self._dictionary
        determiners = (*dictionary.articles, *dictionary.possessive_slots, *dictionary.possessives)
        return piece in determiners or piece in (
            dictionary.prepositions or dictionary.function_words
        )

    def _pronoun(self, word: str, is_verbal: bool) -> Element | None:
        """Outside a verbal entry, most are just themselves: "oh my word", "in itself"."""
        dictionary = self._dictionary
        if word in dictionary.possessive_slots or (is_verbal and word in dictionary.possessives):
            return self._possessive
        return (
            self._reflexive if word in dictionary.reflexives[: None if is_verbal else 2] else None
        )

    def _word(self, word: str) -> Element:
        if is_glob(word) or word.isupper():
            return Element(word, is_pattern=True)
        others = [other for each in self._spellings if word in each for other in each]
        for endings in self._endings if len(word) >= _SHORTEST_WORD else ():
            for ending in filter(word.endswith, endings):
                others += (word.removesuffix(ending) + other for other in endings)
        return self._any_of((word, *others)) if others else Element(intern(word))

    def _any_of(self, words: Words) -> Element:
        """A word whose lemma is the first needs no path of its own."""
        first, *rest = dict.fromkeys(words or ("",))
        return Element(
            first,
            others=tuple(each for each in rest if first not in self._knowledge.lemmas(each, None)),
        )


def _add_gap(parts: list[Element | Gap | Context], gap: Gap | None) -> None:
    earlier = parts[-1] if parts and isinstance(parts[-1], Gap) else None
    if gap is not None:
        parts[len(parts) - (earlier is not None) :] = [joined_gaps(earlier, gap) or gap]
