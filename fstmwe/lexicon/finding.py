"""Finds the source files that the user's paths stand for."""

import os
from collections.abc import Iterable

from fstmwe.artifact import language, model
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath, check_compression
from fstmwe.files.paths import files_below, identity
from fstmwe.lexicon.wordnet import INDEX_FILES
from fstmwe.lexicon.xerox import analyzers
from fstmwe.lexicon.xerox.morphology import EXTENSIONS

TABLES, WORKBOOK, TOML = (".tsv", ".csv", ".txt"), ".xlsx", ".toml"
_EXTENSIONS = (*TABLES, WORKBOOK, TOML, ".lsx", *EXTENSIONS, language.EXTENSION, model.EXTENSION)


def source_files(sources: Iterable[StrPath]) -> list[str]:
    """The files that `sources` name, a folder standing for the sources in it."""
    files = []
    for source in (os.fspath(each) for each in sources):
        if os.path.isdir(source):
            found = _sources_in(source)
            if not found:
                raise FstmweError(f"the folder has no source ({' '.join(_EXTENSIONS)})", source)
            files += found
        elif not os.path.exists(source):
            raise FstmweError("no such file or folder", source)
        elif not (_is_named_as_source(source) or is_analyzer(source)):
            _check_whole([source])
            raise FstmweError(
                "unknown notation; a source is a grammar, an analyzer of foma, HFST or lttoolbox, "
                f"or its name ends in one of {' '.join(_EXTENSIONS)}",
                source,
            )
        else:
            files.append(source)
    _check_whole(files)
    first_names: dict[object, str] = {}
    for path in files:
        first_names.setdefault(identity(path) or path, path)
    return list(first_names.values())


def _sources_in(folder: str) -> list[str]:
    """A compiled analyzer beside a morphology's sources was most likely built from them."""
    paths = list(files_below(folder, set()))
    named = [each for each in paths if each.lower().endswith((*analyzers.EXTENSIONS, ".foma"))]
    built = list(filter(analyzers.is_analyzer, named))
    found = [each for each in paths if _is_named_as_source(each) and each not in built]
    # A language pair's folder has dictionaries of several languages and kinds.
    found = [each for each in found if not each.lower().endswith((analyzers.DIX, ".lsx"))]
    if any(each.lower().endswith(EXTENSIONS) for each in found):
        return found
    _check_whole(each for each in named if each not in built)
    return found + built


def _check_whole(paths: Iterable[str]) -> None:
    """Not a pipe, which can be read only once."""
    for path in filter(os.path.isfile, paths):
        check_compression(path)


def _is_named_as_source(path: str) -> bool:
    return path.lower().endswith(_EXTENSIONS) or os.path.basename(path).lower() in INDEX_FILES


def is_analyzer(path: str) -> bool:
    return not _is_named_as_source(path) and os.path.isfile(path) and analyzers.is_analyzer(path)
