"""Divides a Xerox regular expression into tokens."""

import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from fstmwe.errors import quoted
from fstmwe.lexicon.xerox.tree import MAX_FORM_LENGTH, Place, Workspace

_ARROWS = ("->", "@->", "@>", "->@", ">@", "<-", "<-@", "<@", "@<-", "@<", "<->")
ARROWS = (*_ARROWS, *(f"({arrow})" for arrow in _ARROWS))
SIDES = ("||", "//", "\\\\", "\\/", "|||")
_OPERATORS = [
    *ARROWS,
    *SIDES,
    *(".o.", ".O.", ".x.", ".P.", ".p.", ".#.", "...", "./.", "///", "\\\\\\", "/\\/"),
    *("[..]", "[.", ".]", "=>", "<>", "$.", "$?", ",,"),
    *"[]()|&-+*?~\\$/:,_<>;`→↔∈≠∅",
]
_SYNONYMS = {"¬": "~", "∘": ".o.", "×": ".x.", "∨": "|", "∪": "|", "∧": "&", "∩": "&", "∥": "<>"}
_SYNONYMS |= {"≺": "<", "≻": ">", "₁": ".u", "₂": ".l", "⁻¹": ".i", "Σ": "?"}
_UNSUPPORTED = {
    "<=>": "two-level rules belong in a .twol file",
    "<=": "two-level rules belong in a .twol file",
    ".m>.": "merging",
    ".<m.": "merging",
}
_ANY_OPERATOR = "|".join(
    map(re.escape, sorted([*_OPERATORS, *_SYNONYMS, *_UNSUPPORTED], key=len)[::-1])
)
_CHARACTER = r"""(?:%.|[^\s!"\#$%&()*+,\-./:;<>?@\[\\\]^_`{|}~¬∘×∨∪∧∩∥≺≻₁₂Σε⁻→↔∈≠∅])"""
_TOKEN = re.compile(
    rf"""
      (?P<space> [ \t\r\n\f]+ | [!\#].* )
    | (?P<file> @ (?:txt|stxt|re|bin|pl)? "[^"\n]+" )
    | (?P<quoted> "(?:\\.|[^"\n])*+" | "\\" | [“”]\+\w*[“”] )
    | (?P<braces> \{{ [^}}\n]*+ \}} )
    | (?P<power> \^ (?: [<>]?\d+ | \{{ \s*\d+\s*,\s*\d+\s* \}} ) )
    | (?P<weight> :: -?\d+(?:\.\d+)? )
    | (?P<projection> \.[ulirf12] (?!\w) )
    | (?P<quantifier> \( [∀∃] [^()\s]+ \) )
    | (?P<operator> \[(?=\.\#\.) | {_ANY_OPERATOR} )
    | (?P<word> {_CHARACTER}+ | ε )
    | (?P<other_space> \s )
    """,
    re.VERBOSE,
)
_NAME = re.compile(r"\w+")
_MISTYPED_OPERATOR = re.compile(r"\.[oOx0pP](?!\w)")
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|x([0-9A-Fa-f]{2})|(.))")
_CONTROLS = {"t": "\t", "n": "\n", "r": "\r"}
_EPSILONS = ("@0@", "@_EPSILON_SYMBOL_@")
_STATEMENT = re.compile(r"""(?:%.|"[^"\n]*"|\{[^}\n]*\}|\.#\.|[!#].*|[^;])*+;?""")
_CALL = re.compile(
    rf"""\{{[^}}\n]*+\}}|"(?:\\.|[^"\n])*+"|\.#\.|[!#].*|((?:_|{_CHARACTER})++)(\()?"""
)
_GREEK = re.compile("[α-δζ-ω]")


class Token(NamedTuple):
    #: An operator, or: word, escaped, symbol, string, file, power, weight, quantifier, end.
    kind: str
    text: str
    place: Place
    end: int


def scan(
    text: str, start: int, place: Place, names: Container[str], workspace: Workspace
) -> Iterator[Token]:
    """The tokens from `start`, which is at `place`, and then `end` tokens for ever.

    Of `names`, only those with `_` matter, which is otherwise an operator.
    """
    while start < len(text):
        name = _NAME.match(text, start)
        if name and "_" in name[0] and name[0] in names:
            start = name.end()
            yield Token("word", name[0], place, start)
        elif (match := _TOKEN.match(text, start)) is None:
            _pass_over(text, start, place, workspace)
            start += 1
        elif match.lastgroup in ("space", "other_space"):
            start = match.end()
            place = place._replace(line=(place.line or 0) + match[0].count("\n"))
        else:
            start = match.end()
            yield Token(*_read(match, place, workspace), place, start)
    while True:
        yield Token("end", "the end", place, start)


def skipped(space: re.Pattern[str], text: str, position: int) -> int:
    """Where the white space and comments at `position` end."""
    match = space.match(text, position)
    return match.end() if match else position


def statement_end(text: str, start: int) -> int:
    """After the next `;`, whether or not what comes before it makes sense."""
    return skipped(_STATEMENT, text, start)


def called_names(text: str) -> list[str]:
    """The words that a ( follows at once."""
    return [name for name, bracket in _CALL.findall(text) if bracket]


def _read(match: re.Match[str], place: Place, workspace: Workspace) -> tuple[str, str]:
    text = match[0]
    match match.lastgroup:
        case "quoted":
            text = _ESCAPE.sub(lambda escape: _unescaped(escape, place), text[1:-1])
            return "symbol", "" if text in _EPSILONS else text
        case "braces":
            if len(text) > MAX_FORM_LENGTH:
                raise place.error(f"{{...}} holds at most {MAX_FORM_LENGTH:,} characters; close it")
            if re.search(r"%[^\w}]", text):
                workspace.report.warn(f"in {text}, % is a character and escapes nothing", *place)
            return "string", text[1:-1]
        case "word" if text in ("0", "ε"):
            if text == "ε" and _GREEK.search(match.string, max(match.start() - 99, 0), match.end()):
                workspace.report.warn('ε is the empty string; the letter is "ε"', *place)
            return "symbol", ""
        case "word":
            return "escaped" if "%" in text else "word", re.sub("%(.)", r"\1", text)
        case "power" | "weight" | "file" | "quantifier":
            return match.lastgroup, text
    if text in _UNSUPPORTED:
        raise place.error(f"the operator {text} is not supported ({_UNSUPPORTED[text]})")
    return _SYNONYMS.get(text, text), text


def _unescaped(escape: re.Match[str], place: Place) -> str:
    if escape[3]:
        return _CONTROLS.get(escape[3], escape[3] if escape[3] in '"\\' else escape[0])
    code = int(escape[1] or escape[2], 16)
    if code == 0 or 0xD800 <= code < 0xE000:
        raise place.error(f"{escape[0]} is not a character")
    return chr(code)


def _pass_over(text: str, start: int, place: Place, workspace: Workspace) -> None:
    """foma skips any stray mark. Where that can only give nonsense, it is an error."""
    character, word = text[start], text[start : start + 8].split()[0]
    if character in '"{':
        raise place.error(f"the {character} is not closed on its line")
    if _MISTYPED_OPERATOR.match(text, start):
        raise place.error(
            f'{quoted(word)} is not an operator; composition is .o. and a full stop is "."'
        )
    if text.startswith("^[", start):
        raise place.error("the operator ^[ is not supported (compile-replace)")
    fault = f"{quoted(character)} means nothing here (the character itself is %{character})"
    workspace.mend(fault, "it is skipped, as in foma", place)
