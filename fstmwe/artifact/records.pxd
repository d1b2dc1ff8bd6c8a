cdef class Records


cdef class Record:
    cdef Records _records
    cdef Py_ssize_t _text, _lemma, _words, _pymusas_tags
    cdef readonly tuple tags
    cdef readonly object reading
    cdef readonly int number, source, line, spelled_words, spelled_characters, wild_words, wildcards
    cdef readonly int pymusas_row
    cdef readonly bint raw_text_only

    cdef Record load(self, Records records, Py_ssize_t number)


cdef class Records:
    cdef object _container, _text
    cdef const int[::1] _rows, _offsets
    cdef dict _strings, _word_lists, _tag_lists
    cdef readonly Py_ssize_t count

    cpdef Record get(self, Py_ssize_t number)
    cdef str string(self, Py_ssize_t number)
    cdef tuple[str, ...] split(self, Py_ssize_t number, str separator)
