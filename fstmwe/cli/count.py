from typing import Any

import click

from fstmwe.cli import analysis, results, streams
from fstmwe.counting import corpora, writers
from fstmwe.counting.examples import MAX_LINES


@click.command(cls=results.WithReference)
@results.corpus_argument
@results.against_option("Compare with these files or folders, and sort by keyness.")
@streams.grammar_option
@results.unit_options
@click.option(
    "--group-by", metavar="FIELD", help="Compare the values of a field, such as file or author."
)
@click.option(
    "--min-frequency",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="Leave out what CORPUS has less often.",
)
@click.option("--all", "all_matches", is_flag=True, help="Count every match, overlapping or not.")
@results.output_options
@analysis.options
def count(
    corpus: tuple[str, ...],
    against: tuple[str, ...],
    by: str,
    depth: int | None,
    group_by: str | None,
    min_frequency: int,
    output_format: str,
    output: str,
    **options: Any,
) -> None:
    """Count MWEs, tags or lemmas, and find those that are key beside another corpus.

    \b
    Examples:
      fstmwe count novels/ --only VID
      fstmwe count speeches.jsonl --only VPC --group-by party
      fstmwe count new/ --against old/ -g usas.fst --by tag --to html -o key.html
    """
    results.check_unit(by, depth, options["all_matches"])
    run = results.Run([corpus, against], output, options)
    job = corpora.counting_job(by, depth, group_by, MAX_LINES * (output_format == "html"), options)
    with run.runner(run.grammar(), job) as runner:
        table = corpora.table(runner, run.corpora, min_frequency)
    if output_format == "html":
        from fstmwe.counting.page import write_html

        streams.write_output(write_html(table), output)
    else:
        streams.write_output(getattr(writers, f"write_{output_format}")(table), output)
