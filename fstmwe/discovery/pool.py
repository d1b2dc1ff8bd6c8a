"""Gathers the candidates of a corpus, with some occurrences of each, in bounded memory."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from heapq import nlargest
from typing import Any, NamedTuple

from fstmwe.discovery.job import Findings
from fstmwe.discovery.words import BETWEEN_WORDS, Piece, piece_of

#: The occurrences that are held. Beyond it, the rarest candidates are forgotten.
CAPACITY = 1_500_000

# So many of a candidate's first occurrences are kept, and then ever fewer.
_SAMPLE = 16


class Occurrence(NamedTuple):
    family: int
    nesting: int
    #: The numbers of its input and of its document there.
    document: bytes
    before: Piece
    #: From its first word to its last.
    span: list[Piece]
    after: list[Piece]


class Candidate(NamedTuple):
    #: Its words, folded.
    words: tuple[str, ...]
    frequency: int
    sample: list[Occurrence]


class Pool:
    """It sees each line in the corpus's order, so what it keeps owes nothing to the workers."""

    def __init__(self) -> None:
        self.size = 0
        #: For each way of folding.
        self.words: dict[int, Counter[str]] = defaultdict(Counter)
        self._plurals: dict[str, set[str]] = defaultdict(set)
        # For each key: its one occurrence, or a list of its frequency and then some of them.
        self._table: dict[bytes, Any] = {}
        self._held = 0

    def add(self, found: Findings, input: int) -> None:
        self.size += found.size
        for folding, counts in found.words.items():
            self.words[int(folding)].update(counts)
        for form, lemma in found.plurals.items():
            self._plurals[form.strip()].add(lemma.strip())
        table, mark = self._table, b"\t%d" % input
        for line in found.lines.split(b"\n")[:-1]:
            key, _, rest = line.partition(b"\t")
            if (own := table.get(key)) is None:
                table[key] = rest + mark
            elif type(own) is bytes:
                table[key] = [2, own, rest + mark]
            else:
                own[0] += 1
                if own[0] % (own[0] // _SAMPLE + 1):
                    continue
                own.append(rest + mark)
            self._held += 1
            if self._held > CAPACITY:
                table = self._forget_rarest()

    def _forget_rarest(self) -> dict[bytes, Any]:
        least = 1
        while self._held > CAPACITY // 2:
            least *= 2
            kept = (e for e in self._table.items() if type(e[1]) is list and e[1][0] >= least)
            self._table = dict(kept)
            self._held = sum(len(each) - 1 for each in self._table.values())
        return self._table

    def finish(self) -> None:
        """A tagger leaves "Turbines" as it is, so it gets the lemma that "turbines" has had."""
        lemmas = {form: min(own) for form, own in self._plurals.items()}
        lemmas = {form: lemma for form, lemma in lemmas.items() if lemma not in lemmas}
        for folding, keyed in self.words.items():
            self.words[folding] = own = Counter[str]()
            for key, count in keyed.items():
                for word in key.split():
                    own[lemmas.get(word, word)] += count
        changes = {form.encode(): lemma.encode() for form, lemma in lemmas.items()}
        for old in list(self._table):
            if not changes.keys().isdisjoint(words := old[1:].split()):
                new = old[:1] + b" ".join([changes.get(word, word) for word in words])
                one, other = _listed(self._table.pop(old)), _listed(self._table.get(new, [0]))
                self._table[new] = [one[0] + other[0], *other[1:], *one[1:]]

    def take_commonest(self, least: int, most: int) -> Iterator[Candidate]:
        """The others are forgotten, and each is let go as it is given, to make room for those."""
        rows = (e for e in self._table.items() if least < 2 or type(e[1]) is list)
        chosen = nlargest(most, ((k, _listed(v)) for k, v in rows), lambda e: e[1][0])[::-1]
        self._table.clear()
        while chosen:
            key, own = chosen.pop()
            if own[0] >= least:
                yield Candidate(tuple(key[1:].decode().split()), own[0], [*map(_parsed, own[1:])])


def _listed(own: Any) -> list[Any]:
    return own if isinstance(own, list) else [1, own]


def _parsed(line: bytes) -> Occurrence:
    numbers, words, input = line.split(b"\t")
    family, nesting, document = numbers.split()
    before, *span, following, last = map(piece_of, words.split(BETWEEN_WORDS))
    return Occurrence(
        int(family), int(nesting), input + b" " + document, before, span, [following, last]
    )
