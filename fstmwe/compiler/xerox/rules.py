"""Replace rules and restrictions.

A rule's work on one string is written out as a single string, in which each rewritten piece is a
block: `⟨ old° new′ ⟩`, where ° marks a symbol of the upper side alone and ′ one of the lower.
All that a rule demands is then a regular language of such strings, and erasing gives the relation.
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
from fstmwe.lexicon.xerox.tree import Context, Node

_UPPER_ONLY, _LOWER_ONLY = 0x4000000, 0x8000000  # added to a label
_CLOSE = MARK
# For the left and the right context, whether it is read on the lower side.
_ON_LOWER = {"||": (False, False), "//": (True, False), "\\\\": (False, True), "\\/": (True, True)}
_DIRECTED = {"@->", "(@->)", "@>", "(@>)"}
_RIGHT_TO_LEFT = {"->@": "@->", ">@": "@>"}
_INVERSE = {"<-": "->", "(<-)": "(->)"}


class _Rule(NamedTuple):
    """One replacement in one context."""

    arrow: str
    target: Fst
    is_dotted: bool
    result: tuple[Fst, ...]
    left: Fst
    right: Fst
    on_lower: tuple[bool, ...]
    #: The same for all the contexts of one replacement.
    number: int


def replacement(node: Node, sigma: Sequence[int], values: Mapping[Node, Fst]) -> Fst:
    rules = [
        _Rule(
            each.arrow,
            _plain(each.target, values),
            each.is_dotted,
            tuple(values[part] if part else string() for part in each.result),
            _plain(context.left, values),
            _plain(context.right, values),
            _ON_LOWER[each.sides],
            number,
        )
        for number, each in enumerate(node.value)
        for context in each.contexts or [Context(None, None)]
    ]
    return _for_each_word(node, sigma, lambda within: _oriented(node, rules, within))


def restriction(node: Node, sigma: Sequence[int], values: Mapping[Node, Fst]) -> Fst:
    def restricted(within: Sequence[int]) -> Fst:
        anything, mark = any_run([*within, EDGE]), string([MARK])
        allowed = union(
            concatenation(
                anything,
                _context(_plain(left, values)),
                *(mark, anything, mark),
                _context(_plain(right, values)),
                anything,
            )
            for left, right in node.value
        )
        target = composition(_plain(node.operands[0], values), any_run(within))
        offending = difference(concatenation(anything, mark, target, mark, anything), allowed)
        unmarked = algebra.relabelled(offending, [(MARK, EPSILON)])
        good = difference(_between_edges(any_run(within)), unmarked)
        return algebra.relabelled(good, [(EDGE, EPSILON)])

    return _for_each_word(node, sigma, restricted)


def _plain(node: Node | None, values: Mapping[Node, Fst]) -> Fst:
    if node is not None and algebra.has_weights(values[node]):
        raise node.place.error("weights are not supported in a rule's target or context")
    return values[node] if node else string()


def _for_each_word(node: Node, sigma: Sequence[int], build: Callable[[Sequence[int]], Fst]) -> Fst:
    """A rule works word by word, unless it names the bridge."""
    if node.has_bridge:
        return build(sigma)
    word = optimized(build([label for label in sigma if label != BRIDGE]))
    return word + (string([BRIDGE]) + word).star


def _context(fst: Fst) -> Fst:
    """Where a rule sees several words, `.#.` matches a bridge too."""
    kept = [(label, label) for label in algebra.used_labels(fst)[0] if label]
    return side(composition(fst, mapping([*kept, (EDGE, BRIDGE)])), "output")


def _between_edges(fst: Fst) -> Fst:
    return concatenation(string([EDGE]), fst, string([EDGE]))


def _oriented(node: Node, rules: list[_Rule], sigma: Sequence[int]) -> Fst:
    """The other directions are those from left to right and top down, turned round."""
    arrows = {rule.arrow for rule in rules}
    if arrows <= _INVERSE.keys() and all(len(rule.result) == 1 for rule in rules):
        inverse = [
            rule._replace(arrow=_INVERSE[rule.arrow], target=rule.result[0], result=(rule.target,))
            for rule in rules
        ]
        return _Blocks(inverse, sigma).relation().invert()
    if arrows <= _RIGHT_TO_LEFT.keys():
        return pynini.reverse(_Blocks(list(map(_mirrored, rules)), sigma).relation())
    if arrows & {*_INVERSE, *_RIGHT_TO_LEFT}:
        raise node.place.error("parallel rules that run in different directions are not supported")
    return _Blocks(rules, sigma).relation()


def _mirrored(rule: _Rule) -> _Rule:
    return _Rule(
        _RIGHT_TO_LEFT[rule.arrow],
        pynini.reverse(rule.target),
        rule.is_dotted,
        tuple(map(pynini.reverse, reversed(rule.result))),
        pynini.reverse(rule.right),
        pynini.reverse(rule.left),
        rule.on_lower[::-1],
        rule.number,
    )


class _Blocks:
    def __init__(self, rules: list[_Rule], sigma: Sequence[int]) -> None:
        self._sigma = sigma
        self._word = any_run(sigma)
        self._rules = [rule._replace(target=composition(rule.target, self._word)) for rule in rules]
        # Each rule has two opening brackets: the second is for what a dotted rule inserts.
        self._openers = range(_CLOSE + 1, _CLOSE + 1 + 2 * len(rules))
        brackets = [_CLOSE, *self._openers]
        upper = {label + _UPPER_ONLY: label for label in sigma}
        lower = {label + _LOWER_ONLY: label for label in sigma}
        both = {label: label for label in [*sigma, EDGE]}
        self._labels = [*both, *upper, *lower, *brackets]
        self._tapes = [
            [(label, both.get(label) or own.get(label, EPSILON)) for label in self._labels]
            for own in (upper, lower)
        ]
        self._anything = any_run(self._labels)
        self._upper_symbol = one_of([*sigma, *upper])
        self._inside = any_run([*sigma, *upper, *lower])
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
        upper, lower = ([(a, EPSILON if b == EDGE else b) for a, b in tape] for tape in self._tapes)
        return strings.relabel_pairs(upper, lower) if strings.num_states() else strings

    def _blocks(self, opener: int, rule: _Rule) -> Iterator[Fst]:
        has_insertion = rule.is_dotted and algebra.has_empty_string(rule.target)
        target = difference(rule.target, string()) if rule.is_dotted else rule.target
        yield self._block(opener, target, rule)
        if rule.arrow in ("(@->)", "(@>)"):
            yield concatenation(string([opener]), target, string([_CLOSE]))
        if has_insertion:
            yield self._block(opener + 1, string(), rule)

    def _block(self, opener: int, target: Fst, rule: _Rule) -> Fst:
        new = [self._shifted(part, _LOWER_ONLY) for part in rule.result]
        if len(new) == 1:
            content = [self._shifted(target, _UPPER_ONLY), new[0]]
        else:
            content = [new[0], target, new[1]]
        return concatenation(string([opener]), *content, string([_CLOSE]))

    def _shifted(self, fst: Fst, offset: int) -> Fst:
        within = composition(fst, self._word)
        return algebra.relabelled(within, [(label, label + offset) for label in self._sigma])

    def _reading(self, language: Fst, on_lower: bool = False) -> Fst:
        """The strings whose upper or lower side is in the language."""
        return side(composition(mapping(self._tapes[on_lower]), language), "input")

    def _forbidden(self, opener: int, rule: _Rule) -> Iterator[Fst]:
        anything, close = self._anything, string([_CLOSE])
        free = any_run([*self._sigma, EDGE])
        before = self._reading(free + _context(rule.left), rule.on_lower[0])
        after = self._reading(_context(rule.right) + free, rule.on_lower[1])
        own = one_of([opener, opener + 1])
        yield concatenation(difference(anything, before), own, anything)
        yield concatenation(anything, own, self._inside, close, difference(anything, after))

        start = composition(before, self._outside)
        target = difference(rule.target, string())
        is_obligatory = rule.arrow != "(->)"
        if is_obligatory:
            yield concatenation(start, target, after)
        if rule.arrow == "<->":
            lower_start = composition(
                self._reading(free + _context(rule.left), True), self._outside
            )
            lower_after = self._reading(_context(rule.right) + free, True)
            result = difference(algebra.unweighted(rule.result[0]), string())
            yield concatenation(lower_start, result, lower_after)
        if rule.is_dotted and algebra.has_empty_string(rule.target):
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
