"""The normalised value of an analysis that a morphology has tagged DATE or NUMBER."""

import re

from fstmwe.values import Reading

_FIELD = re.compile(r"([0-9]{1,4})\+(Year|Month|Day)")
_DAYS = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def is_quantity(reading: Reading) -> bool:
    return "NUMBER" in reading.tags or ("DATE" in reading.tags and "Month" in reading.tags)


def value(reading: Reading) -> str | None:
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
