"""Small operations on pynini transducers over integer labels. None changes its arguments."""

import random
import time
from bisect import bisect_right
from collections.abc import Callable, Container, Iterable, Sequence
from functools import cache
from itertools import accumulate, compress, count
from operator import countOf

import pynini
import pywrapfst
from pynini import Fst

from fstmwe.artifact.container import ARC_SIZE

#: States that a concatenation may have, and arcs that a repetition may.
MAX_SIZE = 5_000_000
# Determinising may multiply states, but an exponential blow-up must not be waited for.
_FREE_STATES, _GROWTH = 200_000, 10
_FIRST_TRY, _PATIENCE = 3000, 8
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


def with_states(states: int) -> Fst:
    """No arcs yet. It starts at its first state and ends at its last."""
    fst = Fst()
    fst.add_states(states)
    fst.set_start(0)
    fst.set_final(states - 1)
    return fst


def string(labels: Sequence[int] = ()) -> Fst:
    fst = with_states(len(labels) + 1)
    for state, label in enumerate(labels):
        fst.add_arc(state, pywrapfst.Arc(label, label, ONE, state + 1))
    return fst


def one_of(labels: Iterable[int]) -> Fst:
    return _with_arcs(2, ((label, label) for label in labels))


def one_pair(pairs: Iterable[Pair]) -> Fst:
    return _with_arcs(2, pairs)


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
    return Fst().union(*parts) if (parts := list(fsts)) else Fst()


def concatenation(*fsts: Fst) -> Fst:
    result = fsts[0].copy()
    for fst in fsts[1:]:
        result.concat(fst)
    return result


def composition(*fsts: Fst) -> Fst:
    result = fsts[0]
    for fst in fsts[1:]:
        result = pynini.compose(arc_sorted(result, "olabel"), arc_sorted(fst, "ilabel"))
    return result


def arc_sorted(fst: Fst, name: str) -> Fst:
    order = pywrapfst.I_LABEL_SORTED if name == "ilabel" else pywrapfst.O_LABEL_SORTED
    return fst if _has(fst, order) else fst.copy().arcsort(name)


def difference(language: Fst, removed: Fst) -> Fst:
    return optimized(rough_difference(language, removed))


def rough_difference(language: Fst, removed: Fst) -> Fst:
    """Not minimised. A complement is as small as it can be if `removed` is."""
    removed = unweighted(removed) if has_weights(removed) else removed
    is_ready = _has(removed, pywrapfst.NO_EPSILONS) and _has(removed, pywrapfst.I_DETERMINISTIC)
    return pynini.difference(
        language, arc_sorted(removed if is_ready else optimized(removed), "ilabel")
    )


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
    result = pynini.connect(fst) if _has(fst, pywrapfst.NO_EPSILONS) else pynini.rmepsilon(fst)
    is_weighted = has_weights(result)
    if is_language(result) and not is_weighted:
        return _deterministic(result, _FIRST_TRY).minimize()
    encoder = pywrapfst.EncodeMapper("standard", True, encode_weights=is_weighted)
    return _deterministic(result.encode(encoder)).minimize().decode(encoder)


def _deterministic(language: Fst, first_try: int = MAX_SIZE) -> Fst:
    """OpenFst cannot be interrupted, so it is given more room only while it has been quick."""
    if _has(language, pywrapfst.I_DETERMINISTIC):
        return language.arcsort("ilabel")  # or OpenFst takes equal states for different ones
    usual = _GROWTH * language.num_states() + 2000
    room, limit, start = min(first_try, usual), max(usual, _FREE_STATES), time.thread_time()
    source = language
    while (result := pynini.determinize(source, nstate=room)).num_states() >= room:
        seconds = time.thread_time() - start
        if room == limit:
            raise TooLargeError(f"making it deterministic needs over {limit:,} states")
        if seconds > _PATIENCE:
            raise TooLargeError(f"making it deterministic takes over {_PATIENCE} seconds")
        if source is language and room >= language.num_states():
            source = _scattered(language)
        growth = 4 if seconds < 0.1 * _PATIENCE else 1.5
        room = min(usual if room < usual else limit, int(room * growth))
    return result


def _scattered(fst: Fst) -> Fst:
    """With state numbers far apart. OpenFst's hash of a set of small ones collides badly."""
    places = max(_SCATTER, 4 * fst.num_states())
    numbers = random.Random(0).sample(range(places), fst.num_states())
    result = Fst()
    result.add_states(places)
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


def is_word_list(fst: Fst) -> bool:
    """Whether it is finite, and deterministic on its input."""
    return _has(fst, pywrapfst.I_DETERMINISTIC) and _has(fst, pywrapfst.ACYCLIC)


def _has(fst: Fst, feature: pywrapfst.FstProperties) -> bool:
    return bool(fst.properties(feature, True) == feature)


def is_empty(fst: Fst) -> bool:
    return bool(pynini.connect(fst).num_states() == 0)


def has_empty_string(fst: Fst) -> bool:
    return not is_empty(composition(string(), fst))


def count_arcs(fst: Fst) -> int:
    return sum(map(fst.num_arcs, range(fst.num_states())))


def arc_array(fst: Fst) -> memoryview:
    """Four numbers for each arc, as the `const` type has them."""
    data = pywrapfst.convert(fst, "const").write_to_string()
    return memoryview(data)[len(data) - count_arcs(fst) * ARC_SIZE :].cast("i")


def first_arcs(fst: Fst) -> list[int]:
    """Where each state's arcs start among them all, and then where the last state's end."""
    return [0, *accumulate(map(fst.num_arcs, range(fst.num_states())))]


def used_labels(fst: Fst) -> tuple[set[int], set[int]]:
    """The input and the output labels."""
    arcs = arc_array(fst)
    return set(arcs[0::4]), set(arcs[1::4])


def count_inputs(fst: Fst, label: int) -> int:
    return countOf(arc_array(fst)[0::4], label)


def used_pairs(fst: Fst) -> set[Pair]:
    arcs = arc_array(fst)
    return set(zip(arcs[0::4], arcs[1::4], strict=True))


def arcs_with(fst: Fst, outputs: Container[int]) -> list[tuple[int, int, int, int]]:
    """For each: its state, its place among that state's arcs, its output label and its target."""
    arcs, firsts = arc_array(fst), first_arcs(fst)
    found = []
    for at in compress(count(), map(outputs.__contains__, arcs[1::4])):
        state = bisect_right(firsts, at) - 1
        found.append((state, at - firsts[state], arcs[4 * at + 1], arcs[4 * at + 3]))
    return found


def reached(fst: Fst, states: set[int], follows: Callable[[pywrapfst.Arc], bool]) -> set[int]:
    """These states, and all that such arcs lead to from them."""
    found, pending = {*states}, list(states)
    for state in pending:
        for arc in fst.arcs(state):
            if follows(arc) and arc.nextstate not in found:
                found.add(arc.nextstate)
                pending.append(arc.nextstate)
    return found


def with_pairs(fst: Fst, replacements: Callable[[Pair], Iterable[Pair]]) -> Fst:
    """Each arc becomes one for each replacement of its pair."""
    table = {pair: list(replacements(pair)) for pair in sorted(used_pairs(fst))}
    if all(new == [pair] for pair, new in table.items()):
        return fst
    pairs = sorted({*table, *(pair for new in table.values() for pair in new)})
    encoder = pywrapfst.EncodeMapper("standard", True)
    arcs = mapping(pairs).encode(encoder).arcs(0)
    code = {pair: arc.ilabel for pair, arc in zip(pairs, arcs, strict=True)}
    changes = mapping((code[pair], code[each]) for pair, new in table.items() for each in new)
    return composition(fst.copy().encode(encoder), changes).project("output").decode(encoder)


def with_paths(fst: Fst, path: Callable[[Pair], Sequence[Pair] | Fst]) -> Fst:
    """Each arc becomes a run of pairs, or a transducer."""
    result, path = fst.copy(), cache(path)
    for state in fst.states():
        result.delete_arcs(state)
        for arc in fst.arcs(state):
            steps, source = path((arc.ilabel, arc.olabel)), state
            if isinstance(steps, Fst):
                link(result, state, steps, arc.nextstate, float(arc.weight))
                continue
            for number, (upper, lower) in enumerate(steps, 1):
                target = arc.nextstate if number == len(steps) else result.add_state()
                own = arc.weight if number == 1 else ONE
                result.add_arc(source, pywrapfst.Arc(upper, lower, own, target))
                source = target
    return result


def with_loops(fst: Fst, pairs: Iterable[Pair], states: Iterable[int] | None = None) -> Fst:
    """At every state, unless some are named."""
    result, pairs = fst.copy(), list(pairs)
    for state in (fst.states() if states is None else states) if pairs else ():
        for pair in pairs:
            result.add_arc(state, pywrapfst.Arc(*pair, ONE, state))
    return result


def on_pairs(operation: Callable[[Fst, Fst], Fst], left: Fst, right: Fst) -> Fst:
    """Relations are taken as languages of symbol pairs, as in foma."""
    if is_language(left) and is_language(right):
        return operation(left, right)
    encoder = pywrapfst.EncodeMapper("standard", encode_labels=True)
    left, right = [pynini.rmepsilon(fst).encode(encoder) for fst in (left, right)]
    return operation(left, right).decode(encoder)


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
