"""The figures of docs/compositionality.md and docs/equivalents.md."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks import compositionality, equivalents
from benchmarks.timing import Row


def rows(folder: Path) -> Iterator[Row]:
    yield from compositionality.rows(folder)
    yield from equivalents.rows(folder)
