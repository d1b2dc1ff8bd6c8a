"""What the lines of a cohort mean."""

import re
import unicodedata
from functools import lru_cache
from itertools import chain, takewhile
from operator import eq
from typing import NamedTuple

from fstmwe.blocks import tags
from fstmwe.blocks.values import Reading, Word

HEAD = re.compile(r'"<(.*?)>"(?!\S)')
# As CG-3 reads a lemma: to its first quote and on to white space, with escapes and else without.
_LEMMA = r'(?:\\.|[^\\"\0])*+(?:"\S*)?|[^"\0]*+(?:"\S*)?'
READING = re.compile(rf'[^\S\r\n]+"(?P<lemma>{_LEMMA})"(?![^\s\0])(?P<tags>[^\0]*)')
# Most readings are this simple.
_PLAIN = re.compile(r'\t"([^\\"#*\r\n\0]+)" ([^?\r\n\0]*)\r?\n')
# hfst-tokenize prints an analysis as it is, and quotes the start of it if that is the word's form.
_ANALYSIS = re.compile(r'\t(?:"(.+)"|(?=[^\s"]))([^\t\r\n\0]*)')
_LINES = re.compile(r"[^\r\n\0]*(?:\r\n|[\r\n\0])|[^\r\n\0]+")
_ANALYSES = tags.TagReader()
_LEXICAL = ("VERB", "AUX", "NOUN", "PROPN", "ADJ")


class Cohort(NamedTuple):
    """A word's lines. Joined, its head and its readings are the input's own text."""

    head: str
    #: Each with its sub-readings, and with any other lines that follow it.
    readings: list[str]
    #: hfst-tokenize's lines, which lie in those too.
    analyses: list[str]


def cohort(text: str) -> Cohort:
    """A line that is indented further is a sub-reading of the one above."""
    head, *rest = split(text)
    parts, analyses, follows_text = [[head]], [], False
    for line in rest:
        if READING.match(line):
            follows_text = False
            if len(parts) == 1 or len(indentation(line)) <= len(indentation(parts[-1][0])):
                parts.append([])
        elif not follows_text and is_analysis(line, len(parts) == 1):
            analyses.append(line)
        else:
            follows_text = True
        parts[-1].append(line)
    head, *readings = map("".join, parts)
    return Cohort(head, readings, analyses)


def word_of(text: str) -> tuple[Word, None]:
    head, readings, analyses = cohort(text)
    form = form_of(head)
    own = filter(None, [_reading(each, form) for each in readings])
    return tags.with_readings(form, (*own, *map(_analysis, analyses))), None


def form_of(head: str) -> str:
    match = HEAD.match(head)
    return _unescaped(match[1]).strip() if match else ""


def indentation(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]


def split(text: str) -> list[str]:
    """Into lines, with their ends. `str.splitlines` would also split inside a lemma."""
    return _LINES.findall(text)


def _reading(text: str, form: str) -> Reading | None:
    """From a reading's line and those of its sub-readings. None stands for an unknown word."""
    if plain := _PLAIN.fullmatch(text):
        return Reading(plain[1], *_plain_tags(plain[2]), text.strip())
    levels = [
        (_unescaped(match["lemma"]), match["tags"].split())
        for match in map(READING.match, split(text))
        if match
    ]
    if len(levels) > 1:
        levels = max(levels[::-1], levels, key=lambda order: _fit(order, form))
    names = tuple(chain.from_iterable(names for _, names in levels))
    lemma = levels[0][0]
    # Apertium puts a verb group's fixed words last, after any clitic.
    _, is_group, fixed = levels[-1][0].partition("# ")
    lemma = f"{lemma} {fixed}" if is_group and len(levels) > 1 else lemma.replace("# ", " ")
    own = [name for name in names if not tags.is_of_one_word(name)]
    if own == ["?"] or (not own and lemma.startswith("*")):
        return None
    return tags.reading(lemma, names, text.strip())


@lru_cache(2000)
def _plain_tags(text: str) -> tuple[str | None, tuple[str, ...]]:
    return tags.reading(None, tuple(text.split()), "")[1:3]


def _fit(morphemes: list[tuple[str, list[str]]], form: str) -> tuple[int, bool]:
    """The stream does not say in which direction sub-readings run, so the spelling must."""
    (first, first_tags), (last, _) = morphemes[0], morphemes[-1]
    first, last, form = map(_bare, (first, last.replace("# ", " "), form))
    letters = _shared_start(first, form) + _shared_start(last[::-1], form[::-1])
    return letters, any(tags.universal(tag) in _LEXICAL for tag in first_tags)


def _shared_start(one: str, other: str) -> int:
    return sum(takewhile(bool, map(eq, one, other)))


def _bare(word: str) -> str:
    letters = unicodedata.normalize("NFD", word.casefold())
    return "".join(each for each in letters if not unicodedata.combining(each))


def is_analysis(line: str, follows_head: bool) -> bool:
    """Whether it is hfst-tokenize's. CG-3 takes such a line for text, so it is never changed."""
    match = _ANALYSIS.match(line)
    return match is not None and (follows_head or bool(match[1] or _analysis(line).tags))


def _analysis(line: str) -> Reading:
    match = _ANALYSIS.match(line)
    assert match is not None
    text = (match[1] or "") + match[2].rstrip()
    found = _ANALYSES.reading(re.sub(r" <W:[^>]*>", "", text))
    if found.tags:
        return found
    lemma, *names = text.split() or [""]  # an analyzer whose tags open with a space
    return tags.reading(lemma, tuple(names), text)


def _unescaped(text: str) -> str:
    return re.sub(r'\\(["\\])', r"\1", text) if "\\" in text else text
