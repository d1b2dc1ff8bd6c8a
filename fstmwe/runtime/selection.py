# cython: language_level=3
"""Chooses among a sentence's candidates, and turns the chosen ones into MWEs."""

from __future__ import annotations

from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING

import cython

from fstmwe.runtime.bridges import Candidate
from fstmwe.values import Mwe, Token

if TYPE_CHECKING:
    from fstmwe.runtime.dialect import Dialect

_RANK = itemgetter(0)
_INDICES = attrgetter("indices")
_VERB_TAGS = frozenset(["VERB", "AUX", "verb"])


def ranked(candidates: list[Candidate], dialect: Dialect) -> list[Candidate]:
    """The dialect's matches, best first."""
    pairs = [(dialect.rank(candidate), candidate) for candidate in candidates]
    pairs = [pair for pair in pairs if pair[0] is not None]
    pairs.sort(key=_RANK)
    return [pair[1] for pair in pairs]


def distinct(best_first: list[Candidate]) -> list[Candidate]:
    """One for each row of the lexicon and set of words, however many paths led to it."""
    candidate: Candidate
    kept: dict[tuple[int, int, tuple[int, ...]], Candidate] = {}
    for candidate in best_first:
        key = (candidate.record.source, candidate.record.line, candidate.indices)
        kept.setdefault(key, candidate)
    return list(kept.values())


def disjoint(best_first: list[Candidate]) -> list[Candidate]:
    """Each candidate whose words no better one has taken. Gap words stay free."""
    candidate: Candidate
    taken: set[int] = set()
    chosen = []
    for candidate in best_first:
        if taken.isdisjoint(candidate.indices):
            taken.update(candidate.indices)
            chosen.append(candidate)
    return chosen


def in_text_order(candidates: list[Candidate], dialect: Dialect) -> list[Mwe]:
    candidate: Candidate
    mwes = []
    for candidate in sorted(candidates, key=_INDICES):
        lemma = candidate.record.lemma or _lemma(candidate)
        mwes.append(Mwe(lemma, candidate.indices, dialect.tags(candidate), candidate.record.text))
    return mwes


@cython.cfunc
def _lemma(candidate: Candidate) -> str:
    token: Token
    words: list[str] = []
    for spelled in candidate.record.words[: len(candidate.tokens)]:
        token = candidate.tokens[len(words)]
        word = token.word
        lemma, pos = word.readings[0] if word.readings else (word.lemma, word.pos)
        # Lexicons list "gave up" beside "giv* up", and both are "give up".
        is_inflected = not spelled or (not words and lemma and pos in _VERB_TAGS)
        words.append((lemma or word.form) if is_inflected else spelled)
    return " ".join(words)
