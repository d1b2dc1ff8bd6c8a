"""A morphology's long symbols and flag diacritics."""

from fstmwe.artifact import labels
from fstmwe.artifact.flags import FALLBACK, parse_flag


class Symbols:
    """What the labels of a morphology stand for."""

    def __init__(
        self, characters: str, multichar: list[str], flags: list[str], bridge: str
    ) -> None:
        self.texts = [text.encode("utf-8", "replace") for text in multichar]
        self.known = frozenset(characters)
        self.bridge = bridge.encode("utf-8", "replace")
        #: The label of the flag that marks a guesser's paths, or -1.
        self.fallback = labels.FLAG + flags.index(FALLBACK) if FALLBACK in flags else -1
        self.flags = list(map(parse_flag, flags))


class Side:
    """One direction of a morphology: where it starts, and the long symbols that it reads."""

    def __init__(self, start: int, symbols: dict[str, int], shows_bridge: bool = False) -> None:
        self.start = start
        #: Whether a bridge in the output is the user's own symbol, or else a space.
        self.shows_bridge = shows_bridge
        texts = sorted(filter(None, symbols), key=len, reverse=True)
        numbers = {text: number for number, text in enumerate(texts)}
        #: By their first character: their texts and numbers.
        self.longest_first: dict[str, list[tuple[str, int]]] = {}
        #: For each number: its length, its label, and the longest that it opens with, or -1.
        self.symbols: list[tuple[int, int, int]] = []
        for number, text in enumerate(texts):
            self.longest_first.setdefault(text[0], []).append((text, number))
            prefixes = (text[:end] for end in range(len(text) - 1, 0, -1))
            shorter = next((numbers[each] for each in prefixes if each in numbers), -1)
            self.symbols.append((len(text), symbols[text], shorter))
