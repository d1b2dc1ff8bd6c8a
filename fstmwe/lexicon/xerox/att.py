"""Reads AT&T text, as foma, `hfst-fst2txt` and `lt-print` write it."""

import re

from fstmwe.errors import quoted
from fstmwe.files import read_lines
from fstmwe.lexicon.xerox.tree import FLAG, IDENTITY, UNKNOWN, Network, Node, Place, Workspace

_EPSILONS = ("@0@", "@_EPSILON_SYMBOL_@", "<eps>", "<epsilon>", "")
_ESCAPES = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_TAG = re.compile(r"\+.+|.+\+|<.+>|\[.+\]")
_GREEK = re.compile("[α-δζ-ω]")


def read_att(path: str, workspace: Workspace, surface: str) -> Node:
    """`surface` names the column that has the surface side. Several transducers are a union."""
    workspace.files.append(path)
    networks = [network for network in _networks(path) if network.start >= 0]
    if not networks:
        raise Place(path, None).error("the file has no transducer")
    inputs = {arc[2] for network in networks for arc in network.arcs}
    outputs = {arc[3] for network in networks for arc in network.arcs}
    if surface == "auto":
        is_analyzer = _lexical_look(outputs - inputs) > _lexical_look(inputs - outputs)
        surface = "input" if is_analyzer else "output"
        workspace.report.note(f"the {surface} side is read as the surface; see --att-surface", path)
    names = _names(inputs | outputs, workspace, Place(path, None))
    nodes = []
    for start, arcs, finals in networks:
        if surface == "input":
            arcs = [(a, b, names[y], names[x], weight) for a, b, x, y, weight in arcs]
        else:
            arcs = [(a, b, names[x], names[y], weight) for a, b, x, y, weight in arcs]
        nodes.append(Node("att", Place(path, None), (), Network(start, arcs, finals), True))
    node = nodes[0] if len(nodes) == 1 else Node("|", Place(path, None), tuple(nodes))
    workspace.finished.append(node)
    return node


def _networks(path: str) -> list[Network]:
    networks = [Network(-1, [], {})]
    for number, line in enumerate(read_lines(path), 1):
        if line.strip() == "--":
            networks.append(Network(-1, [], {}))
        elif line.strip():
            fields = line.rstrip("\t").split("\t") if "\t" in line else line.split()
            try:
                state = _add(fields, networks[-1])
            except ValueError:
                raise Place(path, number).error(
                    f"{quoted(line)} is neither an arc (source, target, input, output, weight) "
                    "nor a final state; fields are separated by tabs"
                ) from None
            if networks[-1].start < 0:
                networks[-1] = networks[-1]._replace(start=state)
    return networks


def _add(fields: list[str], network: Network) -> int:
    state = int(fields[0])
    weight = float(fields[-1]) if len(fields) in (2, 5) else 0.0
    if len(fields) > 5 or state < 0 or not abs(weight) < 1e30:
        raise ValueError
    if len(fields) < 3:
        network.finals[state] = weight
    else:
        output = fields[3] if len(fields) > 3 else fields[2]
        network.arcs.append((state, int(fields[1]), fields[2], output, weight))
    return state


def _lexical_look(symbols: set[str]) -> tuple[int, int, int]:
    """How much the symbols that only one side has look like tags."""
    long = {each for each in symbols - {*_EPSILONS, *_ESCAPES} if len(each) > 1 and each[0] != "@"}
    return sum(bool(_TAG.fullmatch(each)) for each in long), len(symbols & {"+", "<"}), len(long)


def _names(symbols: set[str], workspace: Workspace, place: Place) -> dict[str, str]:
    # lttoolbox writes ε for the empty string, and the other tools for the Greek letter.
    is_letter = symbols.intersection(_EPSILONS) or any(map(_GREEK.fullmatch, symbols))
    names = {}
    for symbol in symbols:
        text = symbol
        for escape, character in _ESCAPES.items():
            text = text.replace(escape, character)
        if symbol in _EPSILONS or (symbol == "ε" and not is_letter):
            text = ""
        names[symbol] = text if text in (IDENTITY, UNKNOWN) else workspace.symbol(text, place)
    workspace.declared.update(text for text in names.values() if not FLAG.fullmatch(text))
    return names
