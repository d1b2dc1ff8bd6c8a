"""Looks up and generates the entries' expressions, whose heads the morphology inflects."""

from collections.abc import Callable, Iterator
from itertools import product

from fstmwe.blocks.heads import NOUNS, VERBS
from fstmwe.blocks.tags import TagReader, universal
from fstmwe.blocks.units import plain_lemma
from fstmwe.blocks.values import Mwe, Reading
from fstmwe.runtime.recognizer import Recognizer, Recognizers

_LONGEST = 1000
# An entry's own tags follow the POS, and the morphology does not know them.
_MOST_OWN_TAGS = 3


class Expressions:
    """`generate` gives the morphology's own forms for an analysis of one word."""

    def __init__(self, recognizers: Recognizers, generate: Callable[[str], list[str]]) -> None:
        self._recognizers, self._generate = recognizers, generate
        self._morphology = morphology = recognizers.grammar.morphology
        self._tags = TagReader() if morphology is None else morphology.tags

    def analyses(self, text: str) -> list[str]:
        """Of the entries that have just these words."""
        found: list[str] = []
        for mwe in self._matches(text):
            unit, has_brackets = mwe.details.unit, self._tags.has_brackets
            if unit is not None and has_brackets:
                found += (each.in_brackets() for each in unit.analyses)
                continue
            found.append("+".join([mwe.lemma, *mwe.tags]))
            if unit is not None and unit.readings:
                found += (each.with_plus_signs() for each in unit.analyses)
        return found

    def _matches(self, text: str) -> list[Mwe]:
        words, recognizer = text.split(" "), Recognizer(self._recognizers, 0)
        ending = [recognizer.feed(word) for word in words][-1] if len(text) <= _LONGEST else []
        listed = [mwe for mwe in ending if not mwe.readings and mwe.value is None]
        return [mwe for mwe in listed if len(mwe.tokens) == len(words)]

    def forms(self, analysis: str) -> list[str]:
        """Each word is inflected in turn, and a result counts if it has this analysis."""
        wanted, found = self._tags.reading(analysis), list[str]()
        words = (wanted.lemma or "").split(" ") * (len(analysis) <= _LONGEST)
        for (at, word), ending in product(enumerate(words), self._endings(analysis)):
            for form in self._generate(word + ending):
                text = " ".join([*words[:at], form, *words[at + 1 :]])
                if any(_is(mwe, at, wanted) for mwe in self._matches(text)):
                    is_nominal = universal(wanted.pos) in NOUNS
                    own = [self._agreeing(e, word, ending) if is_nominal else e for e in words]
                    found.append(" ".join([*own[:at], form, *own[at + 1 :]]))
        if not found and analysis in self.analyses(" ".join(words)):  # it does not inflect
            return [" ".join(words)]
        return list(dict.fromkeys(found))

    def _endings(self, analysis: str) -> Iterator[str]:
        """Its tags as they are written; and then without those after the first."""
        pieces = self._tags.pieces(analysis)[1:-1]
        for count in range(min(_MOST_OWN_TAGS, len(pieces) // 2) + 1 if pieces else 0):
            yield "".join([pieces[0], *pieces[1 + 2 * count :]])

    def _agreeing(self, word: str, head: str, ending: str) -> str:
        """An adjective's tags change as those of its noun do."""
        assert self._morphology is not None
        readings, new = self._morphology.analyzer().known_readings, self._tags.pieces(ending)[1::2]
        for noun, adjective in product(readings(head), readings(word)):
            old, pieces = (self._tags.pieces(each.analysis or "") for each in (noun, adjective))
            if universal(adjective.pos) == "ADJ" and old[1:2] == new[:1]:
                changes = dict(zip(old[1::2], new, strict=False))
                for form in self._generate("".join(changes.get(each, each) for each in pieces)):
                    return form
        return word


def _is(mwe: Mwe, head: int, wanted: Reading) -> bool:
    """With no tags to say so, "pay attention" may be verbal though it is read as nominal."""
    unit = mwe.details.unit
    if unit is None:
        return False
    if (wanted.lemma or "").lower() not in {plain_lemma(e.lemma).lower() for e in unit.analyses}:
        return False
    if unit.head != head:
        return not head and not mwe.tags and universal(wanted.pos) in VERBS
    endings = [*unit.readings, *(each.tags for each in unit.analyses)]
    return any(wanted.tags[: len(each)] == each for each in endings)
