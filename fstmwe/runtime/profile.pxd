from fstmwe.runtime.walk cimport Arrival, Probe, Transducer, Way, initials_of
from fstmwe.values cimport Word


cdef class Profile:
    cdef object owner
    cdef unsigned long long initials, refused_low, refused_high
    cdef readonly Arrival from_start
    cdef readonly bytes classes, chunker_moves
    cdef readonly Word analysis
    cdef readonly list crossings
    cdef readonly Probe probes
    cdef readonly Word word
    cdef readonly object items
    cdef object clues
    cdef dict _steps
    cdef tuple _tags

    cdef Arrival step(self, Transducer transducer, Way way)


cpdef Profile new_profile(Probe probes, bytes classes, bytes chunker_moves, Arrival from_start)
