"""The words and sentence ends of any language, unless a treebank or a lexicon knows better."""

import re
from collections.abc import Iterator
from functools import cache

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
_CONTINUERS = ",;:"
# Abbreviations that often end a sentence; the others keep it going.
_FINAL_ABBREVIATIONS = ("etc.", "usw.", "a.m.", "p.m.")
# After a single letter and a stop, these are no surnames.
_OPENERS = "The This That These It He She They We You But And In There"

# Letters are "all but punctuation and symbols", since `\w` leaves out combining marks
# and the joiners inside Persian and Indic words.
_LETTER = (
    r"[^\s\x00-/:-@\[-`{-\xa9\xab\xac\xae-\xb1\xb4\xb6-\xb8\xbb\xbf\xd7\xf7"
    r"\u037e\u0589\u060c\u061b\u061f\u06d4\u0964\u0965\u1362\u200b\u2010-\u205e\u20a0-\u20cf"
    r"\u2122\u2190-\u2bff\u3001-\u3004\u3008-\u3020\ufeff\uff01-\uff0f\uff1a-\uff20"
    r"\U0001f000-\U0001faff]"
)
_END = rf"(?!{_LETTER})"
_CLITIC = rf"(?:n['’]t|['’](?:s|m|d|ll|re|ve)){_END}"
_ELISION = r"(?:[cdjlmnst]|(?:jus|lors|puis|quoi)?qu|(?:de|a|da|ne|su)ll|un)['’](?=[aeiouyhà-ü])"
_ABBREVIATED = (
    "Mr|Mrs|Ms|Dr|Prof|St|Jr|Sr|Sra|Mt|Gen|Col|Capt|Lt|Sgt|Rev|Sen|Gov|Hon|Inc|Ltd|Corp|Co"
    "|Jan|Feb|Aug|Sep|Sept|Oct|Nov|Dec|Fig|Mme|vs|etc|cf|approx|pp|vol|bzw|usw"
)
_ABBREVIATED_WORDS = frozenset(_ABBREVIATED.split("|"))
# No clitic and no note starts with one of these, so a run of them needs no test.
_SAFE_LETTERS = "[a-mo-zA-MO-Z]++"
# A space of no width divides words only in the scripts that have no other.
_JOINER = rf"(?:[-‐‑'’&\ufeff]|_+|(?<!{UNSPACED})\u200b)"
_NOTE = r"(?<=[^\W\d_]{3})[¹²³⁰⁴-⁹]"  # but not km²
_TOKEN = rf"""
      (?: https?:// | www\. ) [^\s<>"]* [^\s<>".,;:!?'’”)\]]
    | \w[\w.+-]{{0,63}} @ \w[\w-]{{0,63}} (?: \.\w[\w-]{{0,63}} )+
    | (?: [^\W\d_]\. ){{2,}} {_END} | (?! I\. ) [A-ZА-Я]\. (?= \s | $ )
    | (?: {_ABBREVIATED} ) \. {_END}
    | \d+ (?: [.,:/]\d+ )+ {_LETTER}*
    | (?<= {_LETTER} | \. ) (?i: {_CLITIC} )
    | (?i: {_ELISION} | can (?= not{_END} ) | (?: gon | wan ) (?= na{_END} ) | got (?= ta{_END} ) )
    | (?<= \S ) \[ \d{{1,3}} \] | _+ | \*+ | [¹²³⁰⁴-⁹]+ {_END}
    | [#@]? {_LETTER}
      (?: {_SAFE_LETTERS} | (?! (?i: {_CLITIC} ) | {_NOTE} ) {_JOINER}? {_LETTER} )*+
    | [.!?]+ | -+ | [^\s\u200b\ufeff] (?: [\ufe0f\U0001f3fb-\U0001f3ff] | \u200d\S )*
"""


def token_matches(text: str) -> Iterator[re.Match[str]]:
    return _pattern().finditer(text)


def cuts(chunk: str) -> set[int]:
    """The places at which a token starts or ends."""
    word = chunk[:-1]
    ends_word = chunk[-1] in ",;:?!" or (
        chunk[-1] == "." and len(word) > 1 and word not in _ABBREVIATED_WORDS
    )
    if ends_word and word.isascii() and word.isalpha() and not may_fuse(word):
        return {0, len(word), len(chunk)}  # the usual case, which needs no pattern
    return {0, len(chunk)}.union(*[match.span() for match in token_matches(chunk)])


def may_fuse(letters: str) -> bool:
    """Whether a run of ASCII letters is two words."""
    return letters.lower() in ("cannot", "gonna", "wanna", "gotta")


def is_contraction(word: str, following: str) -> bool:
    """Whether two tokens with no space between them are one written word, as "did" and "n't"."""
    word = composed(word)
    if following[:1] in ("'", "’"):
        return word[-1:].isalnum() and bool(re.fullmatch(_CLITIC, following, re.IGNORECASE))
    letters = word[-1:] + following[:1]
    return len(letters) == 2 and letters.isalpha() and not is_unspaced(letters)


def is_mark(form: str) -> bool:
    return form[0] in MARK_OPENERS and bool(re.fullmatch(_MARK, form))


def is_unspaced(text: str) -> bool:
    return not text.isascii() and max(text) >= "\u0e00" and bool(re.search(UNSPACED, text))


def final_stop(forms: list[str]) -> str | None:
    """The token that may have ended a sentence, or ""; None if they only close what came before."""
    for form in reversed(forms):
        if form[0] in STOPS or form in _FINAL_ABBREVIATIONS:
            return form
        if not ((form[0] in CLOSERS and len(form) == 1) or is_mark(form)):
            return ""
    return None


def starts_sentence(stop: str, last: str, following: str) -> bool:
    """`stop` is from `final_stop`, and the others are the tokens on each side of a space."""
    first = following[0]
    if not stop:
        return is_initial(last) and following in _OPENERS.split()
    if first in _CONTINUERS or first in STOPS:
        return False
    if stop in _FINAL_ABBREVIATIONS or stop.startswith(("..", "…")):
        return first.isupper()
    if last in CLOSERS:  # "Why?" he asked.
        return not first.islower()
    return first not in ")]}»”"


def is_initial(form: str) -> bool:
    return len(form) == 2 and form[0].isalpha() and form[1] == "."


def counts_next(word: str, following: str) -> bool:
    """As in "No. 5" and "Mar. 3"."""
    return 2 < len(word) < 5 and word.istitle() and word[-1] == "." and following[0].isdigit()


@cache
def _pattern() -> re.Pattern[str]:
    return re.compile(_TOKEN, re.VERBOSE)  # too slow to do at every start
