# cython: language_level=3
"""The values that readers, the runtime and writers share."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import cython

#: Distinct words that a cache keeps; then it starts afresh, so that memory stays flat.
CACHE_SIZE = 60_000


class Reading(NamedTuple):
    """One analysis of a word."""

    lemma: str | None
    pos: str | None


@cython.final
@cython.no_gc
@cython.cclass
class Word:
    """What all the occurrences of a word share. Readers reuse one for each distinct word."""

    def __init__(
        self, form: str, lemma: str | None, pos: str | None, readings: tuple[Reading, ...]
    ) -> None:
        self.form = form
        self.lemma = lemma
        self.pos = pos
        self.readings = readings
        #: The runtime's memo, which spares it a dictionary look-up for each token.
        self.profile: Any = None

    @cython.ccall
    def occurrence(self) -> Token:
        """A token, made at a fraction of the constructor's cost."""
        token: Token = Token.__new__(Token)
        token.word, token.tags = self, ()
        token.chunk = token.start = token.end = None
        return token


@cython.final
@cython.no_gc
@cython.cclass
class Token:
    """A word in a sentence. `lemma` and `pos` are None where the input does not give them."""

    def __init__(
        self,
        form: str,
        lemma: str | None = None,
        pos: str | None = None,
        *,
        readings: Iterable[tuple[str | None, str | None]] = (),
        chunk: str | None = None,
        start: int | None = None,
        end: int | None = None,
        tags: Iterable[str] = (),
    ) -> None:
        self.word = Word(form, lemma, pos, tuple([Reading(*each) for each in readings]))
        #: The input's own chunk label: `B-NP`, `I-NP`, or any other outside noun phrases.
        self.chunk = chunk
        #: Character offsets in raw text.
        self.start = start
        self.end = end
        self.tags = tuple(tags)

    @property
    def form(self) -> str:
        return self.word.form

    @property
    def lemma(self) -> str | None:
        return self.word.lemma

    @property
    def pos(self) -> str | None:
        return self.word.pos

    @property
    def readings(self) -> tuple[Reading, ...]:
        """All the analyses of an ambiguous word. They are matched in place of `lemma` and `pos`."""
        return self.word.readings

    def _fields(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _TOKEN_FIELDS}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Token) and self._fields() == other._fields()

    def __repr__(self) -> str:
        shown = [f"{k}={value!r}" for k, value in self._fields().items() if value not in (None, ())]
        return f"Token({', '.join(shown)})"

    def __reduce__(self) -> tuple[Callable[[], Token], tuple[()]]:
        return partial(Token, **self._fields()), ()


_TOKEN_FIELDS = ("form", "lemma", "pos", "readings", "chunk", "start", "end", "tags")


@cython.cclass
@dataclass
class Mwe:
    """A match of a lexicon entry. `tokens` counts words from 0 and leaves out gap words."""

    lemma: str
    tokens: tuple[int, ...]
    tags: tuple[str, ...]
    entry: str


@cython.cclass
@dataclass
class Table:
    """A sentence's lines in a CoNLL file, kept so that they can be written back unchanged."""

    columns: tuple[str, ...]
    #: Whether the file named its columns in a `# global.columns` line.
    declared: bool
    lines: list[str]
    #: For each token, its index in `lines`.
    word_lines: list[int]


@cython.cclass
@dataclass
class Sentence:
    tokens: list[Token]
    mwes: list[Mwe] = field(default_factory=list)
    #: The file and line at which the sentence starts.
    source: str | None = None
    line: int | None = None
    table: Table | None = field(default=None, repr=False)
