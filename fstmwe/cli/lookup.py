import sys
from collections.abc import Iterator

import click

from fstmwe.cli.streams import (
    STANDARD,
    encoding_option,
    grammar_option,
    inputs_argument,
    is_piped,
    loaded_grammar,
    refuse_to_overwrite,
    write_output,
)
from fstmwe.files import assuming


@click.command()
@inputs_argument
@grammar_option
@encoding_option
def lookup(inputs: tuple[str, ...], grammar: str, encoding: str | None) -> None:
    """Analyse a word or an expression on each line, as flookup does.

    \b
    Example:
      echo "looked" | fstmwe lookup
    """
    with assuming(encoding):
        write_output(_answers(inputs, grammar, False), promptly=is_piped(inputs))


@click.command()
@inputs_argument
@grammar_option
@encoding_option
def generate(inputs: tuple[str, ...], grammar: str, encoding: str | None) -> None:
    """Give the surface forms of the analysis on each line, as flookup -i does.

    \b
    Example:
      echo "look+VERB+Past" | fstmwe generate
    """
    with assuming(encoding):
        write_output(_answers(inputs, grammar, True), promptly=is_piped(inputs))


def _answers(inputs: tuple[str, ...], name: str, generates: bool) -> Iterator[bytes]:
    refuse_to_overwrite(STANDARD, inputs or [STANDARD])
    grammar = loaded_grammar(name)
    for path in inputs or (STANDARD,):
        if path == STANDARD:
            yield from grammar.lookup_lines(sys.stdin.buffer, generate=generates, name="<stdin>")
        else:
            yield from grammar.lookup_lines(path, generate=generates)
