"""Piao et al.'s D-score: how near the sense of an expression is to the senses of its words."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from fstmwe import FstmweError, Grammar, LexiconEntry
from fstmwe.blocks.fields import Field, fields
from fstmwe.errors import quoted
from fstmwe.semantics.constituents import SLOT, Constituent, Vocabulary, is_expression
from fstmwe.text.rules import token_matches
from fstmwe.text.spelling import caseless

#: Not 0, which would hide what the other words contribute.
NO_SHARED_FIELD = 0.001
#: The levels that two fields count as sharing when only their letter is the same.
_LETTER_ONLY = 0.5


class Sense(NamedTuple):
    expression: str
    tag: str
    #: Up to 1 for a transparent sense. None where the expression has no content word.
    score: float | None


def compositionality(
    grammar: Grammar, expressions: str | Iterable[str] | None = None
) -> list[Sense]:
    """Scores the senses of the expressions, or ranks all the lexicon's, the highest first."""
    scorer = Scorer(grammar)
    if expressions is None:
        return scorer.ranking()
    wanted = [expressions] if isinstance(expressions, str) else list(expressions)
    senses = [scorer.senses(expression) for expression in wanted]
    if missing := [quoted(text) for text, found in zip(wanted, senses, strict=True) if not found]:
        raise FstmweError(f"no expression with semantic tags matches {', '.join(missing)}")
    return [sense for found in senses for sense in found]


def d_score(tag: str, words: Iterable[Sequence[str]]) -> float | None:
    """From a sense's tag and the tags of each content word."""
    distances = [semantic_distance(tag, tags) for tags in words]
    # Rounded, so that equal scores tie whatever the order of their factors.
    return float(f"{math.sqrt(math.prod(distances)):.12g}") if distances else None


def semantic_distance(tag: str, word_tags: Sequence[str]) -> float:
    """The paper's SD, which despite its name is 1 for the nearest."""
    count = len(word_tags)
    return max(
        (
            (count - position) / count**2 * _depth_weight(ours, theirs)
            for position, word_tag in enumerate(word_tags)
            for theirs in fields(word_tag)
            for ours in fields(tag)
            if ours.letter == theirs.letter
        ),
        default=NO_SHARED_FIELD,
    )


def _depth_weight(one: Field, other: Field) -> float:
    levels = zip(one.digits, other.digits, strict=False)
    shared = sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], levels))
    return (shared or _LETTER_ONLY) / max(len(one.digits), len(other.digits))


class Scorer:
    """Reads a grammar's entries once, for any number of questions."""

    def __init__(self, grammar: Grammar) -> None:
        entries = [entry for entry in grammar.entries() if any(map(fields, entry.tags))]
        self._grammar = grammar
        self._vocabulary = Vocabulary(grammar, entries)
        self._entries: dict[str, list[LexiconEntry]] = {}
        for entry in filter(is_expression, entries):
            self._entries.setdefault(entry.text, []).append(entry)
        if not self._vocabulary or not self._entries:
            raise FstmweError(
                f"the grammar has no {'expressions' if self._vocabulary else 'single words'} with "
                "USAS tags; compile an MWE lexicon and a single-word lexicon together"
            )

    def ranking(self) -> list[Sense]:
        senses = _best(
            sense
            for entry, words in self._spelled_out
            for sense in _senses(_citation(words), entry, words)
        )
        return sorted(senses, key=lambda each: (-(each.score or 0), each[:2]))

    def senses(self, expression: str) -> list[Sense]:
        """There are none if the lexicon lacks the expression."""
        text = " ".join(expression.split())
        found = list(self._matching(text)) or self._cited.get(caseless(text), [])
        return _best(sense for entry, words in found for sense in _senses(text, entry, words))

    def _matching(self, text: str) -> Iterator[tuple[LexiconEntry, list[Constituent]]]:
        for entry in self._entries.get(text, []):
            yield entry, self._vocabulary.constituents(entry)
        tokenized = tuple(
            match[0] for match in token_matches(text, self._grammar.compiled.conventions)
        )
        for forms in dict.fromkeys([tuple(text.split()), tokenized]):
            for mwe in self._grammar.analyze_tokens(forms, all_matches=True, use_model=False).mwes:
                if {0, len(forms) - 1} <= set(mwe.tokens):
                    matched = [forms[index] for index in mwe.tokens]
                    for entry in self._entries.get(mwe.entry, []):
                        yield entry, self._vocabulary.constituents(entry, matched)

    @cached_property
    def _spelled_out(self) -> list[tuple[LexiconEntry, list[Constituent]]]:
        entries = (entry for same_text in self._entries.values() for entry in same_text)
        return [(entry, self._vocabulary.constituents(entry)) for entry in entries]

    @cached_property
    def _cited(self) -> dict[str, list[tuple[LexiconEntry, list[Constituent]]]]:
        """By name in the ranking, with or without slots: no untagged word fills a `*_DET`."""
        cited: dict[str, list[tuple[LexiconEntry, list[Constituent]]]] = {}
        for entry, words in self._spelled_out:
            spelled = [word for word in words if word != SLOT]
            for name in {_citation(words), _citation(spelled if len(spelled) > 1 else words)}:
                cited.setdefault(caseless(name), []).append((entry, words))
        return cited


def _citation(words: list[Constituent]) -> str:
    return " ".join(word.word for word in words)


def _senses(expression: str, entry: LexiconEntry, words: list[Constituent]) -> Iterator[Sense]:
    content = [word.tags for word in words if word.is_content]
    return (Sense(expression, tag, d_score(tag, content)) for tag in entry.tags if fields(tag))


def _best(senses: Iterable[Sense]) -> list[Sense]:
    """Templates that differ in POS or gaps may give one sense twice."""
    best: dict[tuple[str, str], Sense] = {}
    for sense in senses:
        if (sense.score or 0) > (best.setdefault(sense[:2], sense).score or 0):
            best[sense[:2]] = sense
    return list(best.values())
