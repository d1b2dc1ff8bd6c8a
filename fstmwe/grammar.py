"""A compiled grammar, and the two ways to get one: `compile` and `load`."""

import copy
import os
from collections.abc import Iterable, Iterator
from typing import Any, Literal

from fstmwe import bundled
from fstmwe.artifact.container import Container
from fstmwe.artifact.description import description
from fstmwe.corpus.text import read_string
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath, atomic_writer
from fstmwe.runtime.machine import Machine
from fstmwe.runtime.native import Native
from fstmwe.runtime.pymusas import Pymusas
from fstmwe.runtime.recognizer import DEFAULT_MAX_GAP, Recognizer
from fstmwe.values import Sentence, Token

Compat = Literal["pymusas"] | None


class Grammar:
    """Immutable, so one grammar serves many threads."""

    def __init__(self, container: Container) -> None:
        self._container = container
        machine = Machine(container)
        self._dialects = {None: Native(machine), "pymusas": Pymusas(machine)}

    def analyze(
        self,
        text: str | Iterable[Sentence],
        *,
        all_matches: bool = False,
        max_gap: int = DEFAULT_MAX_GAP,
        compat: Compat = None,
    ) -> Iterator[Sentence]:
        """Analyses raw text, or sentences such as `fstmwe.read` gives, which are filled in."""
        recognizer = self.recognizer(max_gap=max_gap, compat=compat)
        sentences = read_string(text) if isinstance(text, str) else text
        return recognizer.annotated(sentences, all_matches)

    def analyze_tokens(
        self,
        tokens: Iterable[Token | str],
        *,
        all_matches: bool = False,
        max_gap: int = DEFAULT_MAX_GAP,
        compat: Compat = None,
    ) -> Sentence:
        """Analyses one sentence that is already tokenized. The result has copies of the tokens."""
        copies = [Token(token) if isinstance(token, str) else copy.copy(token) for token in tokens]
        recognizer = self.recognizer(max_gap=max_gap, compat=compat)
        return recognizer.annotate(Sentence(copies), all_matches)

    def recognizer(self, *, max_gap: int = DEFAULT_MAX_GAP, compat: Compat = None) -> Recognizer:
        """For embedding: takes one token at a time."""
        if compat not in self._dialects:
            raise ValueError(f"unknown compat {compat!r}; the only one is 'pymusas'")
        return Recognizer(self._dialects[compat], max_gap)

    def info(self) -> dict[str, Any]:
        return description(self._container)

    def save(self, path: StrPath) -> None:
        with atomic_writer(path) as stream:
            stream.write(self._container.data)


def load(grammar: StrPath = bundled.DEFAULT) -> Grammar:
    """Maps a `.fst` file, or the bundled grammar of that name."""
    if isinstance(grammar, str) and grammar in bundled.names():
        return Grammar(bundled.compiled(grammar))
    if not os.path.exists(grammar):
        raise FstmweError(
            f"no such file; give a compiled .fst or a bundled name ({', '.join(bundled.names())})",
            os.fspath(grammar),
        )
    return Grammar(Container.open(grammar))


def compile(
    sources: StrPath | Iterable[StrPath], *, strict: bool = False, pos_map: StrPath = "auto"
) -> Grammar:
    """Compiles lexicon files and folders. Warnings go to the `fstmwe` logger.

    `pos_map` is "auto", "none" or a file. With `strict`, a skipped entry is an error.
    """
    from fstmwe.compiler import compile_sources

    paths = [sources] if isinstance(sources, str | os.PathLike) else list(sources)
    return Grammar(Container(compile_sources(paths, strict, pos_map), "<compiled grammar>"))
