# cython: language_level=3
"""Where a treebank departs from the rules, in dividing words and in ending sentences.

Each is a choice between following the rules and not, so with no evidence the rules stand.
"""

from unicodedata import category

from fstmwe.arrays import Ints, NumberTable, Record, Records
from fstmwe.linear import ClassWeights, feature_key, mixed, text_key
from fstmwe.text.rules import STOPS

# The families of features are numbered from these, in the order in which they are listed.
_LETTER_PAIR: int = 100
_CUT: int = 110
_SENTENCE_END: int = 150
_REACH: int = 12
_STOPS: str = "".join(STOPS)
# The features of a place come in groups. The sum of a group's weights is kept
# under a key of all that it depends on, which is so wide that no two will meet.
_WIDE_BITS: int = (1 << 62) - 1
_WIDE_MULTIPLIER: int = 0x1E37_79B9_7F4A_7C15
_MOST_SUMS: int = 1 << 16
# A NumberTable holds nothing negative.
_ZERO: int = 1 << 40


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


def shape_key(letters: Ints, start: int, end: int) -> int:
    """With each run of one shape as two at most."""
    key: int = 1
    last: int = 0
    run: int = 0
    for at in range(max(start, 0), min(end, letters.size)):
        shape = shape_of(letters.at[at])
        run = run + 1 if shape == last else 0
        key, last = mixed(key, shape) if run < 2 else key, shape
    return key


class Cuts:
    """The features of the places between the characters of a clump."""

    def __init__(self) -> None:
        self._keys, self.letters, self._shapes = Ints(), Ints(), Ints()
        # The place, what the rules make of it, and the family of the next feature.
        self._at: int = 0
        self._case: int = 0
        self._family: int = 0

    def read(self, clump: str) -> None:
        self.letters.reserve(len(clump))
        self._shapes.reserve(len(clump))
        self.letters.size = self._shapes.size = len(clump)
        for at in range(len(clump)):
            code: int = ord(clump[at])
            self._shapes.at[at] = shape = shape_of(code)
            if shape == ord("A"):
                code = code + 32 if code < 0x80 else ord(chr(code).lower()[0])
            is_letter: bool = ord("a") <= shape <= ord("m") or shape == ord("A")
            self.letters.at[at] = code if is_letter else shape

    def is_open(self, at: int) -> bool:
        """Accents and joiners are left to the rules."""
        return self._shapes.at[at] != ord("m") and self.letters.at[at - 1] != 0x200D

    def letter_pair(self, at: int) -> int:
        """Inside a word of a script with spaces, a key for the letters on each side; else 0."""
        if self._shapes.at[at - 1] | 32 == ord("a") == self._shapes.at[at] | 32:
            return feature_key(_LETTER_PAIR, self.letters.at[at - 1], self.letters.at[at], 0)
        return 0

    def describe(self, keys: Ints, at: int, rules_cut: bool, ends_sentence: bool) -> None:
        self.go_to(keys, at, rules_cut, ends_sentence)
        self.add_shapes()
        self.add_letters()
        self.add_words()

    def go_to(self, keys: Ints, at: int, rules_cut: bool, ends_sentence: bool) -> None:
        """The place's features will be added to `keys`."""
        self._keys, self._at, keys.size = keys, at, 0
        self._case = rules_cut + 2 * (ends_sentence and at + 1 == self.letters.size)

    def key_of_shapes(self) -> int:
        return _wide_run(_CUT + self._case, self._shapes, self._at - 5, self._at + 5)

    def add_shapes(self) -> None:
        shapes, at, self._family = self._shapes, self._at, _CUT
        self._add(_run(shapes, at - 1, at + 1), 0)
        self._add(_run(shapes, at - 2, at + 1), 0)
        self._add(_run(shapes, at - 1, at + 2), 0)
        self._add(_run(shapes, at - 3, at + 2), 0)
        self._add(_run(shapes, at - 2, at + 3), 0)
        self._add(_run(shapes, at - 5, at + 1), 0)
        self._add(_run(shapes, at - 4, at + 5), 0)

    def key_of_letters(self) -> int:
        near = _wide_run(_LETTER_PAIR + self._case, self._shapes, self._at - 1, self._at + 1)
        return _wide_run(near, self.letters, self._at - 2, self._at + 2)

    def add_letters(self) -> None:
        letters, at, self._family = self.letters, self._at, _CUT + 7
        near = _run(self._shapes, at - 1, at + 1)
        self._add(_run(letters, at - 1, at + 1), 0)
        self._add(_run(letters, at - 1, at), near)
        self._add(_run(letters, at, at + 1), near)
        self._add(_run(letters, at - 2, at), near)
        self._add(_run(letters, at, at + 2), near)
        self._add(_run(letters, at - 2, at + 1), 0)
        self._add(_run(letters, at - 1, at + 2), 0)

    def add_words(self) -> None:
        letters, at, self._family = self.letters, self._at, _CUT + 14
        start, end = self._word_edge(at - 1, -1) + 1, self._word_edge(at, 1)
        before, after = _run(letters, start, at), _run(letters, at, end)
        near = _run(self._shapes, at - 1, at + 1)
        self._add(before, _run(self._shapes, at, at + 2))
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
        self._keys.append(feature_key(self._family, self._case, a, b))
        self._family += 1


def _run(values: Ints, start: int, end: int) -> int:
    key: int = 1
    for at in range(start, end):
        key = mixed(key, values.at[at] if 0 <= at < values.size else 0)
    return key


def _wide(key: int, value: int) -> int:
    return ((key ^ key >> 31) * _WIDE_MULTIPLIER + value) & _WIDE_BITS


def _wide_run(key: int, values: Ints, start: int, end: int) -> int:
    for at in range(start, end):
        key = _wide(key, values.at[at] if 0 <= at < values.size else 0)
    return key


class Closing(Record):
    """What the features of a space need of the clump before it: keys of its shapes and letters."""

    last_one: int
    last_two: int
    last_three: int
    last_eight: int
    word: int
    length: int


class Opening(Record):
    """The same for the clump after it."""

    first_one: int
    first_two: int
    first_eight: int
    word: int


class Edges:
    """Makes and holds those records."""

    def __init__(self) -> None:
        self.closings, self.openings = Records(Closing), Records(Opening)
        self._letters = Ints()

    def closing(self, clump: str) -> Closing:
        closing: Closing = self.closings.add()
        closing.last_three, letters = self.tail_key(clump), self._letters
        closing.length = end = len(clump)
        closing.last_one = shape_key(letters, end - 1, end)
        closing.last_two = shape_key(letters, end - 2, end)
        closing.last_eight, closing.word = shape_key(letters, end - 8, end), text_key(clump.lower())
        return closing

    def opening(self, clump: str) -> Opening:
        opening: Opening = self.openings.add()
        letters = self._letters
        letters.spell(clump)
        opening.first_one, opening.first_two = shape_key(letters, 0, 1), shape_key(letters, 0, 2)
        opening.first_eight, opening.word = shape_key(letters, 0, 8), text_key(clump)
        return opening

    def tail_key(self, clump: str) -> int:
        """All that they need of the clump before those two."""
        self._letters.spell(clump)
        return shape_key(self._letters, len(clump) - 3, len(clump))


def describe_end(keys: Ints, before: str, clump: str, following: str, rules_end: bool) -> None:
    """The features of the space between `clump` and `following`."""
    edges = Edges()
    closing: Closing = edges.closing(clump)
    opening: Opening = edges.opening(following)
    _describe_end(keys, edges.tail_key(before), closing, opening, rules_end)


def _describe_end(keys: Ints, tail: int, closing: Closing, opening: Opening, ends: bool) -> None:
    stop, initial = closing.last_one, opening.first_one
    keys.size = 0
    _add_end(keys, ends, stop, 0)
    _add_end(keys, ends, stop, initial)
    _add_end(keys, ends, closing.last_two, opening.first_two)
    _add_end(keys, ends, closing.last_three, initial)
    _add_end(keys, ends, closing.last_eight, initial)
    _add_end(keys, ends, stop, opening.first_eight)
    _add_end(keys, ends, closing.word, 0)
    _add_end(keys, ends, closing.word, initial)
    _add_end(keys, ends, opening.word, 0)
    _add_end(keys, ends, opening.word, stop)
    _add_end(keys, ends, mixed(stop, min(closing.length, 6)), initial)
    _add_end(keys, ends, mixed(stop, tail), initial)


def _add_end(keys: Ints, rules_end: bool, a: int, b: int) -> None:
    keys.append(feature_key(_SENTENCE_END + keys.size, rules_end, a, b))


class Habits:
    """A treebank's weights, which overrule the rules' cuts and ends. It serves one thread."""

    def __init__(self, weights: ClassWeights) -> None:
        self._weights, self._cuts, self._keys, self._scores = weights, Cuts(), Ints(), Ints()
        self._sums = NumberTable()
        # For two letters of ASCII: 1 if a word was ever cut between them, 0 if not, or else -1.
        self._pairs = Ints()
        self._pairs.fill(26 * 26, -1)

    def cut(self, clump: str, cuts: Ints, ends_sentence: bool) -> bool:
        """`cuts` has 1 where the rules start or end a token, and is corrected.

        False if they would be the same whether or not the clump's stop ends a sentence.
        """
        places = self._cuts
        places.read(clump)
        end_matters: bool = False
        for at in range(1, len(clump)):
            rules_cut: bool = cuts.at[at] != 0
            if (rules_cut or self._may_cut(at)) and places.is_open(at):
                places.go_to(self._keys, at, rules_cut, ends_sentence)
                departs = self._departs()
                cuts.at[at] = rules_cut != departs
                if at + 1 == len(clump) and clump[at] in _STOPS:
                    places.go_to(self._keys, at, rules_cut, not ends_sentence)
                    end_matters = self._departs() != departs
        return end_matters

    def _may_cut(self, at: int) -> bool:
        letters = self._cuts.letters.at
        first: int = letters[at - 1] - ord("a")
        second: int = letters[at] - ord("a")
        if not (0 <= first < 26 and 0 <= second < 26):
            pair = self._cuts.letter_pair(at)
            return not pair or self._weights.number(pair) >= 0
        if self._pairs.at[26 * first + second] < 0:
            is_known: bool = self._weights.number(self._cuts.letter_pair(at)) >= 0
            self._pairs.at[26 * first + second] = is_known
        return self._pairs.at[26 * first + second] != 0

    def _departs(self) -> bool:
        places = self._cuts
        key = places.key_of_shapes()
        shapes = self._sums.get(key)
        if shapes < 0:
            places.add_shapes()
            shapes = self._kept_sum(key)
        key = places.key_of_letters()
        letters = self._sums.get(key)
        if letters < 0:
            places.add_letters()
            letters = self._kept_sum(key)
        places.add_words()
        return shapes + letters + self._sum() > 2 * _ZERO

    def ends_sentence(self, tail: int, closing: Closing, opening: Opening, by_rules: bool) -> bool:
        _describe_end(self._keys, tail, closing, opening, by_rules)
        return by_rules != (self._sum() > 0)

    def _sum(self) -> int:
        """How far the keys favour departing from the rules. They are used up."""
        self._scores.fill(2, 0)
        self._weights.add(self._keys, self._scores)
        return self._scores.at[1] - self._scores.at[0]

    def _kept_sum(self, key: int) -> int:
        if self._sums.count == _MOST_SUMS:
            self._sums = NumberTable()
        total = _ZERO + self._sum()
        self._sums.put(key, total)
        return total
