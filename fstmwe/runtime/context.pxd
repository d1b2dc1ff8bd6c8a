cimport cython

from fstmwe.runtime.candidate cimport Candidate
from fstmwe.runtime.clues cimport SentenceClues, Weights, WordClues, mixed


@cython.final
cdef class Site:
    cdef readonly Candidate candidate
    cdef readonly int source
    cdef Py_ssize_t first, last, length
    cdef unsigned long long mask
    cdef long long seen, occurrences, lexicon
    cdef double bare_template, template


@cython.final
cdef class Context:
    cdef long long[::1] keys, _at
    cdef double[::1] values
    cdef Py_ssize_t size, _length
    cdef SentenceClues _sentence
    cdef long long _view, _sources, _signature, _width
    cdef double _reliability

    cpdef describe(self, Site site, list[Site] rivals, SentenceClues sentence, bint with_links)
    cpdef double total(self, Weights weights)
    cdef int _add(self, int name, long long a, long long b, long long c) noexcept
    cdef int _scale(self, double value) noexcept
    cdef WordClues _word(self, Py_ssize_t index)
    cdef Py_ssize_t _place(self, long long index) noexcept
    cdef _evidence(self, Site site)
    cdef _gap(self, Site site)
    cdef _words(self)
    cdef _neighbours(self, Site site)
    cdef _rivals(self, Site site, list[Site] rivals)
    cdef _links(self, Site site)
