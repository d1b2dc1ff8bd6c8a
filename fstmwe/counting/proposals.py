"""Counts a proposal's spellings as one item: "Data Subject", "DATA SUBJECT" and "data-subjects"."""

from collections import Counter, defaultdict

from fstmwe.counting.tally import PROPOSED
from fstmwe.grammar import Grammar
from fstmwe.text.spelling import plain


class Proposals:
    """No entry gives them a headword, so they are named once all items have been counted."""

    def __init__(self, grammar: Grammar) -> None:
        morphology = grammar.compiled.morphology
        self._analyzer = None if morphology is None else morphology.analyzer()
        #: Of all items, by the names that `Items` gives them.
        self.frequencies = Counter[str]()

    def names(self) -> dict[str, str]:
        """For each: the listed item that it spells, or else the commonest of its spellings."""
        counts, names, unlisted = self.frequencies, {}, defaultdict[str, list[str]](list)
        for item in (each for each in counts if each.startswith(PROPOSED)):
            text = item.removeprefix(PROPOSED)
            if (key := text if text in counts else self.key(text)) in counts:
                names[item] = key
            else:
                unlisted[key].append(item)
        for items in unlisted.values():
            best = min(items, key=lambda item: (-counts[item], len(item), item.isupper(), item))
            names |= dict.fromkeys(items, best.removeprefix(PROPOSED))
        return names

    def key(self, item: str) -> str:
        rest, space, last = plain(item).lower().replace("-", " ").strip().rpartition(" ")
        readings = self._analyzer.known_readings(last) if self._analyzer else ()
        nouns = [each.lemma for each in readings if each.pos == "NOUN" and each.lemma]
        return rest + space + (last if last in nouns or not nouns else nouns[0])
