"""The forms that a morphology has for the words of entries."""

from functools import cache
from string import ascii_letters
from typing import NamedTuple

import pynini
from pynini import Fst

from fstmwe.artifact import labels
from fstmwe.blocks import tags
from fstmwe.blocks.heads import Possible
from fstmwe.compiler import algebra
from fstmwe.compiler.export.names import Names
from fstmwe.compiler.export.stored import Stored, Word
from fstmwe.lexicon.entries import ANY

# Of a word that is not the head, whose forms are spelled out.
_MOST_FORMS = 64


class Form(NamedTuple):
    surface: str
    lemma: str
    tags: frozenset[int]
    #: In UD's names.
    pos: str


def spelled(text: str) -> Fst:
    return algebra.string([labels.BRIDGE if each == " " else ord(each) for each in text])


class Paradigms:
    """`analyzer` has no flags, and may be empty. Its results lead from surface to lexical forms."""

    def __init__(self, analyzer: Fst, names: Names, stored: Stored) -> None:
        self._names, self._stored = names, stored
        self._analyzer = algebra.arc_sorted(analyzer, "ilabel")
        self._by_analysis = algebra.arc_sorted(analyzer, "olabel")
        surface, lexical = (side - {0, labels.BRIDGE} for side in algebra.used_labels(analyzer))
        #: The bare name of each label that is a tag.
        self.tags = {
            label: tags.bare(names.text(label))
            for label in lexical
            if labels.SYMBOL <= label < labels.FLAG and tags.is_tag(names.text(label))
        }
        self.lexical, self.stem = lexical, algebra.any_run(lexical - self.tags.keys())
        self.anything = algebra.arc_sorted(algebra.any_run(lexical), "ilabel")
        openers = self.tags.keys() or set(map(ord, "+<"))  # tags may be undeclared
        self._endings = algebra.union([algebra.string(), algebra.one_of(openers) + self.anything])
        pos = {label for label, tag in self.tags.items() if tags.universal(tag)}
        opening = algebra.any_run(lexical - pos) + algebra.one_of(pos)
        # A clitic has a POS too, so an analysis is cut off after its first.
        self._to_pos = algebra.optimized(opening + algebra.mapping((e, 0) for e in lexical))
        #: Whether its tags are written as Apertium's.
        self.has_brackets = any(names.text(label).startswith("<") for label in self.tags)
        own = {ord(each) for wording in stored.wordings for w in wording.words for each in w.text}
        known = {*own, *surface, *map(ord, ascii_letters)} - {ord(ANY)}
        self.letters = sorted(each for each in known if 32 < each < labels.BRIDGE)
        self.of_word, self.forms = cache(self._of_word), cache(self._forms)
        self.possible, self.with_pos = cache(self._possible), cache(self._with_pos)
        self.pos_labels, self._sides = cache(self._pos_labels), cache(self._find_sides)
        self._of_text = cache(self._find_text)

    def written(self, word: Word) -> Fst:
        pieces = word.text.split(ANY) if word.is_glob else [word.text]
        wildcard = algebra.any_run(self.letters * bool(pieces[1:]))
        return algebra.concatenation(
            *[e for piece in pieces for e in (wildcard, spelled(piece))][1:]
        )

    def _find_text(self, word: Word) -> tuple[Fst, Fst]:
        """The analyses that have it as their lemma, and those that have it as their form."""
        if not self.lexical:
            return Fst(), Fst()
        written = self.written(word)
        if word.text != word.text.lower():
            written = algebra.union([written, self.written(word._replace(text=word.text.lower()))])
        lemma = algebra.optimized(written + self._endings)
        by_form = algebra.composition(algebra.optimized(written), self._analyzer, self.anything)
        return algebra.composition(self._by_analysis, lemma), by_form

    def _with_pos(self, wanted: frozenset[int]) -> Fst:
        """The analyses of one word that have any of these among their first tags."""
        before = self.stem + algebra.any_run(self.tags)
        return algebra.optimized(before + algebra.one_of(wanted) + self.anything)

    def _pos_labels(self, token_class: int, classes: frozenset[str]) -> frozenset[int]:
        """The POS tags of a token class that have one of these UD names, if any are given."""
        return frozenset(
            label
            for label, tag in self.tags.items()
            if (not classes or tags.universal(tag) in classes)
            and self._stored.has_pos(token_class, tag)
        )

    def _find_sides(self, word: Word) -> tuple[Fst, Fst]:
        by_lemma, by_form = self._of_text(Word(word.text, 0, word.is_glob, 0))
        by_lemma = by_lemma if self._stored.inflects(word.token_class) else Fst()
        if self._stored.has_pos(word.token_class, "?"):
            return by_lemma, by_form
        fitting = self.with_pos(self.pos_labels(word.token_class, frozenset()))
        return algebra.composition(by_lemma, fitting), algebra.composition(by_form, fitting)

    def _of_word(self, word: Word, classes: frozenset[str]) -> Fst:
        """Its analyses under these parts of speech: as a lemma, or if it is none as a form."""
        wanted = self.with_pos(self.pos_labels(word.token_class, classes))
        found = (algebra.composition(side, wanted) for side in self._sides(word))
        return algebra.optimized(next((e for e in found if not algebra.is_empty(e)), Fst()))

    def _possible(self, word: Word) -> Possible:
        as_lemma, as_form = (
            {tags.universal(self.tags.get(label)) for label in algebra.used_labels(side)[1]}
            for side in (algebra.composition(each, self._to_pos) for each in self._sides(word))
        )
        return Possible(frozenset(filter(None, as_form)), frozenset(filter(None, as_lemma)))

    def _forms(self, word: Word) -> tuple[list[Form], list[Form]]:
        """The shortest of those that it is the lemma of, and its own analyses as a form."""
        by_lemma, by_form = self._sides(word)
        return self._listed(by_lemma), self._listed(by_form)

    def _listed(self, analyses: Fst) -> list[Form]:
        if algebra.is_empty(analyses):
            return []
        counted = algebra.unweighted(algebra.optimized(analyses))
        for state in counted.states():
            arcs = counted.mutable_arcs(state)
            while not arcs.done():
                arc = arcs.value()
                arc.weight = algebra.weight(1)
                arcs.set_value(arc)
                arcs.next()
        paths, found = pynini.shortestpath(counted, nshortest=_MOST_FORMS).paths(), []
        while not paths.done():
            lexical = list(filter(None, paths.olabels()))
            own = [label for label in lexical if label in self.tags]
            lemma = lexical[: lexical.index(own[0])] if own else lexical
            pos = next(filter(None, (tags.universal(self.tags[each]) for each in own)), "")
            texts = (
                "".join(map(self._names.text, filter(None, e))) for e in (paths.ilabels(), lemma)
            )
            found.append(Form(next(texts), next(texts), frozenset(own), pos))
            paths.next()
        return sorted(found, key=lambda form: (form.surface, form.lemma, sorted(form.tags)))
