"""A grammar's morphology, as its file describes it."""

from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.blocks.tags import TagReader
from fstmwe.runtime.words.analyzer import Analyzer
from fstmwe.runtime.words.search import Search
from fstmwe.runtime.words.symbols import Side, Symbols
from fstmwe.runtime.words.transducer import Transducer


class Morphology:
    """Its two directions, from which each thread gets searches of its own."""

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
            self.tags = TagReader(lexical)
        except (LookupError, TypeError, AttributeError, OverflowError, ValueError):
            raise container.corrupt("its symbols cannot be read") from None
        self._transducer = transducer
        self._is_like_foma = facts.get("rule_scope") == "whole"
        self.splits_groups = bool(facts.get("split_groups"))

    def search(self, generates: bool) -> Search:
        side = self._generation if generates else self._lookup
        search = Search(self._transducer, self._symbols, side)
        search.is_like_foma = self._is_like_foma
        return search

    def analyzer(self) -> Analyzer:
        return Analyzer(Search(self._transducer, self._symbols, self._analysis), self.tags)
