# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""The features of a candidate in its context. Training and analysis both use this one source.

A feature is a number for its kind and up to three clues, hashed together. Stored models depend on
these numbers, so a change here needs a new format version.
"""

from __future__ import annotations

from math import log
from typing import Any

import cython

from fstmwe.runtime.candidate import Candidate
from fstmwe.runtime.clues import SentenceClues, Weights, WordClues, mixed

#: The kinds of two features, which a model with no training data needs.
BIAS, RELIABILITY = 1, 3
#: Later words and features of a very long candidate are not looked at.
_MAX_WORDS = cython.declare(cython.Py_ssize_t, 12)
_MAX_FEATURES = cython.declare(cython.Py_ssize_t, 1024)


@cython.final
@cython.no_gc
@cython.freelist(64)
@cython.cclass
class Site:
    """A set of words, with the evidence of all the entries that match it."""

    candidate: Candidate
    source: int
    first: int
    last: int
    length: int
    #: A bit for each word, counted from the first.
    mask: int
    #: For an entry of the training data: how often it was an MWE there, and how often it occurred.
    seen: int
    occurrences: int
    #: For an entry of a lexicon, the hash of its tags; else 0.
    lexicon: int
    #: How often the best template of each kind found a new MWE; 0 if none matches.
    bare_template: float
    template: float


def feature_key(name: int, clues: tuple[int, int, int], with_links: bool) -> int:
    return mixed(mixed(mixed(2 * name + with_links, clues[0]), clues[1]), clues[2])


@cython.final
@cython.cclass
class Context:
    def __init__(self) -> None:
        self.keys = memoryview(bytearray(8 * _MAX_FEATURES)).cast("q")
        self.values: Any = memoryview(bytearray(8 * _MAX_FEATURES)).cast("d")
        self._at = memoryview(bytearray(8 * _MAX_WORDS)).cast("q")
        self.size = 0

    def features(self) -> tuple[bytes, bytes]:
        """The keys as 64-bit integers, and their values as doubles."""
        return bytes(self.keys[: self.size]), bytes(self.values[: self.size])

    @cython.ccall
    def total(self, weights: Weights) -> cython.double:
        index: cython.Py_ssize_t
        total: cython.double = 0
        for index in range(self.size):
            total += weights.get(self.keys[index]) * self.values[index]
        return total

    @cython.ccall
    def describe(
        self, site: Site, rivals: list[Site], sentence: SentenceClues, with_links: cython.bint
    ) -> None:
        """`rivals` are the sentence's sites that have an entry, and not just a template."""
        place: cython.Py_ssize_t
        self._sentence, self._view, self.size = sentence, with_links, 0
        self._length, self._signature = min(site.length, _MAX_WORDS), 0
        for place in range(self._length):
            self._at[place] = site.candidate.indices[place]
            self._signature = mixed(self._signature, self._word(self._at[place]).pos)
        gap: cython.longlong = site.last - site.first + 1 - site.length
        self._width = 5 if gap >= 5 else min(gap, 3)
        self._sources = (site.seen > 0) + 2 * (site.lexicon != 0)
        self._evidence(site)
        self._gap(site)
        self._words()
        self._neighbours(site)
        self._rivals(site, rivals)
        if with_links:
            self._links(site)

    @cython.cfunc
    @cython.exceptval(check=False)
    def _add(
        self, name: cython.int, a: cython.longlong, b: cython.longlong, c: cython.longlong
    ) -> cython.int:
        if self.size < _MAX_FEATURES:
            self.keys[self.size] = mixed(mixed(mixed(2 * name + self._view, a), b), c)
            self.values[self.size] = 1
            self.size += 1
        return 0  # an object, even None, could not be returned without a check for errors

    @cython.cfunc
    @cython.exceptval(check=False)
    def _scale(self, value: cython.double) -> cython.int:
        """Sets the last feature's value. Training holds a larger one back less."""
        self.values[self.size - 1] = value
        return 0

    @cython.cfunc
    @cython.inline
    def _word(self, index: cython.Py_ssize_t) -> WordClues:
        return cython.cast(WordClues, self._sentence.words[index])

    @cython.cfunc
    @cython.exceptval(check=False)
    def _place(self, index: cython.longlong) -> cython.Py_ssize_t:
        """Which of the candidate's words a token is, or -1."""
        place: cython.Py_ssize_t = self._length - 1
        while place >= 0 and self._at[place] != index:
            place -= 1
        return place

    @cython.cfunc
    def _evidence(self, site: Site) -> None:
        sources, signature = self._sources, self._signature
        self._add(1, sources, 0, 0)
        self._scale(2)
        self._add(2, min(site.length, 5), sources, 0)
        if site.seen:
            literal: cython.longlong = max(site.occurrences - site.seen, 0)
            self._reliability = log((site.seen + 0.5) / (literal + 0.5))
            self._add(3, 0, 0, 0)
            self._scale(self._reliability)
            self._add(4, self._width == 0, 0, 0)
            self._scale(self._reliability / 2)
            self._add(5, 0, 0, 0)
            self._scale(log(site.seen))
            self._add(6, min(site.seen, 3), min(literal, 3), 0)
        if site.lexicon:
            self._add(7, site.lexicon, 0, 0)
            self._add(8, site.lexicon, signature, 0)
            self._add(9, site.lexicon, self._width, 0)
        kind: cython.int
        for kind in range(2):
            share: cython.double = site.template if kind else site.bare_template
            if 0 < share < 1:
                odds: cython.double = log(share / (1 - share))
                self._add(10, kind, sources, 0)
                self._scale((odds + 3) * 2 / 3)
                self._add(11, kind, site.seen > 0, int(odds + 50.5))
        self._add(12, signature, 0, 0)
        self._add(13, signature, sources, 0)

    @cython.cfunc
    def _gap(self, site: Site) -> None:
        index: cython.Py_ssize_t
        signature = self._signature
        self._add(14, signature, self._width, 0)
        self._add(15, self._width, self._sources, 0)
        if not self._width:
            return
        tags: cython.longlong = 0
        earlier: WordClues | None = None
        for index in range(site.first, min(site.last, site.first + 40)):
            if self._place(index) < 0:
                word: WordClues = self._word(index)
                if earlier is None:
                    self._add(16, word.lemma, 0, 0)
                    self._add(17, self._word(site.first).pos, word.pos, 0)
                self._add(18, word.pos, 0, 0)
                self._add(19, signature, word.pos, 0)
                tags, earlier = mixed(tags, word.pos), word
        if earlier is not None:
            self._add(20, self._word(site.last).pos, earlier.lemma, 0)
            self._add(21, self._word(site.last).pos, earlier.pos, 0)
        self._add(22, signature, tags if self._width < 5 else 0, 0)

    @cython.cfunc
    def _words(self) -> None:
        place: cython.Py_ssize_t
        feature: cython.Py_ssize_t
        sentence: SentenceClues = self._sentence
        is_alone: cython.bint = self._length == 1
        shapes: cython.longlong = 0
        for place in range(self._length):
            index: cython.Py_ssize_t = self._at[place]
            word: WordClues = self._word(index)
            edge: cython.int = (place == 0) + 2 * (place == self._length - 1)
            shapes = mixed(shapes, word.shape)
            self._add(23, word.lemma, word.pos, is_alone)
            self._add(24, word.lemma, self._signature, place)
            self._add(25, word.lemma, edge, self._width == 0)
            self._add(26, word.ending, word.pos, 0)
            self._add(27, word.form_ending, word.pos, edge)
            self._add(28, word.is_lemma + 2 * (self._sources & 1), word.pos, edge)
            self._add(29, sentence.fine_tags[index], edge, 0)
            self._add(30, word.length, word.pos, 0)
            for feature in range(sentence.feature_ends[index], sentence.feature_ends[index + 1]):
                self._add(31, sentence.features[feature], word.pos, is_alone)
        self._add(32, shapes, self._at[0] == 0, 0)
        self._add(33, shapes, self._signature, 0)
        first: WordClues = self._word(self._at[0])
        last: WordClues = self._word(self._at[self._length - 1])
        if is_alone:
            self._add(34, first.prefix2, 0, 0)
            self._add(35, first.prefix3, 0, 0)
            self._add(36, first.prefix4, 0, 0)
            self._add(37, first.prefix5, 0, 0)
        else:
            ends: cython.longlong = mixed(first.pos, last.pos)
            self._add(38, first.opens, ends, self._sources & 2)
            self._add(39, last.closes, ends, self._sources & 2)
            self._add(40, first.opens // 2, last.closes // 2, last.pos)

    @cython.cfunc
    def _neighbours(self, site: Site) -> None:
        side: cython.int
        for side in range(2):
            own: WordClues = self._word(site.last if side else site.first)
            index: cython.Py_ssize_t = site.last + 1 if side else site.first - 1
            pos: cython.longlong = 0
            lemma: cython.longlong = 0
            shape: cython.longlong = 0
            if 0 <= index < len(self._sentence.words):
                word: WordClues = self._word(index)
                pos, lemma, shape = word.pos, word.lemma, word.shape
            self._add(41, side, pos, self._signature)
            self._add(42, side, pos, own.pos)
            self._add(43, side, lemma, own.pos)
            self._add(44, side, pos, own.lemma)
            self._add(45, side + 2 * (pos == own.pos), shape, own.shape)

    @cython.cfunc
    def _rivals(self, site: Site, rivals: list[Site]) -> None:
        rival: Site
        one: cython.ulonglong = 1
        kinds: cython.ulonglong = 0
        for rival in rivals:
            shift: cython.Py_ssize_t = rival.first - site.first
            if (
                rival is site
                or rival.last < site.first
                or rival.first > site.last
                or abs(shift) > 30
            ):
                continue
            ours: cython.ulonglong = site.mask << max(-shift, 0)
            theirs: cython.ulonglong = rival.mask << max(shift, 0)
            if ours & theirs:
                span: cython.Py_ssize_t = rival.last - rival.first
                kind: cython.int = (
                    0 if ours | theirs == theirs else 8 if ours | theirs == ours else 16
                )
                kind += (rival.seen > 0) + 2 * (span < site.last - site.first)
                kind += 4 * (span + 1 == rival.length)
                if not kinds & (one << kind):
                    kinds |= one << kind
                    self._add(46, kind, self._sources, 0)

    @cython.cfunc
    def _links(self, site: Site) -> None:
        place: cython.Py_ssize_t
        index: cython.Py_ssize_t
        sentence: SentenceClues = self._sentence
        sources = self._sources
        # The words whose heads lie outside it. There is one if it is connected.
        tops: cython.longlong = 0
        outer_head: cython.longlong = -2
        are_siblings: cython.bint = True
        is_grandchild: cython.bint = False
        pattern: cython.longlong = 0
        for place in range(self._length):
            head: cython.longlong = sentence.heads[self._at[place]]
            inner: cython.Py_ssize_t = self._place(head)
            relation: cython.longlong = sentence.relations[self._at[place]] if inner >= 0 else 0
            pattern = mixed(mixed(pattern, inner + 1), relation)
            if inner < 0:
                are_siblings &= not tops or head == outer_head
                is_grandchild |= head >= 0 and self._place(sentence.heads[head]) >= 0
                tops, outer_head = min(tops + 1, 3), head
        self._add(47, tops, sources, 0)
        self._scale(2)
        self._add(48, tops, self._width, 0)
        self._add(49, tops, self._signature, 0)
        self._add(50, pattern, self._signature, 0)
        self._add(51, pattern, sources, 0)
        if site.seen:
            self._add(52, tops, 0, 0)
            self._scale(self._reliability / 2)
        if tops > 1:
            self._add(53, is_grandchild, are_siblings, sources)
        for place in range(self._length):
            index = self._at[place]
            is_inner: cython.bint = self._place(sentence.heads[index]) >= 0
            self._add(54, sentence.relations[index], is_inner, self._word(index).pos)
            self._add(55, self._word(index).lemma, pattern, 0)
            if is_inner:
                self._add(56, sentence.relations[index], sources, tops)
        for index in range(max(site.first - 30, 0), min(site.last + 30, len(sentence.words))):
            head = sentence.heads[index]
            if site.first <= head <= site.last and self._place(head) >= 0 > self._place(index):
                is_inner = self._place(sentence.heads[head]) >= 0
                self._add(57, sentence.relations[index], self._word(head).pos, 2 * tops + is_inner)
