"""Parses Xerox regular expressions, with foma's precedence."""

import re
from collections.abc import Callable, Iterator
from itertools import chain, repeat
from typing import Any, NamedTuple

from fstmwe.errors import FstmweError, quoted
from fstmwe.lexicon.xerox.scanner import ARROWS, SIDES, Token, scan
from fstmwe.lexicon.xerox.tree import BRIDGE, Context, Node, Place, Replacement, Workspace

MAX_NESTING = 40
MAX_REPETITIONS = 1000
_MAX_EXPANSION = 2_000_000  # tokens, as functions that call functions can multiply them

_OPENERS = {"name", "word", "symbol", "string", "?", ".#.", "[", "(", "\\", "~", "$", "$.", "$?"}
_POSTFIX = {"+", "*", "power", "weight", ".u", ".l", ".i", ".r", ".1", ".2"}


class Function(NamedTuple):
    parameters: tuple[str, ...]
    body: list[Token]
    definitions: "Definitions"


Definitions = dict[str, Node | Function]


def parse(
    text: str, start: int, place: Place, definitions: Definitions, workspace: Workspace, closer: str
) -> tuple[Node, Token]:
    """The expression at `start`, and the token of kind `closer` that must end it."""
    parser = _Parser(scan(text, start, place, definitions), definitions, workspace)
    node = parser.expression()
    parser.check(closer)
    return node, parser.next


class _Parser:
    def __init__(
        self,
        tokens: Iterator[Token],
        definitions: Definitions,
        workspace: Workspace,
        caller: "_Parser | None" = None,
    ) -> None:
        self._tokens, self._definitions, self._workspace = tokens, definitions, workspace
        self._depth: int = caller._depth if caller else 0
        self._outermost: _Parser = caller._outermost if caller else self
        self._expanded = 0
        self.next = next(tokens)

    def check(self, kind: str) -> None:
        if self.next.kind != kind:
            raise self._unexpected("the expression to end" if kind == "end" else kind)

    def expression(self) -> Node:
        self._descend()
        node = self._chain(self._shuffle, ".o.", ".O.", ".x.")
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
            node = Node(token.kind, token.place, tuple(operands))
        return node

    def _shuffle(self) -> Node:
        node = self._rule()
        if self.next.kind == "<>":
            raise self.next.place.error("the operator <> is not supported (shuffle)")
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
            self._workspace.bridge != BRIDGE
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
        return self._union(), False

    def _rule_group(self, target: Node, is_dotted: bool) -> list[Replacement]:
        rules = [self._replacement(target, is_dotted)]
        while self._take(","):
            rules.append(self._replacement(*self._target()))
        if sides := self._take(*SIDES):
            contexts = self._contexts()
            return [rule._replace(sides=sides.kind, contexts=contexts) for rule in rules]
        return rules

    def _replacement(self, target: Node, is_dotted: bool) -> Replacement:
        arrow = self._take(*ARROWS)
        if arrow is None:
            raise self._unexpected("an arrow such as ->")
        if "<" in arrow.kind and self._take("[..]"):
            return Replacement(arrow.kind, target, True, (Node("string", arrow.place, value=()),))
        result = self._optional()
        if self._take("..."):
            return Replacement(arrow.kind, target, is_dotted, (result, self._optional()))
        return Replacement(arrow.kind, target, is_dotted, (result or self._union(),))

    def _contexts(self) -> tuple[Context, ...]:
        contexts: list[Context] = []
        while not contexts or self._take(","):
            left = self._optional()
            self._expect("_")
            contexts.append(Context(left, self._optional()))
        return tuple(contexts)

    def _optional(self) -> Node | None:
        return self._union() if self.next.kind in _OPENERS else None

    def _union(self) -> Node:
        return self._chain(self._order, "|", "&", "-", ".P.", ".p.")

    def _order(self) -> Node:
        return self._chain(self._concatenation, "<", ">")

    def _concatenation(self) -> Node:
        operands = [self._chain(self._prefixed, "/")]
        while self.next.kind in _OPENERS:
            operands.append(self._chain(self._prefixed, "/"))
        if len(operands) == 1:
            return operands[0]
        return Node("concatenation", operands[0].place, tuple(operands))

    def _prefixed(self) -> Node:
        prefixes = list(iter(lambda: self._take("~", "$", "$.", "$?"), None))
        node = self._term()
        if token := self._take(":"):
            node = Node(".x.", token.place, (node, self._term()))
        while token := self._take(*_POSTFIX):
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
        token = self._take(*_OPENERS - {"~", "$", "$.", "$?"})
        if token is None:
            raise self._unexpected("an expression")
        if token.kind in ("[", "("):
            closer = "]" if token.kind == "[" else ")"
            is_empty = self.next.kind == closer
            node = Node("string", token.place, value=()) if is_empty else self.expression()
            self._expect(closer)
            return node if closer == "]" else Node("^", token.place, (node,), (0, 1))
        if token.kind == "name":
            definition = self._definitions[token.text]
            return definition if isinstance(definition, Node) else self._call(token, definition)
        if token.kind in ("?", ".#."):
            return Node(token.kind, token.place)
        if token.kind == "word" and len(token.text) > 1:
            self._workspace.bare_words.setdefault(token.text, token.place)
        texts = token.text if token.kind == "string" else filter(None, [token.text])
        symbols = tuple(self._workspace.symbol(text, token.place) for text in texts)
        return Node("string", token.place, value=symbols, has_bridge=BRIDGE in symbols)

    def _call(self, name: Token, function: Function) -> Node:
        self._expect("(")
        arguments = [self.expression()]
        while self._take(","):
            arguments.append(self.expression())
        self._expect(")")
        if len(arguments) != len(function.parameters):
            raise name.place.error(f"{name.text} takes {len(function.parameters)} arguments")
        self._outermost._expanded += len(function.body)
        if self._outermost._expanded > _MAX_EXPANSION:
            raise name.place.error(f"functions expand to over {_MAX_EXPANSION:,} tokens")
        definitions = function.definitions | dict(zip(function.parameters, arguments, strict=True))
        tokens = chain(function.body, repeat(function.body[-1]))
        parser = _Parser(tokens, definitions, self._workspace, self)
        node = parser.expression()
        parser.check(";")
        return node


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
