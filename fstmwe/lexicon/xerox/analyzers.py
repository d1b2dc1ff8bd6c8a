"""Compiled analyzers, told by their content. HFST's and lttoolbox's own tools read theirs."""

import filecmp
import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from contextlib import suppress

from fstmwe.errors import FstmweError
from fstmwe.files import opening_bytes
from fstmwe.lexicon.xerox.att import read_att
from fstmwe.lexicon.xerox.foma_files import is_foma_binary, read_foma_binary
from fstmwe.lexicon.xerox.tree import Node, Place, Workspace

EXTENSIONS = (".bin", ".fomabin", ".hfst", ".hfstol", ".ohfst", ".att.gz", ".att.xz", ".att.bz2")
#: A damaged file can keep a tool busy for ever: seconds, and as many more for each megabyte.
PATIENCE = 10
#: Likewise: bytes of memory and of output, and a thousand more for each of the file's.
ROOM = 1 << 30

_ATT = re.compile(rb"\d+\t\d+\t[^\t\n]*\t")
# foma names a network that has no name by a random number.
_UNNAMED = re.compile(r"[0-9A-F]{1,8}")


def is_analyzer(path: str) -> bool:
    head = opening_bytes(path)
    is_known = head.startswith(b"HFST\0") or _ATT.match(head)
    return bool(is_known) or is_foma_binary(path) or _is_lttoolbox(path, head)


def _is_lttoolbox(path: str, head: bytes) -> bool:
    """Before 2018 its files had no header, and only Apertium's names tell them."""
    return head.startswith(b"LTTB") or path.lower().endswith(("automorf.bin", "autogen.bin"))


def read_analyzer(path: str, workspace: Workspace, surface: str) -> Node:
    head = opening_bytes(path)
    if is_foma_binary(path):
        node = _chosen(read_foma_binary(path, workspace), workspace, Place(path, None))
        return Node(".i", node.place, (node,)) if surface == "input" else node
    if head.startswith(b"HFST\0"):
        return _printed(["hfst-fst2txt", "-i"], "hfst", path, workspace, surface)
    if _is_lttoolbox(path, head):
        return _printed(["lt-print", "-H"], "lttoolbox-dev", path, workspace, surface)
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


def _printed(
    tool: Sequence[str], package: str, path: str, workspace: Workspace, surface: str
) -> Node:
    if not shutil.which(tool[0]):
        raise FstmweError(f"reading it needs {tool[0]}, from the package {package}", path)
    with tempfile.TemporaryDirectory() as folder:
        text = os.path.join(folder, "text")
        try:
            _print(tool, path, text)
            is_whole = tool[0] != "lt-print" or _ignores_what_follows(tool, path, text)
        except (subprocess.CalledProcessError, subprocess.TimeoutExpired):
            is_whole = False
        except (OSError, subprocess.SubprocessError) as error:
            raise FstmweError(f"{tool[0]} could not be run on it: {error}", path) from None
        if not is_whole:
            raise FstmweError(f"{tool[0]} cannot read it; it may be damaged or cut short", path)
        try:
            return read_att(text, workspace, surface, path)
        except FstmweError as error:
            raise FstmweError(error.message, path) from None


def _ignores_what_follows(tool: Sequence[str], path: str, text: str) -> bool:
    """`lt-print` reads past the end of a file that is cut short, and says nothing of it."""
    with open(shutil.copyfile(path, f"{text}.longer"), "ab") as stream:
        stream.write(b"\1" * 64)
    _print(tool, stream.name, f"{text}.again")
    return filecmp.cmp(text, f"{text}.again", shallow=False)


def _print(tool: Sequence[str], path: str, output: str) -> None:
    size = os.path.getsize(path)
    with open(output, "wb") as text:
        subprocess.run(
            [*tool, os.path.abspath(path)],
            stdin=subprocess.DEVNULL,
            stdout=text,
            stderr=subprocess.DEVNULL,
            check=True,
            timeout=PATIENCE * (1 + size / 1e6),
            preexec_fn=_confinement(ROOM + 1000 * size),
        )


def _confinement(room: int) -> Callable[[], None] | None:
    """What the tool's process does first, to set those limits that the platform has."""
    try:
        import resource
    except ImportError:  # Windows, which can run nothing first either
        return None

    def confine() -> None:
        for limit in (resource.RLIMIT_AS, resource.RLIMIT_FSIZE):
            with suppress(ValueError, OSError):  # macOS refuses the one on memory
                hard = resource.getrlimit(limit)[1]
                resource.setrlimit(limit, (room if hard < 0 else min(room, hard), hard))

    return confine
