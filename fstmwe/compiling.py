"""Finds the compiled grammars that a compilation borrows from."""

import os
from collections.abc import Iterable

from fstmwe import bundled
from fstmwe.artifact import language, model
from fstmwe.artifact.container import Container, is_container
from fstmwe.compiler.borrowing import Borrowed, has_language
from fstmwe.errors import FstmweError
from fstmwe.runtime.knowledge import GrammarKnowledge
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar


def is_grammar(source: str) -> bool:
    """A compiled one, or the name of a bundled one that is no file's or folder's name here."""
    if not os.path.exists(source):
        return source in bundled.names()
    return is_container(source) and not source.lower().endswith(
        (language.EXTENSION, model.EXTENSION)
    )


def borrowing(
    sources: Iterable[str | Container], lender: Container | None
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
    if lender is not None and not has_language(lender):
        message = "the grammar has no tagger or morphology to give; `fstmwe learn` makes a tagger"
        raise FstmweError(message, lender.name)
    base = _with_all_facts(bases[0]) if bases else None
    if (
        base is not None
        and has_language(base)
        and (lender or bases[0]).checksum == bases[0].checksum
    ):
        lender = base
    knowledge = None if lender is None else GrammarKnowledge(CompiledGrammar(lender))
    return files, Borrowed(lender, knowledge, base)


def _with_all_facts(base: Container) -> Container:
    """Checked, and with what earlier compilers did not store."""
    grammar = CompiledGrammar(base)
    return base.extended({}, {"needs": grammar.needs, "usas_words": grammar.has_usas_words})
