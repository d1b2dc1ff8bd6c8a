"""The hash tables, against dictionaries."""

from itertools import count, islice
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

KEYS = st.integers(-(2**63), 2**63 - 1) | st.sampled_from([-1, 0, 1, -(2**63), 2**63 - 1])


def check_numbers(table, model, absent):
    for key, value in model.items():
        assert table.get(key) == -1
        table.put(key, value)
        assert table.get(key) == value
    assert table.count == len(model)
    assert {key: table.get(key) for key in model} == model
    assert [table.get(key) for key in absent] == [model.get(key, -1) for key in absent]


@given(st.dictionaries(KEYS, st.integers(0, 2**63 - 1)), st.lists(KEYS))
def test_a_number_table_is_a_dictionary(probe, model, others):
    check_numbers(probe.new("NumberTable"), model, others)


# It grows after 64 keys, and at each doubling. The matcher's keys are fields shifted this far.
@pytest.mark.parametrize("size", [64, 65, 128, 129, 2049])
@pytest.mark.parametrize("shift", [0, 5, 29, 31, 36, 50])
def test_a_number_table_grows(probe, size, shift):
    model = {(number - 2) << shift: number for number in range(size)}
    check_numbers(probe.new("NumberTable"), model, [key + 1 for key in model])


def test_numbers_that_all_want_the_last_slot(probe):
    table = probe.new("NumberTable")
    last = max(probe.place(table, key) for key in range(5000))
    keys = list(islice((key for key in count() if probe.place(table, key) == last), 160))
    check_numbers(table, {key: number for number, key in enumerate(keys[:140])}, keys[140:])


def check_keys(probe, table, keys):
    """Each key comes twice, in different surroundings."""
    model = {}
    for before, after in (b"", b""), (b"abc", b"\xff" * 8):
        for key in keys:
            data = probe.buffer(before + key + after)
            number = table.number(data, len(before), len(before) + len(key))
            assert number == model.setdefault(key, len(model))
            assert table.count == len(model)
    assert [probe.key(table, number) for number in range(table.count)] == list(model)


@given(st.lists(st.lists(st.binary(max_size=20) | st.integers(0, 70).map(bytes)), min_size=1))
def test_a_key_table_is_a_dictionary_until_it_is_cleared(probe, rounds):
    table = probe.new("KeyTable")
    for keys in rounds:
        check_keys(probe, table, keys)
        table.clear()
        assert table.count == 0


@pytest.mark.parametrize("size", [8, 9, 16, 17, 4097])
def test_a_key_table_grows(probe, size):
    table, keys = probe.new("KeyTable"), [b"word%d" % number for number in range(size)]
    empty = probe.bytes_used(table)
    check_keys(probe, table, keys)
    # Each key has its bytes, its start, and from two to four slots.
    assert 24 * size <= probe.bytes_used(table) - len(b"".join(keys)) <= 40 * size + 8
    table.clear()
    assert probe.bytes_used(table) == empty


def test_keys_that_all_want_the_last_slot(probe):
    keys = (b"%d" % number for number in count())
    last = (key for key in keys if probe.digest(probe.buffer(key), 0, len(key)) & 127 == 127)
    check_keys(probe, probe.new("KeyTable"), list(islice(last, 70)))


def test_keys_with_the_same_digest(probe):
    """Among this many, some pairs of one length and some of two share all 31 bits."""
    text = Random(0).randbytes(100_020)
    data, firsts, pairs = probe.buffer(text), {}, []
    for start in range(100_000):
        for end in (start + 9, start + 12):
            key = text[start:end]
            if (first := firsts.setdefault(probe.digest(data, start, end), key)) != key:
                pairs.append((first, key))
    assert {len(first) == len(second) for first, second in pairs} == {True, False}
    check_keys(probe, probe.new("KeyTable"), [key for pair in pairs for key in pair])
