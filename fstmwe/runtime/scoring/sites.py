# cython: language_level=3
"""A sentence's candidates, grouped by their words, with the evidence for each group."""

import re

from fstmwe.arrays import Ints, Section, Unsigned, log
from fstmwe.artifact.model import Model, Source
from fstmwe.artifact.records import Row, Trait
from fstmwe.linear import Weights, mixed, text_key
from fstmwe.runtime.matching.candidates import UNJUDGED, UNUSED, Candidate, Candidates
from fstmwe.runtime.scoring.word_features import MODIFIER, Uses
from fstmwe.runtime.words.entries import Entry

#: A candidate that only templates less reliable than this have found is not worth scoring.
LEAST_RELIABLE = 0.01
#: With a site's key: the keys of its record in annotated text, and by a treebank's relations.
MARKED: int = 1005
RELATED: int = 1006
#: With the hash of some lemmas in their order: the key that says that a wordnet has them.
ATTESTED: int = 1007
#: A record is the uses as an MWE times this, and the other uses.
RECORD_BASE: int = 1024

_LEAST_RELIABLE: float = LEAST_RELIABLE
_SEEN: int = Source.SEEN
_LEXICON: int = Source.LEXICON
_TEMPLATE: int = Source.TEMPLATE
_BARE_TEMPLATE: int = Source.BARE_TEMPLATE
_NAME: int = Trait.NAME
_PROPOSED: int = Trait.PROPOSED
# Later words of a very long candidate are not looked at.
_MAX_WORDS: int = 12
_SPELLING = re.compile(r"[^\s{}_*]+_")


def template_reliability(types: float, failures: float) -> float:
    return (types + 0.1) / (types + failures + 3)


class Site:
    """A set of words, with the evidence of all the entries that match it."""

    def __init__(self) -> None:
        self.candidate: int = 0
        self.source: int = 0
        self.first: int = 0
        self.last: int = 0
        self.length: int = 0
        #: Its words, and a bit for each, counted from the first.
        self.tokens = Ints()
        self.mask: Unsigned = 0
        #: The hash of its lemmas in any order, and of its POS tags; and the width of its gaps.
        self.key: int = 0
        self.signature: int = 0
        self.width: int = 0
        #: For an entry of the training data: how often it was an MWE there, and occurred at all.
        self.seen: int = 0
        self.occurrences: int = 0
        #: For an entry of a lexicon, the hash of its tags; else 0.
        self.lexicon: int = 0
        #: How often the best template of each source found a new MWE; 0 if none matches.
        self.bare_template: float = 0.0
        self.template: float = 0.0
        #: Hashes of its best entry: of its source and first tag, and of its POS fields and gaps.
        self.sort: int = 0
        self.shape: int = 0
        self.looks_like_name: bool = False
        self.is_attested: bool = False
        self.score: float = 0.0

    def sources(self) -> int:
        return (self.seen > 0) + 2 * (self.lexicon != 0)

    def reliability(self) -> float:
        return log((self.seen + 0.5) / (max(self.occurrences - self.seen, 0) + 0.5))

    def is_piece_of(self, whole: "Site") -> bool:
        shift = self.first - whole.first
        is_inside: bool = 0 <= shift < 32 and self.last <= whole.last and self.length < whole.length
        return is_inside and (self.mask << shift) | whole.mask == whole.mask

    def place(self, token: int) -> int:
        """Which of its words a token is, or -1."""
        place = self.tokens.size - 1
        while place >= 0 and self.tokens.at[place] != token:
            place -= 1
        return place


class Sites:
    """Those of one sentence. The objects serve again for the next, and `count` are its own."""

    def __init__(
        self, uses: Uses, found: Candidates, model: Model, weights: Weights, stamp: int
    ) -> None:
        self._uses, self._found, self._weights, self._stamp = uses, found, weights, stamp
        self._model, self._evidence = model, Section(model.evidence)
        self.all: list[Site] = []
        self.count: int = 0
        #: Those that have an entry, and not just a template.
        self.rivals: list[Site] = []
        #: Off only while the records are being counted.
        self.needs_records: bool = True
        #: Whether to pass over all that only a template or the look of a name has found.
        self.is_listed_only: bool = False
        # For each token, the last site that starts at it; for each site, the one before; or -1.
        self._last_sites, self._earlier_sites = Ints(), Ints()

    def gather(self) -> None:
        self.count = self._earlier_sites.size = 0
        self._last_sites.fill(self._uses.end - self._uses.first, -1)
        for index in range(self._found.ranked.size):
            candidate = self._found.at(self._found.ranked, index)
            if candidate.entry.scorer != self._stamp:
                self._fill(candidate.entry)
            if candidate.entry.source > 0 and self._is_vouched_for(candidate):
                candidate.site = self._site(candidate)
                self._add_evidence(self.all[candidate.site], candidate)
            elif candidate.entry.source != UNJUDGED:
                candidate.site, candidate.is_allowed = UNUSED, False
        self.rivals.clear()
        for index in range(self.count):
            site: Site = self.all[index]
            if site.source >= _LEXICON:
                self.rivals.append(site)
            elif site.looks_like_name:
                site.sort = mixed(site.sort, 0)

    def _is_vouched_for(self, candidate: Candidate) -> bool:
        """A model's own entry needs a record, which training hides from the fold that gave it."""
        if self.is_listed_only and candidate.entry.source < _LEXICON:
            return False
        if candidate.entry.source != _TEMPLATE or not candidate.entry.traits & _PROPOSED:
            return True
        first = self._uses.of(candidate.first)
        if candidate.entry.wild_words:
            if first.role == MODIFIER and not first.is_lemma:  # "better deal" is no "good deal"
                return False
            # A record of words with capitals may be that of a name.
            if first.has_capital and self._uses.of(candidate.last).has_capital:
                return self._is_attested(candidate)
        record: float = self._weights.get(mixed(self._key(candidate), MARKED))
        return record >= RECORD_BASE or not self.needs_records or self._is_attested(candidate)

    def _is_attested(self, candidate: Candidate) -> bool:
        key: int = 0
        for place in range(candidate.start, candidate.end):
            key = mixed(key, self._uses.of(self._found.tokens.at[place]).lemma_key)
        return self._weights.get(mixed(key, ATTESTED)) > 0

    def _fill(self, entry: Entry) -> None:
        row = self._found.entries.row(entry.number)
        entry.source, entry.successes, entry.trials = self._evidence_of(row)
        tags = row.kind or row.tags
        shape = _SPELLING.sub("_", row.text) if "_" in row.text and not row.lemma else tags
        entry.sort = mixed(text_key(tags.partition(" ")[0]), entry.source)
        entry.shape, entry.scorer = text_key(row.shape or shape), self._stamp

    def _evidence_of(self, row: Row) -> tuple[int, int, int]:
        at: int = 3 * row.group
        if 0 <= at < self._evidence.size - 2:
            source = self._evidence.at[at]
            one, two = max(self._evidence.at[at + 1], 0), max(self._evidence.at[at + 2], 0)
            is_used = source >= _LEXICON or template_reliability(one, two) > _LEAST_RELIABLE
            return max(source, 0) * is_used, one, two
        if row.traits & Trait.PROPOSED:
            is_free = row.wild_words and row.text not in self._model.vouched_templates
            return _BARE_TEMPLATE if is_free else _TEMPLATE, -1, 0
        judged = () if row.kind else self._model.judged_tags
        if judged and (row.tags.partition(" ")[0] not in judged or row.traits & Trait.UNAMBIGUOUS):
            return UNJUDGED, 0, 0
        return _LEXICON, text_key(row.kind or row.tags) >> 1 if self._model.shares_weights else 1, 0

    def _key(self, candidate: Candidate) -> int:
        key: int = 0
        for place in range(candidate.start, candidate.end):
            key += self._uses.of(self._found.tokens.at[place]).lemma_key
        return mixed(key, 0)

    def _site(self, candidate: Candidate) -> int:
        first = candidate.first - self._uses.first
        number = self._last_sites.at[first]
        while number >= 0:
            site: Site = self.all[number]
            if not self._found.compare_tokens(self._found.all.at(site.candidate), candidate):
                return number
            number = self._earlier_sites.at[number]
        if self.count == len(self.all):
            self.all.append(Site())
        self._earlier_sites.append(self._last_sites.at[first])
        self._last_sites.at[first] = self.count
        self._start(self.all[self.count], candidate)
        self.count += 1
        return self.count - 1

    def _start(self, site: Site, candidate: Candidate) -> None:
        found, first = self._found, candidate.first
        site.candidate, site.first, site.last = candidate.number, first, candidate.last
        site.length, site.bare_template, site.template = candidate.end - candidate.start, 0, 0
        site.source = site.seen = site.occurrences = site.lexicon = site.signature = site.mask = 0
        site.key, site.tokens.size, site.looks_like_name = self._key(candidate), 0, False
        site.is_attested = False
        gap = site.last - first + 1 - site.length
        site.width = 5 if gap >= 5 else min(gap, 3)
        one: Unsigned = 1
        for place in range(candidate.start, candidate.end):
            token = found.tokens.at[place]
            if token - first < 32:
                site.mask |= one << (token - first)
            if site.tokens.size < _MAX_WORDS:
                site.tokens.append(token)
                site.signature = mixed(site.signature, self._uses.of(token).pos_key)

    def _add_evidence(self, site: Site, candidate: Candidate) -> None:
        entry = candidate.entry
        source, one, two = entry.source, entry.successes, entry.trials
        is_best: bool = False
        if entry.traits & _NAME:
            site.looks_like_name = True
        elif source == _SEEN:
            is_best = one > site.seen
            if is_best:
                site.seen, site.occurrences = one, two
        elif source == _LEXICON:
            # Where entries keep their tags, those of the best ranked must win.
            is_best = self._evidence.size > 2 and mixed(one, 0) > site.lexicon
            if is_best or not site.lexicon:
                site.lexicon = mixed(one, 0)
        elif one >= 0 and source == _TEMPLATE:
            is_best = template_reliability(one, two) > site.template
            site.template = max(site.template, template_reliability(one, two))
        elif one >= 0:
            is_best = template_reliability(one, two) > site.bare_template
            site.bare_template = max(site.bare_template, template_reliability(one, two))
        elif source == _TEMPLATE and not site.is_attested:
            site.is_attested = self._is_attested(candidate)
        if source > site.source or (source == site.source and is_best):
            site.source, site.candidate = source, candidate.number
            site.sort, site.shape = entry.sort, entry.shape
