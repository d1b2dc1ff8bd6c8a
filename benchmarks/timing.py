"""Runs whole processes, and reports their time and peak memory."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

DATA = Path(__file__).parent.parent.parent / "shared" / "data"
WORDNET = Path("/usr/share/wordnet")
ROUNDS = 5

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
        start = time.perf_counter()
        process = subprocess.Popen(
            [*map(str, command)],
            stdin=source,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            preexec_fn=lambda: os.sched_setaffinity(0, allowed),
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return Run(seconds, usage.ru_maxrss / 1024)


def best(*commands: Command, stdin: Path | None = None, cores: int = 1) -> list[Run]:
    """Each command's quickest run. They take turns, so that a slow spell falls on all alike."""
    rounds = [[run(command, stdin, cores) for command in commands] for _ in range(ROUNDS)]
    return [min(runs) for runs in zip(*rounds, strict=True)]


def shown(result: Run) -> str:
    return f"{result.seconds:.2f} s, {result.megabytes:.0f} MB"
