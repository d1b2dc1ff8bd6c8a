"""Gathers a grammar's lexc files, scripts and imported analyzers."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from fstmwe.errors import FstmweError
from fstmwe.files import read_lines
from fstmwe.lexicon.xerox.att import read_att
from fstmwe.lexicon.xerox.lexc import read_lexc
from fstmwe.lexicon.xerox.script import read_script
from fstmwe.lexicon.xerox.tree import Node, Workspace

SCRIPTS = (".xfst", ".foma")
EXTENSIONS = (".lexc", *SCRIPTS, ".att")

_READ = re.compile(r'(?:^|;)\s*(?:read\s+lexc|read\s+att|source)\s*<?\s*"?([^";!#]+)')


class Morphology(NamedTuple):
    workspace: Workspace
    lexicons: list[Node]
    #: Each is a lexicon of its own, or rules for the others; only its transducer tells which.
    scripts: list[Node]


def read_morphology(paths: Sequence[str], workspace: Workspace) -> Morphology:
    """A file that one of the scripts reads is left to that script."""
    taken = {name for path in paths if _suffix(path) in SCRIPTS for name in _read_by(path, set())}
    own = [path for path in paths if os.path.realpath(path) not in taken] or list(paths)
    lexc = [path for path in own if _suffix(path) == ".lexc"]
    lexicons = [read_lexc(lexc, workspace)] if lexc else []
    scripts = []
    for path in own:
        if _suffix(path) == ".att":
            lexicons.append(read_att(path, workspace, workspace.att_surface))
        elif _suffix(path) in SCRIPTS:
            if (result := read_script(path, workspace)) is None:
                raise FstmweError("the script leaves no network; end it with `regex ... ;`", path)
            scripts.append(result)
    for word, place in workspace.bare_words.items():
        if word not in workspace.declared:
            message = f"{word} is not defined, so it is one symbol; {{{word}}} is its letters"
            workspace.report.warn(message, *place)
    return Morphology(workspace, lexicons, scripts)


def _read_by(script: str, seen: set[str]) -> set[str]:
    for line in read_lines(script):
        for name in _READ.findall(line):
            for path in (os.path.join(os.path.dirname(script), name.strip()), name.strip()):
                if os.path.isfile(path) and os.path.realpath(path) not in seen:
                    seen.add(os.path.realpath(path))
                    if "source" in line:
                        _read_by(path, seen)
                    break
    return seen


def _suffix(path: str) -> str:
    return Path(path).suffix.lower()
