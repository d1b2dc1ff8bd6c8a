from libc.stdint cimport int64_t

from fstmwe.arrays cimport Buffer, Ints, KeyTable, NumberTable, Records, Section
from fstmwe.blocks.strings cimport Strings


cdef struct PairStruct:
    int64_t number
    double weight
