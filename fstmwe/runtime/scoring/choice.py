# cython: language_level=3
"""The stages that choose among a sentence's candidates by their scores."""

from fstmwe.arrays import Ints
from fstmwe.artifact.model import Source
from fstmwe.artifact.records import Trait
from fstmwe.runtime.matching.candidates import UNJUDGED, Candidate, Candidates
from fstmwe.runtime.scoring.scorer import Scorer
from fstmwe.runtime.scoring.sites import Site, Sites
from fstmwe.runtime.scoring.word_features import DETERMINER, SYMBOL
from fstmwe.runtime.selection.packing import best_packing

_LEXICON: int = Source.LEXICON
_PROPOSED: int = Trait.PROPOSED
_OWN: int = Trait.OWN
# A half of one name, such as "Wildlife Service", seldom scores so well by itself.
_SURE_NAME: float = 0.95


class Choice:
    """Of the candidates that a scorer has just scored. An unscored sentence passes unchanged."""

    def __init__(self, found: Candidates, scorer: Scorer) -> None:
        self._found, self._scorer = found, scorer
        self._sites: Sites = scorer.sites
        self._takers, self._wholes = Ints(), Ints()
        # For each token of the sentence: whether a sure name ends at it, and starts at it.
        self._name_ends, self._name_starts = Ints(), Ints()

    def favour(self) -> None:
        """Leaves in the running the best set of sites, the user's own, and those with no score."""
        found, contenders = self._found, self._found.contenders
        if not found.is_scored:
            return
        self._choose_sites(self._scorer.minimum)
        if self._scorer.is_optional:
            self._drop_run_ons(found.chosen)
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

    def choose_all(self) -> None:
        self._choose_sites(self._scorer.min_score or 0.0)

    def keep_listed(self) -> None:
        """For `--all`: a lexicon's matches, and the model's own where the lexicon has none."""
        found, chosen, size = self._found, self._found.chosen, self._found.chosen.size
        least: float = self._scorer.min_score or 0.0
        if not found.is_scored:
            return
        chosen.size = 0
        for index in range(size):
            candidate = found.at(chosen, index)
            is_kept: bool = candidate.site == UNJUDGED or candidate.score >= least
            if candidate.site >= 0 and candidate.entry.traits & _PROPOSED:
                site: Site = self._sites.all[candidate.site]
                is_kept = site.candidate == candidate.number and candidate.is_allowed
            if is_kept:
                chosen.append(candidate.number)

    def _choose_sites(self, least: float) -> None:
        """One candidate for each site that has this score."""
        self._found.chosen.size = 0
        for index in range(self._sites.count):
            site: Site = self._sites.all[index]
            if site.score >= least:
                self._found.chosen.append(site.candidate)

    def _drop_run_ons(self, chosen: Ints) -> None:
        self._mark_sure_names()
        size, chosen.size = chosen.size, 0
        for index in range(size):
            candidate = self._found.at(chosen, index)
            if not (candidate.is_proposed and self._runs_on(candidate)):
                chosen.append(candidate.number)

    def _runs_on(self, proposal: Candidate) -> bool:
        """Over a dash, the "and" between two sure names, or a "The" that opens a clause."""
        uses, first = self._scorer.uses, proposal.first
        for place in range(proposal.start, proposal.end):
            token = self._found.tokens.at[place]
            joins_names: bool = uses.coordinates(token) and self._is_between_names(token)
            if joins_names or uses.of(token).is_dash:
                return True
        follows_mark: bool = first > uses.first and uses.of(first - 1).shape == SYMBOL
        return follows_mark and uses.of(first).role == DETERMINER

    def _mark_sure_names(self) -> None:
        first, count = self._found.first, self._found.end - self._found.first
        self._name_ends.fill(count, 0)
        self._name_starts.fill(count, 0)
        for index in range(self._sites.count):
            site: Site = self._sites.all[index]
            if site.looks_like_name and site.score >= _SURE_NAME:
                self._name_ends.at[site.last - first] = 1
                self._name_starts.at[site.first - first] = 1

    def _is_between_names(self, token: int) -> bool:
        at: int = token - self._found.first
        is_inner: bool = 0 < at < self._name_ends.size - 1
        return is_inner and self._name_ends.at[at - 1] & self._name_starts.at[at + 1] != 0

    def _drop_pieces(self, chosen: Ints) -> None:
        """A listed whole beats a piece of itself, however well that scores."""
        wholes, sites, size = self._wholes, self._sites.all, chosen.size
        wholes.size = chosen.size = 0
        site: Site
        for index in range(size):
            site = sites[self._found.at(chosen, index).site]
            if site.source == _LEXICON and site.length > 2:
                wholes.append(self._found.at(chosen, index).site)
        for index in range(size):
            site = sites[self._found.at(chosen, index).site]
            for number in range(wholes.size):
                if site.is_piece_of(sites[wholes.at[number]]):
                    break
            else:
                chosen.append(site.candidate)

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
                    # Or else a doubtful name would beat a sure one by its length alone.
                    doubt: float = candidate.score if candidate.is_proposed else 1
                    scores.append(candidate.score * doubt)
                    break
            else:
                chosen.append(candidate.number)
        for best in best_packing(spans, scores) if rivals else ():
            chosen.append(rivals[best])
