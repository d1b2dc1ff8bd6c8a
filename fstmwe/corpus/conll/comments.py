# cython: language_level=3
"""Comment lines, where they lie. Each function takes a line from its start to its line feed."""

from fstmwe.arrays import Buffer


def is_comment(data: Buffer, start: int, end: int, opens_with_form: bool) -> bool:
    """Where the words are in the first column, one of them may be #."""
    if start == end or data.at[start] != ord("#"):
        return False
    return not opens_with_form or data.find(ord("\t"), start, end) == end


def attribute(data: Buffer, start: int, end: int, name: bytes) -> bytes | None:
    """The value, if the comment is `# name = value`."""
    at = _after_spaces(data, start + 1, end)
    if not data.has_at(at, end, name):
        return None
    at = _after_spaces(data, at + len(name), end)
    if not data.has_at(at, end, b"="):
        return None
    return data.piece(_after_spaces(data, at + 1, end), end)


def _after_spaces(data: Buffer, at: int, end: int) -> int:
    while at < end and (data.at[at] == ord(" ") or data.at[at] == ord("\t")):
        at += 1
    return at
