"""A web page's text. Blocks divide it, and inline tags do not."""

import re
from collections.abc import Iterable, Iterator
from html.parser import HTMLParser
from itertools import chain

from fstmwe.documents import gutenberg
from fstmwe.documents.paragraphs import MAX_TEXT, Paragraphs
from fstmwe.errors import FstmweError
from fstmwe.files import decoded, with_line_feeds


def names(text: str) -> frozenset[str]:
    return frozenset(text.split())


BLOCKS = names(
    "address article aside blockquote body button caption center dd details dialog dir div dl "
    "doc dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr html "
    "legend li main menu nav ol option p pre section summary table tbody td text tfoot th thead "
    "tr ul"
)
# None of these shows as prose.
_UNSEEN = names("script style template noscript iframe svg math select textarea title")
_LONGEST_MARK = 400
_NO_TEXT = re.compile(r"<!--.*?(?:-->|$)|<[^<>]*>", re.DOTALL)
_OPEN_CONSTRUCT = re.compile(r"<[a-zA-Z!]")


def read_html(pieces: Iterator[bytes], paragraphs: Paragraphs) -> Iterator[bool]:
    return Page(paragraphs).read(decoded(with_line_feeds(pieces), paragraphs.name))


class Page(HTMLParser):
    unseen = _UNSEEN | {"rt"}

    def __init__(self, paragraphs: Paragraphs) -> None:
        super().__init__()
        self._paragraphs, self._title = paragraphs, ""
        #: What turns a line of the HTML into one of the user's file.
        self.shift = 0
        # The unseen element that is open, its line, and how many of its name are.
        self._hiding, self._hiding_line, self._depth = "", 0, 0
        self._is_preformatted = self._is_book = self._is_outside_book = False

    def read(self, texts: Iterable[str]) -> Iterator[bool]:
        texts = iter(texts)
        held = next(texts, "")
        if "GUTENBERG" in held.upper() and gutenberg.START.search(_NO_TEXT.sub("", held)):
            gutenberg.give_notice(self._paragraphs.name)
            self._is_book = self._is_outside_book = True
        for text in chain([None], texts):
            held += text or ""
            # An unfinished tag is read again each time, so a long one gets larger pieces.
            if len(held) >= len(self.rawdata) or text == "":
                self.feed(held)
                held = ""
                yield text == ""
            if len(self.rawdata) > MAX_TEXT:
                break
        self.feed(held)
        if self._hiding or _OPEN_CONSTRUCT.match(self.rawdata):
            opened = f"<{self._hiding}>" if self._hiding else "tag or comment"
            line = self._hiding_line if self._hiding else self._line()
            raise FstmweError(f"this {opened} is never closed", self._paragraphs.name, line)
        self.close()
        self._end_block()

    def _line(self) -> int:
        return self.lineno + self.shift

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._hiding:
            self._depth += tag == self._hiding != "rt"
        elif tag in self.unseen:
            self._hiding, self._hiding_line, self._depth = tag, self._line(), 1
        elif tag in BLOCKS:
            self._end_block()
            self._is_preformatted |= tag == "pre"
        elif tag == "br":
            self._break_line()
        elif tag == "img":
            self._paragraphs.add_space()

    def handle_endtag(self, tag: str) -> None:
        if self._hiding:
            self._depth -= tag == self._hiding or (tag, self._hiding) == ("ruby", "rt")
            self._hiding = self._hiding if self._depth else ""
            if tag == "title" and self._title and not self._hiding:
                self._paragraphs.describe({"title": self._title})
        elif tag in BLOCKS:
            self._end_block()
            self._is_preformatted &= tag != "pre"

    def handle_data(self, data: str) -> None:
        if self._hiding:
            self._title += data * (self._hiding == "title")
        elif not self._is_preformatted:
            self._paragraphs.add(data, self._line())
        else:
            for at, text in enumerate(data.split("\n")):
                if at:
                    self._break_line()
                self._paragraphs.add(text, self._line() + at)

    def parse_marked_section(self, i: int, report: int = 1) -> int:
        """To a browser it is a comment. Some versions of Python raise an error."""
        return self.parse_bogus_comment(i)

    def _break_line(self) -> None:
        """The mark of a book's start may be wrapped, so lines before it are run together."""
        self._leave_out_notices()
        if self._is_outside_book:
            self._paragraphs.add_space()
        else:
            self._paragraphs.break_line()

    def _end_block(self) -> None:
        self._leave_out_notices()
        if self._is_outside_book:
            self._paragraphs.discard()
        self._paragraphs.end()

    def _leave_out_notices(self) -> None:
        if not self._is_book:
            return
        text, is_outside = self._paragraphs.unfinished(), self._is_outside_book
        mark = (gutenberg.START if is_outside else gutenberg.END).search(text)
        if mark or (is_outside and "***" not in text[-_LONGEST_MARK:]):
            self._paragraphs.discard()
        self._is_outside_book ^= mark is not None
