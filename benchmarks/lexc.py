"""lexc compilation and lookup, against HFST and foma."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Row, best, data, fstmwe, shown


def rows(folder: Path) -> Iterator[Row]:
    turkish = data("lexc/apertium-tur.tur.lexc")
    ours, theirs = best(
        fstmwe("compile", turkish, "-o", folder / "tur.fst"),
        ["hfst-lexc", "-q", turkish, "-o", folder / "tur.hfst"],
    )
    yield Row(
        "compile the Turkish lexc",
        shown(ours),
        f"`hfst-lexc`, {shown(theirs)}",
        f"{theirs.seconds / ours.seconds:.1f} times its rate",
    )
