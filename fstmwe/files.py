"""Where users' text files are opened: decoded as a stream, and written atomically."""

import codecs
import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from typing import BinaryIO

from fstmwe.errors import FstmweError

StrPath = str | os.PathLike[str]

MAX_LINE_LENGTH = 1_000_000
_BLOCK_SIZE = 1 << 16
# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def os_error(error: OSError, action: str, path: StrPath) -> FstmweError:
    return FstmweError(f"cannot {action}: {error.strerror or error}", os.fspath(path))


def path_list(paths: StrPath | Iterable[StrPath]) -> list[str]:
    if isinstance(paths, str | os.PathLike):
        return [os.fspath(paths)]
    return [os.fspath(path) for path in paths]


def name_of(source: StrPath | BinaryIO) -> str:
    return os.fspath(source) if isinstance(source, str | os.PathLike) else "<stream>"


def read_blocks(source: StrPath | BinaryIO, name: str) -> Iterator[bytes]:
    """A file as UTF-8 with no byte-order mark, in pieces of bounded size. `decoded` checks it."""
    try:
        if isinstance(source, str | os.PathLike):
            with open(source, "rb") as stream:
                yield from _as_utf8(stream, name)
        else:
            yield from _as_utf8(source, name)
    except OSError as error:
        raise os_error(error, "read", name) from None


def _as_utf8(stream: BinaryIO, name: str) -> Iterator[bytes]:
    # read1 returns what a pipe has now, so results follow the input without waiting for more.
    read = getattr(stream, "read1", stream.read)
    blocks = iter(lambda: read(_BLOCK_SIZE), b"")
    head = b""
    for block in blocks:
        head += block
        if len(head) >= 4 or head[0] not in b"\xef\xfe\xff":
            break
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return map(str.encode, decoded(chain([head], blocks), name, encoding))
    return filter(None, chain([head.removeprefix(codecs.BOM_UTF8)], blocks))


def decoded(
    blocks: Iterable[bytes],
    name: str,
    encoding: str = "utf-8",
    line: int = 1,
    allows_nul: bool = False,
) -> Iterator[str]:
    """The text of a file, with its line ends as they are. `line` is where the blocks start."""
    decoder = codecs.getincrementaldecoder(encoding)()
    for block in chain(blocks, [b""]):
        try:
            text = decoder.decode(block, final=not block)
        except UnicodeDecodeError as error:
            line += error.object[: error.start].decode(error.encoding, "replace").count("\n")
            raise FstmweError(
                f"byte 0x{error.object[error.start]:02X} is not valid {error.encoding.upper()}; "
                "save the file as UTF-8",
                name,
                line,
            ) from None
        if not allows_nul and "\0" in text:
            line += text.count("\n", 0, text.index("\0"))
            raise FstmweError("a NUL character: this is not UTF-8 text", name, line)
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
    name = os.fspath(path)
    return split_lines(read_blocks(path, name), name)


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
            with open(partial, "xb", _BLOCK_SIZE) as stream:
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
