import io
import os
import sys
from collections.abc import Iterator

import click

import fstmwe
from fstmwe import debug
from fstmwe.cli import streams
from fstmwe.corpus.escaping import visible
from fstmwe.corpus.formats import INPUT_FORMATS, SentenceStream


@click.command()
@click.argument("text", required=False, metavar="[SENTENCE|FILE]")
@streams.grammar_option
@click.option(
    "--from", "input_format", type=click.Choice(INPUT_FORMATS), help="[default: detected]"
)
@click.option(
    "--entry",
    metavar="TEXT|FILE:LINE",
    help="Say how this entry was read, and where it matched or failed.",
)
@click.option("--dot", is_flag=True, help="Draw the entry's transducer for Graphviz.")
@streams.language_option
@streams.column_option
@streams.max_gap_option
@streams.encoding_option
def explain(
    text: str | None,
    grammar: str,
    input_format: str | None,
    entry: str | None,
    dot: bool,
    language: str | None,
    column: str | None,
    max_gap: int | None,
    encoding: str | None,
) -> None:
    """Show the temporal bridges at each token, and why each match won or lost.

    With no argument, sentences come from standard input.

    \b
    Examples:
      fstmwe explain "She looked it up."
      fstmwe explain "She looked at it up there." --entry "look up"
      fstmwe explain --entry "look up" --dot
    """

    def opening() -> str:
        is_sentence = text not in (None, streams.STANDARD) and not os.path.isfile(text or "")
        inputs = [] if dot else [text or streams.STANDARD]
        return text or "" if is_sentence else streams.opening_text(inputs, encoding)

    loaded = streams.loaded_grammar(grammar, language, column, encoding, opening)
    if dot:
        if not (entry or text):
            raise click.UsageError("--dot needs --entry")
        streams.write_lines(debug.draw(loaded, entry or text or "").splitlines())
        return
    if entry is not None and (understood := list(debug.describe_entry(loaded, entry))):
        streams.write_lines(map(visible, understood))
        if text is None and sys.stdin.isatty():
            return
    if text is None or text == streams.STANDARD:
        sentences = fstmwe.read(sys.stdin.buffer, input_format, name="<stdin>", encoding=encoding)
    elif os.path.isfile(text):
        sentences = fstmwe.read(text, input_format, encoding=encoding)
    else:
        sentences = fstmwe.read(io.BytesIO(os.fsencode(text)), input_format, name="<sentence>")

    assert isinstance(sentences, SentenceStream)
    sentences.block.new_tokenizer = loaded.compiled.tokenizer

    def lines() -> Iterator[str]:
        for sentence in (each for each in sentences if each.tokens):
            if entry is None:
                yield from debug.explain(loaded, sentence, max_gap=max_gap)
                yield ""
            else:
                yield from debug.explain_entry(loaded, sentence, entry, max_gap=max_gap)

    streams.write_lines(map(visible, lines()))
