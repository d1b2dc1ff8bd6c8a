# cython: language_level=3
"""A match, before selection."""

from __future__ import annotations

import cython

from fstmwe.artifact.records import Record
from fstmwe.tags import universal
from fstmwe.values import Reading, Token


@cython.final
@cython.no_gc
@cython.freelist(32)
@cython.cclass
class Candidate:
    """Candidates sort best first, once a dialect has ranked them."""

    record: Record
    indices: tuple[int, ...]
    tokens: list[Token]
    #: See `runtime.fit`.
    fit: int
    #: The rank, in which lower is better. The position counts between `minor` and `tiebreak`.
    major: int
    minor: int
    tiebreak: int
    tags: tuple[str, ...]

    def __lt__(self, other: Candidate) -> bool:
        if self.major != other.major:
            return self.major < other.major
        if self.minor != other.minor:
            return self.minor < other.minor
        if self.indices != other.indices:
            return self.indices < other.indices
        if self.tiebreak != other.tiebreak:
            return self.tiebreak < other.tiebreak
        return self.record.number < other.record.number

    def describe(self) -> tuple[str, str]:
        """Its lemma, and its entry's text."""
        return self.record.lemma or self._lemma(), self.record.text

    def _lemma(self) -> str:
        words: list[str] = []
        for spelled, token in zip(self.record.words, self.tokens, strict=False):
            readings = token.readings or (Reading(token.lemma, token.pos),)
            if not spelled:
                spelled = token.lemma or readings[0].lemma or token.form
            elif not words and all(each.lemma != spelled for each in readings):
                # Lexicons list "gave up" beside "giv* up", and both are "give up".
                verbs = [each for each in readings if universal(each.pos) in ("VERB", "AUX")]
                spelled = (verbs[0].lemma if verbs else None) or spelled
            words.append(spelled)
        return " ".join(words)


@cython.ccall
def new_candidate(
    record: Record, indices: tuple[cython.int, ...], tokens: list[Token], fit: cython.int
) -> Candidate:
    candidate: Candidate = Candidate.__new__(Candidate)
    candidate.record, candidate.indices, candidate.tokens = record, indices, tokens
    candidate.fit, candidate.tags = fit, ()
    candidate.major = candidate.minor = candidate.tiebreak = 0
    return candidate
