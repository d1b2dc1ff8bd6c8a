"""The one place where users' text files are opened: unpacked, decoded and read as a stream."""

import codecs
import io
import os
import re
import stat
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from importlib import import_module
from itertools import chain
from typing import Any, BinaryIO

from fstmwe.errors import FstmweError

StrPath = str | os.PathLike[str]

MAX_LINE_LENGTH = 1_000_000
BLOCK_SIZE = 1 << 16
#: The modules for compressed files, by extension.
COMPRESSIONS = {".gz": "gzip", ".bz2": "bz2", ".xz": "lzma"}

_SIGNATURES = {"gzip": rb"\x1f\x8b", "bz2": rb"BZh[1-9](1AY&SY|\x17rE8P)", "lzma": rb"\xfd7zXZ\0"}
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKED = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_UNMARKED = {rb"([^\0]\0){2}": "utf-16-le", rb"(\0[^\0]){2}": "utf-16-be"}
_assumed: ContextVar[str | None] = ContextVar("encoding", default=None)


def os_error(error: OSError, action: str, path: StrPath) -> FstmweError:
    return FstmweError(f"cannot {action}: {error.strerror or error}", os.fspath(path))


def path_list(paths: StrPath | Iterable[StrPath]) -> list[str]:
    if isinstance(paths, str | os.PathLike):
        return [os.fspath(paths)]
    return [os.fspath(path) for path in paths]


def name_of(source: StrPath | BinaryIO) -> str:
    return os.fspath(source) if isinstance(source, str | os.PathLike) else "<stream>"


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


def read_blocks(
    source: StrPath | BinaryIO,
    name: str,
    encoding: str | None = None,
    on_read: Callable[[int], None] | None = None,
) -> Iterator[bytes]:
    """A file as UTF-8 with no byte-order mark, in pieces of bounded size. `decoded` checks it."""
    encoding = known_encoding(encoding) if encoding else _assumed.get()
    try:
        if isinstance(source, str | os.PathLike):
            with open(source, "rb", buffering=0) as stream:
                yield from _as_utf8(_unpacked(_raw(stream, on_read), name), name, encoding)
        else:
            yield from _as_utf8(_unpacked(_raw(source, on_read), name), name, encoding)
    except OSError as error:
        raise os_error(error, "read", name) from None


def _raw(stream: Any, on_read: Callable[[int], None] | None) -> Iterator[bytes]:
    # read1 returns what a pipe has now, so results follow the input without waiting for more.
    read = getattr(stream, "read1", stream.read)
    while block := read(BLOCK_SIZE):
        if on_read is not None:
            on_read(len(block))
        yield block


def _head(blocks: Iterator[bytes], size: int, first_bytes: bytes) -> bytes:
    """It waits for `size` bytes only if the first is one of these."""
    head = b""
    for block in blocks:
        head += block
        if len(head) >= size or head[0] not in first_bytes:
            break
    return head


class _Joined(io.RawIOBase):
    def __init__(self, blocks: Iterator[bytes]) -> None:
        self._blocks, self._rest = blocks, b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        block = self._rest or next(self._blocks, b"")
        piece, self._rest = block[: len(buffer)], block[len(buffer) :]
        buffer[: len(piece)] = piece
        return len(piece)


def _unpacked(blocks: Iterator[bytes], name: str) -> Iterator[bytes]:
    head = _head(blocks, 6, b"\x1f\xfd")
    blocks = chain([head], blocks) if head else blocks
    for module, signature in _SIGNATURES.items():
        if head[:1] in b"\x1fB\xfd" and re.match(signature, head):
            return _decompressed(blocks, module, name)
    if head.startswith(b"PK\3\4"):
        raise FstmweError(
            "this is a zip archive or a workbook; unpack it, or save it as text", name
        )
    return blocks


def _decompressed(blocks: Iterator[bytes], module: str, name: str) -> Iterator[bytes]:
    import lzma
    import zlib

    try:
        with import_module(module).open(io.BufferedReader(_Joined(blocks))) as stream:
            yield from iter(lambda: stream.read(BLOCK_SIZE), b"")
    except (EOFError, OSError, lzma.LZMAError, zlib.error) as error:
        raise FstmweError(f"the compressed file is damaged or cut short: {error}", name) from None


def _as_utf8(blocks: Iterator[bytes], name: str, encoding: str | None) -> Iterator[bytes]:
    head = _head(blocks, 4, b"\xef\xfe\xff")
    if b"\0" in head[:2] and not encoding:
        encoding = next((_UNMARKED[each] for each in _UNMARKED if re.match(each, head)), None)
    encoding = next((_MARKED[mark] for mark in _MARKED if head.startswith(mark)), encoding)
    if encoding in (None, "utf-8", "utf-8-sig"):
        return filter(None, chain([head.removeprefix(codecs.BOM_UTF8)], blocks))
    return map(encoded, decoded(chain([head], blocks), name, encoding or "", allows_nul=True))


def decoded(
    blocks: Iterable[bytes],
    name: str,
    encoding: str = "utf-8",
    line: int = 1,
    allows_nul: bool = False,
) -> Iterator[str]:
    """The text of a file, with its line ends as they are. `line` is where the blocks start."""
    decoder = codecs.getincrementaldecoder(encoding)()
    for block in chain(filter(None, blocks), [b""]):
        try:
            text = decoder.decode(block, final=not block)
        except UnicodeDecodeError as error:
            line += error.object[: error.start].decode(encoding, "replace").count("\n")
            raise FstmweError(
                f"byte 0x{error.object[error.start]:02X} is not valid {encoding.upper()}; "
                "save the file as UTF-8, or name its code page with --encoding",
                name,
                line,
            ) from None
        except UnicodeError as error:
            raise FstmweError(f"not valid {encoding.upper()}: {error}", name, line) from None
        if not allows_nul and "\0" in text:
            line += text.count("\n", 0, text.index("\0"))
            raise FstmweError(
                "a NUL character: this is not text, or its --encoding is UTF-16", name, line
            )
        line += text.count("\n")
        if text:
            yield text


def with_line_feeds(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """LF, CRLF and CR end a line, and all become LF; no other character does."""
    after_return = False
    for block in blocks:
        start = 1 if after_return and block.startswith(b"\n") else 0
        after_return = block.endswith(b"\r")
        if start or b"\r" in block:
            block = block[start:].replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        if block:
            yield block


def split_lines(blocks: Iterable[bytes], name: str) -> Iterator[str]:
    """Lines without their ends."""
    return chain.from_iterable(_line_batches(decoded(with_line_feeds(blocks), name), name))


def _line_batches(chunks: Iterator[str], name: str) -> Iterator[list[str]]:
    unfinished, count = "", 0
    for chunk in chunks:
        lines = chunk.split("\n")
        lines[0] = unfinished + lines[0]
        if len(lines[0]) > MAX_LINE_LENGTH:
            raise FstmweError(f"the line is over {MAX_LINE_LENGTH:,} characters", name, count + 1)
        unfinished = lines.pop()
        count += len(lines)
        yield lines
    if unfinished:
        yield [unfinished]


def read_lines(path: StrPath) -> Iterator[str]:
    """Files that were joined with `cat` keep their byte-order marks, so any line may have one."""
    name = os.fspath(path)
    return (line.removeprefix("\ufeff") for line in split_lines(read_blocks(path, name), name))


def encoded(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")  # a file's name may be invalid


@contextmanager
def atomic_writer(path: StrPath) -> Iterator[BinaryIO]:
    """A stream whose bytes replace `path` only if the block ends without an error."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "wb") as device:  # /dev/stdout or a named pipe cannot be replaced
                yield device
            return
        target = os.path.realpath(path)
        partial = os.path.join(os.path.dirname(target), f".fstmwe-{os.urandom(6).hex()}.part")
        try:
            with open(partial, "xb", BLOCK_SIZE) as stream:
                yield stream
            with suppress(FileNotFoundError):
                os.chmod(partial, stat.S_IMODE(os.stat(target).st_mode))
            os.replace(partial, target)
        finally:
            with suppress(FileNotFoundError):
                os.unlink(partial)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise os_error(error, "write", path) from None
