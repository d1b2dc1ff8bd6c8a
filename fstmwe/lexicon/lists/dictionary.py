"""How the dictionaries of one language write an entry, and how freely its parts stand in a text."""

import tomllib
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from fstmwe.errors import quoted
from fstmwe.lexicon.entries import Gap, MalformedError
from fstmwe.lexicon.template import parse_gap
from fstmwe.text.conventions import ConventionError, items_of
from fstmwe.text.spelling import caseless

TABLES = ("dictionary", "gaps")
#: The parts of a verbal entry. An object is any run of words that is none of the others.
VERB, PARTICLE, PREPOSITION, REFLEXIVE, PRONOUN, OBJECT = ROLES = (
    *("verb", "particle", "preposition", "reflexive", "pronoun", "object"),
)

_LANGUAGES = Path(__file__).with_name("languages")
_NAMED_GAPS = ("slot", "separating", "modifiers", "possessor", "adjectives", "subject")
_CHOICES = {"verb_place": ("first", "last", "early"), "inflects": ("head", "all")}
_WIDEST_GAP = 100

Words = tuple[str, ...]


class Knowledge(Protocol):
    """What a language knows of its words, which are asked for in small letters."""

    def parts_of_speech(self, word: str) -> frozenset[str]:
        """In UD's names. An unknown word has none."""

    def lemmas(self, word: str, pos: str | None) -> Sequence[str]:
        """For an unknown word with a POS, a guess."""

    def forms(self, lemma: str) -> Sequence[str]:
        """Those that it can list, which may be none."""

    def forms_to_store(self, words: Iterable[str]) -> Mapping[str, Sequence[str]]:
        """By their lemmas, those that a grammar with these words would not know otherwise."""

    def tokens(self, clump: str) -> Sequence[str]:
        """As its tokenizer divides it."""

    def kinds(self, words: Words) -> frozenset[str]:
        """The tags under which its own lexicon lists an expression."""


class Dictionary(NamedTuple):
    """languages/default.toml explains each. Words are in small letters."""

    code: Words
    names: Words
    objects: Words
    object_words: Words
    actions: Words
    possessive_slots: Words
    possessives: Words
    reflexives: Words
    infinitive_markers: Words
    articles: Words
    indefinite_articles: Words
    copulas: Words
    particles: Words
    prepositions: Words
    nominal_prepositions: Words
    conjunctions: Words
    common_verbs: Words
    labels: Words
    inseparable_labels: Words
    separable_labels: Words
    own_lists: Words
    fillers: Words
    spellings: Words
    endings: Words
    frames: Words
    function_words: Words
    pronouns: Words
    doubled_reflexives: Words
    verb_endings: Words
    verb_openings: Words
    prefixes: Words
    infixes: Words
    hosts: Words
    enclitics: Words
    irregular_forms: Words
    letters: Words
    citation: Words
    punctuation: Words
    boundaries: Words
    closers: Words
    verb_place: str
    inflects: str
    #: By their names, and by the roles of the parts before and after them. None holds no word.
    gaps: Mapping[str | tuple[str, str], Gap | None]

    #: All the words of its closed classes.
    closed: frozenset[str]

    @property
    def has_agreement(self) -> bool:
        return self.inflects == "all"

    @property
    def clause_marks(self) -> frozenset[str]:
        return frozenset(self.punctuation + self.boundaries)

    def is_function_word(self, word: str) -> bool:
        return word in self.closed


_WORD_KEYS = Dictionary._fields[: Dictionary._fields.index("verb_place")]
_CLOSED_KEYS = (
    *("particles", "prepositions", "articles", "indefinite_articles", "conjunctions", "objects"),
    *("object_words", "possessive_slots", "possessives", "reflexives", "doubled_reflexives"),
    *("pronouns", "function_words"),
)


@cache
def bundled_tables(name: str) -> dict[str, Any]:
    """Empty if there is no such file."""
    path = _LANGUAGES / f"{name}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8")) if path.exists() else {}


def overlaid(below: Mapping[str, Any], above: Mapping[str, Any]) -> dict[str, Any]:
    """Each key of a table above takes the place of that below."""
    return {
        **below,
        **above,
        **{name: below.get(name, {}) | above.get(name, {}) for name in TABLES},
    }


def dictionary_in(tables: Mapping[str, Any]) -> Dictionary:
    """What they leave out is the default's."""
    for name in (name for name in TABLES if not isinstance(tables.get(name, {}), dict)):
        raise ConventionError(f"it must be one table, [{name}]", name)
    values, gaps = map(overlaid(bundled_tables("default"), tables).__getitem__, TABLES)
    for key in values.keys() - {*_WORD_KEYS, *_CHOICES}:
        known = ", ".join([*_WORD_KEYS, *_CHOICES])
        raise ConventionError(f"unknown key; the keys are {known}", "dictionary", key)
    for key in (key for key, choices in _CHOICES.items() if values[key] not in choices):
        raise ConventionError(f"it is one of {', '.join(_CHOICES[key])}", "dictionary", key)
    words = {}
    for key in _WORD_KEYS:
        items = items_of(values[key], "dictionary", key)
        words[key] = tuple(items if key == "frames" else map(caseless, items))
    marks = frozenset(words["punctuation"] + words["boundaries"])
    closed = frozenset(word for key in _CLOSED_KEYS for word in words[key])
    return Dictionary._make(
        [*words.values(), *map(values.get, _CHOICES), _gaps(gaps, marks), closed]
    )


def _gaps(table: dict[str, Any], marks: frozenset[str]) -> dict[str | tuple[str, str], Gap | None]:
    gaps: dict[str | tuple[str, str], Gap | None] = {}
    for key, value in table.items():
        if key in _NAMED_GAPS:
            gaps[key] = _gap(value, key, marks)
        elif key in ROLES and isinstance(value, dict) and value.keys() <= {*ROLES}:
            gaps |= {(key, role): _gap(each, key, marks) for role, each in value.items()}
        else:
            roles = ", ".join(ROLES)
            cause = f"the keys are {', '.join(_NAMED_GAPS)}; or {roles}, each a table of those"
            raise ConventionError(cause, "gaps", key)
    return gaps


def _gap(value: object, key: str, marks: frozenset[str]) -> Gap | None:
    if value in ("", 0):
        return None
    if type(value) is int and 0 < value <= _WIDEST_GAP:
        return Gap(marks, most=value)
    try:
        if not (isinstance(value, str) and value.startswith("{") and value.endswith("}")):
            wanted = f"such as {{ADV/Np}}, and no number of words up to {_WIDEST_GAP}"
            raise MalformedError(f"{quoted(str(value))} is no gap, {wanted}")
        return parse_gap(value[1:-1])
    except MalformedError as reason:
        raise ConventionError(str(reason), "gaps", key) from None
