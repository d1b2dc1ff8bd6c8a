"""What the CG-3 and Apertium streams share: words with several readings, amid text to be kept."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from fstmwe.blocks.interpretation import Change, changes, own_readings
from fstmwe.blocks.values import Reading, Sentence
from fstmwe.corpus.headings import document_fields, is_headed
from fstmwe.corpus.joining import Joint, joints
from fstmwe.corpus.spacing import glued
from fstmwe.corpus.style import Style
from fstmwe.files import encoded

MAX_PENDING = 4_000_000


class Cohort(NamedTuple):
    """A word as the stream has it. Joined, its pieces are the input's own text."""

    before: str
    head: str
    readings: tuple[str, ...]
    tail: str


class Layout(NamedTuple):
    """A sentence as its stream had it."""

    format: str
    cohorts: list[Cohort]
    after: str
    #: The words that have no space before them, where the stream shows that.
    glued: set[int]

    @property
    def word_count(self) -> int:
        return len(self.cohorts)

    @property
    def data(self) -> bytes:
        return encoded(_text(self.cohorts) + self.after)


class Syntax(NamedTuple):
    """How a format writes cohorts."""

    format: str
    #: For a sentence of another format: a cohort from its form, its readings and whether a space
    #: comes before it, and what ends the sentence.
    cohort: Callable[[str, tuple[Reading, ...], bool], Cohort]
    ending: str
    #: A sentence's cohorts with its MWEs in them.
    marked: Callable[[Sentence, list[Cohort], bool], Iterable[Cohort]]
    #: The same with these units in the place of these tokens, and what is left over at the end.
    joined: Callable[[list[Cohort], dict[int, list[Joint]]], tuple[list[Cohort], str]]
    #: For a document of another format: its fields, as text that a pipeline passes on.
    heading: Callable[[dict[str, str]], str]


def write_cohorts(sentences: Iterable[Sentence], syntax: Syntax, style: Style) -> Iterator[bytes]:
    for sentence in sentences:
        layout = sentence.layout
        if not sentence.fits_its_layout() or layout.format != syntax.format:
            layout = _new_layout(sentence, syntax)
            if (origin := sentence.origin) is not None and is_headed(origin):
                heading = encoded(syntax.heading(document_fields(origin)) + "\n")
                yield style.continuity.document(origin.key, heading)
        if not sentence.mwes:
            yield layout.data
            continue
        if style.join:
            cohorts, rest = syntax.joined(layout.cohorts, joints(sentence))
        else:
            cohorts, rest = list(syntax.marked(sentence, layout.cohorts, style.keep_readings)), ""
        yield encoded(_text(cohorts) + rest + layout.after)


def _text(cohorts: list[Cohort]) -> str:
    return "".join(
        [each.before + each.head + "".join(each.readings) + each.tail for each in cohorts]
    )


def each_changed(
    sentence: Sentence,
    cohorts: list[Cohort],
    keep_readings: bool,
    changed: Callable[[Cohort, Change], Cohort],
) -> Iterator[Cohort]:
    found = changes(enumerate(sentence.mwes, 1), sentence.tokens, keep_readings)
    return (changed(each, found[at]) if at in found else each for at, each in enumerate(cohorts))


def _new_layout(sentence: Sentence, syntax: Syntax) -> Layout:
    joined = glued(sentence)
    cohorts = [
        syntax.cohort(
            token.form,
            own_readings(token) or (Reading("*" + token.form, None),),
            index > 0 and index not in joined,
        )
        for index, token in enumerate(sentence.tokens)
    ]
    return Layout(syntax.format, cohorts, syntax.ending if cohorts else "", joined)
