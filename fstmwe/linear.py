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


def _slot_mask(table: memoryview) -> int:
    return (1 << ((table.nbytes // 8).bit_length() - 1)) - 1


def _value_place(table: Section, mask: int, key: int) -> int:
    """-1 if the key is absent."""
    for slot in range(key, key + LONGEST_PROBE):
        found: int = table.at[2 * (slot & mask)] & _LOW_BITS
        if found == key:
            return 2 * (slot & mask) + 1
        if not found:
            break
    return -1


class Weights:
    """One weight for each feature."""

    def __init__(self, table: memoryview) -> None:
        self._table = Section(table)
        self._mask: int = _slot_mask(table)
        self._keys = Ints()

    def get(self, key: int) -> float:
        at = _value_place(self._table, self._mask, key)
        return self._table.floats[at] if at >= 0 else 0

    def total(self, features: Ints, count: int) -> float:
        """Most keys are settled by two slots. With no branch, the reads of those overlap."""
        self._keys.size = 0
        add_keys(self._keys, features, count)
        self._table.prefetch(self._keys, self._mask, 2)
        total: float = 0
        keys, stored, weights = self._keys.at, self._table.at, self._table.floats
        for index in range(count):
            key = keys[index]
            one, two = 2 * (key & self._mask), 2 * ((key + 1) & self._mask)
            first: int = stored[one] & _LOW_BITS
            second: int = stored[two] & _LOW_BITS
            total += weights[one + 1] * (first == key) + weights[two + 1] * (second == key)
            keys[index] *= (first != key) & (second != key) & (first != 0) & (second != 0)
        for index in range(count):
            if keys[index]:
                total += self.get(keys[index])
        return total


class ClassWeights:
    """For each feature, a weight for some of the classes. Other keys stand for plain numbers."""

    def __init__(self, table: memoryview, rows: memoryview) -> None:
        self._table, self._rows = Section(table), Section(rows)
        # Rows are read up to their last weight, so a damaged one at the end is cut off.
        self._size: int = self._rows.size
        while self._size and not self._rows.at[self._size - 1] & LAST_OF_ROW:
            self._size -= 1
        self._mask: int = _slot_mask(table)
        self._found = Ints()

    def number(self, key: int) -> int:
        """Negative if the key is absent."""
        at = _value_place(self._table, self._mask, key)
        return self._table.at[at] if at >= 0 else -1

    def add(self, keys: Ints, scores: Ints) -> None:
        """Adds their weights to the classes' scores."""
        self.find_rows(keys, self._found)
        self.add_rows(self._found, 0, keys.size, scores)

    def find_rows(self, keys: Ints, found: Ints) -> None:
        """Each key's row, or -1. Reads that nothing waits for overlap, so many keys are best."""
        self._table.prefetch(keys, self._mask, 2)
        found.reserve(keys.size)
        found.size, table, mask = keys.size, self._table.at, self._mask
        wanted, rows = keys.at, found.at
        for index in range(keys.size):
            key = slot = wanted[index]
            stored: int = table[2 * (slot & mask)] & _LOW_BITS
            while stored != key and stored and slot + 1 < key + LONGEST_PROBE:
                slot += 1
                stored = table[2 * (slot & mask)] & _LOW_BITS
            rows[index] = table[2 * (slot & mask) + 1] | -(stored != key)
        self._rows.prefetch(found, -1, 1)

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
