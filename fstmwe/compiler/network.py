"""The whole transducer: the entries' prefix tree and the other regions, as OpenFst's bytes."""

import gc
import struct
from array import array
from collections.abc import Iterable, Mapping
from io import BytesIO
from itertools import chain
from typing import Any

import pynini
import pywrapfst

from fstmwe.artifact import container
from fstmwe.artifact.container import ARC_SIZE, STATE_SIZE
from fstmwe.compiler.algebra import ONE, count_arcs, spliced
from fstmwe.compiler.prefix_tree import PrefixTree
from fstmwe.compiler.symbols import entry_names

# In OpenFst's header: the version of the `const` type, and the flags for two symbol tables.
_CONST_VERSION, _HAS_SYMBOLS = 2, 3
# OpenFst works out any other property when it is needed.
_PROPERTIES = (pywrapfst.EXPANDED | pywrapfst.I_LABEL_SORTED).value
_SYMBOL_TABLE_MAGIC = 0x7EB2FB74
# With fewer, collecting a large program's garbage is not worth its time.
_MANY_ENTRIES = 20_000


class Network:
    """All that goes into the file, and nothing of the lexicon, whose memory the file can reuse."""

    def __init__(self, tree: PrefixTree, entries: int) -> None:
        self._tree, self._entries = tree, entries
        #: Of the labels, but for the entries' numbers.
        self.names: dict[int, str] = {}
        self.tables: dict[str, bytes] = {}
        self.about: dict[str, Any] = {"start": 0}
        # Its first state stands for the tree's start.
        self._regions = pynini.Fst()
        self._regions.set_start(self._regions.add_state())

    def add_region(self, label: int, region: pynini.Fst) -> None:
        self._regions.add_arc(0, pywrapfst.Arc(label, label, ONE, spliced(self._regions, region)))

    def packed(self) -> bytes:
        """The whole file. It is by far the largest thing in memory, so it is never copied."""
        if self._entries >= _MANY_ENTRIES:
            gc.collect()  # or the spare objects that Python keeps would pin the lexicon's pages
        states = self._tree.states + self._regions.num_states() - 1
        arcs = self._tree.arcs + count_arcs(self._regions)
        file = BytesIO()
        _write_header(file, states, arcs, self.names, self._entries)
        states_at = file.tell()
        arcs_at = states_at + states * STATE_SIZE
        file.seek(arcs_at + arcs * ARC_SIZE - 1)
        file.write(b"\0")
        with file.getbuffer() as data:
            self._write_arrays(data[states_at:arcs_at], data[arcs_at:])
        return container.packed(file, states, arcs, self.tables, self.about)

    def _write_arrays(self, states: memoryview, arcs: memoryview) -> None:
        tree, regions = self._tree, self._regions.arcsort("ilabel")
        moved = tree.states - 1
        markers = [(arc.ilabel, arc.olabel, arc.nextstate + moved) for arc in regions.arcs(0)]
        tree.write(states, arcs, markers)
        # The regions follow the tree as OpenFst writes them, but with higher numbers.
        states = states[tree.states * STATE_SIZE :]
        arcs = arcs[(tree.arcs + len(markers)) * ARC_SIZE :]
        if markers:
            own = memoryview(pywrapfst.convert(regions, "const").write_to_string())
            arcs_at = len(own) - len(arcs)
            states_end = arcs_at - len(markers) * ARC_SIZE
            states[:], arcs[:] = own[states_end - len(states) : states_end], own[arcs_at:]
            first_arcs, targets = states.cast("i")[1::5], arcs.cast("i")[3::4]
            first_arcs[:] = array("i", map(tree.arcs.__add__, first_arcs))
            targets[:] = array("i", map(moved.__add__, targets))


def region(analyzer: pynini.Fst, label: int) -> pynini.Fst:
    """What `add_region` added; empty if nothing was."""
    starts = [arc.nextstate for arc in analyzer.arcs(analyzer.start()) if arc.ilabel == label]
    return analyzer.copy().set_start(starts[0]).connect() if starts else pynini.Fst()


def deserialized(stored: container.Container) -> pynini.Fst:
    analyzer = pynini.Fst.read_from_string(bytes(stored.data))
    return analyzer.set_input_symbols(None).set_output_symbols(None)


def _write_header(
    file: BytesIO, states: int, arcs: int, names: Mapping[int, str], entries: int
) -> None:
    """Of the `const` type. The name of a symbol table is padded to align the arrays."""
    file.write(container.OPENFST_MAGIC + _string("const") + _string("standard"))
    file.write(struct.pack("<iiQqqq", _CONST_VERSION, _HAS_SYMBOLS, _PROPERTIES, 0, states, arcs))
    surface = _symbols(sorted(names.items()))
    lexical = _symbols(chain(sorted(names.items()), entry_names(entries)))
    unpadded = file.tell() + len(_title("surface") + surface + _title("lexical")) + len(lexical)
    padding = " " * (-unpadded % container.ALIGNMENT)
    file.writelines([_title("surface" + padding), surface, _title("lexical"), lexical])


def _title(name: str) -> bytes:
    return struct.pack("<i", _SYMBOL_TABLE_MAGIC) + _string(name)


def _symbols(names: Iterable[tuple[int, str]]) -> bytes:
    """The next free label, the number of symbols, and each with its label, which ascends."""
    data, count, free = bytearray(), 0, 0
    for label, name in names:
        data += _string(name) + struct.pack("<q", label)
        count, free = count + 1, label + 1
    return struct.pack("<qq", free, count) + data


def _string(text: str) -> bytes:
    data = text.encode()
    return struct.pack("<i", len(data)) + data
