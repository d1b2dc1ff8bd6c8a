# cython: language_level=3
"""Reads comment lines where they lie."""

from fstmwe.arrays import Buffer


def attribute(data: Buffer, start: int, end: int, name: bytes) -> bytes | None:
    """The value, if the comment from `start` to its line feed is `# name = value`."""
    at = _after_spaces(data, start + 1, end)
    if not data.has_at(at, end, name):
        return None
    at = _after_spaces(data, at + len(name), end)
    if not data.has_at(at, end, b"="):
        return None
    return data.piece(_after_spaces(data, at + 1, end), end)


def may_tell_origin(data: Buffer, start: int, end: int) -> bool:
    """Whether the comment opens as those do that `origins.after_comments` reads."""
    at = _after_spaces(data, start + 1, end)
    is_of_document = data.has_at(at, end, b"newdoc") or data.has_at(at, end, b"meta::")
    return is_of_document or data.has_at(at, end, b"speaker") or data.has_at(at, end, b"time")


def comment_lines(text: bytes) -> tuple[bytes, int]:
    """The lines that open with #, and the number of all the line feeds."""
    data, comments = Buffer(), Buffer()
    data.add_bytes(text)
    start: int = 0
    count: int = 0
    while start < data.size:
        end = data.find(ord("\n"), start, data.size)
        if data.at[start] == ord("#"):
            comments.add(data, start, min(end + 1, data.size))
        start, count = end + 1, count + (end < data.size)
    return comments.take(), count


def _after_spaces(data: Buffer, at: int, end: int) -> int:
    while at < end and (data.at[at] == ord(" ") or data.at[at] == ord("\t")):
        at += 1
    return at
