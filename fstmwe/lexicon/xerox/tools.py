"""Runs another toolkit's program on a user's file, within limits."""

import os
import shutil
import subprocess
from collections.abc import Callable, Sequence
from contextlib import suppress

from fstmwe.errors import FstmweError

#: A damaged file can keep a tool busy for ever: seconds, and as many more for each megabyte.
PATIENCE = 10
#: Likewise: bytes of memory and of output, and a thousand more for each of the file's.
ROOM = 1 << 30


def run_tool(command: Sequence[str], package: str, path: str, output: str, size: int = 0) -> None:
    """Its standard output goes to a file. It reads `path`, and other files of this `size`."""
    if not shutil.which(command[0]):
        raise FstmweError(f"this needs {command[0]}, from the package {package}", path)
    size += os.path.getsize(path)
    try:
        with open(output, "wb") as text, open(f"{output}.errors", "wb") as errors:
            subprocess.run(
                command,
                stdin=subprocess.DEVNULL,
                stdout=text,
                stderr=errors,
                check=True,
                timeout=PATIENCE * (1 + size / 1e6),
                preexec_fn=_confinement(ROOM + 1000 * size),
            )
    except (subprocess.CalledProcessError, subprocess.TimeoutExpired):
        with open(f"{output}.errors", errors="replace", encoding="utf-8") as said:
            reason = said.readline(300).strip() or "it may be damaged or cut short"
        raise FstmweError(f"{command[0]} cannot read it: {reason}", path) from None
    except (OSError, subprocess.SubprocessError) as error:
        raise FstmweError(f"{command[0]} could not be run on it: {error}", path) from None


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
