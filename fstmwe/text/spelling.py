# cython: language_level=3
"""The spellings under which lexicon words and tokens are compared. Output never uses them."""

import re
import unicodedata
from functools import lru_cache

#: Soft hyphens, joiners, marks of direction, and the letters that only stretch a word.
INVISIBLE = "\xad\u034f\u061c\u0640\u07fa\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff"
# Ligatures, and the presentation forms of Arabic, Hebrew and East Asian fonts.
_TYPESET = "[\u0132\u0133\u017f\u01c4-\u01cc\ufb00-\ufdff\ufe70-\ufefc\uff01-\uff9f]+"
_GREEK_ACCENTS = str.maketrans("άέήίόύώ", "αεηιουω")


def composed(word: str) -> str:
    """With each accent and its letter as one character, where Unicode has one."""
    return word if word.isascii() else unicodedata.normalize("NFC", word)


def places_before_composing(word: str) -> list[int]:
    """For each place in the composed word, and its end: that place in this one."""
    places: list[int] = []
    start: int = 0
    for end in range(1, len(word) + 1):
        following = word[end : end + 1]
        if following and unicodedata.combining(following):
            continue
        letter = composed(word[start:end])
        if composed(letter + following) == letter + composed(following):
            places += [start] + [end] * (len(letter) - 1)
            start = end
    return [*places, len(word)]


def normalized(word: str) -> str:
    """The word with composed accents and straight apostrophes."""
    return word if word.isascii() else composed(word).replace("’", "'")


def caseless(word: str) -> str:
    """One spelling for all the cases of a word."""
    if word.isascii():
        return word.lower()
    return normalized(normalized(word).replace("İ", "i").casefold())


def with_dotless_i(word: str) -> str:
    """The word as Turkish reads it, where the small letter of I is ı."""
    return normalized(word).replace("I", "ı")


def plain(word: str) -> str:
    """The word without what typesetting has done to it."""
    return word if word.isascii() else _plain(word)


@lru_cache(64)  # each stage asks it of a new word
def _plain(word: str) -> str:
    visible = re.sub(f"[{INVISIBLE}]", "", word) or word
    letters = re.sub(_TYPESET, _untypeset, visible)
    return normalized(letters).replace("\u2010", "-").replace("\u2011", "-")


def _untypeset(run: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", run[0])


def lowerings(word: str) -> list[str]:
    """Its small letters in the languages that `lower` gets wrong, where İ has i and I has ı."""
    return [word.replace("İ", "i").lower(), word.replace("I", "ı").replace("İ", "i").lower()]


def through_capitals(word: str) -> str:
    """What capitals leave of it: they have no ß, and in Greek no accents."""
    return word.replace("ß", "ss").translate(_GREEK_ACCENTS)


def typings(word: str) -> list[str]:
    """The word with composed accents, and then with other accents, apostrophes and spaces.

    A morphology's symbols are its author's own, so it is the word that must adapt.
    """
    if word.isascii() and "'" not in word:
        return [word]
    usual = normalized(word).replace("\xa0", " ")
    forms = [usual, unicodedata.normalize("NFD", usual), plain(usual)]
    curly = [form.replace("'", "’") for form in forms]
    return list(dict.fromkeys([composed(word), *forms, *curly, word]))


def is_in_word(character: str) -> bool:
    """A letter, a digit, or an accent or vowel sign that goes with one."""
    return character.isalnum() or (character > "\xff" and unicodedata.category(character)[0] == "M")


def shared_length(one: str, other: str) -> int:
    """Of the beginning that they have in common."""
    length: int = 0
    while length < min(len(one), len(other)) and one[length] == other[length]:
        length += 1
    return length


def is_letters(text: str) -> bool:
    """Unlike `str.isalpha`, it takes the vowel signs of Indic scripts."""
    return {unicodedata.category(each)[0] for each in text} in ({"L"}, {"L", "M"}, {"M"})
