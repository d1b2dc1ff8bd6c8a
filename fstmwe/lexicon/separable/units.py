"""Divides a rule's two sides into units, and into the paradigms that only pass units on."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

from fstmwe.lexicon.entries import ANY, MalformedError
from fstmwe.lexicon.separable.document import ANY_LETTERS, ANY_TAGS, END, Pair, Rule
from fstmwe.text.patterns import Tree

MAX_WAYS = 10_000

#: A symbol, and its place in the rule, by which a wildcard on the right finds its own on the left.
Placed = tuple[str, int]


class Unit(NamedTuple):
    symbols: tuple[Placed, ...]

    @property
    def lemma(self) -> str:
        """As a template's word."""
        letters = (each for each, _ in self.symbols if not is_tag(each))
        return "".join(ANY if each == ANY_LETTERS else each for each in letters).replace("# ", " ")

    @property
    def tags(self) -> str:
        """As a template's POS field."""
        return "".join(each for each, _ in self.symbols if is_tag(each))


#: A unit, or the name of a paradigm that passes on whole units unchanged.
Item = Unit | str


def is_tag(symbol: str) -> bool:
    return len(symbol) > 1 and symbol != ANY_LETTERS


class Paradigms:
    def __init__(self, rules: dict[str, list[Rule]]) -> None:
        self._rules = rules
        self.tree, self._passes = cache(self._tree), cache(self._passes_units_on)

    def sides(self, rule: Rule) -> Iterator[tuple[list[Item], list[Item]]]:
        """For each choice in the paradigms that change something, or are less than a unit."""
        ways = list(islice(self._ways(rule), MAX_WAYS + 1))
        if len(ways) > MAX_WAYS:
            raise MalformedError(f"its paradigms spell it in over {MAX_WAYS:,} ways")
        return ((_items(way, 0), _items(way, 1)) for way in ways)

    def _ways(self, rule: Rule) -> Iterator[tuple[Pair | str, ...]]:
        if rule.fault:
            raise MalformedError(rule.fault)
        pending: list[tuple[tuple[Pair | str, ...], tuple[Pair | str, ...]]] = [((), rule.parts)]
        while pending:
            done, rest = pending.pop()
            at = next((at for at, each in enumerate(rest) if isinstance(each, str)), len(rest))
            done, name = done + rest[:at], "".join(map(str, rest[at : at + 1]))
            if at == len(rest):
                yield done
            elif self._passes(name) and _is_between_units(done):
                pending.append(((*done, name), rest[at + 1 :]))
            elif faults := [each.fault for each in self._rules[name] if each.fault]:
                raise MalformedError(faults[0])
            else:
                pending += ((done, e.parts + rest[at + 1 :]) for e in reversed(self._rules[name]))

    def _passes_units_on(self, name: str) -> bool:
        rules = self._rules[name]
        ways = [way for rule in rules for way in islice(self._ways(rule), MAX_WAYS)]
        is_same = all(isinstance(e, str) or e[0] == e[1] for way in ways for e in way)
        return any(ways) and is_same and all(map(_is_between_units, ways))

    def _tree(self, name: str) -> Tree:
        sides = (left for rule in self._rules[name] for left, _ in self.sides(rule))
        return Tree("|", tuple(map(self.sequence, sides)))

    def sequence(self, items: Sequence[Item]) -> Tree:
        return Tree(
            " ",
            tuple(
                self.tree(each) if isinstance(each, str) else frozenset([(each.lemma, each.tags)])
                for each in items
            ),
        )


def _is_between_units(way: Sequence[Pair | str]) -> bool:
    read = [each if isinstance(each, str) else each[0] for each in way]
    last = next((at for at in reversed(range(len(way))) if read[at]), None)
    return last is None or isinstance(way[last], str) or read[last] == END


def _items(way: Sequence[Pair | str], side: int) -> list[Item]:
    """The last unit need not be ended."""
    items: list[Item] = []
    symbols: list[Placed] = []
    for place, part in enumerate([*way, (END, END)]):
        symbol = END if isinstance(part, str) else part[side]
        if symbol == END:
            items += [Unit(tuple(symbols))] if symbols else []
            items += [part] if isinstance(part, str) else []
            symbols = []
        elif symbol and not (symbol in (ANY_TAGS, ANY_LETTERS) and not part[0]):
            symbols.append((symbol, place))
    return items
