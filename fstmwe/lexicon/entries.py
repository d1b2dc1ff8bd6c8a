"""What every notation is read into."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import product
from math import prod
from sys import intern
from typing import NamedTuple

from fstmwe.artifact.labels import Spelling
from fstmwe.lexicon.pos_map import AS_WRITTEN, PosMap
from fstmwe.text.patterns import Pattern

ANY = "*"
MAX_ENTRY_LENGTH = 1000
MAX_WILDCARDS = 32
#: The class of a list's verbs with an object, for the variants that make passives and the like.
FLEXIBLE = "flexible"
#: What a language says of an entry of its own that has an object inside it.
SPLIT = "split"

_MOST_CHOICES = 100

#: Each has its name and its text.
Notes = tuple[tuple[str, str], ...]


class Notation(StrEnum):
    TEMPLATE = "template"  # a row of a USAS MWE lexicon; only here is `*` in a word a wildcard
    WORD = "word"  # a row of a USAS single-word lexicon
    LIST = "list"  # a line of a word list; it matches in any case
    SCHEMA = "schema"  # one order of an entry in a TOML file; it too matches in any case


class Element(NamedTuple):
    """One word of an expression."""

    word: str
    pos: str = ANY
    #: In a list: whether it is compared as a template's word is, and the words that do as well.
    is_pattern: bool = False
    others: tuple[str, ...] = ()


def shared_element(word: str, pos: str = ANY) -> Element:
    """A large lexicon repeats its words and tags, so its entries share one copy of each."""
    return Element(intern(word), intern(pos))


def shared_tags(text: str) -> tuple[str, ...]:
    return tuple(map(intern, text.split()))


class Gap(NamedTuple):
    """Zero or more tokens, each one of `items` as a word or a POS tag, or a pattern's name."""

    items: frozenset[str]
    noun_phrases: bool = False
    #: If it is not 0, the gap is instead up to so many tokens that are none of `items`.
    most: int = 0
    #: If there is one, the gap is instead just this, once.
    pattern: Pattern | None = None


class Context(NamedTuple):
    """A word that a match needs, and that is no part of the MWE."""

    #: Words or POS tags, as in a gap; and what it must spell besides, as in a template.
    items: frozenset[str]
    word: str = ANY


class Restriction(NamedTuple):
    """`and`, `or` or `not` of other restrictions, or `has` with a feature or tag to test."""

    operator: str
    operands: tuple["Restriction", ...] = ()
    test: str = ""

    def tests(self) -> list[str]:
        inner = [test for operand in self.operands for test in operand.tests()]
        return list(dict.fromkeys(inner or [self.test]))


class Component(NamedTuple):
    """One word of a schema."""

    word: str
    spelling: Spelling
    restriction: Restriction | None
    #: Its place in the canonical order, from 0.
    number: int
    pos: str = ANY


class Skip(StrEnum):
    """A schema's gap, which takes any words."""

    ONE = "?"
    ANY = "*"


class Interpretation(NamedTuple):
    pos: str
    #: The number of the component that gives the whole its features.
    head: int | None
    unambiguous: bool
    separate: bool


class Listing(NamedTuple):
    """What a list's entry was found to be, when it was read as a dictionary's."""

    headword: str
    #: In plain words, and as the tags by which a model knows such entries.
    structure: str
    kind: str
    #: Whether it is a user's verb with a particle, which a model judges where that is in doubt.
    has_particle: bool
    #: The variants that name any of these apply to it.
    classes: tuple[str, ...]
    #: What must follow it, unless the sentence ends.
    closer: Context | None
    #: Its words in the list's order, without slots or labels.
    cited: str


Part = Element | Component | Gap | Skip | Context


@dataclass(slots=True)
class Entry:
    notation: Notation
    text: str
    parts: tuple[Part, ...]
    tags: tuple[str, ...]
    source: str
    line: int
    pos_map: PosMap = AS_WRITTEN
    #: The parts are our reading of a row that PyMUSAS would not match this way.
    interpreted: bool = False
    #: The parts follow our own tokenizer, so they apply to raw text alone.
    raw_text_only: bool = False
    is_free: bool = False
    #: Other entries of one word only give that word tags.
    is_one_word_mwe: bool = False
    #: A model has brought it, and it matches only with that model's score.
    is_proposed: bool = False
    #: As the traits of these names.
    is_own: bool = False
    is_exception: bool = False
    interpretation: Interpretation | None = None
    listing: Listing | None = None
    notes: Notes = ()
    #: A template's, if it is not that of its words.
    lemma: str = ""
    #: Tells apart the entries that share a line. Those of one row or table have the same.
    number_in_source: int = 0
    #: PyMUSAS keeps the last of several rows: that row's tags, and its place among all rows.
    last_tags: tuple[str, ...] = field(init=False)
    last_row: int = 0

    def __post_init__(self) -> None:
        self.last_tags = self.tags

    @property
    def elements(self) -> list[Element | Component]:
        return [part for part in self.parts if isinstance(part, Element | Component)]

    def is_pattern(self, word: Element | Component) -> bool:
        """Whether its case counts, and its `*` is a wildcard."""
        return self.notation is Notation.TEMPLATE or (isinstance(word, Element) and word.is_pattern)

    @property
    def is_single_word(self) -> bool:
        return len(self.parts) == 1 and not self.is_one_word_mwe

    @property
    def origin(self) -> tuple[str, int, int]:
        return self.source, self.line, self.number_in_source


class Variant(NamedTuple):
    """Another order of an entry, which a rule has given it."""

    name: str
    entry: Entry
    parts: tuple[Part, ...]
    #: For each of its words: which of the entry's it is, or -1 for a word of context.
    places: tuple[int, ...]


def with_others(parts: Sequence[Part]) -> Iterator[Sequence[Part]]:
    """Each choice among its words' other spellings, or if those are many, one at a time."""
    choices = {
        at: [Element(word, part.pos) for word in part.others]
        for at, part in enumerate(parts)
        if isinstance(part, Element) and part.others
    }
    if not choices:
        yield parts
    elif prod(len(each) + 1 for each in choices.values()) <= _MOST_CHOICES:
        yield from product(*([part, *choices.get(at, ())] for at, part in enumerate(parts)))
    else:
        yield parts
        yield from ((*parts[:at], word, *parts[at + 1 :]) for at in choices for word in choices[at])


def merged_notes(earlier: Notes, later: Notes) -> Notes:
    merged = dict(earlier)
    for name, note in later:
        if note not in merged.get(name, ""):
            merged[name] = f"{merged[name]}; {note}" if name in merged else note
    return tuple(merged.items())


class MalformedError(ValueError):
    """A row has no evident meaning, for the reason given."""


def check_characters(text: str) -> None:
    if len(text) > MAX_ENTRY_LENGTH:
        raise MalformedError(f"an entry has at most {MAX_ENTRY_LENGTH:,} characters")
    if not text.isprintable():
        for character in text:
            if character < " " and not character.isspace():
                raise MalformedError(f"remove the control character U+{ord(character):04X}")
