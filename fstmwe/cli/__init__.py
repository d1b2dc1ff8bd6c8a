"""The `fstmwe` command."""

import atexit
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, NoReturn

import click

import fstmwe
from fstmwe.cli import memory, signals, streams

# Each command's module, imported only when it is run.
_MODULES = {
    "analyze": "analyze",
    "count": "count",
    "concordance": "concordance",
    "discover": "discover",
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

    def make_context(self, *arguments: Any, **options: Any) -> click.Context:
        with _reported():  # --help and --version print from here
            return super().make_context(*arguments, **options)

    def invoke(self, ctx: click.Context) -> Any:
        with _reported():
            return super().invoke(ctx)


@contextmanager
def _reported() -> Iterator[None]:
    """Turns each way of failing into a line and an exit status."""
    try:
        with streams.output_checked():
            yield
    except fstmwe.FstmweError as error:
        _fail(str(error), 1)
    except KeyboardInterrupt:
        _fail("interrupted", 130)
    except BrokenPipeError:
        sys.exit(141)  # as if killed by SIGPIPE, like other filters
    except Exception as error:
        if memory.is_exhausted(error):
            memory.end()
        raise


def _fail(message: str, status: int) -> NoReturn:
    with suppress(OSError):
        click.echo(message, err=True)
    sys.exit(status)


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
    signals.install()
    memory.install()
    streams.stand_in_for_closed()
    # Analysis makes few cycles, so frequent collections would only rescan the caches.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    with _reported():  # shell completion prints before there is a context
        commands(prog_name="fstmwe")
