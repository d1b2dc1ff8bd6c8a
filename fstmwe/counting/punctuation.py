"""Tells punctuation from words, in the same way whether or not a corpus is tagged."""

import re
from unicodedata import category

from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Word

# Letters, numbers, currency signs, other symbols such as emoji, and characters that are private
# or newer than Python's Unicode.
_IN_WORDS = ("L", "N", "Sc", "So", "Co", "Cn")
# Unicode calls these punctuation, but they are read as words.
_SIGNS = frozenset("%‰&§％＆٪")
_PENN_BRACKET = re.compile(r"-[LR][RSC]B-")


def is_punctuation(word: Word) -> bool:
    """The input's POS counts, but not a tagger's guess."""
    form = word.form
    if universal((word.given or word).pos) == "PUNCT":
        return True
    if form[:1].isalnum():
        return False
    is_spoken = any(each in _SIGNS or category(each).startswith(_IN_WORDS) for each in form)
    return not is_spoken or bool(_PENN_BRACKET.fullmatch(form))
