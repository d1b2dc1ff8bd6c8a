"""Divides two-level rules into tokens, with `hfst-twolc`'s reserved characters."""

import re
from typing import NamedTuple

from fstmwe.errors import quoted
from fstmwe.lexicon.xerox.tree import EPSILON, Place

#: Sides of a pair that are no symbol. No file can spell them.
ANY, EDGE, HASH = "\0?", "\0.#.", "\0#"
ARROWS = ("<=>", "/<=", "=>", "<=")
SECTIONS = ("Alphabet", "Diacritics", "Rule-variables", "Sets", "Definitions", "Rules")

_KEYWORDS = {*SECTIONS, "where", "except", "matched", "mixed", "freely", "in", "and"}
_RESERVED = r"""*+/\\="$?|&^\-{}\[\]():;_!%\r\t\n~ """
_SIDE = rf"(?:\?|(?:%[^\n]|[^{_RESERVED}])+)"
_TOKEN = re.compile(
    rf"""
      (?P<space> [ \t\r\n]+ | !.* )
    | (?P<name> "[^"]+" )
    | (?P<power> \^ \s* \d{{1,9}} (?:,\d{{1,9}})? )
    | (?P<operator> <==> | /<== | ==> | <== | <=> | /<= | => | <= | <\[ | \]> | \$\.
        | Rule-variables | [*+/\\=$|&\-{{}}\[\]();_~] )
    | (?P<upper> {_SIDE} )? : (?P<lower> {_SIDE} )?
    | (?P<single> {_SIDE} )
    """,
    re.VERBOSE,
)
_SPECIAL = {"?": ANY, "0": EPSILON, ".#.": EDGE, "#": HASH}
_SAME_AS = {"{": "[", "}": "]", "<==>": "<=>", "/<==": "/<=", "==>": "=>", "<==": "<="}


class Token(NamedTuple):
    #: An operator or a keyword, or: name, power, pair, single, end.
    kind: str
    text: str
    place: Place
    #: For a pair, and twice over for a single symbol.
    sides: tuple[str, ...] = ()


def tokens(text: str, path: str) -> list[Token]:
    """The last is `end`."""
    found, position, line = [], 0, 1
    while position < len(text):
        place = Place(path, line)
        if (match := _TOKEN.match(text, position)) is None:
            raise place.error(f"unexpected {quoted(text[position])}; put % before a character")
        position, line = match.end(), line + match[0].count("\n")
        if match["operator"] or match[0] in _KEYWORDS:
            found.append(Token(_SAME_AS.get(match[0], match[0]), match[0], place))
        elif match["name"] or match["power"]:
            found.append(Token("name" if match["name"] else "power", match[0], place))
        elif match["single"]:
            found.append(Token("single", match[0], place, (_symbol(match[0]),) * 2))
        elif not match["space"]:
            sides = _symbol(match["upper"] or "?"), _symbol(match["lower"] or "?")
            found.append(Token("pair", match[0], place, sides))
    return [*found, Token("end", "the end", Place(path, line))]


def _symbol(text: str) -> str:
    return _SPECIAL.get(text, re.sub("%(.)", r"\1", text))
