# cython: language_level=3
"""The readings of a word, and the paths that go on from it over a bridge."""

from collections.abc import Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any

from fstmwe.artifact.flags import Settings
from fstmwe.blocks.tags import TagReader
from fstmwe.blocks.values import Reading
from fstmwe.runtime.words.search import Search
from fstmwe.text.spelling import typings

#: A path that has read whole words: its bridge state, flag settings, output and weight.
Crossing = tuple[int, Settings, bytes, float]
#: Readings with their weights, best first; the paths that go on over a bridge; and whether any
#: goes on with no space, at a punctuation mark.
Outcome = tuple[dict[Reading, float], tuple[Crossing, ...], bool]

_MOST_RECENT: int = 5000
# No grammar names it, so only `?` reads it.
_STRANGER = "\U0010fffd"
_weight = itemgetter(1)
# The same quotation marks and clitics are offered to every expression in progress.
_typings = lru_cache(64)(typings)


class Analyzer:
    """For one thread."""

    def __init__(self, search: Search, tags: TagReader) -> None:
        self._search, self._tags = search, tags
        self.start: tuple[Crossing, ...] = ((search.side.start, (), b"", 0.0),)
        self._met_fallback: bool = False
        self._recent: dict[str, tuple[Outcome, bool]] = {}
        search.is_lenient = search.stops_at_bridges = True

    def begin(self, form: str) -> Outcome:
        """With the guesser's readings, if there are no others."""
        outcome, may_guess = self._begun(form)
        if may_guess and not outcome[0]:
            return self.cross(self.start, form, uses_fallback=True)[0], outcome[1], outcome[2]
        return outcome

    def known_readings(self, form: str) -> tuple[Reading, ...]:
        return tuple(self._begun(form)[0][0])

    def _begun(self, form: str) -> tuple[Outcome, bool]:
        """The tokenizer, the tagger and the word table ask about a form in turn."""
        if (known := self._recent.get(form)) is None:
            if len(self._recent) == _MOST_RECENT:
                self._recent.clear()
            known = self._recent[form] = (self.cross(self.start, form), self._met_fallback)
        return known

    def guesses(self, text: str) -> set[str]:
        """The analyses that a text of several words would have with anything for its spaces."""
        readings = self.cross(self.start, text.replace(" ", _STRANGER))[0]
        return {(each.analysis or "").replace(_STRANGER, " ") for each in readings}

    def may_cross(self, origins: Sequence[Crossing], initial: str) -> bool:
        """False if no word of ASCII that starts so can."""
        self._search.has_read = False
        self.cross(origins, initial)
        return self._search.has_read or bool(self._search.side.longest_first)

    def cross(self, origins: Sequence[Crossing], form: str, uses_fallback: bool = False) -> Outcome:
        search = self._search
        search.uses_fallback, self._met_fallback, search.may_join = uses_fallback, False, False
        analyses: list[tuple[bytes, float]] = []
        crossings: list[Crossing] = []
        for spelling in _spellings(form):
            known = len(analyses) + len(crossings)
            is_plain = spelling.isascii() and spelling.isalpha()
            for typed in [spelling] if is_plain else _typings(spelling):
                search.read(typed)
                for origin, before_settings, before, weight in origins:
                    search.run(origin, before_settings)
                    self._met_fallback |= search.met_fallback
                    for index, output in enumerate(search.results):
                        extra = search.weights[index] if search.weights else 0.0
                        analyses.append((before + output, weight + extra))
                    for state, settings, output, extra in search.crossings:
                        crossings.append((state, settings, before + output, weight + extra))
                if len(analyses) + len(crossings) > known:
                    break
        readings: dict[Reading, float] = {}
        for output, weight in sorted(analyses, key=_weight) if len(analyses) > 1 else analyses:
            readings.setdefault(self._tags.reading(output.decode()), weight)
        distinct = tuple(dict.fromkeys(crossings) if len(crossings) > 1 else crossings)
        return readings, distinct, search.may_join


def _spellings(form: str) -> Any:
    """A capital may be the sentence's and not the word's, also in Turkish."""
    lower = form.lower()
    if form == lower:
        return (form,)
    if form.isascii() and "I" not in form and not form.isupper():
        return form, lower
    dotted = form.replace("İ", "i").replace("I\u0307", "i")
    spellings = [form, dotted.lower(), dotted.replace("I", "ı").lower()]
    if form.isupper():
        spellings += [form[:1] + each[1:] for each in spellings[1:]]
    return dict.fromkeys(spellings)
