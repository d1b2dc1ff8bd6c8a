# cython: language_level=3, infer_types=True
"""Calls what Python cannot see of the compiled arrays. Like them, it also runs as it is."""

import cython

from fstmwe.arrays import Buffer, Ints, KeyTable, NumberTable, Record, Records, Section, Small
from fstmwe.blocks.strings import Strings


class Pair(Record):
    number: int
    weight: float


class Mixed(Record):
    first: Small
    wide: int
    flag: bool
    second: Small
    third: Small
    weight: float
    last: bool


def new(name, *arguments):
    """An instance from the same build as this module."""
    classes = Buffer, Ints, KeyTable, NumberTable, Records, Section, Strings
    return {each.__name__: each for each in classes}[name](*arguments)


def buffer(data):
    made = Buffer()
    made.add_bytes(data)
    return made


def add(data: Buffer, other: Buffer, start, end):
    data.add(other, start, end)


def add_byte(data: Buffer, byte):
    data.add_byte(byte)


def add_character(data: Buffer, code):
    data.add_character(code)


def add_digits(data: Buffer, number):
    data.add_digits(number)


def add_to_key(data: Buffer, number):
    data.add_to_key(number)


def spell(data: Buffer, start, end, letters: Ints):
    data.spell(start, end, letters)


def find(data: Buffer, byte, start, end):
    return data.find(byte, start, end)


def is_ascii(data: Buffer, start, end):
    return data.is_ascii(start, end)


def has_at(data: Buffer, start, end, prefix):
    return data.has_at(start, end, prefix)


def equals(data: Buffer, start, end, other: Buffer, other_start):
    return data.equals(start, end, other, other_start)


def digest(data: Buffer, start, end):
    return data.digest(start, end)


def add_pair(records: Records):
    records.add()


def add_copy(records: Records, index):
    records.add_copy(records.at(index))


def copy(records: Records, target, source):
    records.copy(records.at(target), records.at(source))


def set_pair(records: Records, index, number, weight):
    record = cython.cast("PairStruct *", records.at(index))
    record.number, record.weight = number, weight


def pair(records: Records, index):
    record = cython.cast("PairStruct *", records.at(index))
    return record.number, record.weight


def set_after_adding(records: Records, count, number):
    """Sets a new record through a name that was taken before `count` more were added."""
    record = cython.cast("PairStruct *", records.add())
    for _ in range(count):
        records.add()
    record.number = number


def integers(section: Section):
    return [section.at[index] for index in range(section.size)]


def floats(section: Section):
    return [section.floats[index] for index in range(section.size)]


def place(table: NumberTable, key):
    return table._place(key)


def key(table: KeyTable, number):
    return table.data.piece(table.starts.at[number], table.starts.at[number + 1])


def bytes_used(table: KeyTable):
    return table.bytes_used()


def look(strings: Strings, number):
    found = strings.look(number)
    return found.first, found.last, found.some, found.every, found.length, found.is_upper
