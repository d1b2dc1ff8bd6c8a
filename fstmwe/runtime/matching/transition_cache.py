# cython: language_level=3
"""The one cache of matching: from a bridge state and a word number to what follows."""

from fstmwe.arrays import NumberTable

_CAPACITY: int = 1 << 18  # 8 MB


class TransitionCache:
    """When it is full, it starts afresh."""

    def __init__(self) -> None:
        self._table = NumberTable()

    def get(self, state: int, word: int) -> int:
        """-1 if it is not known."""
        return self._table.get((state << 30) + word)

    def put(self, state: int, word: int, value: int) -> None:
        if self._table.count == _CAPACITY:
            self._table = NumberTable()
        self._table.put((state << 30) + word, value)
