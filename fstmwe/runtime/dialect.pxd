from fstmwe.runtime.candidate cimport Candidate
from fstmwe.runtime.machine cimport Machine
from fstmwe.runtime.profile cimport Profile
from fstmwe.values cimport Token, Word


cdef class Dialect:
    cdef readonly Machine machine
    cdef dict _profiles
    cdef readonly bint tags_tokens

    cpdef Profile token_profile(self, Token token)
    cpdef Profile profile(self, Word word)
    cpdef Profile new_profile(self, Word word)
    cpdef bint rank(self, Candidate candidate)
