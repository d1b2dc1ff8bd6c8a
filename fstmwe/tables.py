"""How learned numbers are stored: hash tables of 32-bit keys, each followed by its value."""

import struct
from collections.abc import Mapping

#: Further than this from its own slot a key is not looked for.
LONGEST_PROBE: int = 64
#: A row of weights has an integer for each class in it: the weight, a bit for the last, the class.
CLASS_BITS: int = 0xFF
LAST_OF_ROW: int = 0x100
WEIGHT_SHIFT: int = 9


def weight_table(weights: Mapping[int, float]) -> bytes:
    return _hash_table(weights, "<If", 2 * len(weights))


def class_tables(
    numbers: Mapping[int, int], weights: Mapping[int, Mapping[int, int]]
) -> tuple[bytes, bytes]:
    """The table, in which a feature's value is the place of its row; and the rows."""
    values, rows = dict(numbers), list[int]()
    places: dict[tuple[int, ...], int] = {}
    for key, by_class in sorted(weights.items()):
        row = [weight << WEIGHT_SHIFT | number for number, weight in by_class.items()]
        row[-1] |= LAST_OF_ROW
        values[key] = places.setdefault(tuple(row), len(rows))
        rows += row if values[key] == len(rows) else ()
    return _hash_table(values, "<Ii", 3 * len(values) // 2), struct.pack(f"<{len(rows)}i", *rows)


def _hash_table(values: Mapping[int, float], layout: str, slots: int) -> bytes:
    """The key 0 is an empty slot."""
    size = 1 << slots.bit_length()
    table = bytearray(8 * size)
    keys = memoryview(table).cast("I")
    for key, value in sorted(values.items()):
        for slot in range(key, key + LONGEST_PROBE):
            if not keys[2 * (slot % size)]:
                struct.pack_into(layout, table, 8 * (slot % size), key, value)
                break
    return bytes(table)
