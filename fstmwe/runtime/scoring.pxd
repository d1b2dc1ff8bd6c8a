from fstmwe.runtime.candidate cimport Candidate
from fstmwe.runtime.clues cimport SentenceClues, Weights, WordClues, mixed
from fstmwe.runtime.context cimport Context, Site
from fstmwe.runtime.profile cimport Profile
from fstmwe.values cimport Token


cdef class Scorer:
    cdef const int[::1] _evidence
    cdef Weights _weights
    cdef SentenceClues _sentence
    cdef Context _context
    cdef list _rivals

    cpdef list[Site] sites(self, list[Token] tokens, list[Candidate] matches)
    cdef tuple[str, ...] _category(self, Site site, model)
