"""Folders of inputs, and a folder with one output for each."""

import json
import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress

from fstmwe.batch.runner import Runner
from fstmwe.errors import FstmweError
from fstmwe.files import atomic_writer, os_error, without_compression
from fstmwe.version import VERSION

#: In the output folder: what each finished output was made from.
LEDGER = ".fstmwe-finished"
_EXTENSIONS = {"pretty": "txt", "vertical": "vrt"}


def input_files(paths: Iterable[str], output: str | None = None) -> list[str]:
    """A folder stands for the files below it, but for hidden ones and the output."""
    left_out = output and os.path.realpath(output)
    files = []
    for path in paths:
        if not os.path.isdir(path):
            files.append(path)
        elif found := sorted(_walk(path, left_out)):
            files += found
        else:
            raise FstmweError("the folder has no files", path)
    return files


def _walk(top: str, left_out: str | None) -> Iterator[str]:
    def fail(error: OSError) -> None:
        raise os_error(error, "read", error.filename)

    for folder, folders, names in os.walk(top, onerror=fail):
        for group in (folders, names):
            group[:] = [
                name
                for name in group
                if name[0] != "." and os.path.realpath(os.path.join(folder, name)) != left_out
            ]
        yield from (os.path.join(folder, name) for name in names)


def analyze_to_folder(
    runner: Runner, paths: list[str], folder: str, on_error: Callable[[FstmweError], None]
) -> tuple[int, int]:
    """Gives how many outputs were written, and how many were up to date already."""
    names = _output_names(paths, folder, runner.job.output_format)
    settings = [VERSION, runner.grammar.info()["checksum"], *runner.job]
    ledger = _Ledger(folder)
    # Taken before reading, so that an input that changes meanwhile is done again.
    origins = {path: [os.path.abspath(path), _stamp(path), *settings] for path in names}
    due = [path for path, name in names.items() if not ledger.has(name, origins[path])]
    if runner.on_read is not None:
        runner.on_read(sum(os.path.getsize(path) for path in names.keys() - due))
    written = 0
    for path, pieces in zip(due, runner.outputs(due), strict=True):
        target = os.path.join(folder, names[path])
        _make_folder(os.path.dirname(target))
        try:
            with atomic_writer(target) as stream:
                stream.writelines(pieces)
        except FstmweError as error:
            if error.source != path:
                raise  # a full disk or a lost cluster would fail the rest too
            on_error(error)
        else:
            ledger.add(names[path], origins[path])
            written += 1
    return written, len(names) - len(due)


def _output_names(paths: list[str], folder: str, format: str) -> dict[str, str]:
    """Each input's place below the folder that they all share, with the format's extension."""
    tops = [os.path.abspath(p if os.path.isdir(p) else os.path.dirname(p) or ".") for p in paths]
    shared = os.path.commonpath(tops)
    files = {os.path.abspath(path): path for path in input_files(paths, folder)}
    relative = {path: os.path.relpath(absolute, shared) for absolute, path in files.items()}
    stems = {
        path: os.path.splitext(without_compression(name))[0] for path, name in relative.items()
    }
    counts = Counter(stem.casefold() for stem in stems.values())
    extension = _EXTENSIONS.get(format, format)
    names = {
        path: f"{stem if counts[stem.casefold()] == 1 else relative[path]}.{extension}"
        for path, stem in stems.items()
    }
    taken = set(map(os.path.realpath, files))
    for path, name in names.items():
        if (target := os.path.realpath(os.path.join(folder, name))) in taken:
            raise FstmweError(f"its output would overwrite {target}; choose another folder", path)
        taken.add(target)
    return names


def _make_folder(folder: str) -> None:
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as error:
        raise os_error(error, "write", folder) from None


def _stamp(path: str) -> list[int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return [status.st_size, status.st_mtime_ns]


class _Ledger:
    """A line of JSON for each finished output. Lines are only added, so a crash loses little."""

    def __init__(self, folder: str) -> None:
        self._folder, self._path = folder, os.path.join(folder, LEDGER)
        self._lines: set[str] = set()
        with suppress(OSError), open(self._path, encoding="ascii", errors="replace") as file:
            self._lines = set(file.read().split("\n"))

    def has(self, name: str, origin: list[object]) -> bool:
        return self._line(name, origin) in self._lines

    def add(self, name: str, origin: list[object]) -> None:
        try:
            with open(self._path, "a", encoding="ascii") as file:
                file.write("\n" + self._line(name, origin))
        except OSError as error:
            raise os_error(error, "write", self._path) from None

    def _line(self, name: str, origin: list[object]) -> str:
        return json.dumps([name, _stamp(os.path.join(self._folder, name)), *origin])
