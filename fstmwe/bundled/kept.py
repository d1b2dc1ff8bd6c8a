"""A bundled grammar as the repository keeps it compiled, for the platforms that lack pynini.

It is gzipped: a line of JSON, and then the `.fst` with zeros for the tables that its sources have
as they are.
"""

import gzip
import hashlib
import json
from pathlib import Path

from fstmwe.artifact import language, model
from fstmwe.artifact.container import Container

_LEARNED = (language.EXTENSION, model.EXTENSION)


def packed(grammar: bytes, sources: Path) -> bytes:
    data, places = bytearray(grammar), Container(grammar, sources.name).places
    borrowed = []
    for path in (each for each in _files(sources) if each.suffix in _LEARNED):
        learned = Container.open(path)
        for table in learned.places:
            start, size = places[table]
            if data[start : start + size] == learned.section(table):
                data[start : start + size] = bytes(size)
                borrowed.append((path.name, table, start))
    header = json.dumps({"sources": _digest(sources), "borrowed": borrowed})
    return gzip.compress(header.encode() + b"\n" + data, mtime=0)


def unpacked(kept: Path, sources: Path) -> bytes | None:
    """None if there is no such file, or the sources have changed since."""
    if not kept.exists():
        return None
    line, _, rest = gzip.decompress(kept.read_bytes()).partition(b"\n")
    header, data = json.loads(line), bytearray(rest)
    if header["sources"] != _digest(sources):
        return None
    for name, table, start in header["borrowed"]:
        section = Container.open(sources / name).section(table)
        data[start : start + len(section)] = section
    return bytes(data)


def _files(sources: Path) -> list[Path]:
    """By name, since paths sort otherwise on Windows. A hidden file is no source."""
    files = [each for each in sources.iterdir() if each.is_file() and each.name[0] != "."]
    return sorted(files, key=lambda each: each.name)


def _digest(sources: Path) -> str:
    """Git may have changed the line ends."""
    texts = (each.name.encode() + each.read_bytes().replace(b"\r", b"") for each in _files(sources))
    return hashlib.sha256(b"".join(texts)).hexdigest()
