"""The formats by name."""

from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from typing import Any, BinaryIO

from fstmwe.corpus.detection import detected
from fstmwe.files import StrPath, name_of, read_blocks
from fstmwe.values import Sentence

# Named, and imported on use, so that a run pays only for the formats that it needs.
READERS = {
    "text": "text.read_text",
    "lines": "text.read_sentence_lines",
    "tagged": "tagged.read_tagged",
    "conllu": "conll_reader.read_conll",
    "cupt": "conll_reader.read_conll",
    "vertical": "vertical.reader.read_vertical",
    "cg3": "cg3.reader.read_cg3",
    "apertium": "apertium.reader.read_apertium",
}
WRITERS = {
    "pretty": "pretty.write_pretty",
    "jsonl": "jsonl.write_jsonl",
    "tsv": "tsv.write_tsv",
    "html": "html.page.write_html",
    "conllu": "conllu.write_conllu",
    "cupt": "cupt.write_cupt",
    "vertical": "vertical.writer.write_vertical",
    "cg3": "cg3.writer.write_cg3",
    "apertium": "apertium.writer.write_apertium",
}


def read(
    source: StrPath | BinaryIO,
    format: str | None = None,
    *,
    name: str | None = None,
    encoding: str | None = None,
) -> Iterator[Sentence]:
    """Streams the sentences of a file. Its format is detected unless `format` names it."""
    name = name or name_of(source)
    _check_known(format, READERS)
    return read_sentences(read_blocks(source, name, encoding), format, name)


def read_sentences(blocks: Iterator[bytes], format: str | None, name: str) -> Iterator[Sentence]:
    if format is None:
        format, blocks = detected(blocks, name)
    yield from _imported(READERS[format])(blocks, name)


def render(
    sentences: Iterable[Sentence], format: str, *, colour: bool = False, keep_readings: bool = False
) -> Iterator[str]:
    """The sentences in an output format, piece by piece. Only `pretty` has colour.

    With `keep_readings`, no MWE replaces or changes its words' own readings.
    """
    pieces = render_utf8(sentences, format, colour=colour, keep_readings=keep_readings)
    return map(bytes.decode, pieces)


def render_utf8(
    sentences: Iterable[Sentence], format: str, *, colour: bool = False, keep_readings: bool = False
) -> Iterator[bytes]:
    """As `render`, and quicker where the pieces go to a file."""
    _check_known(format, WRITERS)
    write = _imported(WRITERS[format])
    if format in ("jsonl", "cg3", "apertium"):
        return write(sentences, keep_readings)
    return write(sentences, colour) if format == "pretty" else write(sentences)


def _imported(name: str) -> Callable[..., Iterator[Any]]:
    module, _, function = name.rpartition(".")
    imported: Callable[..., Iterator[Any]] = getattr(
        import_module(f"fstmwe.corpus.{module}"), function
    )
    return imported


def _check_known(format: str | None, formats: Iterable[str]) -> None:
    if format is not None and format not in formats:
        raise ValueError(f"unknown format {format!r}; use one of {', '.join(formats)}")
