# cython: language_level=3
"""The features of a site: its entries, its gap, its words and its neighbours."""

from fstmwe.arrays import Ints, Unsigned, log
from fstmwe.artifact.model import LINKED
from fstmwe.linear import Weights, feature_key, mixed
from fstmwe.runtime.scoring.feature_list import FeatureList
from fstmwe.runtime.scoring.names import add_name_features
from fstmwe.runtime.scoring.sites import MARKED, RECORD_BASE, RELATED, Site
from fstmwe.runtime.scoring.syntax import Syntax, add_link_features
from fstmwe.runtime.scoring.word_features import (
    DETERMINER,
    MODIFIER,
    NOUN,
    PRONOUN,
    PROPER_NOUN,
    Uses,
)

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
# Those from 47 to 57 are of dependency links, and those from 90 to 106 of names.
# How its own lemmas fared in training. A sort is an entry's source and first tag.
_SORT_AND_VIEW: int = 58
_RECORD_ODDS: int = 59
_RECORD: int = 60
_SORT_AND_LENGTH: int = 61
_SORT_AND_PARTICLE: int = 62
# What stands around and inside an entry of this sort, of this shape, and this very one.
_SORT_AND_NEIGHBOUR: int = 63
_SORT_AND_NEIGHBOUR_LEMMA: int = 64
_KEY_AND_NEIGHBOUR: int = 65
_OWN_AND_NEIGHBOUR_LEMMA: int = 66
_KEY_AND_GAP: int = 67
_SHAPE_AND_GAP: int = 68
_POS_PATTERN_AND_GAP_WORD: int = 69
_SORT_AND_CLASS: int = 70
_CLASS_AND_LAST_LEMMA: int = 71
# The noun phrase that follows it, which a preposition would govern.
_SHAPE_AND_PHRASE: int = 72
_LAST_LEMMA_AND_PHRASE: int = 73
_LAST_LEMMA_AND_HEAD: int = 74
_SORT_AND_HEAD_CLASS: int = 75
_LAST_LEMMA_AND_HEAD_CLASS: int = 76
_KEY_AND_PHRASE: int = 77
_CLASS_AND_PHRASE: int = 78
_CLASS_AND_HEAD_CLASS: int = 79
_RIVAL_AND_SORTS: int = 80
# What a wordnet says: whether it has the compound, and the supersenses of nouns and verbs.
_IS_ATTESTED: int = 81
_OWN_SENSES: int = 82
_GAP_SENSE: int = 83
_SENSE_AND_PHRASE: int = 84
_LAST_LEMMA_AND_HEAD_SENSE: int = 85
_KEY_AND_HEAD_SENSE: int = 86
_CLASS_AND_HEAD_SENSE: int = 87
# The two words after it.
_SORT_AND_TWO_AFTER: int = 88
_LAST_LEMMA_AND_TWO_AFTER: int = 89
# A word may have just its lemma in common with the entry's: "her head started", "a head start".
_SORT_AND_INFLECTED_POS: int = 107

_LONGEST_PHRASE: int = 6


def weights_of_counts_alone() -> dict[int, float]:
    """A seen entry scores its share of idiomatic uses, a lexicon's 0.35, and a template's 0.12."""
    return {
        feature_key(2 * _RELIABILITY, 0, 0, 0): 1.0,
        feature_key(2 * _BIAS, 0, 0, 0): -1.0,
        feature_key(2 * _BIAS, 2, 0, 0): -0.3,
    }


class Features:
    """Lists those of one site at a time."""

    def __init__(self, features: FeatureList, uses: Uses, syntax: Syntax, weights: Weights) -> None:
        self._features, self._uses, self._syntax, self._weights = features, uses, syntax, weights
        self._feats = Ints()

    def describe(self, site: Site, rivals: list[Site], view: int, is_noted: bool) -> None:
        """Fills the list. `rivals` are the sites that have an entry, and not just a template."""
        features = self._features
        features.start(view, is_noted)
        features.about("its kind of entry")
        features.add(_SORT_AND_VIEW, site.sort, view, 0)  # first, since training leans on it
        features.add(_SORT_AND_LENGTH, site.sort, min(site.length, 5), 0)
        self._evidence(site)
        features.about("its record in training")
        self._record(site, MARKED)
        self._record(site, RELATED)
        if site.is_attested:
            features.add_scaled(_IS_ATTESTED, site.sort, 0, 2)
        features.about("its gap" if site.width else "having no gap")
        self._gap(site)
        features.about("its words and their tags")
        self._own_words(site)
        self._neighbours(site)
        features.about("the phrase after it")
        self._phrase(site)
        features.about("overlapping matches")
        self._rivals(site, rivals)
        if site.looks_like_name:
            add_name_features(features, self._uses, site)
        if view == LINKED:
            features.about("its dependency links")
            add_link_features(features, self._uses, self._syntax, site)

    def _record(self, site: Site, corpus: int) -> None:
        record: int = int(self._weights.get(mixed(site.key, corpus)))
        if 0 < record < RECORD_BASE * RECORD_BASE:
            marked, literal = record // RECORD_BASE, record % RECORD_BASE
            odds: float = log((marked + 0.5) / (literal + 0.5))
            self._features.add_scaled(_RECORD_ODDS, corpus, site.lexicon != 0, odds)
            counts = 4 * min(marked, 3) + min(literal, 3)
            self._features.add(_RECORD, corpus, counts, site.lexicon != 0)

    def _evidence(self, site: Site) -> None:
        features, sources, signature = self._features, site.sources(), site.signature
        features.add_scaled(_BIAS, sources, 0, 2)
        features.add(_LENGTH, min(site.length, 5), sources, 0)
        if site.seen:
            literal: int = max(site.occurrences - site.seen, 0)
            features.add_scaled(_RELIABILITY, 0, 0, site.reliability())
            features.add_scaled(_RELIABILITY_BY_GAP, site.width == 0, 0, site.reliability() / 2)
            features.add_scaled(_FREQUENCY, 0, 0, log(site.seen))
            features.add(_COUNTS, min(site.seen, 3), min(literal, 3), 0)
        if site.lexicon:
            features.add(_LEXICON_TAGS, site.lexicon, 0, 0)
            features.add(_LEXICON_TAGS_AND_POS, site.lexicon, signature, 0)
            features.add(_LEXICON_TAGS_AND_GAP, site.lexicon, site.width, 0)
        for is_spelled in range(2):
            share: float = site.template if is_spelled else site.bare_template
            if 0 < share < 1:
                odds: float = log(share / (1 - share))
                features.add_scaled(_TEMPLATE_ODDS, is_spelled, sources, (odds + 3) * 2 / 3)
                features.add(_TEMPLATE_ODDS_BAND, is_spelled, site.seen > 0, int(odds + 50.5))
        features.add(_POS_PATTERN, signature, 0, 0)
        features.add(_POS_PATTERN_AND_SOURCES, signature, sources, 0)

    def _gap(self, site: Site) -> None:
        features, uses = self._features, self._uses
        signature = site.signature
        features.add(_POS_PATTERN_AND_GAP, signature, site.width, 0)
        features.add(_GAP_AND_SOURCES, site.width, site.sources(), 0)
        features.add(_KEY_AND_GAP, site.key, min(site.width, 2), 0)
        features.add(_SHAPE_AND_GAP, site.shape, site.width, 0)
        if not site.width:
            return
        tags: int = 0
        earlier: int = -1
        for index in range(site.first, min(site.last, site.first + 40)):
            if site.place(index) < 0:
                word = uses.of(index)
                if earlier < 0:
                    features.add(_FIRST_GAP_LEMMA, word.lemma_key, 0, 0)
                    features.add(_FIRST_GAP_POS, uses.of(site.first).pos_key, word.pos_key, 0)
                features.add(_GAP_POS, word.pos_key, 0, 0)
                features.add(_POS_PATTERN_AND_GAP_POS, signature, word.pos_key, 0)
                is_open = word.role in (MODIFIER, NOUN, PROPER_NOUN)
                features.add(
                    _POS_PATTERN_AND_GAP_WORD,
                    signature,
                    word.pos_key if is_open else word.lemma_key,
                    0,
                )
                tags, earlier = mixed(tags, word.pos_key), index
        if earlier >= 0:
            word = uses.of(earlier)
            features.add(_LAST_GAP_LEMMA, uses.of(site.last).pos_key, word.lemma_key, 0)
            features.add(_GAP_SENSE, uses.of(site.last).lemma_key, word.sense, site.sort)
            features.add(_LAST_GAP_POS, uses.of(site.last).pos_key, word.pos_key, 0)
        features.add(_GAP_PATTERN, signature, tags if site.width < 5 else 0, 0)

    def _own_words(self, site: Site) -> None:
        features, uses = self._features, self._uses
        syntax = self._syntax
        is_alone: int = site.tokens.size == 1
        shapes: int = 0
        for place in range(site.tokens.size):
            index = site.tokens.at[place]
            word = uses.of(index)
            edge: int = (place == 0) + 2 * (place == site.tokens.size - 1)
            shapes = mixed(shapes, word.shape)
            features.add(_LEMMA, word.lemma_key, word.pos_key, is_alone)
            features.add(_LEMMA_IN_PATTERN, word.lemma_key, site.signature, place)
            features.add(_LEMMA_AT_EDGE, word.lemma_key, edge, site.width == 0)
            features.add(_LEMMA_ENDING, word.ending_key, word.pos_key, 0)
            features.add(_FORM_ENDING, word.form_ending_key, word.pos_key, edge)
            features.add(
                _IS_UNINFLECTED, word.is_lemma + 2 * (site.sources() & 1), word.pos_key, edge
            )
            features.add(_LEMMA_LENGTH, word.length, word.pos_key, 0)
            features.add(_SORT_AND_CLASS, site.sort, word.word_class, edge)
            if not word.is_lemma:
                inflected = mixed(word.pos_key, edge)
                features.add_scaled(_SORT_AND_INFLECTED_POS, site.sort, inflected, 2)
            if word.is_particle:
                features.add(_SORT_AND_PARTICLE, site.sort, 0, 0)
            if not features.uses(_FINE_TAG):
                continue
            features.add(_FINE_TAG, syntax.fine_tag(index), edge, 0)
            self._feats.size = 0
            syntax.add_features(index, self._feats)
            for feature in range(self._feats.size):
                features.add(
                    _MORPHOLOGICAL_FEATURE, self._feats.at[feature], word.pos_key, is_alone
                )
        features.add(_SHAPES, shapes, site.first == uses.first, 0)
        features.add(_SHAPES_AND_POS, shapes, site.signature, 0)
        first = uses.of(site.tokens.at[0])
        last = uses.of(site.tokens.at[site.tokens.size - 1])
        features.add(_OWN_SENSES, site.sort, first.sense, last.sense)
        if first.word_class:
            features.add(_CLASS_AND_LAST_LEMMA, first.word_class, last.lemma_key, 0)
        if is_alone:
            features.add(_PREFIX_OF_TWO, uses.prefix_key(first, 2), 0, 0)
            features.add(_PREFIX_OF_THREE, uses.prefix_key(first, 3), 0, 0)
            features.add(_PREFIX_OF_FOUR, uses.prefix_key(first, 4), 0, 0)
            features.add(_PREFIX_OF_FIVE, uses.prefix_key(first, 5), 0, 0)
        else:
            ends = mixed(first.pos_key, last.pos_key)
            features.add(_OPENS_ENTRIES, first.opens, ends, site.sources() & 2)
            features.add(_CLOSES_ENTRIES, last.closes, ends, site.sources() & 2)
            features.add(_OPENS_AND_CLOSES, first.opens // 2, last.closes // 2, last.pos_key)

    def _neighbours(self, site: Site) -> None:
        features, uses = self._features, self._uses
        for side in range(2):
            own = uses.of(site.last if side else site.first)
            index = site.last + 1 if side else site.first - 1
            pos: int = 0
            lemma: int = 0
            shape: int = 0
            if uses.first <= index < uses.end:
                word = uses.of(index)
                pos, lemma, shape = word.pos_key, word.lemma_key, word.shape
            features.about("the word after it" if side else "the word before it")
            features.add(_SORT_AND_NEIGHBOUR, side, pos, site.sort)
            features.add(_SORT_AND_NEIGHBOUR_LEMMA, side, lemma, site.sort)
            features.add(_KEY_AND_NEIGHBOUR, side, pos, site.key)
            features.add(_OWN_AND_NEIGHBOUR_LEMMA, side, lemma, own.lemma_key)
            features.add(_NEIGHBOUR_AND_PATTERN, side, pos, site.signature)
            features.add(_NEIGHBOUR_POS, side, pos, own.pos_key)
            features.add(_NEIGHBOUR_LEMMA, side, lemma, own.pos_key)
            features.add(_NEIGHBOUR_AND_OWN_LEMMA, side, pos, own.lemma_key)
            features.add(_NEIGHBOUR_SHAPE, side + 2 * (pos == own.pos_key), shape, own.shape)
            if side and index + 1 < uses.end:
                pos = mixed(pos, uses.of(index + 1).pos_key)
                features.add(_SORT_AND_TWO_AFTER, site.sort, pos, 0)
                features.add(_LAST_LEMMA_AND_TWO_AFTER, own.lemma_key, pos, site.width > 0)

    def _rivals(self, site: Site, rivals: list[Site]) -> None:
        features = self._features
        rival: Site
        one: Unsigned = 1
        overlaps: Unsigned = 0
        for rival in rivals:
            shift = rival.first - site.first
            is_near: bool = site.first <= rival.last and rival.first <= site.last
            if rival is site or not (is_near and -30 <= shift <= 30):
                continue
            ours: Unsigned = site.mask << max(-shift, 0)
            theirs: Unsigned = rival.mask << max(shift, 0)
            if ours & theirs:
                span = rival.last - rival.first
                overlap: int = 0 if ours | theirs == theirs else 8 if ours | theirs == ours else 16
                overlap += (rival.seen > 0) + 2 * (span < site.last - site.first)
                overlap += 4 * (span + 1 == rival.length)
                if not overlaps & (one << overlap):
                    overlaps |= one << overlap
                    features.add(_RIVAL, overlap, site.sources(), 0)
                    features.add(_RIVAL_AND_SORTS, overlap >> 3, site.sort, rival.sort)

    def _phrase(self, site: Site) -> None:
        features, uses = self._features, self._uses
        last = uses.of(site.last)
        if last.role in (NOUN, PROPER_NOUN) or not features.uses(_SHAPE_AND_PHRASE):
            return
        head = last
        # There is none, or it is a pronoun, or it has a noun.
        phrase: int = 0
        for index in range(site.last + 1, min(site.last + 1 + _LONGEST_PHRASE, uses.end)):
            word = uses.of(index)
            if word.role in (NOUN, PROPER_NOUN):
                head, phrase = word, 2
            elif word.role == PRONOUN and index == site.last + 1:
                phrase = 1
            elif phrase == 2 or word.role not in (DETERMINER, MODIFIER):
                break
        context: int = 2 * phrase + min(site.width, 1)
        features.add(_SHAPE_AND_PHRASE, site.shape, context, 0)
        features.add(_LAST_LEMMA_AND_PHRASE, last.lemma_key, context, 0)
        features.add(_KEY_AND_PHRASE, site.key, context, 0)
        own_class = uses.of(site.first).word_class
        features.add(_CLASS_AND_PHRASE, own_class, context, site.sort)
        own_sense = uses.of(site.first).sense
        features.add(_SENSE_AND_PHRASE, mixed(own_sense, site.sort), last.lemma_key, context)
        if phrase == 2:
            features.add(_LAST_LEMMA_AND_HEAD_SENSE, last.lemma_key, head.sense, site.sort)
            features.add(_KEY_AND_HEAD_SENSE, site.key, head.sense, 0)
            features.add(_CLASS_AND_HEAD_SENSE, own_class, head.sense, site.sort)
            features.add(_CLASS_AND_HEAD_CLASS, own_class, head.word_class, site.sort)
            features.add(_LAST_LEMMA_AND_HEAD, last.lemma_key, head.lemma_key, 0)
            features.add(_SORT_AND_HEAD_CLASS, site.sort, head.word_class, 0)
            features.add(_LAST_LEMMA_AND_HEAD_CLASS, last.lemma_key, head.word_class, 0)
