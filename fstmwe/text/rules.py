"""The pattern of a language's tokens, unless a treebank or a lexicon knows better."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from fstmwe.text.conventions import Conventions, default_conventions
from fstmwe.text.spelling import composed

STOPS = frozenset(".!?…。！？؟۔।።։")
UNSPACED_STOPS = "。！？"
CLOSERS = "\"'’”»«)]}」』）"
#: Scripts that put no space between words: Thai, Lao, Tibetan, Burmese, Khmer, kana and Han.
UNSPACED = (
    "[\u0e00-\u109f\u1780-\u17ff\u3005\u3041-\u30ff\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]"
)
#: Emphasis and notes start with these.
MARK_OPENERS = frozenset("_*[†‡¹²³⁰⁴⁵⁶⁷⁸⁹")

_MARK = r"_+|\*+|\[\d{1,3}\]|[¹²³⁰⁴-⁹†‡]+"
_ASCII_LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

# Letters are "all but punctuation and symbols", since `\w` leaves out combining marks
# and the joiners inside Persian and Indic words.
_LETTER = (
    r"[^\s\x00-/:-@\[-`{-\xa9\xab\xac\xae-\xb1\xb4\xb6-\xb8\xbb\xbf\xd7\xf7"
    r"\u037e\u0589\u060c\u061b\u061f\u06d4\u0964\u0965\u1362\u200b\u2010-\u205e\u20a0-\u20cf"
    r"\u2122\u2190-\u2bff\u3001-\u3004\u3008-\u3020\ufeff\uff01-\uff0f\uff1a-\uff20"
    r"\U0001f000-\U0001faff]"
)
_END = rf"(?!{_LETTER})"
# A space of no width divides words only in the scripts that have no other.
_JOINER = rf"(?:[-‐‑'’&\ufeff]|_+|(?<!{UNSPACED})\u200b)"
_NOTE = r"(?<=[^\W\d_]{3})[¹²³⁰⁴-⁹]"  # but not km²


def token_matches(text: str, conventions: Conventions | None = None) -> Iterator[re.Match[str]]:
    own = conventions or default_conventions()
    words = own.abbreviations, own.one_letter_words, own.clitics, own.elisions, own.elided_before
    return _pattern(*words, own.fused).finditer(text)


@lru_cache(16)  # too slow to make at every start
def _pattern(
    abbreviations: frozenset[str],
    one_letter_words: frozenset[str],
    clitics: frozenset[str],
    elisions: frozenset[str],
    elided_before: frozenset[str],
    fused: frozenset[tuple[str, ...]],
) -> re.Pattern[str]:
    clitic = f"(?i: {_any_of(clitics)} ) {_END}"
    pairs = sorted(fused, key=lambda pair: (-len("".join(pair)), pair))
    first_words = " | ".join(f"{_any_of([a])} (?= {_any_of([b])} )" for a, b in pairs)
    # No clitic and no note starts with one of these, so a run of them needs no test.
    initials = {each[0].upper().lower() for each in clitics}
    safe_letter = _any_of(each for each in _ASCII_LETTERS if each.lower() not in initials)
    token = rf"""
          (?: https?:// | www\. ) [^\s<>"]* [^\s<>".,;:!?'’”)\]]
        | \w[\w.+-]{{0,63}} @ \w[\w-]{{0,63}} (?: \.\w[\w-]{{0,63}} )+
        | (?: [^\W\d_]\. ){{2,}} {_END} | (?! {_any_of(one_letter_words)} ) [A-ZА-Я]\. (?= \s | $ )
        | {_any_of(abbreviations)} {_END}
        | \d+ (?: [.,:/]\d+ )+ {_LETTER}*
        | (?<= {_LETTER} | \. ) {clitic}
        | (?i: {_any_of(elisions)} (?= {_any_of(elided_before)} ) )
        | (?= (?i: {_any_of(map("".join, fused))} ) {_END} ) (?i: {first_words} )
        | (?<= \S ) \[ \d{{1,3}} \] | _+ | \*+ | [¹²³⁰⁴-⁹]+ {_END}
        | [#@]? {_LETTER} (?: {safe_letter}++ | (?! {clitic} | {_NOTE} ) {_JOINER}? {_LETTER} )*+
        | [.!?]+ | -+ | [^\s\u200b\ufeff] (?: [\ufe0f\U0001f3fb-\U0001f3ff] | \u200d\S )*
    """
    return re.compile(token, re.VERBOSE)


def _any_of(words: Iterable[str]) -> str:
    """The longest is tried first, and an apostrophe may be curly."""
    ordered = sorted(words, key=lambda word: (-len(word), word))
    escaped = [re.escape(word).replace("'", "['’]") for word in ordered]
    return f"(?:{'|'.join(escaped) or '(?!)'})"


def is_contraction(word: str, following: str) -> bool:
    """Whether two tokens with no space between them are one written word, as "did" and "n't"."""
    word = composed(word)
    if following[:1] in ("'", "’"):
        return word[-1:].isalnum() and following[1:].isalpha()
    letters = word[-1:] + following[:1]
    return len(letters) == 2 and letters.isalpha() and not is_unspaced(letters)


def is_mark(form: str) -> bool:
    return form[0] in MARK_OPENERS and bool(re.fullmatch(_MARK, form))


def is_unspaced(text: str) -> bool:
    return not text.isascii() and max(text) >= "\u0e00" and bool(re.search(UNSPACED, text))
