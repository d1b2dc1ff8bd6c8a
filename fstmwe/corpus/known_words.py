# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""The words read lately, by their bytes, so that one that comes again needs no decoding."""

from __future__ import annotations

import threading

import cython

from fstmwe.octets import digest, equals, prefetch_at, prefetch_item
from fstmwe.values import Word

_WIDTH = cython.declare(cython.Py_ssize_t, 64)  # one cache line: a key's length, then its bytes
_MOST_WORDS = cython.declare(cython.Py_ssize_t, 60_000)
_LONGEST_SEARCH = cython.declare(cython.Py_ssize_t, 16)


@cython.final
@cython.cclass
class KnownWords:
    """A hash table. Words are kept in the order they came, so the frequent ones lie together."""

    def __init__(self) -> None:
        self._start_afresh(1 << 13)

    def _start_afresh(self, size: int) -> None:
        #: Each is 0, or a word's number plus one.
        self._slots = memoryview(bytearray(2 * size)).cast("H")
        self._mask = size - 1
        self._keys = bytearray((size // 2 + 1) * _WIDTH)
        self._words: list[Word] = []

    @cython.cfunc
    def expect(self, data: bytes, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> None:
        """Starts to fetch what `get` will need."""
        number: cython.Py_ssize_t = self._slots[digest(data, start, end) & self._mask] - 1
        if number >= 0:
            prefetch_at(self._keys, number * _WIDTH)
            prefetch_item(self._words, number)

    @cython.cfunc
    def get(self, data: bytes, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> Word | None:
        slot: cython.size_t
        home: cython.size_t = digest(data, start, end)
        for slot in range(home, home + _LONGEST_SEARCH):
            number: cython.Py_ssize_t = self._slots[slot & self._mask] - 1
            if number < 0:
                break
            if self._keys[number * _WIDTH] == end - start and equals(
                data, start, end, self._keys, number * _WIDTH + 1
            ):
                return self._words[number]
        return None

    @cython.cfunc
    def add(self, key: bytes, word: Word) -> None:
        slot: cython.size_t
        index: cython.Py_ssize_t
        if len(key) >= _WIDTH:
            return
        if len(self._words) >= _MOST_WORDS:
            self._start_afresh(self._mask + 1)
        elif 2 * len(self._words) > self._mask:
            self._grow()
        home: cython.size_t = digest(key, 0, len(key))
        for slot in range(home, home + _LONGEST_SEARCH):
            if not self._slots[slot & self._mask]:
                at: cython.Py_ssize_t = len(self._words) * _WIDTH
                self._keys[at] = len(key)
                for index in range(len(key)):
                    self._keys[at + 1 + index] = key[index]
                self._words.append(word)
                self._slots[slot & self._mask] = len(self._words)
                return

    def _grow(self) -> None:
        keys, words = bytes(self._keys), self._words
        self._start_afresh(min(16 * (self._mask + 1), 1 << 17))
        for number, word in enumerate(words):
            start = number * _WIDTH + 1
            self.add(keys[start : start + keys[start - 1]], word)


_kept = threading.local()


def keep_between_readers() -> None:
    """For a worker, whose inputs are short. It keeps the grammar that the words have met alive."""
    if not hasattr(_kept, "words"):
        _kept.words = KnownWords()


def for_new_reader() -> KnownWords:
    return getattr(_kept, "words", None) or KnownWords()
