# cython: language_level=3
"""A match, before selection."""

from __future__ import annotations

from typing import Any

import cython

from fstmwe.artifact.records import Record
from fstmwe.runtime.description import details
from fstmwe.values import Details, Token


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
    #: From the context model, or negative.
    score: float
    #: Set for a schema, whose description needs it.
    machine: Any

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

    def describe(self) -> Details:
        return details(self.record.row, self.tokens, self.machine)


@cython.ccall
def new_candidate(
    record: Record, indices: tuple[cython.int, ...], tokens: list[Token], fit: cython.int
) -> Candidate:
    candidate: Candidate = Candidate.__new__(Candidate)
    candidate.record, candidate.indices, candidate.tokens = record, indices, tokens
    candidate.fit, candidate.tags, candidate.machine = fit, (), None
    candidate.score = -1
    candidate.major = candidate.minor = candidate.tiebreak = 0
    return candidate
