"""What the commands that make a table of a corpus share."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

import click

from fstmwe.batch import Job, Runner, input_files
from fstmwe.cli import analysis, streams
from fstmwe.cli.analysis import Command
from fstmwe.cli.streams import STANDARD
from fstmwe.counting.job import UNITS
from fstmwe.grammar import Grammar

_AGAINST = "--against"


class WithReference(click.Command):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """`--against` takes every path up to the next option, as after a shell's `old/*.txt`."""
        spread, is_reference = list[str](), False
        for at, argument in enumerate(args):
            if argument == "--":
                return super().parse_args(ctx, spread + args[at:])
            if argument.startswith("-") and argument != STANDARD:
                is_reference = argument.partition("=")[0] == _AGAINST
            elif is_reference and spread[-1] != _AGAINST:
                spread.append(_AGAINST)
            spread.append(argument)
        return super().parse_args(ctx, spread)


corpus_argument = click.argument(
    "corpus", nargs=-1, metavar="[CORPUS]...", type=click.Path(readable=False)
)


def against_option(text: str) -> Callable[[Command], Command]:
    path = click.Path(readable=False)
    return click.option(_AGAINST, multiple=True, metavar="REFERENCE...", type=path, help=text)


def unit_options(command: Command) -> Command:
    by = click.option("--by", type=click.Choice(UNITS), default="mwe", show_default=True)
    depth = click.option(
        "--depth",
        type=click.IntRange(min=1),
        metavar="N",
        help="With --by tag: keep N levels of a field, as in A, A5 and A5.1.",
    )
    return by(depth(command))


def check_unit(by: str, depth: int | None, takes_all: bool) -> None:
    if takes_all and by != "mwe":
        raise click.BadParameter("it is for MWEs, so it needs --by mwe", param_hint="--all")
    if depth and by != "tag":
        raise click.BadParameter("it folds tags, so it needs --by tag", param_hint="--depth")


def output_options(command: Command) -> Command:
    formats = click.Choice(["pretty", "tsv", "jsonl", "html"])
    to = click.option("--to", "output_format", type=formats, default="pretty", show_default=True)
    path = click.option(
        "-o", "--output", default=STANDARD, metavar="FILE", help="Write atomically."
    )
    return to(path(command))


def taken_language(options: dict[str, Any]) -> str | None:
    """`--language`, unless the grammar is a list, which is then compiled in it and has it."""
    if os.path.isfile(options["grammar"]) and not options["grammar"].endswith(".fst"):
        return None
    language: str | None = options["language"]
    options["language"] = None
    return language


class Run:
    """The inputs and the workers. It takes out of `options` those that are not a `Job`'s."""

    def __init__(
        self,
        corpora: Sequence[Sequence[str]],
        output: str,
        options: dict[str, Any],
        judged: str | None = None,
    ) -> None:
        self._grammar, self._list = (
            options.pop("grammar"),
            [options.pop(e) for e in ("language", "column")],
        )
        self._workers = {name: options.pop(name) for name in ("jobs", "scheduler")}
        self._encoding, metadata = options["encoding"], options["metadata"]
        paths = [list(each) for each in (corpora[0] or [STANDARD], *corpora[1:]) if each]
        written = 1 if output == STANDARD else output
        #: Each one's paths, and the files that they stand for.
        self.corpora = [(each, input_files(each, written, metadata, judged)) for each in paths]
        self._files = [path for _, files in self.corpora for path in files]
        if self._files.count(STANDARD) > 1:
            raise click.UsageError("standard input can be read only once; name the CORPUS first")
        streams.refuse_to_overwrite(
            output, [self._grammar, *self._files, *filter(None, [metadata, judged])]
        )

    def grammar(self) -> Grammar:
        opening = partial(streams.opening_text, self.corpora[0][1], self._encoding)
        language, column = self._list
        return streams.loaded_grammar(self._grammar, language, column, self._encoding, opening)

    @contextmanager
    def runner(self, grammar: Grammar, job: Job) -> Iterator[Runner]:
        runner = Runner(grammar, job, **self._workers)
        with runner, analysis.progress(self._files, None) as runner.on_read:
            yield runner
