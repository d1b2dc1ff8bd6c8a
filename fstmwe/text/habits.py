# cython: language_level=3
"""Where a treebank departs from the rules, in dividing words and in ending sentences.

Each is a choice between following the rules and not, so with no evidence the rules stand.
"""

from unicodedata import category

from fstmwe.arrays import Ints
from fstmwe.linear import ClassWeights, feature_key, mixed, text_key

# The kinds of features are numbered from these, in the order in which they are listed.
_LETTER_PAIR: int = 100
_CUT: int = 110
_SENTENCE_END: int = 150
_REACH: int = 12


def shape_of(code: int) -> int:
    """One character for all capitals, one for small letters, and so on."""
    if code < 0x80:
        if ord("a") <= code <= ord("z"):
            return ord("a")
        if ord("A") <= code <= ord("Z"):
            return ord("A")
        return ord("0") if ord("0") <= code <= ord("9") else code
    character = chr(code)
    if character.isupper():
        return ord("A")
    if character.isalnum():
        return ord(
            "0" if character.isdigit() else "a" if code < 0xE00 or character.islower() else "b"
        )
    if character in "’‘“”‐‑":
        return ord("''\"\"--"["’‘“”‐‑".index(character)])
    return ord("m") if category(character) in ("Mn", "Mc", "Me", "Cf", "Sk") else code


def shape_key(text: str) -> int:
    """With each run of one shape as two at most."""
    key: int = 1
    last: int = 0
    run: int = 0
    for character in text:
        shape = shape_of(ord(character))
        run = run + 1 if shape == last else 0
        key, last = mixed(key, shape) if run < 2 else key, shape
    return key


class Cuts:
    """The features of the places between the characters of a chunk, which has no white space."""

    def __init__(self) -> None:
        self._keys, self._letters, self._shapes = Ints(), Ints(), Ints()
        self._case: int = 0

    def read(self, chunk: str) -> None:
        self._letters.size = self._shapes.size = 0
        for character in chunk:
            code: int = ord(character)
            shape = shape_of(code)
            if shape == ord("A"):
                code = code + 32 if code < 0x80 else ord(chr(code).lower()[0])
            self._letters.append(
                code if ord("a") <= shape <= ord("m") or shape == ord("A") else shape
            )
            self._shapes.append(shape)

    def is_open(self, at: int) -> bool:
        """Accents and joiners are left to the rules."""
        return self._shapes.at[at] != ord("m") and self._letters.at[at - 1] != 0x200D

    def letter_pair(self, at: int) -> int:
        """Inside a word of a script with spaces, a key for the letters on each side; else 0."""
        if self._shapes.at[at - 1] | 32 == ord("a") == self._shapes.at[at] | 32:
            return feature_key(_LETTER_PAIR, self._letters.at[at - 1], self._letters.at[at], 0)
        return 0

    def describe(self, keys: Ints, at: int, rules_cut: bool, ends_sentence: bool) -> None:
        letters, shapes = self._letters, self._shapes
        self._keys, keys.size = keys, 0
        self._case = rules_cut + 2 * (ends_sentence and at + 1 == letters.size)
        start, end = self._word_edge(at - 1, -1) + 1, self._word_edge(at, 1)
        before, after = _run(letters, start, at), _run(letters, at, end)
        near = _run(shapes, at - 1, at + 1)
        self._add(near, 0)
        self._add(_run(shapes, at - 2, at + 1), 0)
        self._add(_run(shapes, at - 1, at + 2), 0)
        self._add(_run(shapes, at - 3, at + 2), 0)
        self._add(_run(shapes, at - 2, at + 3), 0)
        self._add(_run(shapes, at - 5, at + 1), 0)
        self._add(_run(shapes, at - 4, at + 5), 0)
        self._add(_run(letters, at - 1, at + 1), 0)
        self._add(_run(letters, at - 1, at), near)
        self._add(_run(letters, at, at + 1), near)
        self._add(_run(letters, at - 2, at), near)
        self._add(_run(letters, at, at + 2), near)
        self._add(_run(letters, at - 2, at + 1), 0)
        self._add(_run(letters, at - 1, at + 2), 0)
        self._add(before, _run(shapes, at, at + 2))
        self._add(before, near)
        self._add(after, near)
        self._add(after, _run(letters, at - 2, at))
        self._add(before, after)

    def _word_edge(self, at: int, step: int) -> int:
        """The place beyond this character and the letters and digits next to it."""
        for _ in range(_REACH):
            at += step
            if not 0 <= at < self._shapes.size:
                break
            if self._shapes.at[at] | 32 != ord("a") and self._shapes.at[at] != ord("0"):
                break
        return at

    def _add(self, a: int, b: int) -> None:
        self._keys.append(feature_key(_CUT + self._keys.size, self._case, a, b))


def _run(values: Ints, start: int, end: int) -> int:
    key: int = 1
    for at in range(start, end):
        key = mixed(key, values.at[at] if 0 <= at < values.size else 0)
    return key


def describe_end(keys: Ints, before: str, chunk: str, following: str, rules_end: bool) -> None:
    """The features of the space between `chunk` and `following`."""
    ending, opening = shape_key(chunk[-2:]), shape_key(following[:2])
    stop, initial = shape_key(chunk[-1:]), shape_key(following[:1])
    word, next_word = text_key(chunk.lower()), text_key(following)
    keys.size = 0
    _add_end(keys, rules_end, stop, 0)
    _add_end(keys, rules_end, stop, initial)
    _add_end(keys, rules_end, ending, opening)
    _add_end(keys, rules_end, shape_key(chunk[-3:]), initial)
    _add_end(keys, rules_end, shape_key(chunk[-8:]), initial)
    _add_end(keys, rules_end, stop, shape_key(following[:8]))
    _add_end(keys, rules_end, word, 0)
    _add_end(keys, rules_end, word, initial)
    _add_end(keys, rules_end, next_word, 0)
    _add_end(keys, rules_end, next_word, stop)
    _add_end(keys, rules_end, mixed(stop, min(len(chunk), 6)), initial)
    _add_end(keys, rules_end, mixed(stop, shape_key(before[-3:])), initial)


def _add_end(keys: Ints, rules_end: bool, a: int, b: int) -> None:
    keys.append(feature_key(_SENTENCE_END + keys.size, rules_end, a, b))


class Habits:
    """For one thread."""

    def __init__(self, weights: ClassWeights) -> None:
        self._weights, self._cuts, self._keys, self._scores = weights, Cuts(), Ints(), Ints()

    def cuts(self, chunk: str, by_rules: set[int], ends_sentence: bool) -> set[int]:
        """The places at which a token starts or ends."""
        cuts, found = self._cuts, set(by_rules)
        cuts.read(chunk)
        for at in range(1, len(chunk)):
            pair = cuts.letter_pair(at)
            rules_cut: bool = len(by_rules) > 2 and at in by_rules
            if cuts.is_open(at) and (rules_cut or not pair or self._weights.number(pair) >= 0):
                cuts.describe(self._keys, at, rules_cut, ends_sentence)
                if self._departs():
                    found ^= {at}
        return found

    def ends_sentence(self, before: str, chunk: str, following: str, by_rules: bool) -> bool:
        describe_end(self._keys, before, chunk, following, by_rules)
        return by_rules != self._departs()

    def _departs(self) -> bool:
        self._scores.fill(2, 0)
        self._weights.add(self._keys, self._scores, 0, 2)
        return self._scores.at[1] > self._scores.at[0]
