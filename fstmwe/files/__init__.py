"""The one place where users' files are found, opened, decoded and written."""

from fstmwe.files.paths import StrPath, name_of, os_error, path_list
from fstmwe.files.reading import (
    COMPRESSIONS,
    MAX_LINE_LENGTH,
    PIECE_SIZE,
    assuming,
    check_compression,
    decoded,
    in_pieces,
    known_encoding,
    line_batches,
    opening_bytes,
    read_lines,
    read_pieces,
    split_lines,
    with_line_feeds,
    without_compression,
)
from fstmwe.files.writing import atomic_writer, encoded

__all__ = [
    "COMPRESSIONS",
    "MAX_LINE_LENGTH",
    "PIECE_SIZE",
    "StrPath",
    "assuming",
    "atomic_writer",
    "check_compression",
    "decoded",
    "encoded",
    "in_pieces",
    "known_encoding",
    "line_batches",
    "name_of",
    "opening_bytes",
    "os_error",
    "path_list",
    "read_lines",
    "read_pieces",
    "split_lines",
    "with_line_feeds",
    "without_compression",
]
