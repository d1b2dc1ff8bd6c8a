cimport cython

from fstmwe.runtime.walk cimport Arrival, Probe, Transducer, new_probe


@cython.final
cdef class Item:
    cdef readonly int label
    cdef int state
    cdef unsigned long long followers
    cdef readonly Item next


@cython.final
cdef class Bag:
    cdef int[::1] labels, origins, states, trail
    cdef unsigned long long[::1] followers
    cdef Py_ssize_t size
    cdef list ends, paths

    cdef add(self, Item item)


@cython.final
cdef class Multisets:
    cdef Transducer _transducer
    cdef int _words, _entries
    cdef bytes _untagged
    cdef Bag _bag
    cdef dict _records, _texts

    cpdef Item items(self, Probe probes)
    cpdef Item plain_items(self, str word)
    cpdef list[int] contained(self, list tokens, list paths)
    cdef _descend(self, int state, Bag bag, Py_ssize_t first, int depth)
    cpdef list records(self, int state)
    cpdef list[str] texts(self, list[int] states)
