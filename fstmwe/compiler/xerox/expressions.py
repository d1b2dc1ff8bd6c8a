"""Evaluates a tree of operations."""

from collections.abc import Callable
from itertools import product

import pynini
import pywrapfst
from pynini import Fst

from fstmwe.artifact.labels import BRIDGE
from fstmwe.compiler import algebra
from fstmwe.compiler.algebra import composition, concatenation, difference, optimized, side, union
from fstmwe.compiler.xerox import rules
from fstmwe.compiler.xerox.alphabet import EDGE, MARK, Alphabet
from fstmwe.compiler.xerox.flags import without_flags
from fstmwe.compiler.xerox.sublexicons import linked
from fstmwe.lexicon.xerox.tree import IDENTITY, UNKNOWN, Network, Node

_ON_LANGUAGES = {"~", "\\", "$.", "$?", "<", ">", ".x.", "=>", "->"}
# Optimising these would cost time, and make a large lexicon larger.
_LEFT_AS_BUILT = {"string", "lexc", "att", "?", ".#."}
_FREE_STATES, _GROWTH = 50_000, 100


class Evaluator:
    def __init__(self, alphabet: Alphabet) -> None:
        self._alphabet = alphabet
        self._any = algebra.one_of(alphabet.sigma)
        self._anything = algebra.any_run(alphabet.sigma)
        self._values: dict[Node, Fst] = {}

    def value(self, root: Node) -> Fst:
        pending = [root]  # not by recursion, since definitions can be chained without end
        while pending:
            node = pending[-1]
            if missing := [each for each in node.operands if each not in self._values]:
                pending += reversed(missing)
            elif pending.pop() not in self._values:
                self._values[node] = self._checked(node)
        return self._values[root]

    def as_words(self, node: Node) -> Fst:
        """`?` lets a bridge through but makes none, or a guesser would join any two words."""
        fst = self._values[node]
        if node.has_bridge or not any(BRIDGE in side for side in algebra.used_labels(fst)):
            return fst
        word = algebra.any_run({*self._alphabet.sigma, EDGE} - {BRIDGE})
        return optimized(composition(word, fst, word))

    def _checked(self, node: Node) -> Fst:
        joins_words = node.has_bridge and node.operator in ("|", ".P.", ".p.", "lexc")
        operands = list(
            map(self.as_words if joins_words else self._values.__getitem__, node.operands)
        )
        if node.operator in _ON_LANGUAGES and not all(map(algebra.is_language, operands)):
            raise node.place.error(
                f"the operands of {node.operator} must be languages; take .u or .l of a relation"
            )
        try:
            if node.operator == "concatenation":
                algebra.check_size(sum(each.num_states() for each in operands), "joining it")
            fst = self._applied(node, operands)
            return fst if node.operator in _LEFT_AS_BUILT else optimized(fst)
        except algebra.TooLargeError as reason:
            raise node.place.error(f"the automaton is too large: {reason}") from None

    def _applied(self, node: Node, operands: list[Fst]) -> Fst:
        match node.operator:
            case "string":
                return algebra.string([self._alphabet.labels[symbol] for symbol in node.value])
            case "?":
                return self._any
            case ".#.":
                return algebra.string([EDGE])
            case "concatenation":
                return concatenation(*operands)
            case "|":
                return union(operands)
            case "lexc":
                return linked(
                    node.value, self._alphabet, dict(zip(node.operands, operands, strict=True))
                )
            case "att":
                return self._imported(node.value)
            case "->":
                return rules.replacement(node, self._alphabet.sigma, self._values)
            case "=>":
                return rules.restriction(node, self._alphabet.sigma, self._values)
        if len(operands) == 1:
            return self._unary(node, operands[0])
        operation = self._binary(node.operator)
        return _folded(operation, operands)

    def _unary(self, node: Node, fst: Fst) -> Fst:
        match node.operator:
            case "*":
                return fst.star
            case "+":
                return fst.plus
            case "^":
                return _repeated(fst, *node.value)
            case "weight":
                ending = algebra.string()
                return fst + ending.set_final(0, node.value)
            case ".u" | ".1":
                return side(fst, "input")
            case ".l" | ".2":
                return side(fst, "output")
            case ".i":
                return pynini.invert(fst)
            case ".r":
                return pynini.reverse(fst)
            case "~":
                return difference(self._anything, fst)
            case "\\":
                return difference(self._any, fst)
            case "$":
                return self._containing(fst)
            case "$.":
                return difference(self._containing(fst), self._twice(fst))
            case "$?":
                return difference(self._anything, self._twice(fst))
        return without_flags(fst, self._alphabet.flags, node.value)

    def _binary(self, operator: str) -> Callable[[Fst, Fst], Fst]:
        operations: dict[str, Callable[[Fst, Fst], Fst]] = {
            ".o.": composition,
            ".x.": pynini.cross,
            "&": lambda left, right: _on_pairs(composition, left, right),
            "-": lambda left, right: _on_pairs(difference, left, right),
            ".P.": self._with_priority,
            ".p.": lambda left, right: self._with_priority(
                pynini.invert(left), pynini.invert(right)
            ).invert(),
            ".O.": lambda left, right: self._with_priority(composition(left, right), left),
            "<": self._precedes,
            ">": lambda left, right: self._precedes(right, left),
            "/": self._ignoring,
        }
        return operations[operator]

    def _containing(self, fst: Fst) -> Fst:
        return concatenation(self._anything, fst, self._anything)

    def _twice(self, fst: Fst) -> Fst:
        """The strings with two matches, which differ in where they start or end."""
        some = self._any + self._anything
        later = composition(concatenation(some, fst, self._anything), fst + self._anything)
        return self._containing(union([later, composition(fst + some, fst)]))

    def _precedes(self, first: Fst, second: Fst) -> Fst:
        disorder = concatenation(second, self._anything, first)
        return difference(self._anything, self._containing(disorder))

    def _with_priority(self, first: Fst, second: Fst) -> Fst:
        uncovered = difference(self._anything, side(first, "input"))
        return union([first, composition(uncovered, second)])

    def _ignoring(self, fst: Fst, ignored: Fst) -> Fst:
        marked = optimized(fst)
        for state in marked.states():
            marked.add_arc(state, pywrapfst.Arc(MARK, MARK, algebra.ONE, state))
        if algebra.is_empty(ignored) or algebra.is_empty(fst):
            return fst
        pieces = [(MARK + 1, marked), (MARK, ignored)]
        return pynini.replace(pieces, call_arc_labeling="neither")

    def _imported(self, network: Network) -> Fst:
        label = self._alphabet.labels
        named = {label.get(symbol) for arc in network.arcs for symbol in arc[2:4]}
        if network.start not in network.finals:  # it is no rule, so its ? makes no bridge
            named.add(BRIDGE)
        others = [each for each in self._alphabet.sigma if each not in named]
        states = {network.start: 0}
        for source, target, *_ in network.arcs:
            states.setdefault(source, len(states))
            states.setdefault(target, len(states))
        fst = algebra.with_states(len(states) + 1)
        for source, target, upper, lower, weight in network.arcs:
            if upper in label and lower in label:
                pairs = [(label[upper], label[lower])]
            elif IDENTITY in (upper, lower):
                pairs = [(each, each) for each in others]
            else:
                sides = [others if each == UNKNOWN else [label[each]] for each in (upper, lower)]
                pairs = [(one, other) for one, other in product(*sides) if one != other]
            for pair in pairs:
                arc = pywrapfst.Arc(*pair, algebra.weight(weight), states[target])
                fst.add_arc(states[source], arc)
        for state, weight in network.finals.items():
            if state in states:
                fst.set_final(states[state], weight)
        return fst.connect()


def _folded(operation: Callable[[Fst, Fst], Fst], operands: list[Fst]) -> Fst:
    # Each step may double the states, which no single step's own limit would notice.
    limit = _FREE_STATES + _GROWTH * sum(each.num_states() for each in operands)
    result = operation(*operands[:2])
    for operand in operands[2:]:
        result = optimized(result)
        if result.num_states() > limit:
            raise algebra.TooLargeError(f"its chain of operations needs over {limit:,} states")
        result = operation(result, operand)
    return result


def _repeated(fst: Fst, least: int, most: int | None) -> Fst:
    algebra.check_size(algebra.count_arcs(fst) * (most or least), "repeating it")
    if most is None:
        return pynini.closure(fst, least)
    if most < least:
        return Fst()
    return pynini.closure(fst, least, most) if most else algebra.string()


def _on_pairs(operation: Callable[[Fst, Fst], Fst], left: Fst, right: Fst) -> Fst:
    """Relations are compared as languages of symbol pairs, as in foma."""
    encoder = pywrapfst.EncodeMapper("standard", encode_labels=True)
    left, right = [pynini.rmepsilon(fst).encode(encoder) for fst in (left, right)]
    return operation(left, right).decode(encoder)
