"""Finds an entry's verb, and what is joined to it: a separable prefix, or a reflexive."""

from collections.abc import Collection

from fstmwe.blocks.heads import VERBAL_KINDS, VERBS
from fstmwe.lexicon.lists.dictionary import Dictionary, Knowledge, Words
from fstmwe.lexicon.lists.divisions import Pieces, words_in
from fstmwe.text.headwords import fused_with

_CLOSED_CLASSES = frozenset(["DET", "PRON", "ADP"])
_SHORTEST_PREFIX, _SHORTEST_VERB = 2, 3


class Verbs:
    def __init__(self, dictionary: Dictionary, knowledge: Knowledge) -> None:
        self._dictionary, self._knowledge = dictionary, knowledge

    def place(self, pieces: Pieces, is_marked: bool, nouns: Collection[str]) -> int | None:
        """If the entry is verbal. `nouns` are the words that its capitals speak against."""
        if is_marked:
            return 0
        if self._dictionary.verb_place == "first":
            return 0 if self._opens_with_verb(pieces) else None
        words = words_in(pieces)
        if len(words) == 1 and not (self.prefix(words[0]) or self.without_reflexive(words[0])):
            return None
        pronouns = (*self._dictionary.reflexives, *self._dictionary.pronouns)
        is_likely = len(words) < len(pieces) or any(word in pronouns for word in words)
        way = 1 if self._dictionary.verb_place == "last" else -1
        scores = [
            (self._score(piece, is_likely) if piece not in nouns else 0, way * at)
            for at, piece in enumerate(pieces)
            if isinstance(piece, str)
        ]
        return abs(max(scores)[1]) if max(scores)[0] else None

    def _opens_with_verb(self, pieces: Pieces) -> bool:
        """Where nouns and verbs look alike, what follows the word must tell."""
        dictionary, first, words = self._dictionary, pieces[0], words_in(pieces)
        if not isinstance(first, str) or len(words) < 2:
            return False
        following, parts_of_speech = pieces[1], self._knowledge.parts_of_speech(first)
        if not self._knowledge.kinds(words).isdisjoint(VERBAL_KINDS):
            return True
        if first in dictionary.prepositions or not parts_of_speech.isdisjoint(_CLOSED_CLASSES):
            return False
        if parts_of_speech and "VERB" not in parts_of_speech:
            has_particle = len(words) == 2 and words[1] in dictionary.particles
            return has_particle and first not in dictionary.particles
        if parts_of_speech and first not in self._knowledge.lemmas(first, "VERB"):
            return False
        if first in dictionary.common_verbs or parts_of_speech == {"VERB"}:
            return True
        if following in dictionary.nominal_prepositions:
            return len(words) == 2
        if not isinstance(following, str):
            return True
        is_pronoun = "PRON" in self._knowledge.parts_of_speech(following)
        is_closed = is_pronoun or dictionary.is_function_word(following)
        return is_closed and following not in dictionary.conjunctions

    def _score(self, word: str, is_likely: bool) -> int:
        """An infinitive is best. A slot or a pronoun makes a verb likely, so that less will do."""
        dictionary = self._dictionary
        if word in dictionary.common_verbs or self.without_reflexive(word):
            return 5
        if dictionary.is_function_word(word) or (not word.islower() and word != word.upper()):
            return 0
        parts_of_speech, has_ending = self._knowledge.parts_of_speech(word), self._has_ending(word)
        if not parts_of_speech.isdisjoint(VERBS):
            return 4 + has_ending if self._is_cited(word) else 2 * is_likely
        if has_ending and (not parts_of_speech or self.prefix(word)):
            return 3
        return has_ending * is_likely

    def _has_ending(self, word: str) -> bool:
        return len(word) >= _SHORTEST_VERB and word.endswith(self._dictionary.verb_endings)

    def _is_cited(self, verb: str) -> bool:
        endings = self._dictionary.verb_endings * ("stem" in self._dictionary.citation)
        lemmas = self._knowledge.lemmas(verb, "VERB")
        return self._has_ending(verb) or any(verb + each in lemmas for each in ("", *endings))

    def _is_verb(self, word: str) -> bool:
        is_known = not VERBS.isdisjoint(self._knowledge.parts_of_speech(word))
        return word in self._dictionary.common_verbs or (is_known and self._is_cited(word))

    def prefix(self, verb: str) -> str:
        """ "auf" of "aufstehen". Where its forms are known, an infix in one of them decides."""
        dictionary = self._dictionary
        forms = self._knowledge.forms(verb) if dictionary.prefixes else ()
        listed = ""
        for cut in range(_SHORTEST_PREFIX, len(verb) - _SHORTEST_VERB + 1):
            prefix, rest = verb[:cut], verb[cut:]
            infixed = tuple(
                prefix + each for each in dictionary.infixes if not rest.startswith(each)
            )
            is_shown = any(form.startswith(infixed) for form in forms)
            if (is_shown or prefix in dictionary.prefixes) and self._is_verb(rest):
                if is_shown:
                    return prefix
                listed = prefix
        return listed

    def without_reflexive(self, word: str) -> str:
        """ "dar" of "darse". Empty if it is no verb with a reflexive."""
        for reflexive in self._dictionary.reflexives[:1]:
            for ending, _, changed in (each.partition("=") for each in self._dictionary.hosts):
                verb = word.removesuffix(changed + reflexive) + ending
                if word.endswith(changed + reflexive) and self._is_verb(verb):
                    return verb
        return ""

    def with_enclitics(self, verb: str, enclitics: Words) -> Words:
        """Its forms that end in one of them, as "darme" and "dándote"."""
        forms = (verb, *self._knowledge.forms(verb)) if self._dictionary.hosts else ()
        fused = (
            fused_with(e, clitic, self._dictionary.hosts) for e in forms for clitic in enclitics
        )
        return tuple(dict.fromkeys(filter(None, fused)))
