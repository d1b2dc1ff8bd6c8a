"""Adds up what a counting job gives, document by document."""

import json
import marshal
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import IO, Any

from fstmwe.batch import Runner
from fstmwe.counting.examples import MAX_LINES, Examples
from fstmwe.counting.inputs import Inputs
from fstmwe.counting.job import Stretch

#: A group's name, or None for the whole; and its words and items in one document.
Share = tuple[str | None, int, dict[str, int]]

_SHARES_AT_ONCE = 1000


@dataclass
class Counts:
    """Of a corpus, or of one of its groups."""

    size: int = 0
    documents: int = 0
    frequencies: Counter[str] = field(default_factory=Counter)
    ranges: Counter[str] = field(default_factory=Counter)
    #: Gries's DP: the share of an item's uses that would have to move for it to be spread evenly.
    dispersions: dict[str, float] = field(default_factory=dict)

    def add(self, size: int, frequencies: dict[str, int]) -> None:
        self.size, self.documents = self.size + size, self.documents + 1
        self.frequencies.update(frequencies)
        self.ranges.update(frequencies.keys())

    def disperse(self, size: int, frequencies: dict[str, int]) -> None:
        """Each document again, once all have been added."""
        expected, dispersions, totals = size / self.size, self.dispersions, self.frequencies
        for item, frequency in frequencies.items():
            excess = frequency / totals[item] - expected
            dispersions[item] = dispersions.get(item, 0.0) + (excess if excess > 0 else 0.0)


class Corpus:
    """`paths` are as the user gave them, and stand for `files`."""

    def __init__(self, paths: list[str], files: list[str], has_groups: bool) -> None:
        self.paths = ["<stdin>" if each == "-" else each for each in paths]
        self.files, self._has_groups = files, has_groups
        self.whole, self.groups = Counts(), defaultdict[str, Counts](Counts)
        self.examples = Examples(MAX_LINES, has_groups)
        self.field_names: dict[str, None] = {}

    def read(self, runner: Runner, inputs: Inputs, waiting: IO[bytes], seen: Counter[str]) -> None:
        """Each document's counts wait in a file, for the proposals' names and then the totals."""
        batch: list[Share] = []
        for pieces in runner.outputs(inputs.opened(self.files)):
            for share in self._shares(self._stretches(pieces)):
                seen.update(share[2] if share[0] is None else ())
                batch.append(share)
                if len(batch) == _SHARES_AT_ONCE or len(share[2]) > _SHARES_AT_ONCE:
                    _store(batch, waiting)
        _store(batch, waiting)

    def add_up(self, waiting: IO[bytes], names: dict[str, str]) -> None:
        for step in (Counts.add, Counts.disperse):
            for group, size, frequencies in _stored(waiting):
                for item in [each for each in frequencies if each in names]:
                    count = frequencies.pop(item)
                    frequencies[names[item]] = frequencies.get(names[item], 0) + count
                step(self._of(group), size, frequencies)
        earlier, self.examples = self.examples, Examples(MAX_LINES, self._has_groups)
        for item, lines in earlier.lines.items():
            self.examples.merge(names.get(item, item), lines, earlier.descriptions.get(item, []))

    def _of(self, group: str | None) -> Counts:
        return self.whole if group is None else self.groups[group]

    def _stretches(self, pieces: Iterable[bytes]) -> Iterator[Stretch]:
        for line in (line for piece in pieces for line in piece.splitlines()):
            stretches, lines, descriptions, names = json.loads(line)
            yield from stretches
            for item, own in lines.items():
                self.examples.merge(item, own, descriptions.get(item, []))
            self.field_names |= dict.fromkeys(names)

    def _shares(self, stretches: Iterable[Stretch]) -> Iterator[Share]:
        """A document may come in several stretches, and a speaker's share of it in many."""
        last, held = None, dict[str | None, list[Any]]()
        for document, group, size, frequencies in (each for each in stretches if each[2]):
            if document != last:
                yield from ((name, own[0], own[1]) for name, own in held.items())
                last, held = document, {}
            for name in (None, group) if self._has_groups else (None,):
                own = held.setdefault(name, [0, {}])
                own[0], totals = own[0] + size, own[1]
                totals |= (
                    {e: totals.get(e, 0) + n for e, n in frequencies.items()}
                    if totals
                    else frequencies
                )
        yield from ((name, own[0], own[1]) for name, own in held.items())


def _store(batch: list[Share], file: IO[bytes]) -> None:
    data = marshal.dumps(batch)
    file.write(len(data).to_bytes(8) + data)
    batch.clear()


def _stored(file: IO[bytes]) -> Iterator[Share]:
    file.seek(0)
    while length := int.from_bytes(file.read(8)):
        yield from marshal.loads(file.read(length))
