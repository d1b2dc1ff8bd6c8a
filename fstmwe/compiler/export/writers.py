"""An analyzer in the files of foma, HFST and OpenFst, and as AT&T text."""

import gzip
import struct
from collections.abc import Iterator

import pywrapfst
from pynini import Fst

from fstmwe.compiler import algebra
from fstmwe.compiler.export.names import Names
from fstmwe.lexicon.xerox.tree import IDENTITY, UNKNOWN

_RESERVED = ("", UNKNOWN, IDENTITY)  # foma and HFST both number them so
_ATT_NAMES = {
    "foma": {"": "@0@"},
    "hfst": {"": "@0@", " ": "@_SPACE_@", "\t": "@_TAB_@"},
    "lttoolbox": {"": "@0@", " ": "@_SPACE_@"},
    "openfst": {"": "<eps>", " ": "<space>", "\t": "<tab>"},
}


def renumbered(analyzer: Fst, names: Names) -> tuple[Fst, list[str]]:
    """With start state 0, and with labels that index a list of distinct symbols."""
    numbers = {text: number for number, text in enumerate(_RESERVED)}
    sides = [
        [(label, names.text(label, is_lexical)) for label in sorted(used)]
        for used, is_lexical in zip(algebra.used_labels(analyzer), (False, True), strict=True)
    ]
    # A character that is known but unused must still not pass for an unknown one.
    for text in sorted(
        {*names.characters.replace(" ", ""), *(text for side in sides for _, text in side)}
    ):
        numbers.setdefault(text, len(numbers))
    inputs, outputs = ([(label, numbers[text]) for label, text in side] for side in sides)
    fst = algebra.composition(algebra.any_run(dict(inputs).keys() - {0}), analyzer)
    return fst.relabel_pairs([(0, 0), *inputs], outputs), list(numbers)


def foma(analyzer: Fst, names: Names) -> bytes:
    fst, symbols = renumbered(analyzer, names)
    used = set[int]().union(*algebra.used_labels(fst))
    rows = list(_foma_rows(fst))
    finals = sum(fst.final(state) != algebra.NEVER for state in fst.states())
    sizes = f"{algebra.count_arcs(fst)} {fst.num_states()} {len(rows) + 1} {finals}"
    lines = [
        "##foma-net 1.0##",
        "##props##",
        f"2 {sizes} -3 0 1 0 0 2 2 fstmwe",  # paths not counted; trimmed; nothing else promised
        "##sigma##",
        "0 @_EPSILON_SYMBOL_@",
        *(f"{n} {text}" for n, text in enumerate(symbols) if n > 2 or (n and n in used)),
        "##states##",
        *rows,
        "-1 -1 -1 -1 -1",
        "##end##\n",
    ]
    return gzip.compress("\n".join(lines).encode(), 1, mtime=0)


def _foma_rows(fst: Fst) -> Iterator[str]:
    for state in fst.states():
        is_final = int(fst.final(state) != algebra.NEVER)
        for arc in fst.arcs(state):
            yield f"{state} {arc.olabel} {arc.ilabel} {arc.nextstate} {is_final}"
        if not fst.num_arcs(state):
            yield f"{state} -1 -1 {is_final}"


def hfst(analyzer: Fst, names: Names) -> bytes:
    fst, symbols = renumbered(analyzer, names)
    fst.set_input_symbols(_table(["@_EPSILON_SYMBOL_@", *symbols[1:]]))
    header = b"version\x003.3\x00type\x00TROPICAL_OPENFST\x00name\x00fstmwe\x00"
    return (
        b"HFST\0" + struct.pack("<H", len(header)) + b"\0" + header + bytes(fst.write_to_string())
    )


def openfst(analyzer: Fst, names: Names) -> bytes:
    """A character's label is its code point, so pynini's UTF-8 strings compose with it."""
    fst, symbols = renumbered(analyzer, names)
    table = pywrapfst.SymbolTable("symbols")
    pairs = []
    for number, text in enumerate(symbols):
        label = ord(text) if len(text) == 1 else number and 0x110000 + number
        table.add_symbol(_ATT_NAMES["openfst"].get(text, text), label)
        pairs.append((number, label))
    fst = algebra.relabelled(fst, pairs).arcsort("ilabel")
    return bytes(fst.set_input_symbols(table).set_output_symbols(table).write_to_string())


def att(analyzer: Fst, names: Names, target: str) -> bytes:
    """foma has the lexical side first, and no weights."""
    fst, symbols = renumbered(analyzer, names)
    symbols = [_ATT_NAMES[target].get(text, text) for text in symbols]
    rows: list[tuple[object, ...]] = []
    for state in fst.states():
        for arc in fst.arcs(state):
            pair = (symbols[arc.ilabel], symbols[arc.olabel])
            rest = pair[::-1] if target == "foma" else (*pair, float(arc.weight))
            rows.append((state, arc.nextstate, *rest))
        if fst.final(state) != algebra.NEVER:
            rows.append((state,) if target == "foma" else (state, float(fst.final(state))))
    return "".join("\t".join(map(str, row)) + "\n" for row in rows).encode()


def _table(symbols: list[str]) -> pywrapfst.SymbolTable:
    table = pywrapfst.SymbolTable("")
    for number, text in enumerate(symbols):
        table.add_symbol(text, number)
    return table
