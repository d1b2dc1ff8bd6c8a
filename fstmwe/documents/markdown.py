"""Markdown's prose, by way of the HTML that GitHub's parser makes of it."""

import re
from collections.abc import Iterator

from fstmwe.documents.html import Page
from fstmwe.documents.paragraphs import Paragraphs, whole_text
from fstmwe.files import PIECE_SIZE
from fstmwe.messages import warn

_FRONT_MATTER = re.compile(
    r"---[ \t]*\n(?=[\w-]+:)(.{0,20000}?\n)(?:---|\.\.\.)[ \t]*\n", re.DOTALL
)
_FIELD = re.compile(r"""^([\w-]+):[ \t]+(["']?)([^|>\s].*?)\2[ \t]*$""", re.MULTILINE)


def read_markdown(pieces: Iterator[bytes], paragraphs: Paragraphs) -> Iterator[bool]:
    text = whole_text(pieces, paragraphs.name)
    if front := _FRONT_MATTER.match(text):
        paragraphs.describe({name: value for name, _, value in _FIELD.findall(front[1])})
        text = "\n" * front[0].count("\n") + text[front.end() :]
    try:
        import cmarkgfm
    except ImportError:
        remedy = "install fstmwe with its `markdown` extra"
        warn(f"read as plain text, with its links and code; {remedy}", paragraphs.name)
        starts = [0, *(each.end() for each in re.finditer("\n", text))]
        paragraphs.add_whole(text, [(start, at, None) for at, start in enumerate(starts, 1)])
        return
    options = cmarkgfm.Options
    # Raw HTML is only read for its text, so it is safe here.
    flags = options.CMARK_OPT_SOURCEPOS | options.CMARK_OPT_UNSAFE | options.CMARK_OPT_FOOTNOTES
    html = cmarkgfm.markdown_to_html_with_extensions(
        text, flags, ["table", "strikethrough", "tasklist"]
    )
    parts = (html[at : at + PIECE_SIZE] for at in range(0, len(html), PIECE_SIZE))
    yield from _Rendered(paragraphs).read(parts)


class _Rendered(Page):
    #: Prose may mention a tag such as <title> and never close it.
    unseen = frozenset(["pre", "script", "style"])

    def __init__(self, paragraphs: Paragraphs) -> None:
        super().__init__(paragraphs)
        self._is_in_note_link = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        for name, value in attrs:
            if name == "data-sourcepos" and (line := re.match(r"[1-9]\d{0,9}", value or "")):
                self.shift = int(line[0]) - self.lineno
            self._is_in_note_link |= name in ("data-footnote-ref", "data-footnote-backref")
        super().handle_starttag(tag, attrs)

    def handle_endtag(self, tag: str) -> None:
        self._is_in_note_link = False
        super().handle_endtag(tag)

    def handle_data(self, data: str) -> None:
        if not self._is_in_note_link:
            super().handle_data(data)
