"""The formats by name."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from importlib import import_module
from typing import Any, BinaryIO

from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import load_results, sentences_of
from fstmwe.blocks.values import Sentence
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.detection import detected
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
RAW_TEXT = ("text", "lines")
STREAMS = ("apertium", "cg3")
_CONLL = ("conllu", "cupt")
# These take blocks, and the others sentences. Either can be had from the other.
_BLOCK_WRITERS = ("jsonl", *_CONLL)

BlockReader = Callable[[Block], Iterator[Block]]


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
    return SentenceStream(read_pieces(source, name, encoding), format, name)


class SentenceStream(Iterator[Sentence]):
    """The sentences of an input. Until it has started, a grammar can take its reading over."""

    def __init__(self, pieces: Iterator[bytes], format: str | None, name: str) -> None:
        self.block = Block()
        #: Reads the input into a block. It is None once that has begun.
        self.reader: BlockReader | None = partial(read_blocks, pieces, format, name)
        self._sentences = sentences_of(self.reader(self.block))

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
    format: str | None,
    name: str,
    block: Block,
    place: Place = START,
    preface_lines: int = 0,
) -> Iterator[Block]:
    """For the middle of an input: raw text starts at `place`, and other formats may open with a
    piece that only tells of their columns.
    """
    if format is None:
        format, pieces = detected(pieces, name)
    reader = _imported(READERS[format])
    if format in RAW_TEXT:
        yield from reader(pieces, name, block, place)
    elif format in (*_CONLL, "apertium"):
        for each in reader(pieces, name, block):
            if each.sentence_count() and each.lines.values(0, 1)[0] > preface_lines:
                yield each
    else:
        found = (each for each in reader(pieces, name) if each is None or each.line > preface_lines)
        yield from gathered(found, add_stream_sentence, name, block)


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
