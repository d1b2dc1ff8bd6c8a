"""What a unit of the stream means."""

import re
from functools import lru_cache

from fstmwe.blocks import tags
from fstmwe.blocks.values import Reading, Word

#: The head of a unit that has been through a tagger.
NO_SURFACE = "^"
TAG = re.compile(r"\\.|<((?:\\.|[^\\>])*)>", re.DOTALL)

_FIELD = re.compile(r"(?:^|/)(?:\\.|[^\\/])*", re.DOTALL)
# Most analyses are this simple.
_PLAIN = re.compile(r"([^\\<>#+ /*]+)((?:<[^\\<>/]+>)+)")


@lru_cache(15_000)
def fields_of(unit: str) -> tuple[str, tuple[str, ...]]:
    """Its head, and each of its readings with the slash before it."""
    surface, *analyses = _FIELD.findall("_" + unit[1:-1]) if "/" in unit else [unit[:-1]]
    surface = surface[1:]
    if not analyses and (
        (surface.startswith("*") and len(surface) > 1)  # a tagger's unknown word
        or any(tag[1] is not None for tag in TAG.finditer(surface))
    ):
        return NO_SURFACE, (surface,)
    return "^" + surface, tuple(analyses)


def word_of(unit: str) -> Word:
    if plain := _PLAIN.fullmatch(unit, 1, len(unit) - 1):
        _, pos, names, _ = _plain_tags(plain[2])
        return Word(plain[1], plain[1], pos, (Reading(plain[1], pos, names, plain[0]),))
    head, analyses = fields_of(unit)
    if not analyses or analyses[0].startswith("/"):
        readings = tuple(_reading(each[1:]) for each in analyses if not each.startswith("/*"))
        return tags.with_readings(_unescaped(head[1:]), readings)
    if analyses[0].startswith("*"):
        return Word(_unescaped(analyses[0][1:]))
    only = _reading(analyses[0])
    return Word(only.lemma or "", only.lemma, only.pos, (only,))


@lru_cache(2000)
def _plain_tags(text: str) -> Reading:
    return tags.reading(None, tuple(text[1:-1].split("><")), "")


def _reading(analysis: str) -> Reading:
    if plain := _PLAIN.fullmatch(analysis):
        return Reading(plain[1], *_plain_tags(plain[2])[1:3], analysis)
    texts, found, start = [], [], 0
    for match in TAG.finditer(analysis):
        if match[1] is not None:
            texts.append(analysis[start : match.start()])
            found.append(_unescaped(match[1]))
            start = match.end()
    lemma = tags.lemma_of([*texts, analysis[start:]])
    return tags.reading(lemma and _unescaped(lemma), tuple(found), analysis)


def _unescaped(text: str) -> str:
    return re.sub(r"(?s)\\(.)", r"\1", text) if "\\" in text else text
