"""Lexicons to transducers. This package is the only importer of pynini."""

from collections.abc import Iterable
from importlib.util import find_spec

from fstmwe.errors import FstmweError
from fstmwe.files import StrPath
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.sources import Options, read_lexicon


def require_pynini() -> None:
    if find_spec("pynini") is None:
        raise FstmweError(
            "compiling needs pynini: install fstmwe with its `compile` extra, or pynini from "
            "conda-forge. A grammar compiled elsewhere runs here without it"
        )


def compile_sources(sources: Iterable[StrPath], options: Options) -> bytes:
    """The bytes of the `.fst` file for these sources."""
    require_pynini()
    from fstmwe.compiler.build import compiled

    report = Report(options.strict)
    lexicon = read_lexicon(sources, options, report)
    if report.errors:
        first = report.errors[0]
        rest = "".join(f"\n{error}" for error in report.errors[1:])
        raise FstmweError(
            f"{first.message}{rest}\n{report.skipped:,} malformed, so nothing was compiled; "
            "without --strict they are skipped",
            first.source,
            first.line,
        )
    if not lexicon.entries and lexicon.morphology is None:
        raise FstmweError("no usable entry, so nothing was compiled", ", ".join(lexicon.sources))
    return compiled(lexicon, report)
