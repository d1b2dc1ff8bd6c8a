"""Parses Xerox regular expressions, with foma's precedence."""

import re
from collections import ChainMap
from collections.abc import Callable, Iterator, MutableMapping
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any, NamedTuple

from fstmwe.errors import FstmweError, quoted
from fstmwe.lexicon.xerox.logic import Formulas
from fstmwe.lexicon.xerox.scanner import ARROWS, SIDES, Token, called_names, scan
from fstmwe.lexicon.xerox.tree import BRIDGE, Context, Node, Place, Replacement, Workspace

MAX_NESTING = 40
MAX_REPETITIONS = 1000
_MAX_EXPANSION = 2_000_000  # characters, as functions that call functions can multiply them

_PREFIX = {"~", "$", "$.", "$?"}
_ATOMS = {"word", "escaped", "symbol", "string", "file", "quantifier", "?", "∅", ".#.", *"[(`"}
_OPENERS = {*_ATOMS, *_PREFIX, "\\"}
_POSTFIX = {"+", "*", "power", "weight", ".u", ".l", ".i", ".r", ".f", ".1", ".2"}
#: With the number of their arguments.
_BUILT_IN = {
    **dict.fromkeys(("_isunambiguous", "_isidentity", "_isfunctional", "_notid", "_lm"), 1),
    **dict.fromkeys(("_loweruniq", "_loweruniqeps", "_allfinal", "_addsink", "_close"), 1),
    **dict.fromkeys(("_closeu", "_unambpart", "_ambpart", "_ambdom"), 1),
    **dict.fromkeys(("_marktail", "_addfinalloop", "_addnonfinalloop", "_addloop"), 2),
    **{"_leftrewr": 2, "_flatten": 2, "_S": 2, "_sublabel": 3, "_eq": 3},
}


class Function(NamedTuple):
    parameters: tuple[str, ...]
    #: With its semicolon. As in foma, its other names are looked up at each call.
    body: str
    place: Place


@dataclass
class Scope:
    """What an expression can name."""

    networks: MutableMapping[str, Node]
    #: By name, then by the number of parameters.
    functions: dict[str, dict[int, Function]]
    #: Reads `@kind"name"`.
    load: Callable[[str, str, Place], Node]

    def __contains__(self, name: object) -> bool:
        return name in self.networks or name in self.functions or name in _BUILT_IN


def parse(
    text: str, start: int, place: Place, scope: Scope, workspace: Workspace, closer: str
) -> tuple[Node, Token]:
    """The expression at `start`, and the token of kind `closer` that must end it."""
    parser = _Parser(scan(text, start, place, scope, workspace), scope, workspace)
    node = parser.expression()
    parser.check(closer)
    return node, parser.next


def substitution(network: Node, old: Node, new: Node, place: Place) -> Node:
    """`new` in place of the symbol `old`."""
    if old.operator != "string" or len(old.value) != 1:
        raise place.error("only a single symbol can be substituted")
    return Node("`", place, (network, new), old.value[0])


class _Parser:
    def __init__(
        self,
        tokens: Iterator[Token],
        scope: Scope,
        workspace: Workspace,
        caller: "_Parser | None" = None,
    ) -> None:
        self._tokens, self._scope, self._workspace = tokens, scope, workspace
        self._depth: int = caller._depth if caller else 0
        self._outermost: _Parser = caller._outermost if caller else self
        self._expanded = 0
        self._sizes: dict[Function, int] = {}
        self._variables: list[str] = []
        self.next = next(tokens)

    def check(self, kind: str) -> None:
        if self.next.kind != kind:
            raise self._unexpected("the expression to end" if kind == "end" else kind)

    def expression(self) -> Node:
        self._descend()
        node = self._chain(self._rule, ".o.", ".O.", ".x.")
        self._depth -= 1
        return node

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise self.next.place.error(
                f"an expression nests at most {MAX_NESTING} deep; name its parts with define"
            )

    def _take(self, *kinds: str) -> Token | None:
        if self.next.kind not in kinds:
            return None
        token, self.next = self.next, next(self._tokens)
        return token

    def _expect(self, kind: str) -> None:
        self.check(kind)
        self._take(kind)

    def _unexpected(self, wanted: str) -> FstmweError:
        found = self.next.text if self.next.kind == "end" else quoted(self.next.text)
        return self.next.place.error(f"expected {wanted} but found {found}")

    def _chain(self, operand: Callable[[], Node], *operators: str) -> Node:
        """Operators of one precedence, from left to right. A run of the same one is one node."""
        node = operand()
        while token := self._take(*operators):
            operands = [node, operand()]
            while self._take(token.kind):
                operands.append(operand())
            node = self._joined(token, operands)
        return node

    def _joined(self, token: Token, operands: list[Node]) -> Node:
        if token.kind not in "→↔":
            passes_flags = token.kind in (".o.", ".O.") and self._workspace.flag_is_epsilon
            return Node(token.kind, token.place, tuple(operands), passes_flags)
        node = operands[0]
        for other in operands[1:]:
            ways = [(node, other), (other, node)][: 1 + (token.kind == "↔")]
            each = [Node("|", token.place, (Node("~", token.place, (a,)), b)) for a, b in ways]
            node = Node("&", token.place, tuple(each)) if each[1:] else each[0]
        return node

    def _rule(self) -> Node:
        place = self.next.place
        target, is_dotted = self._target()
        if self._take("=>"):
            contexts = self._contexts()
            return _with_parts(Node("=>", place, (target,), contexts), *chain(*contexts))
        if self.next.kind not in ARROWS and not is_dotted:
            return target
        rules = self._rule_group(target, is_dotted)
        while self._take(",,"):
            rules += self._rule_group(*self._target())
        if len(rules) == 1 and self._is_bridge_removal(rules[0]):
            return Node("*", place, (Node("?", place),))
        parts = [(rule.target, *rule.result, *chain(*rule.contexts)) for rule in rules]
        return _with_parts(Node("->", place, (), rules), *chain(*parts))

    def _is_bridge_removal(self, rule: Replacement) -> bool:
        """The paper's Rule1, `"+" -> 0`, is the runtime's own work."""
        sides = [node and (node.operator, node.value) for node in (rule.target, *rule.result)]
        return (
            self._workspace.settings.bridge != BRIDGE
            and (rule.arrow, rule.contexts) == ("->", ())
            and sides == [("string", (BRIDGE,)), ("string", ())]
        )

    def _target(self) -> tuple[Node, bool]:
        if token := self._take("[..]"):
            return Node("string", token.place, value=()), True
        if token := self._take("[."):
            node = self._optional() or Node("string", token.place, value=())
            self._expect(".]")
            return node, True
        return self._order(), False

    def _rule_group(self, target: Node, is_dotted: bool) -> list[Replacement]:
        """As in foma, all its rules have all its contexts, on the sides that it names first."""
        rules, contexts, sides = [self._replacement(target, is_dotted)], [], ""
        while token := self._take(",", *SIDES):
            if token.kind in SIDES:
                sides = sides or token.kind
                contexts.append(self._context(self._optional()))
            elif sides and self.next.kind == "_":
                contexts.append(self._context(None))
            else:
                node, is_dotted = self._target()
                if sides and not is_dotted and self.next.kind not in ARROWS:
                    contexts.append(self._context(node))
                else:
                    rules.append(self._replacement(node, is_dotted))
        return [rule._replace(sides=sides or "||", contexts=tuple(contexts)) for rule in rules]

    def _replacement(self, target: Node, is_dotted: bool) -> Replacement:
        arrow = self._take(*ARROWS)
        if arrow is None:
            raise self._unexpected("an arrow such as ->")
        if "<" in arrow.kind and self._take("[..]"):
            return Replacement(arrow.kind, target, True, (Node("string", arrow.place, value=()),))
        result = self._optional()
        if self._take("..."):
            return Replacement(arrow.kind, target, is_dotted, (result, self._optional()))
        return Replacement(arrow.kind, target, is_dotted, (result,) if result else ())

    def _contexts(self) -> tuple[Context, ...]:
        contexts: list[Context] = []
        while not contexts or self._take(","):
            contexts.append(self._context(self._optional()))
        return tuple(contexts)

    def _context(self, left: Node | None) -> Context:
        self._expect("_")
        return Context(left, self._optional())

    def _optional(self) -> Node | None:
        return self._order() if self.next.kind in _OPENERS else None

    def _order(self) -> Node:
        return self._chain(self._union, "<>", "<", ">")

    def _union(self) -> Node:
        return self._chain(self._concatenation, "|", "&", "-", ".P.", ".p.", "→", "↔")

    def _concatenation(self) -> Node:
        operands: list[Node] = []
        while not operands or self.next.kind in _OPENERS:
            operands.append(self._chain(self._prefixed, "/", "./.", "///", "\\\\\\", "/\\/"))
        if len(operands) == 1:
            return operands[0]
        return Node("concatenation", operands[0].place, tuple(operands))

    def _prefixed(self) -> Node:
        prefixes = list(iter(lambda: self._take(*_PREFIX), None))
        node = self._term()
        while token := self._take(":", *_POSTFIX):
            if token.kind == ":":
                node = Node(".x.", token.place, (node, self._term()))
            else:
                node = _postfixed(node, token)
        for token in reversed(prefixes):
            node = Node(token.kind, token.place, (node,))
        return node

    def _term(self) -> Node:
        complements = list(iter(lambda: self._take("\\"), None))
        node = self._atom()
        for token in complements:
            node = Node("\\", token.place, (node,))
        return node

    def _atom(self) -> Node:
        token = self._take(*_ATOMS)
        if token is None:
            raise self._unexpected("an expression")
        match token.kind:
            case "[" | "(":
                return self._group(token)
            case "?" | ".#." | "∅":
                return Node(token.kind, token.place)
            case "file":
                kind, name, _ = token.text[1:].split('"')
                return self._scope.load(kind, name, token.place)
            case "`":
                return self._substitution(token.place)
            case "quantifier":
                return self._quantified(token)
            case "word" | "escaped":
                return self._named(token)
        texts = token.text if token.kind == "string" else [token.text]
        return self._workspace.string(texts, token.place)

    def _group(self, opener: Token) -> Node:
        closer = "]" if opener.kind == "[" else ")"
        is_empty = self.next.kind == closer
        node = Node("string", opener.place, value=()) if is_empty else self.expression()
        self._expect(closer)
        # In a formula, round brackets only group.
        is_optional = closer == ")" and not self._variables
        return Node("^", opener.place, (node,), (0, 1)) if is_optional else node

    def _named(self, token: Token) -> Node:
        name, scope = token.text, self._scope
        is_call = self.next.kind == "(" and (name in scope.functions or name in _BUILT_IN)
        if is_call and (self.next.end == token.end + 1 or name not in scope.networks):
            return self._call(token)
        if name in scope.networks and (token.kind == "word" or len(name) > 1):
            return scope.networks[name]
        first, sign, second = name.partition("=")
        if first in self._variables:
            return self._relation(first, sign, second, token.place)
        if token.kind == "word" and len(name) > 1:
            self._workspace.bare_words.setdefault(name, token.place)
        return self._workspace.string([name], token.place)

    def _symbol(self) -> Node:
        if (token := self._take("word", "escaped", "symbol")) is None:
            raise self._unexpected("a symbol")
        return self._workspace.string([token.text], token.place)

    def _substitution(self, place: Place) -> Node:
        self._expect("[")
        network = self.expression()
        self._expect(",")
        old = self._symbol()
        self._expect(",")
        new = [self._symbol()]
        while not self._take("]"):  # xfst takes a list
            new.append(self._symbol())
        return substitution(
            network, old, Node("|", place, tuple(new)) if new[1:] else new[0], place
        )

    def _formulas(self, place: Place) -> Formulas:
        return Formulas(self._variables, place, self._workspace)

    def _quantified(self, token: Token) -> Node:
        variable, is_universal = token.text[2:-1], token.text[1] == "∀"
        self._variables.append(variable)
        self._descend()
        body = self._atom() if is_universal else self.expression()
        formulas = self._formulas(token.place)
        self._variables.pop()
        self._depth -= 1
        return (formulas.for_all if is_universal else formulas.exists)(variable, body)

    def _relation(self, variable: str, sign: str, other: str, place: Place) -> Node:
        """`=` is a letter to the scanner, so it and the other variable may have been read."""
        if not sign and self._take("∈"):
            self._descend()
            language = self._concatenation()
            self._depth -= 1
            return self._formulas(place).member(variable, language)
        if not sign and (token := self._take("≠", "<", ">", "word")):
            sign, other = (
                (token.text[0], token.text[1:]) if token.kind == "word" else (token.kind, "")
            )
        if not other and (token := self._take("word")):
            other = token.text
        if sign not in ("=", "≠", "<", ">") or other not in self._variables:
            raise place.error(f"the variable {variable} needs ∈, or =, ≠, < or > and a variable")
        return self._formulas(place).compared(variable, sign, other)

    def _argument(self) -> Node | str:
        token = self._take("word") if self.next.text in self._variables else None
        return token.text if token else self.expression()

    def _call(self, name: Token) -> Node:
        self._expect("(")
        if name.text == "_S" and self._variables:
            first = self._argument()
            self._expect(",")
            node = self._formulas(name.place).successive(first, self._argument())
            self._expect(")")
            return node
        arguments = [self.expression()]
        while self._take(","):
            arguments.append(self.expression())
        self._expect(")")
        if function := self._scope.functions.get(name.text, {}).get(len(arguments)):
            return self._expansion(function, arguments, name.place)
        counts = self._scope.functions.get(name.text) or [_BUILT_IN[name.text]]
        if len(arguments) not in counts or name.text == "_S":
            takes = "variables" if name.text == "_S" else f"{min(counts)} arguments"
            raise name.place.error(f"{name.text} takes {takes}")
        if name.text == "_sublabel":
            return substitution(arguments[0], arguments[1], arguments[2], name.place)
        return Node(name.text, name.place, tuple(arguments))

    def _expansion(self, function: Function, arguments: list[Node], place: Place) -> Node:
        if self._outermost._expanded + self._outermost._least_size(function) > _MAX_EXPANSION:
            raise place.error(f"functions expand to over {_MAX_EXPANSION:,} characters")
        self._outermost._expanded += len(function.body)
        given = dict(zip(function.parameters, arguments, strict=True))
        scope = replace(self._scope, networks=ChainMap(given, self._outermost._scope.networks))
        tokens = scan(function.body, 0, function.place, scope, self._workspace)
        parser = _Parser(tokens, scope, self._workspace, self)
        node = parser.expression()
        parser.check(";")
        return node

    def _least_size(self, function: Function, depth: int = 0) -> int:
        """Of its expansion, worked out with no parsing. A name counts as its smallest function."""
        if function not in self._sizes and depth < MAX_NESTING:
            self._sizes[function] = size = len(function.body)  # in case it calls itself
            for name in called_names(function.body):
                overloads = self._scope.functions.get(name, {}).values()
                size += min((self._least_size(each, depth + 1) for each in overloads), default=0)
            self._sizes[function] = size
        return self._sizes.get(function, 0)


def _postfixed(node: Node, token: Token) -> Node:
    value: Any = None
    kind = token.kind
    if kind == "weight":
        value = float(token.text[2:])
    elif kind == "power":
        counts = [int(digits[:9]) for digits in re.findall(r"\d+", token.text)]
        if max(counts) > MAX_REPETITIONS:
            raise token.place.error(f"a repetition count is at most {MAX_REPETITIONS:,}")
        bounds = {"<": (0, counts[0] - 1), ">": (counts[0] + 1, None)}
        kind, value = "^", bounds.get(token.text[1], (counts[0], counts[-1]))
    return Node(kind, token.place, (node,), value)


def _with_parts(rule: Node, *parts: Node | None) -> Node:
    rule.operands += tuple(filter(None, parts))
    rule.has_bridge = any(part.has_bridge for part in rule.operands)
    return rule
