"""Each item's first concordance lines, and its tags and notes, for a page."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import sentence_at
from fstmwe.counting.tally import Items

#: Of an item; of an item in one of several groups, and then in all of them.
MAX_LINES, MAX_IN_A_GROUP, MAX_IN_ALL_GROUPS = 10, 3, 30


class Line(NamedTuple):
    file: str
    line: int
    group: str
    #: That of its text.
    direction: str
    #: As HTML.
    cells: str


class Examples:
    def __init__(self, has_groups: bool) -> None:
        self._most = MAX_IN_A_GROUP if has_groups else MAX_LINES
        self._counts: Counter[tuple[str, str]] = Counter()
        self.lines: dict[str, list[Line]] = {}
        #: For each MWE: its tags, spelled out, and its notes.
        self.descriptions: dict[str, list[str]] = {}

    def add(self, block: Block, items: Items, sentences: range, group: str) -> None:
        from fstmwe.corpus.html.concordance import cells, spaced_words
        from fstmwe.corpus.html.sentence import direction

        mwes, names = block.mwes, items.names.values
        for number in sentences:
            (first, end), words = block.firsts.values(number, number + 2), list[str]()
            for at, item in enumerate(items.at_tokens.values(first, end)):
                if not (item and self._has_room(names[item], group)):
                    continue
                if not words:
                    sentence = sentence_at(block, number, with_results=False)
                    words, way = spaced_words(sentence), direction(sentence)
                    spans = {
                        mwes.tokens.values(*mwes.starts.values(each, each + 2)): each
                        for each in range(*mwes.firsts.values(number, number + 2))
                    }
                span = next((each for each in spans if each[0] == first + at), (first + at,))
                if (
                    span in spans
                    and mwes.descriptions.size
                    and names[item] not in self.descriptions
                ):
                    self.descriptions[names[item]] = _description(block, spans[span])
                shown = cells(words, [each - first for each in span])
                self._keep(
                    names[item], Line(block.source or "", sentence.line or 0, group, way, shown)
                )

    def merge(self, item: str, lines: Iterable[Sequence[Any]], description: list[str]) -> None:
        """Those of a later part, as JSON has them."""
        if description:
            self.descriptions.setdefault(item, description)
        for line in map(Line._make, lines):
            if self._has_room(item, line.group):
                self._keep(item, line)

    def _has_room(self, item: str, group: str) -> bool:
        is_full = len(self.lines.get(item, ())) >= MAX_IN_ALL_GROUPS
        return not is_full and self._counts[item, group] < self._most

    def _keep(self, item: str, line: Line) -> None:
        self._counts[item, line.group] += 1
        self.lines.setdefault(item, []).append(line)


def _description(block: Block, mwe: int) -> list[str]:
    from fstmwe.corpus.html.kinds import spelled_out

    (tags,), (number,) = (
        each.values(mwe, mwe + 1) for each in (block.mwes.tags, block.mwes.descriptions)
    )
    notes = block.vocabulary.descriptions[number].notes or {}
    spelled = spelled_out(block.vocabulary.tag_lists.values[tags], block.tag_names)
    return [spelled, *(f"{name}: {note}" for name, note in notes.items())]
