"""Inflection restrictions as automata.

Each reads one label for every feature that it tests, in the order of their numbers, which says
whether the token has it.
"""

from collections.abc import Mapping
from functools import reduce

from pynini import Fst

from fstmwe.artifact import labels
from fstmwe.compiler import algebra
from fstmwe.errors import FstmweError
from fstmwe.lexicon.entries import Restriction


def restriction_region(restrictions: Mapping[int, Restriction]) -> tuple[Fst, list[str]]:
    """An automaton for each token class, behind that class's label, and the features in order."""
    features = list(dict.fromkeys(test for each in restrictions.values() for test in each.tests()))
    if len(features) > labels.MAX_FEATURES:
        raise FstmweError(f"a grammar tests at most {labels.MAX_FEATURES:,} features")
    absent = {test: labels.FEATURE + 2 * number for number, test in enumerate(features)}
    automata = []
    try:
        for number, restriction in restrictions.items():
            own = {
                test: absent[test] for test in sorted(restriction.tests(), key=absent.__getitem__)
            }
            automata.append(algebra.string([labels.CLASS + number]) + _automaton(restriction, own))
        return algebra.optimized(algebra.union(automata)), features
    except algebra.TooLargeError as reason:
        raise FstmweError(f"an inflection restriction is too large: {reason}") from None


def _automaton(restriction: Restriction, absent: dict[str, int]) -> Fst:
    def tokens_with(feature: str) -> Fst:
        return algebra.concatenation(
            *(
                algebra.one_of([label + 1] if test == feature else [label, label + 1])
                for test, label in absent.items()
            )
        )

    operands = [_automaton(operand, absent) for operand in restriction.operands]
    match restriction.operator:
        case "and":
            return algebra.optimized(reduce(algebra.composition, operands))
        case "or":
            return algebra.optimized(algebra.union(operands))
        case "not":
            return algebra.difference(tokens_with(""), operands[0])
    return algebra.optimized(tokens_with(restriction.test))
