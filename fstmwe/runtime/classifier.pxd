from fstmwe.runtime.walk cimport Transducer


cdef class Membership:
    cdef readonly bytes classes, as_written, chunker_moves


cdef class Classifier:
    cdef Transducer _transducer
    cdef int _start, _class_count
    cdef dict _by_pos
    cdef object _membership

    cpdef Membership membership(self, str pos, list[str] spellings)
