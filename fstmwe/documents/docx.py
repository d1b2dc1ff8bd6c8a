"""A Word document's paragraphs, with tracked changes accepted. Their numbers serve as lines."""

import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile

from fstmwe.documents.paragraphs import Paragraphs
from fstmwe.errors import FstmweError
from fstmwe.files import PIECE_SIZE
from fstmwe.files.xml import XmlParser

#: Of its text with its markup. Beyond a tenth of this, it may be a hundred times its packed size.
MAX_UNPACKED = 200_000_000

_MAIN_PART = re.compile(r"word/document\d*\.xml")
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# A fallback repeats a text box for older programs, and `rt` is a word's pronunciation.
_UNSEEN = ("del", "moveFrom", "Fallback", "pPr", "rt")
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
)


def read_docx(pieces: Iterator[bytes], paragraphs: Paragraphs) -> Iterator[bool]:
    name = paragraphs.name
    with SpooledTemporaryFile(MAX_UNPACKED // 10) as copy:
        for piece in pieces:
            copy.write(piece)
        try:
            with zipfile.ZipFile(copy) as archive, archive.open(_main_part(archive, name)) as part:
                parser, body = XmlParser(name, has_namespaces=True), _Body(paragraphs)
                parser.handle(body.start, body.end, body.text)
                yield from parser.parse(iter(lambda: part.read(PIECE_SIZE), b""))
        except _DAMAGE as error:
            raise FstmweError(f"the Word document is damaged or cut short: {error}", name) from None


def _main_part(archive: zipfile.ZipFile, name: str) -> zipfile.ZipInfo:
    """The archive's reader gives no more than the size that is stated here."""
    part = next((e for e in archive.infolist() if _MAIN_PART.fullmatch(e.filename)), None)
    if part is None:
        raise FstmweError("this is a zip archive, and no Word document; unpack it", name)
    limit = min(max(100 * part.compress_size, MAX_UNPACKED // 10), MAX_UNPACKED)
    if part.file_size > limit:
        cause = f"its text unpacks to {part.file_size:,} bytes, and the limit is {limit:,}"
        raise FstmweError(cause, name)
    return part


class _Body:
    def __init__(self, paragraphs: Paragraphs) -> None:
        self._paragraphs, self._count = paragraphs, 0
        # A text box's paragraphs lie inside another, which goes on after them.
        self._open: list[list[str]] = []
        self._hidden, self._is_in_text = 0, False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        space, _, tag = name.rpartition(" ")
        if tag in _UNSEEN:
            self._hidden += 1
        elif self._hidden or not _is_of_word(space):
            return
        elif tag == "p":
            self._open.append([])
        elif tag == "t":
            self._is_in_text = bool(self._open)
        elif tag in _CHARACTERS and self._open:
            self._open[-1].append(_CHARACTERS[tag])

    def end(self, name: str) -> None:
        space, _, tag = name.rpartition(" ")
        self._is_in_text = False
        self._hidden -= tag in _UNSEEN
        if tag == "p" and not self._hidden and _is_of_word(space):
            self._count += 1
            for line in "".join(self._open.pop()).split("\n"):
                self._paragraphs.add(line, self._count)
                self._paragraphs.break_line()
            self._paragraphs.end()

    def text(self, text: str) -> None:
        if self._is_in_text:
            self._open[-1].append(text.replace("\n", " "))


def _is_of_word(namespace: str) -> bool:
    """Drawings and formulas have elements of the same names."""
    return "wordprocessingml" in namespace
