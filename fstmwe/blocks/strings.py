# cython: language_level=3
"""Texts as numbers, so that records can hold them. Only one beyond ASCII ever becomes a `str`."""

from collections.abc import Callable

from fstmwe.arrays import Buffer, Ints, KeyTable, NumberTable, Record, Records
from fstmwe.linear import letters_key
from fstmwe.text import spelling

#: The numbers of None and of "". Any other text's is greater.
ABSENT, EMPTY = range(2)

#: What a letter is, as the methods of `str` have it. `LOWER` takes in title case.
ALPHA: int = 1
DIGIT: int = 2
ALNUM: int = 4
UPPER: int = 8
LOWER: int = 16
SPACE: int = 32
BEYOND_ASCII: int = 64
CAPITAL_I: int = 128

_BYTES_IN_A_SLOT: int = 48
_UPPER: int = UPPER
_CASED: int = UPPER | LOWER


def _traits(letter: str) -> int:
    is_lower = letter.islower() or (letter.istitle() and not letter.isupper())
    traits: int = ALPHA * letter.isalpha() | DIGIT * letter.isdigit() | ALNUM * letter.isalnum()
    traits |= UPPER * letter.isupper() | LOWER * is_lower | SPACE * letter.isspace()
    return traits | BEYOND_ASCII * (letter > "\x7f") | CAPITAL_I * (letter == "I")


_ASCII_TRAITS: bytes = bytes([_traits(chr(code)) for code in range(0x80)])


class Look(Record):
    """The traits of a text's first letter, of its last, of some and of all."""

    first: int
    last: int
    some: int
    every: int
    length: int
    is_upper: bool


class Strings:
    """Gives each distinct text a number."""

    def __init__(self) -> None:
        self._table, self._scratch, self._looks = KeyTable(), Buffer(), Records(Look)
        #: The code points of the text that was last read, looked at or hashed.
        self.letters = Ints()
        self._last_read: int = 0
        # Beyond ASCII, Python is asked once for a letter's traits, and once for a text's spelling.
        self._traits, self._respellings = NumberTable(), NumberTable()
        # For each text, or 0 until it is known: its number in small letters, and a bit for ASCII.
        self._lowered = Ints()
        self._ways: dict[Callable[[str], str], int] = {}
        self.of_bytes(b"\xff")  # no text has this byte
        self.of_bytes(b"")

    def bytes_used(self) -> int:
        kept: int = 8 * self._lowered.size + _BYTES_IN_A_SLOT * self._respellings.count
        return self._table.bytes_used() + kept

    def number(self, text: str | None) -> int:
        return 0 if text is None else self.of_bytes(text.encode("utf-8", "surrogatepass"))

    def of_bytes(self, data: bytes) -> int:
        self._scratch.size = 0
        self._scratch.add_bytes(data)
        return self._table.number(self._scratch, 0, self._scratch.size)

    def number_at(self, data: Buffer, start: int, end: int) -> int:
        return self._table.number(data, start, end)

    def text(self, number: int) -> str:
        """Empty for one that is absent."""
        start, end = self._table.starts.at[number], self._table.starts.at[number + 1]
        return self._table.data.piece(start, end).decode("utf-8", "surrogatepass") if number else ""

    def value(self, number: int) -> str | None:
        return self.text(number) if number else None

    def add_to(self, output: Buffer, number: int) -> None:
        starts = self._table.starts.at
        output.add(self._table.data, starts[max(number, 1)], starts[max(number, 1) + 1])

    def read(self, number: int) -> Ints:
        if number != self._last_read:
            starts, self._last_read = self._table.starts.at, number
            self._table.data.spell(starts[max(number, 1)], starts[max(number, 1) + 1], self.letters)
        return self.letters

    def look(self, number: int) -> Look:
        """It holds until the next call."""
        letters, self._looks.size = self.read(number), 0
        look: Look = self._looks.add()
        look.every, look.length = -1 if letters.size else 0, letters.size
        for index in range(letters.size):
            code = letters.at[index]
            look.last = _ASCII_TRAITS[code] if code < 0x80 else self._traits_of(code)
            look.first = look.first if index else look.last
            look.some, look.every = look.some | look.last, look.every & look.last
        look.is_upper = look.some & _CASED == _UPPER
        return look

    def _traits_of(self, code: int) -> int:
        if self._traits.get(code) < 0:
            self._traits.put(code, _traits(chr(code)))
        return self._traits.get(code)

    def key(self, number: int) -> int:
        """Its `text_key`."""
        letters = self.read(number)
        return letters_key(letters, 0, letters.size)

    def is_ascii(self, number: int) -> bool:
        return not number or self._lowering(number) & 1 != 0

    def respelled(self, number: int, respell: Callable[[str], str]) -> int:
        """`respell` must leave ASCII as it is."""
        return number if self.is_ascii(number) else self._respelled(number, respell)

    def _respelled(self, number: int, respell: Callable[[str], str]) -> int:
        way: int = self._ways.setdefault(respell, len(self._ways))
        other = self._respellings.get(way << 31 | number)
        if other < 0:
            other = self.number(respell(self.text(number)))
            self._respellings.put(way << 31 | number, other)
        return other

    def lower(self, number: int) -> int:
        return self._lowering(number) >> 1 if number else 0

    def _lowering(self, number: int) -> int:
        if number >= self._lowered.size or not self._lowered.at[number]:
            lowered = self._lower(number)
            self._lowered.resize(self._table.count, 0)
            self._lowered.at[number] = lowered
        return self._lowered.at[number]

    def _lower(self, number: int) -> int:
        scratch, has_capital = self._scratch, False
        scratch.size = 0
        self.add_to(scratch, number)
        if not scratch.is_ascii(0, scratch.size):
            return 2 * self.number(self.text(number).lower())
        for index in range(scratch.size):
            if ord("A") <= scratch.at[index] <= ord("Z"):
                scratch.at[index], has_capital = scratch.at[index] + 32, True
        return 2 * (self._table.number(scratch, 0, scratch.size) if has_capital else number) + 1

    def caseless(self, number: int) -> int:
        if self.is_ascii(number):
            return self.lower(number)
        return self._respelled(number, spelling.caseless)
