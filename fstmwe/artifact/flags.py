"""What a flag diacritic means."""

from typing import NamedTuple

#: Paths with this flag count only for a word that has no other. A guesser uses it.
FALLBACK = "@P.FALLBACK.ON@"
#: The types of an lttoolbox dictionary's sections, beside the standard one.
SECTIONS = ("inconditional", "postblank", "preblank")

#: For each feature that is set, in order: its value, and whether it is that value or its negation.
Settings = tuple[tuple[str, tuple[str, bool]], ...]


class Flag(NamedTuple):
    action: str
    feature: str
    value: str


def section_flag(kind: str) -> str:
    """It opens the paths of such a section."""
    return f"@P.LTSECTION.{kind}@"


def parse_flag(text: str) -> Flag:
    feature, _, value = text[3:-1].partition(".")
    return Flag(text[1:2], feature, value)


def obeyed(flag: Flag, settings: Settings) -> Settings | None:
    """The settings after the flag, or None if it fails."""
    values = dict(settings)
    current = values.get(flag.feature)
    is_allowed = current is not None and (current[0] == flag.value) == current[1]
    match flag.action:
        case "R":
            return settings if (current == (flag.value, True) if flag.value else current) else None
        case "D":
            return None if (is_allowed if flag.value else current) else settings
        case "E":
            return settings if current == values.get(flag.value) else None
        case "C":
            values.pop(flag.feature, None)
        case "U" if current is not None and not is_allowed:
            return None
        case _:
            values[flag.feature] = (flag.value, flag.action != "N")
    return tuple(sorted(values.items()))
