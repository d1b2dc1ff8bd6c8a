import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import click

import fstmwe
from fstmwe.batch import Job, Runner, input_files
from fstmwe.batch.folders import write_outputs
from fstmwe.cli import analysis, streams
from fstmwe.cli.streams import STANDARD
from fstmwe.corpus.formats import WRITERS
from fstmwe.files.writing import named_descriptor
from fstmwe.messages import warn


@click.command()
@streams.inputs_argument
@streams.grammar_option
@click.option(
    "--to", "output_format", type=click.Choice(WRITERS), default="pretty", show_default=True
)
@click.option(
    "-o",
    "--output",
    default=STANDARD,
    metavar="FILE|FOLDER/",
    help="Write atomically. A folder gets one output for each input.",
)
@click.option("--force", is_flag=True, help="In a folder, also replace files that are not ours.")
@click.option("--all", "all_matches", is_flag=True, help="List every match, overlapping or not.")
@click.option(
    "--keep-readings",
    is_flag=True,
    help="Leave every word's own readings as they are.",
)
@click.option(
    "--join", is_flag=True, help="In a stream, make each MWE one unit at its head's place."
)
@analysis.options
def analyze(
    inputs: tuple[str, ...],
    grammar: str,
    output: str,
    force: bool,
    jobs: int | None,
    scheduler: str | None,
    language: str | None,
    column: str | None,
    **options: Any,
) -> None:
    """Find multiword expressions in files, folders or standard input.

    \b
    Examples:
      echo "She looked the word up." | fstmwe analyze
      fstmwe analyze corpus.conllu -g usas.fst --to cupt -o corpus.cupt
      fstmwe analyze debates/ --to jsonl -o results/ --jobs 8
    """
    paths = list(inputs or [STANDARD])
    to_folder = _is_folder(output, paths)
    if to_folder and STANDARD in paths:
        raise click.BadParameter("standard input has no name for a folder's file", param_hint="-o")
    files = input_files(paths, 1 if output == STANDARD else output, options["metadata"])
    streams.refuse_to_overwrite(output, [grammar, *files, *filter(None, [options["metadata"]])])
    errors: list[fstmwe.FstmweError] = []

    def report(error: fstmwe.FstmweError) -> None:
        if error.source not in (*files, "<stdin>"):
            raise error
        errors.append(error)
        click.echo(("\r\x1b[K" if sys.stderr.isatty() else "") + str(error), err=True)

    job = Job(colour=streams.wants_colour(output), **options)
    opening = partial(streams.opening_text, files, options["encoding"])
    loaded = streams.loaded_grammar(grammar, language, column, options["encoding"], opening)
    runner = Runner(loaded, job, jobs=jobs, scheduler=scheduler)
    with runner, analysis.progress(files, output) as runner.on_read:
        sources = [sys.stdin.buffer if path == STANDARD else path for path in files]
        if to_folder:
            written, skipped = write_outputs(runner, paths, files, output, report, force)
        elif output == STANDARD:
            streams.write_output(runner.output(sources, report), output, streams.is_piped(files))
        else:
            with _left_as_it_was(output):
                streams.write_output(runner.output(sources), output, streams.is_piped(files))
    if to_folder:
        summary = f"{written:,} written, {skipped:,} up to date, {len(errors):,} failed"
        click.echo(f"{output}: {summary}", err=True)
    if errors:
        sys.exit(1)


def _is_folder(output: str, paths: list[str]) -> bool:
    """A new name with no extension is a folder too, if there are many inputs."""
    if output == STANDARD or (os.path.exists(output) and not os.path.isdir(output)):
        return False
    has_many = len(paths) > 1 or os.path.isdir(paths[0])
    is_bare = not os.path.splitext(output)[1]
    return os.path.isdir(output) or output.endswith(("/", os.sep)) or (has_many and is_bare)


@contextmanager
def _left_as_it_was(output: str) -> Iterator[None]:
    try:
        yield
    except fstmwe.FstmweError:
        if os.path.isfile(output) and named_descriptor(output) is None:
            warn("nothing was written, so this is still the earlier file", output)
        raise
