"""Entries as paths of an analyzer, in which the head has its own lemma and tags."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import islice, product
from typing import NamedTuple

import pynini
from pynini import Fst

from fstmwe.artifact import labels
from fstmwe.blocks import units
from fstmwe.blocks.heads import NOUNS, VERBS, Head
from fstmwe.blocks.units import Translations
from fstmwe.compiler import algebra
from fstmwe.compiler.export.names import Names
from fstmwe.compiler.export.outputs import Output, fixed_tags, heads_in, output_of
from fstmwe.compiler.export.paradigms import Paradigms, spelled
from fstmwe.compiler.export.stored import Stored, Word, Wording

_MOST_CHOICES = 200
_OPEN = NOUNS | VERBS | {"ADJ"}
_SPACE = algebra.string([labels.BRIDGE])


class _Choice(NamedTuple):
    """One way to write a word that is not the head."""

    #: Empty if it is written as the entry has it.
    surfaces: tuple[str, ...]
    lexical: str
    #: The tags that the head must have, to agree with it.
    agreement: frozenset[int] = frozenset()


class Entries:
    """With `has_brackets`, a head's tags stand before its fixed words, as in Apertium."""

    def __init__(
        self, stored: Stored, paradigms: Paradigms, names: Names, has_brackets: bool
    ) -> None:
        self._stored, self._paradigms, self._names = stored, paradigms, names
        self._has_brackets = has_brackets
        self._head, self._choices = cache(self._find_head), cache(self._find_choices)
        self._retagging = cache(self._find_retagging)

    def analyzer(self, translations: Translations | None, gap: Callable[[int], Fst] | None) -> Fst:
        """`gap` gives what copies a gap's words, each after a space. Otherwise gaps are empty."""
        paths, lost = list[Fst](), defaultdict(set)
        for wording in self._stored.wordings:
            words = [word._replace(gap=0) for word in wording.words]
            heads = [
                each if each is None or self._inflects(words[each.place], each) else None
                for each in heads_in(wording, list(map(self._paradigms.possible, words)))
            ]
            outputs = list(filter(None, (output_of(wording, e, translations) for e in heads)))
            lost["output"].update([wording.row.group] * (not outputs))
            lost["gap"].update([wording.row.group] * bool(outputs and wording.has_gap and not gap))
            gaps = [gap(word.gap) if gap and word.gap else None for word in wording.words]
            paths += (path for each in outputs for path in self._paths(wording, words, gaps, each))
        self._stored.losses.update({name: len(groups) for name, groups in lost.items()})
        return algebra.optimized(algebra.union(paths))

    def _inflects(self, word: Word, head: Head) -> bool:
        return not algebra.is_empty(self._paradigms.of_word(word, head.classes))

    def _paths(
        self, wording: Wording, words: list[Word], gaps: list[Fst | None], output: Output
    ) -> Iterator[Fst]:
        head = output.head
        own = None if head is None else (words[head.place], head.classes)
        options = [
            [_Choice((), word.text)] if head and at == head.place else self._choices(word, own)
            for at, word in enumerate(words)
        ]
        for choices in islice(product(*options), _MOST_CHOICES):
            surfaces = list(map(self._surface, words, choices))
            if head is None:
                lemma = output.given.lemma or " ".join(each.lexical for each in choices)
                tags = fixed_tags(wording, output.given, self._paradigms.has_brackets)
                lexical = spelled(units.plain_lemma(lemma)) + self._tags(tags)
                yield _after(surfaces, gaps, lexical, False)
                continue
            before, after = output.beside_head([each.lexical for each in choices])
            rest = "".join(" " + each for each in after)
            agreement = frozenset[int]().union(*(each.agreement for each in choices))
            middle, ending = ("", "#" * bool(rest) + rest) if self._has_brackets else (rest, "")
            at, opening = head.place, spelled("".join(each + " " for each in before))
            yield algebra.concatenation(
                _before(surfaces[:at], gaps[1 : at + 1], opening),
                self._head(words[at], head, middle, output.given.tags, agreement),
                _after(surfaces[at + 1 :], gaps[at + 1 :], spelled(ending), True),
            )

    def _surface(self, word: Word, choice: _Choice) -> Fst:
        if not choice.surfaces:
            return self._paradigms.written(word)
        return algebra.union(map(spelled, choice.surfaces))

    def _tags(self, tags: Sequence[str]) -> Fst:
        symbols = (f"<{tag}>" if self._paradigms.has_brackets else f"+{tag}" for tag in tags)
        return algebra.string(list(map(self._names.label, symbols)))

    def _find_choices(self, word: Word, head: tuple[Word, frozenset[str]] | None) -> list[_Choice]:
        """So that one analysis generates one form, another form of an object has another lemma."""
        as_listed = _Choice((), word.text)
        if word.is_glob:
            return [as_listed]
        forms, analyses = self._paradigms.forms(word)
        if forms and not any(each.pos for each in analyses):  # "one's" is only a lemma
            surfaces = {each.surface for each in forms} | {word.text}
            return [_Choice(tuple(sorted(surfaces)), word.text)]
        if head is not None and head[1] <= NOUNS:
            return self._agreeing(word, head) or [as_listed]
        is_object = head is not None and head[1] == VERBS and {e.pos for e in analyses} <= _OPEN
        others = {each.surface for each in forms if is_object and each.pos == "NOUN"}
        return [as_listed, *(_Choice((each,), each) for each in sorted(others - {word.text}))]

    def _agreeing(self, word: Word, head: tuple[Word, frozenset[str]]) -> list[_Choice]:
        """An adjective's forms that differ from the listed one only in tags that the head has."""
        varying = algebra.used_labels(self._paradigms.of_word(*head))[1]
        choices = []
        for listed in (each for each in self._paradigms.forms(word)[1] if each.pos == "ADJ"):
            for form in self._paradigms.forms(word._replace(text=listed.lemma))[0]:
                if form.tags - varying == listed.tags - varying:
                    choices.append(_Choice((form.surface,), word.text, form.tags & varying))
        return list(dict.fromkeys(choices)) if len({each.surfaces for each in choices}) > 1 else []

    def _find_head(
        self, word: Word, head: Head, middle: str, given: tuple[str, ...], agreement: frozenset[int]
    ) -> Fst:
        """With `middle` after its lemma, and the given tags at its POS."""
        analyses, anything = self._paradigms.of_word(word, head.classes), self._paradigms.anything
        for label in agreement:
            analyses = algebra.composition(analyses, anything + algebra.string([label]) + anything)
        if not (middle or given):
            return analyses
        lemma = self._paradigms.stem + pynini.cross("", spelled(middle))
        return algebra.composition(analyses, lemma + self._retagging(given))

    def _find_retagging(self, given: tuple[str, ...]) -> Fst:
        tags = self._paradigms.tags
        pos = algebra.one_pair((label, 0 if units.has_pos(given) else label) for label in tags)
        rest = algebra.mapping(
            (label, 0 if units.is_replaced(tags.get(label, ""), given) else label)
            for label in self._paradigms.lexical
            if not units.is_excluded(tags.get(label, ""), given)
        )
        return algebra.concatenation(pos, pynini.cross("", self._tags(given)), rest)


def _after(surfaces: list[Fst], gaps: list[Fst | None], lexical: Fst, is_spaced: bool) -> Fst:
    """These words, of which the first run gives `lexical`. Each gap is before its word."""
    runs, copies = [algebra.string()], list[Fst]()
    for at, (surface, gap) in enumerate(zip(surfaces, gaps, strict=True)):
        if gap is not None:
            runs.append(algebra.string())
            copies.append(gap)
        runs[-1] += _SPACE + surface if at or is_spaced else surface
    pieces = (
        each
        for gap, run in zip(copies, runs[1:], strict=True)
        for each in (gap, pynini.cross(run, ""))
    )
    return algebra.concatenation(pynini.cross(runs[0], lexical), *pieces)


def _before(surfaces: list[Fst], gaps: list[Fst | None], lexical: Fst) -> Fst:
    """The words before the head, each with the gap after it."""
    if all(gap is None for gap in gaps):
        spaced = (each + _SPACE for each in surfaces)
        return pynini.cross(algebra.concatenation(algebra.string(), *spaced), lexical)
    words = _after([*surfaces, algebra.string()], [None, *gaps], algebra.string(), False)
    return words + pynini.cross("", _SPACE + lexical)
