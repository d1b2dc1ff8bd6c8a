"""A job whose output is the counts of its input, so that any of the runner's workers can do it."""

import json
import threading
from collections.abc import Iterable, Iterator
from typing import Any

from fstmwe.batch.job import Job
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Origin
from fstmwe.corpus.continuity import Continuity
from fstmwe.counting.examples import Examples
from fstmwe.counting.tally import Items, Tally
from fstmwe.runtime.stages import DESCRIPTIONS, TOKEN_TAGS

UNITS = ("mwe", "tag", "lemma")

#: Some sentences in a row: their document's number, their group, their words and their items.
Stretch = tuple[int, str, int, dict[str, int]]

_STRETCHES_IN_A_PIECE = 1000
# Each thread keeps what it knows of its vocabulary from one part to the next.
_local = threading.local()


class ItemJob(Job):
    """One that tells what each word and MWE counts as."""

    by = "mwe"
    depth: int | None = None

    def set_unit(self, by: str, depth: int | None) -> None:
        if by not in UNITS:
            raise ValueError(f"by is one of {', '.join(UNITS)}")
        if depth is not None and (by != "tag" or depth < 1):
            raise ValueError("a depth is 1 or more, and is for counting by tag")
        self.by, self.depth = by, depth

    def _details(self) -> int:
        return TOKEN_TAGS | DESCRIPTIONS if self.by == "tag" else DESCRIPTIONS

    def _counters(self) -> tuple[Items, Tally]:
        if getattr(_local, "key", None) != vars(self):
            _local.key, _local.counters = vars(self), (Items(self.by, self.depth), Tally())
        counters: tuple[Items, Tally] = _local.counters
        return counters


class CountingJob(ItemJob):
    """The options of `fstmwe count`."""

    group_by: str | None = None
    #: The concordance lines that are kept of each item.
    lines = 0

    def _details(self) -> int:
        return TOKEN_TAGS if self.by == "tag" else DESCRIPTIONS

    def rendered(self, blocks: Iterable[Block], continuity: Continuity) -> Iterator[bytes]:
        """Lines of JSON."""
        items, tally = self._counters()
        stretches, examples, names = (
            list[Stretch](),
            Examples(self.lines, bool(self.group_by)),
            dict[str, Any](),
        )
        last = None
        try:
            for block in blocks:
                items.read(block)
                for key, first, end in self._runs(block, names):
                    if last not in (None, key):
                        stretches.append((*last, *tally.take(items)))
                    last = key
                    tally.add(items, first, end)
                    if self.lines:
                        examples.add(block, items, range(first, end), key[1])
                if len(stretches) >= _STRETCHES_IN_A_PIECE:
                    yield _piece(stretches, Examples(0, False), names)
                    stretches = []
        finally:
            stretches.append((*(last or (0, "")), *tally.take(items)))
        yield _piece(stretches, examples, names)

    def _runs(
        self, block: Block, names: dict[str, Any]
    ) -> Iterator[tuple[tuple[int, str], int, int]]:
        """Of sentences with one origin. The names of their fields are added to `names`."""
        origins, first = block.origins[: block.sentence_count()], 0
        for end, following in enumerate([*origins[1:], None][: len(origins)], 1):
            if following is not origins[first] or end == len(origins):
                origin, group = origins[first] or Origin(), ""
                if self.group_by is not None:
                    names |= (fields := origin.fields)
                    group = fields.get(self.group_by, "")
                yield (origin.document, group), first, end
                first = end


def _piece(stretches: list[Stretch], examples: Examples, names: Iterable[str]) -> bytes:
    piece = [stretches, examples.lines, examples.descriptions, list(names)]
    return json.dumps(piece).encode() + b"\n"


def forget_items() -> None:
    vars(_local).clear()
