import os

import click

from fstmwe import messages
from fstmwe.cli.streams import encoding_option, messages_shown, refuse_to_overwrite
from fstmwe.files import assuming


@click.command()
@click.argument(
    "train", nargs=-1, required=True, metavar="TRAIN...", type=click.Path(readable=False)
)
@click.option("-o", "--output", required=True, metavar="OUT.fst", help="The grammar to write.")
@click.option(
    "--lexicon",
    "lexicons",
    multiple=True,
    metavar="SOURCE",
    help="Further candidates: any source of `compile`, or WordNet's index files. Can be repeated.",
)
@click.option("--write-lexicon", metavar="FILE.toml", help="Also write the induced entries.")
@click.option("--entries", metavar="FILE.toml", help="Use these in place of the induced entries.")
@encoding_option
def learn(
    train: tuple[str, ...],
    output: str,
    lexicons: tuple[str, ...],
    write_lexicon: str | None,
    entries: str | None,
    encoding: str | None,
) -> None:
    """Learn a tokenizer and a tagger from CoNLL-U, and from cupt a lexicon and a model too.

    \b
    Examples:
      fstmwe learn de.conllu -o de.fst
      fstmwe learn train.cupt --lexicon /usr/share/wordnet -o learned.fst
    """
    import fstmwe.learn
    from fstmwe.lexicon.finding import source_files

    if write_lexicon and os.path.realpath(write_lexicon) == os.path.realpath(output):
        raise click.BadParameter("this is the grammar's own name", param_hint="--write-lexicon")
    with messages.collected():  # learning says it all again
        read = [*train, *source_files(lexicons), entries or ""]
    for written in filter(None, [output, write_lexicon]):
        refuse_to_overwrite(written, read)
    with messages_shown(), assuming(encoding):
        grammar = fstmwe.learn.learn(
            train, lexicons=lexicons, entries=entries, write_lexicon=write_lexicon
        )
    grammar.save(output)
    facts = grammar.info()
    parts = ["{entries:,} {name}".format(**each) for each in facts["sources"]]
    click.echo(f"{output}: {', '.join(parts + ['a tagger'] * facts['tagger'])}", err=True)
