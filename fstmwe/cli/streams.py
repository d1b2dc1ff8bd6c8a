"""Inputs, standard output, `-o` and messages, as all the commands use them."""

import errno
import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, suppress
from functools import cache
from importlib import import_module
from typing import Any, BinaryIO, cast

import click

import fstmwe
from fstmwe import bundled
from fstmwe.files import (
    COMPRESSIONS,
    PIECE_SIZE,
    atomic_writer,
    encoded,
    known_encoding,
    os_error,
    read_pieces,
)
from fstmwe.files.paths import identity, is_pipe

STANDARD = "-"
_FILES_SAMPLED = 5
_WRITE_ERRORS = (errno.EPIPE, errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EBADF, errno.EIO)


def _grammars(context: click.Context, parameter: click.Parameter, start: str) -> list[str]:
    from glob import escape, glob

    paths = [
        path for path in glob(escape(start) + "*") if path.endswith(".fst") or os.path.isdir(path)
    ]
    return [name for name in bundled.names() if name.startswith(start)] + sorted(paths)


def _symbol(text: str) -> str:
    if not text:
        raise ValueError("it cannot be empty")
    return text


inputs_argument = click.argument(
    "inputs", nargs=-1, metavar="[INPUT]...", type=click.Path(readable=False)
)
grammar_option = click.option(
    "-g",
    "--grammar",
    default="en",
    show_default=True,
    metavar="GRAMMAR",
    shell_complete=_grammars,
    help="A compiled .fst, the name of a bundled grammar, or a list.",
)
language_option = click.option(
    "--language",
    metavar="CODE|NAME|GRAMMAR",
    help="Read lists as this language's dictionaries: de, French, or a grammar's, with its tagger.",
)
column_option = click.option(
    "--column", metavar="NAME|NUMBER", help="The column that has a list's expressions."
)
literal_option = click.option(
    "--literal", is_flag=True, help="Match lists word for word, with no slots, options or gaps."
)
sources_argument = click.argument(
    "sources", nargs=-1, required=True, metavar="SOURCE...", type=click.Path(readable=False)
)
pos_map_option = click.option(
    "--pos-map",
    default="auto",
    show_default=True,
    metavar="auto|none|FILE",
    help="How the lexicon's POS tags correspond to the corpus's.",
)
bridge_option = click.option(
    "--bridge",
    default=" ",
    type=_symbol,
    metavar="SYMBOL",
    help="A symbol of lexc and xfst sources that is the bridge, as the space is.",
)
network_option = click.option(
    "--network", metavar="NAME", help="Take this definition of a script, and not its stack."
)
max_gap_option = click.option(
    "--max-gap",
    type=click.IntRange(min=0),
    metavar="N",
    help="The most tokens that one gap may hold.  [default: 8 in templates, else no limit]",
)
encoding_option = click.option(
    "--encoding",
    type=known_encoding,
    metavar="NAME",
    help="Of files with no byte-order mark, such as cp1252.  [default: utf-8]",
)


def loaded_grammar(
    grammar: str,
    language: str | None = None,
    column: str | None = None,
    encoding: str | None = None,
    text: Callable[[], str] = str,
) -> fstmwe.Grammar:
    """If it is a list, what the compiler has to say is shown, and `text` may tell its language."""
    if grammar in bundled.names() or grammar.endswith(".fst"):
        return fstmwe.load(grammar, language=language, column=column)
    with messages_shown():
        opening = text() if language is None else ""
        return fstmwe.load(
            grammar, language=language, column=column, encoding=encoding, text=opening
        )


def opening_text(inputs: Sequence[str], encoding: str | None) -> str:
    """Of the first few, as far as that can be had without taking it from a pipe."""
    pieces = []
    for path in inputs[:_FILES_SAMPLED]:
        with suppress(OSError, fstmwe.FstmweError, AttributeError):
            if path == STANDARD and not sys.stdin.isatty():
                pieces.append(cast("io.BufferedReader", sys.stdin.buffer).peek(PIECE_SIZE))
            elif os.path.isfile(path):
                pieces.append(next(read_pieces(path, path, encoding), b""))
    return b"\n".join(pieces).decode(errors="ignore")


def write_lines(lines: Iterable[str], path: str = STANDARD) -> None:
    """Writes UTF-8, whatever the locale."""
    write_output((encoded(line + "\n") for line in lines), path)


def write_output(pieces: Iterable[bytes], path: str = STANDARD, promptly: bool = False) -> None:
    """`promptly` flushes after each piece."""
    if path == STANDARD:
        _write(pieces, _standard_output(), promptly or sys.stdout.isatty())
        return
    module = COMPRESSIONS.get(os.path.splitext(path)[1].lower())
    with atomic_writer(path) as stream, _packed(stream, module) as packed:
        if module:
            packed.writelines(pieces)
        else:
            _write(pieces, stream, promptly)


def _packed(stream: BinaryIO, module: str | None) -> Any:
    if module == "gzip":  # with no name or time in it, so that the bytes repeat
        return import_module(module).GzipFile("", "wb", 6, stream, mtime=0)
    return import_module(module).open(stream, "wb") if module else nullcontext(stream)


@cache
def _buffered(raw: io.RawIOBase) -> BinaryIO:
    return io.BufferedWriter(raw, 1 << 16)


def _standard_output() -> BinaryIO:
    # Under PYTHONUNBUFFERED it is a raw file, which is slow and may write a piece only in part.
    stream = sys.stdout.buffer
    return _buffered(stream) if isinstance(stream, io.RawIOBase) else stream


def _write(pieces: Iterable[bytes], stream: BinaryIO, promptly: bool) -> None:
    try:
        if not promptly:
            stream.writelines(pieces)
            return
        for piece in pieces:
            stream.write(piece)
            stream.flush()
    finally:
        stream.flush()


@contextmanager
def output_checked() -> Iterator[None]:
    """Files report their own faults, so a failed write that gets this far is standard output's."""
    try:
        yield
    except OSError as error:
        if error.filename is not None or error.errno not in _WRITE_ERRORS:
            raise os_error(error, "go on", error.filename or "fstmwe") from None
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or the last flush would fail again
        if isinstance(error, BrokenPipeError):
            raise
        raise os_error(error, "write", "<stdout>") from None


def stand_in_for_closed() -> None:
    """After `<&-` or `>&-` Python has None for the stream. These fail when used, as they should."""
    for name, mode, wrong_way in (("stdin", "r", os.O_WRONLY), ("stdout", "w", os.O_RDONLY)):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.open(os.devnull, wrong_way), mode))  # noqa: SIM115
    sys.stderr = sys.stderr or open(os.devnull, "w")  # noqa: SIM115


def wants_colour(path: str) -> bool:
    return (
        path == STANDARD
        and sys.stdout.isatty()
        and not os.environ.get("NO_COLOR")
        and os.environ.get("TERM") != "dumb"
    )


def is_piped(inputs: Iterable[str]) -> bool:
    """Whether an input may be waiting for our answer."""
    return any(is_pipe(0 if path == STANDARD else path) for path in inputs or [STANDARD])


def refuse_to_overwrite(output: str, sources: Iterable[str]) -> None:
    """Appending to a source is as bad, since it would be read for ever."""
    target = 1 if output == STANDARD else output
    read = {identity(0 if source == STANDARD else source) for source in sources}
    if os.path.isfile(target) and identity(target) in read - {None}:
        where = "standard output" if output == STANDARD else "-o"
        raise click.BadParameter("this would overwrite a source", param_hint=where)


@contextmanager
def messages_shown() -> Iterator[None]:
    import logging  # not at the top, to spare the other commands its start-up time

    logger, handler = logging.getLogger("fstmwe"), logging.StreamHandler()
    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)
