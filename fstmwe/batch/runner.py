"""Turns inputs into output, with the same bytes however many processes do the work."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from itertools import chain, groupby, islice
from typing import TYPE_CHECKING, Any, BinaryIO

from fstmwe import hooks, messages
from fstmwe.batch.job import Job, Part
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Origin
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.formats import recognised
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import read_pieces
from fstmwe.grammar import Grammar
from fstmwe.runtime.language_check import SPEAKS_OF_LANGUAGE

if TYPE_CHECKING:
    from fstmwe.batch.processes import Submit
    from fstmwe.batch.worker import Result

#: A path, or standard input.
Input = str | BinaryIO
#: With its number, which is 0 if it has an output to itself.
Numbered = tuple[int, Input]
OnError = Callable[[FstmweError], None]


def _raise(error: FstmweError) -> None:
    raise error


class Runner:
    """Use it in a `with` block, which starts and stops the workers."""

    def __init__(
        self,
        grammar: Grammar,
        job: Job,
        *,
        jobs: int | None = None,
        scheduler: str | None = None,
        on_read: Callable[[int], None] | None = None,
    ) -> None:
        self.grammar, self.job, self.on_read = grammar, job, on_read
        self._jobs, self._scheduler = jobs, scheduler
        self._submit: Submit | None = None
        self._ahead = 0
        self._shown: set[str] = set()
        self._stack = ExitStack()
        #: It may be changed between outputs.
        self.where = job.where
        self._has_read = self._has_sentences = False
        self._metadata = None
        if job.metadata is not None:
            from fstmwe.documents.metadata import Metadata

            self._metadata = Metadata(job.metadata, job.encoding)
        job.check(grammar)  # once, and not for each input

    def __enter__(self) -> Runner:
        if self.job.output_format == "html":  # its table of frequencies needs every sentence
            return self
        if self._scheduler is not None:
            cluster_workers = hooks.provided("cluster_workers")
            workers = cluster_workers(self.grammar, self.job, self._scheduler, self._jobs)
            self._submit, count = self._stack.enter_context(workers)
            self._ahead = 3 * count
        elif self._jobs and self._jobs > 1:
            from fstmwe.batch.processes import local_workers

            self._ahead = 3 * self._jobs
            local = local_workers(self.grammar, self.job, self._jobs)
            self._submit = self._stack.enter_context(local)
        return self

    def __exit__(self, *raised: Any) -> None:
        self._stack.__exit__(*raised)
        if self.where and self._has_read and not (self._has_sentences or raised[0]):
            remedy = "`count --group-by FIELD` shows a field's values"
            messages.warn(f"nothing has {' and '.join(map(quoted, self.where))}; {remedy}")

    def output(self, inputs: Iterable[Input], on_error: OnError = _raise) -> Iterator[bytes]:
        """One output for all the inputs. After `on_error` has returned, the next input follows."""
        numbered = _numbered(inputs)
        if self._submit is None:
            return self.job.rendered(self._blocks(numbered, on_error), Continuity())
        return self._joined((result for _, result in self._results(numbered)), on_error)

    def outputs(self, inputs: Iterable[Input]) -> Iterator[Iterator[bytes]]:
        """One for each input, to be used up or dropped in turn. The workers run ahead meanwhile."""
        if self._submit is None:
            yield from (self.output([each]) for each in inputs)
            return
        for _, group in groupby(
            self._results((0, each) for each in inputs), key=lambda pair: pair[0]
        ):
            yield self._joined((result for _, result in group), _raise)

    def _opened(self, number: int, source: Input) -> Part:
        name, job = source if isinstance(source, str) else "<stdin>", self.job
        takes_docx, self._has_read = job.input_format in (None, "docx"), True
        pieces = read_pieces(source, name, job.encoding, self.on_read, takes_docx)
        format, pieces = recognised(pieces, job.input_format, name, job.text_field)
        fields = {"file": name} | (self._metadata.fields(name) if self._metadata else {})
        return Part(name, format, pieces, origin=Origin(fields, input=number), where=self.where)

    def _blocks(self, inputs: Iterable[Numbered], on_error: OnError) -> Iterator[Block]:
        for source in inputs:
            try:
                for block in self.job.analysed(self.grammar, self._opened(*source)):
                    self._has_sentences = True
                    yield block
            except FstmweError as error:
                on_error(error)

    def _results(self, inputs: Iterable[Numbered]) -> Iterator[tuple[int, Result]]:
        """In order, with each input's number. An input has one at least, none after an error."""
        failed = -1
        waiting: deque[tuple[int, Callable[[], Iterable[Result]]]] = deque()

        def finished(keep: int) -> Iterator[tuple[int, Result]]:
            nonlocal failed
            while len(waiting) > keep:
                number, wait = waiting.popleft()
                for result in wait() if number != failed else ():
                    failed = number if result.error else failed
                    yield number, result

        for number, source in enumerate(inputs):
            for wait, is_urgent in self._started(source):
                waiting.append((number, wait))
                yield from finished(0 if is_urgent else self._ahead)
                if failed == number:
                    break
        yield from finished(0)

    def _started(self, source: Numbered) -> Iterator[tuple[Callable[[], Iterable[Result]], bool]]:
        from fstmwe.batch.parts import parts
        from fstmwe.batch.worker import empty_result, results_of_stream

        assert self._submit is not None
        error = None
        try:
            for part in parts(self._opened(*source), self.job.tokenizer(self.grammar)):
                if isinstance(part.pieces, list):
                    yield partial(_listed, self._submit(part)), False
                else:
                    yield partial(results_of_stream, self.grammar, self.job, part), True
        except FstmweError as raised:
            error = raised
        yield partial(list, [empty_result(error)]), False

    def _joined(self, results: Iterable[Result], on_error: OnError) -> Iterator[bytes]:
        continuity, is_empty = Continuity(), True
        for result in results:
            output = continuity.continued(result.output, result.continuity)
            is_empty &= not output
            self._has_sentences |= result.has_sentences
            yield output
            for warning in result.warnings:
                # These come from each worker, and are said once.
                key = SPEAKS_OF_LANGUAGE if SPEAKS_OF_LANGUAGE in warning else warning
                if key not in self._shown:
                    self._shown.update([key] * (key != warning or key.startswith("warning:")))
                    messages.show(warning)
            if result.error is not None:
                on_error(result.error)
        if is_empty:
            yield from self.job.rendered((), Continuity())
        yield continuity.ending()


def _numbered(inputs: Iterable[Input]) -> Iterator[Numbered]:
    rest = iter(inputs)
    first = list(islice(rest, 2))
    return enumerate(chain(first, rest), int(len(first) > 1))


def _listed(wait: Callable[[], Result]) -> list[Result]:
    return [wait()]
