"""Analyses one part. This is all that another process needs to run."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from fstmwe import messages
from fstmwe.batch.job import Job
from fstmwe.batch.parts import Part
from fstmwe.corpus.formats import read_sentences
from fstmwe.corpus.known_words import keep_between_readers
from fstmwe.corpus.numbering import placeholders
from fstmwe.errors import FstmweError
from fstmwe.files import BLOCK_SIZE
from fstmwe.grammar import Grammar
from fstmwe.values import Sentence


class Result(NamedTuple):
    #: As if the part were the whole input, but with placeholders for sentence numbers.
    output: bytes
    numbered: int
    warnings: list[str]
    #: The output stops where this was raised.
    error: FstmweError | None


def result_in_worker(grammar: Grammar, job: Job, part: Part) -> Result:
    keep_between_readers()
    return next(results(grammar, job, part))


def results(grammar: Grammar, job: Job, part: Part) -> Iterator[Result]:
    """One for a part that is a list, and one a sentence for the rest of a stream."""
    sentences = job.analysed(grammar, _sentences(part))
    if isinstance(part.blocks, list):
        yield _rendered(sentences, job)
        return
    try:
        for sentence in sentences:
            yield _rendered([sentence], job)
    except FstmweError as error:
        yield Result(b"", 0, [], error)


def _rendered(sentences: Iterable[Sentence], job: Job) -> Result:
    pieces: list[bytes] = []
    error = None
    with messages.collected() as warnings, placeholders() as numbers:
        try:
            pieces.extend(job.rendered(sentences))
        except FstmweError as raised:
            error = raised
    return Result(b"".join(pieces), numbers.count, warnings, error)


def _sentences(part: Part) -> Iterator[Sentence]:
    blocks = (
        data[start : start + BLOCK_SIZE]
        for data in part.blocks
        for start in range(0, len(data) or 1, BLOCK_SIZE)
    )
    shift = part.lines - part.preface.count(b"\n")
    try:
        sentences = read_sentences(
            chain(filter(None, [part.preface]), blocks), part.format, part.name
        )
        for sentence in islice(sentences, bool(part.preface), None):
            sentence.line = (sentence.line or 0) + shift
            for token in sentence.tokens if part.offset else ():
                token.start = (token.start or 0) + part.offset
                token.end = (token.end or 0) + part.offset
            yield sentence
    except FstmweError as error:
        raise FstmweError(error.message, error.source, error.line and error.line + shift) from None
