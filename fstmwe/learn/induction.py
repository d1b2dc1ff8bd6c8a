"""Induces a lexicon from annotated sentences: the entries seen, and productive templates."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeVar

from fstmwe.learn.annotations import Annotated, Indices, lemma_of
from fstmwe.lexicon.schemas import MAX_COMPONENTS
from fstmwe.text.headwords import Named, Naming

#: A template needs this many different entries behind it.
MIN_TYPES = 2
_MAX_TEMPLATE_WORDS = 6
_PLAIN = re.compile(r"[^\s*{}_/\x00-\x1f]{1,60}")

_Value = TypeVar("_Value")


class _Word(NamedTuple):
    pos: str
    lemma: str


class _Occurrence(NamedTuple):
    words: tuple[_Word, ...]
    #: Between each word and the next.
    gaps: tuple[int, ...]
    category: str
    #: Empty if its lemmas are all the name that it has.
    headword: str

    @property
    def entry(self) -> tuple[str, ...]:
        return tuple(sorted(word.lemma for word in self.words))

    @property
    def signature(self) -> tuple[str, ...]:
        return tuple(word.pos for word in self.words)


class Template(NamedTuple):
    text: str
    category: str


class Induction:
    def __init__(self, corpus: Sequence[Annotated], naming: Naming | None = None) -> None:
        self._occurrences = [
            _occurrence(each, indices, category, naming)
            for each in corpus
            for indices, category in each.mwes.items()
        ]
        # For the same parts of speech: each order that was seen, and where it had gaps.
        self._shapes: dict[tuple[str, ...], dict[tuple[str, ...], list[list[int]]]]
        self._shapes = defaultdict(lambda: defaultdict(list))
        for each in self._occurrences:
            self._shapes[tuple(sorted(each.signature))][each.signature].append(list(each.gaps))

    def max_gap(self) -> int:
        """Wider gaps are so rare that their candidates would only be noise."""
        gaps = sorted(gap for each in self._occurrences for gap in each.gaps if gap)
        return min(max(gaps[len(gaps) * 97 // 100] if gaps else 0, 2), 12)

    def entries(self) -> Iterator[str]:
        """As TOML. Each also gets the orders and gaps that its POS tags have elsewhere."""
        by_entry: dict[tuple[str, ...], list[_Occurrence]] = defaultdict(list)
        for each in self._occurrences:
            if len(each.words) <= MAX_COMPONENTS and all(map(_is_storable, each.entry)):
                by_entry[each.entry].append(each)
        for _, occurrences in sorted(by_entry.items()):
            lemmas = [word.lemma for word in _commonest([each.words for each in occurrences])]
            category = _commonest([each.category for each in occurrences])
            headwords = [each.headword for each in occurrences if _is_storable(each.headword)]
            name = _commonest(headwords) if headwords else " ".join(lemmas)
            lines = [f"lemma = {_toml(name)}", f"tags = {_toml([category])}"]
            if len(lemmas) == 1:
                lines += [f"component = {_toml(lemmas[0])}"] * (name != lemmas[0])
                yield "\n".join(["[[word]]", *lines, ""])
                continue
            if name.split() != lemmas:
                lines.append(f"components = {_toml(lemmas)}")
            orders = ", ".join(f'{{ order = "{o}" }}' for o in self._orders(lemmas, occurrences))
            yield "\n".join(["[[mwe]]", *lines, f"schemas = [{orders}]", ""])

    def _orders(self, lemmas: list[str], occurrences: list[_Occurrence]) -> list[str]:
        has_gap: dict[tuple[int, ...], list[bool]] = {}
        for each in occurrences:
            shapes = self._shapes[tuple(sorted(each.signature))]
            for signature, gaps in shapes.items():
                is_own = signature == each.signature
                if is_own or (len(gaps) >= 2 and len(set(signature)) == len(signature)):
                    by_pos = {word.pos: word for word in each.words}
                    words = each.words if is_own else [by_pos[pos] for pos in signature]
                    order = _numbered([word.lemma for word in words], lemmas)
                    known = has_gap.setdefault(order, [False] * len(each.gaps))
                    for slot, widths in enumerate(zip(*gaps, strict=True)):
                        is_usual = sum(map(bool, widths)) >= 0.05 * len(widths)
                        known[slot] |= is_usual or (is_own and each.gaps[slot] > 0)
        return [
            "".join(f"{n + 1}{'*' * gap}" for n, gap in zip(order, [*gaps, False], strict=True))
            for order, gaps in sorted(has_gap.items())
        ]

    def templates(self) -> list[Template]:
        """Each pattern of POS tags, bare or with one word spelled, that several entries share."""
        support: dict[tuple[str, ...], list[_Occurrence]] = defaultdict(list)
        for each in self._occurrences:
            if len(each.words) > _MAX_TEMPLATE_WORDS or not all(each.signature):
                continue
            bare = tuple("*_" + re.sub(r"[_{}/\s]+", "*", pos) for pos in each.signature)
            support[bare].append(each)
            for at, word in enumerate(each.words if len(each.words) > 1 else ()):
                if _PLAIN.fullmatch(word.lemma):
                    support[(*bare[:at], word.lemma + bare[at][1:], *bare[at + 1 :])].append(each)
        templates: list[Template] = []
        for elements, occurrences in sorted(support.items()):
            if len({each.entry for each in occurrences}) >= MIN_TYPES:
                category = _commonest([each.category for each in occurrences])
                shapes = {_with_gaps(elements, occurrences), " ".join(elements)}
                templates += (Template(text, category) for text in sorted(shapes))
        return templates

    def categories(self) -> dict[tuple[str, ...], str]:
        """The usual category for each sorted set of POS tags; the empty set has the commonest."""
        found: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for each in self._occurrences:
            found[()].append(each.category)
            found[tuple(sorted(each.signature))].append(each.category)
        return {signature: _commonest(categories) for signature, categories in found.items()}


def _occurrence(
    annotated: Annotated, indices: Indices, category: str, naming: Naming | None
) -> _Occurrence:
    tokens = [annotated.sentence.tokens[index] for index in indices]
    words = tuple(_Word(token.word.pos or "", lemma_of(token)) for token in tokens)
    named = [Named(each.form, each.lemma or each.form, each.pos or "") for each in tokens]
    gaps = tuple(b - a - 1 for a, b in pairwise(indices))
    return _Occurrence(words, gaps, category, naming.headword(named) if naming else "")


def _with_gaps(elements: tuple[str, ...], occurrences: list[_Occurrence]) -> str:
    text = elements[0]
    for slot, element in enumerate(elements[1:]):
        split = sum(each.gaps[slot] > 0 for each in occurrences)
        text += f" {{*}} {element}" if split >= 0.1 * len(occurrences) else f" {element}"
    return text


def _numbered(lemmas: list[str], canonical: list[str]) -> tuple[int, ...]:
    order: list[int] = []
    for lemma in lemmas:
        order.append(
            next(n for n, each in enumerate(canonical) if each == lemma and n not in order)
        )
    return tuple(order)


def _is_storable(lemma: str) -> bool:
    return 0 < len(lemma.strip()) <= 100 and min(lemma) >= " " and "\x7f" not in lemma


def _commonest(values: list[_Value]) -> _Value:
    return Counter(values).most_common(1)[0][0]


def _toml(value: str | list[str]) -> str:
    return json.dumps(value, ensure_ascii=False)
