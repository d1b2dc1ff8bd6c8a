"""The values that Python code sees. They are made from a block on demand, and can go into one."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from fstmwe import hooks

SYNTAX_COLUMNS = ("XPOS", "FEATS", "HEAD", "DEPREL")
_RANGE = rb"(?m)^(\d{1,9})-(\d{1,9})\t([^\t\n]+)(.*)"
#: Makes a named tuple of all its fields, twice as quickly as its constructor.
new_tuple: Any = tuple.__new__


class Reading(NamedTuple):
    """One analysis of a word."""

    lemma: str | None
    pos: str | None
    #: From an analyzer: its tags without their brackets, the POS among them, and its whole output.
    tags: tuple[str, ...] = ()
    analysis: str | None = None


class Word(NamedTuple):
    """What all the occurrences of a word share."""

    form: str
    lemma: str | None = None
    pos: str | None = None
    readings: tuple[Reading, ...] = ()
    #: Those of FEATS, XPOS and DEPREL that a grammar tests, with tabs between.
    feats: str | None = None
    #: In a contraction of raw text: the whole for its first word, and "" for the others.
    written: str | None = None
    #: Where a tagger has filled it in: the word as the input had it.
    given: "Word | None" = None
    is_particle: bool = False
    #: Its POS is the tagger's, and neither training nor a morphology knew the form.
    is_guessed: bool = False

    def occurrence(self) -> "Token":
        """A token, made at a fraction of the constructor's cost."""
        token = Token.__new__(Token)
        token.word = self
        return token


class Table(NamedTuple):
    """A sentence's lines in a CoNLL file, kept so that they can be written back unchanged."""

    columns: tuple[str, ...]
    #: Whether the file named its columns in a `# global.columns` line.
    declared: bool
    #: UTF-8, with LF after each line.
    data: bytes


class Excerpt(NamedTuple):
    """A sentence of raw text as it is written, with its share of the white space around it."""

    text: str
    #: The offset of its first character.
    start: int
    opens_document: bool
    opens_paragraph: bool
    ends_document: bool


class Origin(NamedTuple):
    """The document that a sentence is from, and the fields that describe it there."""

    #: `file`, and what a table of metadata says of that.
    of_file: Mapping[str, str] = {}
    of_document: Mapping[str, str] = {}
    #: Those that change within a document, such as the speaker.
    of_passage: Mapping[str, str] = {}
    #: Its number in its file, or 0 until the file has marked one.
    document: int = 0
    #: Its file's number among several inputs, or 0 if that is the only one.
    input: int = 0
    #: In a vertical file: the structures that are open, with their fields.
    structures: tuple[tuple[str, Mapping[str, str]], ...] = ()

    @property
    def fields(self) -> dict[str, str]:
        """Where names clash, the file's fields win, and then the passage's."""
        return {**self.of_file, **self.of_document, **self.of_passage, **self.of_file}

    @property
    def key(self) -> str:
        """It is the same throughout a document, and differs from the next one's."""
        return f"{self.input} {self.document} {self.of_file.get('file')!a}"


class Token:
    """A word in a sentence. `lemma` and `pos` are None where the input does not give them."""

    #: The word with the readings that a grammar's morphology gave it.
    analysis: Word | None = None
    #: The input's own chunk label: `B-NP`, `I-NP`, or any other outside noun phrases.
    chunk: str | None = None
    #: Character offsets in raw text.
    start: int | None = None
    end: int | None = None
    #: The CoNLL lines that it was read from, and the offset of its own.
    table: Table | None = None
    row = 0
    _tags: tuple[str, ...] = ()
    _syntax: Sequence[str | None] | None = None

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
        if not isinstance(form, str):
            raise TypeError(f"a token's form is a string, not {type(form).__name__}")
        self.word = Word(str(form), lemma, pos, tuple(map(_reading, readings)) if readings else ())
        if feats and not isinstance(feats, str):
            feats = "|".join([f"{name}={value}" for name, value in feats.items()])
        if feats or xpos or deprel or head is not None:
            number = None if head is None else str(head + 1)
            given = feats if feats and isinstance(feats, str) else None
            self._syntax = (xpos, given, number, deprel)
        self.chunk, self.start, self.end, self._tags = chunk, start, end, tuple(tags)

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
    def written(self) -> str:
        """Its form, except in a contraction, whose first word has the whole and the others ""."""
        return self.word.form if self.word.written is None else self.word.written

    @property
    def is_particle(self) -> bool:
        """Whether the grammar's tagger took it for a verb's particle."""
        return (self.analysis or self.word).is_particle

    @property
    def tags(self) -> tuple[str, ...]:
        return self._tags

    @tags.setter
    def tags(self, tags: Iterable[str]) -> None:
        self._tags = tuple(tags)

    @property
    def readings(self) -> tuple[Reading, ...]:
        """All the word's analyses, from the input or from the grammar's morphology."""
        return (self.analysis or self.word).readings

    @property
    def feats(self) -> dict[str, str]:
        return parsed_features(self.field("FEATS"))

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

    def field(self, column: str) -> str | None:
        """Its value in a CoNLL column, or None."""
        return self.fields([column])[0]

    def fields(self, columns: Sequence[str]) -> list[str | None]:
        if self.table is None:
            known = dict(zip(SYNTAX_COLUMNS, self._syntax, strict=True)) if self._syntax else {}
            return list(map(known.get, columns))
        names, _, data = self.table
        cells = data[self.row : data.find(b"\n", self.row)].decode().split("\t")
        values = [cells[names.index(each)] if each in names else "" for each in columns]
        return [value if value and value != "_" else None for value in values]

    def _attributes(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _TOKEN_ATTRIBUTES}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Token) and self._attributes() == other._attributes()

    def __repr__(self) -> str:
        return _shown("Token", self._attributes())


_TOKEN_ATTRIBUTES = (
    *("form", "lemma", "pos", "readings", "feats", "xpos", "head", "deprel"),
    *("chunk", "start", "end", "tags"),
)


def _reading(given: Any) -> Reading:
    lemma, pos, tags, analysis = Reading(*given)
    return Reading(lemma, pos, tuple(tags), analysis)


def parsed_features(feats: str | None) -> dict[str, str]:
    pairs = [each.partition("=") for each in (feats or "").split("|")]
    return {name: value or "+" for name, _, value in pairs if name and name != "_"}


def feature_tags(feats: str | None) -> tuple[str, ...]:
    return tuple([f"{name}={value}" for name, value in parsed_features(feats).items()])


class Analysis(NamedTuple):
    """An MWE as an analyzer would give it."""

    #: With a # after the word that inflects, unless that is the last.
    lemma: str
    tags: tuple[str, ...]

    def in_brackets(self) -> str:
        """As Apertium's analyzers write it."""
        opening, mark, rest = self.lemma.partition("#")
        return opening + "".join(f"<{tag}>" for tag in self.tags) + mark + rest

    def with_plus_signs(self) -> str:
        return "+".join([self.lemma.replace("# ", " "), *self.tags])


class Unit(NamedTuple):
    """What an MWE is when its words are joined."""

    #: The head's number among the MWE's tokens, or -1 if it does not inflect.
    head: int
    #: For each reading of the head that fits: its tags, with the POS first.
    readings: tuple[tuple[str, ...], ...]
    #: None at all if it is not to be joined.
    analyses: tuple[Analysis, ...]
    #: From a separable dictionary: further units, each with the token whose place it takes.
    others: tuple[tuple[int, Analysis], ...] = ()


class Details(NamedTuple):
    """What an `Mwe` has beside its tokens, tags and score."""

    lemma: str
    entry: str
    pos: str | None = None
    feats: dict[str, str] | None = None
    unambiguous: bool = False
    separate: bool = False
    value: str | None = None
    inflections: tuple[tuple[str, ...], ...] = ()
    readings: tuple[Reading, ...] = ()
    notes: dict[str, str] | None = None
    proposed: bool = False
    #: Works out its unit, which follows from the rest and so is neither shown nor compared.
    joining: Callable[[], Unit] | None = None

    @property
    def unit(self) -> Unit | None:
        return None if self.joining is None else self.joining()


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
        self.details = Details(lemma, entry, **details)

    @classmethod
    def described(
        cls, details: Details, tokens: tuple[int, ...], tags: tuple[str, ...], score: float | None
    ) -> "Mwe":
        mwe = cls.__new__(cls)
        mwe.tokens, mwe.tags, mwe.score, mwe.details = tokens, tags, score, details
        return mwe

    @property
    def lemma(self) -> str:
        return self.details.lemma

    @property
    def entry(self) -> str:
        """The lexicon's own text for it."""
        return self.details.entry

    @property
    def notes(self) -> dict[str, str]:
        """What a list says of it in its other columns, by their names."""
        return dict(self.details.notes or {})

    @property
    def proposed(self) -> bool:
        """Whether no lexicon lists it, and a model has put it forward: a name, or a compound."""
        return bool(self.details.proposed)

    @property
    def pos(self) -> str | None:
        return self.details.pos

    @property
    def feats(self) -> dict[str, str]:
        """Those of its head, which is its verb or its noun; or of a date's last word."""
        return dict(self.details.feats or features(next(iter(self.inflections), ())))

    @property
    def inflections(self) -> tuple[tuple[str, ...], ...]:
        """The tags of each of the head's readings that fit. `feats` has the first."""
        unit = self.details.unit
        of_unit = [tags[1:] for tags in unit.readings if tags[1:]] if unit else []
        return tuple(self.details.inflections or dict.fromkeys(of_unit))

    @property
    def readings(self) -> tuple[Reading, ...]:
        """From a morphology: all its analyses. `lemma` and `tags` are those of the first."""
        return tuple(self.details.readings)

    @property
    def unambiguous(self) -> bool:
        return bool(self.details.unambiguous)

    @property
    def separate(self) -> bool:
        """Whether its words keep their own readings, for a parser."""
        return bool(self.details.separate)

    @property
    def value(self) -> str | None:
        """A date's or a number's normalised form."""
        return self.details.value

    @property
    def is_interpreted(self) -> bool:
        """Whether it is a schema's match, a date or a number, which have the fields above."""
        return self.details.feats is not None

    def _attributes(self) -> dict[str, Any]:
        own = self.details if self.is_interpreted else self.details._replace(inflections=())
        lemma, *rest, _ = own._asdict().items()
        return dict(
            [lemma, ("tokens", self.tokens), ("tags", self.tags), ("score", self.score), *rest]
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Mwe) and self._attributes() == other._attributes()

    def __repr__(self) -> str:
        return _shown("Mwe", self._attributes())


class Sentence:
    """Tokens, and the MWEs among them."""

    #: Those of the grammar that has analysed it.
    tag_names: Mapping[str, str] = {}
    #: The raw text that it was read from.
    excerpt: Excerpt | None = None
    origin: Origin | None = None
    _make_tokens: Callable[[], list[Token]] = list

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

    @cached_property
    def tokens(self) -> list[Token]:
        """One from a block makes them when they are first asked for."""
        return self._make_tokens()

    @property
    def fields(self) -> dict[str, str]:
        """What its file and its document say of it, such as `file`, `author` or `speaker`."""
        return {} if self.origin is None else self.origin.fields

    def fits_its_layout(self) -> bool:
        """It may not, once a program has had its tokens."""
        if self.layout is None:
            return False
        return "tokens" not in vars(self) or self.layout.word_count == len(self.tokens)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "tokens": self.tokens, "_make_tokens": list}

    def ranges(self) -> list[tuple[int, int, str, bool]]:
        """Its CoNLL ranges: the first token, the end, the form, and whether a space follows."""
        table = self.table
        if table is None or table.columns[:2] != ("ID", "FORM"):
            return []
        return [
            (int(first) - 1, int(last), form.decode(), b"SpaceAfter=No" not in rest)
            for first, last, form, rest in re.findall(_RANGE, table.data)
            if 0 < int(first) < int(last) <= len(self.tokens)
        ]

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Sentence) and self.tokens == other.tokens and self.mwes == other.mwes
        )

    def __repr__(self) -> str:
        return f"Sentence(tokens={self.tokens!r}, mwes={self.mwes!r})"

    def _repr_html_(self) -> str:
        return str(hooks.provided("sentence_as_html")(self))


def features(tags: Iterable[str]) -> dict[str, str]:
    """A bare tag is a feature whose value is +."""
    return {name: value or "+" for name, _, value in [tag.partition("=") for tag in tags]}


def _shown(class_name: str, attributes: dict[str, Any]) -> str:
    known = [
        f"{name}={value!r}"
        for name, value in attributes.items()
        if value is not False and value not in (None, (), {})
    ]
    return f"{class_name}({', '.join(known)})"
