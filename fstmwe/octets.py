# cython: language_level=3, boundscheck=False, wraparound=False
# mypy: disable-error-code="name-defined, no-any-return, operator"
# ruff: noqa: F821
"""Byte-string primitives that make no objects when compiled. The C names are in the .pxd.

Nothing here checks its offsets: callers take them from `find` on the same bytes.
"""

from typing import Any
from zlib import crc32

import cython


@cython.ccall
@cython.exceptval(check=False)
def prefetch(value: object) -> cython.bint:
    """Has the processor fetch an object while other work goes on."""
    if cython.compiled:
        address: cython.p_char = cython.cast(cython.p_char, cython.cast(cython.p_void, value))
        fstmwe_prefetch(address)
        fstmwe_prefetch(address + 64)
    return True


@cython.ccall
@cython.exceptval(check=False)
def prefetch_at(data: bytearray, offset: cython.Py_ssize_t) -> cython.bint:
    if cython.compiled:
        fstmwe_prefetch(PyByteArray_AS_STRING(data) + offset)
    return True


@cython.ccall
@cython.exceptval(check=False)
def prefetch_item(values: list[Any], index: cython.Py_ssize_t) -> cython.bint:
    """Taking the item out would count a reference, and so wait for it."""
    if cython.compiled:
        fstmwe_prefetch(PyList_GET_ITEM(values, index))
    return True


@cython.ccall
@cython.exceptval(check=False)
def find(
    data: bytes, byte: cython.int, start: cython.Py_ssize_t, end: cython.Py_ssize_t
) -> cython.Py_ssize_t:
    """Where the byte first occurs, or `end`."""
    if cython.compiled:
        base: cython.p_char = PyBytes_AS_STRING(data)
        found: cython.p_char = cython.cast(cython.p_char, memchr(base + start, byte, end - start))
        return found - base if found != cython.NULL else end
    else:
        index = data.find(byte, start, end)
        return index if index >= 0 else end


@cython.ccall
@cython.exceptval(check=False)
def count(
    data: bytes, byte: cython.int, start: cython.Py_ssize_t, end: cython.Py_ssize_t
) -> cython.Py_ssize_t:
    if cython.compiled:
        index: cython.Py_ssize_t
        total: cython.int = 0
        wanted: cython.char = byte
        base: cython.p_char = PyBytes_AS_STRING(data)
        for index in range(start, end):
            total += base[index] == wanted
        return total
    else:
        return data.count(byte, start, end)


@cython.ccall
@cython.exceptval(check=False)
def digest(data: bytes, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.size_t:
    """A hash for caches. It is never stored, so the two builds need not agree on it."""
    if cython.compiled:
        block: cython.ulonglong
        mixer: cython.ulonglong = 0x9E3779B97F4A7C15
        state: cython.ulonglong = end - start
        base: cython.p_char = PyBytes_AS_STRING(data)
        while start + 8 <= end:
            memcpy(cython.address(block), base + start, 8)
            state = (state ^ block ^ (state >> 32)) * mixer
            start += 8
        while start < end:
            state = state * 131 + base[start]
            start += 1
        return ((state ^ (state >> 32)) * mixer) >> 32
    else:
        return crc32(data[start:end])


@cython.ccall
@cython.exceptval(check=False)
def equals(
    data: bytes,
    start: cython.Py_ssize_t,
    end: cython.Py_ssize_t,
    other: bytearray,
    at: cython.Py_ssize_t,
) -> cython.bint:
    if cython.compiled:
        theirs: cython.p_char = PyByteArray_AS_STRING(other)
        return memcmp(PyBytes_AS_STRING(data) + start, theirs + at, end - start) == 0
    else:
        return other.startswith(data[start:end], at)


@cython.final
@cython.cclass
class Buffer:
    """Output in the making. Its storage is reused after each `take`."""

    def __init__(self) -> None:
        self._data = bytearray()
        self.size = 0

    @cython.cfunc
    def add(self, data: bytes, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> None:
        if self.size + end - start > len(self._data):
            self._data += bytes(self.size + end - start)
        if cython.compiled:
            target: cython.p_char = PyByteArray_AS_STRING(self._data)
            memcpy(target + self.size, PyBytes_AS_STRING(data) + start, end - start)
        else:
            self._data[self.size : self.size + end - start] = data[start:end]
        self.size += end - start

    @cython.cfunc
    def add_all(self, data: bytes) -> None:
        self.add(data, 0, len(data))

    @cython.cfunc
    def add_byte(self, byte: cython.int) -> None:
        if self.size == len(self._data):
            self._data.append(0)
        self._data[self.size] = byte
        self.size += 1

    @cython.cfunc
    def since(self, start: cython.Py_ssize_t) -> bytes:
        if cython.compiled:
            base: cython.p_char = PyByteArray_AS_STRING(self._data)
            return PyBytes_FromStringAndSize(base + start, self.size - start)
        else:
            return bytes(self._data[start : self.size])

    @cython.cfunc
    def take(self) -> bytes:
        data = self.since(0)
        self.size = 0
        return data
