"""A compiled grammar's entries, token classes and gaps, read back for an export."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from functools import cache
from typing import NamedTuple

from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.artifact.description import description
from fstmwe.artifact.gaps import NOUN_PHRASES, UNKNOWN_WORD, automata_of, read_gap_facts
from fstmwe.artifact.records import EntryTable, Row, Trait
from fstmwe.blocks.tags import universal
from fstmwe.compiler.base import stored_paths
from fstmwe.lexicon.entries import ANY

#: In place of a token class: any word that is no punctuation mark.
ANY_WORD = -2
#: As at run time, unless a gap has its own.
WIDTH = 8

_NO_ENTRIES = Trait.VARIANT | Trait.PROPOSED | Trait.EXCEPTION


class Word(NamedTuple):
    text: str
    token_class: int
    is_glob: bool
    #: The number of the gap before it, or 0.
    gap: int


class Wording(NamedTuple):
    """One path of an entry."""

    row: Row
    notes: dict[str, str]
    words: tuple[Word, ...]

    @property
    def has_gap(self) -> bool:
        return any(word.gap for word in self.words)


class GapAutomaton(NamedTuple):
    """Over token classes. It may end in state 0."""

    starts: list[int]
    moves: list[tuple[int, int, int]]
    width: int


class Stored:
    """`losses` counts what an export leaves out, by the keys of its messages."""

    def __init__(self, container: Container) -> None:
        self._records, facts = EntryTable(container), description(container)
        self._gaps = read_gap_facts(container, container.fact("classes", int))
        self._automata = automata_of(container, self._gaps)
        schemas = container.fact("schemas", dict) if container.has("schemas") else {}
        self._spellings = {
            number: spelling for number, spelling, _ in schemas.get("components", ())
        }
        self._members: dict[int, list[tuple[str, str]]] = defaultdict(list)
        self._sequences: dict[tuple[int, ...], int] = {}
        self.wordings: list[Wording] = []
        self.losses = Counter(
            single=facts["single_words"], free=facts["free_order"], variant=facts["variants"]
        )
        self.has_pos = cache(self._has_pos)
        self._read(stored_paths(container))

    def _read(self, paths: Iterable[list[int]]) -> None:
        groups: dict[str, set[int]] = defaultdict(set)
        for path in paths:
            if path[0] == labels.CLASSIFIER:
                pos, _, word = _text(path[1:-1]).partition("\t")
                self._members[path[-1] - labels.CLASS].append((word or ANY, pos))
            elif path[0] <= labels.CASELESS and path[-1] >= labels.ENTRY:
                row, words = self._records.row(path[-1] - labels.ENTRY), tuple(self._words(path))
                if row.traits & _NO_ENTRIES:
                    continue
                if any(word.is_glob and word.text == ANY for word in words):
                    groups["wildcard"].add(row.group)
                    continue
                groups["restriction"].update([row.group] * bool(row.traits & Trait.INTERPRETED))
                self.wordings.append(Wording(row, self._records.notes(row), _cased(words, row)))
        self.losses.update({name: len(own) for name, own in groups.items()})

    def _words(self, path: list[int]) -> Iterator[Word]:
        """Gaps that follow one another have one number together."""
        letters, gaps = list[int](), list[int]()
        for label in path[:-1]:
            if label >= labels.GAP:
                gaps.append(label)
            elif label >= labels.CLASS:
                gap = self._sequences.setdefault(tuple(gaps), len(self._sequences) + 1) * bool(gaps)
                yield Word(_text(letters), label - labels.CLASS, labels.WILDCARD in letters, gap)
                letters, gaps = [], []
            elif label not in (labels.BRIDGE, labels.CASELESS):
                letters.append(label)

    def inflects(self, token_class: int) -> bool:
        """A schema's component may be one form."""
        return self._spellings.get(token_class, labels.Spelling.LEMMA) == labels.Spelling.LEMMA

    def _has_pos(self, token_class: int, tag: str) -> bool:
        """Whether any word with this POS is in the class."""
        names = [tag.lower(), (universal(tag) or tag).lower()]
        wanted = [pos for word, pos in self._members[token_class] if word == ANY]
        return token_class in self._spellings or any(
            pos.startswith(f"<{names[0]}>") or any(_fits(name, pos) for name in names)
            for pos in wanted
        )

    def words_of(self, token_class: int) -> list[str]:
        """Those that the class names. The items of a gap that are POS tags are none."""
        named = {word for word, _ in self._members[token_class]} - {ANY}
        return sorted(word for word in named if not (word.isupper() and universal(word)))

    def gap(self, number: int) -> list[GapAutomaton]:
        """A word's, as one or more that follow one another."""
        (gaps,) = (gaps for gaps, own in self._sequences.items() if own == number)
        return list(map(self._automaton, gaps))

    def _automaton(self, label: int) -> GapAutomaton:
        own = label % labels.MAX_CLASSES
        width = min(dict(self._gaps.widths).get(own, WIDTH), 2 * WIDTH)
        if label >= labels.ONE_WORD:
            return GapAutomaton([0], [(0, ANY_WORD, 0)], WIDTH if label >= labels.ANY_WORDS else 1)
        is_open = own in self._gaps.complements or self.has_pos(own, "?")
        loose = (0, ANY_WORD if is_open else own, 0)
        if label < labels.GAP_WITH_PHRASES:
            return GapAutomaton([0], [loose], width)
        starts, moves, _ = self._automata.get(own, self._automata[NOUN_PHRASES])
        return GapAutomaton(starts, [loose, *(e for e in moves if e[1] != UNKNOWN_WORD)], width)


def _text(pattern: Iterable[int]) -> str:
    special = {labels.WILDCARD: ANY, labels.THEN_WORD: "\t"}
    return "".join(special.get(each) or chr(each) for each in pattern)


def _fits(name: str, glob: str) -> bool:
    return fnmatchcase(name, glob.replace("[", "[[]").replace("?", "[?]"))


def _cased(words: tuple[Word, ...], row: Row) -> tuple[Word, ...]:
    """A list's are stored without their case, which its lemma has."""
    spellings = {each.casefold(): each for each in (row.cited or row.lemma).split(" ")}
    return tuple(word._replace(text=spellings.get(word.text, word.text)) for word in words)
