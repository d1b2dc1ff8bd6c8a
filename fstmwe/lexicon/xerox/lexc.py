"""Reads lexc. Several files are one lexicon.

Where `hfst-lexc` and foma differ, the first decides, unless a script of foma's is reading.
"""

import math
import re
from collections.abc import Iterable

from fstmwe.errors import FstmweError, quoted
from fstmwe.files import read_lines
from fstmwe.lexicon.xerox.expression import Scope, parse
from fstmwe.lexicon.xerox.lexc_entries import Entries, Lexc, Row
from fstmwe.lexicon.xerox.scanner import skipped, statement_end
from fstmwe.lexicon.xerox.tree import MAX_FORM_LENGTH, Node, Place, Workspace

_SPACE = r"(?:\s+|![^\n]*)*+"
_WORD = r"(?:%[^\n]|[^\s!;:%])+"
_NAME = r'(?:%[^\n]|[^\s!;%"<>])+'
_GLOSS = r'"(?:%[^\n]|[^"\n])*+"|"[^"\n]*+"'
_ENDING = rf"(?P<next>{_NAME}){_SPACE}(?P<gloss>{_GLOSS})?{_SPACE};"
_SKIP = re.compile(_SPACE)
_ANY_WORD = re.compile(r"(?:%[^\n]|[^\s!%])+")
_KEYWORD = r"(?:LEXICON|Lexicon(?!\s+\S+\s*;))\s"
_HEADING = re.compile(rf"{_KEYWORD}{_SPACE}(?P<name>{_NAME})(?P<stop>\s*;)?")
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
# foma takes the last of several words for the form, and a colon for a letter of any of them.
_FOMA_WORD = r'(?:%[^\n]|[^\s!;%"])++'
_FOMA_ENTRY = re.compile(
    rf"(?P<words>(?:(?!LEXICON\s)(?P<last>{_FOMA_WORD})(?=[\s!]){_SPACE}){{0,20}}){_ENDING}"
)
_BORDER = rf"{_KEYWORD}|{_SECTION.pattern}|{_END.pattern}|\Z"
_STRAY_WORDS = re.compile(
    rf"(?:(?!{_BORDER})(?P<last>(?>{_NAME}))(?=[\s!]){_SPACE})++(?={_BORDER})"
)
# Most of a large lexicon is such lines, which are read in runs.
_LETTERS = r'(?:[^\s!;:%"<]++|%[^\n])++'
_USUAL_LINE = re.compile(
    rf"(?=[^\n]{{0,{MAX_FORM_LENGTH}}}+\n)"
    rf"[ \t]*+(?!LEXICON\s|Lexicon\s)({_LETTERS})(?::({_LETTERS}))?[ \t]++"
    r'([^\s!;:%"<>]++)[ \t]*+;[ \t]*+(?:![^\n]*+)?\n'
)
_USUAL_LINES = re.compile(rf"(?:{re.sub(r'[(](?![?])', '(?:', _USUAL_LINE.pattern)})++")
_PAIR = re.compile(r"((?:%.|[^:])*+)(?::(.*))?")
_REST_OF_ENTRY = re.compile(r"(?:%.|[^;\n])*+;?")


def read_lexc(paths: Iterable[str], workspace: Workspace, scope: Scope, is_foma: bool) -> Node:
    reader = _Reader(workspace, scope, is_foma)
    for path in paths:
        reader.read(path)
    return Entries(reader.lexc, workspace, is_foma).lexicon(Place(path, None))


class _Reader:
    def __init__(self, workspace: Workspace, scope: Scope, is_foma: bool) -> None:
        self._workspace, self._scope, self._is_foma = workspace, scope, is_foma
        self.lexc = Lexc(set(), {}, {})
        self._current: list[Row] = []
        # The last word before a heading, if it was in no entry. foma keeps it for the next one.
        self._stray = ""

    def read(self, path: str) -> None:
        text = "\n".join(read_lines(path)) + "\n"
        section, position, line, counted = "LEXICON" if self.lexc.rows else "", 0, 1, 0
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
            elif section == "LEXICON" and (run := _USUAL_LINES.match(text, position)):
                self._add_usual(run[0], place)
                position, self._stray = run.end(), ""
            elif section == "LEXICON":
                position = self._entry(text, position, place)
            elif section.startswith("D"):
                position = self._definition(text, position, place)
            elif section and (word := _ANY_WORD.match(text, position)):
                self.lexc.multichar.add(re.sub("%(.)", r"\1", word[0]))
                position = word.end()
            else:
                found = quoted(text[position : position + 99].split()[0])
                expected = "Multichar_Symbols, Definitions or LEXICON"
                self._workspace.fail(place.error(f"expected {expected} but found {found}"))
                section, position = "Multichar_Symbols", position + 1

    def _open(self, heading: re.Match[str], place: Place) -> None:
        name = heading["name"]
        if heading["stop"]:
            self._workspace.fail(place.error(f"remove the ; after LEXICON {name}"))
        if (first := self.lexc.headings.setdefault(name, place)) is not place:
            fault = f"LEXICON {name} is already defined at {first.source}:{first.line}"
            self._workspace.mend(fault, "the two are merged, as in foma", place)
        self._current = self.lexc.rows.setdefault(name, [])

    def _definition(self, text: str, position: int, place: Place) -> int:
        try:
            if (head := _DEFINITION.match(text, position)) is None:
                raise place.error("a definition is Name = expression ;")
            node, closer = parse(text, head.end(), place, self._scope, self._workspace, ";")
        except FstmweError as error:
            self._workspace.fail(error)
            return statement_end(text, position)
        self._scope.networks[head[1]] = node
        return closer.end

    def _add_usual(self, lines: str, place: Place) -> None:
        source, cells = place.source, _USUAL_LINE.findall(lines)
        self._current += [
            (upper, lower or None, None, following, 0.0, source, line)
            for line, (upper, lower, following) in enumerate(cells, place.line or 1)
        ]

    def _entry(self, text: str, position: int, place: Place) -> int:
        entry = None
        try:
            if text[position] == "<" and (entry := _EXPRESSION_ENTRY.match(text, position)):
                node, _ = parse(entry["expression"], 0, place, self._scope, self._workspace, "end")
                self._add(entry, "", None, node, place)
            elif (stray := _STRAY_WORDS.match(text, position)) and not _ENTRY.match(text, position):
                return self._skip(stray, place)
            else:
                entry = self._add_forms(text, position, place)
        except FstmweError as error:
            self._workspace.fail(error)
        self._stray = ""
        return entry.end() if entry else skipped(_REST_OF_ENTRY, text, position)

    def _skip(self, stray: re.Match[str], place: Place) -> int:
        for number, line in enumerate(map(str.strip, stray[0].split("\n")), place.line or 1):
            if line and line[0] != "!":
                fault = f"{quoted(line)} is not an entry, as it has no ; after it"
                self._workspace.mend(
                    fault, "it is skipped, as in foma", place._replace(line=number)
                )
        self._stray = stray["last"]
        return stray.end()

    def _add_forms(self, text: str, position: int, place: Place) -> re.Match[str]:
        entry = _ENTRY.match(text, position)
        if entry and self._stray and entry.start("next") == position:
            fault = f"this entry has no form, and follows the stray {quoted(self._stray)}"
            self._workspace.mend(fault, "that is its form, as in foma", place)
            return self._add_pair(entry, self._stray, place)
        if entry and entry["form"] and entry["form"] != "LEXICON":
            return self._add(entry, entry["form"], None, None, place)
        loose = _FOMA_ENTRY.match(text, position)
        if entry and not entry["form"] and not (self._is_foma and loose):
            return self._add(entry, entry["upper"] or "", entry["lower"] or "", None, place)
        line = quoted(text[position : text.index("\n", position)].strip())
        if loose is None:
            raise place.error(
                f"{line} is not an entry: write a form, a continuation class and ;, "
                "with % before a space in the form"
            )
        last = loose["last"] or ""
        if loose.start("last") > position:
            fault = f"{line} lacks a ; or has a space in its form with no % before it"
            self._workspace.mend(fault, f"only {quoted(last)} is read, as in foma", place)
        return self._add_pair(loose, last, place)

    def _add_pair(self, entry: re.Match[str], word: str, place: Place) -> re.Match[str]:
        upper, lower = next(_PAIR.finditer(word)).groups()
        return self._add(entry, upper, lower, None, place)

    def _add(
        self, entry: re.Match[str], upper: str, lower: str | None, node: Node | None, place: Place
    ) -> re.Match[str]:
        if max(len(upper), len(lower or "")) > MAX_FORM_LENGTH:
            raise place.error(f"a form has at most {MAX_FORM_LENGTH:,} characters")
        weight = _weight(entry["gloss"], place)
        self._current.append((upper, lower, node, entry["next"], weight, *place))
        return entry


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
