"""The bundled grammars. A wheel has them compiled; a checkout compiles them on first use."""

import os
import zlib
from contextlib import suppress
from pathlib import Path

from fstmwe.artifact.container import Container
from fstmwe.errors import FstmweError
from fstmwe.files import atomic_writer

DEFAULT = "en"

_PACKAGE = Path(__file__).parent
_IS_INSTALLED = (_PACKAGE / "grammars").is_dir()
_SOURCES = (_PACKAGE if _IS_INSTALLED else _PACKAGE.parent) / "grammars"
# A change in any of these can change what the sources compile to.
_COMPILER = ("artifact", "blocks", "compiler", "files", "lexicon", "text")
_BUILT = (".so", ".pyd", ".pxd")


def names() -> list[str]:
    return sorted(path.name for path in _SOURCES.glob("[a-z]*") if path.is_dir())


def sources(name: str) -> Path:
    return _SOURCES / name


def compiled(name: str) -> Container:
    shipped = _SOURCES / f"{name}.fst"
    if shipped.exists():
        return Container.open(shipped)
    cached = _cache_folder() / f"{name}-{_digest(name):08x}.fst"
    with suppress(FstmweError):  # absent or damaged
        return Container.open(cached)
    data = _compile(name)
    with suppress(OSError, FstmweError):  # a read-only home only costs time
        cached.parent.mkdir(parents=True, exist_ok=True)
        for outdated in cached.parent.glob(f"{name}-{'[0-9a-f]' * 8}.fst"):
            outdated.unlink()
        with atomic_writer(cached) as stream:
            stream.write(data)
    return Container(data, name)


def precompile() -> None:
    """Run when a wheel is built."""
    for name in names():
        (_SOURCES / f"{name}.fst").write_bytes(_compile(name))


def _compile(name: str) -> bytes:
    from fstmwe.compiler import compile_sources
    from fstmwe.lexicon.sources import Options

    return compile_sources([sources(name)], Options(strict=True))


def _cache_folder() -> Path:
    if not _IS_INSTALLED:
        return _PACKAGE.parent / "build"
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "fstmwe")


def _digest(name: str) -> int:
    """Not of the contents: a file that ends in its own CRC would hide every change from ours."""
    folders = [_PACKAGE, sources(name)]
    folders += (Path(each) for part in _COMPILER for each, _, _ in os.walk(_PACKAGE / part))
    files = sorted(
        (entry.name, entry.stat().st_size, entry.stat().st_mtime_ns)
        for folder in folders
        if folder.name != "__pycache__"
        for entry in os.scandir(folder)
        if entry.is_file() and not entry.name.endswith(_BUILT)
    )
    return zlib.crc32(repr(files).encode())
