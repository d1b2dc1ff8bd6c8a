"""Where a transducer is no identity, and where it has two paths for one string."""

from collections import Counter

import pynini
from pynini import Fst
from pywrapfst import Arc

from fstmwe.compiler import algebra
from fstmwe.compiler.xerox.alphabet import ANOTHER, MARK, OTHER

# An identity has one delay at each state. With more than this, a path is given up as different.
_MOST_DELAYS = 8

#: What each side has that the other has yet to match; None once they differ.
_Delay = tuple[tuple[int, ...], tuple[int, ...]] | None


def changed(fst: Fst) -> Fst:
    """The upper strings that have another lower string."""
    fst, result = algebra.optimized(fst), Fst()
    if fst.start() < 0:
        return result
    pending: list[tuple[int, _Delay]] = [(fst.start(), ((), ()))]
    numbers, delays = {pending[0]: result.add_state()}, Counter[int]()
    for number, (state, delay) in enumerate(pending):
        if fst.final(state) != algebra.NEVER and delay != ((), ()):
            result.set_final(number)
        for arc in fst.arcs(state):
            target = (arc.nextstate, _after(delay, arc.ilabel, arc.olabel))
            if target not in numbers and delays[arc.nextstate] >= _MOST_DELAYS:
                target = (arc.nextstate, None)
            if target not in numbers:
                numbers[target] = result.add_state()
                delays[arc.nextstate] += 1
                pending.append(target)
            result.add_arc(number, Arc(arc.ilabel, arc.ilabel, algebra.ONE, numbers[target]))
    return result.set_start(0).connect()


def _after(delay: _Delay, upper: int, lower: int) -> _Delay:
    if delay is None:
        return None
    above, below = delay[0] + (upper,) * (upper > 0), delay[1] + (lower,) * (lower > 0)
    if not (above and below):
        return above, below
    return (above[1:], below[1:]) if above[0] == below[0] else None


def numbered(fst: Fst, keeps_epsilons: bool = False) -> Fst:
    """Each arc's lower label is MARK and its place among its state's arcs."""
    result = fst.copy()
    for state in fst.states():
        result.delete_arcs(state)
        number = MARK
        for arc in fst.arcs(state):
            is_kept = keeps_epsilons and not arc.olabel
            result.add_arc(
                state, Arc(arc.ilabel, number * (not is_kept), arc.weight, arc.nextstate)
            )
            number += not is_kept
    return result


def with_several_results(fst: Fst) -> Fst:
    """The lower strings that share an upper string with another."""
    return changed(algebra.composition(pynini.invert(fst), fst))


def ambiguous(fst: Fst) -> Fst:
    """The upper strings that have several paths."""
    paths = numbered(algebra.optimized(fst))
    return algebra.side(algebra.composition(paths, with_several_results(paths)), "input")


def one_way(fst: Fst) -> Fst:
    """The upper strings that foma's `~` sees: it follows one arc for a symbol, and no empty one."""
    fst = algebra.optimized(fst)
    if fst.start() < 0:
        return fst
    result = algebra.with_states(fst.num_states() + 1).set_start(fst.start())
    states, seen = [fst.start()], {fst.start()}
    for state in states:
        result.set_final(state, fst.final(state))
        arcs = sorted((arc.ilabel, arc.olabel, arc.nextstate) for arc in fst.arcs(state))
        targets = {a: to for a, b, to in arcs if a and (a == b or a not in (OTHER, ANOTHER))}
        for label, target in targets.items():
            result.add_arc(state, Arc(label, label, algebra.ONE, target))
        states += {*targets.values()} - seen
        seen.update(targets.values())
    return result.connect()
