from typing import Any

import click

import fstmwe
from fstmwe import messages
from fstmwe.cli import streams


@click.command()
@click.argument("sources", nargs=-1, metavar="SOURCE...", type=click.Path(readable=False))
@click.option("-o", "--output", required=True, metavar="OUT.fst", help="The grammar to write.")
@click.option(
    "--strict", is_flag=True, help="Fail if an entry would be skipped, or a morphology mended."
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
    help="Which side of an imported analyzer has the surface forms.",
)
@click.option(
    "--rule-scope",
    type=click.Choice(["word", "whole"]),
    help="What a replace rule sees of an MWE; foma's see the whole.  [default: word]",
)
@click.option(
    "--resolve-conflicts", is_flag=True, help="Resolve <= conflicts too, as hfst-twolc -R does."
)
@click.option("--split-groups", is_flag=True, help="Let Apertium's verb groups hold a gap.")
@streams.language_option
@streams.literal_option
@streams.column_option
@click.option(
    "--except",
    "exceptions",
    multiple=True,
    metavar="LIST",
    help="Leave these expressions out, whether they are entries or a model proposes them.",
)
@click.option(
    "--bilingual",
    metavar="DIX|BIN",
    help="Join only what this Apertium dictionary translates. With no other entries, take its own.",
)
@streams.pos_map_option
@streams.bridge_option
@streams.network_option
@streams.encoding_option
def compile(sources: tuple[str, ...], output: str, **options: Any) -> None:
    """Compile lexicons, or folders of them, into one grammar.

    A source is a list (.txt, .csv, .tsv, .xlsx), a USAS lexicon, schemas (.toml), lexc (.lexc),
    a script (.xfst, .foma, .script, .xfscript), two-level rules (.twol, .twolc), an analyzer
    (foma, HFST, lttoolbox, .dix or AT&T text), a separable dictionary (.lsx), a WordNet index,
    or a bundled or compiled grammar.

    \b
    Examples:
      fstmwe compile mwe-en.tsv semantic_lexicon_en.tsv -o usas.fst
      fstmwe compile idioms.txt --language en -o idioms.fst
      fstmwe compile en terms.csv --except unwanted.txt -o mine.fst
      fstmwe compile words.lexc rules.xfst idioms.txt -o mine.fst
      fstmwe compile eng.automorf.bin idioms.txt --split-groups -o eng.fst
    """
    from fstmwe.compiling import is_grammar
    from fstmwe.lexicon.finding import source_files

    if not sources and options["bilingual"] is None:
        raise click.MissingParameter(param_hint="'SOURCE...'", param_type="argument")
    with messages.collected():  # compiling says it all again
        read = [*sources, *source_files(each for each in sources if not is_grammar(each))]
    read += [options[name] or "" for name in ("pos_map", "frequencies", "language", "bilingual")]
    read += options["exceptions"]
    streams.refuse_to_overwrite(output, read)
    with streams.messages_shown():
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
