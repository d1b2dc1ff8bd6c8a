"""Lexicons to transducers. This package is the only importer of pynini."""

from collections.abc import Iterable
from importlib.util import find_spec

from fstmwe import hooks
from fstmwe.artifact.container import Container
from fstmwe.artifact.conventions import stored_tables
from fstmwe.artifact.language import read_language
from fstmwe.errors import FstmweError
from fstmwe.files import StrPath
from fstmwe.lexicon.report import Report
from fstmwe.lexicon.sources import Lexicon, Options, read_lexicon


def require_pynini() -> None:
    if find_spec("pynini") is None:
        raise FstmweError(
            "compiling needs pynini: install fstmwe with `conda env create -f environment.yml`, "
            "or with its `compile` extra. A grammar compiled elsewhere runs here without it"
        )
    hooks.announce("openfst_needed")


def compile_sources(
    sources: Iterable[StrPath], options: Options, lender: Container | None = None
) -> bytes:
    """The bytes of the `.fst` file for these sources, in the language of `lender`."""
    require_pynini()
    from fstmwe.compiler.build import compiled

    report = Report(options.strict)
    network = compiled(_lexicon(sources, options, report, lender), report, lender)
    return network.packed()  # once the lexicon's memory is free


def _lexicon(
    sources: Iterable[StrPath], options: Options, report: Report, lender: Container | None
) -> Lexicon:
    lexicon = read_lexicon(
        sources, options, report, None if lender is None else stored_tables(lender)
    )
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
    if lender is not None and not any(map(lender.has, ("language", "morphology", "conventions"))):
        message = "the grammar has no tagger or morphology to give; `fstmwe learn` makes a tagger"
        raise FstmweError(message, lender.name)
    if lender is not None and lender.has("language"):
        lexicon.language = read_language(lender)
    return lexicon
