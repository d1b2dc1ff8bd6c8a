"""What all these notations are read into: a tree of operations on symbols."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fstmwe.artifact.labels import MAX_SYMBOLS
from fstmwe.errors import FstmweError
from fstmwe.lexicon.report import Report

EPSILON = ""
BRIDGE = " "
IDENTITY = "@_IDENTITY_SYMBOL_@"
UNKNOWN = "@_UNKNOWN_SYMBOL_@"
MAX_ERRORS = 100
MAX_FORM_LENGTH = 1000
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


def descendants(roots: Iterable[Node]) -> list[Node]:
    """Each once, with the roots. Not by recursion, since definitions can be chained without end."""
    nodes = list(dict.fromkeys(roots))
    seen = set(nodes)
    for node in nodes:
        new = [each for each in dict.fromkeys(node.operands) if each not in seen]
        seen.update(new)
        nodes += new
    return nodes


class Context(NamedTuple):
    left: Node | None
    right: Node | None


class Replacement(NamedTuple):
    arrow: str
    target: Node
    #: `[. A .]` or `[..]`: the empty string is matched once at each place.
    is_dotted: bool
    #: One node; for `left ... right` two, between which the target stays; none if it is a relation.
    result: tuple[Node | None, ...]
    #: `||`, `//`, `\\`, `\/` or `|||`.
    sides: str = "||"
    contexts: tuple[Context, ...] = ()


class LexcEntry(NamedTuple):
    #: Symbols; a string, where each is a letter.
    upper: Sequence[str]
    lower: Sequence[str]
    expression: Node | None = None
    #: None ends the word.
    continuation: str | None = None
    weight: float = 0.0


class Lexicons(NamedTuple):
    """The value of a node `lexc`."""

    #: The first is the root.
    entries: dict[str, list[LexcEntry]]
    symbols: set[str]


class Network(NamedTuple):
    """An imported transducer. Its arcs are (source, target, lexical, surface, weight)."""

    start: int
    arcs: list[tuple[int, int, str, str, float]]
    finals: dict[int, float]
    #: Those that its `?` does not stand for, besides the ones on its arcs.
    symbols: frozenset[str] = frozenset()


class Settings(NamedTuple):
    """The options of `fstmwe.compile` that concern a morphology."""

    #: The user's symbol for the bridge, beside the space.
    bridge: str = BRIDGE
    #: Which side of an imported analyzer is the surface: "auto", "input" or "output".
    att_surface: str = "auto"
    #: The definition to take from a script, in place of its stack.
    network: str | None = None
    #: "word" or "whole". None is "word", with a warning where that matters.
    rule_scope: str | None = None
    resolve_conflicts: bool = False
    split_groups: bool = False


@dataclass
class Workspace:
    """What the morphology sources of one grammar share while they are read."""

    report: Report
    settings: Settings = field(default_factory=Settings)
    symbols: set[str] = field(default_factory=set)
    #: Bare words that were read as one symbol, though they may be mistyped names.
    bare_words: dict[str, Place] = field(default_factory=dict)
    declared: set[str] = field(default_factory=set)
    #: The alphabet of an lttoolbox dictionary.
    letters: set[str] = field(default_factory=set)
    #: Whether compositions that are read from now on let flags through.
    flag_is_epsilon: bool = False
    #: Each with whether it is fatal even if the result does not depend on it.
    errors: list[tuple[FstmweError, bool]] = field(default_factory=list)

    def mend(self, fault: str, reading: str, place: Place) -> None:
        """For what a peer lets pass. `reading` says what becomes of it."""
        if self.report.strict:
            self.fail(place.error(f"{fault}; without --strict {reading}"))
        else:
            self.report.mend(f"{fault}, so {reading}", place.source, place.line or 1)

    def fail(self, error: FstmweError) -> None:
        """Reading goes on, so that one run shows them all."""
        self.errors.append((error, True))
        if len(self.errors) >= MAX_ERRORS:
            self.raise_errors()

    def broken(self, error: FstmweError) -> Node:
        """Stands for a statement that failed. As in foma, that matters only if it is used."""
        self.errors.append((error, self.report.strict))
        return Node("error", Place(error.source or "", error.line))

    def raise_errors(self, results: Iterable[Node] = ()) -> None:
        is_needed = any(node.operator == "error" for node in descendants(results))
        errors, self.errors = self.errors, []
        if is_needed or any(is_fatal for _, is_fatal in errors):
            first, *rest = (error for error, _ in errors[:MAX_ERRORS])
            raise FstmweError("\n".join([first.message, *map(str, rest)]), first.source, first.line)
        for error, _ in errors:
            message = f"{error.message}; the result does not depend on it"
            self.report.warn(message, error.source or "", error.line)

    def symbol(self, text: str, place: Place) -> str:
        text = BRIDGE if text == self.settings.bridge else text
        self.add_symbols([text], place)
        return text

    def string(self, texts: Iterable[str], place: Place) -> Node:
        symbols = tuple(self.symbol(text, place) for text in texts if text)
        return Node("string", place, value=symbols, has_bridge=BRIDGE in symbols)

    def add_symbols(self, symbols: Iterable[str], place: Place) -> None:
        self.symbols.update(symbols)
        if len(self.symbols) > MAX_SYMBOLS:
            raise place.error(f"a grammar has at most {MAX_SYMBOLS:,} symbols")


def lexc_node(lexicons: dict[str, list[LexcEntry]], workspace: Workspace, place: Place) -> Node:
    entries = [entry for each in lexicons.values() for entry in each]
    forms = [each.upper for each in entries] + [e.lower for e in entries if e.lower is not e.upper]
    symbols = set[str]().union(*forms) - {EPSILON}
    workspace.add_symbols(symbols, place)
    expressions = tuple(each.expression for each in entries if each.expression)
    return Node("lexc", place, expressions, Lexicons(lexicons, symbols), has_bridge=True)
