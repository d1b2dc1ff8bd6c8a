import click

from fstmwe.cli.streams import loaded_grammar, messages_shown, refuse_to_overwrite
from fstmwe.grammar import EXPORT_TARGETS


@click.command()
@click.argument("grammar")
@click.option("--for", "target", required=True, type=click.Choice(EXPORT_TARGETS))
@click.option("-o", "--output", required=True, metavar="OUT", help="The file to write.")
def export(grammar: str, target: str, output: str) -> None:
    """Write a grammar as another tool's analyzer, with a space for the bridge.

    OUT is that tool's own binary, or AT&T text if its name ends in .att. For lsx it is a source
    for lsx-comp. Only lsx and pmatch keep an entry's gaps.

    \b
    Example:
      fstmwe export en --for foma -o en.bin
    """
    refuse_to_overwrite(output, [grammar])
    with messages_shown():
        loaded_grammar(grammar).export(target, output)
