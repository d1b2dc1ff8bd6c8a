from fstmwe.runtime.walk cimport Arrival, Probe, Transducer, Way, initials_of
from fstmwe.values cimport Word


cdef class Profile:
    cdef readonly list probes, from_start
    cdef readonly bytes classes, chunker_moves
    cdef readonly tuple tags
    cdef unsigned long long initials
    cdef object owner
    cdef dict _steps

    cdef list[Arrival] remembered_step(self, Transducer transducer, Way way)


cdef class ProfileCache:
    cdef dict _profiles
    cdef object _identity, _make

    cpdef Profile get(self, Word word)
