"""lttoolbox's binaries: an alphabet, and a transducer for each section of the dictionary."""

import math
from collections.abc import Iterator
from io import BytesIO
from typing import NamedTuple

from fstmwe.artifact.flags import SECTIONS, section_flag
from fstmwe.errors import FstmweError
from fstmwe.lexicon.xerox.att import ALSO_IN_COMPOUNDS, from_networks
from fstmwe.lexicon.xerox.tree import Network, Node, Place, Workspace

_WEIGHTED = (b"\1" + bytes(7), bytes(7) + b"\1")  # its versions differ in their byte order
_OF_SEPARABLE = "<ANY_TAG>"
_LONG = 1 << 26


class Dictionary(NamedTuple):
    #: What `lt-proc` takes for letters, beside those of Unicode.
    letters: str
    #: Each with its type, such as `standard`. An arc has its left side and then its right.
    sections: list[tuple[str, Network]]


def is_lttoolbox(path: str, head: bytes) -> bool:
    """Before 2018 its files had no header, and only Apertium's names tell them."""
    return head.startswith(b"LTTB") or path.lower().endswith(("automorf.bin", "autogen.bin"))


def read_lttoolbox(data: bytes, path: str) -> Dictionary:
    try:
        letters, tags, sections = _Reader(data).dictionary()
    except (IndexError, ValueError, OverflowError, ZeroDivisionError):
        message = "it is no dictionary of lttoolbox; it may be damaged or cut short"
        raise FstmweError(message, path) from None
    if _OF_SEPARABLE in tags:
        raise FstmweError("this is a compiled separable dictionary; give its .lsx source", path)
    return Dictionary(letters, sections)


def lttoolbox_analyzer(data: bytes, path: str, workspace: Workspace, surface: str) -> Node:
    """A flag keeps the type of each section but the standard one, for an export."""
    letters, sections = read_lttoolbox(data, path)
    workspace.letters.update(letters)
    networks = []
    for kind, network in sections:
        if kind in SECTIONS:
            flag, start = section_flag(kind), 1 + max(max(arc[:2]) for arc in network.arcs)
            arcs = [*network.arcs, (start, network.start, flag, flag, 0.0)]
            network = network._replace(start=start, arcs=arcs)
        networks.append(network)
    return from_networks(networks, workspace, surface, Place(path, None), {ALSO_IN_COMPOUNDS})


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._stream = BytesIO(data)

    def dictionary(self) -> tuple[str, list[str], list[tuple[str, Network]]]:
        if any(self._features(b"LTTB")):
            raise ValueError
        letters = self._text()
        tags = [f"<{self._text()}>" for _ in self._times()]
        pairs = [(self._symbol(tags), self._symbol(tags)) for _ in self._times()]
        sections = [(self._text().rpartition("@")[2], self._network(pairs)) for _ in self._times()]
        return letters, tags, [each for each in sections if each[1].arcs]

    def _network(self, pairs: list[tuple[str, str]]) -> Network:
        features = self._features(b"LTTD")
        if any(features) and features not in _WEIGHTED:
            raise ValueError
        weight = self._weight if any(features) else float
        network, final = Network(self._number(), [], {}), 0
        for _ in self._times():
            final += self._number()
            network.finals[final] = weight()
        count = self._number()
        for state in range(count):
            pair = 0
            for _ in self._times():
                pair += self._number()
                network.arcs.append(
                    (state, (state + self._number()) % count, *pairs[pair], weight())
                )
        if max(network.start, final) > count:
            raise ValueError
        return network

    def _features(self, mark: bytes) -> bytes:
        header = self._stream.read(12)
        if header.startswith(mark):
            return header[4:]
        self._stream.seek(-len(header), 1)
        return b""

    def _number(self) -> int:
        """The top two bits of its first byte count its further bytes."""
        first = self._stream.read(1)[0]
        if first < 64:
            return first
        further = self._stream.read(first >> 6)
        if len(further) < first >> 6:
            raise ValueError
        return int.from_bytes(bytes([first & 63]) + further)

    def _times(self) -> Iterator[int]:
        return iter(range(self._number()))

    def _text(self) -> str:
        """In UTF-16's units, or in whole characters."""
        text = "".join([chr(self._number()) for _ in self._times()])
        return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")

    def _symbol(self, tags: list[str]) -> str:
        code = self._number() - len(tags)
        return tags[-1 - code] if code < 0 else chr(code).strip("\0")

    def _weight(self) -> float:
        mantissa, exponent = self._signed(), self._signed()
        return math.ldexp(mantissa / (1 << 30), exponent)

    def _signed(self) -> int:
        """It has 32 bits, and if it needs over 26 it is two numbers."""
        number = self._number()
        if number >= _LONG:
            number = (number % _LONG * _LONG | self._number()) % (1 << 32)
        return number - (number >> 31 << 32)
