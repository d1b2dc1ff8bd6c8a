"""Templates and list entries as plain strings, inflected by the grammar's morphology."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from string import ascii_letters
from typing import NamedTuple

import pynini
from pynini import Fst

from fstmwe.artifact import labels
from fstmwe.artifact.container import Container
from fstmwe.artifact.description import description
from fstmwe.artifact.records import EntryTable, Trait
from fstmwe.blocks import tags
from fstmwe.compiler import algebra
from fstmwe.compiler.export.names import Names

#: Whether a word with a POS tag can be in a token class.
ClassTest = Callable[[str, int], bool]

_LOSSES = {
    "variant": "{:,} syntactic variants are left out",
    "gap": "no target can express a gap: {:,} expressions are exported with theirs empty",
    "wildcard": "{:,} expressions have a word that is only a wildcard, and are left out",
    "restriction": "{:,} orders of schemas are exported without their inflection restrictions",
    "pos": "with no morphology there are no POS tags to check, and no inflected forms",
    "free": "no target can express free order: {:,} entries are left out",
    "single": "the {:,} single-word entries only give semantic tags, and are left out",
}


class _Word(NamedTuple):
    pattern: tuple[int, ...]
    token_class: int


def spelled_entries(
    whole: Fst,
    container: Container,
    words: Fst,
    names: Names,
    warn: Callable[[str], None],
    is_in_class: ClassTest,
) -> Fst:
    """From surface forms to `lemma+TAG`. `words` is the morphology's analyzer, without flags."""
    facts, records = description(container), EntryTable(container)
    entries = {
        number: entry
        for number, entry in _entries(whole)
        if not records.row(number).traits & (Trait.VARIANT | Trait.PROPOSED | Trait.EXCEPTION)
    }
    letters = {label for entry, _ in entries.values() for word in entry for label in word.pattern}
    letters.update(map(ord, ascii_letters + names.characters))
    letters = {each for each in letters if 32 < each < labels.BRIDGE}
    forms = _Forms(is_in_class, words, names, letters)
    losses = Counter(
        single=facts["single_words"], free=facts["free_order"], variant=facts["variants"]
    )
    losses["pos"] = bool(entries) and not facts["morphology"]

    # A prefix tree of words, so that each word's forms are spliced in once for all that follow.
    fst = algebra.with_states(2)
    states: dict[tuple[_Word, ...], int] = {(): 0}
    for number, (entry, has_gap) in entries.items():
        if any(word.pattern == (labels.WILDCARD,) for word in entry):
            losses["wildcard"] += 1
            continue
        losses["gap"] += has_gap
        for length in range(1, len(entry) + 1):
            if entry[:length] not in states:
                states[entry[:length]] = fst.add_state()
                word = forms.surface(entry[length - 1], length > 1)
                algebra.link(fst, states[entry[: length - 1]], word, states[entry[:length]])
        row = records.row(number)
        losses["restriction"] += bool(row.traits & Trait.INTERPRETED)
        lemma = row.lemma or " ".join(_text(word.pattern) for word in entry)
        output = [*map(ord, lemma), *(names.label(f"+{tag}") for tag in row.tags.split())]
        algebra.link(fst, states[entry], pynini.cross("", algebra.string(output)), 1)
    for loss, message in _LOSSES.items():
        if losses[loss]:
            warn(message.format(losses[loss]))
    return fst.connect()


def _entries(whole: Fst) -> Iterator[tuple[int, tuple[tuple[_Word, ...], bool]]]:
    """Each MWE's number, its words, and whether it has a gap; read back from the transducer."""
    pending: list[tuple[int, tuple[_Word, ...], tuple[int, ...], bool]]
    pending = [(whole.start(), (), (), False)]
    while pending:
        state, words, pattern, has_gap = pending.pop()
        for arc in whole.arcs(state):
            label = arc.olabel
            if label >= labels.ENTRY:
                yield label - labels.ENTRY, (words, has_gap)
            elif label >= labels.GAP or label == labels.BRIDGE:
                pending.append((arc.nextstate, words, (), has_gap or label != labels.BRIDGE))
            elif label >= labels.CLASS:
                word = _Word(pattern, label - labels.CLASS)
                pending.append((arc.nextstate, (*words, word), (), has_gap))
            elif label <= labels.CASELESS:
                pending.append((arc.nextstate, words, (*pattern, label), has_gap))


def _text(pattern: tuple[int, ...]) -> str:
    return "".join("*" if each == labels.WILDCARD else chr(each) for each in pattern)


class _Forms:
    def __init__(self, is_in_class: ClassTest, words: Fst, names: Names, letters: set[int]) -> None:
        self._is_in_class, self._names = is_in_class, names
        self._generator = pynini.invert(words).arcsort("ilabel")
        self._letters = algebra.any_run(letters)
        self._lexical = algebra.used_labels(self._generator)[0] - {0, labels.BRIDGE}
        self.surface = cache(self._surface)
        self._endings = cache(self._find_endings)

    def _surface(self, word: _Word, follows: bool) -> Fst:
        """The word as written and inflected, on the input side alone."""
        is_caseless = word.pattern[:1] == (labels.CASELESS,)
        pieces = [self._piece(label, is_caseless) for label in word.pattern[is_caseless:]]
        written = algebra.concatenation(*pieces)
        spellings = [written]
        if self._lexical and labels.WILDCARD not in word.pattern:
            analyses = (written + self._endings(word.token_class)).arcsort("olabel")
            spellings.append(pynini.compose(analyses, self._generator).project("output"))
        space = algebra.string([labels.BRIDGE] * follows)
        return pynini.cross(
            algebra.optimized(algebra.unweighted(space + algebra.union(spellings))), ""
        )

    def _piece(self, label: int, is_caseless: bool) -> Fst:
        if label == labels.WILDCARD:
            return self._letters
        capital = chr(label).upper()
        return algebra.one_of({label, ord(capital) if is_caseless and len(capital) == 1 else label})

    def _find_endings(self, token_class: int) -> Fst:
        """The runs of tags that have a POS of the class, or any tags if no POS is told apart."""
        known = {
            label: tags.bare(self._names.text(label))
            for label in self._lexical
            if labels.SYMBOL <= label < labels.FLAG and tags.is_tag(self._names.text(label))
        }
        anything = algebra.any_run(known)
        if self._is_in_class("?", token_class):
            undeclared = algebra.one_of(map(ord, "+<")) + algebra.any_run(self._lexical)
            return anything if known else algebra.union([algebra.string(), undeclared])
        wanted = [
            label
            for label, tag in known.items()
            if self._is_in_class(tag, token_class)
            or self._is_in_class(tags.universal(tag) or tag, token_class)
        ]
        return algebra.concatenation(anything, algebra.one_of(wanted), anything)
