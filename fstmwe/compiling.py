"""Finds the language and the compiled grammar that a compilation borrows from."""

import os
from collections.abc import Iterable
from functools import partial
from typing import Any

from fstmwe import bundled
from fstmwe.artifact import language, model
from fstmwe.artifact.container import Container, is_container
from fstmwe.artifact.conventions import stored_tables
from fstmwe.compiler.borrowing import Borrowed, has_language, stored_dictionary
from fstmwe.errors import FstmweError
from fstmwe.lexicon.lists.named_languages import simplemma_table, tables_of
from fstmwe.lexicon.lists.paradigms import Paradigms
from fstmwe.lexicon.sources import Lent
from fstmwe.runtime.knowledge import GrammarKnowledge
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar
from fstmwe.text.languages import NamedLanguage, by_code, named


def is_grammar(source: str) -> bool:
    """A compiled one, or the name of a bundled one that is no file's or folder's name here."""
    if not os.path.exists(source):
        return source in bundled.names()
    return is_container(source) and not source.lower().endswith(
        (language.EXTENSION, model.EXTENSION)
    )


def borrowing(
    sources: Iterable[str | Container], lender: Container | NamedLanguage | None
) -> tuple[list[str], Borrowed]:
    """The sources that are no compiled grammar, and what they are compiled with."""
    files, bases = list[str](), list[Container]()
    for source in sources:
        if isinstance(source, Container):
            bases.append(source)
        elif is_grammar(source):
            bases.append(
                Container.open(source) if os.path.exists(source) else bundled.compiled(source)
            )
        else:
            files.append(source)
    if bases[1:]:
        message = "one compiled grammar can be a source, and this is a second; name its own sources"
        raise FstmweError(message, bases[1].name)
    base = _with_all_facts(bases[0]) if bases else None
    is_same = lender is None or (
        isinstance(lender, Container) and bases and lender.checksum == bases[0].checksum
    )
    if base is not None and has_language(base) and is_same:
        lender = base
    if lender is None:
        return files, Borrowed(base=base)
    if isinstance(lender, NamedLanguage):
        knowledge = partial(Paradigms, simplemma_table(lender))
        return files, Borrowed(Lent(lender.name, *tables_of(lender), knowledge), None, base)
    return files, Borrowed(_lent_by(lender), lender, base)


def language_named(name: str) -> str | NamedLanguage:
    """A language of simplemma's, or else what `load` takes."""
    if name in bundled.names() or is_container(name):
        return name
    if (found := named(name)) is not None:
        return found.code if found.code in bundled.names() else found
    if not os.path.exists(name):
        codes = " ".join(sorted(by_code()))
        message = (
            f"no such language or file; give a compiled .fst, a name in English or one of {codes}"
        )
        raise FstmweError(message, name)
    return name


def list_tables_of(language: NamedLanguage) -> dict[str, Any]:
    """The conventions by which its lists are read."""
    if language.code == bundled.DEFAULT:
        return stored_dictionary(bundled.compiled(language.code)) or {}
    return tables_of(language)[1]


def _lent_by(lender: Container) -> Lent:
    """One that has no conventions for lists gets those of the language that it seems to be."""
    if not has_language(lender):
        message = "the grammar has no tagger or morphology to give; `fstmwe learn` makes a tagger"
        raise FstmweError(message, lender.name)
    grammar = CompiledGrammar(lender)
    knowledge, language = GrammarKnowledge(grammar), by_code().get(grammar.code or "")
    of_text, of_lists = stored_tables(lender), stored_dictionary(lender)
    if language is not None and lender.has("credit"):  # it has the forms of its own list alone
        return Lent(lender.name, of_text, of_lists, partial(Paradigms, simplemma_table(language)))
    if not of_lists and (language := language or knowledge.likeliest_language()):
        of_lists = list_tables_of(language)
    return Lent(lender.name, of_text, of_lists, lambda dictionary: knowledge)


def _with_all_facts(base: Container) -> Container:
    """Checked, and with what earlier compilers did not store."""
    grammar = CompiledGrammar(base)
    return base.extended({}, {"needs": grammar.needs, "usas_words": grammar.has_usas_words})
