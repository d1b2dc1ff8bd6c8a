import os
from collections.abc import Iterator
from contextlib import contextmanager

import click

import fstmwe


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
def compile(sources: tuple[str, ...], output: str, strict: bool, pos_map: str) -> None:
    """Compile lexicons, or folders of them, into one grammar.

    A .tsv file is a USAS lexicon of MWEs or of single words, and a .txt file is a word list.

    \b
    Example:
      fstmwe compile mwe-en.tsv semantic_lexicon_en.tsv -o usas.fst
    """
    from fstmwe.lexicon.sources import source_files

    if os.path.exists(output) and any(os.path.samefile(output, s) for s in source_files(sources)):
        raise click.BadParameter("this would overwrite a source", param_hint="-o")
    with _messages_shown():
        grammar = fstmwe.compile(sources, strict=strict, pos_map=pos_map)
    grammar.save(output)
    click.echo(
        "{output}: {expressions:,} expressions ({with_gaps:,} with gaps), {single_words:,} single "
        "words; {merged:,} duplicates merged, {mended:,} mended, {skipped:,} skipped".format(
            output=output, **grammar.info()
        ),
        err=True,
    )


@contextmanager
def _messages_shown() -> Iterator[None]:
    import logging  # not at the top, to spare the other commands its start-up time

    logger, handler = logging.getLogger("fstmwe"), logging.StreamHandler()
    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)
