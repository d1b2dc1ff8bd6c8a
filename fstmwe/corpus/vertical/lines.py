# cython: language_level=3
"""The lines of a vertical file, and their division into sentences."""

import re
from collections.abc import Iterable, Iterator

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
#: Why no more lines are in hand.
NEXT_PIECE, PAUSE = "next piece", "pause"

_MAX_PASSAGE_CHARACTERS: int = 4_000_000
_SENTENCES = frozenset(["s", "sentence"])
# These end even a sentence whose `</s>` is missing.
_DIVISIONS = frozenset(["p", "paragraph", "text", "doc"])
# These stand inside sentences; other structures stand around them.
_INLINE = re.compile(r"g|a|b|i|u|w|em|hi|lb|pb|ne|np|pp|vp|mwe|phr|gap|name|span|term|chunk|entity")
_CLOSERS = frozenset([*")]}’”»」』）", "''"])
_QUOTES = frozenset(['"', "&quot;"])


class Passage:
    """A sentence's lines, with the structure tags around it."""

    def __init__(self, first_line: int, columns: tuple[str, ...]) -> None:
        #: `columns` are as the latest declaration names them; empty if there was none.
        self.first_line, self.columns = first_line, columns
        self.lines: list[str] = []
        #: Which of the lines are tokens, and the cells of each.
        self.rows: list[int] = []
        self.cells: list[list[str]] = []
        #: The tokens that follow a `<g/>`.
        self.glued: set[int] = set()
        self.size: int = 0
        self.has_stopped: bool = False
        self.is_in_quotes: bool = False


def passages(batches: Iterable[list[str]], name: str) -> Iterator[Passage | str]:
    """Every line is in one passage. Tags between sentences have one."""
    divider = Divider(name)
    for batch in batches:
        for line in batch:
            divider.add(line)
            if divider.finished:
                yield from divider.taken()
        if not batch and divider.passage.has_stopped and not divider.is_in_sentence:
            yield divider.passage
            divider.passage = Passage(divider.line + 1, divider.passage.columns)
        yield NEXT_PIECE if batch else PAUSE
    if divider.passage.lines:
        yield divider.passage


class Divider:
    """Adds each line to the passage in hand, or to the next."""

    def __init__(self, name: str) -> None:
        self._name, self.passage = name, Passage(1, ())
        self.finished: list[Passage] = []
        #: The number of the last line, and whether an `<s>` is open.
        self.line: int = 0
        self.is_in_sentence: bool = False
        self._width: int = 0
        self._word_column: int = 0

    def taken(self) -> list[Passage]:
        finished, self.finished = self.finished, []
        return finished

    def add(self, line: str) -> None:
        self.line += 1
        is_last: bool = False
        if "<" in line and (declaration := DECLARATION.fullmatch(line)):
            columns = tuple(declaration[1].split())
            self._finish(self.line, columns)
            self._width = len(columns)
            self._word_column = columns.index("word") if "word" in columns else 0
        elif "<" in line and (tag := STRUCTURE.fullmatch(line)):
            is_last = self._follow_tag((tag["name"] or "").lower(), bool(tag["end"]))
        elif (not line or line[0] in " \t") and not line.strip(" \t"):
            is_last = not self.is_in_sentence
        else:
            self._add_token(line.split("\t"))
        self.passage.lines.append(line)
        self.passage.size += len(line) + 1
        if is_last or self.passage.size > _MAX_PASSAGE_CHARACTERS:
            self._finish(self.line + 1, self.passage.columns)

    def _finish(self, next_line: int, columns: tuple[str, ...]) -> None:
        if self.passage.lines:
            self.finished.append(self.passage)
        self.passage = Passage(next_line, columns)

    def _follow_tag(self, element: str, is_end: bool) -> bool:
        """Whether it is its passage's last line."""
        if element in _SENTENCES or element in _DIVISIONS:
            self.is_in_sentence = element in _SENTENCES and not is_end
        elif not element or self.is_in_sentence or _INLINE.fullmatch(element):
            if element == "g":
                self.passage.glued.add(len(self.passage.rows))
            return False
        if self.passage.rows and not is_end:
            self._finish(self.line, self.passage.columns)
        return is_end

    def _add_token(self, cells: list[str]) -> None:
        self._width = self._width or len(cells)
        if len(cells) != self._width:
            raise self._error(
                f"the line has {len(cells)} tab-separated columns where {self._width} are "
                "expected; give every token the same columns, and each structure tag a line of "
                "its own"
            )
        if not cells[0]:
            raise self._error("the first column is empty; remove the tab before it")
        form: str = cells[self._word_column]
        is_over: bool = self.passage.has_stopped and not self.is_in_sentence
        if len(self.passage.rows) >= MAX_SENTENCE_TOKENS or (is_over and not self._trails(form)):
            self._finish(self.line, self.passage.columns)
        passage = self.passage
        passage.has_stopped |= _is_stop(form)
        passage.is_in_quotes ^= form in _QUOTES
        passage.rows.append(len(passage.lines))
        passage.cells.append(cells)

    def _trails(self, form: str) -> bool:
        """Whether a token after final punctuation still belongs to the sentence."""
        return self.passage.is_in_quotes if form in _QUOTES else form in _CLOSERS or _is_stop(form)

    def _error(self, message: str) -> FstmweError:
        return FstmweError(message, self._name, self.line)


def _is_stop(form: str) -> bool:
    at: int = 0
    while at < len(form) and form[at] in ".!?…。！？؟۔।":
        at += 1
    return 0 < at == len(form)
