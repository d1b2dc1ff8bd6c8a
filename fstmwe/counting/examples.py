"""Each item's first concordance lines, and its tags and notes, for a page."""

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import sentence_at
from fstmwe.corpus.spacing import spaced_forms
from fstmwe.counting.tally import Items

#: Of an item; of an item in one of several groups, and then in all of them.
MAX_LINES, MAX_IN_A_GROUP, MAX_IN_ALL_GROUPS = 10, 3, 30

_TEXT_WORDS = 12


class Line(NamedTuple):
    file: str
    line: int
    group: str
    #: That of its text.
    direction: str
    #: As HTML.
    cells: str
    text: str


class Examples:
    def __init__(self, most: int, has_groups: bool) -> None:
        self._most = MAX_IN_A_GROUP if has_groups else most
        self._counts: Counter[tuple[str, str]] = Counter()
        self.lines: dict[str, list[Line]] = {}
        #: For each MWE: its tags, spelled out, and its notes.
        self.descriptions: dict[str, list[str]] = {}

    def add(self, block: Block, items: Items, sentences: range, group: str) -> None:
        from fstmwe.corpus.html.concordance import cells
        from fstmwe.corpus.html.sentence import direction

        firsts, names = items.firsts.values(sentences.start, sentences.stop + 1), items.names.values
        number, words = -1, list[str]()
        for at, item in enumerate(items.items.values(firsts[0], firsts[-1]), firsts[0]):
            if not self._has_room(name := names[item], group):
                continue
            if number != (number := sentences[bisect_right(firsts, at) - 1]):
                sentence = sentence_at(block, number, with_results=False)
                words, way = spaced_forms(sentence), direction(sentence)
            (mwe,), span = items.mwes.values(at, at + 1), items.tokens.values(at, at + 1)
            if mwe >= 0:
                span = block.mwes.tokens.values(*block.mwes.starts.values(mwe, mwe + 2))
                if block.mwes.descriptions.size and name not in self.descriptions:
                    self.descriptions[name] = _description(block, mwe)
            own = [each - block.firsts.values(number, number + 1)[0] for each in span]
            text = "".join(words[max(own[0] - _TEXT_WORDS, 0) : own[-1] + 1 + _TEXT_WORDS]).strip()
            place = block.source or "", sentence.line or 0, group
            self._keep(name, Line(*place, way, cells(words, own), text))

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
