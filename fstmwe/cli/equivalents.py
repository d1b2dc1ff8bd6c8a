import json
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, TypeVar

import click

from fstmwe.cli.streams import loaded_grammar, messages_shown, write_lines, write_output
from fstmwe.corpus.escaping import visible
from fstmwe.corpus.formats import INPUT_FORMATS

if TYPE_CHECKING:
    from fstmwe.semantics import Equivalent

_Command = TypeVar("_Command", bound=Callable[..., None])


@click.group()
def equivalents() -> None:
    """Suggest non-literal translations from comparable corpora.

    \b
    Example:
      fstmwe equivalents index --source en.txt --target es.txt --dictionary en-es.tsv -o en-es
      fstmwe equivalents query en-es "heavy rain"
    """


def _corpus_options(side: str) -> Callable[[_Command], _Command]:
    options = [
        click.option(
            f"--{side}",
            required=True,
            multiple=True,
            metavar="CORPUS",
            help=f"Text in the {side} language. Can be repeated.",
        ),
        click.option(
            f"--{side}-from",
            f"{side}_format",
            type=click.Choice(INPUT_FORMATS),
            help="[default: detected]",
        ),
        click.option(f"--{side}-grammar", metavar="GRAMMAR", help="Gives MWEs, lemmas and tags."),
        click.option(f"--{side}-stop-words", metavar="FILE", help="Function words, one a line."),
    ]

    def decorated(command: _Command) -> _Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorated


@equivalents.command()
@_corpus_options("source")
@_corpus_options("target")
@click.option(
    "--dictionary", required=True, metavar="FILE", help="A word, a tab and a translation a line."
)
@click.option(
    "-o", "--output", "folder", required=True, metavar="FOLDER", help="The index to write."
)
@click.option(
    "--min-frequency",
    type=click.IntRange(1),
    default=4,
    show_default=True,
    help="Of a pair in the target corpus. Use 1 for a small corpus.",
)
@click.option(
    "--min-word-frequency",
    type=click.IntRange(1),
    help="Of a word in a similarity class.  [default: as --min-frequency]",
)
@click.option(
    "--dimensions", type=click.IntRange(1), default=300, show_default=True, help="Kept by the SVD."
)
@click.option(
    "--class-size",
    type=click.IntRange(0),
    default=40,
    show_default=True,
    help="Words in a similarity class.",
)
def index(**options: Any) -> None:
    """Index two comparable corpora and a dictionary.

    \b
    Example:
      fstmwe equivalents index --source en.txt --source-grammar en \\
        --target es.conllu --dictionary en-es.tsv -o en-es
    """
    import fstmwe.semantics

    for name in ("source_grammar", "target_grammar"):
        if options[name] is not None:
            options[name] = loaded_grammar(options[name])
    with messages_shown():
        summary = fstmwe.semantics.build_index(**options)
    counts = "{:,} source and {:,} target words, {:,} pairs, {:,} translations".format(*summary)
    click.echo(f"{options['folder']}: {counts}", err=True)


@equivalents.command()
@click.argument("folder", type=click.Path(readable=False))
@click.argument("phrase")
@click.option(
    "-n",
    "--limit",
    type=click.IntRange(1, 10**9),
    default=30,
    show_default=True,
    help="Suggestions to show.",
)
@click.option(
    "--examples",
    type=click.IntRange(0, 10**9),
    default=2,
    show_default=True,
    help="Concordance lines for each.",
)
@click.option(
    "--rank",
    type=click.Choice(["similarity", "frequency"]),
    default="similarity",
    show_default=True,
)
@click.option(
    "--semantic-filter", is_flag=True, help="Keep words that share a USAS tag with the query's."
)
@click.option(
    "--tag", "tags", multiple=True, metavar="TAG", help="Require a USAS field. Can be repeated."
)
@click.option("--keep-literal", is_flag=True, help="Also list unattested dictionary translations.")
@click.option(
    "--to",
    "output_format",
    type=click.Choice(["pretty", "tsv", "jsonl"]),
    default="pretty",
    show_default=True,
)
def query(folder: str, phrase: str, output_format: str, **options: Any) -> None:
    """Suggest translations of a phrase, with lines that show them in use.

    \b
    Example:
      fstmwe equivalents query en-es "heavy rain" --semantic-filter
    """
    from fstmwe.corpus.tsv import tsv_row
    from fstmwe.semantics import Index

    opened = Index(folder)
    with messages_shown():
        found = opened.query(phrase, **options)
    heading = "equivalents of" if found else "no attested equivalents of"
    click.echo(visible(f"{heading} {' + '.join(opened.descriptors(phrase))}"), err=True)
    if output_format == "tsv":
        write_output(map(tsv_row, _table(found)))
    elif output_format == "jsonl":
        write_lines(json.dumps(each._asdict(), ensure_ascii=False) for each in found)
    else:
        write_lines(map(visible, _listing(found)))


def _table(found: "list[Equivalent]") -> Iterator[tuple[str, ...]]:
    yield "equivalent", "frequency", "score", "examples"
    for words, frequency, score, examples in found:
        yield " + ".join(words), str(frequency), f"{score:.6g}", " | ".join(examples)


def _listing(found: "list[Equivalent]") -> Iterator[str]:
    for rank, (words, frequency, score, examples) in enumerate(found, 1):
        yield f"{rank}. {' + '.join(words)}  frequency {frequency}  score {score:.3f}"
        yield from (f"     {line}" for line in examples)
