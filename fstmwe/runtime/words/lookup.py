# cython: language_level=3
"""Looks lines up, in `flookup`'s format."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from operator import itemgetter

from fstmwe.arrays import Buffer, Ints, KeyTable
from fstmwe.errors import FstmweError
from fstmwe.files import MAX_LINE_LENGTH, decoded, with_line_feeds
from fstmwe.runtime.words.search import Search
from fstmwe.text.spelling import typings

# Answers are remembered up to this size, and then forgotten. More would not stay in a CPU's cache.
_MOST_REMEMBERED: int = 2_000_000


class Lookup:
    """One direction, for one thread."""

    def __init__(
        self, search: Search | None, expressions: Callable[[str], list[str]] | None
    ) -> None:
        """`expressions` gives further results for a line that has spaces."""
        self._search, self._expressions = search, expressions
        self._start: int = -1 if search is None else search.side.start
        self._lines, self._output = Buffer(), Buffer()
        self._line: int = 0
        self._forget()

    def _forget(self) -> None:
        self._known, self._answers, self._answer_starts = KeyTable(), Buffer(), Ints()
        self._answer_starts.append(0)

    def results(self, text: str) -> list[bytes]:
        found = self._translations(text)
        if not found and (not text.isascii() or "'" in text):
            for typed in filter(text.__ne__, typings(text)):
                found = found or self._translations(typed)
        if self._expressions is not None and " " in text:
            found = list(dict.fromkeys(found + [each.encode() for each in self._expressions(text)]))
        return found

    def _translations(self, text: str) -> list[bytes]:
        """What `flookup` gives, best first and with no repeats; other ways count if it fails."""
        search = self._search
        if search is None:
            return []
        search.is_lenient = search.uses_fallback = False
        search.read(text)
        search.run(self._start, ())
        if not search.results and search.has_multichar and not search.is_like_foma:
            search.is_lenient = True
            search.run(self._start, ())
        if not search.results and search.met_fallback:
            search.is_lenient, search.uses_fallback = False, True
            search.run(self._start, ())
        results = search.results
        if len(results) > 1 and search.weights is not None:
            weighted = sorted(zip(results, search.weights, strict=True), key=itemgetter(1))
            results = [result for result, _ in weighted]
        return list(dict.fromkeys(results)) if len(results) > 1 else results

    def answers(self, pieces: Iterable[bytes], name: str) -> Iterator[bytes]:
        """The answers to each piece's whole lines, as soon as it has come."""
        unfinished = b""
        for piece in chain(filter(None, with_line_feeds(pieces)), [b""]):
            data = unfinished + (piece or (b"\n" if unfinished else b""))
            end = data.rfind(b"\n") + 1
            unfinished = data[end:]
            try:
                self._answer_lines(data[:end], name)
                if len(unfinished) > MAX_LINE_LENGTH:
                    self._line += 1
                    raise FstmweError(f"the line is over {MAX_LINE_LENGTH:,} characters")
            except FstmweError as error:
                yield self._output.take()
                raise FstmweError(error.message, name, self._line) from None
            yield self._output.take()

    def _answer_lines(self, data: bytes, name: str) -> None:
        lines = self._lines
        lines.size = 0
        lines.add_bytes(data)
        start: int = 0
        while start < lines.size:
            end = lines.find(ord("\n"), start, lines.size)
            self._line += 1
            if self._answers.size > _MOST_REMEMBERED:
                self._forget()
            number, starts = self._known.number(lines, start, end), self._answer_starts
            if number + 1 == starts.size:
                self._answer(start, end, name)
            self._output.add(self._answers, starts.at[number], starts.at[number + 1])
            start = end + 1

    def _answer(self, start: int, end: int, name: str) -> None:
        try:
            text = self._lines.text(start, end)
        except UnicodeDecodeError:
            text = "\0"
        if "\0" in text:
            list(decoded([self._lines.piece(start, end)], name))  # it raises, with the cause
        for result in self.results(text) or [b"+?"]:
            self._answers.add(self._lines, start, end)
            self._answers.add_byte(ord("\t"))
            self._answers.add_bytes(result)
            self._answers.add_byte(ord("\n"))
        self._answers.add_byte(ord("\n"))
        self._answer_starts.append(self._answers.size)
