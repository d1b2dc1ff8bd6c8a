"""The words that an analyzer has joined in one reading, as in `de<pr>+el<det>`."""

import re

from fstmwe.blocks.tags import reading, universal
from fstmwe.blocks.values import Reading
from fstmwe.regex import regex

_CG_LINE = regex(r'^[^\S\n]*"(.+?)"(?!\S)(.*)', re.MULTILINE)
_ESCAPE = regex(r'\\([\\^$/<>@\[\]{}"+#])')

#: A word's lemma and tags.
_Unit = tuple[str, list[str]]


def joined_words(whole: Reading) -> list[Reading]:
    """In the order of the text. The first has the reading's lemma, which may be a verb group's."""
    analysis = whole.analysis or ""
    if analysis.startswith('"') and "\n" in analysis:
        units = _sub_readings(analysis, whole)
    elif "+" in analysis and not analysis.endswith("+".join(["", *whole.tags])):
        units = _after_plus_signs(analysis, whole.tags)
    else:
        units = []
    if len(units) < 2:
        return [whole]
    lemmas = [_ESCAPE.sub(r"\1", lemma.partition("# ")[0]) for lemma, _ in units[1:]]
    pairs = zip([whole.lemma, *lemmas], units, strict=True)
    return [reading(lemma, tuple(tags), analysis) for lemma, (_, tags) in pairs]


def _sub_readings(analysis: str, whole: Reading) -> list[_Unit]:
    """The reader has found in which direction they run, and its tags and lemma show that."""
    units = [(lemma, tags.split()) for lemma, tags in _CG_LINE.findall(analysis)]
    orders = [
        order
        for order in (units[::-1], units)
        if tuple(tag for _, tags in order for tag in tags) == whole.tags
    ]
    return max(orders, key=lambda order: order[0][0] == whole.lemma, default=[])


def _after_plus_signs(analysis: str, tags: tuple[str, ...]) -> list[_Unit]:
    """Where tags too open with a plus sign, only a POS shows that a lemma stands before it."""
    units: list[_Unit] = [("", [])]
    end = 0
    for tag in tags:
        found = re.compile(rf"[<\[]{re.escape(tag)}[>\]]|\+{re.escape(tag)}").search(analysis, end)
        if found is None or not found.start():
            return []
        _, plus, lemma = analysis[end : found.start()].partition("+")
        if end and plus and lemma and (found[0][0] != "+" or universal(tag)):
            units.append((lemma, []))
        units[-1][1].append(tag)
        end = found.end()
    return units
