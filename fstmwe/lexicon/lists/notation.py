"""Spells out an entry's labels, optional words and alternatives, as so many plain wordings."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise, product
from typing import NamedTuple

from fstmwe.lexicon.entries import MalformedError
from fstmwe.lexicon.lists.dictionary import Dictionary
from fstmwe.text.spelling import caseless

MAX_WORDINGS = 200
#: It stands for the slashes inside a gap. No entry has a control character.
GAP_SLASH = "\x01"

_GAP = re.compile(r"\{[^{}]*\}")
_BRACKETED = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]|<([^<>]*)>")
# Textbooks end an entry with what follows it: "give up + -ing".
_COMPLEMENT = re.compile(r"(?:\s+/)?\s+\+(.*)$")
_ELLIPSIS = re.compile(r"\.{3,}|…|_{2,}|(?<!\S)_(?!\S)")


class Wordings(NamedTuple):
    #: The entry without its labels.
    headword: str
    #: The first is the plainest.
    spelled_out: list[str]
    #: The headword, if a text may have it just so though none of those does.
    as_written: str | None
    #: Whether its labels say that no object divides it.
    is_inseparable: bool = False


def wordings_of(text: str, dictionary: Dictionary) -> Wordings:
    if text.replace(" ", "").isalpha():
        return Wordings(text, [text], None)
    headword, expansion = _without_labels(text, dictionary)
    marked = _GAP.sub(lambda gap: f" {''.join(gap[0].split()).replace('/', GAP_SLASH)} ", headword)
    marked = _ELLIPSIS.sub(" … ", _COMPLEMENT.sub(lambda end: _as_slot(end, dictionary), marked))
    found = (
        " ".join(wording.split())
        for part in [*re.split(r";(?![^(]*\))", marked), expansion]
        for optional in _with_options(part)
        for wording in _alternatives(optional, dictionary)
    )
    spelled_out = list(islice(filter(None, found), MAX_WORDINGS + 1))
    if len(spelled_out) > MAX_WORDINGS:
        raise MalformedError(f"its brackets and slashes give over {MAX_WORDINGS} wordings")
    is_notation = any(_is_slot(word, dictionary) for word in re.split(r"[\s/()\[\]<>]", marked))
    is_own = len(spelled_out) > 1 + bool(expansion) and not (is_notation or "{" in marked)
    labels = set(re.findall(r"\w+", caseless(text))) - set(re.findall(r"\w+", caseless(headword)))
    is_inseparable = not labels.isdisjoint(dictionary.inseparable_labels)
    is_inseparable &= labels.isdisjoint(dictionary.separable_labels)
    return Wordings(
        headword, list(dict.fromkeys(spelled_out)), headword if is_own else None, is_inseparable
    )


def plainest_words(text: str, dictionary: Dictionary) -> str:
    """Its first wording, as a sentence would have it."""
    words: list[str] = []
    for word in "".join(wordings_of(text, dictionary).spelled_out[:1]).split():
        if caseless(word) in dictionary.possessive_slots:
            words += dictionary.possessives[:1]
        elif _is_slot(word, dictionary):
            words += dictionary.fillers[:1]
        elif word != "…" and not _GAP.fullmatch(word):
            words.append(word.strip("*") if len(word) > 3 else word)
    return " ".join(words).replace("_", " ")


def _is_slot(word: str, dictionary: Dictionary) -> bool:
    word = caseless(word).rstrip(".")
    return word in dictionary.objects or word in dictionary.possessive_slots


def _as_slot(end: re.Match[str], dictionary: Dictionary) -> str:
    words = re.findall(r"\w+", caseless(end[1]))
    is_grammar = all(
        each in dictionary.labels or dictionary.is_function_word(each) for each in words
    )
    return " *" if is_grammar else end[0]


def _without_labels(text: str, dictionary: Dictionary) -> tuple[str, str]:
    """Also the words that an abbreviation stands for, where they follow it in brackets."""
    expansion = ""
    for found in reversed(list(_BRACKETED.finditer(text))):
        before, inside, after = (
            text[: found.start()],
            found[found.lastindex or 0],
            text[found.end() :],
        )
        words = re.findall(r"\w+", caseless(inside))
        is_listed = any(word in dictionary.labels for word in words[:2])
        opens_phrase = bool(words) and (
            dictionary.is_function_word(words[0]) or _is_slot(inside.split()[0], dictionary)
        )
        is_last = not after.strip() and bool(words) and (before[-1:] == " " or len(inside) > 3)
        is_aside = is_last and (not inside.islower() or " " not in before.strip())
        if (before + after).strip() and not opens_phrase and (is_listed or is_aside):
            is_abbreviation = " " not in before.strip() and sum(map(str.isupper, before)) > 1
            expansion = inside if is_abbreviation and words[1:] and not is_listed else expansion
            text = f"{before.rstrip()} {after.lstrip()}".strip()
    return text, expansion


def _with_options(text: str) -> Iterator[str]:
    """With and without what is in brackets. An expression is not cut down to one word."""
    found = _BRACKETED.search(text)
    if found is None or not found[found.lastindex or 0].strip():
        yield text
        return
    before, inside, after = text[: found.start()], found[found.lastindex or 0], text[found.end() :]
    if inside.startswith("or "):
        kept = before.split()[: -len(inside.split()[1:]) or None]
        ways = [before + after, " ".join([*kept, inside[3:]]) + after]
    else:
        ways = [before + inside + after, before + after]
        if len(ways[1].split()) < 2 <= len(ways[0].split()):
            del ways[1]
    for way in ways:
        yield from _with_options(way)


def _alternatives(text: str, dictionary: Dictionary) -> Iterator[str]:
    sides = [side.split() for side in text.split("/")]
    if len(sides) == 1 or not all(sides) or len(text.split()) == 1:
        yield text
    elif all(_are_whole(*pair, " / " in text, dictionary) for pair in pairwise(sides)):
        yield from map(" ".join, sides)
    else:
        clumps = re.sub(r"\s*/\s*", "/", text).split()
        yield from map(" ".join, product(*map(_choices, clumps)))


def _are_whole(one: list[str], other: list[str], is_spaced: bool, dictionary: Dictionary) -> bool:
    """Whether a slash divides two expressions, and not just the words beside it."""
    if len(one) < 2 or len(other) < 2:
        return is_spaced and len(one) == len(other)
    last, first = caseless(one[-1]), caseless(other[0])
    if caseless(one[0]) == first or last == caseless(other[-1]):
        return True
    is_complete = is_spaced or last in dictionary.particles or last in dictionary.prepositions
    return is_complete and not dictionary.is_function_word(first)


def _choices(clump: str) -> list[str]:
    """The slashes of "A/B", "24/7" and "km/h" are their own."""
    words = clump.split("/")
    is_code = any(
        word.isupper() or not word or word[0].isdigit() or (len(word) == 1 and word not in "a*")
        for word in words
    )
    return [clump] if is_code else words
