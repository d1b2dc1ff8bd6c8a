"""Folders of inputs, and a folder with one output for each."""

import os
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial

from fstmwe.batch.ledger import Ledger, stamp
from fstmwe.batch.runner import Runner
from fstmwe.errors import FstmweError
from fstmwe.files import atomic_writer, os_error, without_compression
from fstmwe.files.paths import Identity, files_below, identity, is_below
from fstmwe.messages import warn
from fstmwe.version import VERSION

_EXTENSIONS = {"pretty": "txt", "vertical": "vrt"}


def input_files(
    paths: Iterable[str], output: str | int | None = None, *tables: str | None
) -> list[str]:
    """A folder stands for the files below it, each once.

    Hidden ones are left out, and so are our outputs and these tables about the corpus.
    """
    paths = list(paths)
    written = None if output is None else identity(output)
    seen = {written, *(identity(path) for path in paths if not os.path.isdir(path))}
    seen.update(map(identity, filter(None, tables)))
    files = []
    for path in paths:
        if not os.path.isdir(path):
            files.append(path)
        elif found := files_below(path, seen, partial(_pass_over_outputs, path, written, seen)):
            files += found
        elif not (files and os.listdir(path)):
            raise FstmweError("the folder has no files", path)
    return files


def _pass_over_outputs(
    top: str, written: Identity | None, seen: set[Identity | None], folder: str
) -> None:
    """Those of a folder that the user has named are input, unless their own input is there too."""
    is_named = folder == top and identity(top) != written
    for name, source in Ledger(folder).outputs():
        if not is_named or is_below(source, top):
            seen.add(identity(os.path.join(folder, name)))


def analyze_to_folder(
    runner: Runner,
    paths: list[str],
    folder: str,
    on_error: Callable[[FstmweError], None],
    *,
    force: bool = False,
) -> tuple[int, int]:
    """Gives how many outputs were written, and how many were up to date already.

    Without `force`, a file is replaced only if we wrote it and nobody has changed it since.
    """
    files = input_files(paths, folder, runner.job.metadata)
    return write_outputs(runner, paths, files, folder, on_error, force)


def write_outputs(
    runner: Runner,
    paths: list[str],
    files: list[str],
    folder: str,
    on_error: Callable[[FstmweError], None],
    force: bool,
) -> tuple[int, int]:
    """`files` are those that `paths` stand for."""
    names = _output_names(paths, files, folder, runner.job.output_format)
    options = [list(each) if isinstance(each, tuple) else each for each in runner.job]  # as in JSON
    settings = [VERSION, runner.grammar.info()["checksum"], *options]
    settings += [stamp(runner.job.metadata)] if runner.job.metadata else []
    ledger = Ledger(folder)
    # Taken before reading, so that an input that changes meanwhile is done again.
    origins = {path: [os.path.abspath(path), stamp(path), *settings] for path in names}
    finished = {path for path, name in names.items() if ledger.is_current(name, origins[path])}

    def check(path: str) -> None:
        target = os.path.join(folder, names[path])
        if os.path.isdir(target):
            raise FstmweError(f"not analysed, since its output {target} is a folder", path)
        if not (force or ledger.is_free(names[path])):
            raise FstmweError(
                f"not analysed, since {target} is not as fstmwe left it, or not fstmwe's; "
                "move that file, or replace it with --force",
                path,
            )

    def record(path: str, written: str) -> None:
        check(path)  # again, since the run may have taken hours
        ledger.add(names[path], written, origins[path])

    due = []
    for path in (path for path in names if path not in finished):
        try:
            check(path)
            due.append(path)
        except FstmweError as error:
            on_error(error)
    if runner.on_read is not None:
        runner.on_read(sum(map(os.path.getsize, finished)))
    written = 0
    for path, pieces in zip(due, runner.outputs(due), strict=True):
        target = os.path.join(folder, names[path])
        _make_folder(os.path.dirname(target))
        try:
            with atomic_writer(target, partial(record, path)) as stream:
                stream.writelines(pieces)
        except FstmweError as error:
            if error.source != path:
                raise  # a full disk or a lost cluster would fail the rest too
            if stale := ledger.set_aside(names[path]):
                warn(f"its earlier output is out of date, and is now {stale}", path)
            on_error(error)
        else:
            ledger.remove_stale(names[path])
            written += 1
    return written, len(finished)


def _output_names(paths: list[str], inputs: list[str], folder: str, format: str) -> dict[str, str]:
    """Each input's place below the folder that they all share, with the format's extension."""
    tops = [os.path.abspath(p if os.path.isdir(p) else os.path.dirname(p) or ".") for p in paths]
    shared = os.path.commonpath(tops)
    files = {os.path.abspath(path): path for path in inputs}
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
