"""Reads users' text as a stream of pieces: unpacked, decoded and divided into lines.

An empty piece is a pause: the writer of a pipe has nothing more for now, and may be waiting for
an answer. Every step passes it on.
"""

import codecs
import io
import os
import re
import select
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from importlib import import_module
from itertools import chain
from typing import Any, BinaryIO

from fstmwe.errors import FstmweError
from fstmwe.files import documents
from fstmwe.files.paths import StrPath, is_pipe, os_error
from fstmwe.files.writing import encoded
from fstmwe.regex import regex

MAX_LINE_LENGTH = 1_000_000
#: A thousand tokens or more, which with all that is made from them stay in a processor's cache.
PIECE_SIZE = 1 << 17
#: The modules for compressed files, by extension.
COMPRESSIONS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}

# Longer than a busy machine holds up a writer in mid-sentence, and short for a person.
_PAUSE_SECONDS = 0.2
_SIGNATURES = {
    "gzip": (b"\x1f\x8b",),
    "bz2": tuple(b"BZh%d%s" % (n, then) for n in range(1, 10) for then in (b"1AY&SY", b"\x17rE8P")),
    "lzma": (b"\xfd7zXZ\0",),
}
_ANY_SIGNATURE = tuple(chain.from_iterable(_SIGNATURES.values()))
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_UNMARKED = {rb"([^\0]\0){2}": "utf-16-le", rb"(\0[^\0]){2}": "utf-16-be"}
# Before a tab, the same character is a word of its own in the first column.
_LATER_MARKS = regex(rb"\n(?:\xef\xbb\xbf)+(?!\t)")
_UNFINISHED_MARKS = regex(rb"(?:\xef\xbb\xbf){0,9}(?:\xef\xbb?)?")
_DECLARED = regex(
    rb"""(?i)(?:<\?xml[^<>]*encoding|<meta[^<>]*charset)\s*=\s*["']?([a-z][\w-]{1,20})"""
)
_UTF8_DECODER = codecs.getincrementaldecoder("utf-8")
_assumed: ContextVar[str | None] = ContextVar("encoding", default=None)


def without_compression(name: str) -> str:
    stem, extension = os.path.splitext(name)
    return stem if extension.lower() in COMPRESSIONS else name


def known_encoding(name: str) -> str:
    try:
        "a".encode(name).decode(name)
    except (LookupError, ValueError):
        raise ValueError(f"{name!r} is not a text encoding; try cp1252 or utf-16") from None
    return codecs.lookup(name).name


@contextmanager
def assuming(encoding: str | None) -> Iterator[None]:
    """Within it, files with no byte-order mark are read in this encoding."""
    token = _assumed.set(known_encoding(encoding) if encoding else _assumed.get())
    try:
        yield
    finally:
        _assumed.reset(token)


def read_pieces(
    source: StrPath | BinaryIO,
    name: str,
    encoding: str | None = None,
    on_read: Callable[[int], None] | None = None,
    takes_docx: bool = False,
) -> Iterator[bytes]:
    """A file as UTF-8 with no byte-order mark, in pieces of bounded size. `decoded` checks it.

    A Word document is refused, or with `takes_docx` passed on as it is.
    """
    encoding = known_encoding(encoding) if encoding else _assumed.get()
    as_utf8 = partial(_as_utf8, name=name, encoding=encoding, takes_docx=takes_docx)
    try:
        if isinstance(source, str | os.PathLike):
            with open(source, "rb", buffering=0) as stream:
                yield from as_utf8(_unpacked(_raw(stream, on_read), name))
        else:
            yield from as_utf8(_unpacked(_raw(source, on_read), name))
    except OSError as error:
        raise os_error(error, "read", name) from None


def in_pieces(data: bytes) -> Iterator[bytes]:
    return (data[start : start + PIECE_SIZE] for start in range(0, len(data), PIECE_SIZE))


def opening_bytes(path: StrPath) -> bytes:
    """Enough to tell what a file is, unpacked if it is compressed. Empty if it cannot be read."""
    try:
        with open(path, "rb", buffering=0) as stream:
            return next(_unpacked(iter(lambda: stream.read(4096), b""), ""), b"")[:4096]
    except (OSError, FstmweError):
        return b""


def check_compression(path: StrPath) -> None:
    """Unpacks a compressed file to its end. Until then, damage may pass for other content."""
    with suppress(OSError), open(path, "rb", buffering=0) as stream:  # its reader will say why
        if stream.read(PIECE_SIZE).startswith(_ANY_SIGNATURE):
            stream.seek(0)
            for _ in _unpacked(_raw(stream, None), os.fspath(path)):
                pass


def _raw(stream: Any, on_read: Callable[[int], None] | None) -> Iterator[bytes]:
    # read1 returns what a pipe has now, so results follow the input without waiting for more.
    read, can_pause = getattr(stream, "read1", stream.read), _can_pause(stream)
    while True:
        if can_pause and not os.get_blocking(stream.fileno()):
            select.select([stream], [], [])  # or an empty read would pass for the end
        if not (piece := read(PIECE_SIZE)):
            return
        if on_read is not None:
            on_read(len(piece))
        yield piece
        if can_pause and not select.select([stream], [], [], _PAUSE_SECONDS)[0]:
            yield b""


def _can_pause(stream: Any) -> bool:
    try:
        select.select([stream], [], [], 0)
        return is_pipe(stream.fileno())
    except (OSError, TypeError, ValueError):  # no descriptor, or a pipe on Windows
        return False


def _head(pieces: Iterator[bytes], signatures: Iterable[bytes]) -> bytes:
    """It waits for more only while the bytes so far could be the start of a signature."""
    head = b""
    for piece in pieces:
        head += piece
        if not any(len(head) < len(each) and each.startswith(head) for each in signatures):
            break
    return head


class _Joined(io.RawIOBase):
    def __init__(self, pieces: Iterator[bytes]) -> None:
        self._pieces, self._rest = pieces, b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        piece = self._rest or next(self._pieces, b"")
        taken, self._rest = piece[: len(buffer)], piece[len(buffer) :]
        buffer[: len(taken)] = taken
        return len(taken)


def _unpacked(pieces: Iterator[bytes], name: str) -> Iterator[bytes]:
    head = _head(pieces, _ANY_SIGNATURE)
    pieces = chain([head], pieces) if head else pieces
    for module, signatures in _SIGNATURES.items():
        if head.startswith(signatures):
            return _decompressed(filter(None, pieces), module, name)
    return pieces


def _decompressed(pieces: Iterator[bytes], module: str, name: str) -> Iterator[bytes]:
    import lzma
    import zlib

    try:
        with import_module(module).open(io.BufferedReader(_Joined(pieces))) as stream:
            yield from iter(lambda: stream.read(PIECE_SIZE), b"")
    except (EOFError, OSError, lzma.LZMAError, zlib.error) as error:
        raise FstmweError(f"the compressed file is damaged or cut short: {error}", name) from None


def _as_utf8(
    pieces: Iterator[bytes], name: str, encoding: str | None, takes_docx: bool
) -> Iterator[bytes]:
    head = _head(pieces, [*_MARKED, *documents.SIGNATURES])
    if takes_docx and documents.is_docx(head, name):
        return chain([head], pieces)
    documents.refuse_documents(head, name)
    if b"\0" in head[:2] and not encoding:
        encoding = next((_UNMARKED[each] for each in _UNMARKED if re.match(each, head)), None)
    encoding = next((_MARKED[mark] for mark in _MARKED if head.startswith(mark)), encoding)
    encoding = encoding or _declared_encoding(head)
    if encoding in (None, "utf-8", "utf-8-sig"):
        return chain(filter(None, [head.removeprefix(codecs.BOM_UTF8)]), pieces)
    return map(encoded, decoded(chain([head], pieces), name, encoding or "", allows_nul=True))


def _declared_encoding(head: bytes) -> str | None:
    """That of XML or HTML, unless the file has since been saved as UTF-8."""
    if not (head.lstrip().startswith(b"<") and (declared := _DECLARED.search(head, 0, 4096))):
        return None
    if not head.isascii() and _decoded_piece(_UTF8_DECODER(), head, "utf-8")[1] == "":
        return None
    try:
        encoding = known_encoding(declared[1].decode())
        is_possible = declared[0].decode(encoding) == declared[0].decode("ascii")
    except ValueError:
        return None
    # Browsers read these two so, and writers of pages rely on it.
    return ("cp1252" if encoding in ("iso8859-1", "ascii") else encoding) if is_possible else None


def decoded(
    pieces: Iterable[bytes],
    name: str,
    encoding: str = "utf-8",
    line: int = 1,
    allows_nul: bool = False,
) -> Iterator[str]:
    """The text of a file, with its line ends as they are. `line` is where the pieces start.

    All that precedes a fault is yielded first, so that the size of the pieces makes no difference.
    """
    decoder = codecs.getincrementaldecoder(encoding)()
    for piece in chain(pieces, [None]):
        text, fault = _decoded_piece(decoder, piece, encoding)
        if not allows_nul and "\0" in text:
            text = text.partition("\0")[0]
            fault = "a NUL character: this is not text, or its --encoding is UTF-16"
        line += text.count("\n")
        if text or piece == b"":
            yield text
        if fault:
            raise FstmweError(fault, name, line)


def _decoded_piece(
    decoder: codecs.IncrementalDecoder, piece: bytes | None, encoding: str
) -> tuple[str, str]:
    """As much as is valid, and what is wrong with the rest."""
    state, data = decoder.getstate(), piece or b""
    try:
        return decoder.decode(data, final=piece is None), ""
    except UnicodeDecodeError as error:
        decoder.setstate(state)
        invalid = len(error.object) - error.start
        return decoder.decode(data[: max(len(data) - invalid, 0)]), (
            f"byte 0x{error.object[error.start]:02X} is not valid {encoding.upper()}; "
            "save the file as UTF-8, or name its code page with --encoding"
        )
    except UnicodeError as error:
        return "", f"not valid {encoding.upper()}: {error}"


def with_line_feeds(pieces: Iterable[bytes]) -> Iterator[bytes]:
    """LF, CRLF and CR end a line, and all become LF; no other character does.

    Files that were joined with `cat` keep their byte-order marks, so a line loses any that it has.
    """
    return _without_marks(_without_returns(pieces))


def _without_returns(pieces: Iterable[bytes]) -> Iterator[bytes]:
    after_return = False
    for piece in pieces:
        start = 1 if after_return and piece.startswith(b"\n") else 0
        after_return = piece.endswith(b"\r") if piece else after_return
        if start or b"\r" in piece:
            piece = piece[start:].replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        if piece or not start:
            yield piece


def _without_marks(pieces: Iterable[bytes]) -> Iterator[bytes]:
    last_byte, held = b"\n", b""
    for piece in pieces:
        if piece and (held or b"\xef" in piece):
            data = last_byte + held + piece
            end = data.rfind(b"\n") + 1
            if not (end and _UNFINISHED_MARKS.fullmatch(data, end)):
                end = len(data)
            piece, held = _LATER_MARKS.sub(b"\n", data[:end])[1:], data[end:]
            if not piece:
                continue
        last_byte = piece[-1:] or last_byte
        yield piece
    yield from filter(None, [held.replace(codecs.BOM_UTF8, b"")])


def split_lines(pieces: Iterable[bytes], name: str) -> Iterator[str]:
    """Lines without their ends."""
    return chain.from_iterable(line_batches(pieces, name))


def line_batches(
    pieces: Iterable[bytes], name: str, longest: int = MAX_LINE_LENGTH
) -> Iterator[list[str]]:
    """The lines that each piece completes. An empty list is a pause."""
    unfinished, length, count = list[str](), 0, 0
    for chunk in decoded(with_line_feeds(pieces), name):
        *lines, rest = chunk.split("\n")
        if length + len(lines[0] if lines else rest) > longest:
            raise FstmweError(f"the line is over {longest:,} characters", name, count + 1)
        if lines:
            lines[0], unfinished, length = "".join([*unfinished, lines[0]]), [], 0
        unfinished.append(rest)
        length, count = length + len(rest), count + len(lines)
        if lines or not (chunk or length):
            yield lines
    if length:
        yield ["".join(unfinished)]


def read_lines(path: StrPath) -> Iterator[str]:
    name = os.fspath(path)
    return split_lines(read_pieces(path, name), name)
