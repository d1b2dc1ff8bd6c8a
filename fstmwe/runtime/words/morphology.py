"""A grammar's morphology: the readings of a word, and the paths that go on over a bridge."""

from collections.abc import Iterable, Sequence
from operator import itemgetter
from typing import NamedTuple

from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.artifact.flags import Settings
from fstmwe.blocks.tags import TagReader
from fstmwe.blocks.values import Reading
from fstmwe.runtime.words.search import Search
from fstmwe.runtime.words.symbols import Side, Symbols
from fstmwe.runtime.words.transducer import Transducer
from fstmwe.text.spelling import typings


class Crossing(NamedTuple):
    """A path that has read whole words, and stands at a bridge state."""

    state: int
    settings: Settings
    output: bytes
    weight: float


#: Readings with their weights, best first, and the paths that go on.
Outcome = tuple[dict[Reading, float], tuple[Crossing, ...]]


class Morphology:
    def __init__(
        self, container: Container, transducer: Transducer, analysis: int, generation: int
    ) -> None:
        facts = container.fact("morphology", dict)
        try:
            symbols, bridge = facts["symbols"], facts["bridge"]
            self._symbols = Symbols(facts["characters"], symbols, facts["flags"], bridge)
            lexical, surface = [
                {
                    symbols[number]: labels.SYMBOL + range(len(symbols))[number]
                    for number in facts[name]
                }
                for name in ("lexical_symbols", "surface_symbols")
            ]
            if bridge != " ":
                lexical[bridge] = labels.BRIDGE
            self._lookup = Side(analysis, surface, shows_bridge=True)
            self._generation = Side(generation, lexical)
            self._analysis = Side(analysis, surface)
            self._tags = TagReader(lexical)
        except (LookupError, TypeError, AttributeError, OverflowError, ValueError):
            raise container.corrupt("its symbols cannot be read") from None
        self._transducer = transducer

    def search(self, generates: bool) -> Search:
        side = self._generation if generates else self._lookup
        return Search(self._transducer, self._symbols, side)

    def analyzer(self) -> "Analyzer":
        return Analyzer(Search(self._transducer, self._symbols, self._analysis), self._tags)


class Analyzer:
    """For one thread."""

    def __init__(self, search: Search, tags: TagReader) -> None:
        self._search, self._tags = search, tags
        self._start = [Crossing(search.side.start, (), b"", 0.0)]
        self._met_fallback = False
        search.is_lenient = search.stops_at_bridges = True

    def begin(self, form: str) -> Outcome:
        readings, crossings = self.cross(self._start, form)
        if not readings and self._met_fallback:
            readings, _ = self.cross(self._start, form, uses_fallback=True)
        return readings, crossings

    def cross(self, origins: Sequence[Crossing], form: str, uses_fallback: bool = False) -> Outcome:
        search = self._search
        search.uses_fallback, self._met_fallback = uses_fallback, False
        analyses: list[tuple[bytes, float]] = []
        crossings: list[Crossing] = []
        for spelling in _spellings(form):
            known = len(analyses) + len(crossings)
            for typed in typings(spelling):
                search.read(typed)
                for origin, before_settings, before, weight in origins:
                    search.run(origin, before_settings)
                    self._met_fallback |= search.met_fallback
                    for index, output in enumerate(search.results):
                        extra = search.weights[index] if search.weights else 0.0
                        analyses.append((before + output, weight + extra))
                    for state, settings, output, extra in search.crossings:
                        crossings.append(Crossing(state, settings, before + output, weight + extra))
                if len(analyses) + len(crossings) > known:
                    break
        readings: dict[Reading, float] = {}
        for output, weight in sorted(analyses, key=itemgetter(1)):
            readings.setdefault(self._tags.reading(output.decode()), weight)
        return readings, tuple(dict.fromkeys(crossings))


def _spellings(form: str) -> Iterable[str]:
    """A capital may be the sentence's and not the word's, also in Turkish."""
    if form == form.lower():
        return (form,)
    dotted = form.replace("İ", "i").replace("I\u0307", "i")
    spellings = [form, dotted.lower(), dotted.replace("I", "ı").lower()]
    if form.isupper():
        spellings += [form[:1] + each[1:] for each in spellings[1:]]
    return dict.fromkeys(spellings)
