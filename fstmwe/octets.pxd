cimport cython
from cpython.bytearray cimport PyByteArray_AS_STRING
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.list cimport PyList_GET_ITEM
from libc.string cimport memchr, memcmp, memcpy


cdef extern from *:
    """
    #if defined(__GNUC__)
    #define fstmwe_prefetch(address) __builtin_prefetch(address)
    #else
    #define fstmwe_prefetch(address)
    #endif
    """
    void fstmwe_prefetch(const void *address) noexcept nogil


cpdef bint prefetch(object value) noexcept
cpdef bint prefetch_at(bytearray data, Py_ssize_t offset) noexcept
cpdef bint prefetch_item(list values, Py_ssize_t index) noexcept
cpdef Py_ssize_t find(bytes data, int byte, Py_ssize_t start, Py_ssize_t end) noexcept
cpdef Py_ssize_t count(bytes data, int byte, Py_ssize_t start, Py_ssize_t end) noexcept
cpdef size_t digest(bytes data, Py_ssize_t start, Py_ssize_t end) noexcept
cpdef bint equals(
    bytes data, Py_ssize_t start, Py_ssize_t end, bytearray other, Py_ssize_t at
) noexcept


@cython.final
cdef class Buffer:
    cdef bytearray _data
    cdef public Py_ssize_t size

    cdef add(self, bytes data, Py_ssize_t start, Py_ssize_t end)
    cdef add_all(self, bytes data)
    cdef add_byte(self, int byte)
    cdef bytes since(self, Py_ssize_t start)
    cdef bytes take(self)
