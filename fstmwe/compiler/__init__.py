"""Lexicons to transducers. This package is the only importer of pynini."""

from collections.abc import Iterable
from importlib.util import find_spec

from fstmwe import hooks
from fstmwe.compiler.borrowing import NOTHING, Borrowed
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath
from fstmwe.lexicon.lexicon import Lexicon
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.sources import Options


def require_pynini() -> None:
    if find_spec("pynini") is None:
        raise FstmweError(
            "compiling needs pynini: install fstmwe with `conda env create -f environment.yml`, "
            "or with its `compile` extra. A grammar compiled elsewhere runs here without it"
        )
    hooks.announce("openfst_needed")


def compile_sources(
    sources: Iterable[StrPath], options: Options, borrowed: Borrowed = NOTHING
) -> bytes:
    """The bytes of the `.fst` file for these sources."""
    require_pynini()
    from fstmwe.compiler.build import compiled

    report = Report(options.strict)
    network = compiled(_checked_lexicon(sources, options, report, borrowed), report, borrowed)
    return network.packed()  # once the lexicon's memory is free


def _checked_lexicon(
    sources: Iterable[StrPath], options: Options, report: Report, borrowed: Borrowed
) -> Lexicon:
    lexicon = borrowed.lexicon(sources, options, report)
    if report.errors:
        first = report.errors[0]
        rest = "".join(f"\n{error}" for error in report.errors[1:])
        raise FstmweError(
            f"{first.message}{rest}\n{report.skipped:,} malformed, so nothing was compiled; "
            "without --strict they are skipped",
            first.source,
            first.line,
        )
    has_entries = any(not entry.is_exception for entry in lexicon.entries)
    if not has_entries and lexicon.morphology is None and borrowed.base is None:
        raise FstmweError("no usable entry, so nothing was compiled", ", ".join(lexicon.sources))
    return lexicon
