"""foma's built-in functions, and its commands that are no operator."""

from collections.abc import Callable, Iterable
from itertools import count, zip_longest

import pynini
from pynini import Fst
from pywrapfst import Arc

from fstmwe.artifact.labels import BRIDGE, EPSILON
from fstmwe.compiler import algebra
from fstmwe.compiler.algebra import Pair, composition, concatenation, one_of, side, string, union
from fstmwe.compiler.xerox import ambiguity
from fstmwe.compiler.xerox.alphabet import ANOTHER, MARK, OTHER, Alphabet, is_flag
from fstmwe.compiler.xerox.operators import Operators

#: The longest substrings that `_eq` compares.
MAX_EQUAL = 200

_FREE_STATES = 20_000
# All the steps of `_eq` together may have as many states as this many of the largest.
_FULL_STEPS = 10
_OPEN, _CLOSE = MARK, MARK + 1
# Where foma starts to number the symbols that `_loweruniq` makes up.
_FIRST_MADE_UP = 8723643


class Functions:
    def __init__(self, operators: Operators, alphabet: Alphabet) -> None:
        self._operators, self._alphabet = operators, alphabet

    def by_name(self) -> dict[str, Callable[..., Fst]]:
        complement, ambiguous = self._operators.complement, ambiguity.ambiguous
        return {
            "_isidentity": lambda fst: _if_empty(ambiguity.changed(fst)),
            "_isfunctional": lambda fst: _if_empty(ambiguity.with_several_results(fst)),
            "_isunambiguous": lambda fst: _if_empty(ambiguous(fst)),
            "_notid": ambiguity.changed,
            "_ambdom": ambiguous,
            "_ambpart": lambda fst: composition(ambiguous(fst), fst),
            "_unambpart": lambda fst: composition(complement(ambiguous(fst)), fst),
            "_loweruniq": lambda fst: self._named(ambiguity.numbered(fst)),
            "_loweruniqeps": lambda fst: self._named(ambiguity.numbered(fst, True)),
            "_allfinal": _all_final,
            "_addloop": lambda fst, loop: _looped(fst, loop, (True, False)),
            "_addfinalloop": lambda fst, loop: _looped(fst, loop, (True,)),
            "_addnonfinalloop": lambda fst, loop: _looped(fst, loop, (False,)),
            "_addsink": self._with_sink,
            "_marktail": _with_tails_marked,
            "_leftrewr": self._rewriting_after,
            "_flatten": _flattened,
            "_close": lambda fst: algebra.with_pairs(fst, lambda p: [p] * _is_known(p)),
            "_closeu": lambda fst: algebra.with_pairs(
                fst, lambda p: [p] * (_is_known(p) or p[0] == p[1])
            ),
            "_lm": lambda fst: algebra.with_paths(fst, self._letters),
            "_eq": self._with_equal_substrings,
            "twosided": lambda fst: algebra.with_paths(fst, _two_sided),
            "label": lambda fst: algebra.with_pairs(
                string([MARK]), lambda _: algebra.used_pairs(fst)
            ),
            "sigma": self._symbols,
        }

    def _symbols(self, fst: Fst) -> Fst:
        used = set[int]().union(*algebra.used_labels(fst))
        return one_of({*self._operators.sigma} - ({BRIDGE, OTHER, ANOTHER} - used))

    def _named(self, numbered: Fst) -> Fst:
        known = {*self._operators.sigma} - {BRIDGE, OTHER, ANOTHER}
        names = sorted(map(self._alphabet.name, known))
        needed = sorted(algebra.used_labels(numbered)[1] - {EPSILON})
        made_up = (f"{number:012X}" for number in count(_FIRST_MADE_UP))
        names = sorted(names + [next(made_up) for _ in needed[len(names) :]])
        return algebra.relabelled(
            numbered, zip(needed, map(self._alphabet.label, names), strict=False)
        )

    def _letters(self, pair: Pair) -> list[Pair]:
        upper, lower = (
            [label]
            if label in (OTHER, ANOTHER)
            else map(self._alphabet.label, self._alphabet.name(label))
            for label in pair
        )
        return list(zip_longest(upper, lower, fillvalue=EPSILON)) or [pair]

    def _with_sink(self, fst: Fst) -> Fst:
        result = fst.copy()
        sink = result.add_state()
        for state in result.set_final(sink).states():
            for label in {*self._operators.sigma} - {arc.ilabel for arc in result.arcs(state)}:
                result.add_arc(state, Arc(label, label, algebra.ONE, sink))
        return result

    def _rewriting_after(self, context: Fst, change: Fst) -> Fst:
        """One symbol becomes another wherever the string so far is in `context`."""
        old, new = min(algebra.used_pairs(change), default=(EPSILON, EPSILON))
        complete = self._with_sink(context)
        result = _all_final(complete)
        for state in _states(context, (True,)):
            result.delete_arcs(state)
            for arc in complete.arcs(state):
                lower = new if arc.ilabel == old else arc.olabel
                result.add_arc(state, Arc(arc.ilabel, lower, arc.weight, arc.nextstate))
        return result

    def _with_equal_substrings(self, fst: Fst, left: Fst, right: Fst) -> Fst:
        """Keeps the lower strings in which all that stands between `left` and `right` is alike."""
        operators, sigma = self._operators, self._operators.sigma
        plain = operators.complement(operators.containing(union([left, right])))
        opened, closed = (pynini.cross(string(), string([each])) for each in (_OPEN, _CLOSE))
        marking = (plain + union([left + opened, closed + right])).star + plain
        marked = side(composition(side(fst, "output"), marking), "output")
        stretch = concatenation(string([_OPEN]), operators.anything, string([_CLOSE]))
        several = operators.anything + pynini.closure(stretch + operators.anything, 2)
        unaffected = algebra.difference(marked, several)
        kept = [algebra.relabelled(unaffected, [(_OPEN, EPSILON), (_CLOSE, EPSILON)])]
        # The opening marks step over one and the same symbol, until they all meet their partners.
        rest, outside = composition(marked, several), algebra.any_run([*sigma, _CLOSE])
        emptied = operators.anything + (_erased(_OPEN, _CLOSE) + operators.anything).star
        limit = _FREE_STATES + 100 * rest.num_states()
        total, budget = 0, _FULL_STEPS * limit
        for _ in range(MAX_EQUAL):
            if algebra.is_empty(rest):
                return composition(fst, algebra.optimized(union(kept)))
            kept.append(side(composition(rest, emptied), "output"))
            step = outside + union(
                concatenation(_erased(_OPEN), string([each]), opened, outside).plus
                for each in _after_opening(rest) - {_CLOSE}
            )
            rest = side(composition(rest, algebra.optimized(step)), "output")
            if (total := total + rest.num_states()) > budget:
                raise algebra.TooLargeError(f"the steps of _eq need over {budget:,} states in all")
            if rest.num_states() > limit:
                raise algebra.TooLargeError(f"comparing its substrings needs over {limit:,} states")
        raise algebra.TooLargeError(f"_eq compares substrings of at most {MAX_EQUAL} symbols")


def substituted(fst: Fst, old: int, new: Fst) -> Fst:
    """`new` in place of a symbol, on whichever side it stands."""
    pairs = algebra.used_pairs(new)
    if algebra.is_language(new) and new.num_states() <= 2 and len(pairs) <= 1:
        label = min(pairs, default=(EPSILON,))[0]
        if pynini.equal(algebra.optimized(new), algebra.optimized(string([label] * bool(label)))):
            return algebra.relabelled(fst, [(old, label)])

    def path(pair: Pair) -> list[Pair] | Fst:
        if old not in pair or pair[0] == pair[1]:
            return new if old in pair else [pair]
        sides = (side(new, "input") if each == old else string([each]) for each in pair)
        return pynini.cross(*sides)

    return algebra.with_paths(fst, path)


def _after_opening(fst: Fst) -> set[int]:
    inside = {target for *_, target in algebra.arcs_with(fst, {_OPEN})}
    return {arc.ilabel for state in inside for arc in fst.arcs(state)}


def _erased(*labels: int) -> Fst:
    return pynini.cross(string(labels), string())


def _if_empty(fst: Fst) -> Fst:
    """Truth is the empty string, and falsehood the empty language."""
    return string() if algebra.is_empty(fst) else Fst()


def _is_known(pair: Pair) -> bool:
    return {OTHER, ANOTHER}.isdisjoint(pair)


def _states(fst: Fst, finality: Iterable[bool]) -> list[int]:
    return [each for each in fst.states() if (fst.final(each) != algebra.NEVER) in finality]


def _all_final(fst: Fst) -> Fst:
    result = fst.copy()
    for state in fst.states():
        result.set_final(state)
    return result


def _looped(fst: Fst, loop: Fst, finality: tuple[bool, ...]) -> Fst:
    return algebra.with_loops(fst, algebra.used_pairs(loop), _states(fst, finality))


def _with_tails_marked(fst: Fst, marker: Fst) -> Fst:
    """Any beginning of a string, with the marker after each of its own that is whole."""
    result, marks = _all_final(fst), algebra.used_pairs(marker)
    waiting = {state: result.add_state() for state in _states(fst, (True,))}
    for state in fst.states():
        result.delete_arcs(state)
        for arc in fst.arcs(state):
            target = waiting.get(arc.nextstate, arc.nextstate)
            result.add_arc(state, Arc(arc.ilabel, arc.olabel, arc.weight, target))
        for pair in marks if state in waiting else ():
            result.add_arc(waiting[state], Arc(*pair, algebra.ONE, state))
    return result


def _flattened(fst: Fst, filler: Fst) -> Fst:
    epsilon = min(algebra.used_labels(filler)[0], default=EPSILON)
    return algebra.with_paths(fst, lambda pair: [(each or epsilon,) * 2 for each in pair])


def _two_sided(pair: Pair) -> list[Pair]:
    upper, lower = pair
    if upper == lower or not any(map(is_flag, pair)):
        return [pair]
    above = (upper, upper if is_flag(upper) else EPSILON)
    below = (lower if is_flag(lower) else EPSILON, lower)
    return [each for each in (above, below) if any(each)]
