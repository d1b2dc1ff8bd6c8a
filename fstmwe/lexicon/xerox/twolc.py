"""Reads two-level rules, as `hfst-twolc` does."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from fstmwe.errors import FstmweError, quoted
from fstmwe.files import read_lines
from fstmwe.lexicon.xerox.expression import MAX_NESTING, MAX_REPETITIONS
from fstmwe.lexicon.xerox.tree import EPSILON, Node, Place, Workspace
from fstmwe.lexicon.xerox.twolc_tokens import ANY, ARROWS, EDGE, HASH, SECTIONS, Token, tokens

#: The rules that a file's `where` clauses may make.
MAX_CASES = 20_000

_PREFIXES = ("~", "\\", "$", "$.")
_OPENERS = ("pair", "single", "[", "(", *_PREFIXES)
_MATCHERS = ("matched", "mixed", "freely")

Pair = tuple[str, str]


class Pairs(NamedTuple):
    """The value of a node `pair`."""

    #: The symbols that each side may be; None for any.
    upper: frozenset[str] | None
    lower: frozenset[str] | None
    #: `#` is the word's edge as well as a symbol.
    has_edge: bool
    text: str


class Rule(NamedTuple):
    name: str
    arrow: str
    center: Node
    #: Whether the center is `<[ an expression ]>`, and not a choice of pairs.
    is_expression: bool
    #: Each is a node `_`, with the left and the right.
    contexts: list[Node]
    exceptions: list[Node]


@dataclass
class TwoLevel:
    #: Those of the alphabet, and any that a rule spells out.
    pairs: set[Pair] = field(default_factory=set)
    diacritics: list[str] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)


def read_twolc(path: str, workspace: Workspace) -> Node:
    reader = _Reader(tokens("\n".join(read_lines(path)) + "\n", path), workspace)
    reader.read()
    if not reader.grammar.rules and not workspace.errors:
        workspace.fail(FstmweError("the file has no rule", path))
    return Node("twol", Place(path, None), (), reader.grammar)


class _Reader:
    def __init__(self, all_tokens: list[Token], workspace: Workspace) -> None:
        self.grammar, self._workspace = TwoLevel(), workspace
        self._tokens, self._at, self._depth = all_tokens, 0, 0
        self._sets: dict[str, list[str]] = {}
        self._definitions: dict[str, Node] = {}
        self._values: Mapping[str, str] = {}
        # Equal expressions are one node, so that they are compiled once.
        self._nodes: dict[tuple[object, ...], Node] = {}

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    def _take(self, *kinds: str) -> Token | None:
        if self._next.kind not in kinds:
            return None
        self._at += 1
        return self._tokens[self._at - 1]

    def _expect(self, wanted: str, *kinds: str) -> Token:
        if (token := self._take(*kinds or [wanted])) is None:
            found = self._next.text if self._next.kind == "end" else quoted(self._next.text)
            raise self._next.place.error(f"expected {wanted} but found {found}")
        return token

    def _end_statement(self) -> None:
        self._expect(";")
        while self._take(";"):
            pass

    def read(self) -> None:
        section = ""
        while self._next.kind != "end":
            if heading := self._take(*SECTIONS):
                section = heading.kind
                continue
            start = self._at
            try:
                self._statement(section)
            except FstmweError as error:
                self._workspace.fail(error)
                self._skip(start, ("name",) if section == "Rules" else (";",) * bool(section))

    def _skip(self, start: int, stops: tuple[str, ...]) -> None:
        self._at, self._depth, self._values = max(self._at, start + 1), 0, {}
        while self._next.kind not in (*stops, *SECTIONS, "end"):
            self._at += 1
        self._take(";")

    def _statement(self, section: str) -> None:
        if section == "Rules":
            self._rule()
            return
        if section == "Alphabet":
            while token := self._take("pair", "single"):
                if not self._declare(token.sides, token.place):
                    raise token.place.error(f"the alphabet cannot hold {quoted(token.text)}")
        elif section in ("Diacritics", "Rule-variables"):
            symbols = self._symbols()
            if section == "Diacritics":
                if {ANY, EDGE, EPSILON}.intersection(symbols):
                    raise self._next.place.error("?, 0 and .#. cannot be diacritics")
                self.grammar.diacritics += (self._own(each, self._next.place) for each in symbols)
        else:
            name = self._expect("a name" if section else "Alphabet", "single" * bool(section))
            self._expect("=")
            if section == "Sets":
                self._sets[name.sides[0]] = self._symbols()
            else:
                self._definitions[name.sides[0]] = self._expression()
        self._end_statement()

    def _symbols(self) -> list[str]:
        """A set's name stands for its members."""
        symbols: list[str] = []
        while token := self._take("single"):
            symbols += self._sets.get(token.sides[0], token.sides[:1])
            if len(symbols) > MAX_CASES:
                raise token.place.error(f"a set has at most {MAX_CASES:,} members")
        return symbols

    def _own(self, symbol: str, place: Place) -> str:
        return (
            symbol if symbol in (ANY, EDGE) else self._workspace.symbol(symbol.lstrip("\0"), place)
        )

    def _declare(self, sides: tuple[str, ...], place: Place) -> bool:
        if any(side == ANY or side in self._sets for side in sides):
            return False
        if sides != (EPSILON, EPSILON):
            self.grammar.pairs.add((self._own(sides[0], place), self._own(sides[1], place)))
        return True

    def _rule(self) -> None:
        name, start = self._expect('a rule\'s "name"', "name"), self._at
        while self._next.kind not in ("where", "name", "end"):
            self._at += 1
        cases = self._cases() if self._take("where") else [{}]
        end = self._at
        if len(self.grammar.rules) + len(cases) > MAX_CASES:
            raise name.place.error(f"the variables make over {MAX_CASES:,} rules")
        for self._values in cases:
            self._at = start
            self.grammar.rules.append(self._case(name.text))
        self._at, self._values = end, {}

    def _case(self, name: str) -> Rule:
        is_expression = bool(self._take("<["))
        center = self._expression()
        if is_expression:
            self._expect("]>")
        elif not all(each.operator == "pair" for each in (center.operands or [center])) or (
            center.operator not in ("pair", "|")
        ):
            raise center.place.error("a rule's center is a pair, or several with | between")
        arrow = self._expect("an arrow such as <=>", *ARROWS)
        contexts = self._contexts()
        exceptions = self._contexts() if self._take("except") else []
        return Rule(name, arrow.kind, center, is_expression, contexts, exceptions)

    def _contexts(self) -> list[Node]:
        contexts = []
        while self._next.kind not in ("except", "where", "name", "end"):
            left, place = self._expression(), self._expect("_").place
            contexts.append(self._node("_", place, left, self._expression()))
            self._end_statement()
        return contexts

    def _cases(self) -> list[dict[str, str]]:
        blocks = [self._block()]
        while self._take("and"):
            blocks.append(self._block())
        _check_count(map(len, blocks), self._next.place)
        self._end_statement()
        return [dict(pair for block in each for pair in block) for each in product(*blocks)]

    def _block(self) -> list[list[Pair]]:
        """Each way to give its variables values."""
        names, lists, place = [], [], self._next.place
        while variable := self._take("single"):
            self._expect("in")
            names.append(variable.sides[0])
            if self._take("("):
                lists.append(self._symbols())
                self._expect(")")
            else:
                name = self._expect("a set", "single").sides[0]
                lists.append(self._sets.get(name, [name]))
        matcher = self._take(*_MATCHERS)
        if matcher and matcher.kind == "matched":
            if len(set(map(len, lists))) > 1:
                raise place.error("matched variables must have as many values each")
            return [list(zip(names, each, strict=True)) for each in zip(*lists, strict=True)]
        _check_count(map(len, lists), place)
        return [
            [(name, values[at]) for name, values, at in zip(names, lists, places, strict=True)]
            for places in product(*(range(len(each)) for each in lists))
            if not (matcher and matcher.kind == "mixed") or len(set(places)) == len(places)
        ]

    def _node(self, operator: str, place: Place, *operands: Node, value: object = None) -> Node:
        new = Node(operator, place, operands, value)
        return self._nodes.setdefault((operator, value, *operands), new)

    def _expression(self) -> Node:
        node = self._concatenation()
        while token := self._take("|", "&", "-"):
            operands = [node, self._concatenation()]
            while self._take(token.kind):
                operands.append(self._concatenation())
            node = self._node(token.kind, token.place, *operands)
        return node

    def _concatenation(self) -> Node:
        operands, place = [], self._next.place
        while self._next.kind in _OPENERS:
            node = self._term()
            while token := self._take("/"):
                node = self._node("/", token.place, node, self._term())
            operands.append(node)
        return operands[0] if len(operands) == 1 else self._node("concatenation", place, *operands)

    def _term(self) -> Node:
        """Unlike in a script, `~` binds more tightly than `*`."""
        node = self._prefixed()
        while token := self._take("*", "+", "power"):
            node = self._repeated(node, token)
        return node

    def _prefixed(self) -> Node:
        prefixes = list(iter(lambda: self._take(*_PREFIXES), None))
        node = self._atom()
        while token := self._take("power"):
            node = self._repeated(node, token)
        for token in reversed(prefixes):
            node = self._node(token.kind, token.place, node)
        return node

    def _repeated(self, node: Node, token: Token) -> Node:
        if token.kind != "power":
            return self._node(token.kind, token.place, node)
        counts = list(map(int, re.findall(r"\d+", token.text)))
        if max(counts) > MAX_REPETITIONS:
            raise token.place.error(f"a repetition count is at most {MAX_REPETITIONS:,}")
        return self._node("^", token.place, node, value=(counts[0], counts[-1]))

    def _atom(self) -> Node:
        token = self._expect("a symbol or a pair", "pair", "single", "[", "(")
        if token.sides:
            return self._pair(token)
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise token.place.error(f"an expression nests at most {MAX_NESTING} deep")
        node = self._expression()
        self._expect("]" if token.kind == "[" else ")")
        self._depth -= 1
        return node if token.kind == "[" else self._node("^", token.place, node, value=(0, 1))

    def _pair(self, token: Token) -> Node:
        sides, place = tuple(self._values.get(each, each) for each in token.sides), token.place
        if sides[0] == sides[1] and sides[0] in self._definitions:
            return self._definitions[sides[0]]
        if any(side in self._definitions for side in sides):
            raise place.error(f"in {quoted(token.text)}, a definition cannot be a side of a pair")
        if sides == (EPSILON, EPSILON):
            return self._node("concatenation", place)
        self._declare(sides, place)
        upper, lower = (
            None
            if side == ANY
            else frozenset(self._own(e, place) for e in self._sets.get(side, [side]))
            for side in sides
        )
        return self._node("pair", place, value=Pairs(upper, lower, sides[0] == HASH, token.text))


def _check_count(factors: Iterator[int], place: Place) -> None:
    if math.prod(factors) > MAX_CASES:
        raise place.error(f"the variables make over {MAX_CASES:,} rules")
