"""Prints the table of docs/performance.md."""

import sys
import tempfile
from importlib import import_module
from pathlib import Path

import click

GROUPS = (
    "usas",
    "accuracy",
    "counting",
    "documents",
    "formats",
    "discovery",
    "scale",
    "memory",
    "lexc",
    "peers",
    "multiwords",
    "separable",
    "free_order",
    "english",
    "lists",
    "languages",
    "tagging",
    "ambiguity",
    "learning",
    "semantics",
)


@click.command()
@click.argument("groups", nargs=-1, type=click.Choice(GROUPS))
def main(groups: tuple[str, ...]) -> None:
    """Run the named groups of benchmarks, or all."""
    print("| work | fstmwe | peer | ratio |\n|---|---|---|---|")
    skipped = False
    with tempfile.TemporaryDirectory() as folder:
        for group in groups or GROUPS:
            try:
                for row in import_module(f"benchmarks.{group}").rows(Path(folder)):
                    print("|", " | ".join(row), "|", flush=True)
            except FileNotFoundError as missing:
                print(
                    f"{group}: skipped for want of {missing.filename or missing}", file=sys.stderr
                )
                skipped = True
    sys.exit(skipped)


main()
