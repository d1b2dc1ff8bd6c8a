# cython: language_level=3
"""Runs of words that look like names, by their tags and capitals, and the features that judge them.

Which runs are names, and where a name ends and a title, a sentence's opening or a headline's other
words begin, is left to the model.
"""

from fstmwe.arrays import Ints
from fstmwe.blocks.lexeme import Use
from fstmwe.linear import text_key
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.scoring.feature_list import FeatureList
from fstmwe.runtime.scoring.sites import Site
from fstmwe.runtime.scoring.word_features import (
    DETERMINER,
    IN_CAPITALS,
    LINK,
    NEVER,
    NUMERAL,
    OFTEN,
    OUTSIDE,
    PRONOUN,
    PROPER_NOUN,
    SELDOM,
    SYMBOL,
    Uses,
)
from fstmwe.runtime.words.entries import Entry
from fstmwe.runtime.words.quality import PERFECT

_LENGTH: int = 90
_LOOK: int = 91
_LOOKS_OF_PAIR: int = 92
_LOOKS_AT_EDGE: int = 93
_LOOK_OUTSIDE: int = 94
_CLASS_OUTSIDE: int = 95
_CLASS_INSIDE: int = 96
_JOINER: int = 97
_JOINER_AND_CLASSES: int = 98
_JOINER_OUTSIDE: int = 99
_CLASSES_AT_EDGE: int = 100
_WHOLE_RUN: int = 101
_WHOLE_RUN_AND_WORDS: int = 102
_POS_INSIDE: int = 103
_SENSE_INSIDE: int = 104
_JOINER_AND_LOOKS: int = 105
_JOINER_AND_SENSES: int = 106

_MOST_WORDS: int = 7
# Small words in a row inside a name: "Statue of the Virgin".
_MOST_JOINERS: int = 2
_WINDOW: int = 5
_AUXILIARY: int = text_key("AUX")


def propose_names(uses: Uses, found: Candidates, name: int, pieces: Ints) -> None:
    """`name` is the number of their entry."""
    entry: Entry = found.entries.all.at(name)
    for first in range(uses.first, uses.end - 1):
        opener = uses.of(first)
        if not opener.may_open_name:
            continue
        is_article = opener.role == DETERMINER and opener.has_capital and first > uses.first
        # "Eventually" has its capital from its place.
        is_opening = first == uses.first and opener.role == OUTSIDE and opener.capitals == NEVER
        if is_opening or not (_is_name_like(opener) or is_article):
            continue
        joiners: int = 0
        for last in range(first + 1, min(first + _MOST_WORDS, uses.end)):
            word = uses.of(last)
            if _is_name_like(word) or (word.shape == NUMERAL and not joiners):
                joiners = pieces.size = 0
                for token in range(first, last + 1):
                    pieces.append(token - uses.first)
                if last != first + 2 or not uses.coordinates(first + 1):
                    found.add(entry, PERFECT, pieces, False)
            elif uses.coordinates(last) and not _links_ordinary_words(uses, last):
                break
            elif joiners < _MOST_JOINERS and _can_join(word):
                joiners += not word.has_capital
            else:
                break


def _is_name_like(word: Use) -> bool:
    if word.role == PROPER_NOUN:
        return word.shape != SYMBOL
    return word.has_capital and word.role not in (DETERMINER, PRONOUN, LINK)


def _links_ordinary_words(uses: Uses, at: int) -> bool:
    """As in "Food and Drug Administration". Beside a word that is only a name, it links two."""
    if at + 1 == uses.end or not _is_name_like(uses.of(at + 1)):
        return False
    return _is_ordinary(uses.of(at - 1)) and _is_ordinary(uses.of(at + 1))


def _is_ordinary(word: Use) -> bool:
    return word.capitals in (NEVER, SELDOM, OFTEN)


def _can_join(word: Use) -> bool:
    if word.shape == SYMBOL and word.role != LINK:
        return word.is_joiner
    is_small: bool = word.role in (DETERMINER, LINK) and word.length < 2
    return word.has_capital or (is_small and word.pos_key != _AUXILIARY)


def _casing(uses: Uses, site: Site) -> int:
    """How many common words nearby have capitals, as in a headline, and whether they shout."""
    common: int = 0
    shouted: int = 0
    for index in range(
        max(site.first - _WINDOW, uses.first + 1), min(site.last + _WINDOW + 1, uses.end)
    ):
        word = uses.of(index)
        if (
            word.has_capital
            and not site.first <= index <= site.last
            and word.capitals in (NEVER, SELDOM)
        ):
            common += 1
            shouted += word.shape == IN_CAPITALS
    return 3 if shouted > 1 else min(common, 2)


def _look(uses: Uses, index: int) -> int:
    """All that speaks for or against its being in a name. An opening capital says less."""
    if not uses.first <= index < uses.end:
        return 0
    word = uses.of(index)
    look: int = 1 + word.shape + 6 * word.capitals + 36 * (word.role == PROPER_NOUN)
    return look + 100 * (index == uses.first)


def add_name_features(features: FeatureList, uses: Uses, site: Site) -> None:
    casing = _casing(uses, site)
    features.about("its capitals")
    features.add(_LENGTH, min(site.length, 6), casing, 0)
    # Bits for its having a joiner, a word in small letters, a rare word and a common one.
    makeup: int = 0
    for index in range(site.first, site.last + 1):
        word = uses.of(index)
        edge: int = (index == site.first) + 2 * (index == site.last)
        features.add(_LOOK, _look(uses, index), edge, casing)
        features.add(_CLASS_INSIDE, word.word_class, edge, 0)
        features.add(_SENSE_INSIDE, word.sense, edge, word.capitals)
        features.add_scaled(_POS_INSIDE, word.pos_key, edge, 2)
        if index < site.last:
            features.add(_LOOKS_OF_PAIR, _look(uses, index), _look(uses, index + 1), 0)
        if _is_name_like(word):
            makeup |= 8 if word.capitals in (NEVER, SELDOM) else 4
            makeup |= 2 * (not word.has_capital)
        elif not edge:
            makeup |= 1
            before, after = uses.of(index - 1), uses.of(index + 1)
            features.add(_JOINER, word.lemma_key, 0, 0)
            features.add(_JOINER_AND_CLASSES, word.lemma_key, before.word_class, after.word_class)
            features.add(_JOINER_AND_LOOKS, word.lemma_key, before.capitals, after.capitals)
            features.add(_JOINER_AND_SENSES, word.lemma_key, before.sense, uses.of(site.last).sense)
    features.about("the capitals around it")
    open_sides: int = 0
    for side in range(2):
        step = 1 if side else -1
        inside = site.last if side else site.first
        outside = _look(uses, inside + step)
        features.add(_LOOKS_AT_EDGE, side, outside, _look(uses, inside))
        features.add(_LOOK_OUTSIDE, side, outside, casing)
        if not outside:
            continue
        word, own = uses.of(inside + step), uses.of(inside)
        if _is_name_like(word):
            open_sides |= 1 << side
            features.add(_CLASS_OUTSIDE, side, word.word_class, 0)
            features.add(_CLASSES_AT_EDGE, side, word.word_class, own.word_class)
        elif _look(uses, inside + 2 * step) and _is_name_like(uses.of(inside + 2 * step)):
            features.add(_JOINER_OUTSIDE, side, word.lemma_key, own.word_class)
    features.add(_WHOLE_RUN, open_sides, min(site.length, 5), casing)
    features.add(_WHOLE_RUN_AND_WORDS, open_sides, makeup, casing > 0)
