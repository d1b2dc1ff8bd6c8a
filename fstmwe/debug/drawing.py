"""One entry's transducer, in Graphviz's DOT."""

from collections.abc import Iterator

from fstmwe.artifact import labels
from fstmwe.corpus.escaping import visible
from fstmwe.debug.routes import Route, routes
from fstmwe.errors import FstmweError
from fstmwe.grammar import Grammar

_MARKERS = {
    labels.BRIDGE: "ε:bridge",
    labels.WILDCARD: "<*>",
    labels.CASELESS: "<any case>",
    labels.SINGLE_WORDS: "<single word>",
    labels.ONE_WORD: "gap ?",
    labels.ANY_WORDS: "gap *",
}


def draw(grammar: Grammar, entry: str) -> str:
    """Bridge states are filled, and bridges are dashed."""
    found = [route for route in routes(grammar, entry) if route.arcs and not route.row.variant]
    if not found:
        raise FstmweError("a free-order entry has no bridges to draw")
    lines = dict.fromkeys(line for route in found for line in _lines(route))
    head = ["digraph entry {", "  rankdir=LR;", "  node [shape=circle];"]
    return "\n".join([*head, f"  label={_quoted(found[0].row.text)};", *lines, "}", ""])


def _lines(route: Route) -> Iterator[str]:
    words, gaps = map(iter, route.names())
    for source, label, target in route.arcs or ():
        if label in _MARKERS:
            text = _MARKERS[label]
        elif label >= labels.ENTRY:
            text = f"ε:{route.row.tags or 'entry'}"
            yield f"  {target} [shape=doublecircle];"
        elif label >= labels.GAP:
            text = f"gap {next(gaps, '')}"
        elif label >= labels.CLASS:
            _, has_pos, pos = next(words, "").rpartition("_")
            text = f"<{pos}>" if has_pos else "<word ends>"
        else:
            text = chr(label) if label < labels.BRIDGE else "?"
        if label == labels.BRIDGE:
            yield f'  {target} [style=filled, fillcolor=gold, xlabel="bridge state"];'
        style = ", style=dashed" if label == labels.BRIDGE else ""
        yield f"  {source} -> {target} [label={_quoted(text)}{style}];"


def _quoted(text: str) -> str:
    return '"' + visible(text).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'
