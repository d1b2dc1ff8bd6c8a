cimport cython

from fstmwe.artifact.records cimport Record, Records
from fstmwe.runtime.profile cimport Profile
from fstmwe.runtime.walk cimport Arrival, Exits, Transducer, Way
from fstmwe.values cimport Token


@cython.final
cdef class Candidate:
    cdef readonly int number, fit
    cdef readonly Record record
    cdef readonly tuple indices
    cdef readonly list tokens


@cython.final
cdef class Trail:
    cdef Token token
    cdef Py_ssize_t index
    cdef int fit, length
    cdef Trail earlier
    cdef list ways


@cython.final
cdef class Bridges:
    cdef Transducer _transducer
    cdef Records _records
    cdef Py_ssize_t _max_gap, _index
    cdef list _fresh, _waiting

    cpdef reset(self)
    cpdef advance(self, Token token, Profile profile, list[Candidate] found)
    cdef _cross(self, Way way, Trail trail, Token token, Profile profile, list[Candidate] found)
    cdef _arrive(self, list[Arrival] arrivals, Token token, Trail earlier, list[Candidate] found)
    cdef Candidate _candidate(self, int entry, Trail last)
