"""Replace rules and restrictions.

A rule's work on one string is written out as a single string, in which each rewritten piece is a
block: brackets around one label for each pair of an old symbol and a new one.
All that a rule demands is then a regular language of such strings, and the pairs give the relation.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

import pynini
from pynini import Fst

from fstmwe.artifact.labels import BRIDGE, EPSILON
from fstmwe.compiler import algebra
from fstmwe.compiler.algebra import (
    any_run,
    composition,
    concatenation,
    difference,
    mapping,
    one_of,
    optimized,
    side,
    string,
    union,
)
from fstmwe.compiler.xerox.alphabet import EDGE, MARK
from fstmwe.lexicon.xerox.tree import Context, Node, Replacement

_CLOSE, _FIRST_PAIR = MARK, 0x4000000
_UPPER, _LOWER, _PAIRS = range(3)
# What the left and the right context are read on.
_TAPES = {
    "||": (_UPPER, _UPPER),
    "//": (_LOWER, _UPPER),
    "\\\\": (_UPPER, _LOWER),
    "\\/": (_LOWER, _LOWER),
    "|||": (_PAIRS, _PAIRS),
}
_DIRECTED = {"@->", "@>"}
_RIGHT_TO_LEFT = {"->@": "@->", ">@": "@>"}
_INVERSE = {"<-": "->", "<-@": "@->", "<@": "@>", "@<-": "->@", "@<": ">@"}


class _Rule(NamedTuple):
    """One replacement in one context."""

    arrow: str
    is_optional: bool
    #: From each target to what it becomes.
    change: Fst
    #: Its two languages. A target is forbidden where it can become nothing at all.
    sides: tuple[Fst, ...]
    is_dotted: bool
    left: Fst
    right: Fst
    tapes: tuple[int, ...]
    #: The same for all the contexts of one replacement.
    number: int


def replacement(
    node: Node, sigma: Sequence[int], values: Mapping[Node, Fst], is_by_word: bool
) -> Fst:
    rules = []
    for number, each in enumerate(node.value):
        change, tapes = _change(each, values), _TAPES[each.sides]
        sides = _sides(each, change, values)
        for context in each.contexts or [Context(None, None)]:
            left, right = (
                _context(_plain(part, values), is_by_word, tape == _PAIRS)
                for part, tape in zip(context, tapes, strict=True)
            )
            arrow, is_optional = each.arrow.strip("()"), each.arrow[0] == "("
            rules.append(
                _Rule(arrow, is_optional, change, sides, each.is_dotted, left, right, tapes, number)
            )
    return _in_scope(node, sigma, is_by_word, lambda within: _oriented(node, rules, within))


def _change(rule: Replacement, values: Mapping[Node, Fst]) -> Fst:
    target = _plain(rule.target, values)
    results = [values[part] if part else string() for part in rule.result]
    if results and not all(map(algebra.is_language, [target, *results])):
        raise rule.target.place.error(
            "a rule's sides must be languages; take .u or .l of a relation"
        )
    if len(results) == 2:
        before, after = (pynini.cross(string(), each) for each in results)
        return optimized(concatenation(before, target, after))
    return optimized(pynini.cross(target, results[0])) if results else target


def _sides(rule: Replacement, change: Fst, values: Mapping[Node, Fst]) -> tuple[Fst, ...]:
    if len(rule.result) == 1 and rule.result[0]:
        return values[rule.target], algebra.unweighted(values[rule.result[0]])
    return tuple(algebra.unweighted(pynini.project(change, each)) for each in ("input", "output"))


def restriction(
    node: Node, sigma: Sequence[int], values: Mapping[Node, Fst], is_by_word: bool
) -> Fst:
    def restricted(within: Sequence[int]) -> Fst:
        anything, mark = any_run([*within, EDGE]), string([MARK])
        allowed = union(
            concatenation(
                anything,
                _context(_plain(left, values), is_by_word),
                *(mark, anything, mark),
                _context(_plain(right, values), is_by_word),
                anything,
            )
            for left, right in node.value
        )
        target = composition(_plain(node.operands[0], values), any_run(within))
        offending = difference(concatenation(anything, mark, target, mark, anything), allowed)
        unmarked = algebra.relabelled(offending, [(MARK, EPSILON)])
        good = difference(_between_edges(any_run(within)), unmarked)
        return algebra.relabelled(good, [(EDGE, EPSILON)])

    return _in_scope(node, sigma, is_by_word, restricted)


def _plain(node: Node | None, values: Mapping[Node, Fst]) -> Fst:
    if node is not None and algebra.has_weights(values[node]):
        raise node.place.error("weights are not supported in a rule's target or context")
    return values[node] if node else string()


def _in_scope(
    node: Node, sigma: Sequence[int], is_by_word: bool, build: Callable[[Sequence[int]], Fst]
) -> Fst:
    """By word, a rule sees one word at a time, unless it names the bridge."""
    if node.has_bridge or not is_by_word:
        return build(sigma)
    return for_each_word(build([label for label in sigma if label != BRIDGE]))


def for_each_word(rule: Fst) -> Fst:
    word = optimized(rule)
    return word + (string([BRIDGE]) + word).star


def _context(fst: Fst, is_by_word: bool, is_of_pairs: bool = False) -> Fst:
    """Where a rule by word sees several, `.#.` matches a bridge too."""
    fst = fst if is_of_pairs or algebra.is_language(fst) else side(fst, "input")
    also = [(BRIDGE, BRIDGE)] * is_by_word
    return algebra.with_pairs(fst, lambda pair: [pair, *also] if pair[0] == EDGE else [pair])


def _between_edges(fst: Fst) -> Fst:
    return concatenation(string([EDGE]), fst, string([EDGE]))


def _oriented(node: Node, rules: list[_Rule], sigma: Sequence[int]) -> Fst:
    """The other directions are those from left to right and top down, turned round."""
    arrows = {rule.arrow for rule in rules}
    if arrows <= _INVERSE.keys():
        inverse = [
            rule._replace(
                arrow=_INVERSE[rule.arrow],
                change=pynini.invert(rule.change),
                sides=rule.sides[::-1],
            )
            for rule in rules
        ]
        return _oriented(node, inverse, sigma).invert()
    if arrows <= _RIGHT_TO_LEFT.keys():
        return pynini.reverse(_Blocks(list(map(_mirrored, rules)), sigma).relation())
    if arrows & {*_INVERSE, *_RIGHT_TO_LEFT}:
        raise node.place.error("parallel rules that run in different directions are not supported")
    return _Blocks(rules, sigma).relation()


def _mirrored(rule: _Rule) -> _Rule:
    return rule._replace(
        arrow=_RIGHT_TO_LEFT[rule.arrow],
        change=optimized(pynini.reverse(rule.change)),
        sides=tuple(map(pynini.reverse, rule.sides)),
        left=pynini.reverse(rule.right),
        right=pynini.reverse(rule.left),
        tapes=rule.tapes[::-1],
    )


class _Blocks:
    def __init__(self, rules: list[_Rule], sigma: Sequence[int]) -> None:
        self._sigma, within = sigma, {*sigma, EPSILON}
        self._rules = [
            rule._replace(
                change=algebra.with_pairs(rule.change, lambda p: [p] * within.issuperset(p))
            )
            for rule in rules
        ]
        changes = {pair for rule in self._rules for pair in algebra.used_pairs(rule.change)}
        changes = {(upper, lower) for upper, lower in changes if upper != lower}
        self._codes = {pair: code for code, pair in enumerate(sorted(changes), _FIRST_PAIR)}
        # Each rule has two opening brackets: the second is for what a dotted rule inserts.
        self._openers = range(_CLOSE + 1, _CLOSE + 1 + 2 * len(rules))
        self._pairs = {code: pair for pair, code in self._codes.items()}
        self._pairs |= {label: (label, label) for label in [*sigma, EDGE]}
        self._pairs |= dict.fromkeys([_CLOSE, *self._openers], (EPSILON, EPSILON))
        self._tapes = [
            mapping(
                (label, (*pair, label * any(pair))[tape]) for label, pair in self._pairs.items()
            )
            for tape in (_UPPER, _LOWER, _PAIRS)
        ]
        self._anything = any_run(self._pairs)
        self._upper_symbol = one_of(
            [*sigma, *(code for pair, code in self._codes.items() if pair[0])]
        )
        self._inside = any_run([*sigma, *self._codes.values()])
        block = concatenation(one_of(self._openers), self._inside, string([_CLOSE]))
        #: A string's beginning, up to a place that is in no block.
        self._outside = optimized(string([EDGE]) + union([one_of(sigma), block]).star)

    def relation(self) -> Fst:
        numbered = list(zip(self._openers[::2], self._rules, strict=True))
        blocks = [block for opener, rule in numbered for block in self._blocks(opener, rule)]
        strings = optimized(_between_edges(union([one_of(self._sigma), *blocks]).star))
        for opener, rule in numbered:
            for forbidden in self._forbidden(opener, rule):
                strings = difference(strings, forbidden)
        pairs = self._pairs | {EDGE: (EPSILON, EPSILON)}
        upper, lower = ([(label, pair[at]) for label, pair in pairs.items()] for at in (0, 1))
        return strings.relabel_pairs(upper, lower) if strings.num_states() else strings

    def _blocks(self, opener: int, rule: _Rule) -> Iterator[Fst]:
        change = rule.change
        if rule.is_dotted:
            yield self._block(opener + 1, composition(string(), change))
            change = composition(one_of(self._sigma).plus, change)
        yield self._block(opener, change)
        if rule.is_optional and rule.arrow in _DIRECTED:
            yield self._block(opener, side(change, "input"))

    def _block(self, opener: int, change: Fst) -> Fst:
        return concatenation(string([opener]), self._coded(change), string([_CLOSE]))

    def _coded(self, relation: Fst) -> Fst:
        def labels(pair: algebra.Pair) -> list[algebra.Pair]:
            label = pair[0] if pair[0] == pair[1] else self._codes.get(pair)
            return [] if label is None else [(label, label)]

        return algebra.with_pairs(relation, labels)

    def _reading(self, language: Fst, tape: int = _UPPER) -> Fst:
        """The strings that have a string of the language on that tape."""
        return side(composition(self._tapes[tape], language), "input")

    def _surroundings(self, rule: _Rule, tapes: Sequence[int]) -> tuple[Fst, Fst]:
        """What may come before a block, and after it."""
        free = any_run([*self._sigma, EDGE, *self._codes.values()])
        left, right = self._coded(rule.left), self._coded(rule.right)
        return self._reading(free + left, tapes[0]), self._reading(right + free, tapes[1])

    def _forbidden(self, opener: int, rule: _Rule) -> Iterator[Fst]:
        anything, close = self._anything, string([_CLOSE])
        before, after = self._surroundings(rule, rule.tapes)
        own = one_of([opener, opener + 1])
        yield concatenation(difference(anything, before), own, anything)
        yield concatenation(anything, own, self._inside, close, difference(anything, after))

        start = composition(before, self._outside)
        targets = rule.sides[0]
        target = difference(targets, string())
        is_obligatory = not rule.is_optional or rule.arrow in _DIRECTED
        if is_obligatory:
            yield concatenation(start, target, after)
        if rule.arrow == "<->" and is_obligatory:
            lower_before, lower_after = self._surroundings(rule, (_LOWER, _LOWER))
            result = difference(rule.sides[1], string())
            yield concatenation(composition(lower_before, self._outside), result, lower_after)
        if rule.is_dotted and algebra.has_empty_string(targets):
            yield from self._misplaced_insertions(start, after, is_obligatory)
        if rule.arrow in _DIRECTED:
            yield from self._better_matches(rule, start, self._reading(target), after)

    def _misplaced_insertions(self, start: Fst, after: Fst, is_obligatory: bool) -> Iterator[Fst]:
        anything = self._anything
        insertion = concatenation(one_of(self._openers[1::2]), self._inside, string([_CLOSE]))
        yield concatenation(anything, insertion, insertion, anything)
        if is_obligatory:
            rest = difference(composition(after, anything + string([EDGE])), insertion + anything)
            yield difference(start, anything + insertion) + rest

    def _better_matches(self, rule: _Rule, start: Fst, match: Fst, after: Fst) -> Iterator[Fst]:
        """Matches that start further left than a block, or are longer (or shorter) than it."""
        anything, symbol = self._anything, self._upper_symbol
        match = composition(match, anything + symbol)
        yield concatenation(start, composition(match, one_of(self._sigma) + anything), after)
        # A rule's contexts share their rivalry; as in foma, parallel rules do not.
        siblings = [
            label
            for label, other in zip(self._openers[::2], self._rules, strict=True)
            if other.number == rule.number
        ]
        opening = one_of(siblings) + self._inside
        if "@->" in rule.arrow:
            longer = concatenation(opening, string([_CLOSE]), anything, symbol)
            yield concatenation(start, composition(match, longer), after)
        else:
            rest = composition(after, concatenation(self._inside, symbol, anything))
            yield concatenation(start, composition(match, opening), rest)
