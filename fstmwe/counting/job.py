"""A job whose output is the counts of its input, so that any of the runner's workers can do it."""

import json
import threading
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

from fstmwe.batch.job import Job
from fstmwe.blocks.block import Block
from fstmwe.blocks.conversion import sentence_at
from fstmwe.corpus.continuity import Continuity
from fstmwe.counting.tally import Items, Tally
from fstmwe.runtime.stages import DESCRIPTIONS, TOKEN_TAGS

#: An item's concordance lines.
MAX_LINES = 10

#: Its file, its line, the direction of its text, and its cells.
Line = tuple[str, int, str, str]

# Each thread keeps what it knows of its vocabulary from one part to the next.
_local = threading.local()


class CountingJob(Job):
    """The options of `fstmwe count`."""

    by = "mwe"
    depth: int | None = None
    with_lines = False

    def _details(self) -> int:
        return TOKEN_TAGS if self.by == "tag" else DESCRIPTIONS

    def rendered(self, blocks: Iterable[Block], continuity: Continuity) -> Iterator[bytes]:
        """One piece of JSON: the number of words, the frequencies, the lines, the proposals."""
        items, tally = self._counters()
        lines: dict[str, list[Line]] = {}
        try:
            for block in blocks:
                items.read(block)
                tally.add(items)
                if self.with_lines:
                    _add_lines(block, items, lines)
        finally:
            counts = tally.take(items)
        yield json.dumps([*counts, lines, sorted(items.proposed & counts[1].keys())]).encode()

    def _counters(self) -> tuple[Items, Tally]:
        if getattr(_local, "key", None) != (self.by, self.depth):
            _local.key, _local.counters = (
                (self.by, self.depth),
                (Items(self.by, self.depth), Tally()),
            )
        counters: tuple[Items, Tally] = _local.counters
        return counters


def forget_items() -> None:
    vars(_local).clear()


def _add_lines(block: Block, items: Items, lines: dict[Any, list[Line]]) -> None:
    from fstmwe.corpus.html.concordance import cells, spaced_words
    from fstmwe.corpus.html.sentence import direction

    firsts, mwes = block.firsts.values(0, block.sentence_count() + 1), block.mwes
    starts = mwes.starts.values(0, mwes.starts.size)
    spans = (mwes.tokens.values(*pair) for pair in pairwise(starts))
    by_first = {tokens[0]: tokens for tokens in spans}
    for number, (first, end) in enumerate(pairwise(firsts)):
        words: list[str] = []
        for token, item in enumerate(items.at_tokens.values(first, end), first):
            if item and len(own := lines.setdefault(items.names.values[item], [])) < MAX_LINES:
                if not words:
                    sentence = sentence_at(block, number, with_results=False)
                    words, way = spaced_words(sentence), direction(sentence)
                shown = cells(words, [each - first for each in by_first.get(token, [token])])
                own.append((block.source or "", sentence.line or 0, way, shown))
