"""What the commands that analyse a corpus share: their options, and the progress bar."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import reduce
from typing import Any

import click

from fstmwe.cli import streams
from fstmwe.cli.streams import STANDARD
from fstmwe.corpus.formats import INPUT_FORMATS
from fstmwe.corpus.subcorpus import conditions

Command = Callable[..., None]


def _conditions(context: click.Context, option: click.Parameter, texts: tuple[str, ...]) -> Any:
    try:
        return conditions(texts)
    except ValueError as error:
        raise click.BadParameter(str(error)) from None


_READING = (
    click.option(
        "--from", "input_format", type=click.Choice(INPUT_FORMATS), help="[default: detected]"
    ),
    click.option(
        "--text-field", metavar="NAME|NUMBER", help="The column of a table or JSON with the text."
    ),
    click.option("--metadata", metavar="TABLE", help="Add this table's fields, by file name."),
    click.option(
        "--where",
        multiple=True,
        metavar="FIELD=VALUE",
        callback=_conditions,
        help="Take only such documents. Repeat it for other fields or values.",
    ),
    streams.language_option,
    streams.column_option,
    streams.encoding_option,
    click.option(
        "--no-tagger", "use_tagger", flag_value=False, default=True, help="Predict no POS or lemma."
    ),
    click.option("--spacy", "spacy_model", metavar="MODEL", help="Tag raw text with spaCy first."),
    click.option(
        "-j", "--jobs", type=click.IntRange(1, 1024), metavar="N", help="Use N processes."
    ),
    click.option("--scheduler", metavar="ADDRESS|local", help="Run on a Dask cluster."),
)
_MATCHING = (
    click.option(
        "--only",
        multiple=True,
        metavar="TAG",
        help="Report only MWEs with such a tag, as in VPC,LVC.",
    ),
    click.option("--without", multiple=True, metavar="TAG", help="Leave out MWEs with such a tag."),
    click.option(
        "--listed-only", is_flag=True, help="Leave out what a model proposes, such as names."
    ),
    click.option(
        "--categories",
        metavar="SCHEME",
        help="Report MWEs by the categories of a scheme such as parseme, and leave out the rest.",
    ),
    streams.max_gap_option,
    click.option(
        "--compat", type=click.Choice(["pymusas"]), help="Match and rank as that tool does."
    ),
    click.option(
        "--min-score",
        type=click.FloatRange(0, 1),
        metavar="P",
        help="With a learned grammar: higher trades recall for precision.  [default: learned]",
    ),
    click.option(
        "--no-model", "use_model", flag_value=False, default=True, help="Leave candidates unscored."
    ),
)


def _adding(*added: Callable[[Command], Command]) -> Callable[[Command], Command]:
    return lambda command: reduce(lambda own, option: option(own), reversed(added), command)


reading_options, options = _adding(*_READING), _adding(*_MATCHING, *_READING)


@contextmanager
def progress(files: list[str], output: str | None) -> Iterator[Callable[[int], None] | None]:
    """`output` is what is written meanwhile."""
    is_seen = sys.stderr.isatty() and (output != STANDARD or not sys.stdout.isatty())
    total = is_seen and sum(os.path.getsize(path) for path in files if os.path.isfile(path))
    if not total:
        yield None
        return
    bar: Any = click.progressbar(length=total, file=sys.stderr, update_min_steps=total // 200 + 1)
    with bar:
        yield bar.update
        bar.update(total)
