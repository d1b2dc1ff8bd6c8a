"""The parts of a grammar's file, checked and ready to be walked. Threads share it."""

from collections.abc import Callable, Iterable
from copy import copy
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from fstmwe.artifact import labels
from fstmwe.artifact.bilingual import read_multiwords
from fstmwe.artifact.container import Container
from fstmwe.artifact.conventions import read_conventions, read_naming
from fstmwe.artifact.gaps import (
    NOUN_PHRASES,
    UNKNOWN_WORD,
    Automaton,
    automata_of,
    read_gap_facts,
)
from fstmwe.artifact.hints import read_hints, word_key
from fstmwe.artifact.language import read_language
from fstmwe.artifact.model import read_model
from fstmwe.artifact.records import EntryTable
from fstmwe.blocks.fields import GRAMMATICAL, codes, is_meaning
from fstmwe.blocks.tags import bare
from fstmwe.blocks.units import Translations
from fstmwe.blocks.values import Word
from fstmwe.errors import FstmweError, quoted
from fstmwe.linear import ClassWeights, Weights
from fstmwe.messages import warn
from fstmwe.runtime.words.classifier import Classifier
from fstmwe.runtime.words.quality import PERFECT
from fstmwe.runtime.words.restrictions import Restrictions
from fstmwe.runtime.words.transducer import Transducer
from fstmwe.text.habits import Habits
from fstmwe.text.hints import Hints
from fstmwe.text.tokenizer import Tokenizer

if TYPE_CHECKING:
    from fstmwe.runtime.words.morphology import Morphology

_SAMPLE = 20


class CompiledGrammar:
    """A grammar as the stages see it, with the facts from which they are chosen."""

    def __init__(self, container: Container) -> None:
        self._container, self.records = container, EntryTable(container)
        self.start = container.fact("start", int)
        if not 0 <= self.start < 1 << 31:
            raise container.corrupt("it has no start state")
        self.has_caseless_words = container.fact("caseless", bool)
        self.tags_every_token = container.fact("tags_every_token", bool)
        class_count = container.fact("classes", int)
        if not len(labels.PhraseClass) <= class_count <= labels.MAX_CLASSES:
            raise container.corrupt("its number of token classes is impossible")
        self.transducer = Transducer(container, self.start, class_count, self.records.count)
        #: After the file's own classes comes that of the words that can split a verb group.
        self.group_gap_class = class_count
        #: The set of classes with which a word matches under any POS.
        self.every_class = bytes([PERFECT]) * (class_count + 2)
        self.gap_facts = read_gap_facts(container, class_count)
        self.restrictions: Restrictions | None = None
        if container.has("schemas"):
            root = self.region(labels.RESTRICTIONS)
            self.restrictions = Restrictions(container, self.transducer, root)
        self.tested_columns = () if self.restrictions is None else self.restrictions.columns
        self.has_free_order = self.region(labels.FREE_ENTRIES) >= 0
        #: Whether any POS field is matched against all of a reading's tags, as in <det><pos>*.
        self.has_tag_strings = container.has("tag_strings")
        self.has_dictionary_entries = container.has("dictionary_entries")
        self.has_conditions = container.has("exceptions") or container.has("closing")
        self.model = read_model(container) if container.has("model") else None
        self.morphology: Morphology | None = None
        if container.has("morphology"):
            from fstmwe.runtime.words import morphology

            starts = self.region(labels.ANALYSIS), self.region(labels.GENERATION)
            self.morphology = morphology.Morphology(container, self.transducer, *starts)
        self.splits_groups = self.morphology is not None and self.morphology.splits_groups
        self.language = read_language(container) if container.has("language") else None
        self.conventions = read_conventions(container)
        #: The code of the language that it is for, if that is known; and how it names MWEs.
        self.code = container.fact("code", str) if container.has("code") else None
        self.naming = read_naming(container)
        self.has_doubted_language = False
        #: Whether words are also matched as they would be if typed or divided otherwise.
        self.is_tolerant = container.version > 1
        self._entry_words: Weights | None = None
        if self.is_tolerant and self.morphology is None:
            if len(table := container.section("entry_words")) < 8:
                raise container.corrupt("its entry_words table is cut short")
            self._entry_words = Weights(table)
        self.may_have = lru_cache(1024)(self._may_have)
        names = container.fact("tag_names", dict) if container.has("tag_names") else {}
        self.tag_names = {tag: str(name) for tag, name in names.items()}
        #: Whether most of its single words have USAS tags.
        self.has_usas_words = _has_usas_words(container, self)
        self.needs, self._has_warned = _needs(container, self), False

    @cached_property
    def _hints(self) -> Hints:
        return read_hints(self._container)

    @cached_property
    def has_auxiliaries(self) -> bool:
        """Whether its USAS words are of its conventions' language, by the copulas or Z5 words."""
        rows = self.records.with_tag(GRAMMATICAL)
        copulas = [row for row in rows if any("A3" in codes(tag) for tag in row.tags.split())]
        words = {row.words.lower() for row in copulas or rows if row.spelled_words == 1}
        return (3 if copulas else 20) * len(words & self.conventions.auxiliaries) >= len(words) > 0

    @cached_property
    def tags(self) -> set[str]:
        """Those that an MWE could have."""
        tags = self.records.tags()
        if self.morphology is not None:
            tags.update(
                bare(str(each)) for each in self._container.fact("morphology", dict)["symbols"]
            )
        if self.model is not None:
            tags.update(self.model.judged_tags)
            tags.update(each for (each,) in self.model.categories.values())
        return tags

    def with_entries_alone(self) -> "CompiledGrammar":
        """A copy that matches its entries in their own order, as they are spelled."""
        plain = copy(self)
        plain.morphology = plain.language = None
        plain.has_free_order = plain.is_tolerant = plain.has_usas_words = plain.splits_groups = (
            False
        )
        return plain

    def categories(self, scheme: str) -> dict[str, str]:
        """Each tag's category in another scheme."""
        container = self._container
        schemes = container.fact("categories", dict) if container.has("categories") else {}
        if not isinstance(found := schemes.get(scheme.lower()), dict):
            remedy = f"compile it with a table whose columns are tag and {scheme}"
            remedy = f"it has {', '.join(schemes)}" if schemes else remedy
            message = f"the grammar has no categories named {quoted(scheme)}; {remedy}"
            raise FstmweError(message, container.name)
        return {tag: str(category) for tag, category in found.items()}

    def warn_of_bare_words(self, words: Iterable[Word]) -> None:
        """Once, if a sentence lacks what the entries depend on."""
        lacking = self.needs
        for word in words:
            has = {"POS tags": word.pos or word.readings, "lemmas": word.lemma or word.readings}
            if not (lacking := [name for name in lacking if not has.get(name, True)]):
                return
        if not self._has_warned:
            self._has_warned = True
            remedy = "learn it again" if self.model else "compile it with --language"
            if self.language and self.language.tags:
                remedy = "leave out --no-tagger"
            warn(
                f"the grammar needs {' and '.join(lacking)}, and the input has none, so it will "
                f"miss much; give it tagged input, or for a tagger {remedy}"
            )

    def _may_have(self, word: str) -> bool:
        """Whether an MWE could have this word. A morphology could give any word a lemma."""
        return self._entry_words is None or self._entry_words.get(word_key(word)) > 0

    def tokenizer(self) -> Tokenizer:
        """A new one, for one thread."""
        language, habits = self.language, None
        if language is not None and language.has_habits:
            habits = Habits(ClassWeights(language.table, language.rows))
        readings = None if self.morphology is None else self.morphology.analyzer().knows
        contractions = None if language is None else language.contractions
        return Tokenizer(self._hints, habits, contractions, readings, self.conventions)

    def region(self, marker: int) -> int:
        """The state at which a region starts, or -1."""
        return self.transducer.follow(self.start, marker)

    def classifier(self) -> Classifier:
        complements = self.gap_facts.complements
        return Classifier(self.transducer, self.start, len(self.every_class), complements)

    def tagged_forms(self) -> Callable[[str], list[bytes]] | None:
        """What generates the forms of Apertium's analyses, if its morphology has such."""
        from fstmwe.runtime.words.lookup import Lookup

        if self.morphology is None or not self.morphology.tags.has_brackets:
            return None
        return Lookup(self.morphology.search(True), None).results

    @cached_property
    def translations(self) -> Translations | None:
        """If its joined units are restricted to a bilingual dictionary's."""
        multiwords = read_multiwords(self._container)
        return Translations(multiwords) if multiwords else None

    def automaton(self, token_class: int) -> Automaton:
        """Of a gap that holds patterns."""
        return self._automata.get(token_class, self._automata[NOUN_PHRASES])

    @cached_property
    def _automata(self) -> dict[int, Automaton]:
        automata, last = automata_of(self._container, self.gap_facts), len(self.every_class) - 1
        return {
            number: each._replace(
                moves=[(a, last if b == UNKNOWN_WORD else b, c) for a, b, c in each.moves]
            )
            for number, each in automata.items()
        }


def _needs(container: Container, grammar: CompiledGrammar) -> list[str]:
    """Of "POS tags" and "lemmas", what its entries depend on. Version 1 did not say."""
    if container.has("needs"):
        return list(map(str, container.fact("needs", list)))
    is_learned = grammar.model is not None
    has_lemmas = grammar.restrictions is not None and grammar.restrictions.by_lemma
    return ["POS tags"] * (is_learned or grammar.tags_every_token) + ["lemmas"] * bool(has_lemmas)


def _has_usas_words(container: Container, grammar: CompiledGrammar) -> bool:
    """Earlier compilers did not say, so a sample of their files' single words votes."""
    if container.has("usas_words"):
        return container.fact("usas_words", bool)
    numbers = grammar.records.single_words(_SAMPLE) if grammar.tags_every_token else []
    tags = [row.tags.partition(" ")[0] for row in map(grammar.records.row, numbers) if row.tags]
    return 2 * sum(map(is_meaning, tags)) > len(tags)
