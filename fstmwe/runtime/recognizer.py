# cython: language_level=3
"""Recognises MWEs in a stream of tokens."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import cython

from fstmwe.errors import FstmweError
from fstmwe.messages import warn
from fstmwe.octets import prefetch
from fstmwe.runtime import joined
from fstmwe.runtime.bridges import Bridges
from fstmwe.runtime.candidate import Candidate
from fstmwe.runtime.combinations import Combinations
from fstmwe.runtime.dialect import Dialect
from fstmwe.runtime.profile import Profile
from fstmwe.runtime.selection import (
    disjoint,
    distinct,
    greatest_total,
    in_text_order,
    ranked,
    scoring,
)
from fstmwe.values import Mwe, Sentence, Token

#: For one sentence, in fixed order and again in free order. Past it, only narrower gaps are tried.
MAX_COMBINATIONS = 20_000
_MAX_COMBINATIONS = cython.declare(cython.Py_ssize_t, MAX_COMBINATIONS)
_MAX_CANDIDATES = cython.declare(cython.Py_ssize_t, 1_000_000)
#: How far back `feed` looks for the words of a free-order entry.
_FREE_WINDOW = 2000


@cython.final
@cython.cclass
class Recognizer:
    """Holds the temporal bridges of one stream. Use one for each thread."""

    _dialect: Dialect
    _bridges: Bridges
    _max_gap: Any
    _phrases: Any
    _scorer: Any
    _min_score: Any
    #: In a grammar with free-order entries: the tokens so far, and their items.
    _tokens: list[Token]
    _items: list[Any]
    _has_warned: cython.bint

    def __init__(self, dialect: Dialect, max_gap: int | None, with_phrases: bool = True) -> None:
        if max_gap is not None and max_gap < 0:
            raise ValueError("max_gap cannot be negative")
        self._dialect, self._max_gap = dialect, max_gap
        self._bridges = Bridges(dialect.machine.transducer, max_gap)
        self._tokens, self._items, self._has_warned = [], [], False
        self._phrases = self._scorer = self._min_score = None
        if with_phrases and dialect.machine.morphology is not None:
            from fstmwe.runtime.phrases import Phrases

            self._phrases = Phrases(dialect.machine.morphology)

    def use_model(self, min_score: float | None) -> None:
        """For whole sentences, since the model needs a candidate's context."""
        from fstmwe.runtime.scoring import Scorer

        model = self._dialect.machine.model
        self._scorer, self._min_score = Scorer(model.evidence, model.weights), min_score

    def feed(self, token: Token | str) -> list[Mwe]:
        """Every match that ends at this token. Indices count tokens since the last `reset`.

        A `Token` is given its readings and its own tags.
        """
        candidate: Candidate
        if not isinstance(token, Token):
            token = Token(token)
        found: list[Candidate] = []
        self._advance(token, found)
        is_capped = self._bridges.is_narrowed
        if self._items and self._items[-1] is not None:
            del self._tokens[:-_FREE_WINDOW], self._items[:-_FREE_WINDOW]
            free: list[Candidate] = []
            is_capped |= self._combine(free, len(self._items) - 1)
            for candidate in free:
                offset = self._bridges.index - len(self._items)
                candidate.indices = tuple([index + offset for index in candidate.indices])
            found += free
        if is_capped:
            self._warn(None, None)
        return in_text_order(distinct(ranked(found, self._dialect)))

    @cython.ccall
    def reset(self) -> None:
        """Call between sentences."""
        self._bridges.reset()
        self._has_warned = False
        if self._items:
            self._tokens, self._items = [], []
        if self._phrases is not None:
            self._phrases.live = []

    def live_bridges(self) -> list[tuple[tuple[int, ...], int]]:
        """For `explain`: each one's words, and its state, which is negated for the morphology."""
        live = self._bridges.live()
        for tokens, crossings in self._phrases.live if self._phrases else ():
            indices = tuple(range(self._bridges.index - len(tokens), self._bridges.index))
            live += [(indices, -crossing.state) for crossing in crossings]
        return live

    def annotated(self, sentences: Iterable[Sentence], all_matches: bool) -> Iterator[Sentence]:
        for sentence in sentences:
            yield self.annotate(sentence, all_matches)

    @cython.ccall
    def annotate(self, sentence: Sentence, all_matches: cython.bint = False) -> Sentence:
        """Fills in a whole sentence's MWEs and its tokens' tags."""
        token: Token
        candidate: Candidate
        matches = self.matches(sentence)
        if self._scorer is None:
            chosen = disjoint(matches, len(sentence.tokens))
            sentence.mwes = in_text_order(distinct(matches) if all_matches else chosen)
        else:
            model = self._dialect.machine.model
            matches = self._scorer.scored(sentence.tokens, matches, model)
            least = self._min_score
            if least is None:
                least = model.min_scores[model.knows_links and self._scorer.has_links] or 0.0
            chosen = greatest_total(scoring(matches, least))
            sentence.mwes = in_text_order(
                scoring(matches, self._min_score or 0) if all_matches else chosen
            )
        if self._dialect.tags_tokens:
            for candidate in chosen:
                for index in candidate.indices:
                    token = sentence.tokens[index]
                    token.tag_source = candidate.tags or token.tag_source
        return sentence

    @cython.ccall
    def matches(self, sentence: Sentence) -> list[Candidate]:
        """All of a sentence's candidates, best first."""
        if sentence is None or sentence.tokens is None:
            raise TypeError("expected a Sentence with tokens")
        try:
            found = self._across_joined_units(sentence) + self._candidates(sentence)
            return ranked(found, self._dialect)
        except FstmweError as error:
            if error.source is not None:
                raise
            raise FstmweError(error.message, sentence.source, sentence.line) from None

    @cython.cfunc
    def _across_joined_units(self, sentence: Sentence) -> list[Candidate]:
        """The matches that take all the words of a unit that an analyzer has joined."""
        token: Token
        candidate: Candidate
        for token in sentence.tokens:
            if token is not None and token.word.readings and joined.is_joined(token.word):
                break
        else:
            return []
        words, owners = [], []
        for index, token in enumerate(sentence.tokens):
            parts = [token]
            if joined.is_joined(token.word):
                parts = [word.occurrence() for word in joined.words_of(token.word)]
            words += parts
            owners += [index] * len(parts)
        found = []
        for candidate in self._candidates(Sentence(words, (), sentence.source, sentence.line)):
            units = tuple(dict.fromkeys([owners[index] for index in candidate.indices]))
            if len(units) < len(candidate.indices) == sum(map(owners.count, units)):
                candidate.indices = units
                found.append(candidate)
        return found

    @cython.cfunc
    def _candidates(self, sentence: Sentence) -> list[Candidate]:
        token: Token
        found: list[Candidate] = []
        self.reset()
        for token in sentence.tokens:
            if token is None:
                raise TypeError("a sentence's tokens cannot be None")
            if type(token.word.profile) is Profile:
                known: Profile = token.word.profile
                prefetch(known.from_start)
                prefetch(known.probes)
        for token in sentence.tokens:
            self._advance(token, found)
            if len(found) > _MAX_COMBINATIONS:
                if len(found) > _MAX_CANDIDATES:
                    raise FstmweError(
                        f"the sentence has over {_MAX_CANDIDATES:,} matches; split it"
                    )
                self._bridges.narrow()
        is_capped: cython.bint = self._bridges.narrowed_to < 1 << 30
        if self._items:
            is_capped |= self._combine(found, None)
        if is_capped:
            self._warn(sentence.source, sentence.line)
        self.reset()
        return found

    @cython.cfunc
    def _advance(self, token: Token, found: list[Candidate]) -> None:
        profile: Profile = self._dialect.token_profile(token)
        token.tag_source, token.analysis = profile, profile.analysis
        if self._phrases is not None and (profile.crossings is not None or self._phrases.live):
            self._phrases.advance(token, self._bridges.index, profile.crossings, found)
        self._bridges.advance(token, profile, found)
        if self._dialect.machine.multisets is not None:
            self._tokens.append(token)
            self._items.append(profile.items)

    def _combine(self, found: list[Candidate], last: int | None) -> bool:
        """Adds the free-order matches, and says whether the cap was reached."""
        combinations = Combinations(self._dialect.machine.multisets, self._items)
        found += combinations.candidates(self._tokens, self._max_gap, MAX_COMBINATIONS, last)
        return combinations.is_capped

    def _warn(self, source: str | None, line: int | None) -> None:
        if not self._has_warned:
            self._has_warned = True
            warn(
                f"the sentence reached the cap of {MAX_COMBINATIONS:,} combinations, "
                "so some with wide gaps are left out",
                source,
                line,
            )
