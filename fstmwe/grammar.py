"""A compiled grammar, and the two ways to get one: `compile` and `load`."""

import copy
import os
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, BinaryIO, Literal, NamedTuple, TypedDict, Unpack

from fstmwe import bundled
from fstmwe.artifact.container import Container, is_container
from fstmwe.artifact.description import description
from fstmwe.artifact.records import Trait
from fstmwe.blocks import fields
from fstmwe.blocks.conversion import sentences_of
from fstmwe.blocks.values import Sentence, Token
from fstmwe.corpus.formats import SentenceStream, read_string
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import StrPath, assuming, atomic_writer, encoded, name_of, path_list, read_pieces
from fstmwe.messages import collected, note, warn
from fstmwe.runtime.recognizer import Recognizer, Recognizers
from fstmwe.runtime.selection.tag_filter import Names, TagFilter, tag_filter
from fstmwe.runtime.stages import Stages
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar

if TYPE_CHECKING:
    from fstmwe.compiler.borrowing import Borrowed
    from fstmwe.runtime.words.lookup import Lookup
    from fstmwe.text.languages import NamedLanguage

EXPORT_TARGETS = ("foma", "hfst", "lttoolbox", "openfst", "lsx", "pmatch")

_LISTS = (".txt", ".tsv", ".csv", ".xlsx")

Compat = Literal["pymusas"] | None


class Options(TypedDict, total=False):
    """How to analyse, as in the options of `fstmwe analyze`."""

    max_gap: int | None
    compat: Compat
    min_score: float | None
    use_model: bool
    use_tagger: bool
    only: Names
    without: Names
    categories: str | None
    listed_only: bool


class LexiconEntry(NamedTuple):
    """An entry as its source has it."""

    text: str
    #: As the entry spells them, without POS tags or gaps; empty where a word has a wildcard.
    words: tuple[str, ...]
    tags: tuple[str, ...]
    source: str
    line: int


class Grammar:
    """Finds the MWEs of its lexicons in text. It is immutable, so it serves many threads."""

    def __init__(self, container: Container) -> None:
        self._container = container
        #: The runtime's own view of it, which is no part of the public API.
        self.compiled = compiled = CompiledGrammar(container)
        self._has_fixed_order = (
            container.fact("has_fixed_order", bool) or not compiled.has_free_order
        )
        self._checked_filters: set[TagFilter] = set()
        self._recognizers = {
            None: Recognizers(compiled, Stages),
            "pymusas": Recognizers(compiled, Stages.like_pymusas),
        }

    def analyze(
        self,
        text: str | Iterable[Sentence],
        *,
        all_matches: bool = False,
        **options: Unpack[Options],
    ) -> Iterator[Sentence]:
        """Analyses raw text, or sentences such as `fstmwe.read` gives, which are filled in."""
        recognizer = self.recognizer(**options)
        block = recognizer.pipeline.block
        if isinstance(text, str):
            return sentences_of(recognizer.analysed(read_string(text, block), all_matches))
        if isinstance(text, SentenceStream) and text.reader is not None:
            text.go_on_with(recognizer.analysed(text.reader(block), all_matches))
            return (sentence for sentence in text)
        return recognizer.annotated(text, all_matches)

    def analyze_tokens(
        self,
        tokens: Iterable[Token | str],
        *,
        all_matches: bool = False,
        **options: Unpack[Options],
    ) -> Sentence:
        """Analyses one sentence that is already tokenized. The result has copies of the tokens."""
        copies = [Token(token) if isinstance(token, str) else copy.copy(token) for token in tokens]
        recognizer = self.recognizer(**options)
        recognizer.pipeline.warns = self.compiled.model is not None  # else bare words may be meant
        return recognizer.annotate(Sentence(copies), all_matches)

    def recognizer(
        self,
        *,
        max_gap: int | None = None,
        compat: Compat = None,
        min_score: float | None = None,
        use_model: bool = True,
        use_tagger: bool = True,
        only: Names = None,
        without: Names = None,
        categories: str | None = None,
        listed_only: bool = False,
    ) -> Recognizer:
        """For embedding: takes one token at a time."""
        if compat not in self._recognizers:
            raise ValueError(f"unknown compat {compat!r}; the only one is 'pymusas'")
        model = self.compiled.model
        use_model = use_model and model is not None and compat is None
        if min_score is not None and not use_model:
            raise FstmweError(
                "a minimum score needs a model, which `fstmwe learn` makes", self._container.name
            )
        if max_gap is None and model is not None:
            max_gap = model.max_gap
        if max_gap is not None and max_gap < 0:
            raise ValueError("max_gap cannot be negative")
        recognizer = Recognizer(self._recognizers[compat], max_gap)
        recognizer.pipeline.uses_tagger, recognizer.pipeline.is_listed_only = (
            use_tagger,
            listed_only,
        )
        scheme = None if categories is None else self.compiled.categories(categories)
        recognizer.pipeline.tag_filter = wanted = tag_filter(only, without, scheme)
        if wanted is not None:
            self._check_filter(wanted)
        if use_model:
            recognizer.pipeline.model, recognizer.pipeline.min_score = model, min_score
        return recognizer

    @cached_property
    def as_listed(self) -> "Grammar":
        """No part of the public API: a twin whose USAS tags are neither chosen nor guessed."""
        twin = Grammar(self._container)
        twin.compiled.has_usas_words = False
        return twin

    def as_language(self) -> "Grammar | None":
        """No part of the public API: itself, if it has a language for `compile` to take."""
        from fstmwe.compiler.borrowing import has_language

        return self if has_language(self._container) else None

    def _check_filter(self, wanted: TagFilter) -> None:
        """Once for each, since a slip of the pen would silently give nothing."""
        if wanted in self._checked_filters:
            return
        self._checked_filters.add(wanted)
        for name in wanted.absent_from(self.compiled.tags):
            warn(f"the grammar has no tag {quoted(name)}")

    def possible(self, words: Iterable[Token | str]) -> list[str]:
        """The entries that a sentence could hold: in free order, those whose words it has."""
        if isinstance(words, str):
            raise TypeError("possible() takes a list of words, not one string")
        if not self._has_fixed_order:
            return self._recognizers[None].possible(words)
        tokens = list(words)
        entries = self._recognizers[None].possible(tokens) if self.compiled.has_free_order else []
        entries += (mwe.entry for mwe in self.analyze_tokens(tokens, all_matches=True).mwes)
        return list(dict.fromkeys(entries))

    def lookup(self, text: str) -> list[str]:
        """The analyses of a word, or of an expression with spaces; best first."""
        return [result.decode() for result in self._lookup(False).results(text)]

    def generate(self, analysis: str) -> list[str]:
        return [result.decode() for result in self._lookup(True).results(analysis)]

    def lookup_lines(
        self, source: StrPath | BinaryIO, *, generate: bool = False, name: str | None = None
    ) -> Iterator[bytes]:
        """What `flookup`, or with `generate` `flookup -i`, would print for a file."""
        name = name or name_of(source)
        return self._lookup(generate).answers(read_pieces(source, name), name)

    def _lookup(self, generates: bool) -> "Lookup":
        from fstmwe.runtime.expressions import Expressions
        from fstmwe.runtime.words.lookup import Lookup

        morphology = self.compiled.morphology
        if generates and morphology is None:
            raise FstmweError(
                "the grammar has no morphology to generate from: no lexc, xfst or att source",
                self._container.name,
            )
        search = partial(morphology.search, generates) if morphology else lambda: None
        words = Lookup(search(), None).results
        own = Expressions(self._recognizers[None], lambda text: [e.decode() for e in words(text)])
        expressions = own.forms if generates else own.analyses
        return Lookup(search(), expressions if self.compiled.records.count else None)

    def export(self, target: str, path: StrPath) -> None:
        """Writes an analyzer for another tool. What it cannot express goes to the logger."""
        if target not in EXPORT_TARGETS:
            raise ValueError(f"unknown target {target!r}; use one of {', '.join(EXPORT_TARGETS)}")
        from fstmwe.compiler import require_pynini

        require_pynini()
        from fstmwe.compiler.export import exported

        as_text = os.fspath(path).lower().endswith(".att")
        data = exported(self._container, target, as_text)
        with atomic_writer(path) as stream:
            stream.write(data)

    def tag_name(self, tag: str) -> str | None:
        """From a table of names among its sources: "Drinks" for `F2`, and for `F2+` too."""
        return fields.name_of(tag, self.compiled.tag_names) or None

    def entries(self) -> Iterator[LexiconEntry]:
        """The templates, list entries, schemas and single words; not a morphology's own."""
        names = self.source_names
        records, groups = self.compiled.records, set()
        for row in map(records.row, range(records.count)):
            if row.group not in groups and not row.traits & (Trait.PROPOSED | Trait.EXCEPTION):
                groups.add(row.group)
                source = names[row.source] if 0 <= row.source < len(names) else ""
                words, tags = tuple(row.words.split("\t")), tuple(row.tags.split())
                yield LexiconEntry(row.text, words, tags, source, row.line)

    @cached_property
    def source_names(self) -> list[str]:
        return [source["name"] for source in self.info()["sources"]]

    def info(self) -> dict[str, Any]:
        return description(self._container)

    def to_bytes(self) -> bytes:
        return bytes(self._container.data)

    @classmethod
    def from_bytes(cls, data: bytes) -> "Grammar":
        return cls(Container(data, "<grammar>"))

    def __reduce__(self) -> tuple[Callable[..., "Grammar"], tuple[object, ...]]:
        return Grammar.from_bytes, (self.to_bytes(),)

    def save(self, path: StrPath) -> None:
        with atomic_writer(path) as stream:
            stream.write(self._container.data)


Source = StrPath | Grammar


def load(
    grammar: StrPath = bundled.DEFAULT,
    *,
    language: "StrPath | Grammar | None" = None,
    column: str | None = None,
    encoding: str | None = None,
    text: str = "",
) -> Grammar:
    """Reads a `.fst` or a bundled grammar. A list is compiled with these options, and cached.

    With no `language`, that is told from the list and from any `text` that it is meant for.
    """
    path, is_bundled = os.fspath(grammar), isinstance(grammar, str) and grammar in bundled.names()
    if not (is_bundled or os.path.exists(path)):
        names = ", ".join(bundled.names())
        raise FstmweError(
            f"no such file; give a compiled .fst, a list or a bundled name ({names})", path
        )
    if path.lower().endswith(_LISTS) and os.path.isfile(path) and not is_container(path):
        return _loaded_list(path, language, column, encoding, text)
    if language is not None or column is not None:
        raise FstmweError(
            "a language or a column is for a list, and this is compiled already", path
        )
    return Grammar(bundled.compiled(path) if is_bundled else Container.open(path))


def _loaded_list(
    path: str,
    language: "StrPath | Grammar | None",
    column: str | None,
    encoding: str | None,
    text: str,
) -> Grammar:
    from fstmwe.lexicon.lists.detection import language_of
    from fstmwe.list_cache import cached

    if language is None:
        with assuming(encoding):
            found = language_of(path, column, text)
        language = found.code
        note(f"compiled as {found.name}; --language names another", path)
    lender = _lender(language)
    options = (lender.checksum if isinstance(lender, Container) else lender.code, column, encoding)
    make = partial(compile, path, language=language, column=column, encoding=encoding)
    return Grammar(cached(path, options, lambda: make()._container))


def compile(
    sources: "Source | Iterable[Source]",
    *,
    strict: bool = False,
    pos_map: StrPath = "auto",
    bridge: str = " ",
    att_surface: Literal["auto", "input", "output"] = "auto",
    order: Literal["fixed", "free"] = "fixed",
    frequencies: StrPath | None = None,
    encoding: str | None = None,
    language: "StrPath | Grammar | None" = None,
    network: str | None = None,
    rule_scope: Literal["word", "whole"] | None = None,
    resolve_conflicts: bool = False,
    split_groups: bool = False,
    literal: bool = False,
    column: str | None = None,
    exceptions: StrPath | Iterable[StrPath] = (),
    bilingual: StrPath | None = None,
) -> Grammar:
    """Compiles lexicon files, folders and a grammar, with the options of `fstmwe compile`.

    Warnings go to the `fstmwe` logger.
    """
    from fstmwe.compiler import compile_sources
    from fstmwe.lexicon import sources as readers
    from fstmwe.lexicon.xerox.tree import Settings

    settings = Settings(bridge, att_surface, network, rule_scope, resolve_conflicts, split_groups)
    unwanted = tuple(path_list(exceptions))
    options = readers.Options(
        strict,
        pos_map,
        order,
        frequencies,
        settings,
        literal,
        column,
        unwanted,
        bilingual,
    )
    files, borrowed = borrowed_by(sources, language)
    with assuming(encoding):
        data = compile_sources(files, options, borrowed)
    return Grammar(Container(data, "<compiled grammar>"))


def compile_text(text: str, extension: str, **options: Any) -> Grammar:
    """No part of the public API. For a source that we have written, whose warnings are dropped."""
    from tempfile import TemporaryDirectory

    with TemporaryDirectory() as folder, collected():
        with open(path := os.path.join(folder, f"source.{extension}"), "wb") as file:
            file.write(encoded(text))
        return compile(path, **options)


def borrowed_by(
    sources: "Source | Iterable[Source]", language: "StrPath | Grammar | None"
) -> "tuple[list[str], Borrowed]":
    """No part of the public API. See `compiling.borrowing`."""
    from fstmwe.compiling import borrowing

    listed = [sources] if isinstance(sources, str | os.PathLike | Grammar) else sources
    named = [each._container if isinstance(each, Grammar) else os.fspath(each) for each in listed]
    return borrowing(named, None if language is None else _lender(language))


def _lender(language: "StrPath | Grammar") -> "Container | NamedLanguage":
    from fstmwe.compiling import language_named

    if isinstance(language, Grammar):
        return language._container
    found = language_named(language) if isinstance(language, str) else language
    return load(found)._container if isinstance(found, str | os.PathLike) else found
