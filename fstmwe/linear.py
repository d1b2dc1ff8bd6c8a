# cython: language_level=3
"""Linear models whose features are 32-bit hashes, read where they lie in a grammar's bytes.

Stored models depend on these hashes, so a change here needs a new format version.
"""

from fstmwe.arrays import Ints, Section, Unsigned
from fstmwe.tables import CLASS_BITS, LAST_OF_ROW, LONGEST_PROBE, WEIGHT_SHIFT

_LOW_BITS: Unsigned = 0xFFFF_FFFF
_MULTIPLIER: Unsigned = 0x9E37_79B1


def mixed(state: int, value: int) -> int:
    """Never 0, and the same whether compiled or not."""
    product: Unsigned = ((state * 31 + value + 1) & _LOW_BITS) * _MULTIPLIER
    key: int = (product ^ (product >> 29)) & _LOW_BITS
    return key + (key == 0)


def text_key(text: str) -> int:
    state: int = 7
    for character in text:
        state = mixed(state, ord(character))
    return state


def letters_key(letters: Ints, start: int, end: int) -> int:
    """The `text_key` of a slice of code points. As a slice does, it stops at their ends."""
    state: int = 7
    for index in range(max(start, 0), min(end, letters.size)):
        state = mixed(state, letters.at[index])
    return state


def feature_key(family: int, a: int, b: int, c: int) -> int:
    return mixed(mixed(mixed(family, a), b), c)


def add_keys(keys: Ints, features: Ints, count: int) -> None:
    """`features` has the four arguments of `feature_key` for each."""
    first = keys.size
    keys.reserve(first + count)
    keys.size, values, made = first + count, features.at, keys.at
    for index in range(count):
        at = 4 * index
        made[first + index] = feature_key(
            values[at], values[at + 1], values[at + 2], values[at + 3]
        )


class KeyedValues:
    """A stored hash table. Most keys are not in it, which a sieve of bits tells far sooner."""

    def __init__(self, table: memoryview) -> None:
        self.slots = Section(table)
        self.mask: int = (1 << ((table.nbytes // 8).bit_length() - 1)) - 1
        # It lets all through, until so many keys have come that it is worth making.
        self._sieve = Ints()
        self._sieve.fill(1, -1)
        self._keys_to_wait: int = self.mask // 8

    def place(self, key: int) -> int:
        """That of its value among the slots' integers, or -1."""
        for slot in range(key, key + LONGEST_PROBE):
            found: int = self.slots.at[2 * (slot & self.mask)] & _LOW_BITS
            if found == key:
                return 2 * (slot & self.mask) + 1
            if not found:
                break
        return -1

    def sift(self, keys: Ints, first: int) -> None:
        """Drops most of the absent keys from `first` on, and keeps the order."""
        if 0 <= self._keys_to_wait < keys.size - first:
            self._make_sieve()
        self._keys_to_wait -= keys.size - first
        sieve, last, kept, size = self._sieve.at, self._sieve.size - 1, keys.at, first
        for index in range(first, keys.size):
            kept[size] = key = kept[index]
            size += sieve[key >> 6 & last] >> (key & 63) & 1
        keys.size = size

    def _make_sieve(self) -> None:
        """With four bits for each slot, it stays in a processor's cache."""
        self._sieve.fill((self.mask >> 4) + 1, 0)
        for slot in range(self.mask + 1):
            key: int = self.slots.at[2 * slot] & _LOW_BITS
            bit: int = key != 0
            self._sieve.at[key >> 6 & self.mask >> 4] |= bit << (key & 63)


class Weights:
    """One weight for each feature."""

    def __init__(self, table: memoryview) -> None:
        self._table, self._keys = KeyedValues(table), Ints()

    def get(self, key: int) -> float:
        at = self._table.place(key)
        return self._table.slots.floats[at] if at >= 0 else 0

    def total(self, features: Ints, count: int) -> float:
        keys, self._keys.size = self._keys, 0
        add_keys(keys, features, count)
        self._table.sift(keys, 0)
        self._table.slots.prefetch(keys, self._table.mask, 2)
        total: float = 0
        for index in range(keys.size):
            total += self.get(keys.at[index])
        return total


class ClassWeights:
    """For each feature, a weight for some of the classes. Other keys stand for plain numbers."""

    def __init__(self, table: memoryview, rows: memoryview) -> None:
        self.table, self._rows = KeyedValues(table), Section(rows)
        # Rows are read up to their last weight, so a damaged one at the end is cut off.
        self._size: int = self._rows.size
        while self._size and not self._rows.at[self._size - 1] & LAST_OF_ROW:
            self._size -= 1

    def number(self, key: int) -> int:
        """Negative if the key is absent."""
        at = self.table.place(key)
        return self.table.slots.at[at] if at >= 0 else -1

    def add(self, keys: Ints, scores: Ints) -> None:
        """Adds their weights to the classes' scores. The keys are used up."""
        self.table.sift(keys, 0)
        self.find_rows(keys)
        self.add_rows(keys, 0, keys.size, scores)
        keys.size = 0

    def find_rows(self, keys: Ints) -> None:
        """Puts each key's row, or -1, in its place. The reads overlap, so many keys are best."""
        self.table.slots.prefetch(keys, self.table.mask, 2)
        for index in range(keys.size):
            keys.at[index] = self.number(keys.at[index])
        self._rows.prefetch(keys, -1, 1)

    def add_rows(self, found: Ints, first: int, end: int, scores: Ints) -> None:
        """As `add`, for a range of the rows that have been found."""
        scores.reserve(CLASS_BITS + 1)  # for a damaged row's classes
        rows, totals, size = self._rows.at, scores.at, self._size
        for index in range(first, end):
            at: int = found.at[index]
            packed: int = 0 if 0 <= at < size else LAST_OF_ROW
            while not packed & LAST_OF_ROW:
                packed, at = rows[at], at + 1
                totals[packed & CLASS_BITS] += packed >> WEIGHT_SHIFT


def best_class(scores: Ints) -> int:
    """Of equals, the first."""
    best: int = 0
    for index in range(1, scores.size):
        if scores.at[index] > scores.at[best]:
            best = index
    return best
