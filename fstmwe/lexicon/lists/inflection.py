"""Finds the lemmas by which an inflected entry matches its other forms."""

from fstmwe.blocks.heads import VERBS
from fstmwe.lexicon.lists.dictionary import Dictionary, Knowledge, Words
from fstmwe.lexicon.lists.divisions import Piece, Pieces
from fstmwe.text.spelling import is_letters


class Inflection:
    def __init__(self, dictionary: Dictionary, knowledge: Knowledge) -> None:
        self._dictionary, self._knowledge = dictionary, knowledge

    def with_verb_cited(self, pieces: Pieces) -> Pieces:
        """As in "costs an arm and a leg", but not in "living room"."""
        first, dictionary = pieces[0], self._dictionary
        if not (isinstance(first, str) and pieces[1:]) or dictionary.verb_place != "first":
            return pieces
        if "VERB" not in self._knowledge.parts_of_speech(first):
            return pieces
        following = pieces[1]
        is_followed = not isinstance(following, str) or dictionary.is_function_word(following)
        is_plural = bool(self._lemma(first, "NOUN"))
        if following in dictionary.nominal_prepositions and is_plural:
            return pieces
        if is_followed or (pieces[2:] and not is_plural):
            return ((*self._lemma(first, "VERB"), first)[0], *pieces[1:])
        return pieces

    def verb_lemmas(self, verb: str) -> Words:
        """A lemma may be other than the infinitive that a dictionary has."""
        is_cited = self._dictionary.verb_place == "first"
        return () if is_cited else tuple(self._knowledge.lemmas(verb, "VERB"))

    def lemmas(self, piece: Piece) -> Words:
        """Of a word that agrees with others."""
        if not _is_word(piece) or self._dictionary.is_function_word(str(piece)):
            return ()
        found = (e for pos in ("NOUN", "ADJ") for e in self._knowledge.lemmas(str(piece), pos))
        return tuple(dict.fromkeys(found))

    def nominal_lemmas(self, pieces: Pieces) -> list[Words]:
        """For each piece. Of "points of view" only the head inflects, and of a clause its verb."""
        prepositions, found = self._dictionary.prepositions, list[Words]()
        end = next((at for at, each in enumerate(pieces) if each in prepositions), len(pieces))
        head = max((at for at in range(end) if _is_word(pieces[at])), default=-1)
        for at, piece in enumerate(pieces):
            parts_of_speech = _is_word(piece) and self._knowledge.parts_of_speech(str(piece))
            if self._dictionary.has_agreement:
                found.append(self.lemmas(piece) if at < end else ())
            elif at and pieces[2:] and parts_of_speech and parts_of_speech <= VERBS:
                found.append(self._lemma(str(piece), "VERB"))
            else:
                found.append(self._lemma(str(piece), "NOUN") if at == head else ())
        return found

    def _lemma(self, word: str, pos: str) -> Words:
        """None if the word is its own."""
        lemmas = self._knowledge.lemmas(word, pos)
        return () if word in lemmas else tuple(lemmas[:1])


def _is_word(piece: Piece) -> bool:
    return (
        isinstance(piece, str)
        and is_letters(piece[-1])
        and piece == piece.lower()
        and "*" not in piece
    )
