# cython: language_level=3
# mypy: disable-error-code="arg-type, attr-defined, index, name-defined, no-any-return"
# mypy: disable-error-code="operator, return-value"
# ruff: noqa: F821
"""Growable arrays of integers, bytes and records, in which the core keeps everything.

Compiled, `at` is a pointer: nothing checks its bounds, and it moves when the array grows. This is
the only module that knows of C, whose names are in its .pxd.
"""

import math
from collections.abc import Callable, MutableSequence, Sequence
from typing import Annotated, Any
from zlib import crc32

import cython

#: 64 bits with no sign, where compiled.
Unsigned = int
#: 32 bits, for the fields of records that are many. Widen one before shifting or multiplying it.
Small = Annotated[int, "Small"]
#: The same with no sign, for a hash.
Key = Annotated[int, "Key"]


def log(value: float) -> float:
    return c_log(value) if cython.compiled else math.log(value)


def exp(value: float) -> float:
    return c_exp(value) if cython.compiled else math.exp(value)


class Ints:
    """64-bit integers. Lowering `size` gives the last ones up."""

    def __init__(self) -> None:
        self.size = self.capacity = 0
        self._storage = bytearray()
        self.at: MutableSequence[int]
        if not cython.compiled:
            self.at = []

    def reserve(self, capacity: int) -> None:
        """Makes room, with no values in it."""
        if capacity > self.capacity:
            capacity = max(capacity, 2 * self.capacity, 16)
            if cython.compiled:
                PyByteArray_Resize(self._storage, 8 * capacity)
                self.at = cython.cast(cython.p_longlong, PyByteArray_AS_STRING(self._storage))
            else:
                self.at.extend([0] * (capacity - self.capacity))
            self.capacity = capacity

    def append(self, value: int) -> None:
        if self.size == self.capacity:
            self.reserve(self.size + 1)
        self.at[self.size] = value
        self.size += 1

    def resize(self, size: int, value: int) -> None:
        """Any new places get the value."""
        self.reserve(size)
        places = self.at
        for index in range(self.size, size):
            places[index] = value
        self.size = size

    def fill(self, size: int, value: int) -> None:
        self.size = 0
        self.resize(size, value)

    def has(self, value: int) -> bool:
        index = 0
        while index < self.size and self.at[index] != value:
            index += 1
        return index < self.size

    def values(self, start: int, end: int) -> tuple[int, ...]:
        return tuple([self.at[index] for index in range(start, end)])

    def spell(self, text: str) -> None:
        """Makes them the text's code points."""
        self.size = 0
        for character in text:
            self.append(ord(character))

    def text(self) -> str:
        return "".join([chr(self.at[index]) for index in range(self.size)])


class Record:
    """A subclass lists its fields, which start as 0. Compiled, it is a C struct."""

    def __init_subclass__(cls) -> None:
        for name in cls.__annotations__:
            setattr(cls, name, 0)


def _width(record: type[Record]) -> int:
    """As C lays it out. A compiled module's annotations are texts."""
    width = 0
    for annotation in record.__annotations__.values():
        size = 4 if annotation in (Small, Key, bool, "Small", "Key", "bool") else 8
        width += -width % size + size
    return width + -width % 8


class Records:
    """Records of one class. Take `at(number)` into a name that is annotated with that class.

    A record stays where it is as more are added. Lowering `size` gives the last ones up, and
    raising it within `capacity` takes them as they were left.
    """

    def __init__(self, record: type[Record]) -> None:
        self._record, self._pages = record, list[Any]()
        self.size = self.capacity = 0
        #: The bytes of each.
        self.width = _width(record)
        # Compiled: the address of each run of records. An address for each would be a slow read.
        self._runs = Ints()
        self.at: Callable[[int], Any]
        if not cython.compiled:
            self.at = self._pages.__getitem__

    def add(self) -> Any:
        if self.size == self.capacity:
            self._add_page(max(min(self.capacity, 1024), 32))
        if cython.compiled:
            memset(self.at(self.size), 0, self.width)
        else:
            self._pages[self.size] = self._record()
        self.size += 1
        return self.at(self.size - 1)

    def add_copy(self, record: Any) -> Any:
        added = self.add()
        self.copy(added, record)
        return added

    def copy(self, target: Any, source: Any) -> None:
        if cython.compiled:
            memcpy(target, source, self.width)
        else:
            target.__dict__ = dict(vars(source))

    def prefetch(self, record: Any) -> None:
        """Starts to read it from memory, so that the waits for several overlap. It may be none."""
        if cython.compiled:
            for line in range((self.width + 63) >> 6):
                prefetch(cython.cast(cython.p_char, record) + 64 * line)

    def _add_page(self, count: int) -> None:
        if cython.compiled:
            self._pages.append(bytearray(count * self.width))
            first = cython.cast(cython.Py_ssize_t, PyByteArray_AS_STRING(self._pages[-1]))
            for run in range(count // RUN):
                self._runs.append(first + run * RUN * self.width)
        else:
            self._pages.extend([self._record() for _ in range(count)])
        self.capacity += count


class Buffer:
    """Bytes that grow at the end."""

    def __init__(self) -> None:
        self.size = self._capacity = 0
        self._storage = bytearray()
        self.at: MutableSequence[int]
        self._reserve(64)

    def _reserve(self, capacity: int) -> None:
        self._capacity = max(capacity, 2 * self._capacity)
        if cython.compiled:
            PyByteArray_Resize(self._storage, self._capacity + 32)  # see `add` and `digest`
            self.at = cython.cast(cython.p_uchar, PyByteArray_AS_STRING(self._storage))
        else:
            self._storage += bytes(self._capacity - len(self._storage))
            self.at = self._storage

    def add(self, other: "Buffer", start: int, end: int) -> None:
        size = self.size + end - start
        if size > self._capacity:
            self._reserve(size)
        if cython.compiled:
            if end - start <= 32:  # a fixed length needs no call
                memmove(self.at + self.size, other.at + start, 32)
            else:
                memcpy(self.at + self.size, other.at + start, end - start)
        else:
            self.at[self.size : size] = other.at[start:end]
        self.size = size

    def add_bytes(self, data: bytes) -> None:
        size = self.size + len(data)
        if size > self._capacity:
            self._reserve(size)
        if cython.compiled:
            memcpy(self.at + self.size, PyBytes_AS_STRING(data), len(data))
        else:
            self.at[self.size : size] = data
        self.size = size

    def add_byte(self, byte: int) -> None:
        if self.size == self._capacity:
            self._reserve(self.size + 1)
        self.at[self.size] = byte
        self.size += 1

    def add_character(self, code: int) -> None:
        """As UTF-8."""
        if code < 0x80:
            self.add_byte(max(code, 0))
        elif code < 0x800:
            self.add_byte(0xC0 | code >> 6)
            self.add_byte(0x80 | code & 0x3F)
        else:
            self.add_bytes(chr(min(code, 0x10FFFF)).encode("utf-8", "replace"))

    def add_digits(self, number: int) -> None:
        """It must not be negative."""
        size, rest = self.size + 1, number // 10
        while rest > 0:
            size, rest = size + 1, rest // 10
        if size > self._capacity:
            self._reserve(size)
        data, first, self.size = self.at, self.size, size
        while size > first:
            size, rest = size - 1, number // 10
            data[size], number = ord("0") + number - 10 * rest, rest

    def add_to_key(self, number: int) -> None:
        """Its eight bytes, which are no text."""
        if self.size + 8 > self._capacity:
            self._reserve(self.size + 8)
        if cython.compiled:
            memcpy(self.at + self.size, cython.address(number), 8)
        else:
            self.at[self.size : self.size + 8] = number.to_bytes(8, "little", signed=True)
        self.size += 8

    def piece(self, start: int, end: int) -> bytes:
        if cython.compiled:
            return cython.cast(cython.p_char, self.at)[start:end]
        else:
            return bytes(self._storage[start:end])

    def text(self, start: int, end: int) -> str:
        if cython.compiled:
            return cython.cast(cython.p_char, self.at)[start:end].decode("utf-8")
        else:
            return self._storage[start:end].decode("utf-8")

    def spell(self, start: int, end: int, letters: Ints) -> None:
        """Makes `letters` the code points of the range, which is UTF-8."""
        letters.reserve(end - start)
        data, codes, count = self.at, letters.at, 0
        for index in range(start, end):
            byte = data[index]
            if byte < 0x80:
                codes[count], count = byte, count + 1
            elif byte < 0xC0 and count:
                codes[count - 1] = codes[count - 1] << 6 | byte & 0x3F
            else:
                codes[count] = byte & (0x1F if byte < 0xE0 else 0x0F if byte < 0xF0 else 7)
                count += 1
        letters.size = count

    def take(self) -> bytes:
        """All of it, which leaves it empty."""
        size, self.size = self.size, 0
        return self.piece(0, size)

    def find(self, byte: int, start: int, end: int) -> int:
        """Where the byte first occurs, or `end`."""
        if cython.compiled:
            found = cython.cast(cython.p_uchar, memchr(self.at + start, byte, end - start))
            return found - self.at if found != cython.NULL else end
        else:
            index = self._storage.find(byte, start, end)
            return index if index >= 0 else end

    def split_line(self, start: int, starts: Ints) -> int:
        """Counts the line's tab-separated cells.

        `starts`, which must not be empty, gets where each starts and then where the next line
        does, as far as its size allows.
        """
        starts.at[0] = start
        if cython.compiled:
            return later_cells(self.at, start, self.size, starts.at + 1, starts.size - 1)
        else:
            cells = self._storage[start : self.find(ord("\n"), start, self.size)].split(b"\t")
            for index, cell in enumerate(cells[: starts.size - 1]):
                starts.at[index + 1] = starts.at[index] + len(cell) + 1
            return len(cells)

    def is_ascii(self, start: int, end: int) -> bool:
        bits, data = 0, self.at
        for index in range(start, end):
            bits |= data[index]
        return bits < 0x80

    def has_at(self, start: int, end: int, prefix: bytes) -> bool:
        """Whether the range opens with the prefix."""
        if cython.compiled:
            fits = len(prefix) <= end - start
            return fits and memcmp(self.at + start, PyBytes_AS_STRING(prefix), len(prefix)) == 0
        else:
            return self._storage.startswith(prefix, start, end)

    def equals(self, start: int, end: int, other: "Buffer", other_start: int) -> bool:
        if cython.compiled:
            return memcmp(self.at + start, other.at + other_start, end - start) == 0
        else:
            return other._storage.startswith(self._storage[start:end], other_start)

    def digest(self, start: int, end: int) -> int:
        """31 bits for a hash table. They are never stored, so the two builds need not agree."""
        if cython.compiled:
            state = eight = end - start
            while start < end:
                memcpy(cython.address(eight), self.at + start, 8)
                eight <<= 8 * max(start + 8 - end, 0)
                state = (state ^ eight ^ (state >> 32)) * GOLDEN_RATIO
                start += 8
            return ((state ^ (state >> 32)) * GOLDEN_RATIO) >> 33
        else:
            return crc32(self._storage[start:end]) >> 1


class Section:
    """Bytes, such as a part of a grammar's file, used in place as 32-bit integers or floats."""

    def __init__(self, data: memoryview) -> None:
        self._data, self.size = data, data.nbytes // 4
        self.at: MutableSequence[int]
        self.floats: Sequence[float]
        if cython.compiled:
            address = PyMemoryView_GET_BUFFER(data).buf
            self.at = cython.cast(cython.p_int, address)
            self.floats = cython.cast(cython.p_float, address)
        else:
            whole = data.cast("B")[: 4 * self.size]
            self.at, self.floats = whole.cast("i"), whole.cast("f")  # type: ignore[assignment]

    def prefetch(self, places: Ints, mask: int, width: int) -> None:
        """The slots of this many integers that they name, so that the reads of those overlap."""
        if cython.compiled:
            for index in range(places.size):
                prefetch(self.at + width * (places.at[index] & mask))


class NumberTable:
    """A hash table from integers to numbers that are not negative."""

    def __init__(self) -> None:
        self.count = 0
        # Two for each slot: a key, and its value or -1.
        self._slots = Ints()
        self._slots.fill(256, -1)

    def get(self, key: int) -> int:
        """-1 if the key is absent."""
        return self._slots.at[self._place(key) + 1]

    def put(self, key: int, value: int) -> None:
        """The key must be new."""
        self.count += 1
        if 4 * self.count > self._slots.size:
            old, self._slots = self._slots, Ints()
            self._slots.fill(2 * old.size, -1)
            for place in range(0, old.size, 2):
                if old.at[place + 1] >= 0:
                    self._store(old.at[place], old.at[place + 1])
        self._store(key, value)

    def _store(self, key: int, value: int) -> None:
        place = self._place(key)
        self._slots.at[place], self._slots.at[place + 1] = key, value

    def _place(self, key: int) -> int:
        slots, mask = self._slots.at, self._slots.size - 2
        multiplier = 0x1E37_79B9_7F4A_7C15
        place = ((key ^ key >> 29) * multiplier >> 32) & mask
        while slots[place + 1] >= 0 and slots[place] != key:
            place = (place + 2) & mask
        return place


class KeyTable:
    """Numbers runs of bytes, wherever they lie, in the order in which they first came."""

    def __init__(self) -> None:
        #: The keys one after another, and where each starts; then the end.
        self.data, self.starts = Buffer(), Ints()
        # 0, or a key's digest above its number plus one.
        self._slots = Ints()
        self.clear()

    def clear(self) -> None:
        self.count = self.data.size = 0
        self.starts.fill(1, 0)
        self._slots.fill(16, 0)

    def bytes_used(self) -> int:
        return self.data.size + 8 * (self.starts.size + self._slots.size)

    def prefetch(self, data: Buffer, start: int, end: int) -> None:
        """The slot of a key whose number will soon be asked for."""
        if cython.compiled:
            prefetch(self._slots.at + (data.digest(start, end) & (self._slots.size - 1)))

    def number(self, data: Buffer, start: int, end: int) -> int:
        """A new key's is the earlier `count`."""
        digest, mask, starts = data.digest(start, end), self._slots.size - 1, self.starts.at
        slot = digest & mask
        while self._slots.at[slot]:
            if self._slots.at[slot] >> 31 == digest:
                number = (self._slots.at[slot] & 0x7FFF_FFFF) - 1
                is_as_long = starts[number + 1] - starts[number] == end - start
                if is_as_long and data.equals(start, end, self.data, starts[number]):
                    return number
            slot = (slot + 1) & mask
        self.data.add(data, start, end)
        self.starts.append(self.data.size)
        self.count += 1
        self._slots.at[slot] = digest << 31 | self.count
        if 2 * self.count > self._slots.size:
            self._grow()
        return self.count - 1

    def _grow(self) -> None:
        old, self._slots = self._slots, Ints()
        self._slots.fill(2 * old.size, 0)
        slots, mask = self._slots.at, self._slots.size - 1
        for index in range(old.size):
            slot = (old.at[index] >> 31) & mask
            while old.at[index] and slots[slot]:
                slot = (slot + 1) & mask
            slots[slot] |= old.at[index]
