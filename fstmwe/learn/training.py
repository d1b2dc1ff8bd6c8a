"""From annotated sentences to a grammar with a context model."""

import os
from collections.abc import Iterable, Sequence
from importlib.util import find_spec
from itertools import repeat

from fstmwe.artifact.container import Container
from fstmwe.artifact.model import Model, Source
from fstmwe.blocks.values import Sentence
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath, atomic_writer, encoded, path_list, read_lines
from fstmwe.grammar import Grammar
from fstmwe.learn.annotations import Annotated, read_annotated
from fstmwe.learn.context_model import Trainer
from fstmwe.learn.evidence import Evidence
from fstmwe.learn.identity import identity_of
from fstmwe.learn.induction import MIN_TYPES, Induction, Template
from fstmwe.learn.language import learn_language, retagged
from fstmwe.learn.lessons import Lesson, edge_counts
from fstmwe.learn.wordnet import has_synsets, supersenses
from fstmwe.lexicon.entries import Entry, Notation
from fstmwe.lexicon.lexicon import Lexicon
from fstmwe.lexicon.pos_map import AS_WRITTEN
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.schemas import MAX_COMPONENTS, schema_entries
from fstmwe.lexicon.sources import Options, read_lexicon
from fstmwe.lexicon.template import parse_template
from fstmwe.lexicon.toml_tables import parse_tables
from fstmwe.lexicon.wordnet import INDEX_FILES
from fstmwe.runtime.scoring.scorer import signature_key
from fstmwe.runtime.scoring.sites import LEAST_RELIABLE, Site, template_reliability
from fstmwe.runtime.words.analyzer import Analyzer

_ENTRIES, _TEMPLATES = "induced entries", "induced templates"
_PREFACE = (
    "# Induced by `fstmwe learn`. Compile it as it is, or edit it and give it to --entries.\n"
)
_LEAST_SHARE_OF_NAMES = 0.03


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
        lexicon = _lexicon(path_list(lexicons), report)
        container = _compiled([], [], lexicon, report)
        language = learn_language(treebank, _analyzer(container), lexicon.conventions())
        tables, facts = language.stored()
        return Grammar(container.extended(tables, facts | identity_of(treebank, lexicon).facts()))
    if not any(each.mwes for each in corpus):
        lacking = "no MWE is marked" if corpus else "no word has a UPOS tag, and no MWE is marked"
        raise FstmweError(f"{lacking}, so there is nothing to learn", ", ".join(paths))
    return learn_from(corpus, path_list(lexicons), entries, write_lexicon, treebank)


def _lexicon(sources: Sequence[StrPath], report: Report) -> Lexicon:
    """The new model takes the place of any among the sources."""
    lexicon = read_lexicon(sources, Options(literal=True), report)
    lexicon.entries = [each for each in lexicon.entries if not each.is_proposed]
    return lexicon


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
    extra = _lexicon(lexicons, report)
    sentences = [each.sentence for each in corpus]
    identity = identity_of([*treebank, *sentences], extra)
    induction = Induction(corpus, identity.naming)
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
    max_gap = induction.max_gap()
    trial = _compiled(seen, templates, Lexicon(), report)
    counts = _evidence(trial, corpus, max_gap).template_counts()
    templates = [
        each
        for each in templates
        if each.text in counts and template_reliability(*counts[each.text]) > LEAST_RELIABLE
    ]
    container = _compiled(seen, templates, extra, report)
    analyzer = _analyzer(container)
    language = learn_language([*treebank, *sentences], analyzer, extra.conventions())
    tagged = retagged(sentences, treebank, analyzer) if language.tags else repeat(None)
    lessons = [Lesson(each.sentence, own, each) for each, own in zip(corpus, tagged, strict=False)]
    categories = {signature_key(tags): (name,) for tags, name in induction.categories().items()}
    draft = Model(max_gap=max_gap, categories=categories, proposes_names=_has_names(corpus))
    evidence = _evidence(container, corpus, max_gap).table
    mwes = (each for each in extra.entries if len(each.parts) > 1 and not each.raw_text_only)
    edges = edge_counts([word.word for word in each.elements] for each in mwes)
    trainer = Trainer(
        Grammar(container), lessons, draft, edges | _wordnet_facts(extra.sources), evidence
    )
    grouping = _group if draft.proposes_names else lambda site, tag: ""
    container = container.extended(*trainer.model(grouping).stored())
    needs = ["POS tags"] * bool(language.tags) + ["lemmas"] * bool(language.edits)
    tables, facts = language.stored()
    grammar = Grammar(container.extended(tables, facts | identity.facts() | {"needs": needs}))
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
    lexicon.convention_tables = extra.convention_tables
    lexicon.dictionary_tables = extra.dictionary_tables
    return Container(compiled(lexicon, report).packed(), "<learned grammar>")


def _evidence(container: Container, corpus: Sequence[Annotated], max_gap: int) -> Evidence:
    grammar = Grammar(container)
    return Evidence(
        grammar.compiled.records, grammar.recognizer(max_gap=max_gap), corpus, induced=2
    )


def _group(site: Site, tag: str) -> str:
    """Where names and compounds are marked, they change with the domain, each in its own way."""
    return "entries" if site.source >= Source.LEXICON else "names" * site.looks_like_name


def _wordnet_facts(sources: Iterable[str]) -> dict[int, float]:
    folders = {os.path.dirname(e) for e in sources if os.path.basename(e).lower() in INDEX_FILES}
    return next((supersenses(each) for each in sorted(folders) if has_synsets(each)), {})


def _has_names(corpus: Sequence[Annotated]) -> bool:
    """Whether its MWEs include names, which a corpus of verbal ones does not."""
    are_names = [
        len(indices) > 1 and all(each.sentence.tokens[at].form[:1].isupper() for at in indices)
        for each in corpus
        for indices in each.mwes
    ]
    return sum(are_names) >= max(_LEAST_SHARE_OF_NAMES * len(are_names), MIN_TYPES)
