# cython: language_level=3
"""The one cache of matching: from a bridge state and a word number to what follows."""

from fstmwe.arrays import Ints

# It starts small, so that one sentence costs little. At its largest it takes 8 MB.
_FIRST_SLOTS: int = 1 << 10
_MOST_SLOTS: int = 1 << 19


class TransitionCache:
    """Each key has one slot, and a newcomer takes it over, so the cache is never full."""

    def __init__(self) -> None:
        # Two for each slot: a key, or 0, and its value.
        self._slots = Ints()
        self._mask = self._misses = 0
        self._start_afresh(_FIRST_SLOTS)

    def _start_afresh(self, slots: int) -> None:
        self._slots.fill(2 * slots, 0)
        self._mask, self._misses = slots - 1, 0

    def get(self, state: int, word: int) -> int:
        """-1 if it is not known."""
        at = self._place(state, word)
        return self._slots.at[at + 1] if self._slots.at[at] == _key(state, word) else -1

    def put(self, state: int, word: int, value: int) -> None:
        self._misses += 1
        if self._misses > self._mask // 2 and self._mask + 1 < _MOST_SLOTS:
            self._start_afresh(8 * (self._mask + 1))
        at = self._place(state, word)
        self._slots.at[at], self._slots.at[at + 1] = _key(state, word), value

    def _place(self, state: int, word: int) -> int:
        """Frequent words have low numbers, so their slots for one state lie together."""
        return 2 * ((((state * 0x61C8_8647) >> 9) + word) & self._mask)


def _key(state: int, word: int) -> int:
    return (state << 32) + word + 1
