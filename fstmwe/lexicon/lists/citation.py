"""Takes off what a dictionary puts around an entry: "to", an article, and slots at its edges."""

from fstmwe.lexicon.entries import ANY, Gap
from fstmwe.lexicon.lists.dictionary import Dictionary, Knowledge
from fstmwe.lexicon.lists.divisions import Piece, Pieces, Slot, words_in


class Citation:
    def __init__(self, dictionary: Dictionary, knowledge: Knowledge, marks_verbs: bool) -> None:
        """`marks_verbs` if the list is in the habit of putting "to" before them."""
        self._dictionary, self._knowledge, self._marks_verbs = dictionary, knowledge, marks_verbs

    def without_action(self, pieces: Pieces) -> Pieces:
        """ "doing sth" is one slot."""
        if pieces[2:] and pieces[-2] in self._dictionary.actions and isinstance(pieces[-1], Slot):
            return (*pieces[:-2], Slot(ANY))
        return pieces

    def has_marker(self, pieces: Pieces) -> bool:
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

    def is_edge(self, piece: Piece, is_sure: bool) -> bool:
        """ "something" may be a word of the entry, where "sth" never is."""
        if isinstance(piece, Slot):
            return is_sure or piece.word not in self._dictionary.object_words
        return isinstance(piece, Gap)

    def without_leading_gaps(self, pieces: Pieces) -> Pieces:
        is_sure = self._dictionary.verb_place != "first"
        while pieces[1:] and self.is_edge(pieces[0], is_sure):
            pieces = pieces[1:]
        return pieces

    def trimmed(self, pieces: Pieces, is_verbal: bool) -> Pieces:
        """With a word at each end."""
        dictionary = self._dictionary
        while pieces[1:]:
            is_governed = pieces[-2] in dictionary.prepositions and not (
                isinstance(pieces[0], str) and dictionary.is_function_word(pieces[0])
            )
            if not self.is_edge(pieces[-1], is_verbal or is_governed):
                break
            pieces = pieces[:-1]
        ends = (0, len(pieces) - 1)
        return tuple(
            piece.word if isinstance(piece, Slot) and at in ends else piece
            for at, piece in enumerate(pieces)
        )

    def has_loose_article(self, pieces: Pieces, known: frozenset[str]) -> bool:
        """As "a white elephant" has, and not "a lot of"."""
        dictionary, rest = self._dictionary, pieces[1:]
        if pieces[0] not in dictionary.articles or len(rest) < 2 or not isinstance(rest[0], str):
            return False
        is_quantifier = len(rest) == 2 and rest[1] in dictionary.prepositions
        return not is_quantifier and (not known or "NOUN" in known)

    def can_stand_alone(self, rest: Pieces) -> bool:
        """As "over the moon" can, and not "a man" or "up to"."""
        dictionary, words = self._dictionary, words_in(rest)
        if rest[0] != words[0] or len(words) < 2 + (words[0] in dictionary.articles):
            return False
        return not all(map(dictionary.is_function_word, words))
