"""All that the sources hold, ready to be compiled."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from fstmwe.artifact.language import Language
from fstmwe.artifact.model import Model
from fstmwe.errors import FstmweError
from fstmwe.lexicon.entries import Context, Entry, MalformedError, Notation, Variant
from fstmwe.lexicon.lists.dictionary import dictionary_in
from fstmwe.lexicon.pos_map import AS_WRITTEN, PosMap
from fstmwe.lexicon.tag_tables import NAME
from fstmwe.lexicon.template import parse_template
from fstmwe.lexicon.xerox.morphology import Morphology
from fstmwe.text.conventions import Conventions, conventions_in, default_conventions
from fstmwe.text.spelling import caseless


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
    #: Those by which a list is read in its language, with the variants that a list gets.
    dictionary_tables: dict[str, Any] | None = None
    #: For a morphology to be made of: the forms of the entries' words, by their lemmas.
    forms: Mapping[str, Sequence[str]] = field(default_factory=dict)
    #: What no entry in free order reaches across.
    clause_marks: Context | None = None
    #: The multiwords that a bilingual dictionary has, if joining is restricted to those.
    bilingual: list[str] = field(default_factory=list)
    #: The texts of the exceptions, and the words of each of their wordings.
    excepted: set[str] = field(default_factory=set)

    def conventions(self) -> Conventions:
        tables = self.convention_tables
        return default_conventions() if tables is None else conventions_in(tables)

    def code(self) -> str:
        """That of its language, or nothing."""
        tables = self.dictionary_tables
        return "".join(dictionary_in(tables).code[:1]) if tables else ""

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

    def add_exceptions(self, exceptions: list[Entry]) -> None:
        """They take the place of the entries that have their words."""
        for each in exceptions:
            each.is_exception = True
            self.excepted |= {caseless(each.text), " ".join([e.word for e in each.elements])}
        removed = {
            each.origin
            for each in self.entries
            if self.is_excepted(each.text, [word.word for word in each.elements])
        }
        self.entries = [each for each in self.entries if each.origin not in removed] + exceptions

    def is_excepted(self, text: str, words: Iterable[str]) -> bool:
        return not self.excepted.isdisjoint(map(caseless, [text, " ".join(words)]))
