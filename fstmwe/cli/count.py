from functools import partial
from typing import Any

import click

from fstmwe.batch import Runner, input_files
from fstmwe.cli import analysis, streams
from fstmwe.cli.streams import STANDARD
from fstmwe.counting import corpora, writers

_AGAINST = "--against"


class _Command(click.Command):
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


@click.command(cls=_Command)
@click.argument("corpus", nargs=-1, metavar="[CORPUS]...", type=click.Path(readable=False))
@click.option(
    _AGAINST,
    multiple=True,
    metavar="REFERENCE...",
    type=click.Path(readable=False),
    help="Compare with these files or folders, and sort by keyness.",
)
@streams.grammar_option
@click.option("--by", type=click.Choice(corpora.UNITS), default="mwe", show_default=True)
@click.option(
    "--depth",
    type=click.IntRange(min=1),
    metavar="N",
    help="With --by tag: keep N levels of a field, as in A, A5 and A5.1.",
)
@click.option(
    "--min-frequency",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="Leave out what CORPUS has less often.",
)
@click.option(
    "--to",
    "output_format",
    type=click.Choice(["pretty", "tsv", "jsonl", "html"]),
    default="pretty",
    show_default=True,
)
@click.option("-o", "--output", default=STANDARD, metavar="FILE", help="Write atomically.")
@analysis.options
def count(
    corpus: tuple[str, ...],
    against: tuple[str, ...],
    grammar: str,
    by: str,
    depth: int | None,
    min_frequency: int,
    output_format: str,
    output: str,
    jobs: int | None,
    scheduler: str | None,
    language: str | None,
    column: str | None,
    **options: Any,
) -> None:
    """Count MWEs, tags or lemmas, and find those that are key beside another corpus.

    \b
    Examples:
      fstmwe count novels/ --only VID
      fstmwe count new/ --against old/ -g usas.fst --by tag --to html -o key.html
    """
    if depth and by != "tag":
        raise click.BadParameter("it folds tags, so it needs --by tag", param_hint="--depth")
    paths = [list(each) for each in (corpus or [STANDARD], against) if each]
    files = [input_files(each, 1 if output == STANDARD else output) for each in paths]
    every_file = [path for each in files for path in each]
    if every_file.count(STANDARD) > 1:
        raise click.UsageError("standard input can be read only once; name the CORPUS first")
    streams.refuse_to_overwrite(output, [grammar, *every_file])
    job = corpora.counting_job(by, depth, output_format == "html", options)
    opening = partial(streams.opening_text, files[0], options["encoding"])
    loaded = streams.loaded_grammar(grammar, language, column, options["encoding"], opening)
    runner = Runner(loaded, job, jobs=jobs, scheduler=scheduler)
    with runner, analysis.progress(every_file, None) as runner.on_read:
        table = corpora.table(runner, list(zip(paths, files, strict=True)), min_frequency)
    if output_format == "html":
        from fstmwe.counting.page import write_html

        streams.write_output(write_html(table), output)
    else:
        streams.write_output(getattr(writers, f"write_{output_format}")(table), output)
