from typing import Any

import click

import fstmwe
from fstmwe import messages
from fstmwe.cli import streams


@click.command()
@streams.sources_argument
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
@click.option(
    "--language",
    metavar="GRAMMAR",
    help="Take the conventions, tokenizer, morphology and tagger of this .fst or bundled grammar.",
)
@streams.pos_map_option
@streams.bridge_option
@streams.network_option
@streams.encoding_option
def compile(sources: tuple[str, ...], output: str, **options: Any) -> None:
    """Compile lexicons, or folders of them, into one grammar.

    A source is a USAS lexicon (.tsv, .csv), a word list (.txt), schemas (.toml), lexc (.lexc),
    a script (.xfst, .foma, .script, .xfscript), two-level rules (.twol, .twolc), an analyzer
    (foma, HFST, lttoolbox or AT&T text) or a WordNet index.

    \b
    Examples:
      fstmwe compile mwe-en.tsv semantic_lexicon_en.tsv -o usas.fst
      fstmwe compile idioms.txt --language en -o idioms.fst
      fstmwe compile words.lexc rules.xfst idioms.txt -o mine.fst
      fstmwe compile eng.automorf.bin idioms.txt --split-groups -o eng.fst
    """
    from fstmwe.lexicon.sources import source_files

    with messages.collected():  # compiling says it all again
        read = [*source_files(sources), options["pos_map"], options["frequencies"] or ""]
        read.append(options["language"] or "")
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
