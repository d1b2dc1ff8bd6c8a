from itertools import accumulate

from hypothesis import given
from hypothesis import strategies as st

from fstmwe.arrays import Buffer, Ints

CELLS = st.lists(st.sampled_from([b"", b"_", "é".encode() * 9, b"x" * 70]), min_size=1, max_size=14)


@given(CELLS, st.sampled_from([b"", b"\n", b"\n" + b"a\t" * 50]), st.integers(1, 16))
def test_a_line_is_split_as_far_as_there_is_room(cells, rest, room):
    data, starts = Buffer(), Ints()
    data.add_bytes(b"a\tb\n" + b"\t".join(cells) + rest)
    starts.fill(room + 1, -1)
    starts.size = room
    assert data.split_line(4, starts) == len(cells)
    expected = list(accumulate([len(cell) + 1 for cell in cells], initial=4))[:room]
    assert list(starts.values(0, room + 1)) == expected + [-1] * (room + 1 - len(expected))
