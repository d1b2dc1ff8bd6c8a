"""Takes a block through the stages: tag, match, rank, score, select and report.

The whole block is tagged first, and its new words are worked out together, since that work would
drive the other stages out of the processor's caches. Each sentence then goes through all the rest
before the next, so that its candidates stay there.
"""

from collections.abc import Callable, Iterable
from itertools import pairwise

from fstmwe.artifact.model import Model
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Word
from fstmwe.errors import FstmweError
from fstmwe.messages import warn
from fstmwe.runtime.matching.matcher import MAX_COMBINATIONS
from fstmwe.runtime.scoring.scorer import Scorer
from fstmwe.runtime.selection.tag_filter import TagFilter
from fstmwe.runtime.stages import Request, Stage, Stages
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar


class Pipeline:
    """A block, and the stages for its vocabulary. It serves one thread at a time."""

    def __init__(
        self, grammar: CompiledGrammar, make: Callable[[CompiledGrammar, Block], Stages]
    ) -> None:
        self._grammar, self._make, self.block = grammar, make, Block(grammar.tested_columns)
        self.block.new_tokenizer, self.block.tag_names = grammar.tokenizer, grammar.tag_names
        self.stages = make(grammar, self.block)
        #: The options, which may change between blocks.
        self.max_gap: int | None = None
        self.model: Model | None = None
        self.min_score: float | None = None
        self.tag_filter: TagFilter | None = None
        self.uses_tagger = self.warns = True
        self.is_listed_only = False

    def scorer(self) -> Scorer | None:
        scorer = None if self.model is None else self.stages.scorer(self.model)
        if scorer is not None:
            scorer.min_score, scorer.sites.is_listed_only = self.min_score, self.is_listed_only
        return scorer

    def start(self) -> None:
        """Call it for each block, and before a first token is fed."""
        if self.stages.vocabulary is not self.block.vocabulary:
            old, self.stages = self.stages, self._make(self._grammar, self.block)
            old.retire()
        self.stages.matcher.start(self.max_gap)

    def analyse(self, all_matches: bool, details: int) -> None:
        self.start()
        request = Request(all_matches, details, self.tag_filter)
        self._run(self.stages.for_sentence(request, self.scorer()), self.warns)

    def match(self) -> None:
        """Leaves the last sentence's matches ranked and unscored."""
        self.start()
        self._run(self.stages.for_candidates(self.scorer()), False)

    def _run(self, stages: list[Stage], warns: bool) -> None:
        block, matcher = self.block, self.stages.matcher
        firsts = block.firsts.values(0, block.sentence_count() + 1)
        sentences, failure = self._know_words(list(pairwise(firsts)))
        number = 0
        try:
            if warns and sentences and sentences[0][0] < sentences[-1][1]:
                self._check_tags(*next(each for each in sentences if each[0] < each[1]))
            for number, (first, end) in enumerate(sentences):
                matcher.start(self.max_gap)
                matcher.match(first, end)
                if matcher.is_capped:
                    warn_of_cap(block.source, block.lines.values(number, number + 1)[0])
                for stage in stages:
                    stage()
            number = len(sentences)
            if failure is not None:
                raise failure
        except BaseException as error:
            block.vocabulary.abandon()
            if not isinstance(error, FstmweError) or error.source is not None:
                raise
            line = block.lines.values(number, number + 1)[0]
            raise FstmweError(error.message, block.source, line) from None

    def _know_words(
        self, sentences: list[tuple[int, int]]
    ) -> tuple[list[tuple[int, int]], FstmweError | None]:
        """An error waits for its sentence's turn, so that the earlier ones are still analysed."""
        block, tagger, failure = self.block, self.stages.tagger, None
        block.uses.fill(block.lexemes.size, -1)
        block.tags.fill(block.lexemes.size, 0)
        steps = [tagger.tag] if tagger is not None and self.uses_tagger else []
        for step in (*steps, self.stages.lexemes.fill):
            for number, (first, end) in enumerate(sentences):
                try:
                    step(first, end)
                except FstmweError as error:
                    sentences, failure = sentences[:number], error
                    break
                except BaseException:
                    block.vocabulary.abandon()
                    raise
        return sentences, failure

    def _check_tags(self, first: int, end: int) -> None:
        """Only a stream's first sentence is looked at. A model takes no POS from a morphology."""
        self.warns, block = False, self.block
        words: Iterable[Word] = map(block.analysis, range(first, end))
        if self.model is not None:
            words = (
                each if each.given else block.given(at) for at, each in enumerate(words, first)
            )
        self._grammar.warn_of_bare_words(words)

    def match_next(self, token: int) -> None:
        """For a token that is fed, after all those before it."""
        self.block.uses.resize(self.block.lexemes.size, -1)
        self.stages.lexemes.fill(token, token + 1)
        self.stages.matcher.match_next(token)

    def analyse_last_token(self) -> None:
        """The block's MWEs become every match that ends there, unscored."""
        self.match_next(self.block.lexemes.size - 1)
        self.block.tags.resize(self.block.lexemes.size, 0)
        self.block.mwes.clear()
        for stage in self.stages.for_last_token(self.tag_filter):
            stage()

    def possible(self) -> list[str]:
        """The free-order entries that the block's words could hold."""
        self.start()
        self.block.keep_tokens(self.block.lexemes.size)
        self.block.uses.fill(self.block.lexemes.size, -1)
        self.stages.lexemes.fill(0, self.block.lexemes.size)
        return self.stages.matcher.possible(self.block.lexemes.size)


def warn_of_cap(source: str | None, line: int | None) -> None:
    warn(
        f"the sentence reached the cap of {MAX_COMBINATIONS:,} combinations, "
        "so some with wide gaps are left out",
        source,
        line,
    )
