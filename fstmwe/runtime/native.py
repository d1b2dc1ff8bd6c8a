# cython: language_level=3
"""The default dialect: spellings are chosen token by token, and specific beats generic."""

from __future__ import annotations

from operator import or_

import cython

from fstmwe.artifact.records import Record, Trait
from fstmwe.runtime.candidate import Candidate
from fstmwe.runtime.classifier import Membership
from fstmwe.runtime.dialect import Dialect
from fstmwe.runtime.fit import FORM, LEMMA, LOWER_FORM, LOWER_LEMMA, POS_AS_WRITTEN, SPELLING_RANKS
from fstmwe.runtime.machine import Machine
from fstmwe.runtime.profile import Profile, new_profile
from fstmwe.runtime.readings import alternatives, analysed
from fstmwe.runtime.single_words import Match, single_words
from fstmwe.runtime.walk import Probe, new_probe
from fstmwe.text.spelling import caseless, normalized, with_dotless_i
from fstmwe.values import Reading, Word

_RAW_TEXT_ONLY = cython.declare(cython.int, Trait.RAW_TEXT_ONLY)
_INTERPRETED = cython.declare(cython.int, Trait.INTERPRETED)
_UNAMBIGUOUS = cython.declare(cython.int, Trait.UNAMBIGUOUS)
_POS_AS_WRITTEN = cython.declare(cython.int, POS_AS_WRITTEN)
_SPELLING_RANKS = cython.declare(bytes, SPELLING_RANKS)
_SPELLING_FITS = cython.declare(
    bytes, bytes([bit | POS_AS_WRITTEN for bit in (FORM, LOWER_FORM, LEMMA, LOWER_LEMMA)])
)


@cython.final
@cython.cclass
class Native(Dialect):
    def __init__(self, machine: Machine) -> None:
        Dialect.__init__(self, machine, machine.tags_every_token)

    @cython.ccall
    def rank(self, candidate: Candidate) -> cython.bint:
        record: Record = candidate.record
        indices = candidate.indices
        if record.traits & _RAW_TEXT_ONLY and candidate.tokens[0].start is None:
            return False
        span: cython.longlong = indices[-1] - indices[0]
        # Each criterion has bits of its own, above those of the next.
        candidate.major = (
            _field(-record.spelled_words, 50)
            + _field(-len(indices), 40)
            + _field(min(span, 0xFFFFF), 10)
            + record.wild_words
        )
        if record.traits & _INTERPRETED:
            candidate.machine = self.machine
        candidate.minor = (
            _field(-record.spelled_characters, 20)
            + _field(not record.traits & _UNAMBIGUOUS, 17)
            + _field(not candidate.fit & _POS_AS_WRITTEN, 16)
            + _field(record.wildcards, 4)
            + _SPELLING_RANKS[candidate.fit]
        )
        candidate.tags = record.tags
        return True

    @cython.ccall
    def new_profile(self, word: Word) -> Profile:
        if self.machine.morphology is None:
            return self._matched(word, word.feats)
        weighted, crossings = self.machine.morphology.begin(word.form)
        analysis: Word = word.copy()
        if not word.readings:
            analysis = analysed(word, [reading for reading, _ in weighted])
        profile: Profile = self._matched(analysis, word.feats)
        profile.analysis, profile.crossings = analysis, crossings or None
        return profile

    @cython.cfunc
    def _matched(self, word: Word, feats: str | None) -> Profile:
        machine: Machine = self.machine
        membership: Membership
        probes: Probe | None = None
        classes = moves = b""
        form: str = word.form if word.form.isascii() else normalized(word.form)
        lemma: str | None
        pos: str | None
        for lemma, pos, tags in (
            alternatives(word) if word.readings else [(word.lemma, word.pos, ())]
        ):
            spellings: list[str] = [form, _lower(form)]
            if lemma == word.form:
                spellings *= 2
            elif lemma is not None:
                lemma = lemma if lemma.isascii() else normalized(lemma)
                spellings += (lemma, _lower(lemma))
            membership = machine.classifier.membership(pos or "", spellings)
            own: bytes = membership.classes
            probes = _with_probes(probes, spellings, own, False)
            if machine.features is not None:
                listed = tuple(feats.split("|")) if feats else ()
                own = machine.component_classes(Reading(lemma, pos, tags), listed, own)
            if machine.has_caseless_words:
                spellings = [
                    each.lower() if each.isascii() else caseless(each) for each in spellings
                ]
                probes = _with_probes(probes, spellings, own, True)
                if "I" in form:
                    spellings = [caseless(with_dotless_i(form))]
                    probes = _with_probes(probes, spellings, own, True)
            classes = _union(classes, membership.classes)
            moves = _union(moves, membership.chunker_moves)
        from_start = machine.transducer.step(machine.start, probes)
        profile: Profile = new_profile(probes, classes, moves, from_start)
        if machine.multisets is not None:
            profile.items = machine.multisets.items(probes)
        return profile

    def word_tags(self, profile: Profile) -> tuple[str, ...]:
        return _word_tags(self.machine, profile.analysis or profile.word, profile.probes)


def deciding_criterion(better: Candidate, worse: Candidate) -> str:
    """The first of `Native.rank`'s criteria on which the two differ."""
    for name, value in _criteria(better).items():
        if value != _criteria(worse)[name]:
            return name
    return "an earlier entry"


def _criteria(candidate: Candidate) -> dict[str, object]:
    record, indices = candidate.record, candidate.indices
    return {
        "more spelled words": record.spelled_words,
        "more words": len(indices),
        "a shorter span": indices[-1] - indices[0],
        "fewer words with a wildcard": record.wild_words,
        "more spelled characters": record.spelled_characters,
        "an unambiguous schema": record.traits & _UNAMBIGUOUS,
        "POS tags that fit as written": candidate.fit & _POS_AS_WRITTEN,
        "fewer wildcards": record.wildcards,
        "a closer spelling": _SPELLING_RANKS[candidate.fit],
        "an earlier place": indices,
        "its words in the listed order, or a lighter path": candidate.tiebreak,
    }


@cython.cfunc
def _lower(word: str) -> str:
    return word if word.islower() else word.lower()


@cython.cfunc
@cython.exceptval(check=False)
def _field(value: cython.longlong, shift: cython.int) -> cython.longlong:
    one: cython.longlong = 1
    return value * (one << shift)


@cython.cfunc
def _with_probes(
    probes: Probe | None, spellings: list[str], classes: bytes, is_caseless: cython.bint
) -> Probe | None:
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
            probes = new_probe(spellings[index], classes, bits, is_caseless, probes)
    return probes


@cython.cfunc
def _union(first: bytes, second: bytes) -> bytes:
    return bytes(map(or_, first, second)) if first and first is not second else second


@cython.cfunc
def _word_tags(machine: Machine, word: Word, probes: Probe | None) -> tuple[str, ...]:
    matches = single_words(machine, probes, None)
    if not machine.tags_every_token:
        return _best_tags(matches)
    if not matches:  # a tagger's POS is too often wrong to leave a known word without tags
        any_pos = single_words(machine, probes, machine.every_class)
        matches = [match for match in any_pos if not match[0].wild_words]
    return _best_tags(matches) or _default_tags(word)


@cython.cfunc
def _best_tags(matches: list[Match]) -> tuple[str, ...]:
    """The tags of the best one-word entries; ties, as for an untagged word, are merged."""
    if len(matches) < 2:
        return matches[0][0].tags if matches else ()
    ranked = []
    for record, bits in matches:
        rank = (record.wild_words, not bits & POS_AS_WRITTEN, SPELLING_RANKS[bits])
        ranked.append((rank, record.number, record.tags))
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
