cimport cython

from fstmwe.octets cimport find
from fstmwe.values cimport Token, Word


@cython.final
cdef class Weights:
    cdef const unsigned int[::1] _keys
    cdef const float[::1] _values
    cdef size_t _mask

    cpdef double get(self, unsigned long long key) noexcept


@cython.final
cdef class WordClues:
    cdef readonly long long lemma, pos, shape, is_lemma, length, ending, form_ending
    cdef readonly long long prefix2, prefix3, prefix4, prefix5, opens, closes


@cython.final
cdef class SentenceClues:
    cdef list words
    cdef long long[::1] heads, relations, fine_tags, feature_ends, features
    cdef readonly bint has_links
    cdef Py_ssize_t _feature_count
    cdef tuple _columns
    cdef bint _is_standard

    cpdef read(self, list[Token] tokens, list words)
    cdef _parse(self, Py_ssize_t index, bytes data, Py_ssize_t start)
    cdef _add_feature(self, long long feature)


cpdef long long mixed(unsigned long long state, unsigned long long value) noexcept
