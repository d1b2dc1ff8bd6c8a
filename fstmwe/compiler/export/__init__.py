"""A compiled grammar for another tool, with a space for the bridge."""

from collections.abc import Callable

import pynini
from pynini import Fst

from fstmwe import messages
from fstmwe.artifact import labels
from fstmwe.artifact.bilingual import read_multiwords
from fstmwe.artifact.container import Container
from fstmwe.artifact.flags import FALLBACK, SECTIONS, section_flag
from fstmwe.blocks.units import Translations
from fstmwe.compiler import algebra, network
from fstmwe.compiler.export import lttoolbox, writers
from fstmwe.compiler.export.entries import Entries
from fstmwe.compiler.export.names import Names
from fstmwe.compiler.export.paradigms import Paradigms
from fstmwe.compiler.export.pmatch import Pmatch
from fstmwe.compiler.export.separable import Separable
from fstmwe.compiler.export.stored import Stored
from fstmwe.compiler.xerox.flags import without_flags
from fstmwe.errors import FstmweError

_WRITERS: dict[str, Callable[[Fst, Names], bytes]] = {
    "foma": writers.foma,
    "hfst": writers.hfst,
    "openfst": writers.openfst,
}
_LOSSES = {
    "variant": "{:,} syntactic variants are left out",
    "gap": "{:,} expressions are exported with their gaps empty; --for lsx and pmatch keep gaps",
    "wildcard": "{:,} expressions have a word that is only a wildcard, and are left out",
    "restriction": "{:,} schemas are exported without their inflection restrictions",
    "pos": "with no morphology there are no POS tags to check, and no inflected forms",
    "free": "no target can express free order: {:,} entries are left out",
    "single": "the {:,} single-word entries only give semantic tags, and are left out",
    "output": "{:,} expressions are left out, as several units or not in the bilingual dictionary",
    "unknowns": "lttoolbox has no symbol for unknown characters, so ? stands for known ones only",
    "guesser": "the guesser is left out, since no target can keep it for unknown words alone",
}


def exported(container: Container, target: str, as_text: bool) -> bytes:
    export = _Export(container, target)
    try:
        data = export.data(as_text)
    except algebra.TooLargeError as reason:
        raise FstmweError(f"too large to export: {reason}", container.name) from None
    for loss, message in _LOSSES.items():
        if count := export.stored.losses[loss]:
            messages.warn(message.format(count), container.name)
    if data is None:
        raise FstmweError(f"nothing in the grammar can be expressed for {target}", container.name)
    return data


class _Export:
    def __init__(self, container: Container, target: str) -> None:
        self._container, self._target = container, target
        self._names, self.stored = Names(container), Stored(container)
        multiwords = read_multiwords(container)
        self._translations = Translations(multiwords) if multiwords else None
        self._words = network.region(network.deserialized(container), labels.ANALYSIS)
        if (guess := self._flag(FALLBACK)) is not None:
            self.stored.losses["guesser"], self._words = 1, _without(self._words, {guess})

    def _flag(self, text: str) -> int | None:
        flags = self._names.flags
        return labels.FLAG + flags.index(text) if text in flags else None

    def data(self, as_text: bool) -> bytes | None:
        names, stored, target = self._names, self.stored, self._target
        keeps_flags = target in ("foma", "hfst")
        plain = self._plain(self._words) if stored.wordings or not keeps_flags else Fst()
        paradigms = Paradigms(plain, names, stored)
        if target == "lsx":
            return Separable(stored, paradigms).source(self._translations)
        stored.losses["pos"] = bool(stored.wordings) and algebra.is_empty(plain)
        entries = Entries(stored, paradigms, names, target == "lttoolbox" or paradigms.has_brackets)
        if target == "pmatch":
            pmatch = Pmatch(stored, plain, paradigms, names)
            own = _with_capitals(entries.analyzer(self._translations, pmatch.gap))
            whole = algebra.optimized(algebra.union([own, _expressions(plain)]))
            return None if algebra.is_empty(whole) else pmatch.compiled(whole, self._container.name)
        own = entries.analyzer(self._translations, None)
        if algebra.is_empty(own) and algebra.is_empty(self._words):
            return None
        if target == "lttoolbox":
            return self._for_lttoolbox(own, paradigms.has_brackets, as_text)
        marks = [(label, 0) for label in map(self._flag, map(section_flag, SECTIONS)) if label]
        words = algebra.relabelled(self._words, marks) if keeps_flags else plain
        whole = algebra.union([words, _with_capitals(own)]).rmepsilon()
        return writers.att(whole, names, target) if as_text else _WRITERS[target](whole, names)

    def _plain(self, words: Fst) -> Fst:
        """Without flags, and without what stands for any character where the target lacks that."""
        words = without_flags(words, self._names.flags) if self._names.flags else words
        unknowns = {labels.IDENTITY, labels.UNKNOWN}
        if self._target == "lttoolbox" and any(unknowns & e for e in algebra.used_labels(words)):
            self.stored.losses["unknowns"], words = 1, _without(words, unknowns)
        return words

    def _for_lttoolbox(self, entries: Fst, has_brackets: bool, as_text: bool) -> bytes:
        flags = {kind: label for kind in SECTIONS if (label := self._flag(section_flag(kind)))}
        standard = self._plain(_without(self._words, set(flags.values())))
        sections = {"standard": algebra.union([standard, entries])}
        anything = algebra.any_run(algebra.used_labels(self._words)[0] - {0})
        for kind, flag in flags.items():
            opening = algebra.string([flag]) + anything
            sections[kind] = self._plain(algebra.composition(opening, self._words))
        for kind, fst in sections.items():
            sections[kind] = lttoolbox.prepared(fst.rmepsilon(), self._names, not has_brackets)
        if as_text:
            whole = algebra.union(sections.values()).rmepsilon()
            return writers.att(whole, self._names, self._target)
        return lttoolbox.binary(sections, self._names)


def _without(fst: Fst, unwanted: set[int]) -> Fst:
    surface, lexical = (algebra.any_run(side - unwanted - {0}) for side in algebra.used_labels(fst))
    return pynini.connect(algebra.composition(surface, fst, lexical))


def _expressions(words: Fst) -> Fst:
    """A morphology's own."""
    anything = algebra.any_run(algebra.used_labels(words)[0] - {0})
    return algebra.composition(anything + algebra.string([labels.BRIDGE]) + anything, words)


def _with_capitals(entries: Fst) -> Fst:
    """An opening capital is on both sides, as from `lt-proc`, so it is not generated unasked."""

    def capitalising(used: set[int]) -> Fst:
        small = (each for each in used if each < labels.BRIDGE and chr(each).islower())
        pairs = [(e, ord(chr(e).upper())) for e in small if len(chr(e).upper()) == 1]
        return algebra.one_pair(pairs) + algebra.any_run(used - {0})

    surface, lexical = map(capitalising, algebra.used_labels(entries))
    return algebra.union([entries, algebra.composition(surface.invert(), entries, lexical)])
