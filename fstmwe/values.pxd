cdef class Token


cdef class Word:
    cdef readonly str form, lemma, pos
    cdef readonly tuple readings
    cdef public str feats
    cdef public object profile

    cpdef Word copy(self)
    cpdef Token occurrence(self)


cdef class Table:
    cdef readonly tuple columns
    cdef readonly bint declared
    cdef readonly bytes data


cdef class Token:
    cdef readonly Word word
    cdef public Word analysis
    cdef public object tag_source
    cdef public str chunk
    cdef public object start, end
    cdef readonly Table table
    cdef readonly Py_ssize_t row
    cdef dict _given

    cpdef str field(self, str column)


cdef class Mwe:
    cdef public tuple tokens, tags
    cdef public object score
    cdef object _source

    cdef _details(self)


cdef class Sentence:
    cdef public list tokens, mwes
    cdef public object source, line, layout
    cdef public Table table


cpdef Word new_word(str form, str lemma, str pos)
cpdef Table new_table(tuple[str, ...] columns, bint declared, bytes data)
cpdef Mwe new_mwe(tuple[int, ...] tokens, tuple[str, ...] tags, object origin)
cpdef Sentence new_sentence(list[Token] tokens, object source, object line, Table table)
