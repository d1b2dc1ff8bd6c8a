import sys
from typing import Any

import click

from fstmwe import debug
from fstmwe.cli import streams
from fstmwe.corpus.escaping import visible


@click.command()
@streams.sources_argument
@streams.language_option
@streams.literal_option
@streams.column_option
@streams.pos_map_option
@streams.bridge_option
@streams.network_option
@streams.encoding_option
def check(sources: tuple[str, ...], **options: Any) -> None:
    """List duplicates, malformed entries, unknown POS tags and entries that can never match.

    The exit status is 1 if there is any.

    \b
    Examples:
      fstmwe check mwe-en.tsv
      fstmwe check idioms.csv --language en
    """
    with streams.messages_shown():
        findings = debug.check(sources, **options)
    streams.write_lines(visible(str(finding)) for finding in findings)
    click.echo(f"{len(findings):,} found" if findings else "nothing found", err=True)
    sys.exit(bool(findings))
