"""The formats by name."""

from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from typing import Any, BinaryIO

from fstmwe import documents
from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import load_results, sentences_of
from fstmwe.blocks.values import Origin, Sentence
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.detection import detected
from fstmwe.corpus.origins import with_origins
from fstmwe.corpus.spacing import START, Place, glued
from fstmwe.corpus.streams import add_stream_sentence, gathered
from fstmwe.corpus.style import Style
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath, name_of, read_pieces

# Named, and imported on use, so that a run pays only for the formats that it needs.
READERS = {
    "text": "text.read_text",
    "lines": "text.read_sentence_lines",
    "tagged": "tagged.read_tagged",
    "conllu": "conll.reader.read_conll",
    "cupt": "conll.reader.read_conll",
    "vertical": "vertical.reader.read_vertical",
    "cg3": "cg3.reader.read_cg3",
    "apertium": "apertium.reader.read_apertium",
}
WRITERS = {
    "pretty": "pretty.write_pretty",
    "jsonl": "jsonl.write_jsonl",
    "tsv": "tsv.write_tsv",
    "html": "html.page.write_html",
    "conllu": "conll.writer.write_conllu",
    "cupt": "conll.writer.write_cupt",
    "vertical": "vertical.writer.write_vertical",
    "cg3": "cg3.writer.write_cg3",
    "apertium": "apertium.writer.write_apertium",
}
INPUT_FORMATS = (*READERS, *documents.FORMATS)
RAW_TEXT = ("text", "lines")
#: What every format of `documents` becomes.
PARAGRAPHS = "paragraphs"
STREAMS = ("apertium", "cg3")
_CONLL = ("conllu", "cupt")
# These take blocks, and the others sentences. Either can be had from the other.
_BLOCK_WRITERS = ("jsonl", "vertical", *STREAMS, *_CONLL)

BlockReader = Callable[[Block], Iterator[Block]]


def read(
    source: StrPath | BinaryIO,
    format: str | None = None,
    *,
    name: str | None = None,
    encoding: str | None = None,
    text_field: str | None = None,
) -> Iterator[Sentence]:
    """Streams the sentences of a file. Its format is detected unless `format` names it."""
    name = name or name_of(source)
    _check_known(format, INPUT_FORMATS)
    pieces = read_pieces(source, name, encoding, takes_docx=format in (None, "docx"))
    return SentenceStream(pieces, format, name, text_field)


def recognised(
    pieces: Iterator[bytes], format: str | None, name: str, text_field: str | None
) -> tuple[str, Iterator[bytes]]:
    """The format and the pieces for `read_blocks`."""
    if format is None:
        format, pieces = detected(pieces, name, text_field)
    if format in documents.READERS:
        return PARAGRAPHS, documents.converted(pieces, format, name, text_field)
    return format, pieces


class SentenceStream(Iterator[Sentence]):
    """The sentences of an input. Until it has started, a grammar can take its reading over."""

    def __init__(
        self, pieces: Iterator[bytes], format: str | None, name: str, text_field: str | None = None
    ) -> None:
        def reader(block: Block) -> Iterator[Block]:
            found, readable = recognised(pieces, format, name, text_field)
            yield from read_blocks(readable, found, name, block)

        self.block = Block()
        #: Reads the input into a block. It is None once that has begun.
        self.reader: BlockReader | None = reader
        self._sentences = sentences_of(reader(self.block))

    def go_on_with(self, blocks: Iterator[Block]) -> None:
        """They are those of its `reader`."""
        self.reader, self._sentences = None, sentences_of(blocks)

    def __next__(self) -> Sentence:
        self.reader = None
        return next(self._sentences)

    def close(self) -> None:
        self.go_on_with(iter(()))


def read_string(text: str, block: Block) -> Iterator[Block]:
    return _imported("text.read_string")(text, block)


def read_blocks(
    pieces: Iterator[bytes],
    format: str,
    name: str,
    block: Block,
    place: Place = START,
    preface_lines: int = 0,
    origin: Origin | None = None,
) -> Iterator[Block]:
    """For the middle of an input: raw text starts at `place`, and other formats may open with a
    piece that only tells of their columns. `origin` is in force there.
    """
    origin = origin or Origin({"file": name})
    if format == PARAGRAPHS:
        return _imported("paragraphs.read_paragraphs")(pieces, name, block, origin)
    reader = _imported(READERS[format])
    if format in _CONLL:
        return _after(preface_lines, reader(pieces, name, block, origin))
    if format in RAW_TEXT:
        blocks = reader(pieces, name, block, place)
    elif format == "apertium":
        blocks = _after(preface_lines, reader(pieces, name, block))
    else:
        found = (each for each in reader(pieces, name) if each is None or each.line > preface_lines)
        blocks = gathered(found, add_stream_sentence, name, block)
    return with_origins(blocks, format, origin)


def _after(lines: int, blocks: Iterator[Block]) -> Iterator[Block]:
    return (each for each in blocks if each.sentence_count() and each.lines.values(0, 1)[0] > lines)


def render(
    sentences: Iterable[Sentence],
    format: str,
    *,
    colour: bool = False,
    keep_readings: bool = False,
    join: bool = False,
) -> Iterator[str]:
    """The sentences in an output format, piece by piece. Only `pretty` has colour.

    With `keep_readings`, no MWE replaces or changes its words' own readings. With `join`, each
    is one unit of a stream.
    """
    pieces = render_utf8(sentences, format, colour=colour, keep_readings=keep_readings, join=join)
    return map(bytes.decode, pieces)


def render_utf8(
    sentences: Iterable[Sentence],
    format: str,
    *,
    colour: bool = False,
    keep_readings: bool = False,
    join: bool = False,
) -> Iterator[bytes]:
    """As `render`, and quicker where the pieces go to a file."""
    _check_known(format, WRITERS)
    check_join(format, join, keep_readings)
    content = _blocks_of(sentences) if format in _BLOCK_WRITERS else sentences
    return _imported(WRITERS[format])(content, Style(colour, keep_readings, Continuity(), join))


def check_join(format: str, join: bool, keeps_all: bool) -> None:
    if join and (format not in STREAMS or keeps_all):
        raise FstmweError(
            "--join needs --to apertium or cg3, and neither --all nor --keep-readings"
        )


def _blocks_of(sentences: Iterable[Sentence]) -> Iterator[Block]:
    """One for each, so that none is read before it is needed."""
    block = Block()
    for sentence in sentences:
        load_results(block, sentence)
        if block.tables[0] is None:
            block.glued = glued(sentence)
        yield block


def render_blocks(blocks: Iterable[Block], format: str, style: Style) -> Iterator[bytes]:
    _check_known(format, WRITERS)
    content = blocks if format in _BLOCK_WRITERS else sentences_of(blocks)
    return _imported(WRITERS[format])(content, style)


def _imported(name: str) -> Callable[..., Iterator[Any]]:
    module, _, function = name.rpartition(".")
    imported: Callable[..., Iterator[Any]] = getattr(
        import_module(f"fstmwe.corpus.{module}"), function
    )
    return imported


def _check_known(format: str | None, formats: Iterable[str]) -> None:
    if format is not None and format not in formats:
        raise ValueError(f"unknown format {format!r}; use one of {', '.join(formats)}")
