cimport cython
from cpython.bytearray cimport PyByteArray_AS_STRING, PyByteArray_Resize
from cpython.bytes cimport PyBytes_AS_STRING
from cpython.memoryview cimport PyMemoryView_GET_BUFFER
from libc.string cimport memchr, memcmp, memcpy


cdef extern from *:
    const unsigned long long GOLDEN_RATIO "0x9E3779B97F4A7C15ULL"


@cython.final
cdef class Ints:
    cdef long long *at
    cdef public long long size
    cdef long long capacity
    cdef bytearray _storage

    cpdef reserve(self, long long capacity)
    cpdef append(self, long long value)
    cpdef resize(self, long long size, long long value)
    cpdef fill(self, long long size, long long value)
    cpdef tuple values(self, long long start, long long end)


@cython.final
cdef class Buffer:
    cdef unsigned char *at
    cdef public long long size
    cdef long long _capacity
    cdef bytearray _storage

    cdef _reserve(self, long long capacity)
    cdef add(self, Buffer other, long long start, long long end)
    cpdef add_bytes(self, bytes data)
    cdef add_byte(self, long long byte)
    cdef add_character(self, long long code)
    cdef add_digits(self, long long number)
    cpdef bytes piece(self, long long start, long long end)
    cpdef str text(self, long long start, long long end)
    cpdef bytes take(self)
    cdef long long find(self, long long byte, long long start, long long end) noexcept
    @cython.locals(count=cython.longlong)
    cdef find_separators(self, Ints places)
    @cython.locals(bits=cython.uchar)
    cdef bint is_ascii(self, long long start, long long end) noexcept
    cdef bint has_at(self, long long start, long long end, bytes prefix) except -1
    cdef bint equals(self, long long start, long long end, Buffer other, long long other_start) noexcept
    @cython.locals(state=cython.ulonglong, eight=cython.ulonglong)
    cdef long long digest(self, long long start, long long end) noexcept


@cython.final
cdef class Section:
    cdef const int *at
    cdef const float *floats
    cdef readonly long long size
    cdef object _data


@cython.final
cdef class KeyTable:
    cdef long long count
    cdef Buffer _keys
    cdef Ints _records, _slots

    cdef long long get(self, Buffer data, long long start, long long end) noexcept
    cdef add(self, Buffer data, long long start, long long end, long long value)
    cdef _place(self, long long content)
