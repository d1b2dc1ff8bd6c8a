"""One module for each format of text. Each turns a file into paragraphs and a few fields."""

from collections.abc import Iterator
from importlib import import_module

#: By the names of `--from`. The modules are imported on use.
FORMATS = {
    "html": "html.read_html",
    "xml": "xml.read_xml",
    "tei": "xml.read_xml",
    "markdown": "markdown.read_markdown",
    "docx": "docx.read_docx",
    "srt": "subtitles.read_subtitles",
    "vtt": "subtitles.read_subtitles",
    "csv": "tables.read_table",
    "tsv": "tables.read_table",
    "jsonl": "json_lines.read_json",
}
#: With the one that is only ever detected.
READERS = FORMATS | {"gutenberg": "gutenberg.read_book"}


def converted(
    pieces: Iterator[bytes], format: str, name: str, text_field: str | None
) -> Iterator[bytes]:
    """Lines of JSON, each a list of paragraphs that a process can analyse with no other line.

    A reader yields whenever it has done with a piece, and says whether the input has paused.
    """
    from fstmwe.documents.paragraphs import Paragraphs
    from fstmwe.errors import FstmweError

    module, _, function = READERS[format].partition(".")
    read = getattr(import_module(f"{__name__}.{module}"), function)
    paragraphs = Paragraphs(name, text_field)
    try:
        for has_paused in read(pieces, paragraphs):
            yield from paragraphs.take()
            yield from [b""] * has_paused
    except FstmweError:
        yield from paragraphs.take()
        raise
    paragraphs.end()
    yield from paragraphs.take()
