"""Compiled analyzers, told by their content. HFST's own tool reads its files."""

import os
import re
import tempfile

from fstmwe.errors import FstmweError
from fstmwe.files import opening_bytes, os_error
from fstmwe.lexicon.xerox.att import read_att
from fstmwe.lexicon.xerox.foma_files import is_foma_binary, read_foma_binary
from fstmwe.lexicon.xerox.lttoolbox_files import is_lttoolbox, lttoolbox_analyzer
from fstmwe.lexicon.xerox.tools import run_tool
from fstmwe.lexicon.xerox.tree import Node, Place, Workspace

EXTENSIONS = (".bin", ".fomabin", ".hfst", ".hfstol", ".ohfst", ".att.gz", ".att.xz", ".att.bz2")
DIX = ".dix"

_ATT = re.compile(rb"\d+\t\d+\t[^\t\n]*\t")
# foma names a network that has no name by a random number.
_UNNAMED = re.compile(r"[0-9A-F]{1,8}")


def is_analyzer(path: str) -> bool:
    head = opening_bytes(path)
    is_known = head.startswith(b"HFST\0") or _ATT.match(head)
    return bool(is_known) or is_foma_binary(path) or is_lttoolbox(path, head)


def read_analyzer(path: str, workspace: Workspace, surface: str) -> Node:
    head = opening_bytes(path)
    if is_foma_binary(path):
        node = _chosen(read_foma_binary(path, workspace), workspace, Place(path, None))
        return Node(".i", node.place, (node,)) if surface == "input" else node
    if head.startswith(b"HFST\0"):
        return _of_hfst(path, workspace, surface)
    if path.lower().endswith(DIX) or is_lttoolbox(path, head):
        surface = "input" if surface == "auto" and path.lower().endswith(DIX) else surface
        return lttoolbox_analyzer(lttoolbox_bytes(path), path, workspace, surface)
    if path.lower().endswith(".att") or _ATT.match(head):
        return read_att(path, workspace, surface)
    raise FstmweError("it is no transducer of foma, HFST or lttoolbox, and no AT&T text", path)


def _chosen(networks: list[tuple[str, Node]], workspace: Workspace, place: Place) -> Node:
    """A saved stack is a cascade, as it is to `flookup`. Of saved definitions, one is wanted."""
    named, wanted = dict(networks), workspace.settings.network
    if wanted in named or len(networks) == 1:
        return named.get(wanted or "", networks[0][1])
    if not all(map(_UNNAMED.fullmatch, named)):
        raise place.error(f"name one of its networks with --network: {', '.join([*named][:20])}")
    return Node(".o.", place, tuple(node for _, node in networks))


def _of_hfst(path: str, workspace: Workspace, surface: str) -> Node:
    with tempfile.TemporaryDirectory() as folder:
        text = os.path.join(folder, "text")
        run_tool(["hfst-fst2txt", "-i", os.path.abspath(path)], "hfst", path, text)
        try:
            return read_att(text, workspace, surface, path)
        except FstmweError as error:
            raise FstmweError(error.message, path) from None


def lttoolbox_bytes(path: str) -> bytes:
    """Of a binary, or of what `lt-comp` makes of a `.dix` from left to right."""
    try:
        if not path.lower().endswith(DIX):
            with open(path, "rb") as file:
                return file.read()
        with tempfile.TemporaryDirectory() as folder:
            binary = os.path.join(folder, "binary")
            command = ["lt-comp", "lr", os.path.abspath(path), binary]
            run_tool(command, "lttoolbox-dev", path, f"{binary}.sizes")
            return lttoolbox_bytes(binary)
    except OSError as error:
        raise os_error(error, "read", path) from None
