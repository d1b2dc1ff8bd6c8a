"""The operators of regular expressions, on transducers that have one alphabet."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial

import pynini
from pynini import Fst

from fstmwe.compiler import algebra
from fstmwe.compiler.algebra import composition, concatenation, difference, optimized, side, union
from fstmwe.compiler.xerox.alphabet import MARK
from fstmwe.compiler.xerox.cascade import ChainLimit
from fstmwe.lexicon.xerox.tree import Node


class Operators:
    def __init__(self, sigma: Sequence[int]) -> None:
        self.sigma = sigma

    @cached_property
    def any(self) -> Fst:
        return algebra.one_of(self.sigma)

    @cached_property
    def anything(self) -> Fst:
        return algebra.any_run(self.sigma)

    def applied(self, node: Node, operands: list[Fst]) -> Fst:
        if node.operator == "concatenation":
            algebra.check_size(sum(each.num_states() for each in operands), "joining it")
            return concatenation(*operands or [algebra.string()])
        if node.operator == "|":
            return union(operands)
        if len(operands) == 1:
            return self._unary(node, operands[0])
        return self._folded(node.operator, operands)

    def _folded(self, operator: str, operands: list[Fst]) -> Fst:
        limit = ChainLimit(operands)
        result = self._binary(operator, None)(*operands[:2])
        for operand in operands[2:]:
            result = optimized(result)
            limit.check(result)
            result = self._binary(operator, limit)(result, operand)
        return result

    def _unary(self, node: Node, fst: Fst) -> Fst:
        operations: dict[str, Callable[[], Fst]] = {
            "*": lambda: fst.star,
            "+": lambda: fst.plus,
            "^": lambda: _repeated(fst, *node.value),
            "weight": lambda: fst + algebra.string().set_final(0, node.value),
            **dict.fromkeys((".u", ".1"), lambda: pynini.project(fst, "input")),
            **dict.fromkeys((".l", ".2"), lambda: pynini.project(fst, "output")),
            ".i": lambda: pynini.invert(fst),
            ".r": lambda: pynini.reverse(fst),
            "~": lambda: self.complement(fst),
            "\\": lambda: difference(self.any, fst),
            "$": lambda: self.containing(fst),
            "$.": lambda: difference(self.containing(fst), self._twice(fst)),
            "$?": lambda: self.complement(self._twice(fst)),
        }
        return operations[node.operator]()

    def _binary(self, operator: str, limit: ChainLimit | None) -> Callable[[Fst, Fst], Fst]:
        def product(left: Fst, right: Fst) -> Fst:
            if limit:
                limit.foresee(left, right)
            return difference(left, right) if operator == "-" else composition(left, right)

        operations: dict[str, Callable[[Fst, Fst], Fst]] = {
            ".x.": pynini.cross,
            **dict.fromkeys("&-", partial(algebra.on_pairs, product)),
            "<>": partial(algebra.on_pairs, partial(_shuffled, product)),
            ".P.": self._with_priority,
            ".p.": lambda left, right: self._with_priority(
                pynini.invert(left), pynini.invert(right)
            ).invert(),
            ".O.": lambda left, right: self._with_priority(product(left, right), left),
            "<": self._precedes,
            ">": lambda left, right: self._precedes(right, left),
            "/": lambda left, right: _inserted(_with_marks(left), right),
            "./.": self._ignoring_inside,
            "///": lambda left, right: _lower(left, self.anything + _erasing(right)),
            "\\\\\\": lambda left, right: _lower(right, _erasing(left) + self.anything),
            "/\\/": lambda left, right: _lower(
                left, algebra.with_loops(_erasing(right), [(each, each) for each in self.sigma])
            ),
        }
        return operations[operator]

    def complement(self, fst: Fst) -> Fst:
        return algebra.rough_difference(self.anything, fst)

    def containing(self, fst: Fst) -> Fst:
        return concatenation(self.anything, fst, self.anything)

    def _twice(self, fst: Fst) -> Fst:
        """The strings with two matches, which differ in where they start or end."""
        some = self.any + self.anything
        later = composition(concatenation(some, fst, self.anything), fst + self.anything)
        return self.containing(union([later, composition(fst + some, fst)]))

    def _precedes(self, first: Fst, second: Fst) -> Fst:
        return self.complement(self.containing(concatenation(second, self.anything, first)))

    def _with_priority(self, first: Fst, second: Fst) -> Fst:
        # Making an upper side deterministic is dear, so what `second` cannot have is left out.
        taken = side(composition(_outline(second), first), "input")
        return union([first, composition(self.complement(taken), second)])

    def _ignoring_inside(self, fst: Fst, ignored: Fst) -> Fst:
        labels = algebra.used_labels(fst)[0].union(self.sigma) - {0}
        edge = algebra.one_of(labels)
        inside = concatenation(edge, algebra.any_run([*labels, MARK]), edge)
        return _inserted(composition(union([inside, edge.ques]), _with_marks(fst)), ignored)


def _outline(fst: Fst) -> Fst:
    """Holds its upper side: the strings of its symbols that begin as one of its strings does."""
    if fst.start() < 0:
        return fst
    starts = algebra.reached(fst, {fst.start()}, lambda arc: not arc.ilabel)
    firsts = {arc.ilabel for state in starts for arc in fst.arcs(state)}
    rest = algebra.any_run(algebra.used_labels(fst)[0] - {0})
    return optimized((algebra.one_of(firsts - {0}) + rest).ques)


def _with_marks(fst: Fst) -> Fst:
    return algebra.with_loops(fst, [(MARK, MARK)])


def _inserted(marked: Fst, inserted: Fst) -> Fst:
    if algebra.is_empty(inserted) or algebra.is_empty(marked):
        return algebra.with_pairs(marked, lambda pair: [pair] * (pair != (MARK, MARK)))
    return pynini.replace([(MARK + 1, marked), (MARK, inserted)], call_arc_labeling="neither")


def _erasing(language: Fst) -> Fst:
    return pynini.arcmap(language, map_type="output_epsilon")


def _lower(fst: Fst, then: Fst) -> Fst:
    return composition(fst, then).project("output")


def _shuffled(product: Callable[[Fst, Fst], Fst], left: Fst, right: Fst) -> Fst:
    own, other = (algebra.used_labels(each)[0] - {0} for each in (left, right))
    shifts = [(each, each + 2 * MARK) for each in other]
    both = product(
        algebra.with_loops(left, [(shifted, shifted) for _, shifted in shifts]),
        algebra.with_loops(algebra.relabelled(right, shifts), [(each, each) for each in own]),
    )
    return algebra.relabelled(both, [(shifted, each) for each, shifted in shifts])


def _repeated(fst: Fst, least: int, most: int | None) -> Fst:
    algebra.check_size(algebra.count_arcs(fst) * (most or least), "repeating it")
    if most is None:
        return pynini.closure(fst, least)
    if most < least:
        return Fst()
    return pynini.closure(fst, least, most) if most else algebra.string()
