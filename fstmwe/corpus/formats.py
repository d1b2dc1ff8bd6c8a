"""The formats by name, and the detection of an input's format."""

import re
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from itertools import chain
from typing import Any, BinaryIO

from fstmwe.files import StrPath, name_of, read_blocks
from fstmwe.values import Sentence

# Named, and imported on use, so that a run pays only for the formats that it needs.
READERS = {
    "text": "text.read_text",
    "lines": "text.read_sentence_lines",
    "tagged": "tagged.read_tagged",
    "conllu": "conll_reader.read_conll",
    "cupt": "conll_reader.read_conll",
}
WRITERS = {
    "pretty": "pretty.write_pretty",
    "jsonl": "jsonl.write_jsonl",
    "tsv": "tsv.write_tsv",
    "conllu": "conllu.write_conllu",
    "cupt": "cupt.write_cupt",
}

_DETECTION_WINDOW = 1 << 16
_CONLL_EXTENSIONS = (".conllu", ".conllup", ".cupt")
_CONLL_LINE = re.compile(
    r"#\s*(global\.columns|sent_id|source_sent_id|newdoc id|text)\s*=|\d+([-.]\d+)?(\t[^\t]*){3}"
)
_DECIDING_LINE = re.compile(r"(?<![^\r\n])(?!#)[^\S\r\n]*+\S[^\r\n]*+(?=[\r\n])")
_TAGGED_WORD = re.compile(r"\S+_([A-Za-z][\w$+@-]*|[^\w\s]+)")


def read(
    source: StrPath | BinaryIO, format: str | None = None, *, name: str | None = None
) -> Iterator[Sentence]:
    """Streams the sentences of a file. Its format is detected unless `format` names it."""
    name = name or name_of(source)
    _check_known(format, READERS)
    return _sentences(read_blocks(source, name), format, name)


def _sentences(blocks: Iterator[bytes], format: str | None, name: str) -> Iterator[Sentence]:
    if format is None:
        head = b""
        for block in blocks:
            head += block
            if len(head) >= _DETECTION_WINDOW or _DECIDING_LINE.search(_sample(head)):
                break
        format = _detected(_sample(head), name)
        blocks = chain([head], blocks) if head else blocks
    yield from _imported(READERS[format])(blocks, name)


def _sample(head: bytes) -> str:
    return head[:_DETECTION_WINDOW].decode(errors="replace")


def render(sentences: Iterable[Sentence], format: str, *, colour: bool = False) -> Iterator[str]:
    """The sentences in an output format, piece by piece. Only `pretty` has colour."""
    return map(bytes.decode, render_utf8(sentences, format, colour=colour))


def render_utf8(
    sentences: Iterable[Sentence], format: str, *, colour: bool = False
) -> Iterator[bytes]:
    """As `render`, and quicker where the pieces go to a file."""
    _check_known(format, WRITERS)
    write = _imported(WRITERS[format])
    return write(sentences, colour) if format == "pretty" else write(sentences)


def _imported(name: str) -> Callable[..., Iterator[Any]]:
    module, _, function = name.partition(".")
    imported: Callable[..., Iterator[Any]] = getattr(
        import_module(f"fstmwe.corpus.{module}"), function
    )
    return imported


def _check_known(format: str | None, formats: Iterable[str]) -> None:
    if format is not None and format not in formats:
        raise ValueError(f"unknown format {format!r}; use one of {', '.join(formats)}")


def _detected(head: str, name: str) -> str:
    """Goes by the lines up to the first that is neither blank nor a comment."""
    if name.lower().endswith(_CONLL_EXTENSIONS):
        return "conllu"
    deciding = _DECIDING_LINE.search(head)
    lines = (head[: deciding.end()] if deciding else head).splitlines()
    if any(map(_CONLL_LINE.match, lines)):
        return "conllu"
    words = next((line.split() for line in lines if line.strip()), [])
    tagged = sum(bool(_TAGGED_WORD.fullmatch(word)) for word in words)
    # A lone file_name is text, and a lone Hello_INTJ is not.
    is_evident = tagged > 1 or (len(words) == 1 and words[0].rpartition("_")[2].isupper())
    return "tagged" if tagged * 2 > len(words) and is_evident else "text"
