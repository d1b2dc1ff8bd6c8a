"""The index folder: its files, their checksums, and how it replaces an earlier one.

Nothing here needs NumPy, so a query starts quickly and runs without the `semantics` extra.
"""

import json
import os
import shutil
import struct
import threading
import weakref
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, BinaryIO

from fstmwe import FstmweError, Sentence
from fstmwe.corpus.spacing import is_joined
from fstmwe.files import StrPath, os_error

FORMAT = "fstmwe equivalents index"
VERSION = 1

MANIFEST = "index.json"
#: Both vocabularies, the dictionary and the window.
WORDS = "words.json"
# A row for each unit: (unit, cosine) in the first two, (unit, frequency), and sentence numbers.
SOURCE_CLASSES = "source-classes.bin"
TARGET_CLASSES = "target-classes.bin"
PAIRS = "pairs.bin"
POSTINGS = "postings.bin"
#: The target corpus. It is the bulk of an index, so each sentence is checked only when it is read.
SENTENCES = "sentences.bin"
SENTENCE_STARTS = "sentence-starts.bin"
_CHECKED = (WORDS, SOURCE_CLASSES, TARGET_CLASSES, PAIRS, POSTINGS, SENTENCE_STARTS)

#: Cosines are kept as whole numbers, so that every table is of one type.
COSINE_SCALE = 1_000_000

#: A unit's number, and the tokens that it covers.
Placed = tuple[int, tuple[int, ...]]


@dataclass
class Words:
    """One language's units. A unit's number is its place in the first three lists."""

    names: list[str]
    frequencies: list[int]
    tags: list[str]
    function_words: list[int]
    #: The commonest unit of each form that is not a unit's name.
    lemmas: dict[str, int]

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return self.lemmas | {name: number for number, name in enumerate(self.names)}

    @cached_property
    def _function_words(self) -> set[int]:
        return set(self.function_words)

    def number(self, form: str) -> int | None:
        return self._numbers.get(form)

    def is_content(self, number: int | None) -> bool:
        return number not in self._function_words

    def add(self, name: str, tags: Iterable[str]) -> int:
        """Admits a word that only the dictionary has."""
        self._numbers[name] = len(self.names)
        self.names.append(name)
        self.frequencies.append(0)
        self.tags.append(" ".join(tags))
        return self._numbers[name]


def rows_header(lengths: Iterable[int]) -> bytes:
    """A table is a count of rows, where each starts and the last ends, then 32-bit values."""
    starts = [0]
    for length in lengths:
        starts.append(starts[-1] + length)
    return struct.pack(f"<{len(starts) + 1}Q", len(starts) - 1, *starts)


class SentenceWriter:
    def __init__(self, sentences: BinaryIO, starts: BinaryIO) -> None:
        self._sentences, self._starts = sentences, starts

    def add(self, sentence: Sentence, placed: list[Placed]) -> None:
        tokens = sentence.tokens
        pieces = [
            token.form if not index or is_joined(tokens[index - 1], token) else " " + token.form
            for index, token in enumerate(tokens)
        ]
        record = zlib.compress(json.dumps([pieces, placed], separators=(",", ":")).encode(), 1)
        self._starts.write(struct.pack("<QI", self._sentences.tell(), len(record)))
        self._sentences.write(record)


class Store:
    """An index folder, checked. Nothing is mapped, since a mapping would follow changes to it."""

    def __init__(self, folder: StrPath) -> None:
        self.name = os.fspath(folder)
        manifest = _manifest(Path(folder))
        if manifest is None:
            problem = (
                "not an index, or a damaged one" if os.path.exists(folder) else "no such index"
            )
            raise FstmweError(f"{problem}; make one with `fstmwe equivalents index`", self.name)
        version, files = manifest.get("version"), manifest.get("files")
        if isinstance(version, int) and version > VERSION:
            raise FstmweError(
                f"the index has format version {version}, and this fstmwe reads up to {VERSION}; "
                "upgrade fstmwe or index the corpora again",
                self.name,
            )
        if version != VERSION or not isinstance(files, dict):
            raise self.damaged(MANIFEST)
        try:
            self._files = {name: Path(folder, name).read_bytes() for name in _CHECKED}
            self._sentences = open(Path(folder, SENTENCES), "rb")  # noqa: SIM115
            weakref.finalize(self, self._sentences.close)
            found = _fingerprints(self._files, Path(folder))
        except FileNotFoundError as error:
            raise self.damaged(os.path.basename(error.filename)) from None
        except OSError as error:
            raise os_error(error, "read", error.filename or folder) from None
        for name, fingerprint in found.items():
            if fingerprint != files.get(name):
                raise self.damaged(name)
        self._reading = threading.Lock()

    def damaged(self, name: str) -> FstmweError:
        return FstmweError(f"the index is damaged ({name}); index the corpora again", self.name)

    def words(self) -> Any:
        return json.loads(self._files[WORDS])

    def row(self, table: str, number: int) -> tuple[int, ...]:
        data = self._files[table]
        (count,) = struct.unpack_from("<Q", data)
        if number >= count:  # a word that only the dictionary has
            return ()
        start, end = struct.unpack_from("<2Q", data, 8 * (number + 1))
        return struct.unpack_from(f"<{end - start}I", data, 8 * (count + 2) + 4 * start)

    def mapping(self, table: str, number: int) -> dict[int, int]:
        row = self.row(table, number)
        return dict(zip(row[::2], row[1::2], strict=True))

    def sentence(self, number: int) -> tuple[list[str], list[Placed]]:
        """Its tokens, each with the space before it, and its units."""
        start, length = struct.unpack_from("<QI", self._files[SENTENCE_STARTS], 12 * number)
        try:
            with self._reading:
                self._sentences.seek(start)
                record = self._sentences.read(length)
            pieces, placed = json.loads(zlib.decompress(record))
        except (zlib.error, OSError, ValueError):
            raise self.damaged(SENTENCES) from None
        return pieces, placed


@contextmanager
def new_index(folder: StrPath) -> Iterator[Path]:
    """A folder to fill, which takes the place of `folder` only if the block ends well."""
    target = Path(os.path.realpath(folder))
    partial = target.parent / f".fstmwe-{os.urandom(6).hex()}.part"
    earlier = partial.with_suffix(".old")
    try:
        _check_replaceable(target, folder)
        partial.mkdir()
        yield partial
        files = _fingerprints({name: (partial / name).read_bytes() for name in _CHECKED}, partial)
        manifest = {"format": FORMAT, "version": VERSION, "files": files}
        (partial / MANIFEST).write_text(json.dumps(manifest) + "\n")
        _check_replaceable(target, folder)  # indexing may have taken hours
        try:
            if target.exists():
                shutil.copymode(target, partial)
                target.rename(earlier)
            partial.rename(target)
        finally:
            if earlier.exists() and not target.exists():
                earlier.rename(target)
        shutil.rmtree(earlier, ignore_errors=True)
    except OSError as error:
        raise os_error(error, "write", folder) from None
    finally:
        shutil.rmtree(partial, ignore_errors=True)


def _check_replaceable(target: Path, shown: StrPath) -> None:
    if not target.exists() or (target.is_dir() and not os.listdir(target)):
        return
    if _manifest(target) is None:
        raise FstmweError("this exists and is not an index; name a new folder", os.fspath(shown))
    if others := sorted(set(os.listdir(target)) - {MANIFEST, SENTENCES, *_CHECKED}):
        raise FstmweError(
            f"{others[0]} is no part of the index and would be lost; move it, or name a new folder",
            os.fspath(shown),
        )


def _manifest(folder: Path) -> dict[str, Any] | None:
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
    except (FileNotFoundError, NotADirectoryError, ValueError, RecursionError):
        return None
    except OSError as error:
        raise os_error(error, "read", folder / MANIFEST) from None
    return manifest if isinstance(manifest, dict) and manifest.get("format") == FORMAT else None


def _fingerprints(checked: dict[str, bytes], folder: Path) -> dict[str, list[int]]:
    fingerprints = {name: [len(data), zlib.crc32(data)] for name, data in checked.items()}
    return fingerprints | {SENTENCES: [(folder / SENTENCES).stat().st_size]}
