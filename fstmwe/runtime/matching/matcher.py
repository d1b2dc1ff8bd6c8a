# cython: language_level=3
"""The stage that finds candidates: in order, through the morphology, and in free order."""

from fstmwe.artifact.records import Row, Trait
from fstmwe.blocks.block import Block
from fstmwe.errors import FstmweError
from fstmwe.runtime.matching import combinations
from fstmwe.runtime.matching.candidates import Candidates, Listed
from fstmwe.runtime.matching.multisets import Multisets
from fstmwe.runtime.matching.phrases import Phrases
from fstmwe.runtime.matching.targets import Targets
from fstmwe.runtime.matching.temporal_bridges import TemporalBridges
from fstmwe.runtime.matching.transition_cache import TransitionCache
from fstmwe.runtime.matching.variants import Variants
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.word_table import WordTable

#: For one sentence, in fixed order and again in free order. Past it, only narrower gaps are tried.
MAX_COMBINATIONS: int = 20_000

_MAX_COMBINATIONS: int = MAX_COMBINATIONS
_MAX_CANDIDATES: int = 1_000_000
_TRAITS: int = Row._fields.index("traits")
_VARIANT: int = Trait.VARIANT
_NEAR: int = 10  # tokens on each side, in a variant that changes one word


class Matcher:
    def __init__(self, block: Block, words: WordTable, entries: Entries, found: Candidates) -> None:
        self._block, self._words, self._entries, self._found = block, words, entries, found
        cache = TransitionCache()
        self._bridges = TemporalBridges(block, words, Targets(words, cache), found)
        self._phrases = Phrases(words, entries, cache, found)
        self._multisets = Multisets(words)
        allows_all = words.grammar.allows_variants and not words.is_pymusas
        self._variants = Variants(
            block, entries, allows_all, words.grammar.may_have, words.grammar.conventions
        )
        self._has_free_order: bool = words.grammar.has_free_order and not words.is_pymusas
        self._has_variant_rows: bool = words.grammar.has_variant_rows
        self._max_gap: int | None = None
        self._uses_phrases: bool = False
        #: Whether the sentence has had so many combinations that some were left out.
        self.is_capped: bool = False

    def start(self, max_gap: int | None, with_phrases: bool) -> None:
        """Call it before each sentence."""
        self._max_gap, self.is_capped = max_gap, False
        self._uses_phrases = with_phrases and self._words.analyzer is not None
        self._found.clear()
        self._bridges.reset(max_gap)
        self._phrases.reset(max_gap)

    def match(self, first: int, end: int) -> None:
        """Finds the candidates among these tokens."""
        variants = self._variants
        kept: list[Listed] = []
        variants.read(first, end)
        if first < end and variants.add_finer(first, end, -1):
            self._match_variant(kept)
        # An entry may have one contraction whole and part of another: "al lado de(l)".
        for index in range(variants.divisible.size if variants.divisible.size > 1 else 0):
            token = variants.divisible.at[index]
            if variants.add_finer(max(token - _NEAR, first), min(token + _NEAR, end), token):
                self._match_variant(kept)
        if variants.joinable.size and variants.add_coarser(first, end, -1):
            self._match_variant(kept)
        for index in range(variants.joinable.size if variants.joinable.size > 1 else 0):
            token = variants.joinable.at[index]
            if variants.add_coarser(max(token - _NEAR, first), min(token + _NEAR, end), token):
                self._match_variant(kept)
        for candidate in kept:
            self._found.add_listed(candidate)
        self._match_words(first, end)

    def _match_variant(self, kept: list[Listed]) -> None:
        self._match_words(self._variants.origin, self._block.words.size)
        self._variants.keep(self._found, kept)
        self._found.clear()
        self._bridges.reset(self._max_gap)
        self._phrases.reset(self._max_gap)

    def match_next(self, token: int) -> None:
        """Finds only those that end at a token which has just been added to the block."""
        self._found.clear()
        self._words.prepare(self._block.words, token, token + 1)
        self._advance(token)
        self._finish(0, token + 1, token)

    def _match_words(self, first: int, end: int) -> None:
        self._words.prepare(self._block.words, first, end)
        for token in range(first, end):
            self._advance(token)
            if self._found.count > _MAX_CANDIDATES:
                raise FstmweError(f"the sentence has over {_MAX_CANDIDATES:,} matches; split it")
            if self._found.count > _MAX_COMBINATIONS:
                self._bridges.narrow()
        self._finish(first, end, None)

    def _advance(self, token: int) -> None:
        if self._uses_phrases:
            self._phrases.advance(token, self._block.words.at[token])
        self._bridges.advance(token)

    def _finish(self, first: int, end: int, last: int | None) -> None:
        self.is_capped |= self._bridges.is_narrowed()
        found = self._found
        for number in range(found.count if self._has_variant_rows else 0):
            if self._entries.field(found.entries.at[number], _TRAITS) & _VARIANT:
                places = self._entries.places(found.entries.at[number])
                if len(places) == found.length(number):
                    found.rearrange(number, places)
        words, multisets = self._block.words, self._multisets
        paths = multisets.contained(words, first, end) if self._has_free_order else None
        if paths:
            choices = combinations.Combinations(multisets.places(words, first, end), first, end)
            entries = [(path, multisets.entries_at(state)) for state, path in paths]
            for candidate in choices.candidates(
                entries, self._entries, self._max_gap, MAX_COMBINATIONS, last
            ):
                self._found.add_listed(candidate)
            self.is_capped |= choices.is_capped

    def possible(self) -> list[str]:
        """The free-order entries whose words the block has, each word in a token of its own."""
        words, multisets = self._block.words, self._multisets
        self._words.prepare(words, 0, words.size)
        paths = multisets.contained(words, 0, words.size)
        if paths and multisets.is_ambiguous:
            places = multisets.places(words, 0, words.size)
            paths = [each for each in paths if combinations.can_assign(each[1], places)]
        texts = []
        for state, _ in paths:
            for entry in multisets.entries_at(state):
                texts.append(self._entries.row(entry).text)
        return list(dict.fromkeys(texts))

    def live_bridges(self) -> list[tuple[tuple[int, ...], int]]:
        return self._bridges.live() + self._phrases.live(self._block.words.size)
