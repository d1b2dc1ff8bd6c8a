"""Finds an entry's verb and its other parts, and writes the orders and gaps that they can have."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

from fstmwe.lexicon.entries import ANY, FLEXIBLE, SPLIT, Element, Gap
from fstmwe.lexicon.lists import structures
from fstmwe.lexicon.lists.dictionary import (
    OBJECT,
    PARTICLE,
    PREPOSITION,
    REFLEXIVE,
    VERB,
    Dictionary,
    Knowledge,
)
from fstmwe.lexicon.lists.divisions import Piece, Slot
from fstmwe.lexicon.lists.elements import Elements, Parts, joined_gaps
from fstmwe.lexicon.lists.inflection import Inflection, words_in
from fstmwe.lexicon.lists.structures import Structure

_VERBAL_KINDS = frozenset(["VPC", "IAV", "LVC", "VID", "IRV"])
_CLOSED_CLASSES = frozenset(["DET", "PRON", "ADP"])
_TAGS = {VERB: "VERB", OBJECT: "NOUN"}
_HYPHEN = Gap(frozenset("-"))
# With more, an entry keeps its order.
_MOST_BLOCKS = 5

Pieces = tuple[Piece, ...]


class Phrasing(NamedTuple):
    """One order of an entry's words, with its gaps."""

    parts: Parts
    structure: Structure
    #: The variants that name any of these apply to it.
    classes: tuple[str, ...] = ()


class _Block(NamedTuple):
    """Words of a verbal entry that stay together."""

    role: str
    pieces: Pieces
    #: The slot or gap that the entry has before it.
    before: Gap | Slot | None = None


class Syntax:
    def __init__(
        self, dictionary: Dictionary, knowledge: Knowledge, elements: Elements, marks_verbs: bool
    ) -> None:
        """`marks_verbs` if the list is in the habit of putting "to" before them."""
        self._marks_verbs = marks_verbs
        self._dictionary, self._knowledge, self._elements = dictionary, knowledge, elements
        self._inflection = Inflection(dictionary, knowledge)

    def phrasings(self, pieces: Pieces, may_be_verbal: bool) -> Iterator[Phrasing]:
        """The first is the likeliest."""
        pieces = self._without_action(pieces)
        known = self._knowledge.kinds(words_in(pieces))
        may_be_verbal &= not known or not known.isdisjoint(_VERBAL_KINDS)
        is_marked = may_be_verbal and self._has_marker(pieces)
        pieces = self._without_leading_gaps(pieces[is_marked:])
        cited = self._inflection.with_verb_cited(pieces) if may_be_verbal else pieces
        if may_be_verbal and (verb := self._verb(cited, is_marked)) is not None:
            yield from self._verbal(cited, verb, is_marked)
            if cited != pieces:
                yield from self._fixed(self._trimmed(pieces, True), structures.VERBAL)
            return
        trimmed = self._trimmed(pieces, False)
        openings = [trimmed, *[trimmed[1:]] * self._has_loose_article(trimmed, known)]
        structure = structures.of_fixed(trimmed, known, self._dictionary)
        for opened in openings:
            either = map(self._elements.either, opened, self._inflection.with_head_cited(opened))
            yield from self._fixed(tuple(either), structure)

    def _fixed(self, pieces: Sequence[Piece | Element], structure: Structure) -> Iterator[Phrasing]:
        for parts in self._elements.ways(pieces, False):
            yield Phrasing(parts, structure)

    def _is(self, piece: Piece, pos: str) -> bool:
        return isinstance(piece, str) and pos in self._knowledge.parts_of_speech(piece)

    def _without_action(self, pieces: Pieces) -> Pieces:
        """ "doing sth" is one slot."""
        if pieces[2:] and pieces[-2] in self._dictionary.actions and isinstance(pieces[-1], Slot):
            return (*pieces[:-2], Slot(ANY))
        return pieces

    def _has_marker(self, pieces: Pieces) -> bool:
        """As "to bite the bullet" has, and not "to date", "to the point" or "to be sure"."""
        dictionary, words = self._dictionary, words_in(pieces)
        if pieces[0] not in dictionary.infinitive_markers or not words[1:] or pieces[1] != words[1]:
            return False
        parts_of_speech = self._knowledge.parts_of_speech(words[1])
        if len(pieces) == 2:
            return parts_of_speech == {"VERB"}
        if "VERB" not in parts_of_speech and dictionary.is_function_word(words[1]):
            return False
        if not isinstance(pieces[2], str) or pieces[2] in dictionary.particles:
            return True
        is_verb = "VERB" in parts_of_speech or not parts_of_speech
        is_phrase = words[1] in dictionary.copulas or words[2] in dictionary.prepositions
        return is_verb and (self._marks_verbs or not is_phrase or len(pieces) > 3)

    def _is_edge(self, piece: Piece, is_sure: bool) -> bool:
        """ "something" may be a word of the entry, where "sth" never is."""
        if isinstance(piece, Slot):
            return is_sure or piece.word not in self._dictionary.object_words
        return isinstance(piece, Gap)

    def _without_leading_gaps(self, pieces: Pieces) -> Pieces:
        is_sure = self._dictionary.verb_place == "last"
        while pieces[1:] and self._is_edge(pieces[0], is_sure):
            pieces = pieces[1:]
        return pieces

    def _trimmed(self, pieces: Pieces, is_verbal: bool) -> Pieces:
        """With a word at each end."""
        dictionary = self._dictionary
        while pieces[1:]:
            is_governed = pieces[-2] in dictionary.prepositions and not (
                isinstance(pieces[0], str) and dictionary.is_function_word(pieces[0])
            )
            if not self._is_edge(pieces[-1], is_verbal or is_governed):
                break
            pieces = pieces[:-1]
        ends = (0, len(pieces) - 1)
        return tuple(
            piece.word if isinstance(piece, Slot) and at in ends else piece
            for at, piece in enumerate(pieces)
        )

    def _has_loose_article(self, pieces: Pieces, known: frozenset[str]) -> bool:
        """As "a white elephant" has, and not "a lot of"."""
        dictionary, rest = self._dictionary, pieces[1:]
        if pieces[0] not in dictionary.articles or len(rest) < 2 or not isinstance(rest[0], str):
            return False
        is_quantifier = len(rest) == 2 and rest[1] in dictionary.prepositions
        return not is_quantifier and (not known or "NOUN" in known)

    def _verb(self, pieces: Pieces, is_marked: bool) -> int | None:
        """Its place, if the entry is verbal."""
        dictionary, first = self._dictionary, pieces[0]
        if not isinstance(first, str) or len(words_in(pieces)) < 2:
            return None
        following, parts_of_speech = pieces[1], self._knowledge.parts_of_speech(first)
        if is_marked or not self._knowledge.kinds(words_in(pieces)).isdisjoint(_VERBAL_KINDS):
            return 0
        if first in dictionary.prepositions or not parts_of_speech.isdisjoint(_CLOSED_CLASSES):
            return None
        has_particle = len(words_in(pieces)) == 2 and words_in(pieces)[1] in dictionary.particles
        if parts_of_speech and "VERB" not in parts_of_speech:
            return 0 if has_particle and first not in dictionary.particles else None
        if parts_of_speech and first not in self._knowledge.lemmas(first, "VERB"):
            return None
        if first in dictionary.common_verbs or parts_of_speech == {"VERB"}:
            return 0
        if following in dictionary.nominal_prepositions:
            return 0 if len(words_in(pieces)) == 2 else None
        opens_complement = not isinstance(following, str) or (
            following not in dictionary.conjunctions
            and (dictionary.is_function_word(following) or self._is(following, "PRON"))
        )
        return 0 if opens_complement else None

    def _verbal(self, pieces: Pieces, verb: int, is_marked: bool) -> Iterator[Phrasing]:
        takes_object = self._is_edge(pieces[-1], True)
        pieces = self._trimmed(pieces, True)
        blocks, known = self._blocks(pieces, verb), self._knowledge.kinds(words_in(pieces))
        roles = tuple(block.role for block in blocks)
        if roles in ((VERB, PARTICLE), (VERB, PREPOSITION)):
            yield from self._of_two_words(blocks, takes_object, known)
            if not (is_marked or known) and self._may_be_other(pieces, roles[1]):
                yield from self._fixed(pieces, structures.FIXED)
            return
        structure = structures.of_verbal(roles)
        is_light = not known - {"LVC", FLEXIBLE} and bool(light := self._as_light_verb(blocks))
        is_flexible = self._has_direct_object(blocks) and (not known or FLEXIBLE in known)
        classes = (*structure.kind.split()[:1], *[FLEXIBLE] * (is_flexible and not is_light))
        if blocks[1].before is None and (SPLIT in known or roles[1:3] == (PARTICLE, OBJECT)):
            blocks[1] = blocks[1]._replace(before=Slot(ANY))
        has_copula = pieces[0] in self._dictionary.copulas
        yield from self._orders(blocks, structure, () if has_copula else classes)
        if is_light:
            yield from self._orders(light, structures.LIGHT_VERB, ("LVC",))
        if has_copula and self._can_stand_alone(pieces[1:]):
            yield from self._fixed(pieces[1:], structure)

    def _can_stand_alone(self, rest: Pieces) -> bool:
        """As "over the moon" can, and not "a man" or "up to"."""
        dictionary, words = self._dictionary, words_in(rest)
        if rest[0] != words[0] or len(words) < 2 + (words[0] in dictionary.articles):
            return False
        return not all(map(dictionary.is_function_word, words))

    def _blocks(self, pieces: Pieces, verb: int) -> list[_Block]:
        blocks: list[_Block] = []
        before = None
        for at, piece in enumerate(pieces):
            if not isinstance(piece, str):
                before = piece
                continue
            role = VERB if at == verb else self._role(pieces, at, blocks[-1].role if blocks else "")
            if blocks and role == blocks[-1].role == OBJECT and before is None:
                blocks[-1] = blocks[-1]._replace(pieces=(*blocks[-1].pieces, piece))
            else:
                blocks.append(_Block(role, (piece,), before))
            before = None
        return blocks

    def _role(self, pieces: Pieces, at: int, earlier: str) -> str:
        dictionary, word, is_last = self._dictionary, pieces[at], at == len(pieces) - 1
        if word in dictionary.reflexives and earlier != OBJECT:
            return REFLEXIVE
        if word in dictionary.particles and earlier in (VERB, REFLEXIVE):
            following = "" if is_last else pieces[at + 1]
            opens_phrase = isinstance(following, str) and following
            is_governing = opens_phrase and not dictionary.is_function_word(opens_phrase)
            if not (is_governing and word in dictionary.prepositions):
                return PARTICLE
        if is_last and word in dictionary.prepositions:
            return PREPOSITION
        return PARTICLE if is_last and word in dictionary.particles else OBJECT

    def _of_two_words(
        self, blocks: list[_Block], takes_object: bool, known: frozenset[str]
    ) -> Iterator[Phrasing]:
        """A word such as "on" may be either, and the entry's slots or the language may tell."""
        verb, other = blocks
        has_slot = other.before is not None
        # A common verb takes any preposition literally, so it must be said or known to choose one.
        is_open = not (known or has_slot or verb.pieces[0] in self._dictionary.common_verbs)
        is_preposition = other.role == PREPOSITION or (
            other.pieces[0] in self._dictionary.prepositions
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
            yield from self._fixed((*verb.pieces, _HYPHEN, *other.pieces), structures.PARTICLE)

    def _may_be_other(self, pieces: Pieces, role: str) -> bool:
        """Whether the first of two words may be no verb, as in "access to" and "close by"."""
        first = words_in(pieces)[0]
        others = self._knowledge.parts_of_speech(first) - {"VERB", "AUX"}
        is_common = first in self._dictionary.common_verbs
        if role == PREPOSITION or (pieces[-1] in self._dictionary.prepositions and not is_common):
            return bool(others) or not self._is(first, "VERB")
        is_modifier = not others.isdisjoint(["ADJ", "ADV"])
        return is_modifier and first not in self._dictionary.particles

    def _has_direct_object(self, blocks: list[_Block]) -> bool:
        dictionary = self._dictionary
        if blocks[0].pieces[0] in dictionary.copulas or blocks[1].role != OBJECT:
            return False
        return blocks[1].before is None and blocks[1].pieces[0] not in dictionary.prepositions

    def _as_light_verb(self, blocks: list[_Block]) -> list[_Block]:
        """ "make a decision" and "make decisions" as a verb and a noun. Empty for other entries."""
        dictionary, roles = self._dictionary, [block.role for block in blocks]
        if roles not in ([VERB, OBJECT], [VERB, OBJECT, PREPOSITION]):
            return []
        words = words_in(blocks[1].pieces)
        has_article = words[0] in dictionary.indefinite_articles
        nouns = self._inflection.with_head_cited(words[has_article:])
        if not 0 < len(nouns) <= 1 + has_article or nouns == words:
            return []
        if blocks[0].pieces[0] in dictionary.copulas or any(
            map(dictionary.is_function_word, words_in(nouns))
        ):
            return []
        before = joined_gaps(self._elements.gap(blocks[1].before), dictionary.gaps["modifiers"])
        return [blocks[0], _Block(OBJECT, nouns, before), *blocks[2:]]

    def _orders(
        self, blocks: list[_Block], structure: Structure, classes: tuple[str, ...] = ()
    ) -> Iterator[Phrasing]:
        """The entry's own, and any other in which the language has a gap for each pair of parts."""
        gaps, places = self._dictionary.gaps, range(len(blocks))
        objects = [at for at in places if blocks[at].role == OBJECT]
        for order in permutations(places) if len(blocks) <= _MOST_BLOCKS else [tuple(places)]:
            is_own = list(order) == sorted(order)
            roles = [blocks[at].role for at in order]
            if is_own or (
                [at for at in order if at in objects] == objects
                and all(pair in gaps for pair in pairwise(roles))
            ):
                for number, parts in enumerate(self._in_order(blocks, order, structure)):
                    yield Phrasing(parts, structure, classes if is_own and not number else ())

    def _in_order(
        self, blocks: list[_Block], order: Sequence[int], structure: Structure
    ) -> Iterator[Parts]:
        pieces: list[Piece | Element] = []
        for earlier, at in pairwise([-1, *order]):
            block = blocks[at]
            own = self._elements.gap(block.before) if earlier == at - 1 else None
            usual = self._dictionary.gaps.get((blocks[earlier].role, block.role))
            if own is None or structure is not structures.PARTICLE:
                own = joined_gaps(own, usual)
            pieces += [own] if own is not None and earlier >= 0 else []
            pieces += block.pieces
            if structure.needs_tags and block.role in _TAGS:
                last = self._elements.word(words_in(block.pieces)[-1])
                pieces[-1] = last._replace(pos=_TAGS[block.role])
        return self._elements.ways(pieces, True)
