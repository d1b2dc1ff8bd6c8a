"""A grammar's lexicons and rules as one transducer from lexical to surface forms."""

from typing import Any, NamedTuple

from pynini import Fst

from fstmwe.artifact import labels
from fstmwe.compiler import algebra
from fstmwe.compiler.xerox.alphabet import ANOTHER, EDGE, OTHER, Alphabet, Net
from fstmwe.compiler.xerox.cascade import are_rules
from fstmwe.compiler.xerox.expressions import Evaluator
from fstmwe.compiler.xerox.scope import warn_of_scope
from fstmwe.lexicon.xerox.morphology import Morphology
from fstmwe.lexicon.xerox.tree import BRIDGE, Node


class Generator(NamedTuple):
    fst: Fst
    #: What the runtime needs to know of its symbols.
    facts: dict[str, Any]
    #: Whether a source spells a bridge. Without that, only a `?` can be one.
    has_expressions: bool = False


def generator(morphology: Morphology) -> Generator:
    workspace = morphology.workspace
    alphabet, scope = Alphabet(workspace.symbols), workspace.settings.rule_scope
    evaluator = Evaluator(alphabet, workspace, scope != "whole")
    root = _root(morphology, evaluator)
    net = _checked(root, evaluator)
    has_expressions = BRIDGE in workspace.symbols
    if scope is None and has_expressions:
        warn_of_scope(root, evaluator, alphabet, workspace)
    workspace.raise_errors()
    fst = algebra.with_pairs(net.fst, _with_one_unknown) if net.may_be_open else net.fst
    upper, lower = algebra.used_labels(fst)
    if EDGE in upper or EDGE in lower:
        raise root.place.error(".#. has a meaning only in a rule's context")
    facts: dict[str, Any] = {
        "characters": "".join(
            sorted(alphabet.name(each) for each in net.known if each <= labels.BRIDGE)
        ),
        "symbols": alphabet.multichar,
        "flags": alphabet.flags,
        "bridge": workspace.settings.bridge,
        "lexical_symbols": _symbol_numbers(upper),
        "surface_symbols": _symbol_numbers(lower),
    }
    if workspace.letters:
        facts["letters"] = "".join(sorted(workspace.letters))
    if scope == "whole":
        facts["rule_scope"] = scope
    if workspace.settings.split_groups:
        facts["split_groups"] = True
    return Generator(fst, facts, has_expressions)


def _root(morphology: Morphology, evaluator: Evaluator) -> Node:
    """The lexicons through their rules, and the scripts that are lexicons of their own."""
    for node in morphology.lexicons:
        _checked(node, evaluator)
    rules = [node for node in morphology.scripts if _is_rules(node, evaluator)]
    lexicons, parts = (
        morphology.lexicons,
        [each for each in morphology.scripts if each not in rules],
    )
    if not lexicons and any(node.operator == "twol" for node in rules):
        place = rules[0].place
        lexicons, parts = parts or [Node("*", place, (Node("?", place),), has_bridge=True)], []
    if not lexicons:
        for node in rules:
            node.has_bridge = True  # alone, they are to let one through
        return _either([*parts, *rules])
    whole = _either(lexicons)
    for node in rules:
        morphology.workspace.report.note(
            "composed with the lexicon, as its rules", node.place.source
        )
        is_two_level = node.operator == "twol"
        whole = (
            Node("twol", node.place, (whole,), node.value)
            if is_two_level
            else Node(".o.", node.place, (whole, node))
        )
    _checked(whole, evaluator)
    return _either([whole, *parts])


def _is_rules(node: Node, evaluator: Evaluator) -> bool:
    """Rules leave the empty string alone, and no lexicon has it as a word."""
    if node.operator == "twol":
        return True
    if are_rules(evaluator.links(node)):  # they are not composed until they meet their lexicon
        of_nothing = Node(".o.", node.place, (Node("string", node.place, value=()), node))
        if not algebra.is_empty(evaluator.value(of_nothing).fst):
            return True
    return algebra.has_empty_string(_checked(node, evaluator).fst)


def _either(nodes: list[Node]) -> Node:
    """Unlike `|`, it is not minimised. By word, `?` makes no bridge in any of them."""
    return Node("either", nodes[-1].place, tuple(nodes), has_bridge=True)


def _checked(node: Node, evaluator: Evaluator) -> Net:
    net = evaluator.value(node)
    if algebra.is_empty(net.fst):
        raise node.place.error(
            "the result is empty: it has no word at all; check the names and symbols on both "
            "sides of each .o., and that the continuation classes lead to #"
        )
    return net


def _with_one_unknown(pair: algebra.Pair) -> list[algebra.Pair]:
    """From our two stand-ins to the identity and unknown symbols that foma and HFST have."""
    if pair == (OTHER, OTHER):
        return [(labels.IDENTITY, labels.IDENTITY)]
    if ANOTHER in pair and pair != (OTHER, ANOTHER):
        return []
    upper, lower = (labels.UNKNOWN if label == OTHER else label for label in pair)
    return [(upper, lower)]


def _symbol_numbers(used: set[int]) -> list[int]:
    return sorted(label - labels.SYMBOL for label in used if labels.SYMBOL <= label < labels.FLAG)
