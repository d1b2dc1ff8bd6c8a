"""What a lexicon tells the tokenizer, so that no expression is lost in dividing a text."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple
from unicodedata import category

from fstmwe.text.conventions import Conventions
from fstmwe.text.rules import is_unspaced, token_matches
from fstmwe.text.spelling import caseless

ANY = "*"
# So much of the word before a last one is kept, which leaves it room to inflect.
_STEM = 4
_LONGEST_RUN = 24


class Hints(NamedTuple):
    """The words of a grammar's entries that the rules would divide otherwise, without case."""

    #: An entry's inner word that ends in punctuation, a space, and the next word's first letter.
    #: An abbreviation that is an entry by itself has no letter.
    inner_stops: frozenset[str] = frozenset()
    #: The last two words of entries that end in a stop, or that a stop would stick to.
    endings: frozenset[str] = frozenset()
    #: In scripts without spaces: each word, and each MWE with a space between or after its words.
    runs: frozenset[str] = frozenset()

    def has_inner_stop(self, word: str, following: str) -> bool:
        start = caseless(word) + " "
        return (
            start + caseless(following)[:1] in self.inner_stops or start + ANY in self.inner_stops
        )

    def has_abbreviation(self, word: str) -> bool:
        return caseless(word) + " " in self.inner_stops

    def has_ending(self, before: str, word: str) -> bool:
        end = " " + caseless(word)
        return caseless(before)[:_STEM] + end in self.endings or ANY + end in self.endings


def hints_for(
    entries: Iterable[Sequence[str]], inner_stops: Iterable[str], conventions: Conventions
) -> Hints:
    """From each entry's words. `inner_stops` are those of a morphology."""
    inner, endings, runs = set(map(caseless, inner_stops)), set(), set()
    for entry in entries:
        words = list(map(caseless, entry))
        pairs = list(pairwise(words))
        inner |= {f"{a} {b[:1]}" for a, b in pairs if _ends_in_mark(a)}
        if len(words) == 1 and words[0][1:].endswith(".") and words[0][-2].isalpha():
            inner.add(words[0] + " ")
        for before, last in pairs[-1:]:
            is_short = len(last) < 7 and last.isalpha()
            if last[1:].endswith(".") or (is_short and _keeps_stop(last, conventions)):
                endings.add(f"{ANY if ANY in before[:_STEM] else before[:_STEM]} {last}")
        if any(map(is_unspaced, words)):
            runs |= {word.strip(ANY) for word in words if is_unspaced(word)}
            runs |= {" ".join(words)} if ANY not in "".join(words) else set()
    return Hints(frozenset(inner), frozenset(endings), frozenset(runs))


def _ends_in_mark(word: str) -> bool:
    if len(word.strip(ANY)) > 1 and category(word[-1])[0] == "P":
        return word[-1] not in ",*"
    return bool(word) and category(word[-1])[0] == "S"


def _keeps_stop(word: str, conventions: Conventions) -> bool:
    return len(word) == 1 or any(
        next(token_matches(each, conventions))[0] == each
        for each in (word + ".", word.title() + ".")
    )


class Segmenter:
    """Finds the lexicon's words in a script without spaces. Long matches beat several short."""

    def __init__(self, runs: Iterable[str]) -> None:
        # An entry's division beats that of the same letters as one word.
        self._runs = {run.replace(" ", ""): run.split(" ") for run in sorted(runs, key=len)}

    def matches(self, clump: str, entries_only: bool) -> Iterator[tuple[int, list[int]]]:
        """Where each starts, and the lengths of its words."""
        letters = [caseless(letter)[:1] for letter in clump]
        text = "".join(letters)
        # For each place: the best total of squared lengths before it, and where its last starts.
        best = [(0, 0)] * (len(text) + 1)
        for end in range(1, len(text) + 1):
            best[end] = (best[end - 1][0], end)
            if end == len(text) or category(text[end])[0] != "M":
                for start in range(max(end - _LONGEST_RUN, 0), end):
                    if len(self._runs.get(text[start:end], ())) > entries_only:
                        best[end] = max(best[end], (best[start][0] + (end - start) ** 2, start))
        end = len(text)
        while end:
            if (start := best[end][1]) < end:
                yield start, list(map(len, self._runs[text[start:end]]))
            end = min(start, end - 1)
