"""Two-level rules, as languages of pair strings that restrict a lexicon's.

A context is the strings with a diamond on each side of the center, as in Yli-Jyrä and
Koskenniemi's generalised restriction, which is also what `hfst-twolc` does.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from pynini import Fst

from fstmwe.artifact.labels import BRIDGE, EPSILON
from fstmwe.compiler import algebra
from fstmwe.compiler.algebra import composition, concatenation, difference, one_of, optimized, union
from fstmwe.compiler.xerox.alphabet import ANOTHER, MARK, OTHER, Alphabet, Net, is_flag
from fstmwe.compiler.xerox.cascade import cascade
from fstmwe.compiler.xerox.operators import Operators
from fstmwe.lexicon.xerox.tree import Node, Workspace, descendants
from fstmwe.lexicon.xerox.twolc import Pair, Pairs, Rule, TwoLevel
from fstmwe.lexicon.xerox.twolc_tokens import EDGE

_DIAMOND = MARK + 2
# A pair's label is its number from here on. The first stands for symbols that no pair has.
_UNKNOWN = 1


@dataclass
class _Demand:
    arrow: str
    center: Fst
    context: Fst
    #: The diacritics that it names. It does not see the others.
    diacritics: set[int]


def restricted(lexicon: Net, grammar: TwoLevel, alphabet: Alphabet, workspace: Workspace) -> Net:
    """The relation of `hfst-compose-intersect`."""
    rules = _Rules(grammar, workspace.settings.resolve_conflicts)
    pairs = {
        code: (alphabet.labels[upper], alphabet.labels[lower])
        for (upper, lower), code in rules.codes.items()
        if EDGE not in (upper, lower)
    }
    named = frozenset(label for pair in pairs.values() for label in pair) - {EPSILON}
    known = lexicon.known | named
    # A symbol that no pair has stands for itself, and a flag is not even seen.
    strangers = sorted({*known, OTHER, ANOTHER, BRIDGE} - named)
    pairs |= {code: (each, each) for code, each in enumerate(strangers, len(rules.codes) + 2)}
    flags = [code for code, (each, _) in pairs.items() if is_flag(each) and each not in named]
    unknown = [code for code in pairs if code > len(rules.codes) + 1 and code not in flags]

    lower = lexicon.knowing(known)
    edge = algebra.with_pairs(
        algebra.string([MARK]), lambda _: [(EPSILON, rules.codes[EDGE, EDGE])]
    )
    pairing = algebra.mapping((pair[0], code) for code, pair in pairs.items())
    insertions = algebra.mapping((EPSILON, code) for code, pair in pairs.items() if not pair[0])
    framed = concatenation(insertions, edge, pairing, edge, insertions)
    strings = algebra.side(composition(algebra.side(lower, "output"), framed), "output")
    languages = (
        algebra.with_pairs(
            algebra.with_loops(each, [(code, code) for code in flags]),
            lambda pair: [(code, code) for code in unknown] if pair[0] == _UNKNOWN else [pair],
        )
        for each in rules.languages()
    )
    allowed = cascade([Net(each, pairs, False) for each in (strings, *languages)]).fst
    surface = algebra.with_pairs(allowed, lambda pair: [pairs.get(pair[0], (EPSILON, EPSILON))])
    return Net(optimized(composition(lower, surface.rmepsilon())), known, lexicon.may_be_open)


class _Rules:
    def __init__(self, grammar: TwoLevel, resolves_left: bool) -> None:
        self._grammar, self._resolves_left = grammar, resolves_left
        marks = {(each, "") for each in grammar.diacritics}
        pairs = {pair for pair in grammar.pairs if pair[0] not in grammar.diacritics}
        numbered = enumerate(sorted({*pairs, *marks, (EDGE, EDGE)}), _UNKNOWN + 1)
        self.codes: dict[Pair, int] = {pair: code for code, pair in numbered}
        self._uppers = {code: pair[0] for pair, code in self.codes.items()}
        self._diacritics = {self.codes[each] for each in marks}
        self._operators = Operators([_UNKNOWN, *self.codes.values()])
        self._values: dict[Node, Fst] = {}
        self._diamond = algebra.string([_DIAMOND])

    def languages(self) -> Iterator[Fst]:
        for demand in self._demands():
            if demand.arrow == "=>":
                wrong = difference(self._anywhere(demand.center), demand.context)
            else:
                center = demand.center if demand.arrow == "/<=" else self._rivals(demand.center)
                wrong = composition(self._anywhere(center), demand.context)
            language = self._operators.complement(algebra.relabelled(wrong, [(_DIAMOND, EPSILON)]))
            if unseen := self._diacritics - demand.diacritics:
                language = composition(language, algebra.any_run({*self._operators.sigma} - unseen))
            yield algebra.with_loops(language, [(each, each) for each in unseen])

    def _demands(self) -> list[_Demand]:
        """Two => rules for one pair allow it in the contexts of either."""
        demands: list[_Demand] = []
        allowing: dict[int, _Demand] = {}
        forcing: dict[str, list[_Demand]] = {}
        for rule in self._grammar.rules:
            context = difference(*(self._union(each) for each in (rule.contexts, rule.exceptions)))
            codes = (
                [0]
                if rule.is_expression
                else sorted(algebra.used_labels(self._value(rule.center))[0])
            )
            for code in codes:
                center = one_of([code]) if code else self._value(rule.center)
                for arrow in ("=>", "<=") if rule.arrow == "<=>" else (rule.arrow,):
                    demand = _Demand(arrow, center, context, self._named_diacritics(rule))
                    if (
                        arrow == "=>"
                        and code
                        and (first := allowing.setdefault(code, demand)) is not demand
                    ):
                        first.context = optimized(union([first.context, context]))
                        first.diacritics |= demand.diacritics
                        continue
                    if arrow == "<=" and code and self._resolves_left:
                        self._resolve(demand, forcing.setdefault(self._uppers[code], []))
                    demands.append(demand)
        return demands

    def _resolve(self, demand: _Demand, earlier: list[_Demand]) -> None:
        """Of two <= rules for one lexical symbol, the general one gives way to the special."""
        edge = self.codes[EDGE, EDGE]
        inside = algebra.any_run({*self._operators.sigma, _DIAMOND} - {edge})
        word = concatenation(one_of([edge]), inside, one_of([edge]))
        for other in earlier:
            for general, special in ((other, demand), (demand, other)):
                cases = composition(special.context, word)
                if not algebra.is_empty(cases) and algebra.is_empty(
                    difference(cases, general.context)
                ):
                    general.context = difference(general.context, special.context)
                    break
        earlier.append(demand)

    def _named_diacritics(self, rule: Rule) -> set[int]:
        nodes = (
            descendants([rule.center, *rule.contexts, *rule.exceptions]) if self._diacritics else ()
        )
        uppers = {
            each for node in nodes if node.operator == "pair" for each in node.value.upper or ()
        }
        return {code for code in self._diacritics if self._uppers[code] in uppers}

    def _anywhere(self, center: Fst) -> Fst:
        return self._operators.containing(concatenation(self._diamond, center, self._diamond))

    def _rivals(self, center: Fst) -> Fst:
        """The other pair strings with its lexical side. An insertion has nothing as a rival."""
        others = algebra.mapping(
            (code, other)
            for code in algebra.used_labels(center)[0] - {EPSILON}
            for other, upper in {**self._uppers, _UNKNOWN: None, EPSILON: ""}.items()
            if upper == self._uppers.get(code)
        )
        return difference(algebra.side(composition(center, others), "output"), center)

    def _union(self, nodes: list[Node]) -> Fst:
        return optimized(union(map(self._value, nodes)))

    def _value(self, root: Node) -> Fst:
        pending = [root]
        while pending:
            node = pending[-1]
            if missing := [each for each in node.operands if each not in self._values]:
                pending += missing
            elif pending.pop() not in self._values:
                self._values[node] = optimized(self._applied(node))
        return self._values[root]

    def _applied(self, node: Node) -> Fst:
        operands, anything = (
            [self._values[each] for each in node.operands],
            self._operators.anything,
        )
        if node.operator == "_":
            left, right = optimized(anything + operands[0]), optimized(operands[1] + anything)
            return concatenation(left, self._diamond, anything, self._diamond, right)
        if node.operator == "$.":  # occurrences that overlap count once
            once = self._operators.containing(operands[0])
            return difference(once, once + once)
        if node.operator != "pair":
            return self._operators.applied(node, operands)
        if not (codes := self._codes_of(node.value)):
            raise node.place.error(f"no pair of the alphabet or of a rule is {node.value.text}")
        return one_of(codes)

    def _codes_of(self, pairs: Pairs) -> list[int]:
        if pairs.upper is None and pairs.lower is None:
            return list(self._operators.sigma)
        return [
            code
            for (upper, lower), code in self.codes.items()
            if (pairs.has_edge and upper == EDGE)
            or (
                upper in (pairs.upper or ())
                if code in self._diacritics
                else (pairs.upper is None or upper in pairs.upper)
                and (pairs.lower is None or lower in pairs.lower)
            )
        ]
