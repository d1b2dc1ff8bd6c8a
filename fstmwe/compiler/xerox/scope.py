"""Warns where rules that work word by word give other answers than foma's would."""

from contextlib import suppress
from dataclasses import replace

import pynini
from pynini import Fst

from fstmwe.artifact.labels import BRIDGE
from fstmwe.compiler import algebra
from fstmwe.compiler.algebra import composition, difference, side
from fstmwe.compiler.xerox.alphabet import Alphabet, Net, is_flag
from fstmwe.compiler.xerox.expressions import Evaluator
from fstmwe.compiler.xerox.flags import without_flags
from fstmwe.errors import FstmweError, quoted
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.xerox.tree import Node, Workspace, descendants

#: Where the MWEs need more arcs than this, a sample of them is compared.
MOST_ARCS, SAMPLE = 100_000, 300


def warn_of_scope(
    root: Node, by_words: Evaluator, alphabet: Alphabet, workspace: Workspace
) -> None:
    net = by_words.value(root)
    rules = [node for node in descendants([root]) if node.operator in ("->", "=>")]
    # It is only advice, so a grammar that is too large for it goes without.
    with suppress(algebra.TooLargeError, FstmweError):
        if rules and not algebra.is_empty(lexical := _expressions(net)):
            quiet = replace(workspace, report=_Silence(), errors=[])
            first = Node("string", root.place)
            evaluator = Evaluator(alphabet, quiet, is_by_word=False)
            evaluator.assume(
                by_words.lexicons() | {first: Net(lexical, net.known, net.may_be_open)}
            )
            whole = evaluator.value(_after(first, root))
            known = net.known | whole.known
            by_word = composition(Net(lexical, net.known).knowing(known), net.knowing(known))
            both = [without_flags(each, alphabet.flags) for each in (by_word, whole.knowing(known))]
            if example := _example(both[0], both[1], alphabet):
                advice = "--rule-scope word or whole settles it"
                workspace.report.warn(f"{example}; {advice}", rules[0].place.source)


class _Silence(Report):
    def warn(self, message: str, source: str, line: int | None = None) -> None:
        """The first evaluation has said it all."""


def _expressions(net: Net) -> Fst:
    """The lexical forms of the paths with a space on the surface."""
    anything = algebra.any_run(net.sigma)
    spaced = algebra.optimized(algebra.concatenation(anything, algebra.string([BRIDGE]), anything))
    paths = composition(net.fst, spaced)
    if algebra.count_arcs(paths) > MOST_ARCS:
        paths = pynini.randgen(paths, npath=SAMPLE, seed=1, max_length=100)
    return algebra.unweighted(side(paths, "input"))


def _after(first: Node, node: Node, depth: int = 0) -> Node:
    """Their composition, with `first` as far in as it can go, where it spares the most."""
    if depth < 20 and node.operator in ("|", "either"):
        operands = tuple(_after(first, each, depth + 1) for each in node.operands)
        return replace(node, operands=operands)
    if (
        depth < 20
        and node.operator in (".o.", "twol")
        and not (node.operator == ".o." and node.value)
    ):
        return replace(
            node, operands=(_after(first, node.operands[0], depth + 1), *node.operands[1:])
        )
    return Node(".o.", node.place, (first, node), False)


def _example(by_word: Fst, whole: Fst, alphabet: Alphabet) -> str | None:
    for one, other in ((by_word, whole), (whole, by_word)):
        surface = difference(algebra.unweighted(side(one, "output")), side(other, "output"))
        if not algebra.is_empty(surface):
            path = composition(one, _shortest(surface))
            lexical = _shortest(side(path, "input"))
            here, there = (
                _results(composition(lexical, each), alphabet) for each in (by_word, whole)
            )
            return (
                f"rules work word by word, so {_results(lexical, alphabet)} gives {here}, "
                f"and in foma {there}"
            )
    return None


def _shortest(language: Fst, count: int = 1) -> Fst:
    lengths = pynini.arcmap(algebra.unweighted(language), map_type="times", weight=1)
    return pynini.shortestpath(lengths, nshortest=count)


def _results(fst: Fst, alphabet: Alphabet) -> str:
    texts, paths = [], _shortest(side(fst, "output"), 4).paths()
    while not paths.done():
        letters = (alphabet.name(each) for each in paths.olabels() if not is_flag(each))
        texts.append(quoted("".join(letters)))
        paths.next()
    return " or ".join(sorted(texts)) or "nothing"
