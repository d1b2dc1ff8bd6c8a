# cython: language_level=3
"""The stage that scores candidates with the context model, and chooses by their scores."""

from collections.abc import Iterable

from fstmwe.arrays import Ints, Section, Unsigned, exp
from fstmwe.artifact.model import LINKED, PLAIN, TAGGED, Model, Source
from fstmwe.blocks.block import Block
from fstmwe.linear import Weights, mixed, text_key
from fstmwe.runtime.choosing.features import Features, Site
from fstmwe.runtime.choosing.packing import best_packing
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.word_table import WordTable

#: A candidate that only templates less reliable than this have found is not worth scoring.
LEAST_RELIABLE = 0.01

_LEAST_RELIABLE: float = LEAST_RELIABLE
_SEEN: int = Source.SEEN
_LEXICON: int = Source.LEXICON
_TEMPLATE: int = Source.TEMPLATE
# Scores are whole numbers of these parts of one.
_PARTS: int = 10_000


def template_reliability(types: float, failures: float) -> float:
    return (types + 0.1) / (types + failures + 3)


def signature_key(tags: Iterable[str]) -> int:
    """The same for any order of the POS tags."""
    return sum([text_key(tag) for tag in tags])


class Scorer:
    def __init__(
        self, block: Block, words: WordTable, entries: Entries, found: Candidates, model: Model
    ) -> None:
        self._block, self._entries, self._found, self.model = block, entries, found, model
        self._evidence = Section(model.evidence)
        self._features = Features(block, words, found, Weights(model.weights))
        self._view = 0
        # The objects are used again for each sentence, and the first `_count` are its own.
        self._sites: list[Site] = []
        self._rivals: list[Site] = []
        self._count = self._first = self._end = 0
        # For each token, the last site that starts at it; for each site, the one before; or -1.
        self._last_sites, self._earlier_sites = Ints(), Ints()
        # For each candidate that stands for a site: its score, and its `Source`.
        self._scores, self._sources, self._taken = Ints(), Ints(), Ints()

    def gather(self, ranked: Ints, first: int, end: int) -> None:
        """Makes a site of each set of words that a sentence's matches have."""
        self._count, self._first, self._end, self._earlier_sites.size = 0, first, end, 0
        self._last_sites.fill(end - first, -1)
        for index in range(ranked.size):
            at = 3 * self._entries.group(self._found.entries.at[ranked.at[index]])
            source: int = _LEXICON
            one: int = 1
            two: int = 0
            if 0 <= at < self._evidence.size - 2:
                source = self._evidence.at[at]
                one, two = max(self._evidence.at[at + 1], 0), max(self._evidence.at[at + 2], 0)
            if source >= _LEXICON or (
                source > 0 and template_reliability(one, two) > _LEAST_RELIABLE
            ):
                _add_evidence(self._site(ranked.at[index]), ranked.at[index], source, one, two)
        self._rivals.clear()
        for index in range(self._count):
            site: Site = self._sites[index]
            if site.source >= _LEXICON:
                self._rivals.append(site)
        self._features.read(first, end if self._count else first)

    def _site(self, candidate: int) -> Site:
        found, first = self._found, self._found.first(candidate)
        number = self._last_sites.at[first - self._first]
        while number >= 0:
            site: Site = self._sites[number]
            if not found.compare_tokens(site.candidate, candidate):
                return site
            number = self._earlier_sites.at[number]
        if self._count == len(self._sites):
            self._sites.append(Site())
        site = self._sites[self._count]
        self._earlier_sites.append(self._last_sites.at[first - self._first])
        self._last_sites.at[first - self._first] = self._count
        self._count += 1
        site.candidate, site.first, site.last = candidate, first, found.last(candidate)
        site.length, site.mask, site.bare_template, site.template = found.length(candidate), 0, 0, 0
        site.source = site.seen = site.occurrences = site.lexicon = 0
        one: Unsigned = 1
        for place in range(found.starts.at[candidate], found.ends.at[candidate]):
            if found.tokens.at[place] - first < 32:
                site.mask |= one << (found.tokens.at[place] - first)
        return site

    def examples(
        self, is_tagged: bool
    ) -> list[tuple[list[int], int, tuple[int, ...], dict[int, float]]]:
        """For training: each site's tokens and features, in each view that the sentence has."""
        features, examples = self._features, []
        for site in self._sites[: self._count]:
            for view in [TAGGED] if is_tagged else [PLAIN, LINKED][: 1 + features.syntax.has_links]:
                keys, values = features.listed(site, self._rivals, view)
                examples.append((self._found.listed(site.candidate)[3], view, keys, values))
        return examples

    def score_sites(self, is_tagged: bool) -> None:
        """`is_tagged` tells whether the POS tags are the tagger's."""
        self._view = TAGGED if is_tagged else LINKED if self._features.syntax.has_links else PLAIN
        if self.model.min_scores[self._view] is None:
            self._view = PLAIN
        self._scores.resize(self._found.count, 0)
        self._sources.resize(self._found.count, 0)
        for index in range(self._count):
            site: Site = self._sites[index]
            total: float = self._features.total(site, self._rivals, self._view)
            total = total if -30 < total < 30 else 30 if total > 0 else -30
            self._scores.at[site.candidate] = int(_PARTS / (1 + exp(-total)) + 0.5)
            self._sources.at[site.candidate] = site.source

    def score(self, candidate: int) -> float:
        return self._scores.at[candidate] / _PARTS

    def learned_minimum(self) -> float:
        return self.model.min_scores[self._view] or 0.0

    def scoring(self, chosen: Ints, least: float) -> None:
        """Chooses one candidate for each site that has this score."""
        chosen.size = 0
        for index in range(self._count):
            site: Site = self._sites[index]
            if self.score(site.candidate) >= least:
                chosen.append(site.candidate)

    def keep_greatest_total(self, chosen: Ints) -> None:
        """Keeps the disjoint ones whose scores have the greatest total."""
        found, takers, rivals = self._found, self._taken, []
        takers.fill(self._end - self._first, 0)
        for index in range(chosen.size):
            for place in range(found.starts.at[chosen.at[index]], found.ends.at[chosen.at[index]]):
                takers.at[found.tokens.at[place] - self._first] += 1
        count, chosen.size = chosen.size, 0
        for index in range(count):
            number = chosen.at[index]
            for place in range(found.starts.at[number], found.ends.at[number]):
                if takers.at[found.tokens.at[place] - self._first] > 1:
                    rivals.append(number)
                    break
            else:
                chosen.append(number)
        if rivals:
            spans = [found.tokens.values(found.starts.at[at], found.ends.at[at]) for at in rivals]
            for best in best_packing(spans, [self.score(at) for at in rivals]):
                chosen.append(rivals[best])

    def tags(self, candidate: int) -> int:
        """A lexicon's own tags are not the training data's, as a rule."""
        found, tag_lists = self._found, self._block.vocabulary.tag_lists
        own, categories = self._entries.tags(found.entries.at[candidate]), self.model.categories
        if (
            self._sources.at[candidate] != _LEXICON
            or tag_lists.values[own][:1] in categories.values()
        ):
            return own
        key: int = 0
        for place in range(found.starts.at[candidate], found.ends.at[candidate]):
            key += self._features.word(found.tokens.at[place]).pos
        return tag_lists.number(categories.get(key, categories[0]))


def _add_evidence(site: Site, candidate: int, source: int, one: int, two: int) -> None:
    if source == _SEEN:
        is_best = one > site.seen
        if is_best:
            site.seen, site.occurrences = one, two
    elif source == _LEXICON:
        is_best = mixed(one, 0) > site.lexicon
        site.lexicon = max(site.lexicon, mixed(one, 0))
    elif source == _TEMPLATE:
        is_best = template_reliability(one, two) > site.template
        site.template = max(site.template, template_reliability(one, two))
    else:
        is_best = template_reliability(one, two) > site.bare_template
        site.bare_template = max(site.bare_template, template_reliability(one, two))
    if source > site.source or (source == site.source and is_best):
        site.source, site.candidate = source, candidate
