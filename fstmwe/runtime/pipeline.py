# cython: language_level=3
"""Takes a block through the stages: tag, match, rank, score, select and describe.

The whole block is tagged first, and its new words are worked out together, since that work would
drive the other stages out of the processor's caches. Each sentence then goes through all the rest
before the next, so that its candidates stay there.
"""

from typing import Any

from fstmwe.arrays import Ints
from fstmwe.artifact.model import Model
from fstmwe.blocks.block import Block
from fstmwe.errors import FstmweError
from fstmwe.messages import warn
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.matching.matcher import MAX_COMBINATIONS, Matcher
from fstmwe.runtime.scoring.scorer import Scorer
from fstmwe.runtime.selection.description import Descriptions
from fstmwe.runtime.selection.ranking import Selection
from fstmwe.runtime.tagging.tagger import Tagger
from fstmwe.runtime.usas.meanings import Meanings
from fstmwe.runtime.usas.semantic_tags import SemanticTags
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.word_table import WordTable

#: What is worked out beside the MWEs and their tags: the tokens' tags, and the MWEs' descriptions.
TOKEN_TAGS, DESCRIPTIONS = 1, 2
ALL_DETAILS = TOKEN_TAGS | DESCRIPTIONS


class Pipeline:
    """A block, with all that has been worked out for its vocabulary. It serves one thread."""

    def __init__(self, grammar: CompiledGrammar, is_pymusas: bool) -> None:
        self._grammar, self._is_pymusas = grammar, is_pymusas
        self.block, self.found = Block(grammar.tested_columns), Candidates()
        self.block.new_tokenizer, self.block.tag_names = grammar.tokenizer, grammar.tag_names
        #: The options, which may change between blocks.
        self.max_gap: int | None = None
        self.model: Model | None = None
        self.min_score: float | None = None
        self.tag_filter: Any = None
        self.with_phrases: bool = True
        self.uses_tagger: bool = True
        self.warns: bool = True
        # How many of the block's sentences have all their words worked out, and why no more do.
        self._known_sentences: int = 0
        self._failure: str = ""
        #: Whether the model scores the sentence.
        self.is_scored: bool = False
        self._chosen, self._contenders, self._credible = Ints(), Ints(), Ints()
        self._meaningful = Ints()
        self._start_afresh()

    def _start_afresh(self) -> None:
        block, grammar, found = self.block, self._grammar, self.found
        self.words = WordTable(grammar, block.vocabulary, self._is_pymusas)
        tags_field = "pymusas_tags" if self._is_pymusas else "tags"
        self.entries = Entries(grammar.records, block.vocabulary, tags_field)
        self.matcher = Matcher(block, self.words, self.entries, found)
        self.selection = Selection(block, self.entries, found, self._is_pymusas)
        self._tags = SemanticTags(block, self.words, self.entries)
        self.meanings = Meanings(block, self.words, self.entries, found, self._tags)
        self._descriptions = Descriptions(block, self.words, self.entries, found)
        # For each list of tags: the list that this filter reports for it, or -1.
        self._filtered_by: Any = None
        self._reported = Ints()
        self._scorer: Scorer | None = None
        self._tagger: Tagger | None = None
        language = None if self._is_pymusas else grammar.language
        if language is not None and language.tags:
            self._tagger = Tagger(block, language, self.words.analyzer)

    def start_sentence(self) -> None:
        if self.words.vocabulary is not self.block.vocabulary:
            self._start_afresh()
        self.block.analyses = self.words.analyses
        self.matcher.start(self.max_gap, self.with_phrases)

    def scorer(self) -> Scorer:
        assert self.model is not None
        if self._scorer is None or self._scorer.model is not self.model:
            self._scorer = Scorer(self.block, self.words, self.entries, self.found, self.model)
        return self._scorer

    def analyse(self, all_matches: bool, details: int) -> None:
        try:
            self.know_words()
            for sentence in range(self.block.sentence_count()):
                self._analyse(sentence, all_matches, details)
        except BaseException:
            self.block.vocabulary.abandon()
            raise

    def know_words(self) -> None:
        """Call it once for a block, before `match`."""
        self.start_sentence()
        self._known_sentences = self.block.sentence_count()
        if self.uses_tagger and self._tagger is not None:
            self._read_words(self._tagger)
            self._tagger.tag(self._known_sentences)
        self._read_words(None)

    def _read_words(self, tagger: Tagger | None) -> None:
        """An error waits for its sentence's turn, so that the earlier ones are still analysed."""
        firsts = self.block.firsts
        for sentence in range(self._known_sentences):
            try:
                if tagger is None:
                    first, end = firsts.at[sentence], firsts.at[sentence + 1]
                    self.words.prepare(self.block.words, first, end)
                else:
                    tagger.read(sentence)
            except FstmweError as error:
                self._known_sentences, self._failure = sentence, error.message
                return

    def _analyse(self, sentence: int, all_matches: bool, details: int) -> None:
        first, end = self.block.firsts.at[sentence], self.block.firsts.at[sentence + 1]
        self.match(sentence)
        if self.warns and first < end:
            self._check_tags(first, end)
        scorer, ranked = self._scorer if self.is_scored else None, self.selection.ranked
        if self.meanings.are_used:
            self.meanings.keep_credible(ranked, self._credible)
            ranked = self._credible
        if scorer is None:
            self.selection.disjoint(ranked, self._chosen, first, end)
        else:
            self._choose_by_score(scorer, ranked, first, end)
        if details & TOKEN_TAGS:
            self._tags.add_words(first, end)
            if self.meanings.are_used:
                self._spread_meanings(scorer, first, end)
            elif self._tags.covers_every_token:
                self._spread_tags(scorer)
        if all_matches:
            self._choose_all(scorer)
        self._add_mwes(scorer, details & DESCRIPTIONS != 0, all_matches)

    def _choose_by_score(self, scorer: Scorer, ranked: Ints, first: int, end: int) -> None:
        scorer.score_sites()
        scorer.scoring(self._chosen, self.minimum(scorer))
        scorer.keep_greatest_total(self._chosen)
        if scorer.sites.has_unjudged:
            scorer.with_unjudged(self._chosen, ranked, self._contenders)
            if self.meanings.are_used:
                self.meanings.prefer_kinds(self._chosen, self._contenders)
            self.selection.disjoint(self._contenders, self._chosen, first, end)

    def minimum(self, scorer: Scorer) -> float:
        return scorer.learned_minimum() if self.min_score is None else self.min_score

    def _choose_all(self, scorer: Scorer | None) -> None:
        if scorer is not None and not scorer.is_optional:
            scorer.scoring(self._chosen, self.min_score or 0.0)
            return
        self.selection.distinct(self._chosen)
        if scorer is not None:
            scorer.keep_listed(self._chosen, self.min_score or 0.0, self.minimum(scorer))

    def _check_tags(self, first: int, end: int) -> None:
        """Only a stream's first sentence is looked at."""
        self.warns, block = False, self.block
        words = block.analyses if self.model is None else block.vocabulary.words
        self._grammar.warn_of_bare_words([words[at] for at in block.words.values(first, end)])

    def match(self, sentence: int) -> None:
        """Leaves the sentence's matches in `selection.ranked`."""
        block = self.block
        first, end = block.firsts.at[sentence], block.firsts.at[sentence + 1]
        self.start_sentence()
        if sentence == self._known_sentences:
            raise FstmweError(self._failure, block.source, block.lines.at[sentence])
        try:
            self.matcher.match(first, end)
        except FstmweError as error:
            raise FstmweError(error.message, block.source, block.lines.at[sentence]) from None
        if self.matcher.is_capped:
            warn_of_cap(block.source, block.lines.at[sentence])
        self.is_scored = self.model is not None and self.scorer().read(first, end)
        self.selection.rank(self.is_scored)
        if self.is_scored:
            tagger = self._tagger if self.uses_tagger else None
            is_tagged: bool = tagger is not None and tagger.has_given_pos(sentence)
            self.scorer().gather(self.selection.ranked, is_tagged)

    def analyse_last_token(self) -> None:
        """The block's MWEs become every match that ends there, unscored."""
        token = self.block.words.size - 1
        self.matcher.match_next(token)
        self.selection.rank(False)
        self.selection.distinct(self._chosen)
        self._tags.add_words(token, token + 1)
        self.block.mwes.clear()
        self._add_mwes(None, True, True)

    def _tags_of(self, candidate: int, scorer: Scorer | None) -> int:
        entry = self.found.entries.at[candidate]
        tags = self.entries.tags(entry) if scorer is None else scorer.tags(candidate)
        return self.meanings.with_defaults(candidate, tags)

    def _spread_tags(self, scorer: Scorer | None) -> None:
        for index in range(self._chosen.size):
            self._spread(self._chosen.at[index], self._tags_of(self._chosen.at[index], scorer))

    def _spread_meanings(self, scorer: Scorer | None, first: int, end: int) -> None:
        """They are selected among themselves, so that no kind of MWE takes their words."""
        self._contenders.size = 0
        least: float = 0 if scorer is None else self.minimum(scorer)
        for index in range(self._credible.size):
            candidate = self._credible.at[index]
            if self.meanings.has_meaning(candidate) and (
                scorer is None or scorer.allows(candidate, least)
            ):
                self._contenders.append(candidate)
        chosen = self._chosen
        if scorer is not None or self._contenders.size < self._credible.size:
            chosen = self._meaningful
            self.selection.disjoint(self._contenders, chosen, first, end)
        for index in range(chosen.size):
            self._spread(chosen.at[index], self.meanings.meaning(chosen.at[index]))

    def _spread(self, candidate: int, tags: int) -> None:
        found = self.found
        for place in range(found.starts.at[candidate], found.ends.at[candidate] if tags else 0):
            self.block.tags.at[found.tokens.at[place]] = tags

    def _add_mwes(self, scorer: Scorer | None, is_described: bool, all_matches: bool) -> None:
        found, mwes = self.found, self.block.mwes
        self.selection.put_in_text_order(self._chosen)
        for index in range(self._chosen.size):
            candidate = self._chosen.at[index]
            tags = self._tags_of(candidate, scorer)
            tags = tags if self.tag_filter is None else self._filtered(tags)
            if tags < 0:
                continue
            for place in range(found.starts.at[candidate], found.ends.at[candidate]):
                mwes.tokens.append(found.tokens.at[place])
            score: float = -1 if scorer is None else scorer.score(candidate)
            mwes.add(tags, None if score < 0 else score)
            if is_described:
                mwes.descriptions.append(self._descriptions.number(candidate, all_matches))
        mwes.end_sentence()

    def _filtered(self, tags: int) -> int:
        if self._filtered_by is not self.tag_filter:
            self._filtered_by, self._reported.size = self.tag_filter, 0
        tag_lists = self.block.vocabulary.tag_lists
        while self._reported.size <= tags:
            shown = self.tag_filter.reported(tag_lists.values[self._reported.size])
            self._reported.append(-1 if shown is None else tag_lists.number(shown))
        return self._reported.at[tags]


def warn_of_cap(source: str | None, line: int | None) -> None:
    warn(
        f"the sentence reached the cap of {MAX_COMBINATIONS:,} combinations, "
        "so some with wide gaps are left out",
        source,
        line,
    )
