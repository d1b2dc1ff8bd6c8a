from fstmwe.octets cimport digest, equals, prefetch_at, prefetch_item
from fstmwe.values cimport Word


cdef class KnownWords:
    cdef unsigned short[::1] _slots
    cdef Py_ssize_t _mask
    cdef bytearray _keys
    cdef list _words

    cdef expect(self, bytes data, Py_ssize_t start, Py_ssize_t end)
    cdef Word get(self, bytes data, Py_ssize_t start, Py_ssize_t end)
    cdef add(self, bytes key, Word word)
