"""Stored weights, against the dictionaries that they were made from."""

import struct

from hypothesis import given
from hypothesis import strategies as st

from fstmwe.arrays import Ints
from fstmwe.linear import ClassWeights
from fstmwe.tables import WEIGHT_SHIFT, class_tables

# Many of them want the same slot.
KEYS = st.integers(1, 2**32 - 1) | st.integers(1, 20).map(lambda number: number << 20)
ROWS = st.dictionaries(st.integers(0, 2), st.integers(-9999, 9999), min_size=1)


def totals(table, rows, keys):
    wanted, scores = Ints(), Ints()
    for key in keys:
        wanted.append(key)
    scores.fill(3, 0)
    ClassWeights(memoryview(table), memoryview(rows)).add(wanted, scores)
    return scores.values(0, 3)


@given(st.dictionaries(KEYS, ROWS, min_size=1, max_size=30), st.lists(KEYS))
def test_each_class_gets_the_weights_of_the_keys_that_are_there(weights, others):
    keys = [*weights, *others]
    expected = tuple(sum(weights.get(key, {}).get(at, 0) for key in keys) for at in range(3))
    assert totals(*class_tables({}, weights), keys) == expected


def test_a_row_with_no_end_or_a_strange_class_adds_nothing():
    table, rows = class_tables({}, {1: {0: 5, 200: 7}, 2: {1: 6}})
    assert totals(table, rows, [1, 2]) == (5, 6, 0)
    assert totals(table, rows[:-4] + struct.pack("<i", 6 << WEIGHT_SHIFT | 1), [1, 2]) == (5, 0, 0)
