from collections.abc import Iterator
from itertools import chain
from typing import Any

import click

from fstmwe.cli import analysis, results, streams
from fstmwe.corpus import tables
from fstmwe.corpus.escaping import visible
from fstmwe.counting.examples import MAX_LINES
from fstmwe.counting.writers import summary
from fstmwe.discovery.search import SORTS, TOP, Discovery, Request, Search
from fstmwe.discovery.templates import KINDS
from fstmwe.files import encoded
from fstmwe.lexicon.lists.headings import DISCOVERED


class _Measure(click.Choice[str]):
    def normalize_choice(self, choice: object, ctx: click.Context | None) -> str:
        """As the field writes them too: logDice, C-value."""
        return str(choice).lower().replace("logdice", "log-dice").replace("_", "-")


@click.command(cls=results.WithReference)
@results.corpus_argument
@results.against_option("Rank lower what is as common in these files or folders.")
@streams.grammar_option
@click.option("--kind", "kinds", multiple=True, type=click.Choice(KINDS), help="[default: term]")
@click.option(
    "--pattern",
    "patterns",
    multiple=True,
    metavar="TEMPLATE",
    help="Your own, such as '*_ADJ *_NOUN'.",
)
@click.option("--sort", type=_Measure(SORTS), default="score", show_default=True)
@click.option(
    "--min-frequency", type=click.IntRange(min=1), default=2, show_default=True, metavar="N"
)
@click.option("--top", type=click.IntRange(min=1), default=TOP, show_default=True, metavar="N")
@click.option("--new", "is_new_only", is_flag=True, help="Leave out what the grammar lists.")
@click.option("--judged", metavar="LIST", help="Leave out what this list has kept or rejected.")
@results.output_options
@analysis.reading_options
def discover(
    corpus: tuple[str, ...],
    against: tuple[str, ...],
    output_format: str,
    output: str,
    **options: Any,
) -> None:
    """Rank the expressions of a corpus, whether or not a list has them.

    \b
    Examples:
      fstmwe discover reports/ --to html -o review.html
      fstmwe discover novels/ --kind verb --new --top 100
    """
    asked = {name: options.pop(name) for name in Request._fields[:-1]}
    request = Request(**asked, lines=MAX_LINES if output_format == "html" else 1)
    language = results.taken_language(options)
    run = results.Run([corpus, against], output, options, request.judged)
    found = Search(request, run.grammar(), language, options, run.runner).run(run.corpora)
    streams.write_output(_written(found, output_format, request.sort), output)


def _written(found: Discovery, format: str, sort: str) -> Iterator[bytes]:
    if format == "html":
        from fstmwe.discovery.page import write_html

        return write_html(found)
    if format != "pretty":
        return (
            tables.tsv(found.columns, found.rows)
            if format == "tsv"
            else tables.json_lines(found.rows)
        )
    heading = visible(summary(found.table.corpus)) if found.table else "no candidates"
    shown = [each for each in found.columns if each in (*DISCOVERED, sort, "keyness", "listed")]
    return chain([encoded(heading + "\n")], tables.aligned(shown, found.rows))
