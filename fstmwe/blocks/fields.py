"""USAS tags, read as the semantic fields that they name: `G2.1-/S2mf` is G2.1 and S2."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from fstmwe.regex import regex

GRAMMATICAL = "Z5"
PRONOUN = "Z8"
NAMES = frozenset(["Z1", "Z2", "Z3"])
UNMATCHED = "Z99"

# Beside the polarity stand marks of gender, rarity and the like, which name no field.
_MARKS = "mfnci%@"
_FIELD = regex(rf"([A-Z])([0-9]+(?:\.[0-9]+)*)([{_MARKS}+-]*)", re.IGNORECASE | re.ASCII)
# In tagged text, `[i1.2.1` follows the tag of word 1 of the 2 in MWE 1.
_PLACE_IN_MWE = regex(r"\[i[0-9].*")
# Published lexicons have slips: a stray stop or comma, a stray letter after a subdivision, and a
# lost slash. They are read only after USAS's own letters, since `V.1` may be another scheme's tag.
_MISTYPED_FIELD = regex(
    rf"([A-CE-IK-QSTW-Z])\.?([0-9]+([.,][0-9]+)*)[.,]?((?(3)[a-z%@+-]|[{_MARKS}+-])*)"
)
_LOOKALIKES = str.maketrans("АВСЕНІКМОРТХ–—−", "ABCEHIKMOPTX---")
# In a template's tag, it stands for the tag of a word that a wildcard has matched.
_DEFAULT = regex(r"Df([+-]*[mfnci%@]*)")


class Field(NamedTuple):
    """One part of a USAS tag."""

    letter: str
    digits: tuple[str, ...]
    #: `+`, `-` or nothing, whatever its degree.
    polarity: str
    #: How often the sign is written: 2 for a comparative, 3 for a superlative.
    degree: int = 0
    #: Of gender (`mfn`), anaphora (`c`), idiom (`i`) and rarity (`%@`).
    marks: str = ""

    @property
    def code(self) -> str:
        return self.letter + ".".join(self.digits)

    def agrees_with(self, other: "Field") -> bool:
        """Whether it is the same field, and not at the opposite pole."""
        return self[:2] == other[:2] and {self.polarity, other.polarity} != {"+", "-"}

    def is_within(self, other: "Field") -> bool:
        """Whether it is that field or a subdivision, with that polarity if one is given."""
        return (
            self.letter == other.letter
            and self.digits[: len(other.digits)] == other.digits
            and other.polarity in ("", self.polarity)
        )


@lru_cache(maxsize=20_000)
def parse_tag(tag: str) -> tuple[Field, ...]:
    """The fields of a USAS tag such as `I1.1-/S2mf`. `PUNCT`, and another scheme's, have none."""
    parts = _PLACE_IN_MWE.sub("", tag).translate(_LOOKALIKES).split("/")
    return tuple(field for part in parts for field in _fields_in(part))


@lru_cache(maxsize=20_000)
def _fields_in(part: str) -> list[Field]:
    if match := _FIELD.fullmatch(part):
        return [_field(*match.groups())]
    if _MISTYPED_FIELD.sub("", part):
        return []
    return [_field(*each.group(1, 2, 4)) for each in _MISTYPED_FIELD.finditer(part)]


def _field(letter: str, number: str, ending: str) -> Field:
    signs = [each for each in ending if each in "+-"]
    marks = "".join([each for each in ending if each.lower() in _MARKS])
    digits = tuple(number.replace(",", ".").split("."))
    return Field(letter.upper(), digits, "".join(signs[:1]), len(signs), marks)


@lru_cache(maxsize=20_000)
def fields(tag: str) -> tuple[Field, ...]:
    """What it means, which leaves out `Z99`, degrees and marks."""
    return tuple(Field(*each[:3]) for each in parse_tag(tag) if each.code != UNMATCHED)


@lru_cache(maxsize=20_000)
def codes(tag: str) -> frozenset[str]:
    return frozenset(field.code for field in fields(tag))


def is_content(tag: str) -> bool:
    """As against the tag of a grammatical word, a pronoun or punctuation."""
    return tag != "PUNCT" and not (codes(tag) and codes(tag) <= {GRAMMATICAL, PRONOUN})


def has_default(tag: str) -> bool:
    return any(map(_DEFAULT.fullmatch, tag.split("/")))


@lru_cache(maxsize=20_000)
def is_meaning(tag: str) -> bool:
    """As against a kind of MWE, such as `VPC`."""
    return bool(parse_tag(tag)) or has_default(tag)


def with_defaults(tags: Iterable[str], own: Iterable[str]) -> tuple[str, ...]:
    """With each of a word's own tags in place of `Df`. `Df+++` gives it that polarity."""
    meanings = [each for each in own if fields(each)] or [""]
    filled = (
        "/".join(dict.fromkeys(filter(None, [_filled(part, each) for part in tag.split("/")])))
        for tag in tags
        for each in meanings
    )
    return tuple(dict.fromkeys(filter(None, filled))) or (UNMATCHED,)


def _filled(part: str, own: str) -> str:
    if (match := _DEFAULT.fullmatch(part)) is None:
        return part
    if not (own and match[1]):
        return own
    return "/".join([fields(own)[0].code + match[1], *own.split("/")[1:]])


def folded(tag: str, depth: int) -> str:
    """Its first field with so many levels, of which the letter is the first."""
    found = parse_tag(tag)
    return found[0].letter + ".".join(found[0].digits[: depth - 1]) if found else tag


def name_of(tag: str, names: Mapping[str, str]) -> str:
    """Empty if it has none. A field that has no name of its own takes its parent's."""
    if tag in names or not names:
        return names.get(tag, "")
    found = []
    for field in parse_tag(tag):
        parents = (folded(field.code, depth) for depth in range(len(field.digits) + 1, 0, -1))
        found.append(
            next(filter(None, map(names.get, [field.code + field.polarity, *parents])), "")
        )
    return " / ".join(filter(None, found))


def with_name(tag: str, names: Mapping[str, str]) -> str:
    return f"{tag} {name_of(tag, names)}".rstrip()
