"""The algebra: a prefix tree of paths, the bridge-removal rule, and OpenFst's bytes."""

from collections.abc import Iterable, Mapping

import pynini
import pywrapfst

from fstmwe.artifact import container, labels
from fstmwe.compiler.algebra import ONE, mapping, spliced
from fstmwe.compiler.paths import Path


def prefix_tree(paths: Iterable[Path]) -> pynini.Fst:
    """The deterministic acceptor of `paths`, none of which may be a prefix of another."""
    tree = pynini.Fst()
    start, final = tree.add_state(), tree.add_state()
    tree.set_start(start)
    tree.set_final(final)
    trail, previous = [start], Path()
    for path in sorted(set(paths)):
        shared = 0
        while shared < len(previous) and path[shared] == previous[shared]:
            shared += 1
        del trail[shared + 1 :]
        for label in path[shared:-1]:
            trail.append(tree.add_state())
            tree.add_arc(trail[-2], pywrapfst.Arc(label, label, ONE, trail[-1]))
        tree.add_arc(trail[-1], pywrapfst.Arc(path[-1], path[-1], ONE, final))
        previous = path
    return tree


def bridge_removal(alphabet: Iterable[int]) -> pynini.Fst:
    """The paper's Rule1, bridge -> ε. Entry numbers have no surface form either."""
    return mapping(
        (label, labels.EPSILON if label == labels.BRIDGE or label >= labels.ENTRY else label)
        for label in alphabet
    )


def add_region(analyzer: pynini.Fst, label: int, region: pynini.Fst) -> None:
    arc = pywrapfst.Arc(label, label, ONE, spliced(analyzer, region))
    analyzer.add_arc(analyzer.start(), arc)


def region(analyzer: pynini.Fst, label: int) -> pynini.Fst:
    """What `add_region` added; empty if nothing was."""
    starts = [arc.nextstate for arc in analyzer.arcs(analyzer.start()) if arc.ilabel == label]
    return analyzer.copy().set_start(starts[0]).connect() if starts else pynini.Fst()


def deserialized(stored: container.Container) -> pynini.Fst:
    analyzer = pynini.Fst.read_from_string(bytes(stored.data))
    return analyzer.set_input_symbols(None).set_output_symbols(None)


def serialized(analyzer: pynini.Fst, names: Mapping[int, str]) -> bytes:
    """The transducer as OpenFst's `const` type, with its arrays aligned for mapping."""
    surface = {label: name for label, name in names.items() if label < labels.ENTRY}
    lexical = _symbol_table("lexical", names)

    def written(fst: pynini.Fst, padding: int) -> bytes:
        # OpenFst's own alignment is a process-wide flag, so a table's name does the padding.
        fst.set_input_symbols(_symbol_table("surface" + " " * padding, surface))
        return bytes(pywrapfst.convert(fst.set_output_symbols(lexical), "const").write_to_string())

    header = written(pynini.Fst(), 0)
    return written(analyzer, -len(header) % container.ALIGNMENT)


def _symbol_table(title: str, names: Mapping[int, str]) -> pywrapfst.SymbolTable:
    table = pywrapfst.SymbolTable(title)
    for label in sorted(names):
        table.add_symbol(names[label], label)
    return table
