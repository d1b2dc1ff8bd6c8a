"""An MWE of a morphology as an entry. One tagged DATE or NUMBER gets a normalised value."""

from fstmwe.artifact.records import Row, Trait
from fstmwe.blocks.values import Reading
from fstmwe.regex import regex

_FIELD = regex(r"([0-9]{1,4})\+(Year|Month|Day)")
_DAYS = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def phrase_row(reading: Reading, length: int, surface: str) -> Row | None:
    """`length` counts its tokens."""
    text, tags = reading.analysis or "", reading.tags
    characters = len(surface) - surface.count(" ")
    if not ("NUMBER" in tags or ("DATE" in tags and "Month" in tags)):
        # So that it does not lose to a variant with spaces for its hyphens.
        words = max(length, 1 + surface.count(" ") + surface.count("-"))
        lemma, own = reading.lemma or text, " ".join(tags)
        return Row(text, lemma, tags=own, spelled_words=words, spelled_characters=characters)
    if (value := _value(reading)) is None:
        return None
    return Row(
        text,
        value,
        spelled_words=length,
        spelled_characters=characters,
        words=" ".join(tag for tag in tags if "=" in tag),
        tags="NUMBER" if "NUMBER" in tags else "DATE",
        traits=Trait.INTERPRETED | Trait.UNAMBIGUOUS | Trait.QUANTITY,
        head=length - 1,
    )


def _value(reading: Reading) -> str | None:
    """A number is its lemma, and a date is in ISO 8601. None if the calendar has no such day."""
    if "NUMBER" in reading.tags:
        return reading.lemma
    fields = {name: int(digits) for digits, name in _FIELD.findall(reading.analysis or "")}
    year, month, day = fields.get("Year"), fields.get("Month", 0), fields.get("Day")
    if not 1 <= month <= 12 or (day is not None and not 1 <= day <= _DAYS[month - 1]):
        return None
    if (month, day) == (2, 29) and year and (year % 4 or (year % 100 == 0 and year % 400)):
        return None
    start = "-" if year is None else f"{year:04}"
    return f"{start}-{month:02}" + ("" if day is None else f"-{day:02}")
