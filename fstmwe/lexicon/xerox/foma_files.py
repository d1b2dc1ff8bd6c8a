"""foma's own files: saved networks, Prolog, and lists of words."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby, zip_longest

from fstmwe.errors import quoted
from fstmwe.files import opening_bytes, read_lines
from fstmwe.lexicon.xerox.att import imported
from fstmwe.lexicon.xerox.tree import (
    IDENTITY,
    UNKNOWN,
    LexcEntry,
    Network,
    Node,
    Place,
    Workspace,
    lexc_node,
)

_HEADER = "##foma-net 1.0##"
_STRING = r'"((?:\\.|[^"\\])*+)"'
_FACT = re.compile(
    rf"(?P<kind>network|symbol|arc|final)\((?P<name>[^,()]*)(?:, *(?P<state>\d{{1,9}}))?"
    rf"(?:, *(?P<target>\d{{1,9}}))?(?:, *{_STRING}(?::{_STRING})?)?\)\.\s*"
)


def is_foma_binary(path: str) -> bool:
    return opening_bytes(path).startswith(_HEADER.encode())


def read_foma_binary(path: str, workspace: Workspace) -> list[tuple[str, Node]]:
    """Each network with its name. The format is compressed text."""
    lines, networks = enumerate(read_lines(path), 1), []
    for number, line in lines:
        try:
            if line != _HEADER:
                raise ValueError
            sections = _sections(lines)
            name = sections["props"][0].split(" ", 12)[12]
            network = _network(sections["sigma"], sections["states"])
        except (ValueError, LookupError):
            raise Place(path, number).error("foma's network is damaged or cut short") from None
        networks.append((name, imported(network, workspace, Place(path, None))))
    return networks


def _sections(lines: Iterator[tuple[int, str]]) -> dict[str, list[str]]:
    sections: dict[str, list[str]] = {}
    own: list[str] = []
    for _, line in lines:
        if line == "##end##":
            return sections
        if line.startswith("##"):
            own = sections[line.strip("#")] = []
        elif line:
            own.append(line)
    raise ValueError


def _network(sigma: list[str], rows: list[str]) -> Network:
    """A row that opens a state has its number first, and whether it is final last."""
    symbols = {int(n): text or "\n" for n, _, text in (line.partition(" ") for line in sigma)}
    symbols |= {0: "", 1: UNKNOWN, 2: IDENTITY}
    network, state = Network(0, [], {}, frozenset(symbols.values())), 0
    for row in rows:
        fields = list(map(int, row.split()))
        if len(fields) > 3:
            state, *fields, is_final = fields
            if is_final == 1:
                network.finals[state] = 0.0
        if not 2 <= len(fields) <= 3:
            raise ValueError
        if fields[-1] >= 0:
            network.arcs.append((state, fields[-1], symbols[fields[0]], symbols[fields[-2]], 0.0))
    return network


def read_prolog(path: str, workspace: Workspace) -> list[tuple[str, Node]]:
    networks: dict[str, Network] = {}
    for number, line in enumerate(read_lines(path), 1):
        if line.strip() and not line.startswith("#"):
            fact = _FACT.fullmatch(line)
            if fact is None or not _add_fact(fact, networks):
                raise Place(path, number).error(f"{quoted(line)} is no fact of a network")
    if not networks:
        raise Place(path, None).error("the file has no network")
    return [(name, imported(each, workspace, Place(path, None))) for name, each in networks.items()]


def _add_fact(fact: re.Match[str], networks: dict[str, Network]) -> bool:
    kind, name, state, target, upper, lower = fact.groups()
    network = networks.setdefault(name, Network(0, [], {}))
    if kind == "final" and state:
        network.finals[int(state)] = 0.0
    elif kind == "symbol" and upper:
        networks[name] = network._replace(symbols=network.symbols | {_prolog_symbol(upper)})
    elif kind == "arc" and target and upper:
        pair = (IDENTITY,) * 2 if (upper, lower) == ("?", None) else (upper, lower or upper)
        above, below = map(_prolog_symbol, pair)
        network.arcs.append((int(state), int(target), above, below, 0.0))
    else:
        return kind == "network"
    return True


def _prolog_symbol(text: str) -> str:
    special = {"0": "", "%0": "0", "?": UNKNOWN, "%?": "?"}
    return special.get(text, re.sub(r'\\(["\\])', r"\1", text))


def read_text(path: str, workspace: Workspace) -> Node:
    """A word a line."""
    return _words(((line, line) for line in read_lines(path) if line), path, workspace)


def read_spaced_text(path: str, workspace: Workspace) -> Node:
    """Symbols with spaces between. Two lines together are the upper and the lower side."""
    pairs = []
    for is_text, group in groupby(map(str.split, read_lines(path)), key=bool):
        lines = [[{"0": "", "%0": "0"}.get(each, each) for each in line] for line in group]
        pairs += [(one, other or one) for one, other in zip_longest(*[iter(lines * is_text)] * 2)]
    return _words(pairs, path, workspace)


def _words(
    pairs: Iterable[tuple[Iterable[str], Iterable[str]]], path: str, workspace: Workspace
) -> Node:
    place, entries = Place(path, None), []
    for pair in pairs:
        upper, lower = (tuple(workspace.symbol(each, place) for each in side) for side in pair)
        entries.append(LexcEntry(upper, lower))
    return lexc_node({"Root": entries}, workspace, place)
