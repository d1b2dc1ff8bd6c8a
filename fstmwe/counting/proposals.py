"""Counts a proposal's spellings as one item: "Data Subject", "DATA SUBJECT" and "data-subjects"."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from fstmwe.grammar import Grammar
from fstmwe.text.spelling import plain


class Proposals:
    """No entry gives them a headword, so each is counted under a key and named afterwards."""

    def __init__(self, grammar: Grammar) -> None:
        morphology = grammar.compiled.morphology
        self._analyzer = None if morphology is None else morphology.analyzer()
        self._keys: dict[str, str] = {}
        self._spellings: dict[str, Counter[str]] = defaultdict(Counter)
        self._listed: set[str] = set()

    def keys(self, proposed: Iterable[str]) -> dict[str, str]:
        return {
            item: self._keys.get(item) or self._keys.setdefault(item, self.key(item))
            for item in proposed
        }

    def gather(self, frequencies: dict[str, int], keys: dict[str, str]) -> None:
        """Moves the proposals' frequencies to their keys."""
        counts = {item: frequencies.pop(item) for item in frequencies.keys() & keys.keys()}
        self._listed.update(frequencies)
        for item, count in counts.items():
            frequencies[keys[item]] = frequencies.get(keys[item], 0) + count
            self._spellings[keys[item]][item] += count

    def names(self) -> dict[str, str]:
        """For each key that is no listed item: its commonest spelling, or else the shortest."""
        return {
            key: min(counts, key=lambda item: (-counts[item], len(item), item.isupper(), item))
            for key, counts in self._spellings.items()
            if key not in self._listed
        }

    def key(self, item: str) -> str:
        rest, space, last = plain(item).lower().replace("-", " ").strip().rpartition(" ")
        readings = self._analyzer.known_readings(last) if self._analyzer else ()
        nouns = [each.lemma for each in readings if each.pos == "NOUN" and each.lemma]
        return rest + space + (last if last in nouns or not nouns else nouns[0])
