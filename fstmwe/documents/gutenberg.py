"""A book from Project Gutenberg, without the notices and the licence around it."""

import re
from collections.abc import Iterator
from itertools import accumulate, chain

from fstmwe.documents.paragraphs import MAX_TEXT, Paragraphs
from fstmwe.errors import FstmweError, located
from fstmwe.files import decoded
from fstmwe.messages import show

START = re.compile(r"\*\*\* ?START OF TH(?:E|IS) PROJECT GUTENBERG[^*]{0,300}\*+", re.IGNORECASE)
END = re.compile(
    r"\*\*\* ?END OF TH(?:E|IS) PROJECT GUTENBERG|^End of (?:the |this )?Project Gutenberg",
    re.IGNORECASE | re.MULTILINE,
)
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_UP_TO_BLANK_LINE = re.compile(r"(?s).*(?:\n\r?\n|\r\r(?=[^\n]))")


def give_notice(name: str) -> None:
    notice = "Project Gutenberg's front and back matter is left out; --from text reads it all"
    show(located(notice, name, None))


def read_book(pieces: Iterator[bytes], paragraphs: Paragraphs) -> Iterator[bool]:
    """Offsets and lines are those of the file. Several books may follow one another."""
    give_notice(paragraphs.name)
    held, line, is_inside = "", 1, False
    for piece in chain(decoded(pieces, paragraphs.name), [None]):
        held += piece or ""
        if len(held) > MAX_TEXT // 10:
            raise FstmweError("it has no blank lines; use --from text", paragraphs.name, line)
        whole = _UP_TO_BLANK_LINE.match(held)
        end = len(held) if piece is None else whole.end() if whole else 0
        text, held = held[:end], held[end:]
        while text:
            mark = (END if is_inside else START).search(text)
            end = len(text) if mark is None else mark.start() if is_inside else mark.end()
            lines = _LINE.findall(text, 0, end)
            if is_inside and end:
                starts = enumerate(accumulate(map(len, lines), initial=0), line)
                paragraphs.add_whole(text[:end], [(start, at, None) for at, start in starts])
            else:
                paragraphs.offset += end
            line += sum(each.endswith(("\n", "\r")) for each in lines)
            text, is_inside = text[end:], is_inside ^ (mark is not None)
        yield piece == ""
