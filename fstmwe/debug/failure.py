"""Where an entry stopped matching a sentence."""

from collections.abc import Iterator
from typing import NamedTuple, Unpack

from fstmwe.artifact import labels
from fstmwe.artifact.records import Trait
from fstmwe.blocks.values import Sentence, Token
from fstmwe.debug.routes import Arc, Route, heading, routes
from fstmwe.debug.trace import as_tagged, described
from fstmwe.grammar import Grammar, Options
from fstmwe.runtime.pipeline import Pipeline
from fstmwe.runtime.words.spellings import OWN_CLASSES

_WORD, _CLASS, _NEITHER = range(3)  # the field that fails; a later one is closer to a match
_ALL_THE_WAY = 1 << 30


class _Word(NamedTuple):
    #: The bridge state before it and the states after its gaps. It is read from the last.
    entrances: list[int]
    end: int


class _Failure(NamedTuple):
    word: int
    field: int
    token: int


def explain_entry(
    grammar: Grammar, sentence: Sentence, entry: str, **options: Unpack[Options]
) -> Iterator[str]:
    """For each of the entry's orders: where it matched, or the token and field that stopped it."""
    recognizer = grammar.recognizer(**options)
    matches = recognizer.matches(recognizer.annotate(sentence))
    verdicts: dict[object, list[tuple[int, str]]] = {}
    for number, route in enumerate(routes(grammar, entry)):
        own = sorted({match.tokens for match in matches if match.row == route.row})
        progress = _ALL_THE_WAY
        if own:
            verdict = "matches at tokens " + "; ".join(" ".join(map(str, each)) for each in own)
        elif route.row.structure and route.row.variant:
            continue  # where its own order failed says more
        elif route.arcs is None:
            verdict = _missing(route, sentence.tokens)
        elif route.arcs[0].label == labels.SINGLE_WORDS:
            verdict = "it is a single word, which gives tags and is no MWE"
        else:
            words = _words(route.arcs)
            failure = _furthest(grammar, words, sentence.tokens, options)
            progress, verdict = failure.word, _stopped(route, words, failure, sentence.tokens)
        # A variant, or an entry of a list, has many orders. The one that got furthest speaks.
        name = heading(grammar, route.row)
        key = route.row.group if route.row.structure else name if route.row.variant else number
        verdicts.setdefault(key, []).append((progress, f"{name}: {verdict}"))
    return iter(dict.fromkeys(max(each)[1] for each in verdicts.values()))


def _missing(route: Route, tokens: list[Token]) -> str:
    present = [
        {each.casefold() for each in (t.form, t.lemma, *(r.lemma for r in t.readings)) if each}
        for t in tokens
    ]
    words = route.names()[0]
    for word in words:
        if sum(word in spellings for spellings in present) < words.count(word):
            return f"the sentence has too few tokens with the word {word}"
    return "its words are there, but fail an inflection restriction or --max-gap"


def _furthest(
    grammar: Grammar, words: list[_Word], tokens: list[Token], options: Options
) -> _Failure:
    recognizer = grammar.recognizer(**options)
    failures, live = [], set[int]()
    for index, token in enumerate(tokens):
        recognizer.feed(as_tagged(token))
        for number, word in enumerate(words):
            if not number or live.intersection(word.entrances):
                failures.append(_Failure(number, _failing_field(recognizer.pipeline, word), index))
        live = {state for _, state in recognizer.pipeline.stages.matcher.bridges.live()}
    failures += (
        _Failure(number, _WORD, len(tokens))
        for number, word in enumerate(words)
        if not number or live.intersection(word.entrances)
    )
    return max(failures)


def _stopped(route: Route, words: list[_Word], failure: _Failure, tokens: list[Token]) -> str:
    number, field, index = failure
    name = route.names()[0][number : number + 1] or [""]
    start = f"word {number + 1}, {name[0]},"
    if (number, field) == (0, _WORD):
        return f"{start} has the word field of no token"
    if index == len(tokens):
        return f"{start} had not come when the sentence ended"
    at = (
        f"{start} failed at token {index}, {tokens[index].form} {described(tokens[index])}".rstrip()
    )
    if field == _CLASS:
        return f"{at}: the {'inflection' if route.row.traits & Trait.INTERPRETED else 'POS'} field"
    if field == _NEITHER:
        return f"{at}: it fits, but the gap before it is an unfinished noun phrase"
    return f"{at}: the word field" + (
        ", and the gap cannot take it" * (len(words[number].entrances) > 1)
    )


def _words(arcs: list[Arc]) -> list[_Word]:
    words, entrances = [], [arcs[0].source]
    for _, label, target in arcs:
        if labels.CLASS <= label < labels.GAP:
            words.append(_Word(entrances, target))
            entrances = []
        elif label == labels.BRIDGE or labels.GAP <= label < labels.ITEM:
            entrances.append(target)
    return words


def _failing_field(pipeline: Pipeline, word: _Word) -> int:
    """Of the token that was fed last."""
    speller, number = pipeline.stages.speller, pipeline.block.use(pipeline.block.lexemes.size - 1)
    for classes, field in ((OWN_CLASSES, _NEITHER), (speller.every_class, _CLASS)):
        if word.end in speller.spellings.states_after(word.entrances[-1], number, classes):
            return field
    return _WORD
