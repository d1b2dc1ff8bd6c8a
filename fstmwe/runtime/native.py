# cython: language_level=3
"""The default dialect: spellings are chosen token by token, and specific beats generic."""

from __future__ import annotations

from operator import or_

import cython

from fstmwe.artifact.records import Record
from fstmwe.runtime.bridges import Candidate
from fstmwe.runtime.classifier import Membership
from fstmwe.runtime.dialect import Dialect
from fstmwe.runtime.fit import FORM, LEMMA, LOWER_FORM, LOWER_LEMMA, POS_AS_WRITTEN, SPELLING_RANKS
from fstmwe.runtime.machine import Machine
from fstmwe.runtime.profile import Profile
from fstmwe.runtime.single_words import Match, single_words
from fstmwe.runtime.walk import Probe, new_probe
from fstmwe.spelling import caseless, normalized, with_dotless_i
from fstmwe.values import Word

_SPELLING_FITS = cython.declare(
    bytes, bytes([bit | POS_AS_WRITTEN for bit in (FORM, LOWER_FORM, LEMMA, LOWER_LEMMA)])
)


class Native(Dialect):
    def __init__(self, machine: Machine) -> None:
        super().__init__(machine)
        self.tags_tokens = machine.tags_every_token

    def rank(self, candidate: Candidate) -> tuple[object, ...] | None:
        record: Record = candidate.record
        indices = candidate.indices
        if record.raw_text_only and candidate.tokens[0].start is None:
            return None
        return (
            -record.spelled_words,
            -len(indices),
            indices[-1] - indices[0],
            record.wild_words,
            -record.spelled_characters,
            not candidate.fit & POS_AS_WRITTEN,
            record.wildcards,
            SPELLING_RANKS[candidate.fit],
            indices,
            candidate.number,
        )

    def tags(self, candidate: Candidate) -> tuple[str, ...]:
        return candidate.record.tags

    def _profile(self, word: Word) -> Profile:
        machine: Machine = self.machine
        membership: Membership
        probes: list[Probe] = []
        classes = moves = b""
        for lemma, pos in word.readings or ((word.lemma, word.pos),):
            form = normalized(word.form)
            spellings = [form, form.lower()]
            if lemma is not None:
                lemma = form if lemma == word.form else normalized(lemma)
                spellings += (lemma, lemma.lower())
            membership = machine.classifier.membership(pos or "", spellings)
            _add_probes(probes, spellings, membership.classes, False)
            if machine.has_caseless_words:
                _add_probes(
                    probes, [caseless(each) for each in spellings], membership.classes, True
                )
                if "I" in form:
                    _add_probes(probes, [caseless(with_dotless_i(form))], membership.classes, True)
            classes = _union(classes, membership.classes)
            moves = _union(moves, membership.chunker_moves)
        from_start = machine.transducer.step(machine.start, probes)
        return Profile(probes, classes, moves, from_start, _word_tags(machine, word, probes))


@cython.cfunc
def _add_probes(
    probes: list[Probe], spellings: list[str], classes: bytes, is_caseless: cython.bint
) -> None:
    """One probe for each distinct spelling, which are in the order of `_SPELLING_FITS`."""
    index: cython.Py_ssize_t
    other: cython.Py_ssize_t
    for index in range(len(spellings)):
        bits: cython.int = 0
        for other in range(len(spellings)):
            if spellings[other] == spellings[index]:
                if other < index:
                    break
                fit: cython.int = _SPELLING_FITS[other]
                bits |= fit
        else:
            probes.append(new_probe(spellings[index], classes, bits, is_caseless))


@cython.cfunc
def _union(first: bytes, second: bytes) -> bytes:
    return bytes(map(or_, first, second)) if first and first is not second else second


@cython.cfunc
def _word_tags(machine: Machine, word: Word, probes: list[Probe]) -> tuple[str, ...]:
    matches = single_words(machine, probes, None)
    if not machine.tags_every_token:
        return _best_tags(machine, matches)
    if not matches:  # a tagger's POS is too often wrong to leave a known word without tags
        any_pos = single_words(machine, probes, machine.every_class)
        matches = [match for match in any_pos if not machine.records.get(match[0]).wild_words]
    return _best_tags(machine, matches) or _default_tags(word)


@cython.cfunc
def _best_tags(machine: Machine, matches: list[Match]) -> tuple[str, ...]:
    """The tags of the best one-word entries; ties, as for an untagged word, are merged."""
    if len(matches) < 2:
        return machine.records.get(matches[0][0]).tags if matches else ()
    ranked = []
    for number, bits in matches:
        record: Record = machine.records.get(number)
        rank = (record.wild_words, not bits & POS_AS_WRITTEN, SPELLING_RANKS[bits])
        ranked.append((rank, number, record.tags))
    ranked.sort()
    if ranked[0][0] != ranked[1][0]:
        return ranked[0][2]
    tied = [tag for rank, _, tags in ranked if rank == ranked[0][0] for tag in tags]
    return tuple(dict.fromkeys(tied))


def _default_tags(word: Word) -> tuple[str, ...]:
    pos = (word.pos or "").upper()
    if pos in ("PUNCT", "PUNC") or not (pos or any(map(str.isalnum, word.form))):
        return ("PUNCT",)
    if pos == "NUM" or word.form.replace(",", "").replace(".", "").isdecimal():
        return ("N1",)
    return ("Z99",)
