"""Divides the stream into sentences of units, keeping all the text around them."""

import re
from collections.abc import Iterator
from functools import lru_cache

from fstmwe.blocks import tags
from fstmwe.blocks.values import Reading, Word
from fstmwe.corpus.cohorts import MAX_PENDING, Cohort, Layout
from fstmwe.corpus.spacing import MAX_SENTENCE_TOKENS
from fstmwe.corpus.streams import StreamSentence
from fstmwe.errors import FstmweError
from fstmwe.files import decoded

#: The head of a unit that has been through a tagger.
NO_SURFACE = "^"

_PIECE = re.compile(
    r"\^(?P<unit>(?:\\.|[^\\$\0])*+)\$|\[(?:\\.|[^\\\]\0])*+\]|(?:\\.|[^\\\[^\0\n])++|[\0\n]",
    re.DOTALL,
)
_FIELD = re.compile(r"(?:^|/)(?:\\.|[^\\/])*", re.DOTALL)
TAG = re.compile(r"\\.|<((?:\\.|[^\\>])*)>", re.DOTALL)
_PARAGRAPH = re.compile(r"\n[^\S\n]*\n")


def read_apertium(pieces: Iterator[bytes], name: str) -> Iterator[StreamSentence | None]:
    """A `<sent>` unit, a blank line or a NUL ends a sentence."""
    words: list[Word] = []
    cohorts: list[Cohort] = []
    blank, text, line, first_line = "", "", 1, 1
    for piece in decoded(pieces, name, allows_nul=True):
        text, position = text + piece, 0
        while match := _PIECE.match(text, position):
            position, unit = match.end(), match["unit"]
            if unit is None:
                blank += match[0]
                is_over = (
                    match[0] == "\0" or len(blank) > MAX_PENDING or _ends_paragraph(blank, match[0])
                )
            else:
                word, head, readings = _unit(unit)
                first_line = first_line if words else line
                words.append(word)
                cohorts.append(Cohort(blank, head, readings, "$"))
                blank, is_over = "", "<sent>" in unit or len(words) >= MAX_SENTENCE_TOKENS
            line += match[0].count("\n")
            if is_over:
                yield StreamSentence(words, first_line, _layout(cohorts, blank))
                words, cohorts, blank = [], [], ""
        text = text[position:]
        if len(text) > MAX_PENDING:
            raise FstmweError(
                f"a {text[0]} is not closed within {MAX_PENDING:,} characters", name, line
            )
        if "\0" in text:
            break
        yield None
    if text not in ("", "\\"):
        raise FstmweError(
            f"a {text[0]} is not closed; write \\{text[0]} for the character", name, line
        )
    if words or blank or text:
        yield StreamSentence(words, first_line, _layout(cohorts, blank + text))


def _layout(cohorts: list[Cohort], after: str) -> Layout:
    glued = {index for index, cohort in enumerate(cohorts) if index and not cohort.before}
    return Layout("apertium", cohorts, after, glued)


def _ends_paragraph(blank: str, last: str) -> bool:
    return "\n" in last and bool(_PARAGRAPH.search(blank[-len(last) - 100 :]))


@lru_cache(15_000)
def _unit(unit: str) -> tuple[Word, str, tuple[str, ...]]:
    surface, *analyses = _FIELD.findall("_" + unit)
    surface = surface[1:]
    if not analyses and surface.startswith("*") and len(surface) > 1:  # a tagger's unknown word
        return tags.with_readings(_unescaped(surface[1:]), ()), NO_SURFACE, (surface,)
    if not analyses and any(tag[1] is not None for tag in TAG.finditer(surface)):
        only = _reading(surface)
        return tags.with_readings(only.lemma or "", (only,)), NO_SURFACE, (surface,)
    readings = tuple(_reading(each[1:]) for each in analyses if not each.startswith("/*"))
    return tags.with_readings(_unescaped(surface), readings), "^" + surface, tuple(analyses)


def _reading(analysis: str) -> Reading:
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
