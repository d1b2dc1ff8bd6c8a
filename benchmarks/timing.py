"""Runs whole processes, and reports their time and peak memory."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

DATA = Path(__file__).parent.parent.parent / "shared" / "data"
WORDNET = Path("/usr/share/wordnet")
ROUNDS = 5

# A child starts out with its parent's peak memory, so its parent must be small.
_LAUNCHER = """
import os, sys, time
silence = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
start = time.perf_counter()
child = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=silence)
_, status, usage = os.wait4(child, 0)
print(time.perf_counter() - start, usage.ru_maxrss / 1024)
sys.exit(bool(status))
"""

Command = Sequence[object]


class Run(NamedTuple):
    seconds: float
    megabytes: float


class Row(NamedTuple):
    work: str
    ours: str
    peer: str = ""
    ratio: str = ""


def data(name: str) -> Path:
    if not (DATA / name).exists():
        raise FileNotFoundError(f"../shared/data/{name}")
    return DATA / name


def fstmwe(*arguments: object) -> Command:
    return [sys.executable, "-P", "-m", "fstmwe", *arguments]


def run(command: Command, stdin: Path | None = None, cores: int = 1) -> Run:
    allowed = sorted(os.sched_getaffinity(0))[-cores:]
    with open(stdin or os.devnull, "rb") as source:
        report = subprocess.run(
            [sys.executable, "-S", "-c", _LAUNCHER, *map(str, command)],
            stdin=source,
            capture_output=True,
            check=True,
            preexec_fn=lambda: os.sched_setaffinity(0, allowed),
        )
    return Run(*map(float, report.stdout.split()))


def best(
    *commands: Command, stdin: Path | None = None, cores: int = 1, rounds: int = ROUNDS
) -> list[Run]:
    """Each command's quickest run. They take turns, so that a slow spell falls on all alike."""
    turns = [[run(command, stdin, cores) for command in commands] for _ in range(rounds)]
    return [min(runs) for runs in zip(*turns, strict=True)]


def shown(result: Run) -> str:
    return f"{result.seconds:.2f} s, {result.megabytes:.0f} MB"
