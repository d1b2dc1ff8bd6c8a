"""The context model as it is stored: plain numbers, which need no library to use."""

import struct
from collections.abc import Mapping
from enum import IntEnum

#: Further than this from its own slot a key is not looked for.
LONGEST_PROBE = 64


class Source(IntEnum):
    """What stands behind an entry. Of several with the same words, the highest describes them."""

    NONE = 0
    BARE_TEMPLATE = 1
    TEMPLATE = 2
    LEXICON = 3
    SEEN = 4


def weight_table(weights: Mapping[int, float]) -> bytes:
    """A hash table of 32-bit keys, each followed by a 32-bit float. The key 0 is an empty slot."""
    size = 1 << (2 * len(weights)).bit_length()
    table = bytearray(8 * size)
    keys = memoryview(table).cast("I")
    for key, weight in sorted(weights.items()):
        slots = ((key + step) % size for step in range(LONGEST_PROBE))
        if (slot := next((each for each in slots if not keys[2 * each]), None)) is not None:
            struct.pack_into("<If", table, 8 * slot, key, weight)
    return bytes(table)
