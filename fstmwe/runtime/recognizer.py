"""Recognises MWEs in blocks, in sentences, or a token at a time."""

from collections.abc import Callable, Iterable, Iterator

from fstmwe.blocks import conversion
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Mwe, Sentence, Token
from fstmwe.errors import FstmweError
from fstmwe.runtime.language_check import LanguageCheck
from fstmwe.runtime.matching.match import Match
from fstmwe.runtime.pipeline import Pipeline, warn_of_cap
from fstmwe.runtime.stages import ALL_DETAILS, Stages
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar

#: How far back `feed` is sure to look, if `reset` is never called.
_WINDOW = 2000
# Each keeps a vocabulary, so few are kept for later.
_MOST_IDLE = 4


class Recognizers:
    """Hands a grammar's pipelines on from one recognizer to the next, with all that they know."""

    def __init__(
        self, grammar: CompiledGrammar, make: Callable[[CompiledGrammar, Block], Stages]
    ) -> None:
        self.grammar, self._make = grammar, make
        self._idle: list[Pipeline] = []

    def borrow(self) -> Pipeline:
        try:
            return self._idle.pop()
        except IndexError:
            return Pipeline(self.grammar, self._make)

    def give_back(self, pipeline: Pipeline) -> None:
        if len(self._idle) < _MOST_IDLE:
            self._idle.append(pipeline)

    def possible(self, words: Iterable[Token | str]) -> list[str]:
        """The free-order entries that a bag of words could hold."""
        pipeline = self.borrow()
        pipeline.block.clear(None)
        conversion.add_words(pipeline.block, words)
        entries = pipeline.possible()
        self.give_back(pipeline)
        return entries


class Recognizer:
    """Holds the temporal bridges of one stream. Use one for each thread."""

    def __init__(self, owner: Recognizers, max_gap: int | None) -> None:
        self._owner = owner
        #: The runtime's own view of it, which is no part of the public API.
        self.pipeline = pipeline = owner.borrow()
        pipeline.max_gap = max_gap
        pipeline.uses_tagger = pipeline.warns = True
        pipeline.model = pipeline.min_score = pipeline.tag_filter = None
        self.reset()

    def __del__(self) -> None:
        if hasattr(self, "pipeline"):  # a damaged grammar lends none
            self._owner.give_back(self.pipeline)

    def __reduce__(self) -> str:
        raise TypeError("a Recognizer cannot be copied; ask the grammar for another")

    def reset(self) -> None:
        """Call between sentences."""
        self._fed: list[Token] = []
        self._forgotten, self._has_warned = 0, False

    def feed(self, token: Token | str) -> list[Mwe]:
        """Every match that ends at this token. Indices count tokens since the last `reset`.

        A `Token` is given its readings and its own tags.
        """
        token = token if isinstance(token, Token) else Token(token)
        pipeline, block = self.pipeline, self.pipeline.block
        if len(self._fed) in (0, 2 * _WINDOW):
            self._forgotten += len(self._fed[:-_WINDOW])
            self._fed = self._fed[-_WINDOW:]
            block.clear(None)
            pipeline.start()
            for earlier in self._fed:
                conversion.add_token(block, earlier)
                pipeline.match_next(block.lexemes.size - 1)
        conversion.add_token(block, token)
        try:
            self._fed.append(token)
            pipeline.analyse_last_token()
        except BaseException:
            block.vocabulary.abandon()
            self.reset()
            raise
        if pipeline.stages.matcher.is_capped and not self._has_warned:
            self._has_warned = True
            warn_of_cap(None, None)
        conversion.give_results(block, len(self._fed) - 1, token)
        return conversion.mwes_at(block, 0, -self._forgotten)

    def annotated(self, sentences: Iterable[Sentence], all_matches: bool) -> Iterator[Sentence]:
        check = LanguageCheck(self._owner.grammar, self.pipeline.warns)
        for sentence in sentences:
            self.annotate(sentence, all_matches)
            check.read(self.pipeline.block)
            yield sentence
        check.finish()

    def annotate(self, sentence: Sentence, all_matches: bool = False) -> Sentence:
        """Fills in a whole sentence's MWEs and its tokens' tags."""
        self.reset()
        conversion.load_sentence(self.pipeline.block, sentence)
        self.pipeline.analyse(all_matches, ALL_DETAILS)
        conversion.fill_in(self.pipeline.block, sentence)
        return sentence

    def match(self, sentence: Sentence) -> None:
        """Leaves its unscored matches in the pipeline, until its next use."""
        self.reset()
        conversion.load_sentence(self.pipeline.block, sentence)
        self.pipeline.match()

    def matches(self, sentence: Sentence) -> list[Match]:
        """As `match`, and lists them, best first."""
        self.match(sentence)
        found = self.pipeline.stages.found
        return list(map(found.match, found.ranked.values(0, found.ranked.size)))

    def analysed(
        self, blocks: Iterable[Block], all_matches: bool, details: int = ALL_DETAILS
    ) -> Iterator[Block]:
        """A reader must have put each into `pipeline.block`."""
        check = LanguageCheck(self._owner.grammar, self.pipeline.warns)
        for block in blocks:
            check.read(block)
            try:
                self.pipeline.analyse(all_matches, details)
            except FstmweError:
                block.keep_sentences(block.mwes.firsts.size - 1)
                yield from [block] * bool(block.sentence_count())
                raise
            yield block
        check.finish()
