"""Small operations on pynini transducers over integer labels. None changes its arguments."""

import random
from collections.abc import Iterable, Sequence
from functools import cache

import pynini
import pywrapfst
from pynini import Fst

from fstmwe.artifact.container import ARC_SIZE

#: States that a concatenation may have, and arcs that a repetition may.
MAX_SIZE = 1_000_000
# Determinising may multiply states, but an exponential blow-up must not be waited for.
_FREE_STATES, _GROWTH = 100_000, 10
_SCATTER = 1 << 18

Pair = tuple[int, int]


class TooLargeError(Exception):
    """The caller knows the place in the source."""


def check_size(size: int, action: str) -> None:
    if size > MAX_SIZE:
        raise TooLargeError(f"{action} needs over {MAX_SIZE:,} states or arcs")


@cache
def weight(value: float) -> pywrapfst.Weight:
    return pywrapfst.Weight("tropical", value)


ONE = weight(0.0)
NEVER = pywrapfst.Weight.zero("tropical")


def with_states(count: int) -> Fst:
    """No arcs yet. It starts at its first state and ends at its last."""
    fst = Fst()
    fst.add_states(count)
    fst.set_start(0)
    fst.set_final(count - 1)
    return fst


def string(labels: Sequence[int] = ()) -> Fst:
    fst = with_states(len(labels) + 1)
    for state, label in enumerate(labels):
        fst.add_arc(state, pywrapfst.Arc(label, label, ONE, state + 1))
    return fst


def one_of(labels: Iterable[int]) -> Fst:
    return _with_arcs(2, ((label, label) for label in labels))


def any_run(labels: Iterable[int]) -> Fst:
    return _with_arcs(1, ((label, label) for label in labels))


def mapping(pairs: Iterable[Pair]) -> Fst:
    """Any run of these pairs."""
    return _with_arcs(1, pairs)


def _with_arcs(states: int, pairs: Iterable[Pair]) -> Fst:
    fst = with_states(states)
    for upper, lower in sorted(pairs):
        fst.add_arc(0, pywrapfst.Arc(upper, lower, ONE, states - 1))
    return fst


def union(fsts: Iterable[Fst]) -> Fst:
    result = Fst()
    for fst in fsts:
        result.union(fst)
    return result


def concatenation(*fsts: Fst) -> Fst:
    result = fsts[0].copy()
    for fst in fsts[1:]:
        result.concat(fst)
    return result


def composition(*fsts: Fst) -> Fst:
    result = fsts[0]
    for fst in fsts[1:]:
        result = pynini.compose(result.copy().arcsort("olabel"), fst.copy().arcsort("ilabel"))
    return result


def difference(language: Fst, removed: Fst) -> Fst:
    return optimized(pynini.difference(language, optimized(unweighted(removed)).arcsort("ilabel")))


def side(fst: Fst, name: str) -> Fst:
    """The language of the `input` or the `output` side."""
    return optimized(pynini.project(fst, name))


def unweighted(fst: Fst) -> Fst:
    return pynini.arcmap(fst, map_type="rmweight")


def relabelled(fst: Fst, pairs: Iterable[Pair]) -> Fst:
    changes = list(pairs)
    return fst.copy().relabel_pairs(changes, changes) if changes else fst


def optimized(fst: Fst) -> Fst:
    """Minimal as an automaton of label pairs and weights, which always exists."""
    encoder = pywrapfst.EncodeMapper("standard", True, encode_weights=has_weights(fst))
    encoded = pynini.rmepsilon(fst).encode(encoder)
    limit = _GROWTH * encoded.num_states() + 2000
    result = pynini.determinize(encoded, nstate=limit)
    if result.num_states() >= limit:
        limit += _FREE_STATES
        result = pynini.determinize(_scattered(encoded), nstate=limit)
    if result.num_states() >= limit:
        raise TooLargeError(f"making it deterministic needs over {limit:,} states")
    return result.minimize().decode(encoder)


def _scattered(fst: Fst) -> Fst:
    """With state numbers far apart. OpenFst's hash of a set of small ones collides badly."""
    if fst.num_states() > _SCATTER // 10:
        return fst
    numbers = random.Random(0).sample(range(_SCATTER), fst.num_states())
    result = Fst()
    result.add_states(_SCATTER)
    result.set_start(numbers[fst.start()])
    for state in fst.states():
        result.set_final(numbers[state], fst.final(state))
        for arc in fst.arcs(state):
            target = numbers[arc.nextstate]
            result.add_arc(
                numbers[state], pywrapfst.Arc(arc.ilabel, arc.olabel, arc.weight, target)
            )
    return result


def has_weights(fst: Fst) -> bool:
    return not _has(fst, pywrapfst.UNWEIGHTED)


def is_language(fst: Fst) -> bool:
    return _has(fst, pywrapfst.ACCEPTOR)


def _has(fst: Fst, feature: pywrapfst.FstProperties) -> bool:
    return bool(fst.properties(feature, True) == feature)


def is_empty(fst: Fst) -> bool:
    return bool(pynini.connect(fst).num_states() == 0)


def has_empty_string(fst: Fst) -> bool:
    return not is_empty(composition(string(), fst))


def count_arcs(fst: Fst) -> int:
    return sum(map(fst.num_arcs, range(fst.num_states())))


def used_labels(fst: Fst) -> tuple[set[int], set[int]]:
    """The input and the output labels, read off the flat arc array that the `const` type has."""
    data = pywrapfst.convert(fst, "const").write_to_string()
    arcs = memoryview(data[len(data) - count_arcs(fst) * ARC_SIZE :]).cast("i")
    return set(arcs[0::4]), set(arcs[1::4])


def spliced(host: Fst, guest: Fst) -> int:
    """Adds the guest's states to the host, unconnected, and gives the guest's new start."""
    offset, start = host.num_states(), host.start()
    host.set_start(host.add_state())  # union adds its ε-arc to this spare state
    host.union(guest)
    host.delete_arcs(offset)
    host.set_start(start)
    return int(offset + 1 + guest.start())


def link(host: Fst, source: int, guest: Fst, target: int, extra_weight: float = 0.0) -> None:
    """Adds the guest's paths between two of the host's states."""
    if is_empty(guest):
        return
    first = host.num_states()
    host.add_arc(source, pywrapfst.Arc(0, 0, ONE, spliced(host, guest)))
    for state in range(first, host.num_states()):
        if host.final(state) != NEVER:
            total = weight(extra_weight + float(host.final(state)))
            host.add_arc(state, pywrapfst.Arc(0, 0, total, target))
            host.set_final(state, NEVER)
