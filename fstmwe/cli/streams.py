"""Inputs, standard output, `-o` and messages, as all the commands use them."""

import io
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import BinaryIO

import click

from fstmwe.files import atomic_writer, encoded, os_error

STANDARD = "-"

inputs_argument = click.argument(
    "inputs", nargs=-1, metavar="[INPUT]...", type=click.Path(readable=False)
)
grammar_option = click.option(
    "-g",
    "--grammar",
    default="en",
    show_default=True,
    metavar="GRAMMAR",
    help="A compiled .fst, or the name of a bundled grammar.",
)


def write_lines(lines: Iterable[str], path: str = STANDARD) -> None:
    """Writes UTF-8, whatever the locale."""
    write_output((encoded(line + "\n") for line in lines), path)


def write_output(pieces: Iterable[bytes], path: str = STANDARD, promptly: bool = False) -> None:
    """`promptly` flushes standard output after each piece."""
    if path != STANDARD:
        with atomic_writer(path) as stream:
            _write(pieces, stream, False)
        return
    try:
        _write(pieces, _standard_output(), promptly or sys.stdout.isatty())
    except BrokenPipeError:
        raise
    except OSError as error:
        abandon_standard_output()
        raise os_error(error, "write", "<stdout>") from None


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


def abandon_standard_output() -> None:
    """Keeps the interpreter's last flush from failing again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def wants_colour(path: str) -> bool:
    return (
        path == STANDARD
        and sys.stdout.isatty()
        and not os.environ.get("NO_COLOR")
        and os.environ.get("TERM") != "dumb"
    )


def is_piped(inputs: tuple[str, ...]) -> bool:
    """Whether the input may be waiting for our answer."""
    return (not inputs or STANDARD in inputs) and not sys.stdin.seekable()


def refuse_to_overwrite(output: str, sources: Iterable[str]) -> None:
    if os.path.isfile(output) and any(
        os.path.exists(source) and os.path.samefile(output, source) for source in sources
    ):
        raise click.BadParameter("this would overwrite a source", param_hint="-o")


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
