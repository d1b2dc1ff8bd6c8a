"""The `fstmwe` command."""

import atexit
import gc
import signal
import sys
from typing import Any

import click

import fstmwe
from fstmwe.cli.analyze import analyze
from fstmwe.cli.compile import compile
from fstmwe.cli.info import info
from fstmwe.cli.streams import abandon_standard_output


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except fstmwe.FstmweError as error:
            click.echo(error, err=True)
            ctx.exit(1)
        except MemoryError:
            click.echo("out of memory", err=True)
            ctx.exit(1)
        except BrokenPipeError:
            abandon_standard_output()
            ctx.exit(141)  # as if killed by SIGPIPE, like other filters


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(fstmwe.__version__, prog_name="fstmwe")
def commands() -> None:
    """Compile lexicons of multiword expressions, and find the expressions in text."""


for command in (analyze, compile, info):
    commands.add_command(command)


def main() -> None:
    # Leaving by an exception lets an unfinished output file be removed.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    # Nothing here makes cycles in bulk, so collections would only rescan the caches.
    gc.disable()
    atexit.register(gc.freeze)
    commands(prog_name="fstmwe")
