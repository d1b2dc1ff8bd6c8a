"""Reads lexc, as `hfst-lexc` does. Several files are one lexicon."""

import math
import re
from collections.abc import Iterable

from fstmwe.errors import quoted
from fstmwe.files import read_lines
from fstmwe.lexicon.xerox.expression import Definitions, parse
from fstmwe.lexicon.xerox.scanner import skipped
from fstmwe.lexicon.xerox.tree import BRIDGE, FLAG, LexcEntry, Node, Place, Workspace

MAX_FORM_LENGTH = 1000

_SPACE = r"(?:\s+|![^\n]*)*+"
_WORD = r"(?:%[^\n]|[^\s!;:%])+"
_NAME = r'(?:%[^\n]|[^\s!;%"<>])+'
_GLOSS = r'"(?:%[^\n]|[^"\n])*+"|"[^"\n]*+"'
_ENDING = rf"(?P<next>{_NAME}){_SPACE}(?P<gloss>{_GLOSS})?{_SPACE};"
_SKIP = re.compile(_SPACE)
_ANY_WORD = re.compile(r"(?:%[^\n]|[^\s!%])+")
_HEADING = re.compile(
    rf"(?:LEXICON|Lexicon(?!\s+\S+\s*;))\s{_SPACE}(?P<name>{_NAME})(?P<stop>\s*;)?"
)
_SECTION = re.compile(
    r"(Multichar_Symbols|MULTICHAR_SYMBOLS|Alphabets|Definitions|DEFINITIONS|Declarations)(?!\S)"
)
_END = re.compile(r"END[ \t]*(?:!|\n(?!\s*;))")
_DEFINITION = re.compile(r"([^\s=;]+)\s*=")
_ENTRY = re.compile(
    rf"(?:(?P<upper>(?>{_WORD}))?{_SPACE}:{_SPACE}(?:(?P<lower>(?>{_WORD})){_SPACE})??"
    rf"|(?:(?P<form>(?>{_WORD})){_SPACE})??){_ENDING}"
)
_EXPRESSION_ENTRY = re.compile(
    rf"""<(?P<expression>(?:%.|"(?:\\.|[^"\n])*+"|\{{[^}}\n]*+\}}|![^\n]*+|[^;%"{{!])*?)"""
    rf"(?<!\^)>{_SPACE}{_ENDING}"
)
_WEIGHT = re.compile(r'"weight:\s*([^\s"]*)')
_TAG = re.compile(rf"\+[A-Z][A-Za-z0-9]*|<[a-z][a-z0-9_]*>|{FLAG.pattern}")
_ZERO = "\0"  # stands for %0 while a form is divided; no file can hold it


def read_lexc(paths: Iterable[str], workspace: Workspace) -> Node:
    reader = _Reader(workspace)
    for path in paths:
        workspace.files.append(path)
        reader.read(path)
    return reader.lexicon(Place(path, None))


class _Reader:
    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._definitions: Definitions = {}
        self._multichar: set[str] = set()
        self._headings: dict[str, Place] = {}
        self._rows: dict[str, list[tuple[re.Match[str], Node | None, Place]]] = {}
        self._warned: set[str] = set()

    def read(self, path: str) -> None:
        text = "\n".join(read_lines(path)) + "\n"
        section, position, line, counted = "LEXICON" if self._rows else "", 0, 1, 0
        while (position := skipped(_SKIP, text, position)) < len(text):
            line += text.count("\n", counted, position)
            counted, place = position, Place(path, line)
            if text[position] == "E" and _END.match(text, position):
                return
            if text[position] == "L" and (heading := _HEADING.match(text, position)):
                self._open(heading, place)
                section, position = "LEXICON", heading.end()
            elif text[position] in "MAD" and (title := _section(text, position)):
                section, position = title[1], title.end()
            elif section == "LEXICON":
                position = self._entry(text, position, place)
            elif section.startswith("D"):
                position = self._definition(text, position, place)
            elif section and (word := _ANY_WORD.match(text, position)):
                self._multichar.add(re.sub("%(.)", r"\1", word[0]))
                position = word.end()
            else:
                raise place.error(
                    "expected Multichar_Symbols, Definitions or LEXICON but found "
                    + quoted(text[position:].split(None, 1)[0])
                )

    def _open(self, heading: re.Match[str], place: Place) -> None:
        name = heading["name"]
        if heading["stop"]:
            raise place.error(f"remove the ; after LEXICON {name}")
        if first := self._headings.get(name):
            raise place.error(
                f"LEXICON {name} is already defined at {first.source}:{first.line}; "
                "merge the two, or rename one"
            )
        self._headings[name], self._rows[name] = place, []

    def _definition(self, text: str, position: int, place: Place) -> int:
        head = _DEFINITION.match(text, position)
        if head is None:
            raise place.error("a definition is Name = expression ;")
        node, closer = parse(text, head.end(), place, self._definitions, self._workspace, ";")
        self._definitions[head[1]] = node
        self._workspace.finished.append(node)
        return closer.end

    def _entry(self, text: str, position: int, place: Place) -> int:
        expression = None
        if text[position] == "<" and (entry := _EXPRESSION_ENTRY.match(text, position)):
            expression, _ = parse(
                entry["expression"], 0, place, self._definitions, self._workspace, "end"
            )
        elif not (entry := _ENTRY.match(text, position)) or entry["form"] == "LEXICON":
            raise place.error(
                f"{quoted(text[position : text.index(chr(10), position)].strip())} is not an "
                "entry: write a form, a continuation class and ;, with % before a space in the form"
            )
        self._rows[next(reversed(self._rows))].append((entry, expression, place))
        return entry.end()

    def lexicon(self, whole: Place) -> Node:
        """Forms are divided only now, since a later file may declare their symbols."""
        if not self._rows:
            raise whole.error("there is no LEXICON")
        symbols = sorted((each for each in self._multichar if len(each) > 1), key=len, reverse=True)
        patterns = [re.escape(symbol).replace("0", f"[0{_ZERO}]") for symbol in symbols]
        divider = re.compile("|".join([*patterns, "."]), re.DOTALL)
        self._workspace.declared.update(symbols)
        self._workspace.add_symbols(symbols, whole)
        lexicons = {
            name: [self._finished(*row, divider) for row in rows]
            for name, rows in self._rows.items()
        }
        root = "Root" if "Root" in lexicons else next(iter(lexicons))
        lexicons = self._reachable(root, lexicons)
        expressions = [e.expression for entries in lexicons.values() for e in entries]
        node = Node("lexc", whole, tuple(filter(None, expressions)), lexicons, has_bridge=True)
        self._workspace.finished.append(node)
        return node

    def _finished(
        self, row: re.Match[str], expression: Node | None, place: Place, divider: re.Pattern[str]
    ) -> LexcEntry:
        upper = lower = tuple[str, ...]()
        if expression is None:
            upper = lower = self._symbols(row["form"] or row["upper"] or "", place, divider)
            if not row["form"]:
                lower = self._symbols(row["lower"] or "", place, divider)
            upper, lower = self._checked(upper, lower, place)
        continuation = None if row["next"] == "#" else row["next"]
        return LexcEntry(
            upper, lower, expression, continuation, _weight(row["gloss"], place), place
        )

    def _symbols(self, form: str, place: Place, divider: re.Pattern[str]) -> tuple[str, ...]:
        if len(form) > MAX_FORM_LENGTH:
            raise place.error(f"a form has at most {MAX_FORM_LENGTH:,} characters")
        if "%" in form:
            form = form.replace("\xa0", BRIDGE)
            form = re.sub("%(.)", lambda match: _ZERO if match[1] == "0" else match[1], form)
        symbols = divider.findall(form)
        if "0" in form or _ZERO in form:
            symbols = ["" if each == "0" else each.replace(_ZERO, "0") for each in symbols]
        return tuple(symbols)

    def _checked(
        self, upper: tuple[str, ...], lower: tuple[str, ...], place: Place
    ) -> tuple[tuple[str, ...], tuple[str, ...]]:
        bridge = self._workspace.bridge
        if bridge in lower:  # else a lexical + is the start of an undeclared tag
            upper, lower = (
                tuple(BRIDGE if symbol == bridge else symbol for symbol in side)
                for side in (upper, lower)
            )
        self._workspace.add_symbols(upper + lower, place)
        if "+" in upper or "<" in upper or "@" in upper:
            for tag in _TAG.findall("".join(each if len(each) == 1 else " " for each in upper)):
                self._warn_once(f"{tag} is not in Multichar_Symbols, so it is spelled out", place)
        if upper is not lower and "@" in "".join(upper + lower):
            for flag in filter(FLAG.fullmatch, sorted(set(upper) ^ set(lower))):
                self._warn_once(f"{flag} is on one side only, so one direction ignores it", place)
        return upper, lower

    def _reachable(
        self, root: str, lexicons: dict[str, list[LexcEntry]]
    ) -> dict[str, list[LexcEntry]]:
        """The lexicons that a word can pass through, the root first."""
        names, kept = [root], {root: list[LexcEntry]()}
        for name in names:
            for entry in lexicons[name]:
                following = entry.continuation
                if following is not None and following not in lexicons:
                    message = f"LEXICON {following} is not defined, so no word goes on to it"
                    self._warn_once(message, entry.place, loses_words=True)
                    continue
                kept[name].append(entry)
                if following is not None and following not in kept:
                    names.append(following)
                    kept[following] = []
        for name in lexicons:
            if name not in kept:
                self._warn_once(f"LEXICON {name} is unreachable from {root}", self._headings[name])
        return kept

    def _warn_once(self, message: str, place: Place, loses_words: bool = False) -> None:
        if message not in self._warned:
            self._warned.add(message)
            if loses_words and self._workspace.report.strict:
                raise place.error(message)
            self._workspace.report.warn(message, *place)


def _section(text: str, position: int) -> re.Match[str] | None:
    """A section's title, unless it is a word of the lexicon."""
    title = _SECTION.match(text, position)
    return title if title and not _ENTRY.match(text, position) else None


def _weight(gloss: str | None, place: Place) -> float:
    match = _WEIGHT.match(gloss) if gloss else None
    try:
        weight = float(match[1]) if match else 0.0
    except ValueError:
        weight = math.nan
    if not abs(weight) < 1e30:
        raise place.error(f"{gloss} has no number after weight:")
    return weight
