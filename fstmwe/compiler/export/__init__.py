"""A compiled grammar as an analyzer for another tool, with a space for the bridge."""

from collections.abc import Callable

import pynini
from pynini import Fst

from fstmwe import messages
from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.artifact.flags import FALLBACK
from fstmwe.artifact.records import EntryTable
from fstmwe.compiler import algebra, network
from fstmwe.compiler.export import lttoolbox, writers
from fstmwe.compiler.export.entries import ClassTest, spelled_entries
from fstmwe.compiler.export.names import Names
from fstmwe.compiler.xerox.flags import without_flags
from fstmwe.errors import FstmweError

_WRITERS: dict[str, Callable[[Fst, Names], bytes]] = {
    "foma": writers.foma,
    "hfst": writers.hfst,
    "lttoolbox": lttoolbox.binary,
    "openfst": writers.openfst,
}


def exported(container: Container, target: str, as_text: bool, is_in_class: ClassTest) -> bytes:
    def warn(message: str) -> None:
        messages.warn(message, container.name)

    whole = network.deserialized(container)
    names = Names(container)
    words = _morphology(whole, names, warn)
    try:
        has_flags = bool(names.flags)
        plain = words
        if has_flags and (target in ("lttoolbox", "openfst") or EntryTable(container).count):
            plain = without_flags(words, names.flags)
        if target == "lttoolbox":
            plain = _without_unknowns(plain, warn)
        entries = spelled_entries(whole, container, plain, names, warn, is_in_class)
        analyzer = algebra.union([plain if target in ("lttoolbox", "openfst") else words, entries])
        if algebra.is_empty(analyzer):
            raise FstmweError(
                f"nothing in the grammar can be expressed for {target}", container.name
            )
        analyzer = analyzer.rmepsilon()
        if target == "lttoolbox":
            analyzer = lttoolbox.prepared(analyzer, names)
    except algebra.TooLargeError as reason:
        raise FstmweError(f"too large to export: {reason}", container.name) from None
    return writers.att(analyzer, names, target) if as_text else _WRITERS[target](analyzer, names)


def _morphology(whole: Fst, names: Names, warn: Callable[[str], None]) -> Fst:
    words = network.region(whole, labels.ANALYSIS)
    if FALLBACK in names.flags:
        warn("the guesser is left out, since no target can keep it for unknown words alone")
        words = _without(words, {labels.FLAG + names.flags.index(FALLBACK)})
    return words


def _without_unknowns(words: Fst, warn: Callable[[str], None]) -> Fst:
    unknowns = {labels.IDENTITY, labels.UNKNOWN}
    if not any(unknowns & side for side in algebra.used_labels(words)):
        return words
    warn("lttoolbox has no symbol for unknown characters, so ? stands for the known ones only")
    return _without(words, unknowns)


def _without(fst: Fst, unwanted: set[int]) -> Fst:
    surface, lexical = (algebra.any_run(side - unwanted - {0}) for side in algebra.used_labels(fst))
    return pynini.connect(algebra.composition(surface, fst, lexical))
