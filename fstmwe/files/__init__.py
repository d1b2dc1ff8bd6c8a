"""The one place where users' files are found, opened, decoded and written."""

from fstmwe.files.paths import StrPath, name_of, os_error, path_list
from fstmwe.files.reading import (
    BLOCK_SIZE,
    COMPRESSIONS,
    MAX_LINE_LENGTH,
    assuming,
    decoded,
    known_encoding,
    line_batches,
    read_blocks,
    read_lines,
    split_lines,
    with_line_feeds,
    without_compression,
)
from fstmwe.files.writing import atomic_writer, encoded

__all__ = [
    "BLOCK_SIZE",
    "COMPRESSIONS",
    "MAX_LINE_LENGTH",
    "StrPath",
    "assuming",
    "atomic_writer",
    "decoded",
    "encoded",
    "known_encoding",
    "line_batches",
    "name_of",
    "os_error",
    "path_list",
    "read_blocks",
    "read_lines",
    "split_lines",
    "with_line_feeds",
    "without_compression",
]
