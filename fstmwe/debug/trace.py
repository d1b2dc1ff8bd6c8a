"""The temporal bridges at each token, and the fate of each match."""

from collections import defaultdict
from collections.abc import Iterator
from copy import copy
from itertools import pairwise
from typing import Unpack

from fstmwe.artifact import labels
from fstmwe.artifact.records import Trait
from fstmwe.blocks.values import Mwe, Sentence, Token
from fstmwe.debug.routes import heading
from fstmwe.grammar import Grammar, Options
from fstmwe.runtime.matching.candidates import UNJUDGED, UNUSED
from fstmwe.runtime.matching.match import Match
from fstmwe.runtime.scoring.scorer import Scorer
from fstmwe.runtime.selection.ranking import CRITERIA, Ranking

Indices = tuple[int, ...]
#: By their words: the place in the list, and the match.
Winners = dict[Indices, tuple[int, Match]]


def explain(grammar: Grammar, sentence: Sentence, **options: Unpack[Options]) -> Iterator[str]:
    """The lines that `fstmwe explain` prints."""
    recognizer = grammar.recognizer(**options)
    chosen = recognizer.annotate(sentence).mwes
    stages = recognizer.pipeline.stages
    stages.ranking.choose_all()
    found, scorer = stages.found, recognizer.pipeline.scorer()
    distinct = set(found.chosen.values(0, found.chosen.size))
    ranked = map(found.match, found.ranked.values(0, found.ranked.size))
    matches = [each for each in ranked if each.number in distinct and _is_listed(each, scorer)]
    yield from _bridges(grammar, sentence.tokens, options)
    yield "matches, best first:" if matches else "no match"
    winners: Winners = {}
    for number, match in enumerate(matches, 1):
        if match.tokens not in winners and any(_is_same(mwe, match) for mwe in chosen):
            winners[match.tokens] = (number, match)
    for number, match in enumerate(matches, 1):
        words = _words(sentence.tokens, match.tokens)
        yield f"{number:3}  {words}: {heading(grammar, match.row)}"
        yield from (f"       {line}" for line in _fate(match, winners, stages.ranking, scorer))


def _is_listed(match: Match, scorer: Scorer | None) -> bool:
    """A model's own proposal is of interest only where no entry has its words."""
    if scorer is None or not match.row.traits & Trait.PROPOSED:
        return True
    return match.site >= 0 and scorer.sites.all[match.site].candidate == match.number


def _is_same(mwe: Mwe, match: Match) -> bool:
    return mwe.tokens == match.tokens and mwe.entry == match.row.text


def _fate(match: Match, winners: Winners, ranking: Ranking, scorer: Scorer | None) -> Iterator[str]:
    rivals = [rival for indices, rival in winners.items() if set(indices) & set(match.tokens)]
    has_won = any(rival is match for _, rival in rivals)
    if scorer is None or match.site == UNJUDGED:
        yield (
            "won: no better match has any of its words"
            if has_won
            else _loss(match, rivals, ranking)
        )
    elif match.site == UNUSED:
        yield "lost: too unreliable to be scored"
    else:
        score, minimum = match.score, scorer.minimum
        cause = f", and the minimum is {minimum:.2f}" if score < minimum else ""
        if rivals and not (has_won or cause):
            cause = f", and {', '.join(str(number) for number, _ in rivals)} took its words"
        if match.row.traits & Trait.PROPOSED and not (has_won or cause):
            cause = ", but it runs on beyond a name or a compound"
        yield f"{'won' if has_won else 'lost'}: score {score:.2f}{cause}"
        yield from _reasons(scorer.described(scorer.sites.all[match.site], scorer.view).by_topic())


def _loss(match: Match, rivals: list[tuple[int, Match]], ranking: Ranking) -> str:
    if match.is_doubted:
        return "lost: its spelled words do not carry its meaning, and a wildcard's word lacks it"
    if not rivals:
        return "lost"
    number, rival = min(rivals, key=lambda pair: pair[0])
    criterion = CRITERIA[abs(ranking.compare(rival.number, match.number)) - 1]
    return f"lost to {number}, which has {criterion}"


def _reasons(log_odds: dict[str, float]) -> Iterator[str]:
    strongest = sorted(log_odds.items(), key=lambda pair: -abs(pair[1]))
    for side, sign in (("for", 1), ("against", -1)):
        if listed := [f"{topic} {each:+.1f}" for topic, each in strongest if sign * each >= 0.05]:
            yield f"{side}: {', '.join(listed)}"


def _bridges(grammar: Grammar, tokens: list[Token], options: Options) -> Iterator[str]:
    recognizer = grammar.recognizer(**options)
    before: dict[Indices, set[int]] = {}
    for index, token in enumerate(tokens):
        recognizer.feed(as_tagged(token))
        live: dict[Indices, set[int]] = defaultdict(set)
        for indices, state in recognizer.pipeline.stages.matcher.bridges.live():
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
