"""Finds the source files, reads each in its notation, and merges duplicate entries."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from fstmwe.artifact import language, model
from fstmwe.artifact.container import Container
from fstmwe.artifact.labels import MAX_FREE_WORDS
from fstmwe.artifact.language import Language
from fstmwe.artifact.model import Model
from fstmwe.blocks.fields import is_meaning
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath, check_compression, read_lines
from fstmwe.files.paths import files_below, identity
from fstmwe.lexicon.conventions import has_conventions, read_convention_tables
from fstmwe.lexicon.entries import Entry, Gap, MalformedError, Notation, Skip, Variant
from fstmwe.lexicon.frequencies import read_frequencies
from fstmwe.lexicon.pos_map import AS_WRITTEN, PosMap, read_pos_map, recognized_pos_map
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.schemas import schema_entries
from fstmwe.lexicon.tag_tables import NAME, read_tag_table
from fstmwe.lexicon.template import parse_template
from fstmwe.lexicon.toml_tables import parse_tables
from fstmwe.lexicon.usas import is_usas, read_usas
from fstmwe.lexicon.variant_rules import Rule, variant_rules, variants_of
from fstmwe.lexicon.word_list import read_word_list
from fstmwe.lexicon.wordnet import INDEX_FILES, read_wordnet
from fstmwe.lexicon.xerox import analyzers
from fstmwe.lexicon.xerox.morphology import EXTENSIONS, Morphology, read_morphology
from fstmwe.lexicon.xerox.project import read_by_scripts
from fstmwe.lexicon.xerox.tree import Settings, Workspace
from fstmwe.text.conventions import Conventions, conventions_in, default_conventions
from fstmwe.text.spelling import normalized, plain, through_capitals

_READERS: dict[str, Callable[[str, Report], Iterator[Entry]]] = {
    ".tsv": read_usas,
    ".csv": read_usas,
    ".txt": read_word_list,
}
_TOML = ".toml"
_EXTENSIONS = (*_READERS, _TOML, *EXTENSIONS, language.EXTENSION, model.EXTENSION)


@dataclass(frozen=True)
class Options:
    """The arguments of `fstmwe.compile`."""

    strict: bool = False
    pos_map: StrPath = "auto"
    order: str = "fixed"
    frequencies: StrPath | None = None
    morphology: Settings = field(default_factory=Settings)

    def __post_init__(self) -> None:
        if not self.morphology.bridge:
            raise ValueError("the bridge symbol cannot be empty")
        if self.order not in ("fixed", "free"):
            raise ValueError("order is 'fixed' or 'free'")
        if self.morphology.att_surface not in ("auto", "input", "output"):
            raise ValueError("att_surface is 'auto', 'input' or 'output'")
        if self.morphology.rule_scope not in (None, "word", "whole"):
            raise ValueError("rule_scope is 'word' or 'whole'")


@dataclass
class Lexicon:
    entries: list[Entry] = field(default_factory=list)
    #: Each source's path and the POS map applied to it.
    sources: dict[str, PosMap] = field(default_factory=dict)
    morphology: Morphology | None = None
    frequencies: dict[str, float] | None = None
    language: Language | None = None
    variants: list[Variant] = field(default_factory=list)
    model: Model | None = None
    tag_names: dict[str, str] = field(default_factory=dict)
    #: For each scheme, the category that it has for each tag.
    categories: dict[str, dict[str, str]] = field(default_factory=dict)
    #: Those of the file that has its language's conventions.
    convention_tables: dict[str, Any] | None = None

    def conventions(self) -> Conventions:
        tables = self.convention_tables
        return default_conventions() if tables is None else conventions_in(tables)

    def add_tag_table(self, columns: dict[str, dict[str, str]], path: str) -> None:
        """What an earlier table says is kept."""
        self.tag_names, self.sources[path] = columns.pop(NAME, {}) | self.tag_names, AS_WRITTEN
        for scheme, categories in columns.items():
            self.categories[scheme] = categories | self.categories.get(scheme, {})

    def add_model(self, added: Model, path: str) -> None:
        """Its templates become entries, and are not stored a second time."""
        self.model, self.sources[path] = added._replace(templates=()), AS_WRITTEN
        for line, (text, tags) in enumerate(added.templates, 1):
            try:
                parts = parse_template(text).parts
            except MalformedError as reason:
                raise FstmweError(f"the model is corrupt: {reason}", path) from None
            entry = Entry(Notation.TEMPLATE, text, parts, tuple(tags.split()), path, line)
            entry.is_proposed = entry.interpreted = True
            self.entries.append(entry)


def source_files(sources: Iterable[StrPath]) -> list[str]:
    """The files that `sources` name, a folder standing for the sources in it."""
    files = []
    for source in (os.fspath(each) for each in sources):
        if os.path.isdir(source):
            found = _sources_in(source)
            if not found:
                raise FstmweError(f"the folder has no source ({' '.join(_EXTENSIONS)})", source)
            files += found
        elif not os.path.exists(source):
            raise FstmweError("no such file or folder", source)
        elif not (_is_named_as_source(source) or _is_analyzer(source)):
            _check_whole([source])
            raise FstmweError(
                "unknown notation; a source is an analyzer of foma, HFST or lttoolbox, or its "
                f"name ends in one of {' '.join(_EXTENSIONS)}",
                source,
            )
        else:
            files.append(source)
    _check_whole(files)
    first_names: dict[object, str] = {}
    for path in files:
        first_names.setdefault(identity(path) or path, path)
    return list(first_names.values())


def _sources_in(folder: str) -> list[str]:
    """A compiled analyzer beside a morphology's sources was most likely built from them."""
    paths = list(files_below(folder, set()))
    named = [each for each in paths if each.lower().endswith((*analyzers.EXTENSIONS, ".foma"))]
    built = list(filter(analyzers.is_analyzer, named))
    found = [each for each in paths if _is_named_as_source(each) and each not in built]
    if any(each.lower().endswith(EXTENSIONS) for each in found):
        return found
    _check_whole(each for each in named if each not in built)
    return found + built


def _check_whole(paths: Iterable[str]) -> None:
    """Not a pipe, which can be read only once."""
    for path in filter(os.path.isfile, paths):
        check_compression(path)


def _is_named_as_source(path: str) -> bool:
    return path.lower().endswith(_EXTENSIONS) or os.path.basename(path).lower() in INDEX_FILES


def _is_analyzer(path: str) -> bool:
    return not _is_named_as_source(path) and os.path.isfile(path) and analyzers.is_analyzer(path)


def read_lexicon(
    sources: Iterable[StrPath], options: Options, report: Report, lent: dict[str, Any] | None = None
) -> Lexicon:
    """`lent` has the tables of another grammar's conventions, for sources that have none."""
    chosen, pos_map = None, options.pos_map
    if pos_map != "auto":
        chosen = AS_WRITTEN if pos_map == "none" else read_pos_map(os.fspath(pos_map))
    lexicon = Lexicon(convention_tables=lent)
    rows: list[Entry] = []
    rules: list[Rule] = []
    paths = source_files(sources)
    if conventions_path := _taken(paths, "file of conventions", _is_conventions):
        lexicon.convention_tables = read_convention_tables(conventions_path)
    if language_path := _taken(paths, "language", _ends_in(language.EXTENSION)):
        lexicon.language = language.read_language(Container.open(language_path))
    model_path = _taken(paths, "model", _ends_in(model.EXTENSION))
    # A file that one of the scripts reads is left to that script.
    read = read_by_scripts(paths)
    left = [path for path in paths if os.path.realpath(path) in read]
    left = left if len(left) < len(paths) else []
    xerox = [each for each in paths if each.lower().endswith(EXTENSIONS) or _is_analyzer(each)]
    if xerox := list(dict.fromkeys(xerox + left)):
        own = [path for path in xerox if path not in left] or xerox
        lexicon.morphology = read_morphology(own, Workspace(report, options.morphology))
        lexicon.sources = dict.fromkeys(xerox, AS_WRITTEN)
    for path in (path for path in paths if path not in xerox):
        reader = _READERS.get(Path(path).suffix.lower(), read_wordnet)
        if reader is not read_wordnet and (columns := read_tag_table(path, report)) is not None:
            lexicon.add_tag_table(columns, path)
            continue
        if reader is read_word_list and is_usas(path):  # a spreadsheet saves tabs as .txt
            reader = read_usas
        if path.lower().endswith(_TOML):
            tables = list(parse_tables(list(read_lines(path)), path))
            entries = list(schema_entries(tables))
            rules += variant_rules(tables)
        elif reader is read_word_list:
            entries = list(read_word_list(path, report, lexicon.conventions()))
        else:
            entries = list(reader(path, report))
        if options.order == "free":
            entries = _freed(entries, path, report)
        if not entries and all(rule.table.path != path for rule in rules):
            report.warn("the file has no usable entry", path)
        has_pos = reader is read_usas and entries
        lexicon.sources[path] = (
            (chosen or _recognized(entries, path, report)) if has_pos else AS_WRITTEN
        )
        for entry in entries:
            entry.pos_map = lexicon.sources[path]
        rows += entries
    if options.frequencies is not None:
        lexicon.frequencies = read_frequencies(os.fspath(options.frequencies))
    lexicon.entries = _merged(rows, report, model_path is not None)
    lexicon.entries += [other for entry in lexicon.entries for other in _respelled(entry)]
    lexicon.variants = variants_of(lexicon.entries, rules, report)
    if conventions_path:
        lexicon.sources[conventions_path] = AS_WRITTEN
    if model_path:
        lexicon.add_model(model.read_model(Container.open(model_path)), model_path)
    return lexicon


def _is_conventions(path: str) -> bool:
    """Not a pipe, which can be read only once."""
    return path.lower().endswith(_TOML) and os.path.isfile(path) and has_conventions(path)


def _ends_in(extension: str) -> Callable[[str], bool]:
    return lambda path: path.lower().endswith(extension)


def _taken(paths: list[str], noun: str, is_wanted: Callable[[str], bool]) -> str | None:
    """Removes the one path that is wanted."""
    own = list(filter(is_wanted, paths))
    if own[1:]:
        raise FstmweError(f"a grammar has one {noun}, and this is a second", own[1])
    return paths.pop(paths.index(own[0])) if own else None


def _respelled(entry: Entry) -> Iterator[Entry]:
    """The entry without the marks of typesetting, and as capitals would leave it."""
    if entry.text.isascii():
        return
    seen = [[normalized(each.word) for each in entry.elements]]
    for respell in (plain, lambda word: through_capitals(plain(word))):
        if (words := [respell(each.word) for each in entry.elements]) not in seen:
            seen.append(words)
            parts = [
                part if isinstance(part, Gap | Skip) else part._replace(word=respell(part.word))
                for part in entry.parts
            ]
            yield replace(entry, parts=tuple(parts), interpreted=True)


def _freed(entries: list[Entry], path: str, report: Report) -> list[Entry]:
    if any(entry.notation in (Notation.TEMPLATE, Notation.WORD) for entry in entries):
        report.warn("--order free is for word lists, so these entries keep their order", path)
    kept = []
    for entry in entries:
        if entry.notation is Notation.LIST and len(entry.parts) > 1:
            entry.is_free, entry.parts = True, tuple(entry.elements)
        if not entry.is_free or len(entry.parts) <= MAX_FREE_WORDS:
            kept.append(entry)
        elif not entry.raw_text_only:
            reason = f"a free-order entry has at most {MAX_FREE_WORDS} words"
            report.skip(entry.text, reason, path, entry.line)
    return kept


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


def _merged(rows: list[Entry], report: Report, judges_kinds: bool) -> list[Entry]:
    entries: dict[tuple[object, ...], Entry] = {}
    merged_rows = set()
    for number, row in enumerate(rows):
        # Homographs may differ in their POS or tags alone, so schemas are never merged.
        own = number if row.notation is Notation.SCHEMA else None
        # A model judges a kind of MWE, and must not find it behind a meaning.
        if judges_kinds and own is None and any(map(is_meaning, row.tags)):
            own = -1
        entry = entries.setdefault(
            (row.notation, row.parts, row.raw_text_only, row.is_one_word_mwe, own), row
        )
        if entry is not row:
            merged_rows.add((row.source, row.line))
            report.duplicate(row, entry)
        entry.tags = tuple(dict.fromkeys(entry.tags + row.tags))
        if not row.interpreted:
            entry.interpreted, entry.last_tags, entry.last_row = False, row.last_tags, number
    report.merged += len(merged_rows)
    return list(entries.values())
