cimport cython

from fstmwe.artifact.records cimport Record, Records


@cython.final
cdef class Probe:
    cdef readonly str word
    cdef readonly bytes classes
    cdef readonly int fit
    cdef readonly bint caseless
    cdef readonly Probe next


@cython.final
cdef class Way:
    cdef readonly int state, gap
    cdef bint precedes_gap
    cdef int crossings, slot
    cdef unsigned long long initials
    cdef readonly Way next


@cython.final
cdef class Arrival:
    cdef readonly int state, fit
    cdef readonly Way ways
    cdef readonly Arrival next
    cdef readonly list records
    cdef long long digest


cpdef Probe new_probe(str word, bytes classes, int fit, bint caseless, Probe following)
cpdef unsigned long long initials_of(Probe probe)


@cython.final
cdef class Scratch:
    cdef int[::1] ends, reached, fits
    cdef Py_ssize_t end_count, reached_count

    cdef bint has_end(self, int state) noexcept
    cdef add_end(self, int state)
    cdef add_reached(self, int state, int fit)


@cython.final
cdef class Transducer:
    cdef const int[::1] _states, _arcs
    cdef Py_ssize_t _state_count, _arc_count
    cdef Records _records
    cdef Scratch _scratch
    cdef dict _ways
    cdef list _shared
    cdef object slots
    cdef bint free_slots

    cdef bint _is_sound(self, int classes, int entries) noexcept
    cpdef Arrival step(self, int state, Probe probe)
    cdef _classify(self, int state, Probe probe, Scratch scratch)
    cdef Arrival _arrival(self, int state, int fit, Arrival following)
    cpdef list[int] spell(self, int state, str word)
    cdef _spell(self, int state, str word, Py_ssize_t position, int depth, Scratch scratch)
    cdef Way ways_from(self, int state)
    cdef unsigned long long _initials(self, int state) noexcept
    cdef list[Record] records_at(self, int state)
    cpdef list[int] classes_at(self, int state)
    cpdef int first_label(self, int state) noexcept
    cpdef int follow(self, int state, int label) noexcept
    cdef int _find(self, Py_ssize_t low, Py_ssize_t high, int label) noexcept
    cdef Py_ssize_t seek(self, Py_ssize_t low, Py_ssize_t high, int label) noexcept
    cdef Py_ssize_t first(self, Py_ssize_t state) noexcept
    cdef Py_ssize_t end(self, Py_ssize_t state) noexcept
    cdef int label(self, Py_ssize_t arc) noexcept
    cdef int output(self, Py_ssize_t arc) noexcept
    cdef int target(self, Py_ssize_t arc) noexcept
