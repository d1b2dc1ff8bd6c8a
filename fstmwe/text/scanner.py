# cython: language_level=3
"""The rules' division of a clump. The usual ones are divided without their slow pattern."""

from functools import lru_cache

from fstmwe.arrays import Ints, NumberTable
from fstmwe.text.conventions import Conventions
from fstmwe.text.rules import token_matches

# What a character is to the scanner. A clump that has a strange one is left to the pattern.
_STRANGE: int = 0
_ALONE: int = 1
_APOSTROPHE: int = 2
_HYPHEN: int = 3
_STOP: int = 4
_DIGIT: int = 5
_LETTER: int = 6
_LOW_BITS: int = 0xFFFF_FFFF


def _class_of(code: int) -> int:
    if ord("a") <= code | 32 <= ord("z"):
        return _LETTER
    if ord("0") <= code <= ord("9"):
        return _DIGIT
    if code in (0x21, 0x2E, 0x3F):
        return _STOP
    if code == ord("-"):
        return _HYPHEN
    if code in (0x27, 0x2019):
        return _APOSTROPHE
    return _ALONE if chr(code) in ',"():;$%]{}<>=+“”‘—–…«»£' else _STRANGE


def _longer_key(key: int, code: int) -> int:
    """Of letters in either case, and digits."""
    return (31 * key + (code | 32)) & _LOW_BITS


@lru_cache(16)
def _listed_starts(words: frozenset[str], fused: frozenset[tuple[str, ...]]) -> NumberTable:
    """The keys of the letters and digits with which the pattern's own words start."""
    starts = NumberTable()
    for word in ["www.", *words, *map("".join, fused)]:
        key = 0
        # By way of capitals, since the pattern takes ı for i, and ſ for s.
        for code in word.upper().encode():
            if _class_of(code) < _DIGIT:
                break
            key = _longer_key(key, code)
        if starts.get(key) < 0:
            starts.put(key, 0)
    return starts


class Scanner:
    """Marks the places in a clump at which a token starts or ends: 1 in `cuts`, and else 0."""

    def __init__(self, conventions: Conventions) -> None:
        self._conventions = conventions
        words = conventions.abbreviations | conventions.elisions
        self._listed: NumberTable = _listed_starts(words, conventions.fused)
        # A clitic is noticed by its apostrophe.
        self._sees_clitics: bool = True
        for clitic in conventions.clitics:
            self._sees_clitics &= "'" in clitic and "-" not in clitic
        self._classes = Ints()

    def cut_by_pattern(self, clump: str, cuts: Ints) -> None:
        cuts.fill(len(clump) + 1, 0)
        cuts.at[0] = cuts.at[len(clump)] = 1
        for match in token_matches(clump, self._conventions):
            start: int = match.start()
            end: int = match.end()
            cuts.at[start] = cuts.at[end] = 1

    def cut_if_usual(self, clump: str, cuts: Ints) -> bool:
        """That is, if it has only words of ASCII that are not listed, and ordinary punctuation."""
        if not (self._sees_clitics and self._read_classes(clump)):
            return False
        cuts.fill(len(clump) + 1, 0)
        cuts.at[0], classes = 1, self._classes.at
        at: int = 0
        while at < len(clump):
            start, opening = at, classes[at]
            if opening >= _DIGIT:
                key: int = 0
                while classes[at] >= _DIGIT:
                    key = _longer_key(key, ord(clump[at]))
                    at += 1
                may_be_initial: bool = at == start + 1 and classes[at] == _STOP
                if may_be_initial or self._listed.get(key) >= 0:
                    return False
                while classes[at] >= _DIGIT or (
                    classes[at] == _HYPHEN and classes[at + 1] >= _DIGIT
                ):
                    at += 1
            else:
                at += 1
                while opening in (_STOP, _HYPHEN) and classes[at] == opening:
                    at += 1
            cuts.at[at] = 1
        return True

    def _read_classes(self, clump: str) -> bool:
        """False at any sign of a clitic, initials or a number with a mark in it."""
        self._classes.reserve(len(clump) + 1)
        classes = self._classes.at
        earlier: int = _STRANGE
        last: int = _STRANGE
        for at in range(len(clump)):
            classes[at] = own = _class_of(ord(clump[at]))
            if (
                own == _STRANGE
                or (own >= _DIGIT and last == _STOP)
                or (own == _APOSTROPHE and last >= _STOP)
                or (own == _DIGIT and last == _ALONE and earlier == _DIGIT)
            ):
                return False
            earlier, last = last, own
        classes[len(clump)] = _STRANGE
        return True
