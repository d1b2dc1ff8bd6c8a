"""Stored weights, against the dictionaries that they were made from."""

import random
import struct

from hypothesis import given
from hypothesis import strategies as st

from fstmwe.arrays import Ints
from fstmwe.linear import ClassWeights, KeyedValues
from fstmwe.tables import WEIGHT_SHIFT, class_tables, weight_table

# Many of them want the same slot.
KEYS = st.integers(1, 2**32 - 1) | st.integers(1, 20).map(lambda number: number << 20)
ROWS = st.dictionaries(st.integers(0, 2), st.integers(-9999, 9999), min_size=1)


def ints(values):
    made = Ints()
    for value in values:
        made.append(value)
    return made


def totals(table, rows, keys):
    scores = Ints()
    scores.fill(3, 0)
    ClassWeights(memoryview(table), memoryview(rows)).add(ints(keys), scores)
    return scores.values(0, 3)


@given(st.dictionaries(KEYS, ROWS, min_size=1, max_size=30), st.lists(KEYS))
def test_each_class_gets_the_weights_of_the_keys_that_are_there(weights, others):
    keys = [*weights, *others]
    expected = tuple(sum(weights.get(key, {}).get(at, 0) for key in keys) for at in range(3))
    assert totals(*class_tables({}, weights), keys) == expected


@given(st.dictionaries(KEYS, st.just(1.0), min_size=1, max_size=300), st.lists(st.lists(KEYS)))
def test_sifting_keeps_the_keys_that_are_there_before_and_after_the_sieve_is_made(weights, runs):
    table = KeyedValues(memoryview(weight_table(weights)))
    for run in [*runs, list(weights)]:
        keys = ints([7, *run])
        table.sift(keys, 1)
        first, *kept = keys.values(0, keys.size)
        assert first == 7
        assert [key for key in kept if key in weights] == [key for key in run if key in weights]


def test_sifting_drops_most_of_the_absent_keys():
    chance = random.Random(0)
    table = weight_table({chance.getrandbits(32): 1.0 for _ in range(1000)})
    keys = ints([chance.getrandbits(32) for _ in range(1000)])
    KeyedValues(memoryview(table)).sift(keys, 0)
    assert keys.size < 200


def test_a_row_with_no_end_or_a_strange_class_adds_nothing():
    table, rows = class_tables({}, {1: {0: 5, 200: 7}, 2: {1: 6}})
    assert totals(table, rows, [1, 2]) == (5, 6, 0)
    assert totals(table, rows[:-4] + struct.pack("<i", 6 << WEIGHT_SHIFT | 1), [1, 2]) == (5, 0, 0)
