"""The formats by name, and the detection of an input's format."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import BinaryIO

from fstmwe.corpus.conll_reader import read_conll
from fstmwe.corpus.conll_writer import write_conllu, write_cupt
from fstmwe.corpus.jsonl import write_jsonl
from fstmwe.corpus.pretty import write_pretty
from fstmwe.corpus.tagged import read_tagged
from fstmwe.corpus.text import read_sentence_lines, read_text
from fstmwe.corpus.tsv import write_tsv
from fstmwe.files import StrPath, read_chunks
from fstmwe.values import Sentence

READERS: dict[str, Callable[[Iterator[str], str], Iterator[Sentence]]] = {
    "text": read_text,
    "lines": read_sentence_lines,
    "tagged": read_tagged,
    "conllu": read_conll,
    "cupt": read_conll,
}
WRITERS: dict[str, Callable[[Iterable[Sentence]], Iterator[str]]] = {
    "pretty": write_pretty,
    "jsonl": write_jsonl,
    "tsv": write_tsv,
    "conllu": write_conllu,
    "cupt": write_cupt,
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
    if name is None:
        name = os.fspath(source) if isinstance(source, str | os.PathLike) else "<stream>"
    _check_known(format, READERS)
    return _sentences(read_chunks(source, name), format, name)


def read_string(text: str) -> Iterator[Sentence]:
    return read_text(iter([text] if text else []), "<text>")


def _sentences(chunks: Iterator[str], format: str | None, name: str) -> Iterator[Sentence]:
    if format is None:
        head = ""
        for chunk in chunks:
            head += chunk
            if len(head) >= _DETECTION_WINDOW or _DECIDING_LINE.search(head):
                break
        format = _detected(head[:_DETECTION_WINDOW], name)
        chunks = chain([head], chunks) if head else chunks
    yield from READERS[format](chunks, name)


def render(sentences: Iterable[Sentence], format: str, *, colour: bool = False) -> Iterator[str]:
    """The sentences in an output format, piece by piece. Only `pretty` has colour."""
    _check_known(format, WRITERS)
    return write_pretty(sentences, colour) if format == "pretty" else WRITERS[format](sentences)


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
