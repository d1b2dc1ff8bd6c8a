"""What all these notations are read into: a tree of operations on symbols."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fstmwe.artifact.labels import MAX_SYMBOLS
from fstmwe.errors import FstmweError
from fstmwe.lexicon.report import Report

EPSILON = ""
BRIDGE = " "
IDENTITY = "@_IDENTITY_SYMBOL_@"
UNKNOWN = "@_UNKNOWN_SYMBOL_@"
FLAG = re.compile(r"@(?:[PNUE]\.[^.@]+\.[^@]+|[RD]\.[^.@]+(?:\.[^@]+)?|C\.[^.@]+)@")


class Place(NamedTuple):
    source: str
    line: int | None

    def error(self, message: str) -> FstmweError:
        return FstmweError(message, self.source, self.line)


@dataclass(eq=False)
class Node:
    """`operator` is spelled as in the notation where it has a spelling."""

    operator: str
    place: Place
    operands: tuple["Node", ...] = ()
    value: Any = None
    #: Whether the bridge is written somewhere in it.
    has_bridge: bool = False

    def __post_init__(self) -> None:
        self.has_bridge |= any(operand.has_bridge for operand in self.operands)


class Context(NamedTuple):
    left: Node | None
    right: Node | None


class Replacement(NamedTuple):
    arrow: str
    target: Node
    #: `[. A .]` or `[..]`: the empty string is matched once at each place.
    is_dotted: bool
    #: One node, or for `left ... right` two, between which the target stays.
    result: tuple[Node | None, ...]
    #: `||`, `//`, `\\` or `\/`.
    sides: str = "||"
    contexts: tuple[Context, ...] = ()


class LexcEntry(NamedTuple):
    upper: tuple[str, ...]
    lower: tuple[str, ...]
    expression: Node | None
    #: None ends the word.
    continuation: str | None
    weight: float
    place: Place


class Network(NamedTuple):
    """An imported transducer. Its arcs are (source, target, lexical, surface, weight)."""

    start: int
    arcs: list[tuple[int, int, str, str, float]]
    finals: dict[int, float]


@dataclass
class Workspace:
    """What the morphology sources of one grammar share while they are read."""

    report: Report
    #: The user's symbol for the bridge, beside the space.
    bridge: str = BRIDGE
    #: Which column of an `.att` file is the surface: "auto", "input" or "output".
    att_surface: str = "auto"
    symbols: set[str] = field(default_factory=set)
    #: Named expressions and finished networks, each after those that it is built from.
    finished: list[Node] = field(default_factory=list)
    #: Bare words that were read as one symbol, though they may be mistyped names.
    bare_words: dict[str, Place] = field(default_factory=dict)
    declared: set[str] = field(default_factory=set)
    files: list[str] = field(default_factory=list)

    def symbol(self, text: str, place: Place) -> str:
        text = BRIDGE if text == self.bridge else text
        self.add_symbols([text], place)
        return text

    def add_symbols(self, symbols: Iterable[str], place: Place) -> None:
        self.symbols.update(symbols)
        if len(self.symbols) > MAX_SYMBOLS:
            raise place.error(f"a grammar has at most {MAX_SYMBOLS:,} symbols")
