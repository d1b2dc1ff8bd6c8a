"""Evaluates a tree of operations."""

from collections import Counter
from collections.abc import Mapping
from itertools import product

import pywrapfst
from pynini import Fst

from fstmwe.artifact.labels import BRIDGE
from fstmwe.compiler import algebra
from fstmwe.compiler.algebra import composition, optimized
from fstmwe.compiler.xerox import ambiguity, rules
from fstmwe.compiler.xerox.alphabet import ANOTHER, EDGE, OTHER, Alphabet, Net
from fstmwe.compiler.xerox.cascade import are_rules, cascade
from fstmwe.compiler.xerox.flags import without_flags
from fstmwe.compiler.xerox.functions import Functions, substituted
from fstmwe.compiler.xerox.operators import Operators
from fstmwe.compiler.xerox.sublexicons import linked
from fstmwe.compiler.xerox.two_level import restricted
from fstmwe.lexicon.xerox.tree import IDENTITY, UNKNOWN, Network, Node, Workspace, descendants

_ON_LANGUAGES = {"~", "\\", "$.", "$?", "<", ">", ".x.", "=>", "///", "\\\\\\", "/\\/"}
# These bring in no `?` of their own.
_CLOSED = {*"|*+^&-", *(".x.", ".u", ".l", ".i", ".r", ".f"), "concatenation", "either", "lexc"}
# These are minimal already, or would only grow.
_LEFT_AS_BUILT = {"lexc", "either", "~", "\\", ".i", ".f"}
_LEXICONS = ("lexc", "att")
_UNIONS, _LARGE = ("|", ".P.", ".p."), 10_000


class Evaluator:
    def __init__(self, alphabet: Alphabet, workspace: Workspace, is_by_word: bool) -> None:
        self._alphabet, self._workspace, self._is_by_word = alphabet, workspace, is_by_word
        self._values: dict[Node, Net] = {}
        # Alone, a cascade may be far larger than as a part of another, so its links wait here.
        self._links: dict[Node, list[Net]] = {}

    def assume(self, values: Mapping[Node, Net]) -> None:
        self._values.update(values)

    def lexicons(self) -> dict[Node, Net]:
        return {node: net for node, net in self._values.items() if node.operator in _LEXICONS}

    def value(self, root: Node) -> Net:
        """Only what it needs is evaluated, and only its own value and the lexicons' are kept."""
        self._evaluate(root, {root})
        return self._values[root]

    def links(self, root: Node) -> list[Net]:
        """Those of a cascade, not yet composed. Anything else is its one link."""
        self._evaluate(root, set())
        return self._links.get(root) or [self._values[root]]

    def _evaluate(self, root: Node, alone: set[Node]) -> None:
        """`alone` has those whose own value is needed."""
        values, links = self._values, self._links
        done = {*values, *links}
        kept, nodes = {root, *done}, descendants([root])
        uses = Counter(each for node in nodes for each in node.operands)
        alone.update(each for node in nodes if not _is_cascade(node) for each in node.operands)
        for node in [each for each in links if each in alone]:
            values[node] = self._checked(node, links.pop(node), node is root)
        pending = [root]
        while pending:
            node = pending[-1]
            operands = () if node in done else node.operands
            if missing := [each for each in operands if each not in done]:
                pending += reversed(missing)
            elif pending.pop() not in done:
                nets = [net for each in operands for net in links.get(each) or [values[each]]]
                if _is_cascade(node) and node not in alone and (uses[node] <= 1 or are_rules(nets)):
                    links[node] = nets
                else:
                    values[node] = self._checked(node, nets, node is root)
                done.add(node)
                for each in operands:
                    uses[each] -= 1
                    if not (uses[each] or each in kept or each.operator in _LEXICONS):
                        del (links if each in links else values)[each]

    def _as_words(self, node: Node, net: Net) -> Net:
        """`?` lets a bridge through but makes none, or a guesser would join any two words."""
        if node.has_bridge or not (self._is_by_word and net.may_be_open):
            return net
        if not any(BRIDGE in side for side in algebra.used_labels(net.fst)):
            return net
        word = algebra.any_run({*net.sigma, EDGE} - {BRIDGE})
        return Net(optimized(composition(word, net.fst, word)), net.known)

    def _checked(self, node: Node, nets: list[Net], is_result: bool) -> Net:
        try:
            if node.has_bridge and node.operator in (*_UNIONS, "either", "lexc"):
                nets = list(map(self._as_words, node.operands, nets))
            if nets or node.operator == "lexc":
                return self._net(node, nets, is_result)
            return self._leaf(node)
        except algebra.TooLargeError as reason:
            raise node.place.error(f"the automaton is too large: {reason}") from None

    def _leaf(self, node: Node) -> Net:
        if node.operator == "att":
            return self._imported(node.value)
        if node.operator == "?":
            return Net(algebra.one_of([BRIDGE, OTHER, ANOTHER]))
        if node.operator != "string":
            return Net(algebra.string([EDGE]) if node.operator == ".#." else Fst(), (), False)
        labels = [self._alphabet.labels[symbol] for symbol in node.value]
        return Net(algebra.string(labels), labels, False)

    def _net(self, node: Node, nets: list[Net], is_result: bool) -> Net:
        label = self._alphabet.labels
        if node.operator == ".o.":
            return cascade(nets, bool(node.value))
        if node.operator == "twol":
            return restricted(nets[0], node.value, self._alphabet, self._workspace)
        if node.operator == "`" and label[node.value] not in nets[0].known:
            return nets[0]
        known = frozenset[int]().union(*(net.known for net in nets))
        if node.operator == "lexc":
            known |= {label[each] for each in node.value.symbols}
        operators = Operators(Net(Fst(), known).sigma)
        fst = self._applied(node, [net.knowing(known) for net in nets], operators)
        if node.operator in ("_lm", "_loweruniq", "_loweruniqeps"):
            known = known.union(*algebra.used_labels(fst)) - {OTHER, ANOTHER, EDGE}
        elif node.operator == "`" and label[node.value] not in nets[1].known:
            known -= {label[node.value]}
        may_be_open = node.operator not in _CLOSED or any(net.may_be_open for net in nets)
        # A lookup hardly gains if a large union at the very end is minimised.
        is_final = is_result and node.operator in _UNIONS and fst.num_states() > _LARGE
        is_done = is_final or node.operator in _LEFT_AS_BUILT
        return Net(fst if is_done else optimized(fst), known, may_be_open)

    def _applied(self, node: Node, operands: list[Fst], operators: Operators) -> Fst:
        if node.operator in _ON_LANGUAGES and not all(map(algebra.is_language, operands)):
            operands = self._as_languages(node, operands)
        if node.operator == "_eq" and not all(map(algebra.is_language, operands[1:])):
            operands = [operands[0], *self._as_languages(node, operands[1:])]
        values = dict(zip(node.operands, operands, strict=True))
        match node.operator:
            case "lexc":
                return linked(node.value.entries, self._alphabet, values)
            case "either":
                return algebra.union(operands) if operands[1:] else operands[0]
            case "->":
                return rules.replacement(node, operators.sigma, values, self._is_by_word)
            case "=>":
                return rules.restriction(node, operators.sigma, values, self._is_by_word)
            case "`":
                return substituted(operands[0], self._alphabet.labels[node.value], operands[1])
            case ".f":
                return without_flags(operands[0], self._alphabet.flags, node.value or ())
        if node.operator[0] != "_" and node.operator not in ("twosided", "label", "sigma"):
            return operators.applied(node, operands)
        function = Functions(operators, self._alphabet).by_name()[node.operator]
        if node.operator == "_eq" and self._is_by_word and not node.has_bridge:
            # Like the rules that put its marks in, it sees one word at a time.
            word = algebra.any_run({*operators.sigma} - {BRIDGE})
            fst = function(optimized(composition(word, operands[0], word)), *operands[1:])
            is_rule = not algebra.is_empty(composition(algebra.string([BRIDGE]), operands[0]))
            return rules.for_each_word(fst) if is_rule else fst
        return function(*operands)

    def _as_languages(self, node: Node, operands: list[Fst]) -> list[Fst]:
        fault = f"an operand of {node.operator} is a relation, and should be a language"
        if node.operator == "~":
            reading = "part of its upper side is taken, as in foma; write .u or .l"
            self._workspace.mend(fault, reading, node.place)
            return [ambiguity.one_way(operands[0])]
        self._workspace.mend(fault, "its upper side is taken", node.place)
        return [algebra.side(each, "input") for each in operands]

    def _imported(self, network: Network) -> Net:
        label = self._alphabet.labels
        others = [OTHER, ANOTHER]
        # By word, what is no rule makes no bridge with its ?.
        if " " not in network.symbols and (network.start in network.finals or not self._is_by_word):
            others.append(BRIDGE)
        states = {network.start: 0}
        for source, target, *_ in network.arcs:
            states.setdefault(source, len(states))
            states.setdefault(target, len(states))
        fst, is_open = algebra.with_states(len(states) + 1), False
        for source, target, upper, lower, weight in network.arcs:
            if upper in label and lower in label:
                pairs = [(label[upper], label[lower])]
            elif IDENTITY in (upper, lower):
                pairs, is_open = [(each, each) for each in others], True
            else:
                sides = [others if each == UNKNOWN else [label[each]] for each in (upper, lower)]
                pairs, is_open = (
                    [(one, other) for one, other in product(*sides) if one != other],
                    True,
                )
            for pair in pairs:
                arc = pywrapfst.Arc(*pair, algebra.weight(weight), states[target])
                fst.add_arc(states[source], arc)
        for state, weight in network.finals.items():
            if state in states:
                fst.set_final(states[state], weight)
        return Net(fst.connect(), (label[each] for each in network.symbols), is_open)


def _is_cascade(node: Node) -> bool:
    """One that lets flags through must be composed in the order in which it is written."""
    return node.operator == ".o." and not node.value
