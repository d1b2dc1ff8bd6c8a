"""Divides raw text into words and punctuation, with clitics split as in UD."""

import re
from collections.abc import Iterator
from functools import cache

# Letters are "all but punctuation and symbols", since `\w` leaves out combining marks
# and the joiners inside Persian and Indic words.
_LETTER = (
    r"[^\s\x00-/:-@\[-^`{-\xa9\xab-\xb1\xb4\xb6-\xb8\xbb\xbf\xd7\xf7"
    r"\u037e\u0589\u060c\u061b\u061f\u06d4\u0964\u0965\u1362\u200b\u2010-\u205e\u20a0-\u20cf"
    r"\u2122\u2190-\u2bff\u3001-\u3004\u3008-\u3020\ufeff\uff01-\uff0f\uff1a-\uff20"
    r"\U0001f000-\U0001faff]"
)
_END = rf"(?!{_LETTER})"
_CLITIC = rf"(?:n['’]t|['’](?:s|m|d|ll|re|ve)){_END}"
_ELISION = r"(?:[cdjlmnst]|(?:jus|lors|puis|quoi)?qu|(?:de|a|da|ne|su)ll|un)['’](?=[aeiouyhà-ü])"
_ABBREVIATION = (
    r"(?:Mr|Mrs|Ms|Dr|Prof|St|Jr|Sr|Sra|Mt|Gen|Col|Capt|Lt|Sgt|Rev|Sen|Gov|Hon|Inc|Ltd|Corp|Co"
    r"|Jan|Feb|Aug|Sept?|Oct|Nov|Dec|Fig|Mme|vs|etc|cf|approx|pp|vol|bzw|usw)\."
)
_TOKEN = rf"""
      (?: https?:// | www\. ) [^\s<>"]* [^\s<>".,;:!?'’”)\]]
    | \w[\w.+-]{{0,63}} @ \w[\w-]{{0,63}} (?: \.\w[\w-]{{0,63}} )+
    | (?: [^\W\d_]\. ){{2,}} {_END} | (?! I\. ) [A-ZА-Я]\. (?= \s | $ ) | {_ABBREVIATION} {_END}
    | \d+ (?: [.,:/]\d+ )+ {_LETTER}*
    | (?<= {_LETTER} | \. ) (?i: {_CLITIC} )
    | (?i: {_ELISION} | can (?= not{_END} ) | (?: gon | wan ) (?= na{_END} ) | got (?= ta{_END} ) )
    | [#@]? {_LETTER} (?: (?! (?i: {_CLITIC} ) ) [-‐‑'’&]? {_LETTER} )*+
    | [.!?]+ | -+ | [^\s\u200b\ufeff] (?: [\ufe0f\U0001f3fb-\U0001f3ff] | \u200d\S )*
"""


def token_matches(text: str) -> Iterator[re.Match[str]]:
    return _pattern().finditer(text)


@cache
def _pattern() -> re.Pattern[str]:
    return re.compile(_TOKEN, re.VERBOSE)  # too slow to do at every start
