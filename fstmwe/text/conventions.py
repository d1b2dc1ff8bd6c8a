"""What is true of one language and need not be of another, as a person can write it down.

A grammar stores the tables of its TOML file as they are, so one piece of code checks both.
"""

import json
import os
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from types import MappingProxyType
from typing import Any, NamedTuple
from unicodedata import category

from fstmwe.errors import quoted
from fstmwe.text.patterns import NOUN_PHRASE, WORD_CLASSES, Pattern, PatternError, parse_patterns
from fstmwe.text.spelling import is_in_word, normalized

#: default.toml as a grammar would store it, since loading a TOML parser would slow every start.
STORED_DEFAULT = os.path.join(os.path.dirname(__file__), "default.json")
#: Each table's keys. A file names its own patterns, and the states of `noun_phrase`, in which
#: earlier releases had Np.
TABLES = {
    "words": (
        *("abbreviations", "one_letter_words", "clitics", "elisions", "elided_before", "fused"),
        *("contractions", "possessives", "genitive_markers"),
    ),
    "sentences": ("final_abbreviations", "openers"),
    "patterns": (),
    "noun_phrase": (),
    "verb_phrase": ("auxiliaries", "verbs", "inside", "subject"),
}
_UPOS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
UPOS = frozenset(_UPOS.split())
#: What a word is to an auxiliary before it.
ENDS_PHRASE, IS_VERB, INSIDE_PHRASE, IS_SUBJECT = range(4)

_ROLES = {"verbs": IS_VERB, "inside": INSIDE_PHRASE, "subject": IS_SUBJECT}


class Conventions(NamedTuple):
    """default.toml explains each. Accents are composed, and apostrophes straight."""

    #: With their stops, and with the final ones among them.
    abbreviations: frozenset[str]
    one_letter_words: frozenset[str]
    #: These, down to the contractions, are in small letters.
    clitics: frozenset[str]
    elisions: frozenset[str]
    elided_before: frozenset[str]
    fused: frozenset[tuple[str, ...]]
    #: For each form: its words, and the spellings of each.
    contractions: Mapping[str, tuple[tuple[str, ...], ...]]
    possessives: frozenset[str]
    genitive_markers: frozenset[str]
    final_abbreviations: frozenset[str]
    openers: frozenset[str]
    patterns: Mapping[str, Pattern]
    auxiliaries: frozenset[str]
    #: The role of each UPOS tag that does not end a verb phrase.
    verb_phrase: Mapping[str, int]


class ConventionError(ValueError):
    """A fault in a file's tables. `place` has the table, and then any key and item."""

    def __init__(self, cause: str, *place: str) -> None:
        super().__init__(f"{'.'.join(place[:2])}: {cause}")
        self.place = place


@cache
def default_conventions() -> Conventions:
    return conventions_in(_default_tables())


def _default_tables() -> dict[str, Any]:
    with open(STORED_DEFAULT, "rb") as file:
        return dict(json.load(file))


def completed(tables: dict[str, Any], below: dict[str, Any] | None = None) -> dict[str, Any]:
    """What they leave out is taken from below, or else from the default."""
    for name, table in tables.items():
        if name not in TABLES:
            raise ConventionError(f"unknown table; the tables are {', '.join(TABLES)}", name)
        if not isinstance(table, dict):
            raise ConventionError(f"it must be one table, [{name}]", name)
        for key in (key for key in table if TABLES[name] and key not in TABLES[name]):
            raise ConventionError(f"unknown key; the keys are {', '.join(TABLES[name])}", name, key)
    below = _default_tables() if below is None else completed(below)
    merged = {name: below.get(name, {}) | tables.get(name, {}) for name in TABLES}
    if NOUN_PHRASE in tables.get("patterns", {}) or "noun_phrase" not in below | tables:
        del merged["noun_phrase"]
    else:
        merged["noun_phrase"] = tables.get("noun_phrase", below.get("noun_phrase"))
        merged["patterns"].pop(NOUN_PHRASE, None)
    return merged


def conventions_in(tables: dict[str, Any]) -> Conventions:
    tables = completed(tables)

    def items(place: str, test: Callable[[str], object] = bool, wanted: str = "") -> frozenset[str]:
        table, key = place.split(".")
        found = items_of(tables[table][key], table, key)
        for item in (item for item in found if not test(item)):
            raise ConventionError(f"{quoted(item)} is not {wanted}", table, key, item)
        return frozenset(found)

    def small(words: frozenset[str]) -> frozenset[str]:
        return frozenset(map(str.lower, words))

    abbreviation, letter = "a word with its stop, such as Dr.", "one letter"
    final = items("sentences.final_abbreviations", _is_abbreviation, abbreviation)
    fused = items("words.fused", _is_fused, "two words with a + between them, such as can+not")
    contractions = items(
        "words.contractions", _is_contraction, "a form and its words, such as du=de+le"
    )
    roles: dict[str, int] = {}
    for key, role in _ROLES.items():
        wanted = "a UPOS tag that has no other role"
        tags = items(f"verb_phrase.{key}", (UPOS - roles.keys()).__contains__, wanted)
        roles |= dict.fromkeys(tags, role)
    return Conventions(
        items("words.abbreviations", _is_abbreviation, abbreviation) | final,
        items("words.one_letter_words", _is_letter, letter),
        small(items("words.clitics", _is_clitic, "the end of a word, such as n't or -se")),
        small(items("words.elisions", _is_elision, "letters and then ' or -, such as l'")),
        small(items("words.elided_before", _is_letter, letter)),
        frozenset(tuple(each.split("+")) for each in small(fused)),
        MappingProxyType(dict(map(_contraction, sorted(small(contractions))))),
        items("words.possessives"),
        items("words.genitive_markers"),
        final,
        items("sentences.openers"),
        MappingProxyType(_patterns(tables)),
        small(items("verb_phrase.auxiliaries")),
        MappingProxyType(roles),
    )


def items_of(value: object, table: str, key: str) -> list[str]:
    """Of a string, or of a list of strings."""
    texts: list[Any] = value if isinstance(value, list) else [value]
    if not all(isinstance(text, str) for text in texts):
        raise ConventionError("it must be a string, with spaces between its items", table, key)
    items = normalized(" ".join(texts)).split()
    for item in (item for item in items if not item.isprintable()):
        if any(category(character) in ("Cc", "Cs") for character in item):
            raise ConventionError(f"{item!a} has a control character", table, key)
    return items


def _is_word(text: str) -> bool:
    return text.isalnum() or (bool(text) and all(map(is_in_word, text)))


def _is_letter(item: str) -> bool:
    return len(item) == 1 and item.isalpha()


def _is_abbreviation(item: str) -> bool:
    return item[0].isalnum() and item[-1] == "."


def _is_clitic(item: str) -> bool:
    return _is_word(item.replace("'", "").replace("-", ""))


def _is_elision(item: str) -> bool:
    return _is_word(item[:-1]) and item[-1] in "'-"


def _is_fused(item: str) -> bool:
    return item.count("+") == 1 and all(map(_is_word, item.split("+")))


def _is_contraction(item: str) -> bool:
    form, words = _contraction(item)
    return bool(form) and item.count("=") == 1 and len(words) > 1 and all(map(all, words))


def _contraction(item: str) -> tuple[str, tuple[tuple[str, ...], ...]]:
    form, _, words = item.partition("=")
    return form, tuple([tuple(word.split("/")) for word in words.split("+")])


def _patterns(tables: dict[str, Any]) -> dict[str, Pattern]:
    texts = {}
    for name, text in tables["patterns"].items():
        if not (name[:1].isupper() and name.isidentifier()) or name in WORD_CLASSES:
            wanted = "one word that opens with a capital, and is no class of words"
            raise ConventionError(f"a pattern's name is {wanted}", "patterns", name)
        texts[name] = " ".join(items_of(text, "patterns", name))
    try:
        patterns = parse_patterns(texts)
    except PatternError as error:
        raise ConventionError(str(error), "patterns", error.name) from None
    if "noun_phrase" in tables:
        patterns[NOUN_PHRASE] = Pattern(tuple(_moves(tables["noun_phrase"])))
    return patterns


def _moves(states: dict[str, Any]) -> Iterator[tuple[int, str, int]]:
    table = "noun_phrase"
    if "start" not in states or "end" in states:
        raise ConventionError("it must have a state named start, and none named end", table)
    inner = sorted(states.keys() - {"start"})
    numbers = {"start": 1, "end": 0} | {name: number for number, name in enumerate(inner, 2)}
    for state, moves in sorted(states.items()):
        if not isinstance(moves, dict):
            raise ConventionError('it must be a table, such as { noun = "end" }', table, state)
        for word_class, targets in sorted(moves.items()):
            if word_class.capitalize() not in WORD_CLASSES:
                known = ", ".join(WORD_CLASSES).lower()
                cause = f"{quoted(word_class)} is no class of words; the classes are {known}"
                raise ConventionError(cause, table, state, word_class)
            for target in items_of(targets, table, state):
                if target not in numbers:
                    raise ConventionError(f"no state is {quoted(target)}", table, state, target)
                yield numbers[state], word_class.capitalize(), numbers[target] * (target != "start")
