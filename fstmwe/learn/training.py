"""From annotated sentences to a grammar with a context model."""

import os
from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING

from fstmwe.artifact.container import Container
from fstmwe.artifact.model import PLAIN, Model
from fstmwe.blocks.values import Sentence
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath, atomic_writer, encoded, path_list, read_lines
from fstmwe.grammar import Grammar
from fstmwe.learn.annotations import Annotated, read_annotated
from fstmwe.learn.evidence import Evidence, fold_of
from fstmwe.learn.induction import Induction, Template
from fstmwe.learn.language import learn_language, retagged
from fstmwe.lexicon.entries import Entry, Notation
from fstmwe.lexicon.pos_map import AS_WRITTEN
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.schemas import MAX_COMPONENTS, schema_entries
from fstmwe.lexicon.sources import Lexicon, Options, read_lexicon
from fstmwe.lexicon.template import parse_template
from fstmwe.lexicon.toml_tables import parse_tables
from fstmwe.linear import mixed, text_key
from fstmwe.messages import warn
from fstmwe.runtime.choosing import word_features
from fstmwe.runtime.choosing.features import weights_of_counts_alone
from fstmwe.runtime.choosing.scoring import LEAST_RELIABLE, signature_key, template_reliability
from fstmwe.runtime.words.analyzer import Analyzer
from fstmwe.tables import weight_table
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
    """Learns from treebanks and cupt files, with the options of `fstmwe learn`."""
    paths = path_list(train)
    everything = [each for path in paths for each in read_annotated(path, needs_mwes=False)]
    corpus = [each for each in everything if each.has_mwe_column]
    treebank = [each.sentence for each in everything if not each.has_mwe_column]
    if not corpus and any(token.pos for each in treebank for token in each.tokens):
        if entries is not None or write_lexicon is not None:
            raise FstmweError("no MWE is marked, so there are no induced entries", ", ".join(paths))
        report = Report()
        lexicon = read_lexicon(path_list(lexicons), Options(), report)
        container = _compiled([], [], lexicon, report)
        return Grammar(container.extended(*learn_language(treebank, _analyzer(container)).stored()))
    if not any(each.mwes for each in corpus):
        lacking = "no MWE is marked" if corpus else "no word has a UPOS tag, and no MWE is marked"
        raise FstmweError(f"{lacking}, so there is nothing to learn", ", ".join(paths))
    return learn_from(corpus, path_list(lexicons), entries, write_lexicon, treebank)


def _analyzer(container: Container) -> Analyzer | None:
    morphology = Grammar(container).compiled.morphology
    return None if morphology is None else morphology.analyzer()


def learn_from(
    corpus: Sequence[Annotated],
    lexicons: Sequence[StrPath] = (),
    entries: StrPath | None = None,
    write_lexicon: StrPath | None = None,
    treebank: Sequence[Sentence] = (),
) -> Grammar:
    """`treebank` has further sentences for the tagger alone."""
    if find_spec("sklearn") is None:
        raise FstmweError("learning needs scikit-learn: install fstmwe with its `learn` extra")
    report = Report()
    extra = read_lexicon(lexicons, Options(), report)
    induction = Induction(corpus)
    text = "\n".join([_PREFACE, *induction.entries()])
    if entries is None:
        seen = list(schema_entries(parse_tables(text.split("\n"), _ENTRIES)))
    else:
        seen = list(schema_entries(parse_tables(list(read_lines(entries)), os.fspath(entries))))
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
    container = _compiled(seen, templates, extra, report)
    sentences, analyzer = [each.sentence for each in corpus], _analyzer(container)
    language = learn_language([*treebank, *sentences], analyzer)
    tagged = list(retagged(sentences, treebank, analyzer)) if language.tags else []
    trial = _Trial(container, corpus, induction.max_gap())
    container = trial.with_model(_word_counts(extra), induction, tagged)
    needs = ["POS tags"] * bool(language.tags) + ["lemmas"] * bool(language.edits)
    tables, facts = language.stored()
    grammar = Grammar(container.extended(tables, facts | {"needs": needs}))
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
    sources = dict.fromkeys([_ENTRIES, _TEMPLATES] if entries else [], AS_WRITTEN) | extra.sources
    lexicon = Lexicon(entries + extra.entries, sources, extra.morphology, variants=extra.variants)
    return Container(compiled(lexicon, report), "<learned grammar>")


def _word_counts(lexicon: Lexicon) -> dict[int, float]:
    """Roughly how many of the lexicon's MWEs each word opens, and closes."""
    counts = Counter(
        mixed(text_key(caseless(entry.elements[at].word)), key)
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

    def with_model(
        self, word_counts: dict[int, float], induction: Induction, tagged: list[Sentence]
    ) -> Container:
        """`tagged` has the training sentences as a tagger would give them."""
        from fstmwe.learn.regression import fitted

        views = [fitted(each, self._corpus) for each in self._examples(word_counts, tagged)]
        if views[PLAIN] is None:
            warn(
                "too few examples for a context model, so entries are scored by their counts alone"
            )
            views[PLAIN] = weights_of_counts_alone(), _PLAIN_MIN_SCORE
        weights = dict(word_counts)
        for view in filter(None, views):
            weights |= view[0]
        categories = induction.categories()
        model = {
            "max_gap": self._max_gap,
            "min_scores": [view and view[1] for view in views],
            "categories": sorted((signature_key(tags), name) for tags, name in categories.items()),
        }
        tables = {"weights": weight_table(weights), "evidence": self.evidence.table().tobytes()}
        return self._container.extended(tables, {"model": model})

    def _examples(
        self, word_counts: dict[int, float], tagged: list[Sentence]
    ) -> list[list["Example"]]:
        """For each view. An example sees only the other folds' evidence."""
        from fstmwe.learn.regression import Example

        weights, pipeline = memoryview(weight_table(word_counts)), self._recognizer.pipeline
        views: list[list[Example]] = [[], [], []]
        fold = None
        for number, each in enumerate(self._corpus):
            if fold != fold_of(number, len(self._corpus)):
                fold = fold_of(number, len(self._corpus))
                evidence = memoryview(self.evidence.table(fold)).cast("B")
                pipeline.model = Model(evidence, weights)
            for sentence in [each.sentence, *tagged[number : number + 1]]:
                self._recognizer.matches(sentence)
                scorer = pipeline.scorer()
                scorer.gather(pipeline.selection.ranked, 0, len(sentence.tokens))
                for tokens, view, keys, scaled in scorer.examples(sentence is not each.sentence):
                    values = array("d", [scaled.get(index, 1) for index in range(len(keys))])
                    packed = array("q", keys).tobytes(), values.tobytes()
                    views[view].append(Example(number, tuple(tokens), *packed))
        return views
