from fstmwe.runtime.candidate cimport Candidate
from fstmwe.runtime.machine cimport Machine
from fstmwe.runtime.profile cimport Profile
from fstmwe.values cimport Word


cdef class Dialect:
    cdef readonly Machine machine
    cdef dict _profiles
    cdef readonly bint tags_tokens

    cpdef Profile profile(self, Word word)
    cpdef Profile new_profile(self, Word word)
    cpdef bint rank(self, Candidate candidate)
