# cython: language_level=3
"""The stages that score candidates with the context model."""

from collections.abc import Iterable
from itertools import count

from fstmwe.arrays import Ints, exp
from fstmwe.artifact.model import LINKED, PLAIN, TAGGED, Model, Source
from fstmwe.artifact.records import Row, Trait
from fstmwe.blocks.block import Block
from fstmwe.linear import Weights, text_key
from fstmwe.runtime.matching.candidates import Candidate, Candidates
from fstmwe.runtime.scoring.feature_list import FeatureList
from fstmwe.runtime.scoring.features import Features
from fstmwe.runtime.scoring.names import propose_names
from fstmwe.runtime.scoring.sites import Site, Sites
from fstmwe.runtime.scoring.syntax import Syntax
from fstmwe.runtime.scoring.word_features import LINK, OUTSIDE, SYMBOL, Uses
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
        self.uses = Uses(block, readings, weights, model.pos_tags, stamp)
        self._syntax, self._list = Syntax(block), FeatureList(model, weights)
        self.sites = Sites(self.uses, found, model, weights, stamp)
        self._features = Features(self._list, self.uses, self._syntax, weights)
        self._name: int = -1
        #: Whether it only judges a lexicon, which can do without it, and keeps its tags.
        self.is_optional: bool = len(model.judged_tags) > 0
        #: The least score that the user asks for, and the one in force for this sentence.
        self.min_score: float | None = None
        self.minimum: float = 0
        #: What the sentence has to go by.
        self.view: int = 0
        self._pieces = Ints()

    def propose(self) -> None:
        """Adds its own candidates to a sentence's matches."""
        found = self._found
        self.uses.read(found.first, found.end)
        found.is_scored = self.uses.are_tagged or not self.is_optional
        if found.is_scored and self._name < 0 and self.model.proposes_names:
            self._name = found.entries.add(NAME).number
        if found.is_scored and self._name >= 0 and not self.sites.is_listed_only:
            propose_names(self.uses, found, self._name, self._pieces)

    def gather(self) -> None:
        if self._found.is_scored:
            self.sites.gather()
            first = self.uses.first
            self._syntax.read(first, self.uses.end if self.sites.count else first)
            self.view = LINKED if self._syntax.has_links else PLAIN
            self.view = TAGGED if self.uses.are_predicted else self.view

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
        site: Site
        for index in range(self.sites.count):
            site = self.sites.all[index]
            self._features.describe(site, self.sites.rivals, self.view, False)
            total: float = self._list.total()
            total = total if -30 < total < 30 else 30 if total > 0 else -30
            parts: int = int(_PARTS / (1 + exp(-total)) + 0.5)
            site.score = parts / _PARTS
        for index in range(found.ranked.size):
            candidate = found.at(found.ranked, index)
            if candidate.site >= 0:
                site = self.sites.all[candidate.site]
                candidate.score = site.score
                candidate.is_proposed = self.is_optional and candidate.entry.traits & _PROPOSED != 0
                candidate.is_allowed = candidate.score >= self.minimum or (
                    self.min_score is None and self._needs_no_score(candidate)
                )

    def _needs_no_score(self, candidate: Candidate) -> bool:
        """A list's particle is in doubt only where it may be a preposition, or its verb none."""
        entry, after = candidate.entry, candidate.last + 1
        if entry.traits & _SURE or not entry.traits & _PARTICLE:
            return entry.traits & _SURE != 0
        particle = self.uses.of(candidate.last)
        if self.uses.of(candidate.first).role != OUTSIDE:
            return False
        if after == self._found.end or self.uses.of(after).shape == SYMBOL:
            return particle.role != LINK or after - candidate.first == 2
        is_adverb: bool = particle.role != LINK or particle.is_particle
        return is_adverb and self.uses.of(after).role in (OUTSIDE, LINK)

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
            key += self.uses.of(self._found.tokens.at[place]).pos_key
        return tag_lists.number(categories.get(key, categories[0]))
