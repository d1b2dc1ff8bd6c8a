"""USAS tags, read as the semantic fields that they name: `G2.1-/S2mf` is G2.1 and S2."""

import re
from functools import lru_cache
from typing import NamedTuple

GRAMMATICAL = "Z5"
PRONOUN = "Z8"
_UNMATCHED = "Z99"

# After the polarity come marks of gender, rarity and the like, which name no field.
_FIELD = re.compile(r"([A-Z])([0-9]+(?:\.[0-9]+)*)([+-]*)[mfnci%@+-]*", re.IGNORECASE)


class Field(NamedTuple):
    letter: str
    digits: tuple[str, ...]
    #: `+`, `-` or nothing, whatever its degree.
    polarity: str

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
def fields(tag: str) -> tuple[Field, ...]:
    """There are none in `Z99`, `PUNCT` or a tag of another scheme."""
    matches = filter(None, map(_FIELD.fullmatch, tag.split("/")))
    found = (Field(each[1].upper(), tuple(each[2].split(".")), each[3][:1]) for each in matches)
    return tuple(field for field in found if field.code != _UNMATCHED)


def codes(tag: str) -> set[str]:
    return {field.code for field in fields(tag)}
