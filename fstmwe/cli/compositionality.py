import click

from fstmwe.cli.streams import STANDARD, loaded_grammar, refuse_to_overwrite, write_output


@click.command()
@click.argument("expressions", nargs=-1, metavar="[EXPRESSION]...")
@click.option(
    "-g",
    "--grammar",
    required=True,
    metavar="GRAMMAR",
    help="A .fst compiled from USAS lexicons of MWEs and of single words.",
)
@click.option("-o", "--output", default=STANDARD, metavar="FILE", help="Write to FILE, atomically.")
def compositionality(expressions: tuple[str, ...], grammar: str, output: str) -> None:
    """Score how far each sense of an MWE follows from its words.

    With no expression, rank the whole lexicon.

    \b
    Example:
      fstmwe compositionality -g usas.fst "tea leaf" "hot dog"
    """
    import fstmwe.semantics
    from fstmwe.corpus.tsv import tsv_row

    refuse_to_overwrite(output, [grammar])
    loaded = loaded_grammar(grammar)
    try:
        senses = fstmwe.semantics.compositionality(loaded, expressions or None)
    except fstmwe.FstmweError as error:
        raise fstmwe.FstmweError(error.message, error.source or grammar, error.line) from None
    rows = [(text, tag, "" if score is None else f"{score:.6g}") for text, tag, score in senses]
    write_output(map(tsv_row, [("expression", "tag", "score"), *rows]), output)
