from fstmwe.runtime.search cimport Search, Side, Symbols


cdef class Morphology:
    cdef object _container, _tags
    cdef Symbols _symbols
    cdef Side _words
    cdef readonly Side analysis, generation
    cdef list _idle

    cpdef Search borrow(self)
    cpdef give_back(self, Search search)


cpdef list[bytes] translations(Search search, Side side, str text)
