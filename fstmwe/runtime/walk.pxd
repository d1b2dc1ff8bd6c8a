cimport cython


@cython.final
cdef class Probe:
    cdef readonly str word
    cdef readonly bytes classes
    cdef readonly int fit
    cdef readonly bint caseless


@cython.final
cdef class Way:
    cdef readonly int state, gap
    cdef unsigned long long initials
    cdef bint is_wild


@cython.final
cdef class Exits:
    cdef readonly list entries, ways


@cython.final
cdef class Arrival:
    cdef readonly int state, fit
    cdef Exits exits


cpdef Probe new_probe(str word, bytes classes, int fit, bint caseless)
cpdef unsigned long long initials_of(list[Probe] probes)


@cython.final
cdef class Transducer:
    cdef const int[::1] _states, _arcs
    cdef Py_ssize_t _state_count, _arc_count
    cdef dict _exits

    cdef bint _is_sound(self, int classes, int entries) noexcept
    cpdef list[Arrival] step(self, int state, list[Probe] probes)
    cdef list[Arrival] _classify(self, int state, Probe probe, list[Arrival] arrivals)
    cpdef list[int] spell(self, int state, str word)
    cdef list[int] _spell(self, int state, str word, Py_ssize_t position, int depth, list[int] ends)
    cpdef Exits exits(self, int state)
    cdef Way _way(self, int state, int gap)
    cpdef list[int] entries_at(self, int state)
    cpdef list[int] classes_at(self, int state)
    cpdef int follow(self, int state, int label) noexcept
    cdef int _find(self, Py_ssize_t low, Py_ssize_t high, int label) noexcept
    cdef Py_ssize_t _seek(self, Py_ssize_t low, Py_ssize_t high, int label) noexcept
    cdef Py_ssize_t first(self, Py_ssize_t state) noexcept
    cdef Py_ssize_t end(self, Py_ssize_t state) noexcept
    cdef int label(self, Py_ssize_t arc) noexcept
    cdef int output(self, Py_ssize_t arc) noexcept
    cdef int target(self, Py_ssize_t arc) noexcept
