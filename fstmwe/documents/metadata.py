"""A table that has a row of fields for each file."""

import os
from pathlib import PurePath

from fstmwe.documents.rows import Table
from fstmwe.errors import FstmweError, quoted
from fstmwe.files import read_pieces, without_compression
from fstmwe.messages import warn
from fstmwe.text.spelling import composed

_FILE_COLUMNS = ("file", "filename", "file name", "file_name", "path")


class Metadata:
    """A row names its file by the end of its path, with or without the extension."""

    def __init__(self, path: str, encoding: str | None) -> None:
        table, self._path = Table(read_pieces(path, path, encoding), path), path
        if len(table.names) < 2 or table.names[:2] == ["1", "2"]:
            cause = "expected a header, with a column of file names and others of fields"
            raise FstmweError(cause, path, table.line)
        named = (each for each in table.names if each.lower() in _FILE_COLUMNS)
        self._column = next(named, table.names[0])
        self._rows: dict[str, dict[str, str]] = {}
        for line, cells in filter(None, table.rows()):
            name = _plain(cells.pop(self._column, ""))
            fields = {key: value for key, value in cells.items() if value and key != "file"}
            if name != "." and self._rows.setdefault(name, fields) != fields:
                raise FstmweError(f"{quoted(name)} has another row already", path, line)

    def fields(self, file: str) -> dict[str, str]:
        whole, unpacked = os.path.abspath(file), without_compression(os.path.abspath(file))
        for path in map(_plain, (file, whole, unpacked, os.path.splitext(unpacked)[0])):
            steps = path.split("/")
            for name in ("/".join(steps[at:]) for at in range(len(steps))):
                if name in self._rows:
                    return self._rows[name]
        warn(f"{self._path} has no row for it in the column {quoted(self._column)}", file)
        return {}


def _plain(path: str) -> str:
    """As it would be written on any system."""
    return composed(PurePath(path.replace("\\", "/")).as_posix())
