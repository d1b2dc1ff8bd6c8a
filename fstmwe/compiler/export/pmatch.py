"""A grammar for `hfst-pmatch`, in which a gap is a call of another transducer."""

import os
import re
import tempfile
from collections.abc import Iterator

import pywrapfst
from pynini import Fst

from fstmwe.artifact import labels
from fstmwe.compiler import algebra
from fstmwe.compiler.export import writers
from fstmwe.compiler.export.names import Names
from fstmwe.compiler.export.paradigms import Paradigms
from fstmwe.compiler.export.stored import ANY_WORD, GapAutomaton, Stored, Word
from fstmwe.errors import FstmweError
from fstmwe.lexicon.entries import ANY
from fstmwe.lexicon.xerox.tools import run_tool

# The tool shows one reading, and without a tagger a finite verb is the better guess.
_PARTICIPLE = re.compile(r"(?i)pp|.*(?:part|prc|ptcp)")
_TOP = """set need-separators off
Define Edge [Whitespace | Punct | #] ;
Define Unused {calls} ;
Define TOP LC(Edge) Entries RC(Edge) EndTag(MWE) ;
"""


class Pmatch:
    def __init__(self, stored: Stored, analyzer: Fst, paradigms: Paradigms, names: Names) -> None:
        self._stored, self._analyzer, self._paradigms = stored, analyzer, paradigms
        self._names = names
        self._called: dict[str, Fst] = {}

    def gap(self, number: int) -> Fst:
        """A called transducer must read something, so an empty gap is a path beside the call."""
        automata, name = self._stored.gap(number), f"Gap{number}"
        if name not in self._called:
            whole = algebra.concatenation(*map(self._unrolled, automata))
            self._called[name] = algebra.difference(whole, algebra.string())
        is_optional = all(0 in each.starts for each in automata)
        return algebra.union([self._call(name), *[algebra.string()] * is_optional])

    def _call(self, name: str) -> Fst:
        return algebra.string([self._names.label(f"@I.{name}@")])

    def _unrolled(self, automaton: GapAutomaton) -> Fst:
        """A space and the call of a token class for each of its tokens, up to its width."""
        fst = algebra.with_states(2 + max(max(a, b) for a, _, b in automaton.moves))
        start, calls = fst.num_states() - 1, set()
        fst.set_final(start, algebra.NEVER).set_start(start).set_final(0)
        for state in automaton.starts:
            fst.add_arc(start, pywrapfst.Arc(0, 0, algebra.ONE, state))
        for origin, token_class, target in automaton.moves:
            if (label := self._class_call(token_class)) is not None:
                spaced = fst.add_state()
                fst.add_arc(
                    origin, pywrapfst.Arc(labels.BRIDGE, labels.BRIDGE, algebra.ONE, spaced)
                )
                fst.add_arc(spaced, pywrapfst.Arc(label, label, algebra.ONE, target))
                calls.add(label)
        token = algebra.string([labels.BRIDGE]) + algebra.one_of(calls)
        return algebra.composition(fst, token.closure(0, automaton.width))

    def _class_call(self, token_class: int) -> int | None:
        name = f"Class{token_class - ANY_WORD}"
        if name not in self._called:
            self._called[name] = algebra.optimized(algebra.union(self._words(token_class)))
        return None if algebra.is_empty(self._called[name]) else self._names.label(f"@I.{name}@")

    def _words(self, token_class: int) -> Iterator[Fst]:
        """With no tags to go by, any word will do."""
        paradigms = self._paradigms
        if token_class == ANY_WORD or not paradigms.tags:
            letters = {each for each in paradigms.letters if chr(each).isalnum()}
            yield algebra.one_of(letters | set(map(ord, "0123456789"))).closure(1)
            return
        wanted = paradigms.with_pos(paradigms.pos_labels(token_class, frozenset()))
        yield algebra.unweighted(algebra.composition(self._analyzer, wanted).project("input"))
        for text in self._stored.words_of(token_class):
            yield paradigms.written(Word(text, 0, ANY in text, 0))

    def compiled(self, entries: Fst, source: str) -> bytes:
        """By `hfst-pmatch2fst`, from a script that reads each transducer from a file."""
        tags = self._paradigms.tags
        rare = {label for label in tags if _PARTICIPLE.fullmatch(tags[label])}
        weights = algebra.with_states(1)
        for label in algebra.used_labels(entries)[1] - {0}:
            weights.add_arc(0, pywrapfst.Arc(label, label, algebra.weight(int(label in rare)), 0))
        entries = algebra.composition(entries, weights)
        parts = {name: e for name, e in self._called.items() if not algebra.is_empty(e)}
        with tempfile.TemporaryDirectory() as folder:
            script, result, lines = os.path.join(folder, "script"), os.path.join(folder, "out"), []
            for name, fst in (parts | {"Entries": entries}).items():
                with open(os.path.join(folder, name), "wb") as file:
                    file.write(writers.hfst(fst, self._names))
                lines.append(f'Define {name} @bin"{os.path.join(folder, name)}" ;\n')
            calls = " | ".join([*(f"Ins({name})" for name in parts), "0"])
            with open(script, "w", encoding="utf-8") as text:
                text.write("".join(lines) + _TOP.format(calls=calls))
            try:
                size = sum(each.stat().st_size for each in os.scandir(folder))
                run_tool(["hfst-pmatch2fst", script], "hfst", script, result, size)
            except FstmweError as error:
                raise FstmweError(error.message, source) from None
            with open(result, "rb") as archive:
                return archive.read()
