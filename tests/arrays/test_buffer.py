"""Buffers, against bytes."""

from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st

# The room doubles from 64.
SIZES = st.sampled_from([0, 1, 7, 8, 9, 63, 64, 65, 127, 128, 129, 600])
DATA = st.binary(max_size=9) | SIZES.flatmap(lambda size: st.binary(min_size=size, max_size=size))
# Few letters, so that searches and comparisons often succeed.
ALIKE = st.lists(st.sampled_from(b"aab\0\x7f\x80\xff"), max_size=70).map(bytes)
CELLS = st.lists(st.sampled_from([b"", b"_", "é".encode() * 9, b"x" * 70]), min_size=1, max_size=14)
CODES = st.sampled_from([0, 0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x10FFFF])
STEPS = st.one_of(
    st.tuples(st.sampled_from(["add", "add_bytes", "add_byte"]), DATA),
    st.tuples(st.just("add_character"), CODES | st.characters(codec="utf-8").map(ord)),
    st.tuples(st.just("add_digits"), st.sampled_from([0, 9, 10]) | st.integers(0, 2**63 - 1)),
    st.tuples(st.just("add_to_key"), st.integers(-(2**63), 2**63 - 1)),
    st.tuples(st.sampled_from(["add_own", "drop", "take"]), SIZES),
)


@st.composite
def ranges(draw, contents):
    data = draw(contents)
    start = draw(st.integers(0, len(data)))
    return data, start, draw(st.integers(start, len(data)))


@given(st.lists(STEPS))
def test_a_buffer_is_bytes(probe, steps):
    data, model = probe.new("Buffer"), b""
    for step, value in steps:
        if step == "add":
            probe.add(data, probe.buffer(b"<" + value + b">"), 1, len(value) + 1)
            model += value
        elif step == "add_bytes":
            data.add_bytes(value)
            model += value
        elif step == "add_byte":
            for byte in value:
                probe.add_byte(data, byte)
            model += value
        elif step == "add_character":
            probe.add_character(data, value)
            model += chr(value).encode()
        elif step == "add_digits":
            probe.add_digits(data, value)
            model += b"%d" % value
        elif step == "add_to_key":
            probe.add_to_key(data, value)
            model += value.to_bytes(8, "little", signed=True)
        elif step == "add_own":
            probe.add(data, data, 0, min(value, data.size))
            model += model[:value]
        elif step == "drop":
            model = model[:value]
            data.size = len(model)
        else:
            assert data.take() == model
            model = b""
        assert data.piece(0, data.size) == model


@pytest.mark.parametrize(("code", "text"), [(-1, "\0"), (0xD800, "?"), (2**40, "\U0010ffff")])
def test_a_code_that_is_no_character_still_gives_utf_8(probe, code, text):
    data = probe.new("Buffer")
    probe.add_character(data, code)
    assert data.text(0, data.size) == text


@given(ranges(ALIKE), st.sampled_from(b"ab\0\xffz"))
def test_a_search_stays_in_its_range(probe, where, byte):
    model, start, end = where
    data, piece = probe.buffer(model), model[start:end]
    assert data.piece(start, end) == piece
    assert probe.find(data, byte, start, end) == start + (piece + bytes([byte])).index(byte)
    assert probe.is_ascii(data, start, end) == piece.isascii()


@given(ranges(ALIKE), st.integers(0, 70), st.sampled_from([b"", b"a", b"\0"]))
def test_a_prefix_must_fit_in_the_range(probe, where, length, last):
    model, start, end = where
    prefix = model[start : start + length] + last
    expected = model[start:end].startswith(prefix)
    assert probe.has_at(probe.buffer(model), start, end, prefix) == expected


@given(ranges(ALIKE), ALIKE)
def test_equal_ranges_differ_in_no_byte(probe, where, before):
    model, start, end = where
    data, piece = probe.buffer(model), model[start:end]
    assert probe.equals(data, start, end, probe.buffer(before + piece + b"z"), len(before))
    for at in range(len(piece)):
        other = probe.buffer(before + piece[:at] + b"z" + piece[at + 1 :])
        assert not probe.equals(data, start, end, other, len(before))


@given(ranges(DATA))
def test_a_digest_owes_nothing_to_the_bytes_around(probe, where):
    model, start, end = where
    digest = probe.digest(probe.buffer(model), start, end)
    assert 0 <= digest < 2**31
    assert digest == probe.digest(probe.buffer(model[start:end] + b"\xff" * 8), 0, end - start)


def test_a_digest_takes_in_every_byte_and_the_length(probe):
    keys = [bytes(size) for size in range(26)]
    keys += [bytes(at) + b"\x80" + bytes(size - at - 1) for size in range(26) for at in range(size)]
    assert len({probe.digest(probe.buffer(key), 0, len(key)) for key in keys}) == len(keys)


def test_a_digest_of_the_last_bytes_of_a_full_buffer(probe):
    """It reads eight at a time, so under the sanitizer this checks the room after the end."""
    full, alone = probe.buffer(b"x" * 64), probe.buffer(b"x")
    assert probe.digest(full, 63, 64) == probe.digest(alone, 0, 1)


@given(st.lists(st.text(max_size=40) | st.text("ab\0\x7f", max_size=40), min_size=1, max_size=4))
def test_a_range_is_decoded(probe, texts):
    data, letters = probe.buffer(b"\xff"), probe.new("Ints")
    for text in texts:
        start = data.size
        data.add_bytes(text.encode() + b"\xff")
        probe.spell(data, start, data.size - 1, letters)
        assert data.text(start, data.size - 1) == letters.text() == text


@given(CELLS, st.sampled_from([b"", b"\n", b"\n" + b"a\t" * 50]), st.integers(1, 16))
def test_a_line_is_split_as_far_as_there_is_room(probe, cells, rest, room):
    data, starts = probe.buffer(b"a\tb\n" + b"\t".join(cells) + rest), probe.new("Ints")
    starts.fill(room + 1, -1)
    starts.size = room
    assert data.split_line(4, starts) == len(cells)
    expected = list(accumulate([len(cell) + 1 for cell in cells], initial=4))[:room]
    assert list(starts.values(0, room + 1)) == expected + [-1] * (room + 1 - len(expected))
