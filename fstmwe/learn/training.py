"""From annotated sentences to a grammar with a context model."""

import os
from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING

from fstmwe.artifact.container import Container
from fstmwe.artifact.model import Model, weight_table
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath, atomic_writer, encoded, path_list, read_lines
from fstmwe.grammar import Grammar
from fstmwe.learn.annotations import Annotated, read_annotated
from fstmwe.learn.evidence import Evidence, fold_of
from fstmwe.learn.induction import Induction, Template
from fstmwe.lexicon.entries import Entry, Notation
from fstmwe.lexicon.pos_map import AS_WRITTEN
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.schemas import MAX_COMPONENTS, parse_schemas
from fstmwe.lexicon.sources import Lexicon, Options, read_lexicon
from fstmwe.lexicon.template import parse_template
from fstmwe.messages import warn
from fstmwe.runtime.choosing import word_features
from fstmwe.runtime.choosing.features import weights_of_counts_alone
from fstmwe.runtime.choosing.scoring import LEAST_RELIABLE, signature_key, template_reliability
from fstmwe.text.spelling import caseless

if TYPE_CHECKING:
    from fstmwe.learn.regression import Example

_ENTRIES, _TEMPLATES = "induced entries", "induced templates"
_PREFACE = (
    "# Induced by `fstmwe learn`. Compile it as it is, or edit it and give it to --entries.\n"
)
_PLAIN_MIN_SCORE = 0.3


def learn(
    train: StrPath | Iterable[StrPath],
    *,
    lexicons: StrPath | Iterable[StrPath] = (),
    entries: StrPath | None = None,
    write_lexicon: StrPath | None = None,
) -> Grammar:
    """Learns from cupt files, with the options of `fstmwe learn`."""
    paths = path_list(train)
    corpus = [each for path in paths for each in read_annotated(path)]
    if not any(each.mwes for each in corpus):
        raise FstmweError("no MWE is marked, so there is nothing to learn", ", ".join(paths))
    return learn_from(corpus, path_list(lexicons), entries, write_lexicon)


def learn_from(
    corpus: Sequence[Annotated],
    lexicons: Sequence[StrPath] = (),
    entries: StrPath | None = None,
    write_lexicon: StrPath | None = None,
) -> Grammar:
    if find_spec("sklearn") is None:
        raise FstmweError("learning needs scikit-learn: install fstmwe with its `learn` extra")
    report = Report()
    extra = read_lexicon(lexicons, Options(), report)
    induction = Induction(corpus)
    text = "\n".join([_PREFACE, *induction.entries()])
    if entries is None:
        seen = list(parse_schemas(text.split("\n"), _ENTRIES))
    else:
        seen = list(parse_schemas(list(read_lines(entries)), os.fspath(entries)))
    # A first, small grammar shows which templates find too little to be worth their candidates.
    templates = induction.templates()
    if not (seen or templates):
        first = next((each.sentence for each in corpus if each.mwes), corpus[0].sentence)
        raise FstmweError(
            f"none of the marked MWEs can be an entry, which has at most {MAX_COMPONENTS} words",
            first.source,
            first.line,
        )
    trial = _Trial(_compiled(seen, templates, Lexicon(), report), corpus, induction.max_gap())
    counts = trial.evidence.template_counts()
    templates = [
        each
        for each in templates
        if each.text in counts and template_reliability(*counts[each.text]) > LEAST_RELIABLE
    ]
    trial = _Trial(_compiled(seen, templates, extra, report), corpus, induction.max_gap())
    grammar = Grammar(trial.with_model(_word_counts(extra), induction))
    if write_lexicon is not None:
        listed = "".join(f"# {each.text}\t{each.category}\n" for each in templates)
        with atomic_writer(write_lexicon) as stream:
            stream.write(encoded(f"{text}\n# The templates, which need the model:\n{listed}"))
    return grammar


def _compiled(
    seen: list[Entry], templates: list[Template], extra: Lexicon, report: Report
) -> Container:
    from fstmwe.compiler import require_pynini

    require_pynini()
    from fstmwe.compiler.build import compiled

    entries = list(seen)
    for entry in seen:
        entry.source = _ENTRIES
    for line, (text, category) in enumerate(templates, 1):
        parts = parse_template(text).parts
        entries.append(Entry(Notation.TEMPLATE, text, parts, (category,), _TEMPLATES, line))
        entries[-1].is_one_word_mwe = len(parts) == 1
    sources = {_ENTRIES: AS_WRITTEN, _TEMPLATES: AS_WRITTEN, **extra.sources}
    lexicon = Lexicon(entries + extra.entries, sources, extra.morphology)
    return Container(compiled(lexicon, report), "<learned grammar>")


def _word_counts(lexicon: Lexicon) -> dict[int, float]:
    """Roughly how many of the lexicon's MWEs each word opens, and closes."""
    counts = Counter(
        word_features.mixed(word_features.text_key(caseless(entry.elements[at].word)), key)
        for entry in lexicon.entries
        if len(entry.parts) > 1 and not entry.raw_text_only
        for at, key in ((0, word_features.OPENS), (-1, word_features.CLOSES))
    )
    return {key: min(count.bit_length(), 7) for key, count in counts.items()}


class _Trial:
    """A grammar with no model yet, run over the training data."""

    def __init__(self, container: Container, corpus: Sequence[Annotated], max_gap: int) -> None:
        grammar = Grammar(container)
        self._container, self._corpus, self._max_gap = container, corpus, max_gap
        self._recognizer = grammar.recognizer(max_gap=max_gap)
        self.evidence = Evidence(grammar.compiled.records, self._recognizer, corpus, induced=2)

    def with_model(self, word_counts: dict[int, float], induction: Induction) -> Container:
        from fstmwe.learn.regression import fitted

        plain, linked = [fitted(each, self._corpus) for each in self._examples(word_counts)]
        if plain is None:
            warn(
                "too few examples for a context model, so entries are scored by their counts alone"
            )
            plain = weights_of_counts_alone(), _PLAIN_MIN_SCORE
        weights = word_counts | plain[0] | (linked[0] if linked else {})
        categories = induction.categories()
        model = {
            "max_gap": self._max_gap,
            "min_scores": [plain[1], linked and linked[1]],
            "categories": sorted((signature_key(tags), name) for tags, name in categories.items()),
        }
        tables = {"weights": weight_table(weights), "evidence": self.evidence.table().tobytes()}
        return self._container.extended(tables, {"model": model})

    def _examples(self, word_counts: dict[int, float]) -> tuple[list["Example"], list["Example"]]:
        """Without dependency links, and with them. Each sees only the other folds' evidence."""
        from fstmwe.learn.regression import Example

        weights, pipeline = memoryview(weight_table(word_counts)), self._recognizer.pipeline
        views: tuple[list[Example], list[Example]] = ([], [])
        fold = None
        for number, each in enumerate(self._corpus):
            if fold != fold_of(number, len(self._corpus)):
                fold = fold_of(number, len(self._corpus))
                evidence = memoryview(self.evidence.table(fold)).cast("B")
                pipeline.model = Model(evidence, weights)
            self._recognizer.matches(each.sentence)
            scorer = pipeline.scorer()
            scorer.gather(pipeline.selection.ranked, 0, len(each.sentence.tokens))
            for tokens, with_links, keys, scaled in scorer.examples():
                values = array("d", [scaled.get(index, 1) for index in range(len(keys))])
                example = Example(
                    number, tuple(tokens), array("q", keys).tobytes(), values.tobytes()
                )
                views[with_links].append(example)
        return views
