# cython: language_level=3
"""The stages that score candidates with the context model, and choose by their scores."""

from collections.abc import Iterable
from itertools import count

from fstmwe.arrays import Ints, exp
from fstmwe.artifact.model import LINKED, PLAIN, TAGGED, Model, Source
from fstmwe.artifact.records import Row, Trait
from fstmwe.blocks.block import Block
from fstmwe.linear import Weights, text_key
from fstmwe.runtime.matching.candidates import UNJUDGED, Candidate, Candidates
from fstmwe.runtime.scoring.feature_list import FeatureList
from fstmwe.runtime.scoring.features import Features
from fstmwe.runtime.scoring.names import propose_names
from fstmwe.runtime.scoring.sites import Site, Sites
from fstmwe.runtime.scoring.syntax import Syntax
from fstmwe.runtime.scoring.word_features import LINK, OUTSIDE, SYMBOL, Uses
from fstmwe.runtime.selection.packing import best_packing
from fstmwe.runtime.words.readings import Readings

#: The entry of every name that the model proposes.
NAME = Row(
    "a run of capitalised words", tags="NAME", wild_words=1, traits=Trait.PROPOSED | Trait.NAME
)

_LEXICON: int = Source.LEXICON
_PROPOSED: int = Trait.PROPOSED
_OWN: int = Trait.OWN
_SURE: int = Trait.SURE
_PARTICLE: int = Trait.PARTICLE
# Scores are whole numbers of these parts of one.
_PARTS: int = 10_000
_stamps = count(1)


def signature_key(tags: Iterable[str]) -> int:
    """The same for any order of the POS tags."""
    return sum([text_key(tag) for tag in tags])


class Scorer:
    """One model at work on a vocabulary. A sentence that it cannot read passes it unchanged."""

    def __init__(self, block: Block, readings: Readings, found: Candidates, model: Model) -> None:
        self._block, self._found, self.model = block, found, model
        weights, stamp = Weights(model.weights), next(_stamps)
        self._uses = Uses(block, readings, weights, model.pos_tags, stamp)
        self._syntax, self._list = Syntax(block), FeatureList(model, weights)
        self.sites = Sites(self._uses, found, model, weights, stamp)
        self._features = Features(self._list, self._uses, self._syntax, weights)
        self._name: int = -1
        #: Whether it only judges a lexicon, which can do without it, and keeps its tags.
        self.is_optional: bool = len(model.judged_tags) > 0
        #: The least score that the user asks for, and the one in force for this sentence.
        self.min_score: float | None = None
        self.minimum: float = 0
        #: What the sentence has to go by.
        self.view: int = 0
        self._scores, self._takers, self._pieces = Ints(), Ints(), Ints()

    def propose(self) -> None:
        """Adds its own candidates to a sentence's matches."""
        found = self._found
        self._uses.read(found.first, found.end)
        found.is_scored = self._uses.are_tagged or not self.is_optional
        if found.is_scored and self._name < 0 and self.model.proposes_names:
            self._name = found.entries.add(NAME).number
        if found.is_scored and self._name >= 0 and not self.sites.is_listed_only:
            propose_names(self._uses, found, self._name, self._pieces)

    def gather(self) -> None:
        if self._found.is_scored:
            self.sites.gather()
            first = self._uses.first
            self._syntax.read(first, self._uses.end if self.sites.count else first)
            self.view = LINKED if self._syntax.has_links else PLAIN
            self.view = TAGGED if self._uses.are_predicted else self.view

    def described(self, site: Site, view: int) -> FeatureList:
        """For training and for `explain`. It holds until the next call."""
        self._features.describe(site, self.sites.rivals, view, True)
        return self._list

    def score(self) -> None:
        found, least = self._found, self.model.min_scores
        if not found.is_scored:
            return
        self.view = PLAIN if least[self.view] is None else self.view
        self.minimum = (least[self.view] or 0.0) if self.min_score is None else self.min_score
        self._scores.size = 0
        for index in range(self.sites.count):
            self._features.describe(self.sites.all[index], self.sites.rivals, self.view, False)
            total: float = self._list.total()
            total = total if -30 < total < 30 else 30 if total > 0 else -30
            self._scores.append(int(_PARTS / (1 + exp(-total)) + 0.5))
        for index in range(found.ranked.size):
            candidate = found.at(found.ranked, index)
            if candidate.site >= 0:
                candidate.score = self._scores.at[candidate.site] / _PARTS
                candidate.is_proposed = self.is_optional and candidate.entry.traits & _PROPOSED != 0
                candidate.is_allowed = candidate.score >= self.minimum or (
                    self.min_score is None and self._needs_no_score(candidate)
                )

    def _needs_no_score(self, candidate: Candidate) -> bool:
        """A list's particle is in doubt only where it may be a preposition, or its verb none."""
        entry, after = candidate.entry, candidate.last + 1
        if entry.traits & _SURE or not entry.traits & _PARTICLE:
            return entry.traits & _SURE != 0
        particle = self._uses.of(candidate.last)
        if self._uses.of(candidate.first).role != OUTSIDE:
            return False
        if after == self._found.end or self._uses.of(after).shape == SYMBOL:
            return particle.role != LINK or after - candidate.first == 2
        is_adverb: bool = particle.role != LINK or particle.is_particle
        return is_adverb and self._uses.of(after).role in (OUTSIDE, LINK)

    def favour(self) -> None:
        """Leaves in the running the best set of sites, the user's own, and those with no score."""
        found, contenders = self._found, self._found.contenders
        if not found.is_scored:
            return
        self._choose_sites(self.minimum)
        if found.chosen.size > 1 and self.is_optional:
            self._drop_pieces(found.chosen)
        if found.chosen.size > 1:
            self._keep_greatest_total(found.chosen)
        for index in range(found.chosen.size):
            found.at(found.chosen, index).is_favoured = True
        size, contenders.size = contenders.size, 0
        for index in range(size):
            candidate = found.at(contenders, index)
            is_own: bool = candidate.entry.traits & _OWN != 0 and candidate.is_allowed
            if candidate.is_favoured or is_own or candidate.site == UNJUDGED:
                contenders.append(candidate.number)

    def _drop_pieces(self, chosen: Ints) -> None:
        """A listed whole beats a piece of itself, however well that scores."""
        wholes, size = self._pieces, chosen.size
        wholes.size = chosen.size = 0
        site: Site
        for index in range(size):
            site = self.sites.all[self._found.at(chosen, index).site]
            if site.source == _LEXICON and site.length > 2:
                wholes.append(self._found.at(chosen, index).site)
        for index in range(size):
            site = self.sites.all[self._found.at(chosen, index).site]
            for number in range(wholes.size):
                if site.is_piece_of(self.sites.all[wholes.at[number]]):
                    break
            else:
                chosen.append(site.candidate)

    def _choose_sites(self, least: float) -> None:
        """One candidate for each site that has this score."""
        self._found.chosen.size = 0
        for index in range(self.sites.count):
            site: Site = self.sites.all[index]
            if self._scores.at[index] / _PARTS >= least:
                self._found.chosen.append(site.candidate)

    def choose_all(self) -> None:
        self._choose_sites(self.min_score or 0.0)

    def keep_listed(self) -> None:
        """For `--all`: a lexicon's matches, and the model's own where the lexicon has none."""
        found, chosen, size = self._found, self._found.chosen, self._found.chosen.size
        least: float = self.min_score or 0.0
        if not found.is_scored:
            return
        chosen.size = 0
        for index in range(size):
            candidate = found.at(chosen, index)
            is_kept: bool = candidate.site == UNJUDGED or candidate.score >= least
            if candidate.site >= 0 and candidate.entry.traits & _PROPOSED:
                site: Site = self.sites.all[candidate.site]
                is_kept = site.candidate == candidate.number and candidate.is_allowed
            if is_kept:
                chosen.append(candidate.number)

    def _keep_greatest_total(self, chosen: Ints) -> None:
        """Keeps the disjoint ones whose scores have the greatest total."""
        found, takers, tokens = self._found, self._takers, self._found.tokens
        takers.fill(found.end - found.first, 0)
        for index in range(chosen.size):
            candidate = found.at(chosen, index)
            for place in range(candidate.start, candidate.end):
                takers.at[tokens.at[place] - found.first] += 1
        size, chosen.size, rivals, spans, scores = chosen.size, 0, [], [], []
        for index in range(size):
            candidate = found.at(chosen, index)
            for place in range(candidate.start, candidate.end):
                if takers.at[tokens.at[place] - found.first] > 1:
                    rivals.append(candidate.number)
                    spans.append(tokens.values(candidate.start, candidate.end))
                    scores.append(candidate.score)
                    break
            else:
                chosen.append(candidate.number)
        for best in best_packing(spans, scores) if rivals else ():
            chosen.append(rivals[best])

    def categorise(self) -> None:
        """Where the training data has categories, they replace a lexicon's own tags."""
        for index in range(self._found.chosen.size):
            candidate = self._found.at(self._found.chosen, index)
            if not candidate.entry.traits & _OWN:
                candidate.tags = self._category(candidate)

    def _category(self, candidate: Candidate) -> int:
        tag_lists, own = self._block.vocabulary.tag_lists, candidate.entry.tags
        site: Site = self.sites.all[candidate.site]
        categories = self.model.categories
        is_foreign = site.source == _LEXICON or candidate.entry.traits & _PROPOSED != 0
        if not (is_foreign and categories) or tag_lists.values[own][:1] in categories.values():
            return own
        key: int = 0
        for place in range(candidate.start, candidate.end):
            key += self._uses.of(self._found.tokens.at[place]).pos_key
        return tag_lists.number(categories.get(key, categories[0]))
