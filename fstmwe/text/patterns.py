"""Named, ordered patterns of words and tags, such as a noun phrase, which a gap may hold."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from fstmwe.errors import quoted
from fstmwe.regex import regex

NOUN_PHRASE = "Np"
#: What a pattern may name beside other patterns. A word's tag decides these, in any tag set.
WORD_CLASSES = ("Determiner", "Adjective", "Adverb", "Noun", "Pronoun", "Verb", "Joiner", "Unknown")
MAX_PLACES = 2000

_MAX_DEPTH = 40
_PIECE = regex(r"[()|]|(?<=[^\s(|])[?*+](?![^\s)|])|(?:\\.|[^\s()|])+?(?=[?*+]?(?:[\s()|]|$))")

#: One token: a class of words, or any of some words with their POS. Either may have wildcards.
Atom = str | frozenset[tuple[str, str]]


class Pattern(NamedTuple):
    """An automaton that starts in state 1 and is complete in state 0, from which nothing leads."""

    moves: tuple[tuple[int, Atom, int], ...]
    may_be_empty: bool = False


class Tree(NamedTuple):
    """One of ` ` for a sequence, `|`, `?`, `*` and `+`, with its operands."""

    operator: str
    operands: tuple["Tree | Atom", ...]


class PatternError(ValueError):
    """`name` is that of the pattern at fault."""

    def __init__(self, cause: str, name: str = "") -> None:
        super().__init__(cause)
        self.name = name


def parse_patterns(texts: Mapping[str, str]) -> dict[str, Pattern]:
    trees: dict[str, Tree | Atom] = {}
    patterns = {}
    for name in texts:
        try:
            patterns[name] = pattern_of(_Parser(texts, trees).named(name))
        except PatternError as error:
            raise PatternError(str(error), error.name or name) from None
    return patterns


class _Parser:
    def __init__(self, texts: Mapping[str, str], trees: dict[str, Tree | Atom]) -> None:
        self._texts, self._trees = texts, trees
        self._open: list[str] = []

    def named(self, name: str) -> Tree | Atom:
        if name in self._open:
            raise PatternError("a pattern cannot hold itself; + repeats a part", name)
        if name not in self._trees:
            self._open.append(name)
            pending = ["", *reversed(_PIECE.findall(self._texts[name]))]
            self._trees[name] = self._choice(pending, len(self._open))
            if pending[-1]:
                raise PatternError("a ) has no ( before it", name)
            self._open.pop()
        return self._trees[name]

    def _choice(self, pending: list[str], depth: int) -> Tree:
        if depth > _MAX_DEPTH:
            raise PatternError(f"patterns and brackets nest {_MAX_DEPTH} deep at most")
        ways = [self._sequence(pending, depth)]
        while pending[-1] == "|":
            pending.pop()
            ways.append(self._sequence(pending, depth))
        return Tree("|", tuple(ways))

    def _sequence(self, pending: list[str], depth: int) -> Tree:
        parts: list[Tree | Atom] = []
        while pending[-1] not in ("", "|", ")"):
            piece = pending.pop()
            part = self._choice(pending, depth + 1) if piece == "(" else self._item(piece)
            if piece == "(" and pending.pop() != ")":
                raise PatternError("a ( is not closed", self._open[-1])
            parts.append(Tree(pending.pop(), (part,)) if pending[-1] in ("?", "*", "+") else part)
        if not parts:
            found = quoted(pending[-1]) if pending[-1] else "the end"
            raise PatternError(f"expected a word or a tag but found {found}", self._open[-1])
        return Tree(" ", tuple(parts))

    def _item(self, piece: str) -> Tree | Atom:
        if piece in self._texts:
            return self.named(piece)
        if piece in WORD_CLASSES:
            return piece
        text = re.sub(r"\\(.)", r"\1", piece)
        word, underscore, pos = text.rpartition("_")
        return frozenset(
            [(word, pos)] if word and pos and underscore else [(text, "*"), ("*", text)]
        )


def pattern_of(tree: Tree | Atom) -> Pattern:
    """By Glushkov's construction, in which each of its atoms is a state."""
    atoms: list[Atom] = []
    steps: set[tuple[int, int]] = set()

    def ends(node: Tree | Atom) -> tuple[set[int], set[int], bool]:
        """The states that it may open and close with, and whether it may be empty."""
        if not isinstance(node, Tree):
            if len(atoms) == MAX_PLACES:
                raise PatternError(f"spelled out, a pattern has at most {MAX_PLACES:,} places")
            atoms.append(node)
            return {len(atoms) + 1}, {len(atoms) + 1}, False
        firsts, lasts, is_empty = set[int](), set[int](), node.operator != "|"
        for first, last, is_optional in map(ends, _merged(node)):
            if node.operator == "|":
                firsts, lasts, is_empty = firsts | first, lasts | last, is_empty or is_optional
                continue
            steps.update((one, other) for one in lasts for other in first)
            firsts = firsts | first if is_empty else firsts
            lasts, is_empty = lasts | last if is_optional else last, is_empty and is_optional
        if node.operator in "*+":
            steps.update((one, other) for one in lasts for other in firsts)
        return firsts, lasts, is_empty or node.operator in "*?"

    firsts, lasts, may_be_empty = ends(tree)
    steps.update((1, each) for each in firsts)
    origins = {origin for origin, _ in steps}
    moves = (
        (origin, atoms[state - 2], target)
        for origin, state in sorted(steps)
        for target in [state] * (state in origins) + [0] * (state in lasts)
    )
    return Pattern(tuple(dict.fromkeys(moves)), may_be_empty)


def _merged(node: Tree) -> Iterator[Tree | Atom]:
    """A choice among single words, which may be thousands, is one atom."""
    words: set[tuple[str, str]] = set()
    for each in node.operands:
        while isinstance(each, Tree) and each.operator in " |" and len(each.operands) == 1:
            each = each.operands[0]
        if node.operator == "|" and isinstance(each, frozenset):
            words |= each
        else:
            yield each
    if words:
        yield frozenset(words)
