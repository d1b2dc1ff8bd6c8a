# cython: language_level=3
"""Recognises MWEs in a stream of tokens."""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython

from fstmwe.errors import FstmweError
from fstmwe.runtime import selection
from fstmwe.runtime.bridges import Bridges, Candidate
from fstmwe.runtime.profile import Profile, ProfileCache
from fstmwe.values import Mwe, Sentence, Token

if TYPE_CHECKING:
    from fstmwe.runtime.dialect import Dialect

DEFAULT_MAX_GAP = 8
MAX_CANDIDATES = 1_000_000


class Recognizer:
    """Holds the temporal bridges of one stream. Use one for each thread."""

    def __init__(self, dialect: Dialect, max_gap: int) -> None:
        if max_gap < 0:
            raise ValueError("max_gap cannot be negative")
        self._dialect = dialect
        self._bridges = Bridges(dialect.machine.transducer, dialect.machine.records, max_gap)

    def feed(self, token: Token | str) -> list[Mwe]:
        """Every match that ends at this token. Indices count tokens since the last `reset`."""
        if isinstance(token, str):
            token = Token(token)
        found: list[Candidate] = []
        self._bridges.advance(token, self._dialect.profiles.get(token.word), found)
        matches = selection.distinct(selection.ranked(found, self._dialect))
        return selection.in_text_order(matches, self._dialect)

    def reset(self) -> None:
        """Call between sentences."""
        self._bridges.reset()

    def annotate(self, sentence: Sentence, all_matches: bool = False) -> Sentence:
        """Fills in a whole sentence's MWEs and its tokens' tags."""
        token: Token
        candidate: Candidate
        dialect = self._dialect
        try:
            matches = selection.ranked(self._candidates(sentence.tokens), dialect)
        except FstmweError as error:
            if error.source is not None:
                raise
            raise FstmweError(error.message, sentence.source, sentence.line) from None
        chosen = selection.disjoint(matches)
        shown = selection.distinct(matches) if all_matches else chosen
        sentence.mwes = selection.in_text_order(shown, dialect)
        for candidate in chosen if dialect.tags_tokens else ():
            tags = dialect.tags(candidate)
            for token in candidate.tokens:
                token.tags = tags or token.tags
        return sentence

    def _candidates(self, tokens: list[Token]) -> list[Candidate]:
        token: Token
        bridges: Bridges = self._bridges
        profiles: ProfileCache = self._dialect.profiles
        limit: cython.Py_ssize_t = MAX_CANDIDATES
        found: list[Candidate] = []
        bridges.reset()
        for token in tokens:
            if token is None:
                raise TypeError("a sentence's tokens cannot be None")
            profile: Profile = profiles.get(token.word)
            token.tags = profile.tags
            bridges.advance(token, profile, found)
            if len(found) > limit:
                raise FstmweError(
                    f"the sentence has over {limit:,} matches; split it, or lower --max-gap"
                )
        bridges.reset()
        return found
