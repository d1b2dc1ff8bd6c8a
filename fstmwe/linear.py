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
    return ((product ^ (product >> 29)) & _LOW_BITS) or 1


def text_key(text: str) -> int:
    state: int = 7
    for character in text:
        state = mixed(state, ord(character))
    return state


def feature_key(kind: int, a: int, b: int, c: int) -> int:
    return mixed(mixed(mixed(kind, a), b), c)


def set_keys(keys: Ints, features: Ints, count: int) -> None:
    """`features` has the four arguments of `feature_key` for each."""
    keys.reserve(count)
    keys.size, values, made = count, features.at, keys.at
    for index in range(count):
        at = 4 * index
        made[index] = feature_key(values[at], values[at + 1], values[at + 2], values[at + 3])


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
        set_keys(self._keys, features, count)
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
        self._warmed: int = 0
        self._mask: int = _slot_mask(table)
        self._found = Ints()

    def number(self, key: int) -> int:
        """Negative if the key is absent."""
        at = _value_place(self._table, self._mask, key)
        return self._table.at[at] if at >= 0 else -1

    def add(self, keys: Ints, scores: Ints, start: int, classes: int) -> None:
        """Adds to the classes' scores, which lie from `start` on."""
        self._find_rows(keys)
        rows, totals, size = self._rows.at, scores.at, self._rows.size
        class_bits, last_of_row, shift = CLASS_BITS, LAST_OF_ROW, WEIGHT_SHIFT
        for index in range(self._found.size):
            for at in range(self._found.at[index], size):
                packed: int = rows[at]
                if packed & class_bits < classes:
                    totals[start + (packed & class_bits)] += packed >> shift
                if packed & last_of_row:
                    break

    def _find_rows(self, keys: Ints) -> None:
        """Reads that nothing waits for overlap, and bring slots and rows near for later."""
        self._found.reserve(keys.size)
        table, found, mask = self._table, self._found.at, self._mask
        warmed: int = 0
        count: int = 0
        for index in range(keys.size):
            warmed ^= table.at[2 * (keys.at[index] & mask)]
        for index in range(keys.size):
            row = self.number(keys.at[index])
            if 0 <= row < self._rows.size:
                found[count] = row
                warmed ^= self._rows.at[row]
                count += 1
        self._found.size, self._warmed = count, warmed


def best_class(scores: Ints) -> int:
    """Of equals, the first."""
    best: int = 0
    for index in range(1, scores.size):
        if scores.at[index] > scores.at[best]:
            best = index
    return best
