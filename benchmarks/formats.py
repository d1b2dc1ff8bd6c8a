"""`varied.txt` with `en`, written in each format of tokens and read from each, beside CoNLL-U."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

from benchmarks.separable import PAIR
from benchmarks.timing import Command, Row, best, data, fstmwe, run, shown

_WRITTEN = ("conllu", "vertical", "jsonl", "pretty", "apertium", "cg3")


def rows(folder: Path) -> Iterator[Row]:
    text = data("text/varied.txt")
    yield from _compared({f"to `{e}`": fstmwe("analyze", text, "--to", e) for e in _WRITTEN})
    inputs = {each: folder / f"varied.{each}" for each in ("conllu", "vertical", "apertium", "cg3")}
    for format in ("conllu", "vertical"):
        run(fstmwe("analyze", text, "--to", format, "-o", inputs[format]))
    _filter(text, folder / "blanks.txt", "apertium-destxt")
    _filter(folder / "blanks.txt", inputs["apertium"], "lt-proc", PAIR / "eng-spa.automorf.bin")
    _filter(inputs["apertium"], inputs["cg3"], "cg-conv", "-a")
    yield from _compared(
        {f"`{e}` to `{e}`": fstmwe("analyze", path, "--to", e) for e, path in inputs.items()}
    )


def _compared(commands: dict[str, Command]) -> Iterator[Row]:
    """Each beside the first."""
    (peer, first), *others = zip(commands, best(*commands.values(), rounds=3), strict=True)
    for name, result in others:
        ratio = f"{result.seconds / first.seconds:.1f} times its time"
        yield Row(name, shown(result), f"{peer}, {shown(first)}", ratio)


def _filter(source: Path, target: Path, *command: object) -> None:
    with source.open("rb") as given, target.open("wb") as made:
        subprocess.run(list(map(str, command)), stdin=given, stdout=made, check=True)
