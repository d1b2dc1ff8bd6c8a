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
from fstmwe.lexicon.entries import Component, Entry, Restriction


def restriction_region(
    restrictions: Mapping[int, Restriction], entries: list[Entry], features: list[str]
) -> tuple[Fst, list[str]]:
    """An automaton for each token class, behind that class's label, and the features in order.

    These `features` have their numbers already.
    """
    absent = {test: labels.FEATURE + 2 * number for number, test in enumerate(features)}
    automata = []
    try:
        for number, restriction in restrictions.items():
            for test in restriction.tests():
                absent.setdefault(test, labels.FEATURE + 2 * len(absent))
            if len(absent) > labels.MAX_FEATURES:
                raise algebra.TooLargeError(f"they test over {labels.MAX_FEATURES:,} features")
            own = {
                test: absent[test] for test in sorted(restriction.tests(), key=absent.__getitem__)
            }
            automata.append(algebra.string([labels.CLASS + number]) + _automaton(restriction, own))
        return algebra.optimized(algebra.union(automata)), list(absent)
    except algebra.TooLargeError as reason:
        entry = next(each for each in entries if _has(each, restriction))
        message = f"the inflection restrictions up to this one are too large: {reason}"
        raise FstmweError(message, entry.source, entry.line) from None


def _has(entry: Entry, restriction: Restriction) -> bool:
    components = (part for part in entry.parts if isinstance(part, Component))
    return any(each.restriction == restriction for each in components)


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
