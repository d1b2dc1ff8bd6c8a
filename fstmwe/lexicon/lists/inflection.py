"""Puts an inflected entry into its citation form, in which it matches every other."""

from collections.abc import Sequence

from fstmwe.lexicon.lists.dictionary import Dictionary, Knowledge, Words
from fstmwe.lexicon.lists.divisions import Piece

_VERBS = frozenset(["VERB", "AUX"])


def words_in(pieces: Sequence[Piece]) -> Words:
    return tuple(piece for piece in pieces if isinstance(piece, str))


class Inflection:
    def __init__(self, dictionary: Dictionary, knowledge: Knowledge) -> None:
        self._dictionary, self._knowledge = dictionary, knowledge

    def with_verb_cited(self, pieces: tuple[Piece, ...]) -> tuple[Piece, ...]:
        """As in "costs an arm and a leg", but not in "living room"."""
        first, dictionary = pieces[0], self._dictionary
        if not (isinstance(first, str) and pieces[1:]):
            return pieces
        if "VERB" not in self._knowledge.parts_of_speech(first):
            return pieces
        following = pieces[1]
        is_followed = not isinstance(following, str) or dictionary.is_function_word(following)
        is_plural = self._lemma(first, "NOUN") != first
        if following in dictionary.nominal_prepositions and is_plural:
            return pieces
        if is_followed or (pieces[2:] and not is_plural):
            return (self._lemma(first, "VERB"), *pieces[1:])
        return pieces

    def with_head_cited(self, pieces: Sequence[Piece]) -> tuple[Piece, ...]:
        """The noun of "side effects" and of "points of view"; and the verb of a whole clause."""
        prepositions, cited = self._dictionary.prepositions, list(pieces)
        end = next((at for at, each in enumerate(pieces) if each in prepositions), len(pieces))
        head = max((at for at in range(end) if _is_word(pieces[at])), default=-1)
        for at, piece in enumerate(pieces):
            if isinstance(piece, str) and _is_word(piece):
                parts_of_speech = self._knowledge.parts_of_speech(piece)
                if at and pieces[2:] and parts_of_speech and parts_of_speech <= _VERBS:
                    cited[at] = self._lemma(piece, "VERB")
                elif at == head:
                    cited[at] = self._lemma(piece, "NOUN")
        return tuple(cited)

    def _lemma(self, word: str, pos: str) -> str:
        lemmas = self._knowledge.lemmas(word, pos)
        return word if word in lemmas or not lemmas else lemmas[0]


def _is_word(piece: Piece) -> bool:
    return isinstance(piece, str) and piece.isalpha() and piece.islower()
