"""Reads an `.lsx` file's XML: its entries and paradigms, as `lsx-comp lr` sees them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from fstmwe.errors import FstmweError, quoted
from fstmwe.files import opening_bytes, read_pieces
from fstmwe.files.xml import XmlParser

#: These stand among the characters and the `<tags>`: the end of a unit, and the two wildcards.
END, ANY_TAGS, ANY_LETTERS = "<$>", "<*>", "<w*>"

_SYMBOLS = {"b": " ", "j": "+", "a": "~", "m": "", "d": END, "t": ANY_TAGS, "w": ANY_LETTERS}
_WEIGHT = re.compile(r"-?\d*\.?\d+")
_MOST_DEPTH = 20

#: What is read, and what is written for it. Either may be empty.
Pair = tuple[str, str]


class Rule(NamedTuple):
    """An entry. A string among its parts names a paradigm."""

    parts: tuple[Pair | str, ...]
    name: str
    line: int
    #: Why it cannot be used, if it cannot.
    fault: str = ""
    #: Of two that match the same words, the lighter wins.
    weight: float = 0


class Document(NamedTuple):
    paradigms: dict[str, list[Rule]]
    rules: list[Rule]


@dataclass
class _Node:
    """An element. Its children are elements and texts."""

    name: str
    attributes: dict[str, str]
    line: int
    children: list["_Node | str"] = field(default_factory=list)

    def named(self, *names: str) -> Iterator["_Node"]:
        return (e for e in self.children if isinstance(e, _Node) and (e.name in names or not names))


def is_separable(path: str) -> bool:
    name = path.lower()
    return name.endswith(".lsx") or (
        name.endswith(".dix") and b'type="separable"' in opening_bytes(path)
    )


def read_document(path: str) -> Document:
    root = _parsed(path)
    if root.name != "dictionary":
        raise FstmweError(f"expected <dictionary> but found <{root.name}>", path, root.line)
    # Before there was a <d/>, a <j/> ended a unit.
    symbols = _SYMBOLS if _has(root, "d") else _SYMBOLS | {"j": END}
    document = Document({}, [])

    def rules(parent: _Node) -> Iterator[Rule]:
        for entry in filter(_is_wanted, parent.named("e")):
            rule = _rule(entry, symbols)
            for name in (
                e for e in rule.parts if isinstance(e, str) and e not in document.paradigms
            ):
                raise FstmweError(f"no paradigm {quoted(name)} is defined before", path, entry.line)
            yield rule

    for paradigm in (each for group in root.named("pardefs") for each in group.named("pardef")):
        own, name = list(rules(paradigm)), paradigm.attributes.get("n", "")
        if any(name in rule.parts for rule in own):
            raise FstmweError(f"the paradigm {quoted(name)} holds itself", path, paradigm.line)
        document.paradigms.setdefault(name, []).extend(own)
    document.rules.extend(rule for section in root.named("section") for rule in rules(section))
    document.rules.sort(key=lambda rule: rule.weight)
    return document


def _parsed(path: str) -> _Node:
    parser, open_nodes = XmlParser(path), [_Node("", {}, 0)]

    def start(name: str, attributes: dict[str, str]) -> None:
        node = _Node(name, attributes, parser.line)
        if len(open_nodes) > _MOST_DEPTH:
            raise FstmweError(f"elements nest {_MOST_DEPTH} deep at most", path, node.line)
        open_nodes[-1].children.append(node)
        open_nodes.append(node)

    parser.handle(start, lambda _: open_nodes.pop(), lambda e: open_nodes[-1].children.append(e))
    for _ in parser.parse(read_pieces(path, path)):
        pass
    return next(open_nodes[0].named())


def _has(node: _Node, name: str) -> bool:
    return node.name == name or any(_has(each, name) for each in node.named())


def _is_wanted(entry: _Node) -> bool:
    """With no variant chosen, `lsx-comp` leaves out those of an `alt` or a right-hand one."""
    given = entry.attributes.get
    return given("r", "LR") == "LR" and given("i") != "yes" and not (given("alt") or given("vr"))


def _rule(entry: _Node, symbols: dict[str, str]) -> Rule:
    parts: list[Pair | str] = []
    rule = Rule((), entry.attributes.get("lm", ""), entry.line)
    try:
        for node in entry.named():
            if node.name == "par":
                parts.append(node.attributes.get("n", ""))
            elif node.name in ("i", "ig"):
                parts += [("", "#")] * (node.name == "ig")
                parts += ((each, each) for each in _symbols(node, symbols))
            elif node.name == "p":
                left, right = (
                    [s for e in node.named(n) for s in _symbols(e, symbols)] for n in "lr"
                )
                parts += zip_longest(left, right, fillvalue="")
            else:
                raise KeyError(node.name)
    except KeyError as unknown:
        return rule._replace(fault=f"<{unknown.args[0]}> is not supported")
    if not _WEIGHT.fullmatch(weight := entry.attributes.get("w", "0")):
        return rule._replace(fault=f"its weight, {quoted(weight)}, is no number")
    return rule._replace(parts=tuple(parts), weight=float(weight))


def _symbols(node: _Node, symbols: dict[str, str]) -> Iterator[str]:
    for each in node.children:
        if isinstance(each, str):
            yield from each
        elif each.name == "s":
            yield f"<{each.attributes.get('n', '')}>"
        elif each.name == "g":
            yield from ("#", *_symbols(each, symbols))
        else:
            yield from filter(None, [symbols[each.name]])
