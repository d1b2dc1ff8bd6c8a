cdef class Token


cdef class Word:
    cdef readonly str form, lemma, pos
    cdef readonly tuple readings
    cdef public object profile

    cpdef Token occurrence(self)


cdef class Token:
    cdef readonly Word word
    cdef public tuple tags
    cdef public str chunk
    cdef public object start, end
