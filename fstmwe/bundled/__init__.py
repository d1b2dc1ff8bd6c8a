"""The bundled grammars. A wheel has them ready, and a checkout makes them on first use.

Opening one needs no `pathlib`, whose import would add a twentieth to every start.
"""

import os
import zlib
from contextlib import suppress
from importlib.util import find_spec
from typing import TYPE_CHECKING

from fstmwe.artifact.container import Container
from fstmwe.errors import FstmweError
from fstmwe.files import atomic_writer

if TYPE_CHECKING:
    from pathlib import Path

DEFAULT = "en"

_PACKAGE = os.path.dirname(os.path.dirname(__file__))
_CHECKOUT = os.path.dirname(_PACKAGE)
_IS_INSTALLED = os.path.isdir(os.path.join(_PACKAGE, "grammars"))
_SOURCES = os.path.join(_PACKAGE if _IS_INSTALLED else _CHECKOUT, "grammars")
# A change in any of these can change what the sources compile to.
_COMPILER = ("artifact", "blocks", "compiler", "files", "lexicon", "text")
_BUILT = (".so", ".pyd", ".pxd")


def names() -> list[str]:
    entries = os.scandir(_SOURCES) if os.path.isdir(_SOURCES) else ()
    return sorted(each.name for each in entries if each.name[0].islower() and each.is_dir())


def sources(name: str) -> "Path":
    return _path(_SOURCES, name)


def _path(*parts: str) -> "Path":
    from pathlib import Path

    return Path(*parts)


def compiled(name: str) -> Container:
    shipped = os.path.join(_SOURCES, f"{name}.fst")
    if os.path.exists(shipped):
        return Container.open(shipped, is_ours=True)
    folder = user_cache() if _IS_INSTALLED else os.path.join(_CHECKOUT, "build")
    cached = os.path.join(folder, f"{name}-{digest(name):08x}.fst")
    with suppress(FstmweError):  # absent or damaged
        return Container.open(cached, is_ours=True)
    data = _made(name)
    with suppress(OSError, FstmweError):  # a read-only home only costs time
        os.makedirs(folder, exist_ok=True)
        for outdated in _path(folder).glob(f"{name}-{'[0-9a-f]' * 8}.fst"):
            outdated.unlink()
        with atomic_writer(cached) as stream:
            stream.write(data)
    return Container(data, name)


def kept_path(name: str, checkout: str = _CHECKOUT) -> "Path":
    return _path(checkout, "build", f"{name}.gz")


def ship(checkout: str) -> None:
    """Run when a wheel is built. A grammar whose sources have changed is compiled on first use."""
    from fstmwe.bundled.kept import unpacked

    for name in names():
        shipped = _path(_SOURCES, f"{name}.fst")
        shipped.unlink(missing_ok=True)  # from an earlier build
        if data := unpacked(kept_path(name, checkout), sources(name)):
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


def user_cache() -> str:
    caches = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return os.path.join(caches, "fstmwe")


def digest(name: str) -> int:
    """Not of the contents: a file that ends in its own CRC would hide every change from ours."""
    folders = [_PACKAGE, os.path.join(_SOURCES, name)]
    folders += [os.path.join(_PACKAGE, part) for part in _COMPILER]
    files = []
    for folder in folders:
        for entry in os.scandir(folder):
            if entry.is_file() and not entry.name.endswith(_BUILT):
                files.append((entry.name, entry.stat().st_size, entry.stat().st_mtime_ns))
            elif entry.is_dir() and entry.name != "__pycache__" and folder != _PACKAGE:
                folders.append(entry.path)
    return zlib.crc32(repr(sorted(files)).encode())
