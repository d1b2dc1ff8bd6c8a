"""The `fstmwe` command."""

import atexit
import gc
import signal
import sys
from importlib import import_module
from typing import Any

import click

import fstmwe
from fstmwe.cli.streams import abandon_standard_output

# Each command's module, imported only when it is run.
_MODULES = {
    "analyze": "analyze",
    "compile": "compile",
    "info": "info",
    "check": "check",
    "explain": "explain",
    "lookup": "lookup",
    "generate": "lookup",
    "export": "export",
    "learn": "learn",
    "evaluate": "evaluate",
    "compositionality": "compositionality",
    "equivalents": "equivalents",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = getattr(
            import_module(f"{__name__}.{_MODULES[cmd_name]}"), cmd_name
        )
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except fstmwe.FstmweError as error:
            click.echo(error, err=True)
            ctx.exit(1)
        except KeyboardInterrupt:
            click.echo("interrupted", err=True)
            ctx.exit(130)
        except MemoryError:
            click.echo("out of memory", err=True)
            ctx.exit(1)
        except BrokenPipeError:
            abandon_standard_output()
            ctx.exit(141)  # as if killed by SIGPIPE, like other filters


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(fstmwe.__version__, prog_name="fstmwe")
def commands() -> None:
    """Compile lexicons of multiword expressions, and find the expressions in text.

    \b
    Example:
      echo "She looked the word up." | fstmwe analyze

    \b
    Shell completion (or zsh_source, fish_source):
      eval "$(_FSTMWE_COMPLETE=bash_source fstmwe)"
    """


def main() -> None:
    # Leaving by an exception lets an unfinished output file be removed.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    # Analysis makes few cycles, so frequent collections would only rescan the caches.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    commands(prog_name="fstmwe")
