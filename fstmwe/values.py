# cython: language_level=3
"""The values that readers, the runtime and writers share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any, NamedTuple, cast

import cython

from fstmwe import hooks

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
        #: Set only where a grammar tests features.
        self.feats: str | None = None
        #: The runtime's memo, which spares it a dictionary look-up for each token.
        self.profile: Any = None

    @cython.ccall
    def copy(self) -> Word:
        word: Word = new_word(self.form, self.lemma, self.pos)
        word.readings, word.feats = self.readings, self.feats
        return word

    @cython.ccall
    def occurrence(self) -> Token:
        """A token, made at a fraction of the constructor's cost."""
        token: Token = Token.__new__(Token)
        token.word, token.tag_source = self, None
        token.chunk = token.start = token.end = token.table = token.analysis = token._given = None
        token.row = 0
        return token


@cython.ccall
def new_word(form: str, lemma: str | None, pos: str | None) -> Word:
    word: Word = Word.__new__(Word)
    word.form, word.lemma, word.pos, word.readings, word.profile = form, lemma, pos, (), None
    word.feats = None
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
        feats: Mapping[str, str] | str | None = None,
        xpos: str | None = None,
        head: int | None = None,
        deprel: str | None = None,
        chunk: str | None = None,
        start: int | None = None,
        end: int | None = None,
        tags: Iterable[str] = (),
    ) -> None:
        self.word = Word(form, lemma, pos, tuple([Reading(*each) for each in readings]))
        if feats and not isinstance(feats, str):
            feats = "|".join([f"{name}={value}" for name, value in feats.items()])
        self._given: dict[str, Any] | None = None
        if feats or xpos or deprel or head is not None:
            number = None if head is None else str(head + 1)
            self._given = {"FEATS": feats or None, "XPOS": xpos, "HEAD": number, "DEPREL": deprel}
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

    @property
    def feats(self) -> dict[str, str]:
        pairs = [each.partition("=") for each in (self.field("FEATS") or "").split("|")]
        return {name: value or "+" for name, _, value in pairs if name and name != "_"}

    @property
    def xpos(self) -> str | None:
        return self.field("XPOS")

    @property
    def head(self) -> int | None:
        """The index of the word that it depends on; -1 for the root."""
        number = self.field("HEAD")
        return int(number[:9]) - 1 if number and number.isdecimal() else None

    @property
    def deprel(self) -> str | None:
        return self.field("DEPREL")

    @cython.ccall
    def field(self, column: str) -> str | None:
        """Its value in a CoNLL column, or None."""
        if self._given is not None:
            return self._given.get(column)
        if self.table is None or column not in self.table.columns:
            return None
        data = self.table.data
        line = data[self.row : data.find(b"\n", self.row)]
        value = line.split(b"\t")[self.table.columns.index(column)].decode()
        return value if value and value != "_" else None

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


_TOKEN_FIELDS = (
    *("form", "lemma", "pos", "readings", "feats", "xpos", "head", "deprel"),
    *("chunk", "start", "end", "tags"),
)


class Details(NamedTuple):
    """What an `Mwe` has beside its tokens and tags."""

    lemma: str
    entry: str
    pos: str | None = None
    feats: dict[str, str] | None = None
    unambiguous: bool = False
    separate: bool = False
    value: str | None = None
    inflections: tuple[tuple[str, ...], ...] = ()


@cython.final
@cython.no_gc
@cython.cclass
class Mwe:
    """A match of a lexicon entry. `tokens` counts words from 0 and leaves out gap words."""

    def __init__(
        self,
        lemma: str,
        tokens: Iterable[int],
        tags: Iterable[str] = (),
        entry: str = "",
        score: float | None = None,
        **details: Any,
    ) -> None:
        self.tokens = tuple(tokens)
        self.tags = tuple(tags)
        #: From a learned grammar: how likely it is to be an MWE here.
        self.score = score
        #: Its details, or the runtime's candidate, which works them out when they are asked for.
        self._source: Any = Details(lemma, entry, **details)

    @cython.cfunc
    def _details(self) -> Any:
        if not isinstance(self._source, Details):
            self._source = self._source.describe()
        return self._source

    @property
    def lemma(self) -> str:
        return cast(str, self._details().lemma)

    @property
    def entry(self) -> str:
        """The lexicon's own text for it."""
        return cast(str, self._details().entry)

    @property
    def pos(self) -> str | None:
        return cast("str | None", self._details().pos)

    @property
    def feats(self) -> dict[str, str]:
        """From the head of a schema, or from the last word of a date or number."""
        return dict(self._details().feats or {})

    @property
    def inflections(self) -> tuple[tuple[str, ...], ...]:
        """The tags of each of the head's readings that fit. `feats` has the first."""
        return tuple(self._details().inflections)

    @property
    def unambiguous(self) -> bool:
        return bool(self._details().unambiguous)

    @property
    def separate(self) -> bool:
        """Whether its words keep their own readings, for a parser."""
        return bool(self._details().separate)

    @property
    def value(self) -> str | None:
        """A date's or a number's normalised form."""
        return cast("str | None", self._details().value)

    @property
    def is_interpreted(self) -> bool:
        """Whether it is a schema's match, a date or a number, which have the fields above."""
        return self._details().feats is not None

    def _fields(self) -> dict[str, Any]:
        lemma, *rest = self._details()._asdict().items()
        return dict(
            [lemma, ("tokens", self.tokens), ("tags", self.tags), ("score", self.score), *rest]
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Mwe) and self._fields() == other._fields()

    def __repr__(self) -> str:
        return _shown("Mwe", self._fields())

    def __reduce__(self) -> tuple[Callable[[], Mwe], tuple[()]]:
        return partial(Mwe, **self._fields()), ()


@cython.ccall
def new_mwe(tokens: tuple[cython.int, ...], tags: tuple[str, ...], origin: object) -> Mwe:
    mwe: Mwe = Mwe.__new__(Mwe)
    mwe.tokens, mwe.tags, mwe._source = tokens, tags, origin
    mwe.score = None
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
        layout: Any = None,
    ) -> None:
        self.tokens = list(tokens)
        self.mwes = list(mwes)
        #: The file and line at which the sentence starts.
        self.source = source
        self.line = line
        #: How a CoNLL file or a stream had it, so that it can be written back unchanged.
        self.table = table
        self.layout = layout

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Sentence) and self.tokens == other.tokens and self.mwes == other.mwes
        )

    def __repr__(self) -> str:
        return f"Sentence(tokens={self.tokens!r}, mwes={self.mwes!r})"

    def _repr_html_(self) -> str:
        return str(hooks.provided("sentence_as_html")(self))

    def __reduce__(self) -> tuple[type[Sentence], tuple[object, ...]]:
        return Sentence, (self.tokens, self.mwes, self.source, self.line, self.table, self.layout)


@cython.ccall
def new_sentence(tokens: list[Token], source: Any, line: Any, table: Table | None) -> Sentence:
    sentence: Sentence = Sentence.__new__(Sentence)
    sentence.tokens, sentence.mwes = tokens, []
    sentence.source, sentence.line, sentence.table = source, line, table
    sentence.layout = None
    return sentence


def _shown(kind: str, fields: dict[str, Any]) -> str:
    known = [
        f"{name}={value!r}"
        for name, value in fields.items()
        if value is not False and value not in (None, (), {})
    ]
    return f"{kind}({', '.join(known)})"
