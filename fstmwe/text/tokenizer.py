# cython: language_level=3
"""Divides a clump into tokens. A clump is what raw text has between white space, as `(really),`.

The rules speak first, then any treebank's habits, and last the grammar's own words.
"""

import re
from collections.abc import Callable, Mapping

from fstmwe.arrays import Ints
from fstmwe.text import rules
from fstmwe.text.conventions import Conventions, default_conventions
from fstmwe.text.habits import Habits
from fstmwe.text.hints import Hints, Segmenter
from fstmwe.text.scanner import Scanner

# No treebank has such words, but a script without spaces has such clumps.
_LONGEST_WORD: int = 100
_NO_HINTS = Hints()

#: The fate of a stop at the end of a clump.
AS_USUAL, ENDS_SENTENCE, OF_THE_WORD, APART = range(4)


class Tokenizer:
    """All that a grammar knows about dividing text. With no arguments it has the default rules.

    It serves one thread.
    """

    def __init__(
        self,
        hints: Hints = _NO_HINTS,
        habits: Habits | None = None,
        contractions: Mapping[str, list[str]] | None = None,
        is_word: Callable[[str], object] | None = None,
        conventions: Conventions | None = None,
    ) -> None:
        """`is_word` gives something true if the grammar's morphology knows a form."""
        self.hints, self.habits = hints, habits
        self.contractions, self.is_word = contractions, is_word
        self.conventions: Conventions = conventions or default_conventions()
        self._scanner = Scanner(self.conventions)
        self._segmenter: Segmenter | None = None
        self._marks = Ints()

    def cut(self, clump: str, fate: int, cuts: Ints) -> bool:
        """`cuts` gets 1 where a token starts or ends, and else 0. Accents must be composed.

        False if the fates AS_USUAL and ENDS_SENTENCE give the same.
        """
        end_matters: bool = False
        is_usual = self._scanner.cut_if_usual(clump, cuts)
        if not is_usual:
            self._scanner.cut_by_pattern(clump, cuts)
        is_plain: bool = _is_one_word(clump, cuts)
        if self.habits is not None and (is_plain or is_for_habits(clump)):
            self._marks.size = 0
            if not is_usual:
                self._find_marks(clump, cuts)
            end_matters = self.habits.cut(clump, cuts, fate == ENDS_SENTENCE)
            for index in range(self._marks.size):
                cuts.at[self._marks.at[index]] = 1
        if not is_plain:
            self._cut_by_grammar(clump, cuts, fate)
        return end_matters

    def _find_marks(self, clump: str, cuts: Ints) -> None:
        """The cuts around emphasis and notes, which treebanks seldom have."""
        start: int = 0
        for end in range(1, 0 if rules.MARK_OPENERS.isdisjoint(clump) else cuts.size):
            if cuts.at[end]:
                if rules.is_mark(clump[start:end]):
                    self._marks.append(start)
                    self._marks.append(end)
                start = end

    def _cut_by_grammar(self, clump: str, cuts: Ints, fate: int) -> None:
        if not is_ascii(clump) and self.hints.runs and rules.is_unspaced(clump):
            self._segmenter = self._segmenter or Segmenter(self.hints.runs)
            for start, lengths in self._segmenter.matches(clump, self.habits is not None):
                at: int = start
                cuts.at[at] = 1
                for length in lengths:
                    _join(cuts, at, at + length)
                    at += length
                    cuts.at[at] = 1
        if self.is_word is not None and self._may_be_joined(clump, cuts):
            for word in re.finditer(r"\w+(?:['’]\w+)*", clump[:_LONGEST_WORD]):
                start, end = word.span()
                if clump[end : end + 1] in ("'", "’") and self.is_word(clump[start : end + 1]):
                    end += 1  # "givin'"
                if _is_divided(cuts, start, end) and self.is_word(clump[start:end]):
                    _join(cuts, start, end)
                    cuts.at[end] = 1
        if fate == OF_THE_WORD:
            _join(cuts, len(clump) - len(last_word(clump)), len(clump))
        elif fate == APART:
            cuts.at[len(clump) - 1] = 1

    def _may_be_joined(self, clump: str, cuts: Ints) -> bool:
        """Whether the morphology could undo a cut. Habits leave it only those at apostrophes."""
        has_say: bool = self.habits is None
        is_cut: bool = False
        was_in_word: bool = False
        for at in range(len(clump)):
            character = clump[at]
            has_say |= character in "'’"
            is_in_word: bool = character.isalnum() or character in "_'’"
            is_cut |= was_in_word and is_in_word and cuts.at[at] != 0
            was_in_word = is_in_word
        return has_say and is_cut


def _is_divided(cuts: Ints, start: int, end: int) -> bool:
    inside: int = 0
    for at in range(start + 1, end):
        inside |= cuts.at[at]
    return inside != 0


def _join(cuts: Ints, start: int, end: int) -> None:
    for at in range(start + 1, end):
        cuts.at[at] = 0


def _is_one_word(clump: str, cuts: Ints) -> bool:
    """Of ASCII letters."""
    for at in range(len(clump)):
        code: int = ord(clump[at])
        if not ord("a") <= code | 32 <= ord("z") or (at and cuts.at[at]):
            return False
    return True


def is_ascii(text: str) -> bool:
    """Compiled, this is quicker than the method."""
    bits: int = 0
    for character in text:
        bits |= ord(character)
    return bits < 0x80


def is_for_habits(clump: str) -> bool:
    """The rules know an address when they see one."""
    is_address: bool = "://" in clump or "www." in clump
    is_address |= "@" in clump and "@" in clump[1:] and "." in clump[:-1]
    return (len(clump) <= _LONGEST_WORD and not is_address) or rules.is_unspaced(clump)


def last_word(clump: str) -> str:
    """It is without the marks that open it."""
    for at in range(len(clump)):
        if clump[at] not in "\"'‘“„«»([{_*¿¡":
            return clump[at:]
    return clump
