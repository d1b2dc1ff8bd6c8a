import os
from typing import Any

import click

from fstmwe.cli import analysis, results, streams
from fstmwe.concordancing import writers
from fstmwe.concordancing.search import ORDERS, Request, search


@click.command()
@click.argument(
    "arguments", nargs=-1, metavar="EXPRESSION [CORPUS]...", type=click.Path(readable=False)
)
@streams.grammar_option
@results.unit_options
@click.option("--all", "shows_rejected", is_flag=True, help="Also show matches that were rejected.")
@click.option(
    "--sort", metavar="KEY", help=f"By {', '.join(ORDERS)} or a field.  [default: the text's order]"
)
@click.option("--sample", type=click.IntRange(min=1), metavar="N", help="Draw N lines at random.")
@click.option("--seed", type=int, default=0, show_default=True, help="Of the sample.")
@click.option(
    "--summary", is_flag=True, help="Count its forms, its orders and what fills its gaps."
)
@click.option(
    "--width",
    type=click.IntRange(1, 10_000),
    default=80,
    show_default=True,
    help="Of a line's text.",
)
@results.output_options
@analysis.options
def concordance(
    arguments: tuple[str, ...],
    summary: bool,
    width: int,
    output_format: str,
    output: str,
    **options: Any,
) -> None:
    """Show every line that has an expression.

    EXPRESSION is an item, as `count` names it, or else anything that a list could have.
    With --only it can be left out.

    \b
    Examples:
      fstmwe concordance "take sth for granted" novels/
      fstmwe concordance "give up" novels/ --all --sort right
      fstmwe concordance --only VID novels/ --sample 100 --to html -o idioms.html
    """
    expression, corpus = next(iter(arguments), None), list(arguments[1:])
    if options["only"] and (
        expression in (None, streams.STANDARD) or os.path.exists(expression or "")
    ):
        expression, corpus = None, list(arguments)
    elif expression is None or (not corpus and os.path.exists(expression)):
        raise click.UsageError("give an EXPRESSION and then the CORPUS, or --only and a tag")
    asked = {name: options.pop(name) for name in Request._fields[1:-1]}
    request = Request(expression, **asked, language=results.taken_language(options))
    results.check_unit(request.by, request.depth, request.shows_rejected)
    run = results.Run([corpus], output, options)
    found = search(request, run.grammar(), run.corpora[0][1], options, run.runner)
    if output_format == "html":
        from fstmwe.concordancing.page import write_html

        pieces = write_html(found)
    elif output_format != "pretty":
        pieces = writers.write_table(found, output_format, summary)
    elif summary:
        pieces = writers.write_pretty_summary(found)
    else:
        pieces = writers.write_pretty(found, width, streams.wants_colour(output))
    streams.write_output(pieces, output)
