"""Runs a grammar over lessons, and fits a model to the candidates that it finds."""

from array import array
from collections.abc import Callable, Iterator, Mapping, Sequence

from fstmwe import hooks
from fstmwe.artifact.model import LINKED, PLAIN, TAGGED, Model, Source
from fstmwe.grammar import Grammar
from fstmwe.learn.annotations import Indices, gap_size
from fstmwe.learn.evidence import NEAR, fold_of
from fstmwe.learn.lessons import (
    Lesson,
    Question,
    Tallies,
    Verdict,
    capital_rates,
    capital_tallies,
)
from fstmwe.learn.settings import Example, Settings
from fstmwe.linear import mixed
from fstmwe.messages import warn
from fstmwe.runtime.scoring.features import weights_of_counts_alone
from fstmwe.runtime.scoring.scorer import Scorer
from fstmwe.runtime.scoring.sites import RECORD_BASE, Site
from fstmwe.tables import weight_table

#: In place of the fold that is left out.
NO_FOLD = -1
#: For a site and its first tag: the group that it leans with. It must be the same for one sort.
Grouping = Callable[[Site, str], str]

_PLAIN_MIN_SCORE = 0.3


class Trainer:
    """An example sees only the other folds' counts, as new text will see only training's."""

    def __init__(
        self,
        grammar: Grammar,
        lessons: Sequence[Lesson],
        draft: Model,
        word_facts: Mapping[int, float],
        evidence: Callable[[int], bytes] = lambda fold: b"",
    ) -> None:
        """`draft` has all but the numbers. `evidence` gives that table without a fold."""
        self._lessons, self._word_facts, self._evidence = lessons, word_facts, evidence
        self._recognizer = grammar.recognizer(max_gap=draft.max_gap)
        given = (each.given or each.sentence for each in lessons)
        pos_tags = {token.pos for sentence in given for token in sentence.tokens if token.pos}
        self._draft = draft._replace(pos_tags=pos_tags)
        self._folds = [fold_of(number, len(lessons)) for number in range(len(lessons))]
        self._capitals, self._records = capital_tallies(lessons, self._folds), Tallies()
        self._count_records()

    def model(self, grouping: Grouping, settings: Settings | None = None) -> Model:
        hooks.announce("blas_needed")
        from fstmwe.learn.regression import fitted

        truths = [each.truth for each in self._lessons]
        fit = fitted(list(self._examples(grouping)), truths, settings)
        if fit is None:
            warn(
                "too few examples for a context model, so entries are scored by their counts alone"
            )
        weights, least = fit or (weights_of_counts_alone(), {PLAIN: _PLAIN_MIN_SCORE})
        least.setdefault(PLAIN, max(least.values()))
        model = self._model_without(NO_FOLD, weights)
        return model._replace(min_scores=tuple(map(least.get, (PLAIN, LINKED, TAGGED))))

    def _model_without(self, fold: int, weights: Mapping[int, float]) -> Model:
        records = {
            key: RECORD_BASE * min(marked, RECORD_BASE - 1) + min(literal, RECORD_BASE - 1)
            for key, marked, literal in self._records.without(fold)
            if marked or literal > 1
        }
        counts = {**self._word_facts, **capital_rates(self._capitals, fold), **records}
        table = weight_table({**counts, **weights})
        return self._draft._replace(
            evidence=memoryview(self._evidence(fold)), weights=memoryview(table)
        )

    def _count_records(self) -> None:
        self._recognizer.pipeline.model = self._model_without(NO_FOLD, {})
        self._scorer().sites.needs_records = False
        for lesson, fold in zip(self._lessons, self._folds, strict=True):
            for site, _, indices, verdict in self._judged(lesson, lesson.tagged is not None):
                if verdict.is_mwe or gap_size(indices) <= NEAR:
                    self._records.add(mixed(site.key, verdict.record), verdict.is_mwe, fold)

    def _judged(
        self, lesson: Lesson, is_tagged: bool
    ) -> Iterator[tuple[Site, str, Indices, Verdict]]:
        sentence, pipeline = lesson.tagged if is_tagged else lesson.given, self._recognizer.pipeline
        if sentence is None:
            return
        self._recognizer.match(sentence)
        sites, found = self._scorer().sites, pipeline.stages.found
        for site in sites.all[: sites.count if found.is_scored else 0]:
            match = found.match(site.candidate)
            row, is_listed = match.row, site.source >= Source.LEXICON
            question = Question(match.tokens, row.tags, row.text, is_listed, site.is_attested)
            if (verdict := lesson.judge(lesson.truth, question)) is not None:
                yield site, row.tags.partition(" ")[0], match.tokens, verdict

    def _scorer(self) -> Scorer:
        scorer = self._recognizer.pipeline.scorer()
        assert scorer is not None
        return scorer

    def _examples(self, grouping: Grouping) -> Iterator[Example]:
        pipeline = self._recognizer.pipeline
        for number, lesson in enumerate(self._lessons):
            if not number or self._folds[number] != self._folds[number - 1]:
                pipeline.model = self._model_without(self._folds[number], {})
            for is_tagged in (False, True):
                for site, tag, indices, (is_mwe, _, skew) in self._judged(lesson, is_tagged):
                    scorer = self._scorer()
                    for view in [TAGGED] if is_tagged else {PLAIN, scorer.view}:
                        features = scorer.described(site, view)
                        keys, values = array("q", features.keys()), array("d", features.values())
                        if skew:
                            keys.append(mixed(site.sort, skew))
                            values.append(3)
                        packed = keys.tobytes(), values.tobytes()
                        yield Example(number, view, indices, is_mwe, grouping(site, tag), *packed)
