"""Chooses the stages for a grammar. No stage knows which others there are."""

from collections.abc import Callable
from typing import NamedTuple

from fstmwe.artifact.model import Model
from fstmwe.blocks.block import Block
from fstmwe.runtime.matching.candidates import Candidates
from fstmwe.runtime.matching.divisions import Divisions
from fstmwe.runtime.matching.matcher import Matcher
from fstmwe.runtime.matching.multisets import Multisets
from fstmwe.runtime.matching.phrases import Phrases
from fstmwe.runtime.matching.targets import Targets
from fstmwe.runtime.matching.temporal_bridges import TemporalBridges
from fstmwe.runtime.scoring.choice import Choice
from fstmwe.runtime.scoring.scorer import Scorer
from fstmwe.runtime.selection.conditions import Conditions
from fstmwe.runtime.selection.description import Descriptions
from fstmwe.runtime.selection.ranking import Ranking
from fstmwe.runtime.selection.report import Report
from fstmwe.runtime.selection.tag_filter import TagFilter
from fstmwe.runtime.tagging.tagger import Tagger
from fstmwe.runtime.usas.meanings import Meanings
from fstmwe.runtime.usas.token_tags import TokenTags
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.lexemes import Lexemes
from fstmwe.runtime.words.readings import Readings
from fstmwe.runtime.words.speller import Speller

#: What is worked out beside the MWEs and their tags: the tokens' tags, the MWEs' descriptions,
#: and in those what each is as one unit.
TOKEN_TAGS, DESCRIPTIONS, UNITS = 1, 2, 4
ALL_DETAILS = TOKEN_TAGS | DESCRIPTIONS | UNITS

_MOST_LISTS = 100

#: It works on the candidates of the sentence that has just been matched.
Stage = Callable[[], None]


class Request(NamedTuple):
    """What is asked of the stages after matching."""

    all_matches: bool
    details: int
    tag_filter: TagFilter | None


def _do_nothing(number: int) -> None:
    pass


class Stages:
    """All that works on one vocabulary of a block, and the order in which it does so."""

    def __init__(self, grammar: CompiledGrammar, block: Block, tags_column: str = "tags") -> None:
        self._block, self.vocabulary = block, block.vocabulary
        vocabulary, morphology = block.vocabulary, grammar.morphology
        analyzer = None if morphology is None else morphology.analyzer()
        self._readings = Readings(vocabulary, analyzer)
        self.speller = Speller(grammar, vocabulary, self._readings)
        self.lexemes, spellings = Lexemes(block, self.speller.spell), self.speller.spellings
        language = grammar.language
        self.tagger = (
            Tagger(block, language, self._readings) if language and language.tags else None
        )

        entries = Entries(grammar.records, vocabulary, tags_column)
        self.found = found = Candidates(Divisions(block, self.lexemes, grammar), entries)
        phrases = None if analyzer is None else Phrases(vocabulary, analyzer, entries)
        targets = Targets(grammar, vocabulary, spellings, entries, phrases)
        pieces = found.divisions.pieces
        multisets = Multisets(grammar, spellings, pieces) if grammar.has_free_order else None
        bridges = TemporalBridges(targets, spellings.sets, found, grammar.gap_facts.widths)
        self.matcher = Matcher(bridges, multisets, found)

        self.ranking = Ranking(block, found)
        self._tags = tags = TokenTags(block, grammar, spellings, found)
        meanings = Meanings(vocabulary, found, tags, self.ranking)
        self._descriptions = Descriptions(block, found, grammar)
        self._scorer: Scorer | None = None
        self._lists: dict[tuple[Request, bool], list[Stage]] = {}
        # The grammar's own stages, by where they stand among the model's.
        self._rank: list[Stage] = [self.ranking.rank]
        if grammar.has_conditions:
            self._rank.append(Conditions(found, spellings.sets, len(grammar.every_class)).apply)
        self._before_scores: list[Stage] = []
        self._after_scores: list[Stage] = []
        self._for_chosen: list[Stage] = [meanings.fill_defaults]
        self._for_words: list[Stage] = [tags.add]
        self._for_tokens: list[Stage] = []
        if grammar.has_usas_words:
            from fstmwe.runtime.usas.senses import Senses

            senses = Senses(block, grammar, tags, found)
            tags.fill, self._for_tokens = senses.fill, [meanings.spread]
            self._before_scores, self._after_scores = (
                [meanings.keep_credible],
                [meanings.prefer_kinds],
            )
            self._for_words.append(senses.mark_auxiliaries)
        elif grammar.tags_every_token:
            tags.fill, self._for_tokens = tags.fill_with_defaults, [tags.spread]

    def retire(self) -> None:
        """These lead round in circles, which would keep a full vocabulary until a collection."""
        self._tags.fill = self.lexemes.spell = _do_nothing

    @classmethod
    def like_pymusas(cls, grammar: CompiledGrammar, block: Block) -> "Stages":
        from fstmwe.runtime.usas.pymusas import Pymusas

        stages = cls(grammar.with_entries_alone(), block, "pymusas_tags")
        tags = stages._tags
        own = Pymusas(block.vocabulary, stages.speller, stages.found, stages.ranking, tags)
        stages.lexemes.spell, stages._rank, tags.fill = own.spell, [own.rank], own.fill
        stages._for_chosen, stages._for_tokens = [], [tags.spread]
        return stages

    def scorer(self, model: Model) -> Scorer:
        if self._scorer is None or self._scorer.model is not model:
            self._scorer, self._lists = Scorer(self._block, self._readings, self.found, model), {}
        return self._scorer

    def for_candidates(self, scorer: Scorer | None) -> list[Stage]:
        """They leave the matches ranked, and grouped into sites."""
        return self._rank if scorer is None else [scorer.propose, *self._rank, scorer.gather]

    def for_sentence(self, request: Request, scorer: Scorer | None) -> list[Stage]:
        key = request, scorer is None
        if key not in self._lists:
            if len(self._lists) > _MOST_LISTS:
                self._lists = {}
            self._lists[key] = self._listed(request, scorer)
        return self._lists[key]

    def _listed(self, request: Request, scorer: Scorer | None) -> list[Stage]:
        ranking, for_chosen = self.ranking, self._for_chosen
        stages = [*self.for_candidates(scorer), *self._before_scores]
        choose_all: list[Stage] = [ranking.choose_all]
        if scorer is not None:
            choice = Choice(self.found, scorer)
            stages += [scorer.score, choice.favour, *self._after_scores]
            choose_all = (
                [*choose_all, choice.keep_listed] if scorer.is_optional else [choice.choose_all]
            )
            for_chosen = for_chosen if scorer.is_optional else [scorer.categorise, *for_chosen]
        stages += [ranking.choose, *for_chosen]
        if request.details & TOKEN_TAGS:
            stages += [*self._for_words, *self._for_tokens]
        if request.all_matches:
            stages += [*choose_all, *for_chosen]
        return [*stages, ranking.put_in_text_order, self._report(request)]

    def for_last_token(self, tag_filter: TagFilter | None) -> list[Stage]:
        """They report every match, unscored, and give the token the tags of its word."""
        request = Request(True, -1, tag_filter)
        if (request, True) not in self._lists:
            chosen = [*self._rank, self.ranking.choose_all, *self._for_chosen]
            self._lists[request, True] = [*chosen, self._for_words[0], self._report(request)]
        return self._lists[request, True]

    def _report(self, request: Request) -> Stage:
        descriptions = self._descriptions if request.details & DESCRIPTIONS else None
        flags = request.all_matches, bool(request.details & UNITS)
        return Report(self._block, self.found, request.tag_filter, descriptions, *flags).add
