"""ASSIST: non-literal translations of a phrase, from comparable corpora and a dictionary."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice, permutations
from typing import Literal, NamedTuple

from fstmwe import FstmweError
from fstmwe.blocks.fields import Field, fields
from fstmwe.errors import quoted
from fstmwe.files import StrPath
from fstmwe.messages import warn
from fstmwe.semantics import store
from fstmwe.semantics.combinations import Combination, combinations
from fstmwe.semantics.concordance import concordance
from fstmwe.semantics.store import Store, Words
from fstmwe.semantics.units import name_for
from fstmwe.text.rules import token_matches

_LONGEST_MWE = 10


class Equivalent(NamedTuple):
    #: A word or MWE of the target language for each descriptor, in the query's order.
    words: tuple[str, ...]
    frequency: int
    score: float
    examples: tuple[str, ...]


class Index:
    """An index folder, opened for queries."""

    def __init__(self, folder: StrPath) -> None:
        self._store = Store(folder)
        try:
            words = self._store.words()
            self._source, self._target = Words(**words["source"]), Words(**words["target"])
            self._translations: list[list[int]] = words["translations"]
            self._window: int = words["window"]
        except (ValueError, TypeError, KeyError):
            raise self._store.damaged(store.WORDS) from None

    def descriptors(self, phrase: str) -> list[str]:
        """The content words and MWEs of a phrase, as the index names them."""
        return [self._source.names[unit] for unit in self._units(phrase)]

    def translations(self, word: str) -> list[str]:
        """What the dictionary alone gives, of the words that the target corpus has."""
        (unit,) = self._units([word])
        return [self._target.names[each] for each in self._translations[unit]]

    def translation_class(self, word: str) -> dict[str, float]:
        """The words that may render a word or an MWE, with their weights, the heaviest first."""
        (unit,) = self._units([word])
        weights = sorted(self._class(unit).items(), key=lambda item: -item[1])
        return {self._target.names[each]: weight for each, weight in weights}

    def pair_frequency(self, word: str, other: str) -> int:
        """Of two words of the target language; 0 if it is under the index's minimum."""
        first, second = (self._target.number(name_for(each)) for each in (word, other))
        if first is None or second is None:
            return 0
        return self._store.mapping(store.PAIRS, first).get(second, 0)

    def query(
        self,
        phrase: str | Sequence[str],
        *,
        limit: int | None = 30,
        examples: int = 2,
        rank: Literal["similarity", "frequency"] = "similarity",
        semantic_filter: bool = False,
        tags: Iterable[str] = (),
        keep_literal: bool = False,
    ) -> list[Equivalent]:
        """As `fstmwe equivalents query`. A list is a phrase already divided into descriptors."""
        if rank not in ("similarity", "frequency"):
            raise ValueError(f"unknown rank {rank!r}; use 'similarity' or 'frequency'")
        wanted = _wanted([tags] if isinstance(tags, str) else tags)
        units = self._units(phrase)
        classes = list(map(self._class, units))
        if barren := [unit for unit, weights in zip(units, classes, strict=True) if not weights]:
            raise FstmweError(
                "neither the dictionary nor a similar word leads from "
                f"{', '.join(quoted(self._source.names[unit]) for unit in barren)} "
                "to a word of the target corpus"
            )
        if wanted or semantic_filter:
            self._require_tags(self._target, "target")
        if semantic_filter:
            self._require_tags(self._source, "source")
            classes = list(map(self._filtered, units, classes))
        literal = [self._translations[unit] for unit in units] if keep_literal else []
        found = self._combinations(classes, literal, rank == "frequency")
        if wanted:
            found = (each for each in found if self._has_fields(each.units, wanted))
        return [self._equivalent(each, examples) for each in islice(found, limit)]

    def _units(self, phrase: str | Sequence[str]) -> list[int]:
        names = self._divided(phrase) if isinstance(phrase, str) else list(map(name_for, phrase))
        numbers = {name: self._source.number(name) for name in names}
        if unknown := [quoted(name) for name, number in numbers.items() if number is None]:
            raise FstmweError(
                f"unknown word{'s' * (len(unknown) > 1)} {', '.join(unknown)}: "
                "in neither the source corpus nor the dictionary"
            )
        units = [unit for unit in dict.fromkeys(numbers.values()) if unit is not None]
        units = list(filter(self._source.is_content, units))
        if not units:
            raise FstmweError(f"{quoted(' '.join(names))} has no content word to translate")
        if len(units) > self._window + 1:
            raise FstmweError(
                f"a phrase has at most {self._window + 1} content words, and this has {len(units)}"
            )
        return units

    def _divided(self, phrase: str) -> list[str]:
        words = []
        for word in name_for(phrase).split():
            is_known = self._source.number(word) is not None
            words += [word] if is_known else [match[0] for match in token_matches(word)]
        names = []
        while words:
            length, name = next(self._opening_mwes(words), (1, words[0]))
            if any(map(str.isalnum, name)):
                names.append(name)
            del words[:length]
        return names

    def _opening_mwes(self, words: list[str]) -> Iterator[tuple[int, str]]:
        """The longest first. One with no translation class is better taken word by word."""
        source, words = self._source, words[:_LONGEST_MWE]
        lemmas = [w if (unit := source.number(w)) is None else source.names[unit] for w in words]
        for length in range(len(words), 1, -1):
            for name in (" ".join(words[:length]), " ".join(lemmas[:length])):
                unit = source.number(name)
                if unit is not None and (not source.is_content(unit) or self._class(unit)):
                    yield length, name

    def _class(self, unit: int) -> dict[int, float]:
        """Tr(q), Tr(S(q)) and S(Tr(q)). S(Tr(S(q))) adds weight to these, but no members."""
        weights: defaultdict[int, float] = defaultdict(float)
        support: defaultdict[int, float] = defaultdict(float)
        for translation in self._translations[unit]:
            weights[translation] += 2
            for similar, cosine in self._similar(store.TARGET_CLASSES, translation):
                weights[similar] += 2 * cosine
        for neighbour, nearness in self._similar(store.SOURCE_CLASSES, unit):
            for translation in self._translations[neighbour]:
                weights[translation] += 2 * nearness
                for similar, cosine in self._similar(store.TARGET_CLASSES, translation):
                    support[similar] += nearness * cosine
        return {word: weight + support[word] for word, weight in weights.items()}

    def _similar(self, table: str, unit: int) -> Iterator[tuple[int, float]]:
        for other, cosine in self._store.mapping(table, unit).items():
            yield other, cosine / store.COSINE_SCALE

    def _require_tags(self, words: Words, side: str) -> None:
        if not any(words.tags):
            raise FstmweError(
                f"the {side} words have no USAS tags; index with a semantic lexicon as "
                f"--{side}-grammar",
                self._store.name,
            )

    def _filtered(self, unit: int, weights: dict[int, float]) -> dict[int, float]:
        ours = _fields(self._source, unit)
        if not ours:
            warn(f"{quoted(self._source.names[unit])} has no USAS tag, so it is not filtered")
            return weights
        return {
            word: weight
            for word, weight in weights.items()
            if any(
                theirs.agrees_with(our) for theirs in _fields(self._target, word) for our in ours
            )
        }

    def _has_fields(self, units: tuple[int, ...], wanted: list[Field]) -> bool:
        present = [field for unit in units for field in _fields(self._target, unit)]
        return all(any(field.is_within(each) for field in present) for each in wanted)

    def _combinations(
        self, classes: list[dict[int, float]], literal: list[list[int]], by_frequency: bool
    ) -> Iterator[Combination]:
        if len(classes) > 1:
            return combinations(classes, partial(self._collocates, literal), by_frequency)
        counts = self._target.frequencies
        alone = [Combination((unit,), counts[unit], weight) for unit, weight in classes[0].items()]
        return iter(
            sorted(alone, key=lambda each: -(each.frequency if by_frequency else each.score))
        )

    def _collocates(self, literal: list[list[int]], unit: int) -> dict[int, int]:
        """The `literal` translations of different words count as pairs even if they never meet."""
        row = self._store.mapping(store.PAIRS, unit)
        for own, others in permutations(literal, 2):
            if unit in own:
                row.update((other, row.get(other, 0)) for other in others if other != unit)
        return row

    def _equivalent(self, found: Combination, examples: int) -> Equivalent:
        words = tuple(self._target.names[unit] for unit in found.units)
        lines = islice(concordance(self._store, found.units, self._window), examples)
        return Equivalent(words, found.frequency, found.score, tuple(lines))


def _fields(words: Words, unit: int) -> list[Field]:
    return [field for tag in words.tags[unit].split() for field in fields(tag)]


def _wanted(tags: Iterable[str]) -> list[Field]:
    wanted: list[Field] = []
    for tag in tags:
        if len(fields(tag)) != len(tag.split("/")):
            raise FstmweError(f"{quoted(tag)} is not a USAS tag, such as F1 or A5.1-")
        wanted += fields(tag)
    return wanted
