# cython: language_level=3
"""Recognises MWEs in a stream of tokens."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import cython

from fstmwe.errors import FstmweError
from fstmwe.runtime.bridges import Bridges
from fstmwe.runtime.candidate import Candidate
from fstmwe.runtime.dialect import Dialect
from fstmwe.runtime.profile import Profile
from fstmwe.runtime.selection import disjoint, distinct, in_text_order, ranked
from fstmwe.values import Mwe, Sentence, Token

DEFAULT_MAX_GAP = 8
MAX_CANDIDATES = 1_000_000
_MAX_CANDIDATES = cython.declare(cython.Py_ssize_t, MAX_CANDIDATES)


@cython.final
@cython.cclass
class Recognizer:
    """Holds the temporal bridges of one stream. Use one for each thread."""

    _dialect: Dialect
    _bridges: Bridges
    _phrases: Any

    def __init__(self, dialect: Dialect, max_gap: int, with_phrases: bool = True) -> None:
        if max_gap < 0:
            raise ValueError("max_gap cannot be negative")
        self._dialect = dialect
        self._bridges = Bridges(dialect.machine.transducer, max_gap)
        self._phrases = None
        if with_phrases and dialect.machine.morphology is not None:
            from fstmwe.runtime.phrases import Phrases

            self._phrases = Phrases(dialect.machine.morphology)

    def feed(self, token: Token | str) -> list[Mwe]:
        """Every match that ends at this token. Indices count tokens since the last `reset`.

        A `Token` is given its readings and its own tags.
        """
        if isinstance(token, str):
            token = Token(token)
        found: list[Candidate] = []
        self._advance(token, found)
        return in_text_order(distinct(ranked(found, self._dialect)))

    @cython.ccall
    def reset(self) -> None:
        """Call between sentences."""
        self._bridges.reset()
        if self._phrases is not None:
            self._phrases.live = []

    def annotated(self, sentences: Iterable[Sentence], all_matches: bool) -> Iterator[Sentence]:
        for sentence in sentences:
            yield self.annotate(sentence, all_matches)

    @cython.ccall
    def annotate(self, sentence: Sentence, all_matches: cython.bint = False) -> Sentence:
        """Fills in a whole sentence's MWEs and its tokens' tags."""
        token: Token
        candidate: Candidate
        if sentence is None or sentence.tokens is None:
            raise TypeError("expected a Sentence with tokens")
        try:
            matches = ranked(self._candidates(sentence.tokens), self._dialect)
        except FstmweError as error:
            if error.source is not None:
                raise
            raise FstmweError(error.message, sentence.source, sentence.line) from None
        chosen = disjoint(matches, len(sentence.tokens))
        sentence.mwes = in_text_order(distinct(matches) if all_matches else chosen)
        if self._dialect.tags_tokens:
            for candidate in chosen:
                for token in candidate.tokens:
                    token.tag_source = candidate.tags or token.tag_source
        return sentence

    @cython.cfunc
    def _candidates(self, tokens: list[Token]) -> list[Candidate]:
        token: Token
        found: list[Candidate] = []
        self.reset()
        for token in tokens:
            if token is None:
                raise TypeError("a sentence's tokens cannot be None")
            self._advance(token, found)
            if len(found) > _MAX_CANDIDATES:
                raise FstmweError(
                    f"the sentence has over {MAX_CANDIDATES:,} matches; "
                    "split it, or lower --max-gap"
                )
        self.reset()
        return found

    @cython.cfunc
    def _advance(self, token: Token, found: list[Candidate]) -> None:
        profile: Profile = self._dialect.profile(token.word)
        token.tag_source, token.analysis = profile, profile.analysis
        if self._phrases is not None and (profile.crossings is not None or self._phrases.live):
            self._phrases.advance(token, self._bridges.index, profile.crossings, found)
        self._bridges.advance(token, profile, found)
