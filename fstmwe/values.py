# cython: language_level=3
"""The values that readers, the runtime and writers share."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

import cython

#: Distinct words that a cache keeps; then it starts afresh, so that memory stays flat.
CACHE_SIZE = 60_000


class Reading(NamedTuple):
    """One analysis of a word."""

    lemma: str | None
    pos: str | None
    #: From an analyzer: its tags without their brackets, the POS among them, and its whole output.
    tags: tuple[str, ...] = ()
    analysis: str | None = None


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
    def copy(self) -> Word:
        word: Word = new_word(self.form, self.lemma, self.pos)
        word.readings = self.readings
        return word

    @cython.ccall
    def occurrence(self) -> Token:
        """A token, made at a fraction of the constructor's cost."""
        token: Token = Token.__new__(Token)
        token.word, token.tag_source = self, None
        token.chunk = token.start = token.end = token.table = token.analysis = None
        token.row = 0
        return token


@cython.ccall
def new_word(form: str, lemma: str | None, pos: str | None) -> Word:
    word: Word = Word.__new__(Word)
    word.form, word.lemma, word.pos, word.readings, word.profile = form, lemma, pos, (), None
    return word


@cython.final
@cython.no_gc
@cython.cclass
class Table:
    """A sentence's lines in a CoNLL file, kept so that they can be written back unchanged."""

    def __init__(self, columns: tuple[str, ...], declared: bool, data: bytes) -> None:
        self.columns = columns
        #: Whether the file named its columns in a `# global.columns` line.
        self.declared = declared
        #: UTF-8, with LF after each line.
        self.data = data

    def __reduce__(self) -> tuple[type[Table], tuple[object, ...]]:
        return Table, (self.columns, self.declared, self.data)


@cython.ccall
def new_table(columns: tuple[str, ...], declared: cython.bint, data: bytes) -> Table:
    table: Table = Table.__new__(Table)
    table.columns, table.declared, table.data = columns, declared, data
    return table


@cython.final
@cython.no_gc
@cython.freelist(128)
@cython.cclass
class Token:
    """A word in a sentence. `lemma` and `pos` are None where the input does not give them."""

    def __init__(
        self,
        form: str,
        lemma: str | None = None,
        pos: str | None = None,
        *,
        readings: Iterable[Reading | tuple[str | None, str | None]] = (),
        chunk: str | None = None,
        start: int | None = None,
        end: int | None = None,
        tags: Iterable[str] = (),
    ) -> None:
        self.word = Word(form, lemma, pos, tuple([Reading(*each) for each in readings]))
        #: The word with the readings that a grammar's morphology gave it.
        self.analysis: Word | None = None
        #: The input's own chunk label: `B-NP`, `I-NP`, or any other outside noun phrases.
        self.chunk = chunk
        #: Character offsets in raw text.
        self.start = start
        self.end = end
        #: Its tags, or an object whose `tags` they are.
        self.tag_source: Any = tuple(tags)
        #: The CoNLL lines that it was read from, and the offset of its own.
        self.table: Table | None = None
        self.row = 0

    @property
    def form(self) -> str:
        return self.word.form

    @property
    def lemma(self) -> str | None:
        return (self.analysis or self.word).lemma

    @property
    def pos(self) -> str | None:
        return (self.analysis or self.word).pos

    @property
    def tags(self) -> tuple[str, ...]:
        source = self.tag_source or ()
        tags: tuple[str, ...] = source if isinstance(source, tuple) else source.tags
        return tags

    @tags.setter
    def tags(self, tags: Iterable[str]) -> None:
        self.tag_source = tuple(tags)

    @property
    def readings(self) -> tuple[Reading, ...]:
        """All the word's analyses, from the input or from the grammar's morphology."""
        return (self.analysis or self.word).readings

    def _fields(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _TOKEN_FIELDS}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Token) and self._fields() == other._fields()

    def __repr__(self) -> str:
        return _shown("Token", self._fields())

    def __reduce__(self) -> tuple[Callable[[], Token], tuple[()], tuple[Table | None, int]]:
        return partial(Token, **self._fields()), (), (self.table, self.row)

    def __setstate__(self, state: tuple[Table | None, int]) -> None:
        self.table, self.row = state


_TOKEN_FIELDS = ("form", "lemma", "pos", "readings", "chunk", "start", "end", "tags")


@cython.final
@cython.no_gc
@cython.cclass
class Mwe:
    """A match of a lexicon entry. `tokens` counts words from 0 and leaves out gap words."""

    def __init__(
        self, lemma: str, tokens: Iterable[int], tags: Iterable[str] = (), entry: str = ""
    ) -> None:
        self.tokens = tuple(tokens)
        self.tags = tuple(tags)
        self._lemma, self._entry = lemma, entry
        #: The runtime's candidate, which works out the rest only if it is asked for.
        self._origin: Any = None

    def _complete(self) -> None:
        if self._origin is not None:
            self._lemma, self._entry = self._origin.describe()
            self._origin = None

    @property
    def lemma(self) -> str:
        self._complete()
        return self._lemma

    @property
    def entry(self) -> str:
        """The lexicon's own text for it."""
        self._complete()
        return self._entry

    def _fields(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("lemma", "tokens", "tags", "entry")}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Mwe) and self._fields() == other._fields()

    def __repr__(self) -> str:
        return _shown("Mwe", self._fields())

    def __reduce__(self) -> tuple[Callable[[], Mwe], tuple[()]]:
        return partial(Mwe, **self._fields()), ()


@cython.ccall
def new_mwe(tokens: tuple[cython.int, ...], tags: tuple[str, ...], origin: object) -> Mwe:
    mwe: Mwe = Mwe.__new__(Mwe)
    mwe.tokens, mwe.tags, mwe._origin = tokens, tags, origin
    return mwe


@cython.final
@cython.cclass
class Sentence:
    def __init__(
        self,
        tokens: Iterable[Token],
        mwes: Iterable[Mwe] = (),
        source: str | None = None,
        line: int | None = None,
        table: Table | None = None,
    ) -> None:
        self.tokens = list(tokens)
        self.mwes = list(mwes)
        #: The file and line at which the sentence starts.
        self.source = source
        self.line = line
        self.table = table

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Sentence) and self.tokens == other.tokens and self.mwes == other.mwes
        )

    def __repr__(self) -> str:
        return f"Sentence(tokens={self.tokens!r}, mwes={self.mwes!r})"

    def __reduce__(self) -> tuple[type[Sentence], tuple[object, ...]]:
        return Sentence, (self.tokens, self.mwes, self.source, self.line, self.table)


@cython.ccall
def new_sentence(tokens: list[Token], source: Any, line: Any, table: Table | None) -> Sentence:
    sentence: Sentence = Sentence.__new__(Sentence)
    sentence.tokens, sentence.mwes = tokens, []
    sentence.source, sentence.line, sentence.table = source, line, table
    return sentence


def _shown(kind: str, fields: dict[str, Any]) -> str:
    known = [f"{name}={value!r}" for name, value in fields.items() if value not in (None, (), {})]
    return f"{kind}({', '.join(known)})"
