"""Gathers a grammar's lexc files, scripts, two-level rules and compiled analyzers."""

from collections.abc import Sequence
from typing import NamedTuple

from fstmwe.errors import FstmweError
from fstmwe.lexicon.xerox.analyzers import DIX, read_analyzer
from fstmwe.lexicon.xerox.expression import Scope
from fstmwe.lexicon.xerox.lexc import read_lexc
from fstmwe.lexicon.xerox.project import SCRIPTS, is_script
from fstmwe.lexicon.xerox.script import read_script
from fstmwe.lexicon.xerox.tree import Node, Place, Workspace
from fstmwe.lexicon.xerox.twolc import read_twolc

_TWO_LEVEL = (".twol", ".twolc")
#: Those of text. A compiled analyzer may have any name.
EXTENSIONS = (".lexc", *SCRIPTS, *_TWO_LEVEL, ".att", DIX)


class Morphology(NamedTuple):
    workspace: Workspace
    lexicons: list[Node]
    #: Each is a lexicon of its own, or rules for the others; only its transducer tells which.
    scripts: list[Node]


def read_morphology(paths: Sequence[str], workspace: Workspace) -> Morphology:
    lexc = [path for path in paths if path.lower().endswith(".lexc")]
    lexicons = [read_lexc(lexc, workspace, Scope({}, {}, _no_file), False)] if lexc else []
    scripts: list[Node] = []
    for path in (path for path in paths if path not in lexc):
        if is_script(path):
            scripts += filter(None, [read_script(path, workspace)])
        elif path.lower().endswith(_TWO_LEVEL):
            scripts.append(read_twolc(path, workspace))
        else:
            lexicons.append(read_analyzer(path, workspace, workspace.settings.att_surface))
    workspace.raise_errors([*lexicons, *scripts])
    name = workspace.settings.network
    if name and any(map(is_script, paths)) and all(each.operator == "twol" for each in scripts):
        raise FstmweError(f"no script defines {name}", ", ".join(filter(is_script, paths)))
    for word, place in workspace.bare_words.items():
        if word not in workspace.declared:
            message = f"{word} is not defined, so it is one symbol; {{{word}}} is its letters"
            workspace.report.warn(message, *place)
    return Morphology(workspace, lexicons, scripts)


def _no_file(kind: str, name: str, place: Place) -> Node:
    raise place.error("a lexc file can name another file only when a script reads it")
