# cython: language_level=3
"""Looks a word up in a morphology, in each of the ways in which it might have been written."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from fstmwe.arrays import Ints
from fstmwe.artifact.flags import Settings
from fstmwe.blocks.tags import TagReader
from fstmwe.blocks.values import Reading
from fstmwe.runtime.words.search import Path, Search
from fstmwe.text.spelling import typings

#: A path that has read whole words: its bridge state, flag settings, output and weight.
Crossing = tuple[int, Settings, bytes, float]

# The same quotation marks and clitics are offered to every expression in progress.
_typings = lru_cache(64)(typings)


class Analyzer:
    """Reads words from the start or from bridges, and leaves their paths in its `search`."""

    def __init__(self, search: Search, tags: TagReader) -> None:
        self.search, self.tags = search, tags
        self.start: tuple[Crossing, ...] = ((search.side.start, (), b"", 0.0),)
        self._given, self._typed = Ints(), Ints()
        search.is_lenient = search.stops_at_bridges = True

    def read(self, origins: Sequence[Crossing], letters: Ints, uses_fallback: bool) -> None:
        self.search.clear()
        self.search.uses_fallback = uses_fallback
        capitals: int = 0
        has_small: bool = False
        is_usual: bool = True
        self._typed.fill(letters.size, 0)
        for index in range(letters.size):
            code = letters.at[index]
            is_capital: bool = ord("A") <= code <= ord("Z")
            self._typed.at[index], capitals = code + 32 * is_capital, capitals + is_capital
            has_small |= ord("a") <= code <= ord("z")
            is_usual &= _has_one_spelling(code)
        if is_usual and (has_small or not capitals):  # it has no other spelling than these
            self._run(origins, letters)
            if capitals:
                self._run(origins, self._typed)
            return
        for spelling in _spellings(letters.text()):
            for typed in _typings(spelling):
                self._typed.spell(typed)
                if self._run(origins, self._typed):
                    break

    def _run(self, origins: Sequence[Crossing], letters: Ints) -> bool:
        search = self.search
        known = search.results.size + search.crossings.size
        search.read(letters)
        for origin, settings, output, weight in origins:
            search.run(origin, settings, output, weight)
        return search.results.size + search.crossings.size > known

    def read_text(self, origins: Sequence[Crossing], text: str) -> None:
        self._given.spell(text)
        self.read(origins, self._given, False)

    def readings(self) -> dict[Reading, float]:
        """Of what was read last, with their weights, best first."""
        search, order, readings = self.search, self.search.best_first(), {}
        for index in range(order.size):
            path: Path = search.results.at(order.at[index])
            readings[self.tags.reading(search.output.text(path.start, path.end))] = path.weight
        return readings

    def crossings(self) -> tuple[Crossing, ...]:
        """Of what was read last."""
        search, crossings = self.search, []
        for index in range(search.crossings.size):
            path: Path = search.crossings.at(index)
            settings, output = search.settings.values[path.settings], search.output
            crossings.append(
                (path.state, settings, output.piece(path.start, path.end), path.weight)
            )
        return tuple(dict.fromkeys(crossings) if len(crossings) > 1 else crossings)

    def known_readings(self, form: str) -> tuple[Reading, ...]:
        """Not the guesser's."""
        self.read_text(self.start, form)
        return tuple(self.readings())

    def knows(self, form: str) -> bool:
        self.read_text(self.start, form)
        return self.search.results.size > 0


def _has_one_spelling(code: int) -> bool:
    """But for the small letter of an ASCII capital. Beyond ASCII: dashes, quotes, private use."""
    if code < 0x80:
        return code != ord("I") and code != ord("'")
    return (0x2012 <= code <= 0x2026 and code != 0x2019) or code >= 0xF0000


def _spellings(form: str) -> Any:
    """A capital may be the sentence's and not the word's, also in Turkish."""
    lower = form.lower()
    if form == lower:
        return (form,)
    dotted = form.replace("İ", "i").replace("I\u0307", "i")
    spellings = [form, dotted.lower(), dotted.replace("I", "ı").lower()]
    if form.isupper():
        spellings += [form[:1] + each[1:] for each in spellings[1:]]
    return dict.fromkeys(spellings)
