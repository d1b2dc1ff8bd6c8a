"""Divides a Xerox regular expression into tokens."""

import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from fstmwe.errors import quoted
from fstmwe.lexicon.xerox.tree import Place

ARROWS = ("->", "(->)", "@->", "(@->)", "@>", "(@>)", "->@", ">@", "<-", "(<-)", "<->")
SIDES = ("||", "//", "\\\\", "\\/")
_OPERATORS = [
    *ARROWS,
    *SIDES,
    *(".o.", ".O.", ".x.", ".P.", ".p.", ".#.", "..."),
    *("[..]", "[.", ".]", "=>", "<>", "$.", "$?", ",,"),
    *"[]()|&-+*?~\\$/:,_<>;",
]
_UNSUPPORTED = {
    "./.": "ignoring inside",
    "///": "right quotient",
    "\\\\\\": "left quotient",
    "/\\/": "interleaving quotient",
    "`": "substitution",
    "<-@": "inverse longest match",
    "@<-": "inverse longest match",
    "(<->)": "optional two-way replacement",
    "<=>": "two-level rules",
    "<=": "two-level rules",
    ".f": "flag elimination; use the command `eliminate flags`",
    ".m>.": "merging",
    ".<m.": "merging",
    "^[": "compile-replace",
}
_ANY_OPERATOR = "|".join(map(re.escape, sorted([*_OPERATORS, *_UNSUPPORTED], key=len)[::-1]))
_CHARACTER = r"""(?:%.|[^\s!"\#$%&()*+,\-./:;<>?@\[\\\]^_`{|}~])"""
_TOKEN = re.compile(
    rf"""
      (?P<space> \s+ | [!\#].* )
    | (?P<quoted> "(?:\\.|[^"\n])*+" | "\\" | [“”]\+\w*[“”] )
    | (?P<braces> \{{ (?:%.|[^}}\n])*+ \}} | \{{ [^}}\n]*+ \}} )
    | (?P<power> \^ (?: [<>]?\d+ | \{{ \s*\d+\s*,\s*\d+\s* \}} ) )
    | (?P<weight> :: -?\d+(?:\.\d+)? )
    | (?P<projection> \.[ulir12] (?!\w) )
    | (?P<operator> \[(?=\.\#\.) | {_ANY_OPERATOR} )
    | (?P<word> {_CHARACTER}+ )
    """,
    re.VERBOSE,
)
_NAME = re.compile(r"\w+")
_BUILT_IN = re.compile(r'_\w{2,}\(|@\w*"')
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|x([0-9A-Fa-f]{2})|(.))")
_CONTROLS = {"t": "\t", "n": "\n", "r": "\r"}


class Token(NamedTuple):
    #: An operator's own text, or: name, word, symbol, string, power, weight, end.
    kind: str
    text: str
    place: Place
    end: int


def scan(text: str, start: int, place: Place, names: Container[str]) -> Iterator[Token]:
    """The tokens from `start`, which is at `place`, and then `end` tokens for ever."""
    while start < len(text):
        name = _NAME.match(text, start)
        if name and "_" in name[0] and name[0] in names:
            start = name.end()
            yield Token("name", name[0], place, start)
            continue
        if built_in := _BUILT_IN.match(text, start):
            raise place.error(f"{quoted(built_in[0])} is not supported")
        match = _TOKEN.match(text, start)
        if match is None:
            raise place.error(_stray(text, start))
        start = match.end()
        if match.lastgroup == "space":
            place = place._replace(line=(place.line or 0) + match[0].count("\n"))
        else:
            yield Token(*_read(match, place, names), place, start)
    while True:
        yield Token("end", "the end", place, start)


def skipped(space: re.Pattern[str], text: str, position: int) -> int:
    """Where the white space and comments at `position` end."""
    match = space.match(text, position)
    return match.end() if match else position


def _read(match: re.Match[str], place: Place, names: Container[str]) -> tuple[str, str]:
    text = match[0]
    match match.lastgroup:
        case "quoted":
            return "symbol", _ESCAPE.sub(lambda escape: _unescaped(escape, place), text[1:-1])
        case "braces":
            return "string", re.sub("%(.)", r"\1", text[1:-1])
        case "word" if text in names:
            return "name", text
        case "word" if text == "0":
            return "symbol", ""
        case "word":
            return "symbol" if "%" in text else "word", re.sub("%(.)", r"\1", text)
        case "power" | "weight":
            return match.lastgroup, text
    if text in _UNSUPPORTED:
        raise place.error(f"the operator {text} is not supported ({_UNSUPPORTED[text]})")
    return text, text


def _unescaped(escape: re.Match[str], place: Place) -> str:
    if escape[3]:
        return _CONTROLS.get(escape[3], escape[3] if escape[3] in '"\\' else escape[0])
    code = int(escape[1] or escape[2], 16)
    if code == 0 or 0xD800 <= code < 0xE000:
        raise place.error(f"{escape[0]} is not a character")
    return chr(code)


def _stray(text: str, start: int) -> str:
    character, word = text[start], text[start : start + 8].split()[0]
    if character in '"{':
        return f"the {character} is not closed on its line"
    if character == ".":
        return f'{quoted(word)} is not an operator; composition is .o. and a full stop is "."'
    return f"unexpected {quoted(character)}; write %{character} for the character itself"
