"""The formats by name."""

from collections.abc import Callable, Generator, Iterable, Iterator
from importlib import import_module
from typing import Any, BinaryIO

from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import results_of, sentences_of
from fstmwe.blocks.values import Sentence
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.detection import detected
from fstmwe.corpus.spacing import START, Place
from fstmwe.corpus.style import Style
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
#: These work on blocks, and the others on sentences. Either can be had from the other.
RAW_TEXT = ("text", "lines")
BLOCK_READERS = ("conllu", "cupt", *RAW_TEXT)
_BLOCK_WRITERS = ("jsonl", "conllu", "cupt", "vertical")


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
    """A grammar that is given it before it has started divides raw text in its own way."""

    def __init__(self, pieces: Iterator[bytes], format: str | None, name: str) -> None:
        self.block = Block()
        self._sentences = read_sentences(pieces, format, name, self.block)

    def __next__(self) -> Sentence:
        return next(self._sentences)

    def close(self) -> None:
        self._sentences.close()


def read_sentences(
    pieces: Iterator[bytes], format: str | None, name: str, block: Block
) -> Generator[Sentence, None, None]:
    if format is None:
        format, pieces = detected(pieces, name)
    if format in BLOCK_READERS:
        yield from sentences_of(read_blocks(pieces, format, name, block))
    else:
        yield from _imported(READERS[format])(pieces, name)


def read_string(text: str, tokenizer: Any = None) -> Iterator[Sentence]:
    block = Block()
    block.new_tokenizer = tokenizer
    return sentences_of(_imported("text.read_string")(text, block))


def read_blocks(
    pieces: Iterator[bytes], format: str, name: str, block: Block, place: Place = START
) -> Iterator[Block]:
    """`place` is for raw text that starts in the middle of an input."""
    return _imported(READERS[format])(pieces, name, block, *[place] * (format in RAW_TEXT))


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
    content = results_of(sentences) if format in _BLOCK_WRITERS else sentences
    return _imported(WRITERS[format])(content, Style(colour, keep_readings, Continuity()))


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
