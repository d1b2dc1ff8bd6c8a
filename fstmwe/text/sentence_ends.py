# cython: language_level=3
"""Whether a sentence ends between two clumps: by the rules, any habits, and the grammar's words.

What that needs of a clump is worked out once, and kept in its record as bits and keys.
"""

from functools import lru_cache

from fstmwe.text import rules
from fstmwe.text.clumps import Clump, Clumps, Span
from fstmwe.text.conventions import Conventions
from fstmwe.text.habits import Habits
from fstmwe.text.hints import Hints
from fstmwe.text.spelling import caseless, composed
from fstmwe.text.tokenizer import APART, AS_USUAL, ENDS_SENTENCE, OF_THE_WORD, last_word

#: The stop that a clump ends in, before any closing marks. A weak one, such as an ellipsis, ends a
#: sentence only before a capital. A clump of closing marks alone leaves the earlier stop standing.
NO_STOP, FULL_STOP, WEAK_STOP, EARLIER_STOP = range(4)
#: A clump's traits: one of those; that they are known; and that it needs a verdict with no stop.
STOP_BITS: int = 3
IS_READ: int = 1 << 2
MAY_END: int = 1 << 3
#: Its last token is one stop, and not an ellipsis.
ENDS_IN_FULL_STOP: int = 1 << 4
#: A verdict is the fate of the stop, with this bit if the sentence ends.
ENDS: int = 4

# The traits of a clump before a space. First those of its last token, then those of its text.
_IS_READ_AS_LAST: int = 1 << 5
_INITIAL: int = 1 << 6
_CLOSER: int = 1 << 7
_HAS_STOP: int = 1 << 8
_WORD_IS_INITIAL: int = 1 << 9
_COUNTS_NEXT: int = 1 << 10  # as in "No. 5" and "Mar. 3"
_MAY_BE_INSIDE_ENTRY: int = 1 << 11
_MAY_END_ENTRY: int = 1 << 12
_IS_LOOKED_UP: int = 1 << 13
_ABBREVIATION: int = 1 << 14
# Those of a clump after a space. First those of its first token, then those of its text.
_IS_READ_AS_NEXT: int = 1 << 15
_OPENER: int = 1 << 16
_CONTINUER: int = 1 << 17
_CAPITAL: int = 1 << 18
_SMALL: int = 1 << 19
_BRACKET: int = 1 << 20
_STARTS_SMALL: int = 1 << 21
_STARTS_WITH_DIGIT: int = 1 << 22
_GOES_ON: int = 1 << 23

_STOPS: str = "".join(sorted(rules.STOPS))
_CLOSERS: str = rules.CLOSERS
_MARK_OPENERS: str = "".join(sorted(rules.MARK_OPENERS))
_NO_WORD: str = "qxzq"


def stop_after(stop: int, form: str, conventions: Conventions) -> int:
    """The stop that stands once another token has come."""
    first = form[0]
    if first in _STOPS:
        is_ellipsis: bool = first == "…" or (len(form) > 1 and first == "." and form[1] == ".")
        return WEAK_STOP if is_ellipsis else FULL_STOP
    if (len(form) == 1 and first in _CLOSERS) or (first in _MARK_OPENERS and rules.is_mark(form)):
        return stop
    is_final: bool = form[-1] == "." and composed(form) in conventions.final_abbreviations
    return WEAK_STOP if is_final else NO_STOP


def may_end(clump: str) -> bool:
    """Habits end a sentence only after a mark, since one that has none is too hard to tell."""
    return not clump[-1].isalnum() and clump[-1] not in ",_*"


def traits_as_last(form: str) -> int:
    return _INITIAL * _is_initial(form) | _CLOSER * (form in _CLOSERS)


def traits_as_next(form: str, conventions: Conventions) -> int:
    first = form[0]
    traits: int = _CAPITAL * first.isupper() | _SMALL * first.islower()
    if not traits:
        traits = _CONTINUER * (first in ",;:" or first in _STOPS) | _BRACKET * (first in ")]}»”")
    return traits | _OPENER * (form in conventions.openers)


def ends_by_rules(stop: int, last: int, following: int) -> bool:
    """`last` and `following` are the traits of the tokens on each side of a space."""
    if stop == NO_STOP:
        return last & _INITIAL != 0 and following & _OPENER != 0
    if following & _CONTINUER:
        return False
    if stop == WEAK_STOP:
        return following & _CAPITAL != 0
    return not following & (_SMALL if last & _CLOSER else _BRACKET)  # "Why?" he asked.


def _is_initial(form: str) -> bool:
    return len(form) == 2 and form[0].isalpha() and form[1] == "."


def _final_fate(clump: Clump) -> int:
    return ENDS_SENTENCE if clump.end_matters else AS_USUAL


def _last_span(clump: Clump) -> Span:
    span: Span = clump.first
    while span.following:
        span = span.following
    return span


@lru_cache(16)
def _words_with_hints(hints: Hints) -> tuple[set[str], set[str]]:
    """Those that have a stop inside an entry, and those that end one."""
    inner = {each.partition(" ")[0] for each in hints.inner_stops}
    return inner, {each.rpartition(" ")[2] for each in hints.endings}


class SentenceEnds:
    """The judge of the spaces between the clumps of one cache. Each clump must have a token."""

    def __init__(self, clumps: Clumps) -> None:
        self._clumps = clumps
        self._habits: Habits | None = clumps.tokenizer.habits
        self._hints: Hints = clumps.tokenizer.hints
        self._conventions: Conventions = clumps.tokenizer.conventions
        words = _words_with_hints(self._hints)
        self._inner_words: set[str] = words[0]
        self._last_words: set[str] = words[1]

    def read(self, clump: Clump) -> None:
        """Fills in the traits that every clump needs."""
        clump.traits |= IS_READ
        byte: int = self._clumps.texts.at[clump.text_end - 1]
        span: Span = _last_span(clump)
        is_comma: bool = byte == ord(",") and span.form_start == clump.text_end - 1
        if is_comma or ord("a") <= byte <= ord("z"):
            return
        text = self._clumps.text(clump)
        if text[-1].isalnum():
            return
        stop: int = EARLIER_STOP
        span = clump.first
        form: str = ""
        while span:
            form, span = self._clumps.form(span), span.following
            stop = stop_after(stop, form, self._conventions)
        text = composed(text)
        is_open: bool = text[-1] in _STOPS or (self._habits is not None and may_end(text))
        is_whole: bool = stop == FULL_STOP and len(form) == 1 and form[0] in _STOPS
        clump.traits |= stop | MAY_END * is_open | ENDS_IN_FULL_STOP * is_whole

    def verdict(self, before: Clump, clump: Clump, following: Clump, stop: int) -> int:
        """`before` is the cache's `nothing` if the clump opens its sentence."""
        if not clump.traits & _IS_READ_AS_LAST:
            self._read_as_last(clump)
        if not following.traits & _IS_READ_AS_NEXT:
            self._read_as_next(following)
        own, next_ = clump.traits, following.traits
        ends = ends_by_rules(stop, own, next_)
        if self._habits is not None:
            tail = self._tail_key(before)
            ends = self._habits.ends_sentence(tail, clump.closing, following.opening, ends)
        if (self._habits is None and own & _COUNTS_NEXT and next_ & _STARTS_WITH_DIGIT) or (
            own & _MAY_BE_INSIDE_ENTRY
            and self._hints.has_inner_stop(self._word(clump), self._text(following))
        ):
            return OF_THE_WORD if own & _HAS_STOP else AS_USUAL
        if not own & _HAS_STOP:
            return ENDS * ends
        if next_ & _GOES_ON and self._is_abbreviation(clump):
            return OF_THE_WORD
        fate = self._fate_in_entry(before, clump)
        if fate != AS_USUAL:
            return fate | ENDS * ((ends or fate == APART) and not next_ & _STARTS_SMALL)
        if ends and own & _WORD_IS_INITIAL:
            return ENDS | APART
        return ENDS | _final_fate(clump) if ends else AS_USUAL

    def verdict_at_end(self, before: Clump, clump: Clump) -> int:
        """Where nothing follows."""
        if not clump.traits & MAY_END:
            return ENDS
        if not clump.traits & _IS_READ_AS_LAST:
            self._read_as_last(clump)
        if not clump.traits & _HAS_STOP:
            return ENDS
        return ENDS | (self._fate_in_entry(before, clump) or _final_fate(clump))

    def _fate_in_entry(self, before: Clump, clump: Clump) -> int:
        if not clump.traits & _MAY_END_ENTRY:
            return AS_USUAL
        earlier, word = last_word(self._text(before)), self._word(clump)
        if self._hints.has_ending(earlier, word):
            return OF_THE_WORD
        return APART if self._hints.has_ending(earlier, word[:-1]) else AS_USUAL

    def _is_abbreviation(self, clump: Clump) -> bool:
        """Whether the grammar lists it with its stop. A guesser would take any word so."""
        if not clump.traits & _IS_LOOKED_UP:
            word, is_word = self._word(clump), self._clumps.tokenizer.is_word
            is_listed: bool = (
                word[-1] == "."
                and word[-2:-1].isalnum()
                and (
                    self._hints.has_abbreviation(word)
                    or bool(is_word and is_word(word) and not is_word(_NO_WORD + word))
                )
            )
            clump.traits |= _IS_LOOKED_UP | _ABBREVIATION * is_listed
        return clump.traits & _ABBREVIATION != 0

    def _read_as_last(self, clump: Clump) -> None:
        text = self._text(clump)
        word = last_word(text)
        small: str = caseless(word)
        traits = _IS_READ_AS_LAST | traits_as_last(composed(self._clumps.form(_last_span(clump))))
        traits |= _HAS_STOP * (text[-1] in _STOPS) | _WORD_IS_INITIAL * _is_initial(word)
        traits |= _MAY_BE_INSIDE_ENTRY * (small in self._inner_words)
        if word[-1] == ".":
            traits |= _COUNTS_NEXT * (2 < len(word) < 5 and word.istitle())
            if small in self._last_words or small[:-1] in self._last_words:
                traits |= _MAY_END_ENTRY
        if self._habits is not None:
            clump.closing = self._clumps.edges.closing(text)
        clump.traits |= traits

    def _read_as_next(self, clump: Clump) -> None:
        text, form = self._text(clump), composed(self._clumps.form(clump.first))
        initial = last_word(text)[0]
        traits = _IS_READ_AS_NEXT | traits_as_next(form, self._conventions)
        traits |= _STARTS_SMALL * text[0].islower() | _STARTS_WITH_DIGIT * text[0].isdigit()
        if self._habits is not None:
            clump.opening = self._clumps.edges.opening(text)
        clump.traits |= traits | _GOES_ON * (initial.islower() or initial.isdigit())

    def _tail_key(self, clump: Clump) -> int:
        if not clump.tail_key:
            clump.tail_key = self._clumps.edges.tail_key(self._text(clump))
        return clump.tail_key

    def _text(self, clump: Clump) -> str:
        return composed(self._clumps.text(clump))

    def _word(self, clump: Clump) -> str:
        return last_word(self._text(clump))
