"""Analyses one part. This is all that another process needs to run."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fstmwe import messages
from fstmwe.batch.job import Job, Part
from fstmwe.blocks.block import Block
from fstmwe.corpus.continuity import Continuity
from fstmwe.errors import FstmweError
from fstmwe.files import in_pieces
from fstmwe.grammar import Grammar


class Result(NamedTuple):
    output: bytes
    continuity: Continuity
    warnings: list[str]
    #: The output stops where this was raised.
    error: FstmweError | None
    has_sentences: bool = False


def empty_result(error: FstmweError | None) -> Result:
    return Result(b"", Continuity(is_part=True), [], error)


def result_in_worker(grammar: Grammar, job: Job, part: Part) -> Result:
    pieces = in_pieces(b"".join(part.pieces))
    return _rendered(job.analysed(grammar, part._replace(pieces=pieces)), job)


def results_of_stream(grammar: Grammar, job: Job, part: Part) -> Iterator[Result]:
    """For a live part: one for each block."""
    try:
        for block in job.analysed(grammar, part):
            yield _rendered([block], job)
    except FstmweError as error:
        yield empty_result(error)


def _rendered(blocks: Iterable[Block], job: Job) -> Result:
    pieces: list[bytes] = []
    continuity, error, has_sentences = Continuity(is_part=True), None, False

    def watched() -> Iterator[Block]:
        nonlocal has_sentences
        for block in blocks:
            has_sentences = True
            yield block

    with messages.collected() as warnings:
        try:
            pieces.extend(job.rendered(watched(), continuity))
        except FstmweError as raised:
            error = raised
    return Result(b"".join(pieces), continuity, warnings, error, has_sentences)
