"""A grammar's lexicons and rules as one transducer from lexical to surface forms."""

from typing import Any, NamedTuple

import pywrapfst
from pynini import Fst

from fstmwe.artifact import labels
from fstmwe.compiler import algebra
from fstmwe.compiler.xerox.alphabet import ANOTHER, EDGE, OTHER, Alphabet
from fstmwe.compiler.xerox.expressions import Evaluator
from fstmwe.lexicon.xerox.morphology import Morphology
from fstmwe.lexicon.xerox.tree import Node


class Generator(NamedTuple):
    fst: Fst
    #: What the runtime needs to know of its symbols.
    facts: dict[str, Any]


def generator(morphology: Morphology) -> Generator:
    workspace = morphology.workspace
    alphabet = Alphabet(workspace.symbols)
    evaluator = Evaluator(alphabet)
    for node in workspace.finished:
        evaluator.value(node)
    for node in (*morphology.lexicons, *morphology.scripts):
        _check(evaluator.value(node), node)
    # Rules leave the empty string alone, and no lexicon has it as a word.
    rules = [node for node in morphology.scripts if algebra.has_empty_string(evaluator.value(node))]
    parts = [evaluator.as_words(node) for node in morphology.scripts if node not in rules]
    if morphology.lexicons:
        for node in rules:
            workspace.report.note("composed with the lexicon, as its rules", node.place.source)
        cascade = [_joined("|", morphology.lexicons, evaluator), *rules]
        parts.insert(0, evaluator.value(_joined(".o.", cascade, evaluator)))
    else:
        parts += map(evaluator.value, rules)
    fst = _with_one_unknown(algebra.union(parts))
    upper, lower = algebra.used_labels(fst)
    return Generator(
        fst,
        {
            "characters": "".join(alphabet.characters),
            "symbols": alphabet.multichar,
            "flags": alphabet.flags,
            "bridge": workspace.bridge,
            "lexical_symbols": _symbol_numbers(upper),
            "surface_symbols": _symbol_numbers(lower),
        },
    )


def _joined(operator: str, nodes: list[Node], evaluator: Evaluator) -> Node:
    node = Node(operator, nodes[-1].place, tuple(nodes)) if nodes[1:] else nodes[0]
    _check(evaluator.value(node), node)
    return node


def _check(fst: Fst, node: Node) -> None:
    if algebra.is_empty(fst):
        raise node.place.error(
            "the result is empty: it has no word at all; check the names and symbols on both "
            "sides of each .o., and that the continuation classes lead to #"
        )
    if any(EDGE in side for side in algebra.used_labels(fst)):
        raise node.place.error(".#. has a meaning only in a rule's context")


def _with_one_unknown(fst: Fst) -> Fst:
    """From our two stand-ins to the identity and unknown symbols that foma and HFST have."""
    if not any(ANOTHER in side for side in algebra.used_labels(fst)):
        return fst
    result = fst.copy()
    for state in fst.states():
        result.delete_arcs(state)
        for arc in fst.arcs(state):
            pair = (arc.ilabel, arc.olabel)
            if ANOTHER in pair and pair != (OTHER, ANOTHER):
                continue
            upper, lower = (
                labels.UNKNOWN if label == OTHER and pair != (OTHER, OTHER) else label
                for label in pair
            )
            result.add_arc(state, pywrapfst.Arc(upper, lower, arc.weight, arc.nextstate))
    return result.connect()


def _symbol_numbers(used: set[int]) -> list[int]:
    return sorted(label - labels.SYMBOL for label in used if labels.SYMBOL <= label < labels.FLAG)
