"""CSV and TSV. Each row is a document, with its text in one column and its fields in the rest."""

from collections.abc import Iterator

from fstmwe.documents.paragraphs import Paragraphs
from fstmwe.documents.prose import text_column
from fstmwe.documents.rows import Table
from fstmwe.errors import FstmweError, quoted


def read_table(pieces: Iterator[bytes], paragraphs: Paragraphs) -> Iterator[bool]:
    name, table = paragraphs.name, Table(pieces, paragraphs.name)
    if not table.names:
        return
    column = text_column(table.names, table.sample(), paragraphs.text_field, name, table.line)
    for row in table.rows():
        if row is None:
            yield table.lines.has_paused
        else:
            add_row(paragraphs, row[1], column, row[0])


def add_row(paragraphs: Paragraphs, cells: dict[str, str], column: str, line: int) -> None:
    if (text := cells.pop(column, None)) is None:
        raise FstmweError(f"the row has no {quoted(column)}", paragraphs.name, line)
    paragraphs.open_document(cells)
    if text:
        paragraphs.add_whole(text.replace("\0", " "), [(0, line, None)])
