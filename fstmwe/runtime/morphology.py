# cython: language_level=3
"""A grammar's morphology: the readings of a word, and the paths that go on over a bridge."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import Any, NamedTuple

import cython

from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.artifact.flags import Settings
from fstmwe.runtime.search import Search, Side, Symbols
from fstmwe.tags import TagReader
from fstmwe.text.spelling import typings
from fstmwe.values import Reading


class Crossing(NamedTuple):
    """A path that has read whole words, and stands at a bridge state."""

    state: int
    settings: Settings
    output: bytes
    weight: float


class Outcome(NamedTuple):
    #: With their weights, best first.
    readings: list[tuple[Reading, float]]
    crossings: list[Crossing]


@cython.final
@cython.cclass
class Morphology:
    def __init__(self, container: Container, analysis: int, generation: int) -> None:
        facts = container.fact("morphology", dict)
        try:
            symbols, bridge = facts["symbols"], facts["bridge"]
            self._symbols = Symbols(facts["characters"], symbols, facts["flags"], bridge)
            lexical, surface = [
                {symbols[number]: labels.SYMBOL + number for number in facts[name]}
                for name in ("lexical_symbols", "surface_symbols")
            ]
            if bridge != " ":
                lexical[bridge] = labels.BRIDGE
            self.analysis = Side(analysis, surface, shows_bridge=True)
            self.generation = Side(generation, lexical)
            self._words = Side(analysis, surface)
            self._tags = TagReader(lexical)
        except (LookupError, TypeError, AttributeError, OverflowError, ValueError):
            raise container.corrupt("its symbols cannot be read") from None
        self._container = container
        self._idle: list[Search] = []

    @cython.ccall
    def borrow(self) -> Search:
        try:
            return self._idle.pop()
        except IndexError:
            return Search(self._container, self._symbols)

    @cython.ccall
    def give_back(self, search: Search) -> None:
        self._idle.append(search)

    def begin(self, form: str) -> Outcome:
        origin = [Crossing(self._words.start, (), b"", 0.0)]
        outcome = self._walk(origin, form, False)
        if outcome.readings or not self._symbols.flags.has_fallback:
            return outcome
        return Outcome(self._walk(origin, form, True).readings, outcome.crossings)

    def cross(self, origins: Sequence[Crossing], form: str) -> Outcome:
        return self._walk(origins, form, False)

    def _walk(self, origins: Sequence[Crossing], form: str, uses_fallback: bool) -> Outcome:
        search: Search = self.borrow()
        search.is_lenient, search.stops_at_bridges = True, True
        search.uses_fallback = uses_fallback
        analyses: list[tuple[bytes, Any]] = []
        crossings: list[Any] = []
        for spelling in _spellings(form):
            known = len(analyses) + len(crossings)
            for typed in typings(spelling):
                search.read(self._words, typed)
                _run(search, origins, analyses, crossings)
                if len(analyses) + len(crossings) > known:
                    break
        self.give_back(search)
        readings: dict[Reading, float] = {}
        for output, weight in sorted(analyses, key=itemgetter(1)):
            readings.setdefault(self._tags.reading(output.decode()), weight)
        return Outcome(list(readings.items()), list(dict.fromkeys(crossings)))


@cython.cfunc
def _run(
    search: Search,
    origins: Sequence[Crossing],
    analyses: list[tuple[bytes, Any]],
    crossings: list[Any],
) -> None:
    for origin, before_settings, before, weight in origins:
        search.run(origin, before_settings)
        for index, output in enumerate(search.results):
            extra = search.weights[index] if search.weights else 0.0
            analyses.append((before + output, weight + extra))
        for state, settings, output, extra in search.crossings or ():
            crossings.append(Crossing(state, settings, before + output, weight + extra))


def _spellings(form: str) -> Iterable[str]:
    """A capital may be the sentence's and not the word's, also in Turkish."""
    if form == form.lower():
        return (form,)
    dotted = form.replace("İ", "i").replace("I\u0307", "i")
    spellings = [form, dotted.lower(), dotted.replace("I", "ı").lower()]
    if form.isupper():
        spellings += [form[:1] + each[1:] for each in spellings[1:]]
    return dict.fromkeys(spellings)


@cython.ccall
def translations(search: Search, side: Side, text: str) -> list[bytes]:
    """What `flookup` gives, best first and without repeats; other ways count only if it fails."""
    search.is_lenient = search.uses_fallback = search.stops_at_bridges = False
    search.read(side, text)
    search.run(side.start, ())
    if not search.results and search.has_multichar:
        search.is_lenient = True
        search.run(side.start, ())
    if not search.results and search.met_fallback:
        search.is_lenient, search.uses_fallback = False, True
        search.run(side.start, ())
    results = search.results
    if len(results) < 2:
        return results
    if search.weights is not None:
        results = [
            pair[0] for pair in sorted(zip(results, search.weights, strict=True), key=itemgetter(1))
        ]
    if len(results) == 2 and results[0] != results[1]:
        return results
    return list(dict.fromkeys(results))
