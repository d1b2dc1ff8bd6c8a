import json
from collections.abc import Iterator
from typing import Any

import click

from fstmwe import arrays
from fstmwe.cli.streams import grammar_option, loaded_grammar, write_lines
from fstmwe.corpus.escaping import visible


@click.command()
@click.argument("path", required=False, metavar="[GRAMMAR]")
@grammar_option
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
def info(path: str | None, grammar: str, as_json: bool) -> None:
    """Check a grammar's integrity and describe it.

    \b
    Example:
      fstmwe info usas.fst
    """
    facts = loaded_grammar(path or grammar).info()
    facts["runtime"] = "uncompiled" if arrays.__file__.endswith(".py") else "compiled"
    write_lines([json.dumps(facts)] if as_json else _lines(facts))


def _lines(facts: dict[str, Any]) -> Iterator[str]:
    for name, value in facts.items():
        if name == "sources":
            for source in value:
                about = "{name}: {entries:,} entries, POS map {pos_map}".format(**source)
                yield f"{'source':16}{visible(about)}"
        else:
            shown = f"{value:,}" if isinstance(value, int) else value
            if isinstance(value, bool):
                shown = "yes" if value else "no"
            yield f"{name.replace('_', ' '):16}{shown}"
