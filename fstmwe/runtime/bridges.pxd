cimport cython

from fstmwe.artifact.records cimport Record
from fstmwe.runtime.candidate cimport Candidate, new_candidate
from fstmwe.runtime.profile cimport Profile
from fstmwe.runtime.walk cimport Arrival, Transducer, Way
from fstmwe.values cimport Token


@cython.final
cdef class Trail:
    cdef Token token
    cdef Py_ssize_t index
    cdef int fit, length
    cdef Trail earlier
    cdef Way ways


@cython.final
cdef class Bridges:
    cdef Transducer _transducer
    cdef Arrival _opening
    cdef Token _previous
    cdef Py_ssize_t _max_gap, _max_skip, narrowed_to, index, _fresh_count, _waiting_count
    cdef list _fresh, _earlier_fresh, _waiting

    cpdef reset(self)
    cpdef narrow(self)
    cdef Py_ssize_t _room(self, int gap) noexcept
    cpdef advance(self, Token token, Profile profile, list[Candidate] found)
    cdef _wait(self, Way way, Trail trail, Py_ssize_t gap_length, int chunker_states)
    cdef _leave(
        self, Way way, Trail trail, Arrival opening, Token token, Profile profile,
        list[Candidate] found,
    )
    cdef _arrive(self, Arrival arrival, Token token, Trail earlier, list[Candidate] found)
