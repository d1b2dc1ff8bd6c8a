"""The languages that are known by name, and which of them a text is in."""

import os
from collections import Counter
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple
from unicodedata import name as character_name

# A text is in another language if that has this many of its own words in it, which are this share
# of the text and so many times those of the language that was expected.
_FEWEST_WORDS, _LEAST_SHARE, _LEAD = 4, 0.1, 4
_FEWEST_FOR_A_SCRIPT = 20


class NamedLanguage(NamedTuple):
    code: str
    #: In English. The first is the one that is shown.
    names: tuple[str, ...]
    #: In small letters.
    common_words: frozenset[str]

    @property
    def name(self) -> str:
        return self.names[0]


@cache
def by_code() -> dict[str, NamedLanguage]:
    with open(os.path.join(os.path.dirname(__file__), "languages.tsv"), encoding="utf-8") as file:
        rows = [line.rstrip("\n").split("\t") for line in file if not line.startswith("#")]
    return {
        code: NamedLanguage(code, tuple(names.split(", ")), frozenset(words.split()))
        for code, names, words in rows
    }


def named(name: str) -> NamedLanguage | None:
    """By its code, perhaps with a region as in pt-BR, or by an English name."""
    wanted = name.casefold()
    for language in by_code().values():
        if wanted in map(str.casefold, language.names):
            return language
    code, _, region = wanted.replace("_", "-").partition("-")
    return by_code().get(code) if len(region) in (0, 2) else None


def likeliest(words: Sequence[str], expected: NamedLanguage) -> NamedLanguage:
    """The expected one, unless the words, in small letters, are plainly of another."""
    counts = _common_counts(words)
    own = sum(count for word, count in counts.items() if word in expected.common_words)
    if _LEAD * own > len(words) or counts.total() - own < _LEAST_SHARE * len(words):
        return expected
    best = _best(counts)
    theirs = [counts[word] for word in best.common_words - expected.common_words if word in counts]
    ours = sum(counts[word] for word in expected.common_words - best.common_words)
    is_plain = len(theirs) >= _FEWEST_WORDS and sum(theirs) >= _LEAST_SHARE * len(words)
    return best if is_plain and sum(theirs) > _LEAD * ours else expected


def recognized(words: Sequence[str]) -> NamedLanguage | None:
    """That of a long text, if most of its common words are there, and are common."""
    counts = _common_counts(words)
    best = _best(counts)
    found = [counts[word] for word in best.common_words if word in counts]
    is_plain = 2 * len(found) > len(best.common_words) and sum(found) >= _LEAST_SHARE * len(words)
    return best if is_plain else None


def _common_counts(words: Sequence[str]) -> Counter[str]:
    return Counter(filter(_all_common_words().__contains__, words))


@cache
def _all_common_words() -> set[str]:
    return {word for language in by_code().values() for word in language.common_words}


def _best(counts: Counter[str]) -> NamedLanguage:
    def share(language: NamedLanguage) -> int:
        return sum(map(counts.__getitem__, language.common_words.intersection(counts)))

    return max(by_code().values(), key=share)


def is_in_other_script(words: Sequence[str], language: NamedLanguage) -> bool:
    letters = list(filter(str.isalpha, "".join(words[:: len(words) // 100 + 1])))
    native = sum(map(_scripts(language).__contains__, map(_script, letters)))
    return len(letters) >= _FEWEST_FOR_A_SCRIPT and native < _LEAST_SHARE * len(letters)


@cache
def _scripts(language: NamedLanguage) -> set[str]:
    return {_script(word[0]) for word in language.common_words}


@cache
def _script(letter: str) -> str:
    return character_name(letter, "").partition(" ")[0]
