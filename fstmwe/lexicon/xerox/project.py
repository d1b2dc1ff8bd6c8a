"""Which of a project's files its scripts read and save."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache

from fstmwe.errors import FstmweError
from fstmwe.files import read_lines
from fstmwe.lexicon.xerox.commands import command
from fstmwe.lexicon.xerox.foma_files import is_foma_binary

SCRIPTS = (".xfst", ".foma", ".script", ".xfscript")

_READS = ("lexc", "att", "pl", "txt", "stxt", "re", "source", "load", "load defined")
_SAVES = ("save", "save defined", "write")
_IN_EXPRESSION = re.compile(r'@\w*"([^"]+)"')


def is_script(path: str) -> bool:
    """foma's binaries are often named .foma too."""
    return path.lower().endswith(SCRIPTS) and os.path.isfile(path) and not is_foma_binary(path)


def places(name: str, script: str, home: str) -> list[str]:
    """Beside the script, beside the outermost one, and where foma would look: here."""
    return [os.path.join(folder, name) for folder in (os.path.dirname(script), home, "")]


def makers(paths: Iterable[str]) -> Iterator[tuple[str, str]]:
    """Each path with a script beside it that saves it, or that has its name, as under `make`."""
    for path in dict.fromkeys(paths):
        folder, name = os.path.split(path)
        with suppress(OSError, ValueError):
            beside = (os.path.join(folder, each) for each in sorted(os.listdir(folder or ".")))
            scripts = list(filter(is_script, beside))
            yield from ((path, each) for each in scripts if name in _named(each, _SAVES))
            stem, extension = os.path.splitext(path)
            if extension.lower() in (".fst", ".bin", ".fomabin", ".hfst"):
                yield from ((path, each) for each in scripts if os.path.splitext(each)[0] == stem)


def read_by_scripts(paths: Sequence[str]) -> set[str]:
    """The real paths of the files that the scripts among these read, and of those files' makers."""
    taken: set[str] = set()
    pending = [(path, os.path.dirname(path)) for path in paths if paths[1:] and is_script(path)]
    for script, home in pending:
        sourced = _named(script, ("source",))
        for name in _named(script, _READS):
            options = places(name, script, home)
            made_by = [maker for _, maker in makers(options)][:1]
            for path in [*filter(os.path.isfile, options)][:1] + made_by:
                if os.path.realpath(path) not in (*taken, os.path.realpath(script)):
                    taken.add(os.path.realpath(path))
                    pending += [(path, home)] * (name in sourced or path in made_by)
    return taken


def _named(script: str, commands: tuple[str, ...]) -> list[str]:
    facts = os.stat(script)
    mentions = _mentions(script, facts.st_mtime_ns, facts.st_size)
    return [name for kind, name in mentions if kind in commands]


@lru_cache(1000)
def _mentions(script: str, changed: int, size: int) -> list[tuple[str, str]]:
    """Each command with its argument. The other parameters keep the cache fresh."""
    found: list[tuple[str, str]] = []
    with suppress(FstmweError):  # reading it in earnest will say why
        for line in read_lines(script):
            code = re.split(r"(?:^|\s)[!#]", line)[0]
            found += (("load", name) for name in _IN_EXPRESSION.findall(code))
            for name, argument in filter(None, map(command, filter(None, code.split(";")))):
                found.append((name, argument.strip('"')))
    return found
