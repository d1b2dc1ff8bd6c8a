# cython: language_level=3
"""The stage that scores candidates with the context model, and chooses by their scores."""

from collections.abc import Iterable

from fstmwe.arrays import Ints, exp
from fstmwe.artifact.model import LINKED, PLAIN, TAGGED, Model, Source
from fstmwe.artifact.records import Row, Trait
from fstmwe.blocks.block import Block
from fstmwe.linear import Weights, text_key
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.scoring.feature_list import FeatureList
from fstmwe.runtime.scoring.features import Features
from fstmwe.runtime.scoring.names import propose_names
from fstmwe.runtime.scoring.sites import UNJUDGED, Site, Sites
from fstmwe.runtime.scoring.syntax import Syntax
from fstmwe.runtime.scoring.word_features import Words
from fstmwe.runtime.selection.packing import best_packing
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.word_table import WordTable

#: The entry of every name that the model proposes.
NAME = Row(
    "a run of capitalised words", tags="NAME", wild_words=1, traits=Trait.PROPOSED | Trait.NAME
)

_LEXICON: int = Source.LEXICON
_TRAITS: int = Row._fields.index("traits")
_PROPOSED: int = Trait.PROPOSED
# Scores are whole numbers of these parts of one.
_PARTS: int = 10_000


def signature_key(tags: Iterable[str]) -> int:
    """The same for any order of the POS tags."""
    return sum([text_key(tag) for tag in tags])


class Scorer:
    def __init__(
        self, block: Block, table: WordTable, entries: Entries, found: Candidates, model: Model
    ) -> None:
        self._block, self._entries, self._found, self.model = block, entries, found, model
        weights = Weights(model.weights)
        self._words, self._syntax = Words(block, table, weights, model.pos_tags), Syntax(block)
        self.sites = Sites(self._words, entries, found, model, weights)
        self._list = FeatureList(model, weights)
        self._features = Features(self._list, self._words, self._syntax, weights)
        self._name: int = entries.add(NAME) if model.proposes_names else -1
        #: Whether it only judges a lexicon, which can do without it, and keeps its tags.
        self.is_optional: bool = len(model.judged_tags) > 0
        #: What the sentence has to go by.
        self.view: int = 0
        # For each site, its score; for each token, how many candidates want it.
        self._scores, self._taken = Ints(), Ints()

    def read(self, first: int, end: int) -> bool:
        """Adds its own candidates to a sentence's matches. False if it cannot score them."""
        self._words.read(first, end)
        if self.is_optional and not self._words.are_tagged():
            return False
        if self._name >= 0:
            propose_names(self._words, self._found, self._name)
        return True

    def gather(self, ranked: Ints, is_tagged: bool) -> None:
        """`is_tagged` tells whether the POS tags are the tagger's."""
        self.sites.gather(ranked)
        first = self._words.first
        self._syntax.read(first, self._words.end if self.sites.count else first)
        self.view = TAGGED if is_tagged else LINKED if self._syntax.has_links else PLAIN

    def described(self, site: Site, view: int) -> FeatureList:
        """For training and for `explain`. It holds until the next call."""
        self._features.describe(site, self.sites.rivals, view, True)
        return self._list

    def score_sites(self) -> None:
        if self.model.min_scores[self.view] is None:
            self.view = PLAIN
        self._scores.size = 0
        for index in range(self.sites.count):
            self._features.describe(self.sites.all[index], self.sites.rivals, self.view, False)
            total: float = self._list.total()
            total = total if -30 < total < 30 else 30 if total > 0 else -30
            self._scores.append(int(_PARTS / (1 + exp(-total)) + 0.5))

    def score(self, candidate: int) -> float:
        """Negative if it has none."""
        number = self.sites.numbers.at[candidate]
        return self._scores.at[number] / _PARTS if number >= 0 else -1

    def allows(self, candidate: int, least: float) -> bool:
        return self.sites.numbers.at[candidate] == UNJUDGED or self.score(candidate) >= least

    def learned_minimum(self) -> float:
        return self.model.min_scores[self.view] or 0.0

    def scoring(self, chosen: Ints, least: float) -> None:
        """Chooses one candidate for each site that has this score."""
        chosen.size = 0
        for index in range(self.sites.count):
            site: Site = self.sites.all[index]
            if self.score(site.candidate) >= least:
                chosen.append(site.candidate)

    def keep_listed(self, chosen: Ints, least: float, least_proposed: float) -> None:
        """For `--all`: a lexicon's matches, and the model's own where the lexicon has none."""
        count, chosen.size = chosen.size, 0
        for index in range(count):
            candidate = chosen.at[index]
            number, score = self.sites.numbers.at[candidate], self.score(candidate)
            is_kept: bool = self.allows(candidate, least)
            if number >= 0 and self._is_proposed(candidate):
                site: Site = self.sites.all[number]
                is_kept = site.candidate == candidate and score >= least_proposed
            if is_kept:
                chosen.append(candidate)

    def with_unjudged(self, chosen: Ints, ranked: Ints, both: Ints) -> None:
        """Lists the chosen and those that have no score, best first."""
        self._taken.fill(self._found.count, 0)
        for index in range(chosen.size):
            self._taken.at[chosen.at[index]] = 1
        both.size = 0
        for index in range(ranked.size):
            candidate = ranked.at[index]
            if self._taken.at[candidate] or self.sites.numbers.at[candidate] == UNJUDGED:
                both.append(candidate)

    def keep_greatest_total(self, chosen: Ints) -> None:
        """Keeps the disjoint ones whose scores have the greatest total."""
        found, takers, rivals = self._found, self._taken, []
        first = self._words.first
        takers.fill(self._words.end - first, 0)
        for index in range(chosen.size):
            for place in range(found.starts.at[chosen.at[index]], found.ends.at[chosen.at[index]]):
                takers.at[found.tokens.at[place] - first] += 1
        count, chosen.size = chosen.size, 0
        for index in range(count):
            number = chosen.at[index]
            for place in range(found.starts.at[number], found.ends.at[number]):
                if takers.at[found.tokens.at[place] - first] > 1:
                    rivals.append(number)
                    break
            else:
                chosen.append(number)
        if rivals:
            spans = [found.tokens.values(found.starts.at[at], found.ends.at[at]) for at in rivals]
            for best in best_packing(spans, [self.score(at) for at in rivals]):
                chosen.append(rivals[best])

    def _is_proposed(self, candidate: int) -> bool:
        return self._entries.field(self._found.entries.at[candidate], _TRAITS) & _PROPOSED != 0

    def tags(self, candidate: int) -> int:
        """Where the training data has categories, they replace a lexicon's own tags."""
        found, tag_lists = self._found, self._block.vocabulary.tag_lists
        own = self._entries.tags(found.entries.at[candidate])
        if self.is_optional:
            return own
        site: Site = self.sites.all[self.sites.numbers.at[candidate]]
        categories = self.model.categories
        is_foreign = site.source == _LEXICON or self._is_proposed(candidate)
        if not (is_foreign and categories) or tag_lists.values[own][:1] in categories.values():
            return own
        key: int = 0
        for place in range(found.starts.at[candidate], found.ends.at[candidate]):
            key += self._words.of(found.tokens.at[place]).pos
        return tag_lists.number(categories.get(key, categories[0]))
