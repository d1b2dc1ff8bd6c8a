# cython: language_level=3
"""Orders a word's USAS tags by its use as an auxiliary, and guesses those of an unknown word."""

import re
from collections.abc import Iterator

from fstmwe.arrays import NumberTable
from fstmwe.blocks.block import Block
from fstmwe.blocks.fields import GRAMMATICAL, NAMES, PRONOUN, UNMATCHED, codes
from fstmwe.blocks.lexeme import Use
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.usas.token_tags import TokenTags
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar
from fstmwe.text.conventions import ENDS_PHRASE, INSIDE_PHRASE, IS_SUBJECT, IS_VERB
from fstmwe.text.spelling import composed

_BEING = "A3"
_NAME_TAGS = ("Z1mf", "Z2", "Z3c")
_NUMBER = re.compile(r"[\d\W]*\d[\d\W]*")
# Shorter pieces are too often words by chance.
_SHORTEST_PART, _LONGEST_ENDING, _LONGEST_WORD = 5, 4, 40
_LONGEST_PHRASE: int = 6


class Senses:
    """What a lexicon of USAS tags adds to the tagging of single words."""

    def __init__(
        self, block: Block, grammar: CompiledGrammar, tags: TokenTags, found: Candidates
    ) -> None:
        self._block, self._grammar, self._tags, self._found = block, grammar, tags, found
        self._vocabulary: Vocabulary = block.vocabulary
        self._roles = NumberTable()

    def fill(self, number: int) -> None:
        """Where the POS is only our tagger's, the word's other entries follow its own."""
        use: Use = self._vocabulary.uses.at(number)
        tag_lists, tags = self._vocabulary.tag_lists, self._tags
        tags.fill_with_defaults(number)
        listed = tag_lists.values[use.own_tags]
        if self._roles.get(use.pos) < 0:
            role = self._grammar.conventions.verb_phrase.get(self._pos(use), ENDS_PHRASE)
            self._roles.put(use.pos, role)
        use.verbal_role = self._roles.get(use.pos)
        if listed[0] == UNMATCHED:
            use.own_tags = tag_lists.number(self._guessed(use) or listed)
        elif use.verbal_role == IS_VERB and GRAMMATICAL in listed and self._grammar.has_auxiliaries:
            helping = _first(listed, GRAMMATICAL)
            is_copula = _BEING in [code for each in listed for code in codes(each)]
            own = helping if self._pos(use) == "AUX" else listed
            own = _first(listed, _BEING) if is_copula else own
            use.auxiliary_tags, use.own_tags = tag_lists.number(helping), tag_lists.number(own)
        use.usual_tags = use.own_tags
        if use.is_predicted:
            tags.find(use, tags.every_class, False)
            use.usual_tags = tags.joined(use.own_tags) if tags.matches.size > 1 else use.own_tags

    def _pos(self, use: Use) -> str:
        return self._vocabulary.strings.text(self._vocabulary.universal(use.pos))

    def _guessed(self, use: Use) -> tuple[str, ...]:
        strings = self._vocabulary.strings
        form = composed(strings.text(use.lexeme.form))
        if _NUMBER.fullmatch(form):
            return ("N1",)
        if self._pos(use) == "PROPN" and form[:1].isupper():
            return _NAME_TAGS
        lemma = composed(strings.text(use.lemma) or form).lower()
        for part in _parts(lemma) if len(form) <= _LONGEST_WORD else ():
            tags = self._tags.listed(part)
            if tags and not codes(tags[0]) & {GRAMMATICAL, PRONOUN, *NAMES}:
                return tags
        return ()

    def mark_auxiliaries(self) -> None:
        first, end = self._found.first, self._found.end
        for token in range(first, end):
            tags = self._use(token).auxiliary_tags
            for following in range(token + 1, min(token + _LONGEST_PHRASE, end) if tags else 0):
                role = self._use(following).verbal_role
                if role == IS_VERB:
                    self._block.tags.at[token] = tags
                # In a question, the subject stands between the two.
                if role != INSIDE_PHRASE and not (token == first and role == IS_SUBJECT):
                    break

    def _use(self, token: int) -> Use:
        use: Use = self._vocabulary.uses.at(self._block.uses.at[token])
        return use


def _first(tags: tuple[str, ...], wanted: str) -> tuple[str, ...]:
    firsts = [tag for tag in tags if codes(tag) == {wanted}]
    return (*firsts, *[tag for tag in tags if tag not in firsts])


def _parts(text: str) -> Iterator[str]:
    """The word without its hyphens, its pieces from the last, its stem, and its last member."""
    if not text.isalpha():
        pieces = re.findall(r"[^\W\d_]{3,}", text)
        yield from ["".join(pieces), *pieces[::-1]] if re.search("[-‐‑/]", text) else ()
        return
    for cut in range(1, len(text) - _SHORTEST_PART + 1):
        if cut <= _LONGEST_ENDING:
            yield text[:-cut]
        if cut > 1:
            yield text[cut:]
