# cython: language_level=3
"""The features of a candidate in its context. Training and analysis both use this one source.

A feature is the number of its kind and up to three values, hashed together. Stored models depend
on these numbers, so a change here needs a new format version.
"""

from fstmwe.arrays import Ints, Unsigned, log
from fstmwe.artifact.model import LINKED, TAGGED
from fstmwe.blocks.block import Block
from fstmwe.linear import Weights, feature_key, mixed, set_keys, text_key
from fstmwe.runtime.choosing.word_features import Syntax, WordFeatures
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.words.word_table import WordTable

# What the training data and the lexicons say of its entries.
_BIAS: int = 1
_LENGTH: int = 2
_RELIABILITY: int = 3
_RELIABILITY_BY_GAP: int = 4
_FREQUENCY: int = 5
_COUNTS: int = 6
_LEXICON_TAGS: int = 7
_LEXICON_TAGS_AND_POS: int = 8
_LEXICON_TAGS_AND_GAP: int = 9
_TEMPLATE_ODDS: int = 10
_TEMPLATE_ODDS_BAND: int = 11
_POS_PATTERN: int = 12
_POS_PATTERN_AND_SOURCES: int = 13
# Its gap.
_POS_PATTERN_AND_GAP: int = 14
_GAP_AND_SOURCES: int = 15
_FIRST_GAP_LEMMA: int = 16
_FIRST_GAP_POS: int = 17
_GAP_POS: int = 18
_POS_PATTERN_AND_GAP_POS: int = 19
_LAST_GAP_LEMMA: int = 20
_LAST_GAP_POS: int = 21
_GAP_PATTERN: int = 22
# Its words.
_LEMMA: int = 23
_LEMMA_IN_PATTERN: int = 24
_LEMMA_AT_EDGE: int = 25
_LEMMA_ENDING: int = 26
_FORM_ENDING: int = 27
_IS_UNINFLECTED: int = 28
_FINE_TAG: int = 29
_LEMMA_LENGTH: int = 30
_MORPHOLOGICAL_FEATURE: int = 31
_SHAPES: int = 32
_SHAPES_AND_POS: int = 33
_PREFIX_OF_TWO: int = 34
_PREFIX_OF_THREE: int = 35
_PREFIX_OF_FOUR: int = 36
_PREFIX_OF_FIVE: int = 37
_OPENS_ENTRIES: int = 38
_CLOSES_ENTRIES: int = 39
_OPENS_AND_CLOSES: int = 40
# The words around it, and the candidates that overlap it.
_NEIGHBOUR_AND_PATTERN: int = 41
_NEIGHBOUR_POS: int = 42
_NEIGHBOUR_LEMMA: int = 43
_NEIGHBOUR_AND_OWN_LEMMA: int = 44
_NEIGHBOUR_SHAPE: int = 45
_RIVAL: int = 46
# Its dependency links. A top is a word whose head lies outside it.
_TOPS: int = 47
_TOPS_AND_GAP: int = 48
_TOPS_AND_POS: int = 49
_LINKS_AND_POS: int = 50
_LINKS_AND_SOURCES: int = 51
_RELIABILITY_BY_TOPS: int = 52
_KINSHIP: int = 53
_RELATION: int = 54
_LEMMA_AND_LINKS: int = 55
_INNER_RELATION: int = 56
_DEPENDENT: int = 57

# The kinds of each view are apart: even for the plain one, odd with links, and from here on.
_TAGGED_KINDS: int = 2000

# Later words and features of a very long candidate are not looked at.
_MAX_WORDS: int = 12
_MAX_FEATURES: int = 1024


class Site:
    """A set of words, with the evidence of all the entries that match it."""

    def __init__(self) -> None:
        self.candidate = self.source = self.first = self.last = self.length = 0
        #: A bit for each word, counted from the first.
        self.mask: Unsigned = 0
        #: For an entry of the training data: how often it was an MWE there, and occurred at all.
        self.seen = self.occurrences = 0
        #: For an entry of a lexicon, the hash of its tags; else 0.
        self.lexicon = 0
        #: How often the best template of each kind found a new MWE; 0 if none matches.
        self.bare_template = self.template = 0.0


def weights_of_counts_alone() -> dict[int, float]:
    """A seen entry scores its share of idiomatic uses, a lexicon's 0.35, and a template's 0.12."""
    return {
        feature_key(2 * _RELIABILITY, 0, 0, 0): 1.0,
        feature_key(2 * _BIAS, 0, 0, 0): -1.0,
        feature_key(2 * _BIAS, 2, 0, 0): -0.3,
    }


class Features:
    def __init__(self, block: Block, words: WordTable, found: Candidates, weights: Weights) -> None:
        self._block, self._table, self._found, self._weights = block, words, found, weights
        self.syntax = Syntax(block)
        self._by_word: list[WordFeatures | None] = []
        # Those of the site that was described last, and what their values add beyond 1 each.
        self._features, self._count, self._scaled = Ints(), 0, 0.0
        self._features.reserve(4 * _MAX_FEATURES)
        self._values: dict[int, float] | None = None
        self._tokens, self._feats = Ints(), Ints()
        self._first = self._end = 0
        self._view = self._sources = self._signature = self._width = 0
        self._reliability = 0.0

    def read(self, first: int, end: int) -> None:
        """Call it first for each sentence."""
        self._first, self._end = first, end
        while len(self._by_word) < len(self._table.analyses):
            self._by_word.append(None)
        self.syntax.read(first, end)

    def word(self, token: int) -> WordFeatures:
        number = self._block.words.at[token]
        word: WordFeatures | None = self._by_word[number]
        if word is None:
            word = self._by_word[number] = WordFeatures(self._table.analyses[number], self._weights)
        return word

    def total(self, site: Site, rivals: list[Site], view: int) -> float:
        self._describe(site, rivals, view)
        return self._weights.total(self._features, self._count) + self._scaled

    def listed(
        self, site: Site, rivals: list[Site], view: int
    ) -> tuple[tuple[int, ...], dict[int, float]]:
        """For training: the keys, and by their places the values that are not 1."""
        keys = Ints()
        values: dict[int, float] = {}
        self._values = values
        self._describe(site, rivals, view)
        self._values = None
        set_keys(keys, self._features, self._count)
        return keys.values(0, keys.size), values

    def _describe(self, site: Site, rivals: list[Site], view: int) -> None:
        """`rivals` are the sentence's sites that have an entry, and not just a template."""
        self._view, self._signature, self._scaled = _TAGGED_KINDS if view == TAGGED else view, 0, 0
        self._count = self._tokens.size = 0
        start = self._found.starts.at[site.candidate]
        for place in range(start, start + min(site.length, _MAX_WORDS)):
            self._tokens.append(self._found.tokens.at[place])
            self._signature = mixed(self._signature, self.word(self._found.tokens.at[place]).pos)
        gap = site.last - site.first + 1 - site.length
        self._width = 5 if gap >= 5 else min(gap, 3)
        self._sources = (site.seen > 0) + 2 * (site.lexicon != 0)
        self._evidence(site)
        self._gap(site)
        self._words(site)
        self._neighbours(site)
        self._rivals(site, rivals)
        if view == LINKED:
            self._links(site)

    def _add(self, kind: int, a: int, b: int, c: int) -> None:
        if self._count < _MAX_FEATURES:
            features, at = self._features.at, 4 * self._count
            features[at], features[at + 1] = 2 * kind + self._view, a
            features[at + 2], features[at + 3] = b, c
            self._count += 1

    def _scale(self, value: float) -> None:
        """Sets the last feature's value. Training holds a larger one back less."""
        features, at = self._features.at, 4 * (self._count - 1)
        key = feature_key(features[at], features[at + 1], features[at + 2], features[at + 3])
        self._scaled += self._weights.get(key) * (value - 1)
        if self._values is not None:
            self._values[self._count - 1] = value

    def _place(self, token: int) -> int:
        """Which of the site's words a token is, or -1."""
        place = self._tokens.size - 1
        while place >= 0 and self._tokens.at[place] != token:
            place -= 1
        return place

    def _evidence(self, site: Site) -> None:
        sources, signature = self._sources, self._signature
        self._add(_BIAS, sources, 0, 0)
        self._scale(2)
        self._add(_LENGTH, min(site.length, 5), sources, 0)
        if site.seen:
            literal: int = max(site.occurrences - site.seen, 0)
            self._reliability = log((site.seen + 0.5) / (literal + 0.5))
            self._add(_RELIABILITY, 0, 0, 0)
            self._scale(self._reliability)
            self._add(_RELIABILITY_BY_GAP, self._width == 0, 0, 0)
            self._scale(self._reliability / 2)
            self._add(_FREQUENCY, 0, 0, 0)
            self._scale(log(site.seen))
            self._add(_COUNTS, min(site.seen, 3), min(literal, 3), 0)
        if site.lexicon:
            self._add(_LEXICON_TAGS, site.lexicon, 0, 0)
            self._add(_LEXICON_TAGS_AND_POS, site.lexicon, signature, 0)
            self._add(_LEXICON_TAGS_AND_GAP, site.lexicon, self._width, 0)
        for kind in range(2):
            share: float = site.template if kind else site.bare_template
            if 0 < share < 1:
                odds: float = log(share / (1 - share))
                self._add(_TEMPLATE_ODDS, kind, sources, 0)
                self._scale((odds + 3) * 2 / 3)
                self._add(_TEMPLATE_ODDS_BAND, kind, site.seen > 0, int(odds + 50.5))
        self._add(_POS_PATTERN, signature, 0, 0)
        self._add(_POS_PATTERN_AND_SOURCES, signature, sources, 0)

    def _gap(self, site: Site) -> None:
        signature = self._signature
        self._add(_POS_PATTERN_AND_GAP, signature, self._width, 0)
        self._add(_GAP_AND_SOURCES, self._width, self._sources, 0)
        if not self._width:
            return
        tags: int = 0
        earlier: WordFeatures | None = None
        for index in range(site.first, min(site.last, site.first + 40)):
            if self._place(index) < 0:
                word = self.word(index)
                if earlier is None:
                    self._add(_FIRST_GAP_LEMMA, word.lemma, 0, 0)
                    self._add(_FIRST_GAP_POS, self.word(site.first).pos, word.pos, 0)
                self._add(_GAP_POS, word.pos, 0, 0)
                self._add(_POS_PATTERN_AND_GAP_POS, signature, word.pos, 0)
                tags, earlier = mixed(tags, word.pos), word
        if earlier is not None:
            self._add(_LAST_GAP_LEMMA, self.word(site.last).pos, earlier.lemma, 0)
            self._add(_LAST_GAP_POS, self.word(site.last).pos, earlier.pos, 0)
        self._add(_GAP_PATTERN, signature, tags if self._width < 5 else 0, 0)

    def _words(self, site: Site) -> None:
        syntax = self.syntax
        is_alone: int = self._tokens.size == 1
        shapes: int = 0
        for place in range(self._tokens.size):
            index = self._tokens.at[place]
            word = self.word(index)
            edge: int = (place == 0) + 2 * (place == self._tokens.size - 1)
            shapes = mixed(shapes, word.shape)
            self._add(_LEMMA, word.lemma, word.pos, is_alone)
            self._add(_LEMMA_IN_PATTERN, word.lemma, self._signature, place)
            self._add(_LEMMA_AT_EDGE, word.lemma, edge, self._width == 0)
            self._add(_LEMMA_ENDING, word.ending, word.pos, 0)
            self._add(_FORM_ENDING, word.form_ending, word.pos, edge)
            self._add(_IS_UNINFLECTED, word.is_lemma + 2 * (self._sources & 1), word.pos, edge)
            self._add(_FINE_TAG, syntax.fine_tag(index), edge, 0)
            self._add(_LEMMA_LENGTH, word.length, word.pos, 0)
            self._feats.size = 0
            syntax.add_features(index, self._feats)
            for feature in range(self._feats.size):
                self._add(_MORPHOLOGICAL_FEATURE, self._feats.at[feature], word.pos, is_alone)
        self._add(_SHAPES, shapes, site.first == self._first, 0)
        self._add(_SHAPES_AND_POS, shapes, self._signature, 0)
        first = self.word(self._tokens.at[0])
        last = self.word(self._tokens.at[self._tokens.size - 1])
        if is_alone:
            self._add(_PREFIX_OF_TWO, text_key(first.text[:2]), 0, 0)
            self._add(_PREFIX_OF_THREE, text_key(first.text[:3]), 0, 0)
            self._add(_PREFIX_OF_FOUR, text_key(first.text[:4]), 0, 0)
            self._add(_PREFIX_OF_FIVE, text_key(first.text[:5]), 0, 0)
        else:
            ends = mixed(first.pos, last.pos)
            self._add(_OPENS_ENTRIES, first.opens, ends, self._sources & 2)
            self._add(_CLOSES_ENTRIES, last.closes, ends, self._sources & 2)
            self._add(_OPENS_AND_CLOSES, first.opens // 2, last.closes // 2, last.pos)

    def _neighbours(self, site: Site) -> None:
        for side in range(2):
            own = self.word(site.last if side else site.first)
            index = site.last + 1 if side else site.first - 1
            pos: int = 0
            lemma: int = 0
            shape: int = 0
            if self._first <= index < self._end:
                word = self.word(index)
                pos, lemma, shape = word.pos, word.lemma, word.shape
            self._add(_NEIGHBOUR_AND_PATTERN, side, pos, self._signature)
            self._add(_NEIGHBOUR_POS, side, pos, own.pos)
            self._add(_NEIGHBOUR_LEMMA, side, lemma, own.pos)
            self._add(_NEIGHBOUR_AND_OWN_LEMMA, side, pos, own.lemma)
            self._add(_NEIGHBOUR_SHAPE, side + 2 * (pos == own.pos), shape, own.shape)

    def _rivals(self, site: Site, rivals: list[Site]) -> None:
        rival: Site
        one: Unsigned = 1
        kinds: Unsigned = 0
        for rival in rivals:
            shift = rival.first - site.first
            is_near: bool = site.first <= rival.last and rival.first <= site.last
            if rival is site or not (is_near and -30 <= shift <= 30):
                continue
            ours: Unsigned = site.mask << max(-shift, 0)
            theirs: Unsigned = rival.mask << max(shift, 0)
            if ours & theirs:
                span = rival.last - rival.first
                kind: int = 0 if ours | theirs == theirs else 8 if ours | theirs == ours else 16
                kind += (rival.seen > 0) + 2 * (span < site.last - site.first)
                kind += 4 * (span + 1 == rival.length)
                if not kinds & (one << kind):
                    kinds |= one << kind
                    self._add(_RIVAL, kind, self._sources, 0)

    def _links(self, site: Site) -> None:
        syntax = self.syntax
        sources = self._sources
        # The words whose heads lie outside it. There is one if it is connected.
        tops: int = 0
        outer_head: int = -2
        are_siblings: bool = True
        is_grandchild: bool = False
        pattern: int = 0
        for place in range(self._tokens.size):
            head = syntax.heads.at[self._tokens.at[place]]
            inner = self._place(head)
            relation = syntax.relation(self._tokens.at[place]) if inner >= 0 else 0
            pattern = mixed(mixed(pattern, inner + 1), relation)
            if inner < 0:
                are_siblings &= not tops or head == outer_head
                is_grandchild |= head >= 0 and self._place(syntax.heads.at[head]) >= 0
                tops, outer_head = min(tops + 1, 3), head
        self._add(_TOPS, tops, sources, 0)
        self._scale(2)
        self._add(_TOPS_AND_GAP, tops, self._width, 0)
        self._add(_TOPS_AND_POS, tops, self._signature, 0)
        self._add(_LINKS_AND_POS, pattern, self._signature, 0)
        self._add(_LINKS_AND_SOURCES, pattern, sources, 0)
        if site.seen:
            self._add(_RELIABILITY_BY_TOPS, tops, 0, 0)
            self._scale(self._reliability / 2)
        if tops > 1:
            self._add(_KINSHIP, is_grandchild, are_siblings, sources)
        for place in range(self._tokens.size):
            index = self._tokens.at[place]
            is_inner: int = self._place(syntax.heads.at[index]) >= 0
            self._add(_RELATION, syntax.relation(index), is_inner, self.word(index).pos)
            self._add(_LEMMA_AND_LINKS, self.word(index).lemma, pattern, 0)
            if is_inner:
                self._add(_INNER_RELATION, syntax.relation(index), sources, tops)
        for index in range(max(site.first - 30, self._first), min(site.last + 30, self._end)):
            head = syntax.heads.at[index]
            if site.first <= head <= site.last and self._place(head) >= 0 > self._place(index):
                is_inner = self._place(syntax.heads.at[head]) >= 0
                self._add(
                    _DEPENDENT, syntax.relation(index), self.word(head).pos, 2 * tops + is_inner
                )
