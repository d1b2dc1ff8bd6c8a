"""Reads AT&T text, as foma, `hfst-fst2txt` and `lt-print` write it."""

import re
from collections.abc import Collection

from fstmwe.errors import quoted
from fstmwe.files import read_lines
from fstmwe.lexicon.xerox.tree import BRIDGE, IDENTITY, UNKNOWN, Network, Node, Place, Workspace

_OWN_EPSILON = "@_EPSILON_SYMBOL_@"
_EPSILONS = ("@0@", _OWN_EPSILON, "<eps>", "<epsilon>", "")
_ESCAPES = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_TAG = re.compile(r"\+.+|.+\+|<.+>|\[.+\]")
_GREEK = re.compile("[α-δζ-ω]")
# A grammar of Greek has more of its letters than this.
_FEW = 5
_TWO_LEVEL_EDGE = "@#@"
# lt-proc shows neither of these, and with the first a word cannot stand alone.
_ONLY_IN_COMPOUNDS, ALSO_IN_COMPOUNDS = "<compound-only-L>", "<compound-R>"


def read_att(
    path: str,
    workspace: Workspace,
    surface: str,
    origin: str | None = None,
    epsilons: Collection[str] = (),
) -> Node:
    """`surface` names the column that has the surface side. Several transducers are a union.

    `origin` is the file that the text was printed from. `epsilons` are the symbols for the empty
    string, if those are known.
    """
    place = Place(origin or path, None)
    networks, is_lt_print = _networks(path, workspace)
    symbols = {symbol for network in networks for arc in network.arcs for symbol in arc[2:4]}
    empty = epsilons or _empty(symbols, is_lt_print, workspace, place)
    return from_networks(networks, workspace, surface, place, empty)


def from_networks(
    networks: list[Network],
    workspace: Workspace,
    surface: str,
    place: Place,
    empty: Collection[str],
) -> Node:
    """Their arcs have the input and then the output. `empty` are the symbols for no symbol."""
    if not networks:
        raise place.error("the file has no transducer")
    inputs = {arc[2] for network in networks for arc in network.arcs}
    outputs = {arc[3] for network in networks for arc in network.arcs}
    if _TWO_LEVEL_EDGE in inputs:
        raise place.error("these are compiled two-level rules; give their .twol source")
    if surface == "auto":
        is_analyzer = _lexical_look(outputs - inputs) > _lexical_look(inputs - outputs)
        surface = "input" if is_analyzer else "output"
        note = f"the {surface} side is read as the surface; see --att-surface"
        workspace.report.note(note, place.source)
    empty = {*empty, _OWN_EPSILON}
    names = {each: "" if each in empty else _unescaped(each) for each in inputs | outputs}
    nodes = []
    for network in networks:
        kept = (arc for arc in network.arcs if _ONLY_IN_COMPOUNDS not in arc)
        if surface == "input":
            arcs = [(a, b, names[y], names[x], weight) for a, b, x, y, weight in kept]
        else:
            arcs = [(a, b, names[x], names[y], weight) for a, b, x, y, weight in kept]
        nodes.append(imported(network._replace(arcs=arcs), workspace, place))
    return nodes[0] if len(nodes) == 1 else Node("|", place, tuple(nodes))


def imported(network: Network, workspace: Workspace, place: Place) -> Node:
    """Its symbols are declared, and the user's own bridge becomes ours."""
    texts = network.symbols.union(
        {arc[2] for arc in network.arcs}, {arc[3] for arc in network.arcs}
    )
    symbols = frozenset(workspace.symbol(each, place) for each in texts - {IDENTITY, UNKNOWN, ""})
    workspace.declared.update(symbols)
    arcs = network.arcs
    if (own := workspace.settings.bridge) != BRIDGE and own in texts:
        name = {own: BRIDGE}.get
        arcs = [(a, b, name(x, x), name(y, y), weight) for a, b, x, y, weight in arcs]
    return Node("att", place, (), network._replace(arcs=arcs, symbols=symbols), has_bridge=True)


def _networks(path: str, workspace: Workspace) -> tuple[list[Network], bool]:
    """And whether `lt-print` wrote them, which alone ends a line with a tab."""
    networks: list[Network] = []
    # The first line of each, and the state that it has.
    openings: list[tuple[int, int]] = []
    is_new, is_lt_print = True, False
    for number, line in enumerate(read_lines(path), 1):
        if line.strip() == "--":
            is_new = True
        elif line.strip():
            networks += [Network(0, [], {})] if is_new else []
            fields = line.rstrip("\t").split("\t") if "\t" in line else line.split()
            is_lt_print |= len(fields) == 5 and line[-1] == "\t"
            try:
                state = _add(fields, networks[-1])
            except ValueError:
                raise Place(path, number).error(
                    f"{quoted(line)} is neither an arc (source, target, input, output, weight) "
                    "nor a final state; fields are separated by tabs"
                ) from None
            if is_new:
                openings.append((number, state))
                is_new = False
    for network, (number, state) in zip(networks, openings, strict=True):
        if state != 0:
            _check_start(network, state, workspace, Place(path, number))
    return networks, is_lt_print


def _check_start(network: Network, first: int, workspace: Workspace, place: Place) -> None:
    """To OpenFst's own tools, the start is the state of the first line."""
    if 0 not in network.finals and all(arc[0] != 0 for arc in network.arcs):
        raise place.error("the start is state 0, as in foma and HFST, but nothing leads on from it")
    workspace.report.warn(f"the start is state 0, as in foma and HFST, and not {first}", *place)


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


def _empty(symbols: set[str], is_lt_print: bool, workspace: Workspace, place: Place) -> set[str]:
    # lttoolbox writes ε for the empty string, and the other tools for the Greek letter.
    greek = set(filter(_GREEK.fullmatch, symbols))
    is_letter = not symbols.isdisjoint(_EPSILONS) or (len(greek) > _FEW and not is_lt_print)
    if "ε" in symbols and len(greek) > _FEW and not is_letter:
        workspace.report.warn("every ε is read as empty; the .bin file keeps the letter", *place)
    return {*_EPSILONS, ALSO_IN_COMPOUNDS, *([] if is_letter else ["ε"])}


def _unescaped(symbol: str) -> str:
    for escape, character in _ESCAPES.items():
        symbol = symbol.replace(escape, character)
    return symbol
