# cython: language_level=3, wraparound=False
"""Scores candidates with the context model."""

from __future__ import annotations

from collections.abc import Iterable
from math import exp
from typing import Any

import cython

from fstmwe.artifact.container import Container
from fstmwe.artifact.model import Source
from fstmwe.runtime.candidate import Candidate
from fstmwe.runtime.clues import SentenceClues, Weights, WordClues, mixed, text_key
from fstmwe.runtime.context import Context, Site
from fstmwe.runtime.profile import Profile
from fstmwe.values import Token

#: A candidate that only templates less reliable than this have found is not worth scoring.
LEAST_RELIABLE = 0.01

_LEAST_RELIABLE = cython.declare(cython.double, LEAST_RELIABLE)
_SEEN = cython.declare(cython.int, Source.SEEN)
_LEXICON = cython.declare(cython.int, Source.LEXICON)
_TEMPLATE = cython.declare(cython.int, Source.TEMPLATE)


@cython.ccall
def template_reliability(types: cython.double, failures: cython.double) -> cython.double:
    return (types + 0.1) / (types + failures + 3)


def signature_key(tags: Iterable[str]) -> int:
    """The same for any order of the POS tags."""
    return sum(map(text_key, tags))


class Model:
    def __init__(self, container: Container) -> None:
        facts = container.fact("model", dict)
        try:
            self.max_gap = max(int(facts["max_gap"]), 0)
            #: Without dependency links, and with them; None if it was not trained with any.
            self.min_scores = [each and float(each) for each in facts["min_scores"][:2]]
            self.knows_links = self.min_scores[1] is not None
            self.categories = {int(key): (str(name),) for key, name in facts["categories"]}
            self.usual_category = self.categories[0]
            self.weights = Weights(container.section("weights"))
        except (LookupError, TypeError, ValueError, OverflowError):
            raise container.corrupt("its model cannot be read") from None
        self.evidence = container.integers("evidence")


@cython.final
@cython.cclass
class Scorer:
    """For one thread. Training gives it other evidence for each fold."""

    def __init__(self, evidence: Any, weights: Weights) -> None:
        #: For each group of rows: its `Source` and two counts.
        self._evidence = evidence
        self._weights = weights
        self._rivals: list[Site] = []
        self._sentence, self._context = SentenceClues(), Context()

    @property
    def has_links(self) -> bool:
        return self._sentence.has_links

    @cython.ccall
    def sites(self, tokens: list[Token], matches: list[Candidate]) -> list[Site]:
        """Call it first for each sentence, once the recognizer has read the tokens."""
        candidate: Candidate
        site: Site | None
        token: Token
        by_words: dict[tuple[int, ...], Site] = {}
        for candidate in matches:
            at: cython.Py_ssize_t = 3 * cython.cast(cython.Py_ssize_t, candidate.record.group)
            source: cython.int = _LEXICON
            first: cython.longlong = 1
            second: cython.longlong = 0
            if 0 <= at < len(self._evidence) - 2:
                source = self._evidence[at]
                first, second = max(self._evidence[at + 1], 0), max(self._evidence[at + 2], 0)
            if source > 0 and (
                source >= _LEXICON or template_reliability(first, second) > _LEAST_RELIABLE
            ):
                site = by_words.get(candidate.indices)
                if site is None:
                    site = by_words[candidate.indices] = _new_site(candidate)
                _add_evidence(site, candidate, source, first, second)
        sites = list(by_words.values())
        self._rivals = []
        for site in sites:
            if site.source >= _LEXICON:
                self._rivals.append(site)
        words = []
        for token in tokens if sites else ():
            profile: Profile = token.tag_source
            if profile.clues is None:
                profile.clues = WordClues(profile.analysis or profile.word, self._weights)
            words.append(profile.clues)
        self._sentence.read(tokens if sites else [], words)
        return sites

    def features(self, site: Site, with_links: bool) -> tuple[bytes, bytes]:
        self._context.describe(site, self._rivals, self._sentence, with_links)
        return self._context.features()

    def scored(
        self, tokens: list[Token], matches: list[Candidate], model: Model
    ) -> list[Candidate]:
        """One candidate for each set of words, with its score and a category."""
        site: Site
        sites = self.sites(tokens, matches)
        with_links: cython.bint = self._sentence.has_links and model.knows_links
        scored = []
        for site in sites:
            self._context.describe(site, self._rivals, self._sentence, with_links)
            total: cython.double = self._context.total(self._weights)
            total = total if -30 < total < 30 else 30 if total > 0 else -30
            site.candidate.score = int(10_000 / (1 + exp(-total)) + 0.5) / 10_000
            if site.source == _LEXICON:
                site.candidate.tags = self._category(site, model)
            scored.append(site.candidate)
        return scored

    @cython.cfunc
    def _category(self, site: Site, model: Any) -> tuple[str, ...]:
        """A lexicon's own tags are not the training data's, as a rule."""
        word: WordClues
        if site.candidate.tags[:1] in model.categories.values():
            return site.candidate.tags
        key: cython.longlong = 0
        for index in site.candidate.indices:
            word = self._sentence.words[index]
            key += word.pos
        category: tuple[str, ...] = model.categories.get(key, model.usual_category)
        return category


@cython.cfunc
def _new_site(candidate: Candidate) -> Site:
    index: cython.Py_ssize_t
    one: cython.ulonglong = 1
    site: Site = Site.__new__(Site)
    site.candidate, site.length = candidate, len(candidate.indices)
    site.first, site.last = candidate.indices[0], candidate.indices[site.length - 1]
    site.source = site.seen = site.occurrences = site.lexicon = site.mask = 0
    site.bare_template = site.template = 0
    for index in candidate.indices:
        if index - site.first < 32:
            site.mask |= one << (index - site.first)
    return site


@cython.cfunc
def _add_evidence(
    site: Site,
    candidate: Candidate,
    source: cython.int,
    first: cython.longlong,
    second: cython.longlong,
) -> None:
    is_best: cython.bint
    if source == _SEEN:
        is_best = first > site.seen
        if is_best:
            site.seen, site.occurrences = first, second
    elif source == _LEXICON:
        is_best = mixed(first, 0) > site.lexicon
        site.lexicon = max(site.lexicon, mixed(first, 0))
    elif source == _TEMPLATE:
        is_best = template_reliability(first, second) > site.template
        site.template = max(site.template, template_reliability(first, second))
    else:
        is_best = template_reliability(first, second) > site.bare_template
        site.bare_template = max(site.bare_template, template_reliability(first, second))
    if source > site.source or (source == site.source and is_best):
        site.source, site.candidate = source, candidate
