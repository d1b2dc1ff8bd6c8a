"""The words of a lexicon's expressions, and the semantic tags that they have on their own."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from fstmwe import Grammar, LexiconEntry, Token
from fstmwe.blocks.fields import GRAMMATICAL, PRONOUN, codes, fields
from fstmwe.blocks.tags import universal
from fstmwe.lexicon.entries import ANY, Element, MalformedError
from fstmwe.lexicon.template import parse_template

# Names and function words, which are seldom what the wildcard of `los*` was written for.
_UNINFLECTED = {"Z1", "Z2", "Z3", GRAMMATICAL}
_NEVER_PARTICLES = {"NOUN", "PROPN", "VERB", "ADJ"}


class Constituent(NamedTuple):
    word: str
    #: The likeliest first. There are none if the lexicon lacks the word.
    tags: tuple[str, ...]
    is_content: bool


SLOT = Constituent(ANY, (), False)


class Vocabulary:
    """A grammar's single words."""

    def __init__(self, grammar: Grammar, entries: Iterable[LexiconEntry]) -> None:
        self._grammar = grammar
        self._first_codes: dict[str, set[str]] = {}
        for entry in entries:
            if len(entry.words) == 1 and entry.words[0] and any(map(fields, entry.tags)):
                self._first_codes.setdefault(entry.words[0], set()).update(codes(entry.tags[0]))
        self._words = sorted(self._first_codes)
        self._known: dict[tuple[Element, str | None], Constituent] = {}

    def __len__(self) -> int:
        return len(self._words)

    def constituents(
        self, entry: LexiconEntry, forms: list[str] | None = None
    ) -> list[Constituent]:
        """`forms` are the words that matched the entry. They say what its wildcards stand for."""
        elements = _elements(entry)
        if forms is None or len(forms) != len(elements):
            return [self._constituent(element, None) for element in elements]
        return list(map(self._constituent, elements, forms))

    def _constituent(self, element: Element, form: str | None) -> Constituent:
        if (element, form) not in self._known:
            self._known[element, form] = self._resolved(element, form)
        return self._known[element, form]

    def _resolved(self, element: Element, form: str | None) -> Constituent:
        if element.word.startswith(ANY):  # `*` or `*ing` stands for no word in particular
            return SLOT
        word, pos = element.word, None if ANY in element.pos else element.pos
        inflects = ANY in word
        if inflects:
            word = form if form and self._tags(form, pos) else self._completion(word)
        tags = self._tags(word, pos)
        is_function = bool(tags) and codes(tags[0]) in ({GRAMMATICAL}, {PRONOUN})
        # The "down" of "brush down" is an adverb with a meaning, but also a preposition.
        is_particle = (
            not inflects
            and universal(pos) not in _NEVER_PARTICLES
            and GRAMMATICAL in self._first_codes.get(word.lower(), ())
        )
        is_word = any(map(str.isalnum, word))
        return Constituent(word, tags, is_word and not is_function and not is_particle)

    def _tags(self, word: str, pos: str | None) -> tuple[str, ...]:
        # On its own, or it would be given the tags of the expression.
        token = self._grammar.as_listed.analyze_tokens([Token(word, None, pos)]).tokens[0]
        return token.tags if any(map(fields, token.tags)) else ()

    def _completion(self, pattern: str) -> str:
        """The shortest word that fits, and a name or function word only if nothing else does."""
        stem, *rest = pattern.split(ANY)
        fitting = re.compile(
            re.escape(stem)
            + "".join(f"(?>.*?{re.escape(piece)})" for piece in rest[:-1])
            + f".*{re.escape(rest[-1])}"
        )
        start, end = (bisect_left(self._words, edge) for edge in (stem, stem + "\U0010ffff"))
        return min(
            (
                word
                for word in self._words[start:end]
                if fitting.fullmatch(word) and " " not in word
            ),
            key=lambda word: (
                stem.islower() and self._first_codes[word] <= _UNINFLECTED,
                len(word),
            ),
            default=pattern.replace(ANY, ""),
        )


def is_expression(entry: LexiconEntry) -> bool:
    return len(entry.words) > 1 or " " in entry.words[0]


def _elements(entry: LexiconEntry) -> list[Element]:
    if len(entry.words) > 1 and entry.source.lower().endswith(".tsv"):
        with suppress(MalformedError):  # a single-word lexicon's row with spaces is no template
            return [part for part in parse_template(entry.text).parts if isinstance(part, Element)]
    return [Element(word) for words in entry.words for word in words.split()]
