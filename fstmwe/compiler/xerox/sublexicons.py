"""Links lexc's continuation classes into one transducer."""

from collections.abc import Mapping
from itertools import zip_longest

import pywrapfst
from pynini import Fst

from fstmwe.artifact.labels import EPSILON
from fstmwe.compiler import algebra
from fstmwe.compiler.xerox.alphabet import MARK, Alphabet
from fstmwe.lexicon.xerox.tree import LexcEntry, Node


def linked(
    lexicons: Mapping[str, list[LexcEntry]], alphabet: Alphabet, values: Mapping[Node, Fst]
) -> Fst:
    """The first lexicon is the root."""
    fst = algebra.with_states(len(lexicons) + 1)
    states: dict[str | None, int] = {name: state for state, name in enumerate(lexicons)}
    states[None] = len(lexicons)
    for name, entries in lexicons.items():
        _add_forms(fst, states[name], entries, states, alphabet)
        for entry in entries:
            if entry.expression is not None:
                # The mark keeps `[a|b|c]+` from being multiplied into every word that it overlaps.
                paths = algebra.string([MARK]) + values[entry.expression]
                algebra.link(fst, states[name], paths, states[entry.continuation], entry.weight)
    try:
        fst = algebra.optimized(fst)
    except algebra.TooLargeError:
        fst.connect()  # loops between lexicons can do this, and the walk copes without
    return algebra.relabelled(fst, [(MARK, EPSILON)])


def _add_forms(
    fst: Fst, root: int, entries: list[LexcEntry], states: dict[str | None, int], alphabet: Alphabet
) -> None:
    """A prefix tree, whose leaves lead on to their continuation classes."""
    label, one = alphabet.labels, algebra.ONE
    children: dict[tuple[int, str, str], int] = {}
    for upper, lower, expression, continuation, weight, _ in entries:
        if expression is not None:
            continue
        state = root
        for above, below in zip_longest(upper, lower, fillvalue=""):
            child = children.get((state, above, below))
            if child is None:
                child = children[state, above, below] = fst.add_state()
                fst.add_arc(state, pywrapfst.Arc(label[above], label[below], one, child))
            state = child
        onward = pywrapfst.Arc(EPSILON, EPSILON, algebra.weight(weight), states[continuation])
        fst.add_arc(state, onward)
