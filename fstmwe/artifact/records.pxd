cdef class Records


cdef class Record:
    cdef readonly tuple tags
    cdef readonly int number, group, spelled_words, spelled_characters, wild_words, wildcards
    cdef readonly int traits, pymusas_row
    cdef Records _records
    cdef object _row
    cdef tuple _positions

    cdef Record load(self, Records records, Py_ssize_t number)


cdef class Records:
    cdef object _container, _text
    cdef const int[::1] _rows, _offsets
    cdef dict _tag_lists
    cdef readonly Py_ssize_t count

    cpdef Record get(self, Py_ssize_t number)
    cdef tuple[str, ...] tags(self, Py_ssize_t number)
    cdef str _string(self, Py_ssize_t number)
