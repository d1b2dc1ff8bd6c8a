"""Follows a morphology's paths from token to token.

Between two tokens a path crosses a bridge. At a punctuation mark it may also go straight on, since
"St. John's" has more tokens than words.
"""

from typing import NamedTuple

from fstmwe.artifact.records import Row
from fstmwe.blocks.tags import group_head, universal, without_clitics
from fstmwe.blocks.values import Reading, Word
from fstmwe.errors import FstmweError
from fstmwe.runtime.matching.quantities import phrase_row
from fstmwe.runtime.matching.temporal_bridges import MAX_LIVE_BRIDGES
from fstmwe.runtime.words.analyzer import Analyzer, Crossing
from fstmwe.text.spelling import is_in_word

MAX_WORDS = 40

_NOMINAL = {"DET", "PRON", "NOUN", "PROPN", "ADJ", "NUM"}


class Way(NamedTuple):
    """Paths that have read the same text, up to a bridge."""

    crossings: tuple[Crossing, ...]
    text: str
    #: The tokens since then, which are the beginning of a word.
    unfinished: str = ""


class Phrase(NamedTuple):
    """The paths that have read the same tokens."""

    ways: tuple[Way, ...]
    length: int
    #: In a verb group that is split: the words before its gap.
    head_length: int = 0

    @property
    def crossings(self) -> list[Crossing]:
        return [each for way in self.ways if not way.unfinished for each in way.crossings]


def begun(analyzer: Analyzer, form: str, crossings: tuple[Crossing, ...], may_join: bool) -> Phrase:
    return Phrase(_ways_on(Way(analyzer.start, ""), form, crossings, may_join), 1)


def may_go_on(analyzer: Analyzer, phrase: Phrase, initial: str) -> bool:
    """False if no token of ASCII that starts so can."""
    for way in phrase.ways:
        if _joins(way, initial) if way.unfinished else analyzer.may_cross(way.crossings, initial):
            return True
    return False


def extended(
    analyzer: Analyzer, phrase: Phrase, form: str
) -> tuple[list[tuple[Row, Reading, float]], Phrase | None]:
    """The MWEs that end at this token, best first, with their weights; and what goes on."""
    ends: dict[Reading, tuple[Row, Reading, float]] = {}
    ways: list[Way] = []
    for way in phrase.ways:
        if not form or (way.unfinished and not _joins(way, form[0])):
            continue
        word = way.unfinished + form
        readings, crossings, may_join = analyzer.cross(way.crossings, word)
        if crossings or may_join:
            ways += _ways_on(way, word, crossings, may_join)
        if not (readings and way.text):
            continue
        text = way.text + word
        guesses = analyzer.guesses(text)
        for whole, weight in readings.items():
            reading = None if whole.analysis in guesses else _expression(analyzer, whole, text)
            if reading is None or phrase.head_length not in (0, len(group_head(reading))):
                continue
            if row := phrase_row(reading, phrase.length + 1, text):
                ends.setdefault(reading, (row, reading, weight))
    if not (ends or ways):  # as for most words
        return [], None
    if sum(len(way.crossings) for way in ways) > MAX_LIVE_BRIDGES:
        raise FstmweError(f"over {MAX_LIVE_BRIDGES:,} analyses are in progress at once")
    following = Phrase(tuple(ways), phrase.length + 1, phrase.head_length)
    goes_on = ways and following.length < MAX_WORDS
    return sorted(ends.values(), key=lambda end: end[2]), following if goes_on else None


def _expression(analyzer: Analyzer, whole: Reading, text: str) -> Reading | None:
    """A clitic that is a word of its own stays outside, if the expression can do without it."""
    reading = without_clitics(whole)
    if reading is None or reading is whole:
        return reading
    shorter = map(without_clitics, analyzer.cross(analyzer.start, text.rpartition(" ")[0])[0])
    return None if any(each and each.lemma == reading.lemma for each in shorter) else reading


def _joins(way: Way, character: str) -> bool:
    return not (is_in_word(way.unfinished[-1]) and is_in_word(character))


def _ways_on(
    way: Way, word: str, crossings: tuple[Crossing, ...], may_join: bool
) -> tuple[Way, ...]:
    over_bridge = (Way(crossings, f"{way.text}{word} "),) if crossings else ()
    return (*over_bridge, Way(way.crossings, way.text, word)) if may_join else over_bridge


def before_gap(phrase: Phrase) -> Phrase | None:
    """It as the head of a verb group. Only a whole reading can tell whether it is one."""
    way = next((each for each in phrase.ways if not each.unfinished), None)
    return way and Phrase((way,), phrase.length, way.text.count(" "))


def fits_gap(word: Word) -> bool:
    """Whether it can be part of an object or a modifier. An unknown word can."""
    if not any(map(is_in_word, word.form)):
        return word.form in ("-", "'", "’")
    kinds = {universal(each.pos) for each in word.readings or [word]}
    return None in kinds or bool(kinds & _NOMINAL) or ("ADV" in kinds and "ADP" not in kinds)
