"""Takes a plain line's numbering, bullet, quotation marks and gloss off its expression."""

import html
import re
from collections.abc import Callable, Sequence
from itertools import pairwise

_MARKER = re.compile(
    r"(?:\(?\d{1,6}(?:\.\d+)*[.)]\s+|\d{1,6}\)|[-*+–—>]\s+|[•·▪◦‣●○■□►→✓]\s*)+(?=\S)"
)
# These may be an expression's own, unless most lines have them.
_DOUBTFUL_MARKER = re.compile(
    r"(?:\(?[A-Za-z][.)]\s+|(\d{1,6})(?:\s*[-–:]\s+|\s+|\.(?=\D))|-(?=\w))"
)
_GLOSS = re.compile(r"\s+(?:[-–—=:]|--|->|=>|→)\s+|:\s+|(?<=\w)—(?=\w)|\s+(?:[-–—=]|--)$|:$")
_ENCLOSED = re.compile(
    r'\*\*(.+)\*\*|__(.+)__|`(.+)`|"(.+)"|\'(.+)\'|[“„](.+)[”“]|‘(.+)’|«(.+)»|»(.+)«'
)
_TAG = re.compile(r"</?(?:b|i|u|em|strong|span|div|font|br)\b[^<>]*>")
_MARKUP = re.compile(rf"{_TAG.pattern}|&#?\w+;")
_CAPTION = re.compile(r"#{1,6} .*|[-=_*~#\s]{3,}|[^:]+:|[A-Z]")


class Lines:
    """How the lines of one list are written. Read literally, only what most have counts."""

    def __init__(self, lines: Sequence[str], is_literal: bool) -> None:
        self._is_literal = is_literal
        self._has_markers = not is_literal or _most(lines, _MARKER.match)
        doubtful = [found for found in map(_DOUBTFUL_MARKER.match, lines) if found]
        numbers = [int(found[1]) for found in doubtful if found[1]]
        steps = sum(later == earlier + 1 for earlier, later in pairwise(numbers))
        is_counted = 2 * steps >= len(numbers)
        self._has_doubtful = 2 * len(doubtful) > len(lines) > 1 and is_counted
        self._has_glosses = len(lines) > 1 and _most(lines, _GLOSS.search)

    def is_caption(self, line: str) -> bool:
        """A ruled line, or the heading of a part of the list, such as "Verbs:"."""
        return not self._is_literal and bool(_CAPTION.fullmatch(line))

    def divided(self, line: str) -> tuple[str, str]:
        """The expression, and any gloss."""
        if (self._has_markers and (marker := _MARKER.match(line))) or (
            self._has_doubtful and (marker := _DOUBTFUL_MARKER.match(line))
        ):
            line = line[marker.end() :]
        expression, gloss = line, ""
        if found := next((each for each in _GLOSS.finditer(line) if _is_outside(each)), None):
            before = line[: found.start()]
            is_title = line.istitle() and ":" in found[0]  # as "Star Wars: A New Hope" is
            is_likely = " " in before and found[0] != "—" and not (self._is_literal or is_title)
            if before and (self._has_glosses or is_likely):
                expression, gloss = before, line[found.end() :]
        return self.bare((self._has_markers and expression.rstrip(",; ")) or expression), gloss

    def bare(self, expression: str) -> str:
        """Without quotation marks or emphasis around it."""
        if self._is_literal:
            return expression
        expression = without_markup(expression)
        found = _ENCLOSED.fullmatch(expression)
        return (found and found[found.lastindex or 0].strip()) or expression


def without_markup(text: str) -> str:
    """Flash cards are saved with some HTML."""
    plain = " ".join(html.unescape(_TAG.sub("", text)).split()) if _MARKUP.search(text) else text
    return plain or text


def _most(lines: Sequence[str], has: Callable[[str], object]) -> bool:
    return 2 * sum(bool(has(line)) for line in lines) > len(lines)


def _is_outside(found: re.Match[str]) -> bool:
    """Of all brackets."""
    before = found.string[: found.start()]
    return sum(map(before.count, "([{")) <= sum(map(before.count, ")]}"))
