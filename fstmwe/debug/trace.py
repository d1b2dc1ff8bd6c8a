"""The temporal bridges at each token, and the fate of each match."""

from collections import defaultdict
from collections.abc import Iterator
from copy import copy
from itertools import pairwise
from typing import Unpack

from fstmwe.arrays import Ints
from fstmwe.artifact import labels
from fstmwe.blocks.values import Mwe, Sentence, Token
from fstmwe.debug.routes import heading
from fstmwe.grammar import Grammar, Options
from fstmwe.runtime.choosing.selection import CRITERIA, Selection
from fstmwe.runtime.recognizer import Match

Indices = tuple[int, ...]


def explain(grammar: Grammar, sentence: Sentence, **options: Unpack[Options]) -> Iterator[str]:
    """The lines that `fstmwe explain` prints."""
    recognizer = grammar.recognizer(**options)
    scores = {mwe.tokens: mwe.score for mwe in recognizer.annotate(sentence, True).mwes}
    chosen = recognizer.annotate(sentence).mwes
    ranked, selection = recognizer.matches(sentence), recognizer.pipeline.selection
    selection.distinct(numbers := Ints())
    distinct = set(numbers.values(0, numbers.size))
    matches = [match for match in ranked if match.number in distinct]
    yield from _bridges(grammar, sentence.tokens, options)
    yield "matches, best first:" if matches else "no match"
    is_scored = grammar.compiled.model is not None and options.get("use_model", True)
    winners: dict[Indices, tuple[int, Match]] = {}
    for number, match in enumerate(matches, 1):
        if match.tokens not in winners and any(_is_same(mwe, match) for mwe in chosen):
            winners[match.tokens] = (number, match)
    for number, match in enumerate(matches, 1):
        words = _words(sentence.tokens, match.tokens)
        yield f"{number:3}  {words}: {heading(grammar, match.row)}"
        yield f"       {_fate(match, winners, scores.get(match.tokens), is_scored, selection)}"


def _is_same(mwe: Mwe, match: Match) -> bool:
    return mwe.tokens == match.tokens and mwe.entry == match.row.text


def _fate(
    match: Match,
    winners: dict[Indices, tuple[int, Match]],
    score: float | None,
    is_scored: bool,
    selection: Selection,
) -> str:
    rivals = [rival for indices, rival in winners.items() if set(indices) & set(match.tokens)]
    has_won = any(rival is match for _, rival in rivals)
    if is_scored:
        verdict = "too unreliable to be scored" if score is None else f"score {score:.2f}"
        if has_won:
            return f"won: {verdict}"
        numbers = ", ".join(str(number) for number, _ in rivals)
        return f"lost: {verdict}, and " + (
            f"{numbers} took its words" if rivals else "the minimum is higher"
        )
    if has_won:
        return "won: no better match has any of its words"
    if not rivals:
        return "lost"
    number, rival = min(rivals, key=lambda pair: pair[0])
    criterion = CRITERIA[abs(selection.compare(rival.number, match.number)) - 1]
    return f"lost to {number}, which has {criterion}"


def _bridges(grammar: Grammar, tokens: list[Token], options: Options) -> Iterator[str]:
    recognizer = grammar.recognizer(**options)
    before: dict[Indices, set[int]] = {}
    for index, token in enumerate(tokens):
        recognizer.feed(as_tagged(token))
        live: dict[Indices, set[int]] = defaultdict(set)
        for indices, state in recognizer.pipeline.matcher.live_bridges():
            live[indices].add(state)
        yield f"{index:3}  {token.form}  {described(token)}".rstrip()
        for indices, states in before.items():
            if gone := states - live.get(indices, set()):
                kept = f", {len(states - gone)} kept by a gap" if states - gone else ""
                yield f"       - {_words(tokens, indices)}: {_count(gone)} removed{kept}"
        for indices, states in live.items():
            if new := states - before.get(indices, set()):
                added = f"{_count(new)} added, such as for {_example(grammar, max(new))}"
                yield f"       + {_words(tokens, indices)}: {added}"
        before = live
    if before:
        count = sum(map(len, before.values()))
        yield f"       - the sentence ends: {count} removed"


def as_tagged(token: Token) -> Token:
    """A copy for `feed`, which has no tagger, with what the tagger made of it."""
    twin, tagged = copy(token), token.analysis
    if tagged is not None and tagged.given is not None:
        twin.word = token.word._replace(lemma=tagged.lemma, pos=tagged.pos)
    return twin


def described(token: Token) -> str:
    is_tagged = token.analysis is not None and token.analysis.given is not None
    readings = [each[:2] for each in token.readings if not is_tagged] or [(token.lemma, token.pos)]
    shown = dict.fromkeys(f"{lemma or '_'}/{pos or '_'}" for lemma, pos in readings if lemma or pos)
    return f"({', '.join(shown)})" if shown else ""


def _count(states: set[int]) -> str:
    return f"{len(states)} bridge{'s' * (len(states) > 1)}"


def _words(tokens: list[Token], indices: Indices) -> str:
    gaps = ["… " * (index > before + 1) for before, index in pairwise(indices)]
    return " ".join(gap + tokens[at].form for gap, at in zip(["", *gaps], indices, strict=True))


def _example(grammar: Grammar, state: int) -> str:
    """One of the entries that a bridge leads to. A morphology's states are negative here."""
    for _ in range(5000 if state >= 0 else 0):
        for label, target in grammar.compiled.transducer.outputs(state)[:1]:
            if label >= labels.ENTRY:
                return str(grammar.compiled.records.row(label - labels.ENTRY).text)
            state = target
    return "the morphology"
