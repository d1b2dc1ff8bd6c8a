"""What the CG-3 and Apertium streams share: words with several readings, amid text to be kept."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from fstmwe.files import encoded
from fstmwe.interpretation import NO_CHANGE, Change, changes, own_readings
from fstmwe.values import Reading, Sentence, Token

MAX_PENDING = 4_000_000


class Cohort(NamedTuple):
    """A word as the stream has it. Joined, its pieces are the input's own text."""

    before: str
    head: str
    readings: tuple[str, ...]
    tail: str


class Layout(NamedTuple):
    format: str
    cohorts: list[Cohort]
    after: str


class Syntax(NamedTuple):
    format: str
    #: A cohort for a token that was read from another format, and what ends such a sentence.
    cohort: Callable[[Token, Token | None], Cohort]
    ending: str
    reading: Callable[[Reading, Cohort], str]
    marked: Callable[[str, tuple[str, ...]], str]


def write_cohorts(sentences: Iterable[Sentence], syntax: Syntax) -> Iterator[bytes]:
    for sentence in sentences:
        layout, tokens = sentence.layout, sentence.tokens
        if layout is None or layout.format != syntax.format or len(layout.cohorts) != len(tokens):
            layout = _new_layout(tokens, syntax)
        changed = changes(enumerate(sentence.mwes, 1))
        pieces: list[str] = []
        for index, cohort in enumerate(layout.cohorts):
            readings = _readings(cohort, changed.get(index, NO_CHANGE), syntax)
            pieces += (cohort.before, cohort.head, *readings, cohort.tail)
        yield encoded("".join(pieces) + layout.after)


def _new_layout(tokens: list[Token], syntax: Syntax) -> Layout:
    cohorts = []
    for token, previous in zip(tokens, [None, *tokens], strict=False):
        cohort = syntax.cohort(token, previous)
        known = own_readings(token) or (Reading("*" + token.form, None),)
        cohorts.append(cohort._replace(readings=tuple(syntax.reading(r, cohort) for r in known)))
    return Layout(syntax.format, cohorts, syntax.ending if tokens else "")


def _readings(cohort: Cohort, change: Change, syntax: Syntax) -> list[str]:
    if change is NO_CHANGE:
        return list(cohort.readings)
    own = cohort.readings if change.keeps_readings else ()
    if change.marks:
        own = tuple(syntax.marked(reading, change.marks) for reading in own)
    added = [syntax.reading(reading, cohort) for reading in change.added]
    readings = [*own, *(reading for reading in added if reading not in own)]
    if cohort.head == "^":  # an Apertium unit with no surface form opens with no slash
        readings[0] = readings[0].removeprefix("/")
    return readings
