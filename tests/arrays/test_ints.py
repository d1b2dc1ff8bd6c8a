"""Integers, records and sections, against lists."""

import struct

import pytest
from hypothesis import given
from hypothesis import strategies as st

NUMBERS = st.integers(-(2**63), 2**63 - 1)
# The room doubles from 16.
SIZES = st.sampled_from([0, 1, 15, 16, 17, 31, 32, 33, 64, 65, 300])


@given(
    st.lists(
        st.tuples(st.sampled_from(["append", "resize", "fill", "reserve", "drop"]), SIZES, NUMBERS)
    )
)
def test_ints_are_a_list(probe, steps):
    ints, model = probe.new("Ints"), []
    for step, size, value in steps:
        if step == "append":
            for each in range(size):
                ints.append(value ^ each)
                model.append(value ^ each)
        elif step == "resize":
            ints.resize(size, value)
            model = (model + [value] * size)[:size]
        elif step == "fill":
            ints.fill(size, value)
            model = [value] * size
        elif step == "reserve":
            ints.reserve(size)
        else:
            model = model[:size]
            ints.size = len(model)
        assert ints.values(0, ints.size) == tuple(model)
        assert ints.values(ints.size // 2, ints.size) == tuple(model[len(model) // 2 :])


@given(st.lists(st.text(st.characters(), max_size=40), min_size=1, max_size=4))
def test_ints_spell_a_text(probe, texts):
    ints = probe.new("Ints")
    for text in texts:
        ints.spell(text)
        assert (ints.values(0, ints.size), ints.text()) == (tuple(map(ord, text)), text)


def pairs(probe, records):
    return [probe.pair(records, index) for index in range(records.size)]


@given(st.lists(st.tuples(st.sampled_from(["add", "set", "add_copy", "drop"]), SIZES, NUMBERS)))
def test_records_are_a_list(probe, steps):
    records, model = probe.new("Records", probe.Pair), []
    for step, size, value in steps:
        if step == "add" or not model:
            for _ in range(size):
                probe.add_pair(records)
                model.append((0, 0))
        elif step == "set":
            for index in range(size % len(model), len(model)):
                model[index] = value ^ index, index + 0.5
                probe.set_pair(records, index, *model[index])
        elif step == "add_copy":
            probe.add_copy(records, value % len(model))
            model.append(model[value % len(model)])
        else:
            model = model[:size]
            records.size = len(model)
        assert pairs(probe, records) == model


@pytest.mark.parametrize(("target", "source"), [(0, 1), (1, 0)])
def test_a_copy_leaves_nothing_of_the_earlier_record(probe, target, source):
    records = probe.new("Records", probe.Pair)
    probe.add_pair(records)
    probe.add_pair(records)
    probe.set_pair(records, 0, 7, 0.5)
    expected = probe.pair(records, source)
    probe.copy(records, target, source)
    assert pairs(probe, records) == [expected] * 2


@pytest.mark.parametrize("count", [31, 32, 1024, 5000])
def test_a_record_stays_where_it_is(probe, count):
    records = probe.new("Records", probe.Pair)
    probe.set_after_adding(records, count, 7)
    assert pairs(probe, records) == [(7, 0)] + [(0, 0)] * count
    assert records.width == 16


def test_a_record_is_as_wide_as_in_c(probe):
    """The native mode of `struct` pads as C does."""
    assert probe.new("Records", probe.Mixed).width == struct.calcsize("iqiiidi0q")


@given(st.lists(st.integers(-(2**31), 2**31 - 1)), st.binary(max_size=3), st.integers(0, 3))
def test_a_section_has_the_whole_integers(probe, numbers, rest, skipped):
    data = bytes(4 * skipped) + struct.pack(f"{len(numbers)}i", *numbers) + rest
    section = probe.new("Section", memoryview(data)[4 * skipped :])
    assert (section.size, probe.integers(section)) == (len(numbers), numbers)


@given(st.lists(st.floats(width=32, allow_nan=False)))
def test_a_section_keeps_its_floats_alive(probe, numbers):
    section = probe.new("Section", memoryview(struct.pack(f"{len(numbers)}f", *numbers)))
    assert probe.floats(section) == numbers


def test_a_section_is_read_in_place(probe):
    data = memoryview(bytearray(8)).cast("i")
    section = probe.new("Section", data)
    data[1] = -5
    assert probe.integers(section) == [0, -5]
