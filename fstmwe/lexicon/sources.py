"""Reads each source file in its notation."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from fstmwe.artifact import language, model
from fstmwe.artifact.container import Container
from fstmwe.artifact.labels import MAX_FREE_WORDS
from fstmwe.blocks.fields import is_meaning
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath, read_lines
from fstmwe.lexicon.conventions import has_conventions, read_convention_tables
from fstmwe.lexicon.entries import Context, Element, Entry, Notation, with_others
from fstmwe.lexicon.finding import TABLES, TOML, WORKBOOK, is_analyzer, source_files
from fstmwe.lexicon.frequencies import read_frequencies
from fstmwe.lexicon.lexicon import Lexicon
from fstmwe.lexicon.lists.dictionary import Dictionary, Knowledge, dictionary_in, overlaid
from fstmwe.lexicon.lists.named_languages import CREDIT
from fstmwe.lexicon.lists.reader import ListLanguage, read_list
from fstmwe.lexicon.lists.stated import NoKnowledge
from fstmwe.lexicon.merging import merged, respelled
from fstmwe.lexicon.pos_map import (
    AS_WRITTEN,
    PosMap,
    read_pos_map,
    recognized_pos_map,
    universal_pos_map,
)
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.schemas import schema_entries
from fstmwe.lexicon.separable.document import is_separable
from fstmwe.lexicon.separable.reader import read_separable
from fstmwe.lexicon.tag_tables import read_tag_table
from fstmwe.lexicon.toml_tables import parse_tables
from fstmwe.lexicon.usas import is_usas, read_usas
from fstmwe.lexicon.variant_rules import Rule, lent_rules, variant_rules, variants_of
from fstmwe.lexicon.wordnet import read_wordnet
from fstmwe.lexicon.xerox.morphology import EXTENSIONS, read_morphology
from fstmwe.lexicon.xerox.project import read_by_scripts
from fstmwe.lexicon.xerox.tree import Settings, Workspace
from fstmwe.text.conventions import items_of
from fstmwe.text.spelling import caseless


@dataclass(frozen=True)
class Options:
    """The arguments of `fstmwe.compile`."""

    strict: bool = False
    pos_map: StrPath = "auto"
    order: str = "fixed"
    frequencies: StrPath | None = None
    morphology: Settings = field(default_factory=Settings)
    literal: bool = False
    column: str | None = None
    exceptions: tuple[str, ...] = ()
    bilingual: StrPath | None = None

    def __post_init__(self) -> None:
        if not self.morphology.bridge:
            raise ValueError("the bridge symbol cannot be empty")
        if self.order not in ("fixed", "free"):
            raise ValueError("order is 'fixed' or 'free'")
        if self.morphology.att_surface not in ("auto", "input", "output"):
            raise ValueError("att_surface is 'auto', 'input' or 'output'")
        if self.morphology.rule_scope not in (None, "word", "whole"):
            raise ValueError("rule_scope is 'word' or 'whole'")


class Lent(NamedTuple):
    """What another grammar gives to the reading of the sources."""

    name: str
    convention_tables: dict[str, Any] | None
    dictionary_tables: dict[str, Any]
    knowledge: Callable[[Dictionary], Knowledge]


def read_lexicon(
    sources: Iterable[StrPath], options: Options, report: Report, lent: Lent | None = None
) -> Lexicon:
    lexicon, paths = Lexicon(), source_files(sources)
    conventions_path = _taken(paths, "file of conventions", _is_conventions)
    own_lists = _read_conventions(lexicon, conventions_path, lent)
    if language_path := _taken(paths, "language", _ends_in(language.EXTENSION)):
        lexicon.language = language.read_language(Container.open(language_path))
    model_path = _taken(paths, "model", _ends_in(model.EXTENSION))
    paths = _beside_morphology(lexicon, paths, Workspace(report, options.morphology))
    reader = _Reader(lexicon, options, report, lent, own_lists)
    rows = [entry for path in paths for entry in reader.entries(path)]
    if reader.lists and not (options.literal or lent or conventions_path or model_path):
        _note_literal_reading(lexicon, reader.lists[0], report)
    if options.frequencies is not None:
        lexicon.frequencies = read_frequencies(os.fspath(options.frequencies))
    lexicon.entries = merged(rows, report, model_path is not None)
    if options.exceptions:
        lexicon.add_exceptions(
            [each for path in options.exceptions for each in reader.listed(path)]
        )
    lexicon.entries += [other for entry in lexicon.entries for other in respelled(entry)]
    _add_variants(lexicon, reader.rules, lent, report)
    if reader.language is not None:
        _add_forms(lexicon, reader.language, report)
    if any(entry.is_free and entry.notation is Notation.LIST for entry in lexicon.entries):
        lexicon.clause_marks = Context(dictionary_in(lexicon.dictionary_tables or {}).clause_marks)
    if conventions_path:
        lexicon.sources[conventions_path] = AS_WRITTEN
    if model_path:
        folder = os.path.dirname(os.path.realpath(model_path))
        added = {path for path in paths if os.path.dirname(os.path.realpath(path)) != folder}
        make_own(
            each for each in lexicon.entries if each.source in added and len(added) < len(paths)
        )
        lexicon.add_model(model.read_model(Container.open(model_path)), model_path)
    return lexicon


def _add_forms(lexicon: Lexicon, language: ListLanguage, report: Report) -> None:
    lexicon.forms = language.knowledge.forms_to_store(
        {
            caseless(word)
            for entry in lexicon.entries
            for part in entry.elements
            for word in (part.word, *(part.others if isinstance(part, Element) else ()))
        }
    )
    if lexicon.forms:
        report.note(CREDIT, lexicon.code())


def make_own(entries: Iterable[Entry]) -> None:
    """They are added to a whole grammar. USAS templates only give its words their meanings."""
    for entry in entries:
        is_usas_template = entry.notation is not Notation.LIST and any(map(is_meaning, entry.tags))
        entry.is_own |= not (is_usas_template or entry.is_proposed)


def _read_conventions(lexicon: Lexicon, path: str | None, lent: Lent | None) -> set[str]:
    """It gives the real paths of the lists that they name as the grammar's own."""
    below = lent.convention_tables if lent else None
    tables, dictionary = read_convention_tables(path, below) if path else (below, {})
    lexicon.convention_tables = tables
    names = items_of(
        dictionary.get("dictionary", {}).pop("own_lists", ""), "dictionary", "own_lists"
    )
    if dictionary or (lent and lent.dictionary_tables):
        lexicon.dictionary_tables = overlaid(lent.dictionary_tables if lent else {}, dictionary)
    return {os.path.realpath(os.path.join(os.path.dirname(path or ""), name)) for name in names}


def _beside_morphology(lexicon: Lexicon, paths: list[str], workspace: Workspace) -> list[str]:
    """Reads its sources, and gives the others. A file that a script reads is left to it."""
    read = read_by_scripts(paths)
    left = [path for path in paths if os.path.realpath(path) in read]
    left = left if len(left) < len(paths) else []
    xerox = [each for each in paths if each.lower().endswith(EXTENSIONS) or is_analyzer(each)]
    xerox = [each for each in xerox if not is_separable(each)]
    if xerox := list(dict.fromkeys(xerox + left)):
        own = [path for path in xerox if path not in left] or xerox
        lexicon.morphology = read_morphology(own, workspace)
        lexicon.sources = dict.fromkeys(xerox, AS_WRITTEN)
    return [path for path in paths if path not in xerox]


def _note_literal_reading(lexicon: Lexicon, path: str, report: Report) -> None:
    inflected = 'inflected ("looked up") or ' * (lexicon.morphology is None)
    report.note(
        f'with no language a list is matched word for word, so not {inflected}split ("look it '
        'up"), nor by slots, brackets or slashes; add --language en, or --literal to keep it so',
        path,
    )


def _add_variants(lexicon: Lexicon, rules: list[Rule], lent: Lent | None, report: Report) -> None:
    tables = lexicon.dictionary_tables or {}
    borrowed = lent_rules(tables.get("variant", []), lent.name) if lent else []
    lexicon.variants = variants_of(lexicon.entries, [*rules, *borrowed], report)
    if tables:
        tables["variant"] = [each.table.values for each in (*rules, *borrowed) if each.tags]


class _Reader:
    """Reads the sources that have entries, and keeps what else they have."""

    def __init__(
        self,
        lexicon: Lexicon,
        options: Options,
        report: Report,
        lent: Lent | None,
        own_lists: set[str],
    ) -> None:
        self._lexicon, self._options, self._report = lexicon, options, report
        self._own_lists = own_lists
        self._pos_map: PosMap | None = None
        if (name := options.pos_map) != "auto":
            self._pos_map = AS_WRITTEN if name == "none" else read_pos_map(os.fspath(name))
        self.language = None if lent is None else self._language(lent.knowledge)
        self.rules: list[Rule] = []
        self.lists: list[str] = []

    def _language(self, knowledge: Callable[[Dictionary], Knowledge]) -> ListLanguage:
        dictionary = dictionary_in(self._lexicon.dictionary_tables or {})
        pos_map = universal_pos_map(dictionary.code == ("en",))
        return ListLanguage(dictionary, knowledge(dictionary), pos_map)

    def entries(self, path: str) -> list[Entry]:
        is_table = path.lower().endswith(TABLES)
        if is_table and (columns := read_tag_table(path, self._report)) is not None:
            self._lexicon.add_tag_table(columns, path)
            return []
        self._lexicon.sources[path] = AS_WRITTEN
        if is_table and is_usas(path):
            entries = self._templates(path)
        elif is_table or path.lower().endswith(WORKBOOK):
            entries = self.listed(path, self._options.column)
            self.lists += [path] * (self._options.order == "fixed")
        elif is_separable(path):
            entries = list(read_separable(path, self._report))
        elif path.lower().endswith(TOML):
            tables = list(parse_tables(list(read_lines(path)), path))
            entries = list(schema_entries(tables))
            self.rules += variant_rules(tables)
        else:
            entries = list(read_wordnet(path, self._report))
        if self._options.order == "free":
            entries = _freed(entries, path, self._report)
        if not entries and all(rule.table.path != path for rule in self.rules):
            self._report.warn("the file has no usable entry", path)
        return entries

    def listed(self, path: str, column: str | None = None) -> list[Entry]:
        lexicon, own = self._lexicon, None if self._options.literal else self.language
        if os.path.realpath(path) in self._own_lists:
            own, column = self._language(NoKnowledge), None
        lexicon.sources[path] = AS_WRITTEN if own is None else own.pos_map
        return read_list(path, column, lexicon.conventions(), own, self._report)

    def _templates(self, path: str) -> list[Entry]:
        entries = list(read_usas(path, self._report))
        if entries:
            self._lexicon.sources[path] = self._pos_map or _recognized(entries, path, self._report)
        for entry in entries:
            entry.pos_map = self._lexicon.sources[path]
        return entries


def _is_conventions(path: str) -> bool:
    """Not a pipe, which can be read only once."""
    return path.lower().endswith(TOML) and os.path.isfile(path) and has_conventions(path)


def _ends_in(extension: str) -> Callable[[str], bool]:
    return lambda path: path.lower().endswith(extension)


def _taken(paths: list[str], noun: str, is_wanted: Callable[[str], bool]) -> str | None:
    """Removes the one path that is wanted."""
    own = list(filter(is_wanted, paths))
    if own[1:]:
        raise FstmweError(f"a grammar has one {noun}, and this is a second", own[1])
    return paths.pop(paths.index(own[0])) if own else None


def _freed(entries: list[Entry], path: str, report: Report) -> list[Entry]:
    if any(entry.notation in (Notation.TEMPLATE, Notation.WORD) for entry in entries):
        report.warn("--order free is for word lists, so these entries keep their order", path)
    kept: dict[object, Entry] = {}
    for entry in (each for listed in entries for each in _in_any_order(listed)):
        if not entry.is_free or len(entry.parts) <= MAX_FREE_WORDS:
            words = entry.listing and (entry.origin, *sorted(each.word for each in entry.elements))
            kept.setdefault(words or len(kept), entry)
        elif not entry.raw_text_only:
            reason = f"a free-order entry has at most {MAX_FREE_WORDS} words"
            report.skip(entry.text, reason, path, entry.line)
    return list(kept.values())


def _in_any_order(entry: Entry) -> Iterator[Entry]:
    """One for each choice of its words' spellings."""
    if entry.notation is not Notation.LIST or len(entry.parts) == 1:
        yield entry
    elif not isinstance(entry.parts[0], Context):
        for parts in with_others(entry.elements):
            yield replace(entry, parts=tuple(parts), is_free=True)


def _recognized(entries: list[Entry], path: str, report: Report) -> PosMap:
    pos_map = recognized_pos_map(
        Counter(element.pos for entry in entries for element in entry.elements),
        ([element.word for element in entry.elements] for entry in entries),
    )
    if pos_map is AS_WRITTEN:
        report.warn("unknown POS tag set, so tags are compared as written; see --pos-map", path)
    else:
        report.note(f"POS tag set recognised ({pos_map.name}) and mapped to UD", path)
    return pos_map
