"""The context model as it is stored: plain numbers, which need no library to use."""

import struct
from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from fstmwe.artifact.container import Container

#: Further than this from its own slot a key is not looked for.
LONGEST_PROBE = 64


class Source(IntEnum):
    """What stands behind an entry. Of several with the same words, the highest describes them."""

    NONE = 0
    BARE_TEMPLATE = 1
    TEMPLATE = 2
    LEXICON = 3
    SEEN = 4


class Model(NamedTuple):
    #: For each group of rows: its `Source` and two counts.
    evidence: memoryview
    weights: memoryview
    max_gap: int = 0
    #: Without dependency links, and with them; None if it was not trained with any.
    min_scores: tuple[float | None, float | None] = (None, None)
    #: By the key of an MWE's POS tags. That of 0 is the usual one.
    categories: Mapping[int, tuple[str]] = {}


def read_model(container: Container) -> Model:
    facts, weights = container.fact("model", dict), container.section("weights")
    try:
        plain, linked = [None if each is None else float(each) for each in facts["min_scores"][:2]]
        categories = {int(key): (str(name),) for key, name in facts["categories"]}
        if 0 not in categories or len(weights) < 8:
            raise ValueError
        max_gap = max(int(facts["max_gap"]), 0)
    except (LookupError, TypeError, ValueError, OverflowError):
        raise container.corrupt("its model cannot be read") from None
    return Model(container.integers("evidence"), weights, max_gap, (plain, linked), categories)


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
