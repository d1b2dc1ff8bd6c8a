# cython: language_level=3
"""Looks lines up, in `flookup`'s format."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

from fstmwe.arrays import Buffer, Ints, KeyTable
from fstmwe.errors import FstmweError
from fstmwe.files import MAX_LINE_LENGTH, decoded, with_line_feeds
from fstmwe.runtime.words.search import Path, Search
from fstmwe.text.spelling import typings

# Answers are remembered up to this size, and then forgotten. More would not stay in a CPU's cache.
_MOST_REMEMBERED: int = 2_000_000
# A list of words repeats none, so a line is remembered only if its bit among these is set already.
_BITS: int = 1 << 19


class Lookup:
    """The answers of one direction of a grammar, with the recent ones remembered."""

    def __init__(
        self, search: Search | None, expressions: Callable[[str], list[str]] | None
    ) -> None:
        """`expressions` gives further results for a line that has spaces."""
        self._search, self._expressions = search, expressions
        self._start: int = -1 if search is None else search.side.start
        self._lines, self._output = Buffer(), Buffer()
        self._line: int = 0
        self._letters, self._met = Ints(), Ints()
        self._bits_left: int = 0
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
        if self._search is None:
            return []
        self._letters.spell(text)
        order, found = self._run(self._search), []
        for index in range(order.size):
            path: Path = self._search.results.at(order.at[index])
            found.append(self._search.output.piece(path.start, path.end))
        return found

    def _run(self, search: Search) -> Ints:
        """What `flookup` gives, best first and with no repeats; other ways count if it fails."""
        search.clear()
        search.is_lenient = search.uses_fallback = False
        search.read(self._letters)
        search.run(self._start, (), b"", 0)
        if not search.results.size and search.has_multichar and not search.is_like_foma:
            search.is_lenient, search.met_fallback = True, False
            search.run(self._start, (), b"", 0)
        if not search.results.size and search.met_fallback:
            search.is_lenient, search.uses_fallback = False, True
            search.run(self._start, (), b"", 0)
        return search.best_first()

    def answers(self, pieces: Iterable[bytes], name: str) -> Iterator[bytes]:
        """The answers to each piece's whole lines, as soon as it has come."""
        unfinished = b""
        valid = map(str.encode, decoded(with_line_feeds(pieces), name))
        for piece in chain(filter(None, valid), [b""]):
            data = unfinished + (piece or (b"\n" if unfinished else b""))
            end = data.rfind(b"\n") + 1
            unfinished = data[end:]
            try:
                self._answer_lines(data[:end])
                if len(unfinished) > MAX_LINE_LENGTH:
                    self._line += 1
                    raise FstmweError(f"the line is over {MAX_LINE_LENGTH:,} characters")
            except FstmweError as error:
                yield self._output.take()
                raise FstmweError(error.message, name, self._line) from None
            yield self._output.take()

    def _answer_lines(self, data: bytes) -> None:
        lines = self._lines
        lines.size = 0
        lines.add_bytes(data)
        start: int = 0
        while start < lines.size:
            end = lines.find(ord("\n"), start, lines.size)
            self._line += 1
            if self._is_new(lines.digest(start, end) & _BITS - 1):
                self._answer(start, end, self._output)
            else:
                self._answer_again(start, end)
            start = end + 1

    def _is_new(self, place: int) -> bool:
        """Sets a bit. All are cleared when an eighth are set."""
        if not self._bits_left:
            self._met.fill(_BITS >> 6, 0)
            self._bits_left = _BITS >> 3
        is_new: int = ~self._met.at[place >> 6] >> (place & 63) & 1
        self._met.at[place >> 6] |= is_new << (place & 63)
        self._bits_left -= is_new
        return is_new != 0

    def _answer_again(self, start: int, end: int) -> None:
        if self._answers.size > _MOST_REMEMBERED:
            self._forget()
        number, starts = self._known.number(self._lines, start, end), self._answer_starts
        if number + 1 == starts.size:
            self._answer(start, end, self._answers)
            starts.append(self._answers.size)
        self._output.add(self._answers, starts.at[number], starts.at[number + 1])

    def _answer(self, start: int, end: int, answers: Buffer) -> None:
        """Only a line that fails as it stands, or has a space, needs to become a string."""
        lines, search, size = self._lines, self._search, answers.size
        if search is not None and lines.find(ord(" "), start, end) == end:
            lines.spell(start, end, self._letters)
            order = self._run(search)
            for index in range(order.size):
                path: Path = search.results.at(order.at[index])
                self._open_answer(start, end, answers)
                answers.add(search.output, path.start, path.end)
                answers.add_byte(ord("\n"))
        for result in (
            () if answers.size > size else self.results(lines.text(start, end)) or [b"+?"]
        ):
            self._open_answer(start, end, answers)
            answers.add_bytes(result + b"\n")
        answers.add_byte(ord("\n"))

    def _open_answer(self, start: int, end: int, answers: Buffer) -> None:
        answers.add(self._lines, start, end)
        answers.add_byte(ord("\t"))
