# cython: language_level=3
"""Chooses among a sentence's candidates, and turns the chosen ones into MWEs."""

from __future__ import annotations

from operator import attrgetter

import cython

from fstmwe.runtime.candidate import Candidate
from fstmwe.runtime.dialect import Dialect
from fstmwe.runtime.packing import best_packing
from fstmwe.values import Mwe, new_mwe

_TOKENS = attrgetter("tokens")


@cython.ccall
def ranked(candidates: list[Candidate], dialect: Dialect) -> list[Candidate]:
    """The dialect's matches, best first."""
    matches = [candidate for candidate in candidates if dialect.rank(candidate)]
    matches.sort()
    return matches


@cython.ccall
def distinct(best_first: list[Candidate]) -> list[Candidate]:
    """One for each entry and set of words, however many paths led to it."""
    candidate: Candidate
    kept: dict[tuple[object, ...], Candidate] = {}
    for candidate in best_first:
        record = candidate.record
        entry = record.group if record.group >= 0 else (record.row.lemma, record.tags)
        kept.setdefault((entry, candidate.indices), candidate)
    return list(kept.values())


@cython.ccall
def disjoint(best_first: list[Candidate], length: cython.Py_ssize_t) -> list[Candidate]:
    """Each candidate whose words no better one has taken. Gap words stay free."""
    candidate: Candidate
    index: cython.Py_ssize_t
    if len(best_first) < 2:
        return best_first
    taken: list[bool] = [False] * length
    chosen = []
    for candidate in best_first:
        for index in candidate.indices:
            if taken[index]:
                break
        else:
            for index in candidate.indices:
                taken[index] = True
            chosen.append(candidate)
    return chosen


@cython.ccall
def scoring(candidates: list[Candidate], least: cython.double) -> list[Candidate]:
    candidate: Candidate
    kept = []
    for candidate in candidates:
        if candidate.score >= least:
            kept.append(candidate)
    return kept


@cython.ccall
def greatest_total(scored: list[Candidate]) -> list[Candidate]:
    if len(scored) < 2:
        return scored
    spans, scores = [each.indices for each in scored], [each.score for each in scored]
    return [scored[number] for number in best_packing(spans, scores)]


@cython.ccall
def in_text_order(candidates: list[Candidate]) -> list[Mwe]:
    candidate: Candidate
    mwes = []
    for candidate in candidates:
        mwe: Mwe = new_mwe(candidate.indices, candidate.tags, candidate)
        if candidate.score >= 0:
            mwe.score = candidate.score
        mwes.append(mwe)
    if len(mwes) > 1:
        mwes.sort(key=_TOKENS)
    return mwes
