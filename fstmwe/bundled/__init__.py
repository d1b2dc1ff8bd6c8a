"""The bundled grammars. A wheel has them ready, and a checkout makes them on first use."""

import os
import zlib
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from fstmwe.artifact.container import Container
from fstmwe.errors import FstmweError
from fstmwe.files import atomic_writer

DEFAULT = "en"

_PACKAGE = Path(__file__).parent.parent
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
    cached = _cache_folder() / f"{name}-{digest(name):08x}.fst"
    with suppress(FstmweError):  # absent or damaged
        return Container.open(cached)
    data = _made(name)
    with suppress(OSError, FstmweError):  # a read-only home only costs time
        cached.parent.mkdir(parents=True, exist_ok=True)
        for outdated in cached.parent.glob(f"{name}-{'[0-9a-f]' * 8}.fst"):
            outdated.unlink()
        with atomic_writer(cached) as stream:
            stream.write(data)
    return Container(data, name)


def kept_path(name: str, checkout: Path = _PACKAGE.parent) -> Path:
    return checkout / "build" / f"{name}.gz"


def ship(checkout: str) -> None:
    """Run when a wheel is built. A grammar whose sources have changed is compiled on first use."""
    from fstmwe.bundled.kept import unpacked

    for name in names():
        shipped = _SOURCES / f"{name}.fst"
        shipped.unlink(missing_ok=True)  # from an earlier build
        if data := unpacked(kept_path(name, Path(checkout)), sources(name)):
            shipped.write_bytes(data)


def _made(name: str) -> bytes:
    """Compiling is preferred, since the compiler may have changed since the grammar was kept."""
    from fstmwe.bundled.kept import unpacked

    kept = None if find_spec("pynini") else unpacked(kept_path(name), sources(name))
    return kept or from_sources(name)


def from_sources(name: str) -> bytes:
    from fstmwe.compiler import compile_sources
    from fstmwe.lexicon.sources import Options

    return compile_sources([sources(name)], Options(strict=True))


def user_cache() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "fstmwe")


def _cache_folder() -> Path:
    return user_cache() if _IS_INSTALLED else _PACKAGE.parent / "build"


def digest(name: str) -> int:
    """Not of the contents: a file that ends in its own CRC would hide every change from ours."""
    folders: list[Any] = [_PACKAGE, sources(name), *(_PACKAGE / part for part in _COMPILER)]
    files = []
    for folder in folders:
        for entry in os.scandir(folder):
            if entry.is_file() and not entry.name.endswith(_BUILT):
                files.append((entry.name, entry.stat().st_size, entry.stat().st_mtime_ns))
            elif entry.is_dir() and entry.name != "__pycache__" and folder != _PACKAGE:
                folders.append(entry.path)
    return zlib.crc32(repr(sorted(files)).encode())
