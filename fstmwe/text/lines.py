"""Whether a line break ends a heading or an item of a list, or is only where prose was wrapped."""

from fstmwe.regex import regex
from fstmwe.text.tokenizer import Tokenizer

#: Prose is hardly ever wrapped as narrowly as this, so a longer line ends only before a marker.
LONGEST_TITLE = 48

# Wrapped prose may have a line open with a dash or a number, but not with these.
_SURE_MARKER = regex(r"[•◦▪‣●○■□►✓].*|#{1,6}|[-=_*~]{3,}")
_MARKER = regex(r"[-*+–]|\(?(?:\d{1,2}(?:\.\d{1,2})*|[a-z]|[ivx]{2,4})\)|\d{1,2}(?:\.\d{1,2})*\.")
_WHOLE_LINE = regex(r"#{1,6}\s|[-=_*~]{3,}$")
_LONGEST_LINK = 3


def ends_line(
    line: str, is_whole: bool, opening: str, following: str, tokenizer: Tokenizer
) -> bool:
    """`line` is what a sentence has of it, `opening` its first clump, and `following` the next."""
    words = line.split()
    if _SURE_MARKER.fullmatch(following) or (is_whole and _WHOLE_LINE.match(line)):
        return True
    if _MARKER.fullmatch(following):
        return _is_marker(opening) or line.endswith((":", ";")) or len(line) <= LONGEST_TITLE
    words = words[_is_marker(words[0]) :] or words
    if not (is_whole and following[0].isupper()) or len(line) > LONGEST_TITLE:
        return False
    if words[0][0].islower() or not (line[-1].isalnum() or line[-1] in ":)"):
        return False
    is_prose = words[0] in tokenizer.conventions.openers and "".join(words[1:2]).islower()
    return (_is_title(words) and not is_prose) or _opens_line(following, words[-1], tokenizer)


def _is_marker(clump: str) -> bool:
    return bool(_SURE_MARKER.fullmatch(clump) or _MARKER.fullmatch(clump))


def _is_title(words: list[str]) -> bool:
    """As a name is, or a headline. Only short words such as "of" may lack a capital."""
    small = [word for word in words if word[0].islower()]
    is_linked = all(len(word) <= _LONGEST_LINK for word in small) and words[-1] not in small
    return is_linked and 3 * len(small) <= len(words) and not any("," in e for e in small)


def _opens_line(following: str, last: str, tokenizer: Tokenizer) -> bool:
    """Whether it can hardly owe its capital to being a name."""
    word, conventions = following.rstrip(",:;"), tokenizer.conventions
    if word in conventions.openers:
        return True
    is_common = (
        word.istitle() and word[1:] and tokenizer.is_word and tokenizer.is_word(word.lower())
    )
    return bool(is_common) and last[0].islower()
