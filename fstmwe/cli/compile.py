from typing import Any

import click

import fstmwe
from fstmwe.cli.streams import encoding_option, messages_shown, refuse_to_overwrite


@click.command()
@click.argument(
    "sources", nargs=-1, required=True, metavar="SOURCE...", type=click.Path(readable=False)
)
@click.option("-o", "--output", required=True, metavar="OUT.fst", help="The grammar to write.")
@click.option("--strict", is_flag=True, help="Fail if any entry would be skipped.")
@click.option(
    "--pos-map",
    default="auto",
    show_default=True,
    metavar="auto|none|FILE",
    help="How the lexicon's POS tags correspond to the corpus's.",
)
@click.option(
    "--bridge",
    default=" ",
    metavar="SYMBOL",
    help="A symbol of lexc and xfst sources that is the bridge, as the space is.",
)
@click.option(
    "--order",
    type=click.Choice(["fixed", "free"]),
    default="fixed",
    show_default=True,
    help="Whether the words of a word list's entry may stand anywhere in a sentence.",
)
@click.option("--frequencies", metavar="FILE", help="Word counts, which speed up free order.")
@click.option(
    "--att-surface",
    type=click.Choice(["auto", "input", "output"]),
    default="auto",
    show_default=True,
    help="Which side of an .att transducer has the surface forms.",
)
@encoding_option
def compile(sources: tuple[str, ...], output: str, **options: Any) -> None:
    """Compile lexicons, or folders of them, into one grammar.

    A source is a USAS lexicon (.tsv), a word list (.txt), schemas (.toml), lexc (.lexc), a script
    (.xfst, .foma) or an analyzer in AT&T text (.att).

    \b
    Examples:
      fstmwe compile mwe-en.tsv semantic_lexicon_en.tsv -o usas.fst
      fstmwe compile words.lexc rules.xfst idioms.txt -o mine.fst
    """
    from fstmwe.lexicon.sources import source_files

    if not options["bridge"]:
        raise click.BadParameter("it cannot be empty", param_hint="--bridge")
    refuse_to_overwrite(output, source_files(sources))
    with messages_shown():
        grammar = fstmwe.compile(sources, **options)
    grammar.save(output)
    facts = grammar.info()
    counts = (
        "{expressions:,} expressions ({with_gaps:,} with gaps), {single_words:,} single words; "
        "{merged:,} duplicates merged, {mended:,} mended, {skipped:,} skipped"
    ).format(**facts)
    if facts["morphology"]:
        has_rows = facts["expressions"] or facts["single_words"] or facts["skipped"]
        counts = f"a morphology, {counts}" if has_rows else "a morphology"
    click.echo(f"{output}: {counts}", err=True)
