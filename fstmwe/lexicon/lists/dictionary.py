"""How the dictionaries of one language write an entry, and how freely its parts stand in a text."""

import tomllib
from collections.abc import Mapping, Sequence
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
VERB, PARTICLE, PREPOSITION, REFLEXIVE, OBJECT = ROLES = (
    *("verb", "particle", "preposition", "reflexive", "object"),
)

_LANGUAGES = Path(__file__).with_name("languages")
_NAMED_GAPS = ("slot", "separating", "modifiers", "possessor", "adjectives")
_AS_WRITTEN = ("frames", "particle_shape")
_VERB_PLACES = ("first", "last", "any")

Words = tuple[str, ...]


class Knowledge(Protocol):
    """What a language knows of its words, which are asked for in small letters."""

    def parts_of_speech(self, word: str) -> frozenset[str]:
        """In UD's names. An unknown word has none."""

    def lemmas(self, word: str, pos: str | None) -> Sequence[str]:
        """For an unknown word with a POS, a guess."""

    def tokens(self, clump: str) -> Sequence[str]:
        """As its tokenizer divides it."""

    def kinds(self, words: Words) -> frozenset[str]:
        """The tags under which its own lexicon lists an expression."""


class Dictionary(NamedTuple):
    """languages/default.toml explains each. Words are in small letters."""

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
    fillers: Words
    spellings: Words
    endings: Words
    frames: Words
    particle_shape: Words
    verb_place: str
    #: By their names, and by the roles of the parts before and after them. None holds no word.
    gaps: Mapping[str | tuple[str, str], Gap | None]

    def is_function_word(self, word: str) -> bool:
        closed = self.particles, self.prepositions, self.articles, self.conjunctions
        slots = self.objects, self.object_words, self.possessive_slots
        return any(word in each for each in (*closed, *slots, self.possessives, self.reflexives))


_WORD_KEYS = Dictionary._fields[: Dictionary._fields.index("verb_place")]


@cache
def _bundled_tables(name: str) -> dict[str, Any]:
    return tomllib.loads((_LANGUAGES / f"{name}.toml").read_text(encoding="utf-8"))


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
    values, gaps = map(overlaid(_bundled_tables("default"), tables).__getitem__, TABLES)
    for key in values.keys() - {*_WORD_KEYS, "verb_place"}:
        known = ", ".join([*_WORD_KEYS, "verb_place"])
        raise ConventionError(f"unknown key; the keys are {known}", "dictionary", key)
    if values["verb_place"] not in _VERB_PLACES:
        raise ConventionError("it is first, last or any", "dictionary", "verb_place")
    items = {key: items_of(values[key], "dictionary", key) for key in _WORD_KEYS}
    words = [tuple(own if key in _AS_WRITTEN else map(caseless, own)) for key, own in items.items()]
    return Dictionary._make([*words, values["verb_place"], _gaps(gaps)])


def _gaps(table: dict[str, Any]) -> dict[str | tuple[str, str], Gap | None]:
    gaps: dict[str | tuple[str, str], Gap | None] = {}
    for key, value in table.items():
        if key in _NAMED_GAPS:
            gaps[key] = _gap(value, key)
        elif key in ROLES and isinstance(value, dict) and value.keys() <= {*ROLES}:
            gaps |= {(key, role): _gap(each, key) for role, each in value.items()}
        else:
            roles = ", ".join(ROLES)
            cause = f"the keys are {', '.join(_NAMED_GAPS)}; or {roles}, each a table of those"
            raise ConventionError(cause, "gaps", key)
    return gaps


def _gap(value: object, key: str) -> Gap | None:
    if value == "":
        return None
    try:
        if not (isinstance(value, str) and value.startswith("{") and value.endswith("}")):
            raise MalformedError(f"{quoted(str(value))} is no gap, such as {{ADV/Np}}")
        return parse_gap(value[1:-1])
    except MalformedError as reason:
        raise ConventionError(str(reason), "gaps", key) from None
