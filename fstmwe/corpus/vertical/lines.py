"""The lines of a vertical file, and their division into sentences."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import chain

from fstmwe.corpus.spacing import MAX_SENTENCE_TOKENS
from fstmwe.errors import FstmweError

DECLARATION = re.compile(r"\s*<!--\s*#vrt\s+positional-attributes:(.*)-->\s*")
# A token may be `<` or even `<b>`, but then its other columns follow after a tab.
STRUCTURE = re.compile(
    r"""\s*+ < (?: [!?] [^\t]*
    | (?P<end> /? ) (?P<name> [^\W\d] [\w.:-]*+ )
      (?: (?: \s++ [\w.:-]++ = "[^"]*+" )++ \s*+ /? | [ /] [^\t<]* )?
    ) > \s*+""",
    re.VERBOSE,
)

_MAX_PASSAGE_CHARACTERS = 4_000_000
_SENTENCES = frozenset(["s", "sentence"])
# These end even a sentence whose `</s>` is missing.
_DIVISIONS = frozenset(["p", "paragraph", "text", "doc"])
# These stand inside sentences; other structures stand around them.
_INLINE = re.compile(r"g|a|b|i|u|w|em|hi|lb|pb|ne|np|pp|vp|mwe|phr|gap|name|span|term|chunk|entity")
_STOP = re.compile(r"[.!?…。！？؟۔।]+")
_CLOSERS = frozenset([*")]}’”»」』）", "''"])
_QUOTES = ('"', "&quot;")


class Wait(Enum):
    """Why no more lines are in hand."""

    NEXT_PIECE = auto()
    PAUSE = auto()


@dataclass
class Passage:
    """A sentence's lines, with the structure tags around it."""

    first_line: int
    #: As the latest declaration names them; empty if there was none.
    columns: tuple[str, ...]
    lines: list[str] = field(default_factory=list)
    #: Which of the lines are tokens, and the cells of each.
    rows: list[int] = field(default_factory=list)
    cells: list[list[str]] = field(default_factory=list)
    #: The tokens that follow a `<g/>`.
    glued: set[int] = field(default_factory=set)
    size: int = 0
    has_stopped: bool = False
    is_in_quotes: bool = False


def passages(batches: Iterable[list[str]], name: str) -> Iterator[Passage | Wait]:
    """Every line is in one passage. Tags between sentences have one."""
    passage, width, in_sentence, number = Passage(1, ()), 0, False, 0
    for line in chain.from_iterable(map(_with_wait, batches)):
        if isinstance(line, Wait):
            if line is Wait.PAUSE and passage.has_stopped and not in_sentence:
                yield passage
                passage = Passage(number + 1, passage.columns)
            yield line
            continue
        number += 1
        columns, cells, ends_after = passage.columns, None, False
        if declaration := DECLARATION.fullmatch(line):
            columns = tuple(declaration[1].split())
            width, ends_before = len(columns), True
        elif tag := STRUCTURE.fullmatch(line):
            element = (tag["name"] or "").lower()
            if element in _SENTENCES or element in _DIVISIONS:
                is_boundary, in_sentence = True, element in _SENTENCES and not tag["end"]
            else:
                is_boundary = bool(element) and not in_sentence and not _INLINE.fullmatch(element)
            ends_before = is_boundary and not tag["end"] and bool(passage.rows)
            ends_after = is_boundary and bool(tag["end"])
            if element == "g":
                passage.glued.add(len(passage.rows))
        elif not line.strip(" \t"):
            ends_before, ends_after = False, not in_sentence
        else:
            cells = line.split("\t")
            width = width or len(cells)
            _check(cells, width, name, number)
            form = cells[columns.index("word") if "word" in columns else 0]
            ends_before = len(passage.rows) >= MAX_SENTENCE_TOKENS or (
                passage.has_stopped and not in_sentence and not _trails_stop(form, passage)
            )
        if ends_before:
            if passage.lines:
                yield passage
            passage = Passage(number, columns)
        if cells is not None:
            passage.has_stopped |= bool(_STOP.fullmatch(form))
            passage.is_in_quotes ^= form in _QUOTES
            passage.rows.append(len(passage.lines))
            passage.cells.append(cells)
        passage.lines.append(line)
        passage.size += len(line) + 1
        if ends_after or passage.size > _MAX_PASSAGE_CHARACTERS:
            yield passage
            passage = Passage(number + 1, columns)
    if passage.lines:
        yield passage


def _with_wait(batch: list[str]) -> list[str | Wait]:
    return [*batch, Wait.NEXT_PIECE if batch else Wait.PAUSE]


def _trails_stop(form: str, passage: Passage) -> bool:
    """Whether a token after final punctuation still belongs to the sentence."""
    if form in _QUOTES:
        return passage.is_in_quotes
    return form in _CLOSERS or bool(_STOP.fullmatch(form))


def _check(cells: list[str], width: int, name: str, line: int) -> None:
    if len(cells) != width:
        raise FstmweError(
            f"the line has {len(cells)} tab-separated columns where {width} are expected; "
            "give every token the same columns, and each structure tag a line of its own",
            name,
            line,
        )
    if not cells[0]:
        raise FstmweError("the first column is empty; remove the tab before it", name, line)
