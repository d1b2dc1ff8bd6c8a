cimport cython
from cpython.bytearray cimport PyByteArray_AS_STRING, PyByteArray_Resize
from cpython.bytes cimport PyBytes_AS_STRING
from cpython.memoryview cimport PyMemoryView_GET_BUFFER
from libc.math cimport exp as c_exp, log as c_log
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memchr, memcmp, memcpy, memmove, memset


cdef enum:
    RUN = 32  # records, of which a page has a multiple


cdef extern from *:
    const unsigned long long GOLDEN_RATIO "0x9E3779B97F4A7C15ULL"


cdef extern from *:
    """
    #if defined(__SSE2__) && defined(__GNUC__)
    #include <emmintrin.h>
    #endif

    #if defined(__GNUC__)
    #define prefetch __builtin_prefetch
    #else
    #define prefetch(address)
    #endif

    /* Where each cell after the first starts, and then the next line. It counts them all, and
       stores those that there is room for. */
    static inline long long later_cells(
        const unsigned char *text, long long at, long long size, long long *starts, long long room
    ) {
        long long count = 0;
    #if defined(__SSE2__) && defined(__GNUC__)
        for (; at + 64 <= size; at += 64) {
            unsigned long long ends = 0;  /* a bit for each tab and line feed */
            for (int shift = 0; shift < 64; shift += 16) {
                __m128i bytes = _mm_loadu_si128((const __m128i *)(text + at + shift));
                __m128i tabs = _mm_cmpeq_epi8(bytes, _mm_set1_epi8(9));
                __m128i feeds = _mm_cmpeq_epi8(bytes, _mm_set1_epi8(10));
                ends |= (unsigned long long)_mm_movemask_epi8(_mm_or_si128(tabs, feeds)) << shift;
            }
            for (; ends; ends &= ends - 1) {
                long long end = at + __builtin_ctzll(ends);
                if (count < room) starts[count] = end + 1;
                count++;
                if (text[end] == 10) return count;
            }
        }
    #endif
        for (; at < size && text[at] != 10; at++)
            if (text[at] == 9 && count++ < room) starts[count - 1] = at + 1;
        if (count < room) starts[count] = at + 1;
        return count + 1;
    }
    """
    void prefetch(const void *)
    long long later_cells(const unsigned char *, long long, long long, long long *, long long)


cpdef double log(double value) except? -77777
cpdef double exp(double value) except? -77777


@cython.final
cdef class Ints:
    cdef long long *at
    cdef public int64_t size
    cdef int64_t capacity
    cdef bytearray _storage

    cpdef int reserve(self, int64_t capacity) except -1
    cpdef int append(self, int64_t value) except -1
    cpdef int resize(self, int64_t size, int64_t value) except -1
    cpdef int fill(self, int64_t size, int64_t value) except -1
    @cython.locals(index=cython.longlong)
    cdef bint has(self, int64_t value) noexcept
    cpdef tuple values(self, int64_t start, int64_t end)
    cpdef int spell(self, str text) except -1
    cpdef str text(self)


@cython.final
cdef class Records:
    cdef public int64_t size
    cdef readonly int64_t width
    cdef int64_t capacity
    cdef object _record
    cdef list _pages
    cdef Ints _runs

    cdef inline void *at(self, uint64_t number) noexcept:
        return <char *>self._runs.at[number // RUN] + number % RUN * self.width

    cdef void *add(self) except NULL
    cdef void *add_copy(self, void *record) except NULL
    cdef void copy(self, void *target, void *source) noexcept
    cdef void prefetch(self, void *record) noexcept
    cdef _add_page(self, int64_t count)


@cython.final
cdef class Buffer:
    cdef unsigned char *at
    cdef public int64_t size
    cdef int64_t _capacity
    cdef bytearray _storage

    cdef int _reserve(self, int64_t capacity) except -1
    cdef int add(self, Buffer other, int64_t start, int64_t end) except -1
    cpdef int add_bytes(self, bytes data) except -1
    cdef int add_byte(self, int64_t byte) except -1
    cdef int add_character(self, int64_t code) except -1
    @cython.locals(size=int64_t, rest=int64_t)
    cdef int add_digits(self, int64_t number) except -1
    cdef int add_to_key(self, int64_t number) except -1
    cpdef bytes piece(self, int64_t start, int64_t end)
    cpdef str text(self, int64_t start, int64_t end)
    @cython.locals(byte=int64_t, count=int64_t)
    cdef int spell(self, int64_t start, int64_t end, Ints letters) except -1
    cpdef bytes take(self)
    cdef int64_t find(self, int64_t byte, int64_t start, int64_t end) noexcept
    cpdef int64_t split_line(self, int64_t start, Ints starts) noexcept
    @cython.locals(bits=cython.uchar)
    cdef bint is_ascii(self, int64_t start, int64_t end) noexcept
    cdef bint has_at(self, int64_t start, int64_t end, bytes prefix) except -1
    cdef bint equals(self, int64_t start, int64_t end, Buffer other, int64_t other_start) noexcept
    @cython.locals(state=cython.ulonglong, eight=cython.ulonglong)
    cdef int64_t digest(self, int64_t start, int64_t end) noexcept


@cython.final
cdef class Section:
    cdef int *at
    cdef const float *floats
    cdef readonly int64_t size
    cdef object _data

    cdef void prefetch(self, Ints places, int64_t mask, int64_t width) noexcept


@cython.final
cdef class NumberTable:
    cdef readonly int64_t count
    cdef Ints _slots

    cpdef int64_t get(self, int64_t key) noexcept
    cpdef int put(self, int64_t key, int64_t value) except -1
    cdef void _store(self, int64_t key, int64_t value) noexcept
    @cython.locals(place=cython.longlong, multiplier=cython.longlong)
    cdef int64_t _place(self, int64_t key) noexcept


@cython.final
cdef class KeyTable:
    cdef readonly int64_t count
    cdef Buffer data
    cdef Ints starts, _slots

    cpdef clear(self)
    cdef int64_t bytes_used(self) noexcept
    cdef void prefetch(self, Buffer data, int64_t start, int64_t end) noexcept
    cpdef int64_t number(self, Buffer data, int64_t start, int64_t end) except -1
    cdef _grow(self)
