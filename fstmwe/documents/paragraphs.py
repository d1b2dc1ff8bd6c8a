"""What a document's reader writes to: text, where its paragraphs end, and its fields."""

import json
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from fstmwe.errors import FstmweError, quoted
from fstmwe.files import PIECE_SIZE, decoded, with_line_feeds
from fstmwe.messages import warn

#: In characters: of a paragraph, of a table's row, and of a file that is read all at once.
MAX_TEXT = 100_000_000
#: Every sentence carries its fields, so a long one is cut.
MAX_FIELD = 1000

#: From this offset in a paragraph on: the line in the file, and any fields of the passage.
Mark = tuple[int, int, Mapping[str, str] | None]


class TaggedWord(NamedTuple):
    form: str
    lemma: str | None
    pos: str | None
    is_glued: bool


class Paragraphs:
    """Gathers one file's. Each is stored as a list of six values.

    They are its document's number and fields, whether it opens that, its offset there, its text or
    else the words of one tagged sentence, and its marks.
    """

    def __init__(self, name: str, text_field: str | None = None) -> None:
        self.name, self.text_field = name, text_field
        #: The fields of what is added next, such as the speaker. Replace it; never change it.
        self.passage: Mapping[str, str] | None = None
        #: The offset of the next paragraph in its document's text.
        self.offset = 0
        self._document, self._fields, self._is_opening = 0, dict[str, str](), True
        self._batches: list[list[object]] = []
        self._room, self._has_cut = 0, False
        # The unfinished paragraph, and what is to stand before its next word. None refuses a space.
        self._parts: list[str] = []
        self._marks: list[Mark] = []
        self._length = 0
        self._space: str | None = ""

    def open_document(self, fields: Mapping[str, str]) -> None:
        self.end()
        self._document += 1
        self._fields, self._is_opening, self.offset = {}, True, 0
        self.describe(fields)

    def describe(self, fields: Mapping[str, str]) -> None:
        """Adds to the document's fields, for the paragraphs that are yet to end."""
        self._fields = own = self._fields.copy()
        for name, value in fields.items():
            if value := " ".join(value.split()):
                own[name] = value if len(value) <= MAX_FIELD else self._cut(name, value)

    def _cut(self, name: str, value: str) -> str:
        if not self._has_cut:
            warn(f"the field {quoted(name)} is cut at {MAX_FIELD:,} characters", self.name)
        self._has_cut = True
        return value[: MAX_FIELD - 1] + "…"

    def add(self, text: str, line: int) -> None:
        """Markup's text, in which all white space is one space. It starts at this line."""
        for at, part in enumerate(text.split("\n"), line):
            if at > line or part[:1].isspace():
                self.add_space()
            if words := " ".join(part.split()):
                words = self._space + words if self._length and self._space else words
                if not self._marks or self._marks[-1][1:] != (at, self.passage):
                    self._marks.append((self._length, at, self.passage))
                self._parts.append(words)
                self._length += len(words)
                self._space = " " * part[-1].isspace()
        if self._length > MAX_TEXT:
            raise FstmweError(f"the paragraph is over {MAX_TEXT:,} characters", self.name, line)

    def add_space(self) -> None:
        self._space = " " if self._space == "" else self._space

    def break_line(self) -> None:
        """As in plain text, it ends a heading and not prose. Two end a paragraph."""
        if self._space == "\n":
            self.end()
        self._space = "\n"

    def join_word(self) -> None:
        """What follows is the rest of a word that a line's end has divided."""
        if self._parts and self._parts[-1][-1:] in ("-", "¬", "\xad"):
            self._parts[-1], self._length = self._parts[-1][:-1], self._length - 1
        self._space = None

    def unfinished(self) -> str:
        return "".join(self._parts)

    def discard(self) -> None:
        self._parts, self._marks, self._length, self._space = [], [], 0, ""

    def end(self) -> None:
        if self._length:
            self.add_whole(self.unfinished() + "\n\n", self._marks)
            self.discard()

    def add_whole(self, text: str | list[TaggedWord], marks: list[Mark]) -> None:
        """Text that is read as a plain file is, or a tagged sentence."""
        if self._room <= 0:
            self._batches.append([])
            self._room = PIECE_SIZE
        own = (self._document, self._fields, self._is_opening, self.offset, text, marks)
        self._batches[-1].append(own)
        self._is_opening = False
        self._room -= len(text)
        self.offset += len(text)

    def take(self) -> list[bytes]:
        batches, self._batches, self._room = self._batches, [], 0
        return [json.dumps(each, check_circular=False).encode() + b"\n" for each in batches]


def whole_text(pieces: Iterable[bytes], name: str) -> str:
    parts, length = [], 0
    for part in decoded(with_line_feeds(pieces), name):
        parts.append(part)
        if (length := length + len(part)) > MAX_TEXT:
            raise FstmweError(f"such a file has {MAX_TEXT:,} characters at most; divide it", name)
    return "".join(parts)
