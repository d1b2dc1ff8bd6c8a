import sys
from collections.abc import Iterator
from itertools import chain
from typing import Any

import click

import fstmwe
from fstmwe.cli.streams import (
    STANDARD,
    grammar_option,
    inputs_argument,
    is_piped,
    wants_colour,
    write_output,
)
from fstmwe.corpus.formats import READERS, WRITERS


@click.command()
@inputs_argument
@grammar_option
@click.option("--from", "input_format", type=click.Choice(READERS), help="[default: detected]")
@click.option(
    "--to", "output_format", type=click.Choice(WRITERS), default="pretty", show_default=True
)
@click.option("-o", "--output", default=STANDARD, metavar="FILE", help="Write to FILE, atomically.")
@click.option("--all", "all_matches", is_flag=True, help="List every match, overlapping or not.")
@click.option(
    "--max-gap",
    type=click.IntRange(min=0),
    metavar="N",
    help="The most tokens that one gap may hold.  [default: 8 in templates, else no limit]",
)
@click.option("--compat", type=click.Choice(["pymusas"]), help="Match and rank as that tool does.")
@click.option(
    "--min-score",
    type=click.FloatRange(0, 1),
    metavar="P",
    help="With a learned grammar: a higher one trades recall for precision.  [default: learned]",
)
@click.option(
    "--no-model", "use_model", flag_value=False, default=True, help="Leave candidates unscored."
)
def analyze(
    inputs: tuple[str, ...],
    grammar: str,
    input_format: str | None,
    output_format: str,
    output: str,
    **options: Any,
) -> None:
    """Find multiword expressions in files or standard input.

    \b
    Examples:
      echo "She looked the word up." | fstmwe analyze
      fstmwe analyze corpus.conllu -g usas.fst --to cupt -o corpus.cupt
    """
    paths = inputs or (STANDARD,)
    sentences = fstmwe.load(grammar).analyze(_sentences(paths, input_format), **options)
    pieces = fstmwe.render_utf8(sentences, output_format, colour=wants_colour(output))
    write_output(pieces, output, promptly=is_piped(inputs))


def _sentences(paths: tuple[str, ...], input_format: str | None) -> Iterator[fstmwe.Sentence]:
    return chain.from_iterable(
        fstmwe.read(sys.stdin.buffer, input_format, name="<stdin>")
        if path == STANDARD
        else fstmwe.read(path, input_format)
        for path in paths
    )
