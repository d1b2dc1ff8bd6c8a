# cython: language_level=3, wraparound=False
"""Looks lines up, in `flookup`'s format."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

import cython

from fstmwe.errors import FstmweError
from fstmwe.files import MAX_LINE_LENGTH, decoded, with_line_feeds
from fstmwe.octets import Buffer, find
from fstmwe.runtime.morphology import Morphology, translations
from fstmwe.runtime.search import Search, Side
from fstmwe.text.spelling import typings

_MOST_REMEMBERED = cython.declare(cython.Py_ssize_t, 50_000)
_LONGEST_REMEMBERED = cython.declare(cython.Py_ssize_t, 300)


@cython.final
@cython.cclass
class Lookup:
    """One direction, for one thread."""

    _search: Search | None
    _side: Side | None
    _expressions: Callable[[str], list[str]] | None
    _remembered: dict[bytes, bytes]
    _output: Buffer
    _line: cython.Py_ssize_t
    _misses: cython.Py_ssize_t
    _cleared_at: cython.Py_ssize_t
    _pays: cython.bint

    def __init__(
        self,
        morphology: Morphology | None,
        generates: bool,
        expressions: Callable[[str], list[str]] | None,
    ) -> None:
        """`expressions` gives further results for a line that has spaces."""
        self._search = self._side = None
        if morphology is not None:
            self._search = morphology.borrow()
            self._side = morphology.generation if generates else morphology.analysis
        self._expressions = expressions
        self._remembered = {}
        self._output = Buffer()
        self._line = self._misses = self._cleared_at = 0
        self._pays = True

    @cython.ccall
    def results(self, text: str) -> list[bytes]:
        found: list[bytes] = []
        if self._search is not None and self._side is not None:
            found = translations(self._search, self._side, text)
            if not found and (not text.isascii() or "'" in text):
                for typed in typings(text)[1:]:
                    found = found or translations(self._search, self._side, typed)
        if self._expressions is not None and " " in text:
            found = list(dict.fromkeys(found + [each.encode() for each in self._expressions(text)]))
        return found

    def answers(self, blocks: Iterable[bytes], name: str) -> Iterator[bytes]:
        """The answers to each block's whole lines, as soon as it has come."""
        unfinished = b""
        for block in chain(filter(None, with_line_feeds(blocks)), [b""]):
            data = unfinished + (block or (b"\n" if unfinished else b""))
            end = data.rfind(b"\n") + 1
            unfinished = data[end:]
            try:
                self._answer_lines(data, end, name)
                if len(unfinished) > MAX_LINE_LENGTH:
                    self._line += 1
                    raise FstmweError(f"the line is over {MAX_LINE_LENGTH:,} characters")
            except FstmweError as error:
                yield self._output.take()
                raise FstmweError(error.message, name, self._line) from None
            yield self._output.take()

    @cython.cfunc
    def _answer_lines(self, data: bytes, size: cython.Py_ssize_t, name: str) -> None:
        start: cython.Py_ssize_t = 0
        while start < size:
            end: cython.Py_ssize_t = find(data, ord("\n"), start, size)
            line: bytes = data[start:end]
            self._line += 1
            answer: bytes | None = self._remembered.get(line)
            if answer is None:
                self._answer(line, name)
            else:
                self._output.add_all(answer)
            start = end + 1

    @cython.cfunc
    def _answer(self, line: bytes, name: str) -> None:
        result: bytes
        try:
            text: str = line.decode()
        except UnicodeDecodeError:
            text = "\0"
        if "\0" in text:
            list(decoded([line], name))  # it raises, with the cause
        results = self.results(text)
        start: cython.Py_ssize_t = self._output.size
        for result in results or [b"+?"]:
            self._output.add_all(line)
            self._output.add_byte(ord("\t"))
            self._output.add_all(result)
            self._output.add_byte(ord("\n"))
        self._output.add_byte(ord("\n"))
        self._misses += 1
        if self._misses == _MOST_REMEMBERED:
            # A list of distinct words is quicker without the cache, which is then mostly skipped.
            self._pays = self._line - self._cleared_at > _MOST_REMEMBERED * 1.2
            self._remembered, self._misses, self._cleared_at = {}, 0, self._line
        is_tried: cython.bint = self._pays or self._misses < _MOST_REMEMBERED // 25
        if is_tried and self._output.size - start <= _LONGEST_REMEMBERED:
            self._remembered[line] = self._output.since(start)
