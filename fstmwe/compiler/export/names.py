"""The text of each label in an export."""

from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.lexicon.xerox import tree


class Names:
    def __init__(self, container: Container) -> None:
        facts = container.fact("morphology", dict) if container.has("morphology") else {}
        self.characters: str = facts.get("characters", "")
        #: Those of an lttoolbox dictionary.
        self.letters: str = facts.get("letters", "")
        self.symbols: list[str] = list(facts.get("symbols", ()))
        self.flags: list[str] = list(facts.get("flags", ()))
        self.bridge: str = facts.get("bridge", " ")
        self._labels = {text: label for label, text in enumerate(self.symbols, labels.SYMBOL)}

    def label(self, symbol: str) -> int:
        """A new long symbol gets the next label."""
        if symbol not in self._labels:
            self._labels[symbol] = labels.SYMBOL + len(self.symbols)
            self.symbols.append(symbol)
        return self._labels[symbol]

    def text(self, label: int, is_lexical: bool = False) -> str:
        if label >= labels.FLAG:
            return self.flags[label - labels.FLAG]
        if label >= labels.SYMBOL:
            return self.symbols[label - labels.SYMBOL]
        if label == labels.BRIDGE:
            return self.bridge if is_lexical else " "  # the paper's Rule0
        special = {0: tree.EPSILON, labels.IDENTITY: tree.IDENTITY, labels.UNKNOWN: tree.UNKNOWN}
        return special[label] if label in special else chr(label)
