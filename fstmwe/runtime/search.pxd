cimport cython

from fstmwe.octets cimport Buffer


@cython.final
cdef class Side:
    cdef readonly int start
    cdef bint shows_bridge
    cdef dict longest_first
    cdef int[::1] lengths, shorter


@cython.final
cdef class Symbols:
    cdef list texts
    cdef readonly bytes bridge
    cdef frozenset known
    cdef int fallback
    cdef readonly object flags


@cython.final
cdef class Search:
    cdef const int[::1] _states, _arcs
    cdef const float[::1] _state_weights, _arc_weights
    cdef int[::1] _input, _longest, _path, _frames
    cdef Symbols _symbols
    cdef Side _side
    cdef Buffer _output
    cdef Py_ssize_t _length, _top
    cdef list _settings
    cdef str _word
    cdef public bint is_lenient, uses_fallback, stops_at_bridges
    cdef readonly bint has_multichar, met_fallback
    cdef readonly list results, weights, crossings

    cpdef read(self, Side side, str word)
    cdef _find_symbols(self)
    cpdef run(self, int state, object settings)
    cdef _expand(self, int state, int depth, int position, int run, int settings)
    cdef Py_ssize_t _only_arc(self, Py_ssize_t state, int label) noexcept
    cdef _push_matching(
        self, Py_ssize_t low, Py_ssize_t high, int label, int depth, int position, int run,
        int settings,
    )
    cdef _push(self, Py_ssize_t arc, int depth, int position, int run, int settings)
    cdef bint _is_loop(self, int state, int depth, int run, int settings) except? -1
    cdef _finish(self, int state, int depth, int settings)
    cdef double _spell(self, int depth) except? -1
    cdef _add_character(self, int code)
    cdef Py_ssize_t _seek(self, Py_ssize_t low, Py_ssize_t high, int label) noexcept
