"""foma's first-order logic over substrings. A variable is a symbol on each side of its value."""

from collections.abc import Sequence

from fstmwe.lexicon.xerox.tree import Node, Place, Workspace


class Formulas:
    """Builds each as the regular language of the marked strings of which it holds."""

    def __init__(self, variables: Sequence[str], place: Place, workspace: Workspace) -> None:
        self._place = place
        self._marks = {name: workspace.string([f"@variable {name}@"], place) for name in variables}
        self._anything = self._node("*", self._node("?"))

    def _node(self, operator: str, *operands: Node) -> Node:
        return Node(operator, self._place, operands)

    def _row(self, *parts: Node) -> Node:
        return self._node("concatenation", *parts)

    def _within(self, *parts: Node) -> Node:
        return self._node("$", self._row(*parts))

    def _any_mark(self) -> Node:
        return self._node("|", *self._marks.values(), *self._marks.values())

    def _among_marks(self, node: Node) -> Node:
        return self._node("/", node, self._any_mark())

    def _without(self, mark: Node) -> Node:
        return self._node("*", self._node("\\", mark))

    def exists(self, variable: str, body: Node) -> Node:
        mark = self._marks[variable]
        free = self._without(mark)
        marked = self._node("&", self._row(free, mark, free, mark, free), body)
        return Node(
            "`", self._place, (marked, Node("string", self._place, value=())), mark.value[0]
        )

    def for_all(self, variable: str, body: Node) -> Node:
        return self._node("~", self.exists(variable, self._node("~", body)))

    def member(self, variable: str, language: Node) -> Node:
        mark = self._marks[variable]
        return self._among_marks(self._within(mark, language, mark))

    def compared(self, first: str, operator: str, second: str) -> Node:
        one, other = self._marks[first], self._marks[second]
        if operator in ("=", "≠"):
            both = self._node("|", self._row(one, other), self._row(other, one))
            same = self._within(self._among_marks(both), self._anything, self._among_marks(both))
            return same if operator == "=" else self._node("~", same)
        if operator == ">":
            one, other = other, one
        ends = self._node("|", one, self._row(other, self._node("*", self._any_mark()), one))
        return self._row(self._without(other), one, self._without(other), ends, self._anything)

    def successive(self, first: str | Node, second: str | Node) -> Node:
        parts = [
            self._row(self._marks[each], self._anything, self._marks[each])
            if isinstance(each, str)
            else self._among_marks(each)
            for each in (first, second)
        ]
        return self._within(parts[0], self._node("*", self._any_mark()), parts[1])
