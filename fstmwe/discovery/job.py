"""A job whose output is its input's candidates and words, so that any worker can do it."""

import json
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fstmwe.batch.job import Job
from fstmwe.blocks.block import Block
from fstmwe.corpus.continuity import Continuity
from fstmwe.discovery.finder import Finder
from fstmwe.discovery.templates import Family

# Each thread keeps what it knows of its vocabulary from one part to the next.
_local = threading.local()


class Findings(NamedTuple):
    """Those of one block."""

    size: int
    #: For each way of folding that is in use: the frequency of each key.
    words: dict[str, dict[str, int]]
    #: The forms of nouns that have another lemma, and those lemmas.
    plurals: dict[str, str]
    lines: bytes


class DiscoveryJob(Job):
    families: tuple[Family, ...] = ()

    def _details(self) -> int:
        return 0

    def rendered(self, blocks: Iterable[Block], continuity: Continuity) -> Iterator[bytes]:
        """For each block: a line of JSON, and then the finder's lines, whose length it gives."""
        if getattr(_local, "families", None) != self.families:
            _local.families, _local.finder = self.families, Finder(list(self.families))
        for block in blocks:
            lines, counts = _local.finder.lines(block), _local.finder.word_counts()
            words = {each.folding: defaultdict[str, int](int) for each in self.families}
            for folding, own in words.items():
                for word, count in counts:
                    own[word.keys[folding].decode()] += count
            size = sum(count for word, count in counts if word.is_word)
            plurals = {e.plural.decode(): e.keys[0].decode() for e, _ in counts if e.plural}
            yield json.dumps([size, words, plurals, len(lines)]).encode() + b"\n" + lines


def findings(pieces: Iterable[bytes]) -> Iterator[Findings]:
    for piece in pieces:
        end = 0
        while start := piece.find(b"\n", end) + 1:
            size, words, plurals, length = json.loads(piece[end:start])
            end = start + length
            yield Findings(size, words, plurals, piece[start:end])


def forget_words() -> None:
    vars(_local).clear()
