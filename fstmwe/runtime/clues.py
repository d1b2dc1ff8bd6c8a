# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""What the context model can know of a word and a sentence, each as a 32-bit hash.

Stored models depend on these hashes, so a change here needs a new format version.
"""

from __future__ import annotations

from typing import Any

import cython

from fstmwe.artifact.model import LONGEST_PROBE
from fstmwe.octets import find
from fstmwe.text.spelling import caseless
from fstmwe.values import Token, Word

_LONGEST_PROBE = cython.declare(cython.size_t, LONGEST_PROBE)
_COLUMNS = ("XPOS", "FEATS", "HEAD", "DEPREL")
#: With a lemma's hash, these are the keys of how many lexicon entries it opens, and closes.
OPENS, CLOSES = 1001, 1002


@cython.ccall
@cython.exceptval(check=False)
def mixed(state: cython.ulonglong, value: cython.ulonglong) -> cython.longlong:
    """Never 0, and the same whether compiled or not."""
    mask: cython.ulonglong = 0xFFFF_FFFF
    multiplier: cython.ulonglong = 0x9E37_79B1
    product: cython.ulonglong = ((state * 31 + value + 1) & mask) * multiplier
    return ((product ^ (product >> 29)) & mask) or 1


@cython.final
@cython.cclass
class Weights:
    def __init__(self, table: memoryview) -> None:
        self._keys = table.cast("I")
        self._values: Any = table.cast("f")
        self._mask = (1 << ((len(table) // 8).bit_length() - 1)) - 1

    @cython.ccall
    @cython.exceptval(check=False)
    def get(self, key: cython.ulonglong) -> cython.double:
        slot: cython.size_t
        for slot in range(key, key + _LONGEST_PROBE):
            found: cython.ulonglong = self._keys[2 * (slot & self._mask)]
            if found == key:
                weight: cython.double = self._values[2 * (slot & self._mask) + 1]
                return weight
            if not found:
                break
        return 0


@cython.final
@cython.no_gc
@cython.cclass
class WordClues:
    def __init__(self, word: Word, weights: Weights) -> None:
        form: str = word.form
        lemma: str = word.lemma or form
        lemma = lemma.lower() if lemma.isascii() else caseless(lemma)
        self.lemma, self.pos = _hash(lemma, 0, len(lemma)), _hash(word.pos or "", 0, 99)
        self.shape = _shape(form)
        form = form.lower()
        self.is_lemma, self.length = form == lemma, min(len(lemma), 10) // 2
        self.ending = _hash(lemma, len(lemma) - 3, len(lemma))
        self.form_ending = _hash(form, len(form) - 2, len(form))
        self.prefix2, self.prefix3 = _hash(lemma, 0, 2), _hash(lemma, 0, 3)
        self.prefix4, self.prefix5 = _hash(lemma, 0, 4), _hash(lemma, 0, 5)
        self.opens = _small(weights.get(mixed(self.lemma, OPENS)))
        self.closes = _small(weights.get(mixed(self.lemma, CLOSES)))


def text_key(text: str) -> int:
    return _hash(text, 0, len(text))


@cython.cfunc
def _hash(text: str, start: cython.Py_ssize_t, end: cython.Py_ssize_t) -> cython.longlong:
    index: cython.Py_ssize_t
    state: cython.longlong = 7
    for index in range(max(start, 0), min(end, len(text))):
        state = mixed(state, ord(text[index]))
    return state


@cython.cfunc
def _small(count: cython.double) -> cython.longlong:
    return int(count) if 0 <= count < 100 else 0


@cython.cfunc
def _shape(form: str) -> cython.longlong:
    if not form:
        return 0
    first = form[0]
    if first.isupper():
        return 1 if len(form) > 1 and form.isupper() else 2
    return 3 if first.isalpha() else 4 if first.isdigit() else 5


def _numbers(count: int) -> memoryview:
    return memoryview(bytearray(8 * count)).cast("q")


@cython.final
@cython.cclass
class SentenceClues:
    """Its arrays are reused from sentence to sentence."""

    def __init__(self) -> None:
        self._reserve(64)
        self.features = _numbers(256)
        self._columns: tuple[str, ...] = ()
        self._is_standard = False

    def _reserve(self, count: int) -> None:
        #: A head is -1 for the root and where it is unknown.
        self.heads, self.relations, self.fine_tags = (
            _numbers(count),
            _numbers(count),
            _numbers(count),
        )
        #: A token's features lie between its own end and the next token's.
        self.feature_ends = _numbers(count + 1)

    @cython.ccall
    def read(self, tokens: list[Token], words: list[Any]) -> None:
        index: cython.Py_ssize_t
        if len(tokens) > len(self.heads):
            self._reserve(2 * len(tokens))
        self.words, self._feature_count, self.has_links = words, 0, False
        for index in range(len(tokens)):
            token: Token = tokens[index]
            if token.table is not None and token.table.columns is not self._columns:
                self._columns = token.table.columns
                self._is_standard = self._columns[4:8] == _COLUMNS
            if token.table is not None and self._is_standard:
                data: bytes = token.table.data
                start: cython.Py_ssize_t = min(max(token.row, 0), len(data))
                for _ in range(4):
                    start = min(find(data, ord("\t"), start, len(data)) + 1, len(data))
                self._parse(index, data, start)
            else:
                fields = [token.field(column) or "_" for column in _COLUMNS]
                self._parse(index, "\t".join([*fields, ""]).encode("utf-8", "replace"), 0)
            if not -1 <= self.heads[index] < len(tokens):
                self.heads[index] = -1
            self.has_links |= self.heads[index] >= 0

    @cython.cfunc
    def _parse(self, index: cython.Py_ssize_t, data: bytes, start: cython.Py_ssize_t) -> None:
        """Reads the four columns in one pass."""
        at: cython.Py_ssize_t
        column: cython.int = 0
        state: cython.longlong = 0
        head: cython.longlong = 0
        self.fine_tags[index] = self.relations[index] = 0
        for at in range(start, len(data)):
            byte: cython.int = data[at]
            if byte > ord("\n") and not (byte == ord("|") and column == 1):
                state = (state * 131 + byte) & 0xFFFF_FFFF
                if column == 2 and ord("0") <= byte <= ord("9") and head < 10_000_000:
                    head = head * 10 + byte - ord("0")
                continue
            if column == 0:
                self.fine_tags[index] = state
            elif column == 1:
                self._add_feature(state)
            elif column == 3:
                self.relations[index] = state
                break
            state, column = 0, column + (byte != ord("|"))
        self.heads[index], self.feature_ends[index + 1] = head - 1, self._feature_count

    @cython.cfunc
    def _add_feature(self, feature: cython.longlong) -> None:
        if self._feature_count == len(self.features):
            self.features = memoryview(bytearray(self.features) * 2).cast("q")
        self.features[self._feature_count] = feature
        self._feature_count += 1
