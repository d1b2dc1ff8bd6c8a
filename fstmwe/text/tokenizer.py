# cython: language_level=3
"""Divides chunks of raw text, which have no white space, into tokens, and finds sentence ends.

The rules speak first, then any treebank's habits, and last the grammar's own words.
"""

import re
from collections.abc import Callable, Mapping
from itertools import pairwise

from fstmwe.text import rules
from fstmwe.text.conventions import Conventions, default_conventions
from fstmwe.text.habits import Habits
from fstmwe.text.hints import Hints, Segmenter
from fstmwe.text.spelling import composed, places_before_composing

# No treebank has such words, but a script without spaces has such chunks.
_LONGEST_WORD = 100
_NO_HINTS = Hints()
_NO_WORD = "qxzq"

#: What becomes of a stop at the end of a chunk.
AS_USUAL, ENDS_SENTENCE, OF_THE_WORD, APART = range(4)
#: A token's form, how it is written if that is otherwise, and its offsets in the chunk.
Span = tuple[str, str | None, int, int]


class Tokenizer:
    """For one thread. With no arguments it has the rules alone."""

    def __init__(
        self,
        hints: Hints = _NO_HINTS,
        habits: Habits | None = None,
        contractions: Mapping[str, list[str]] | None = None,
        is_word: Callable[[str], object] | None = None,
        conventions: Conventions | None = None,
    ) -> None:
        """`is_word` gives something true if the grammar's morphology knows a form."""
        self._hints, self._habits = hints, habits
        self._contractions, self._is_word = contractions, is_word
        self._segmenter: Segmenter | None = None
        self.conventions: Conventions = conventions or default_conventions()

    def spans(self, chunk: str, stop: int) -> list[Span]:
        if not chunk.isascii() and composed(chunk) != chunk:
            return self._decomposed_spans(chunk, stop)
        cuts = rules.cuts(chunk, self.conventions)
        is_plain = chunk.isascii() and chunk.isalpha() and len(cuts) == 2
        if self._habits is not None and is_plain:
            cuts = self._habits.cuts(chunk, cuts, False)
        elif self._habits is not None and is_for_habits(chunk):
            cuts = self._habits.cuts(chunk, cuts, stop == ENDS_SENTENCE) | _marks(chunk, cuts)
        if not is_plain:
            cuts = self._by_grammar(chunk, cuts, stop)
        if len(cuts) == 2 and is_plain and not self._contractions:
            return [(chunk, None, 0, len(chunk))]
        return [
            each for start, end in pairwise(sorted(cuts)) for each in self._words(chunk, start, end)
        ]

    def _decomposed_spans(self, chunk: str, stop: int) -> list[Span]:
        """It is divided as it would be with its accents composed, and keeps its own spelling."""
        places, spans = places_before_composing(chunk), list[Span]()
        for form, written, start, end in self.spans(composed(chunk), stop):
            text = chunk[places[start] : places[end]]
            if text:
                form, written = (text, None) if written is None else (form, written and text)
                spans.append((form, written, places[start], places[end]))
        return spans

    def _by_grammar(self, chunk: str, cuts: set[int], stop: int) -> set[int]:
        if self._hints.runs and rules.is_unspaced(chunk):
            self._segmenter = self._segmenter or Segmenter(self._hints.runs)
            cuts = self._segmenter.cuts(chunk, cuts, self._habits is not None)
        if self._is_word is not None and (self._habits is None or "'" in chunk or "’" in chunk):
            for word in re.finditer(r"\w+(?:['’]\w+)*", chunk[:_LONGEST_WORD]):
                inside = range(word.start() + 1, word.end())
                if not cuts.isdisjoint(inside) and self._is_word(word[0]):
                    cuts = cuts.difference(inside)
        if stop == OF_THE_WORD:
            cuts = cuts.difference(range(len(chunk) - len(_last_word(chunk)) + 1, len(chunk)))
        elif stop == APART:
            cuts = cuts | {len(chunk) - 1}
        return cuts

    def _words(self, chunk: str, start: int, end: int) -> list[Span]:
        form = chunk[start:end]
        if not form.strip("\u200b\ufeff"):
            return []
        words = self._contractions.get(form.lower()) if self._contractions else None
        if not words:
            return [(form, None, start, end)]
        first = words[0].capitalize() if form[0].isupper() else words[0]
        return [(first, form, start, end), *[(word, "", start, end) for word in words[1:]]]

    def may_end(self, chunk: str) -> bool:
        """Whether `verdict` need be asked, where the rules see no stop."""
        return chunk[-1] in rules.STOPS or (self._habits is not None and may_end(chunk))

    def verdict(
        self, before: str, chunk: str, following: str | None, by_rules: bool
    ) -> tuple[bool, int]:
        """Whether a sentence ends after a chunk, as it does at the last; and its stop's fate."""
        ends = by_rules or following is None
        before, chunk, following = (
            composed(before),
            composed(chunk),
            following and composed(following),
        )
        if self._habits is not None and following is not None:
            ends = self._habits.ends_sentence(before, chunk, following, by_rules)
        word, hints, has_stop = _last_word(chunk), self._hints, chunk[-1] in rules.STOPS
        if following is not None and (
            (hints.inner_stops and hints.has_inner_stop(word, following))
            or (self._habits is None and rules.counts_next(word, following))
        ):
            return False, OF_THE_WORD if has_stop else AS_USUAL
        if not has_stop:
            return ends, AS_USUAL
        if following is not None and _goes_on(following) and self._is_abbreviation(word):
            return False, OF_THE_WORD
        if hints.endings and word[-1] == ".":
            before = _last_word(before)
            if hints.has_ending(before, word):
                return ends and not (following or "")[:1].islower(), OF_THE_WORD
            if hints.has_ending(before, word[:-1]):
                return following is None or not following[0].islower(), APART
        if ends and following is not None and rules.is_initial(word):
            return True, APART
        return ends, ENDS_SENTENCE if ends and self._habits is not None else AS_USUAL

    def _is_abbreviation(self, word: str) -> bool:
        """Whether the grammar lists it with its stop. A guesser would take any word so."""
        if word[-1] != "." or not word[-2:-1].isalnum():
            return False
        if self._hints.has_abbreviation(word):
            return True
        return bool(self._is_word and self._is_word(word) and not self._is_word(_NO_WORD + word))


def _goes_on(chunk: str) -> bool:
    initial = _last_word(chunk)[0]
    return initial.islower() or initial.isdigit()


def is_for_habits(chunk: str) -> bool:
    """The rules know an address when they see one."""
    is_address = "://" in chunk or "www." in chunk or ("@" in chunk[1:] and "." in chunk[:-1])
    return (len(chunk) <= _LONGEST_WORD and not is_address) or rules.is_unspaced(chunk)


def may_end(chunk: str) -> bool:
    """Habits end a sentence only after a mark, since one that has none is too hard to tell."""
    return not chunk[-1].isalnum() and chunk[-1] not in ",_*"


def _last_word(chunk: str) -> str:
    return chunk.lstrip("\"'‘“„«»([{_*¿¡") or chunk


def _marks(chunk: str, by_rules: set[int]) -> set[int]:
    """The cuts around emphasis and notes, which treebanks seldom have."""
    spans = () if rules.MARK_OPENERS.isdisjoint(chunk) else pairwise(sorted(by_rules))
    return {at for span in spans if rules.is_mark(chunk[span[0] : span[1]]) for at in span}
