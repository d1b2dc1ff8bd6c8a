from fstmwe.artifact.records cimport Record
from fstmwe.values cimport Token


cdef class Candidate:
    cdef readonly Record record
    cdef readonly tuple indices
    cdef readonly list tokens
    cdef readonly int fit
    cdef public long long major, minor, tiebreak
    cdef public tuple tags
    cdef readonly double score
    cdef object machine


cpdef Candidate new_candidate(Record record, tuple[int, ...] indices, list[Token] tokens, int fit)
