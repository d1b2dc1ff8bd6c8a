# cython: language_level=3
"""What the context model can know of a word, each fact as a 32-bit hash or a small number.

Stored models depend on these, so a change here needs a new format version.
"""

from collections.abc import Collection
from typing import Any

from fstmwe.arrays import Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Word
from fstmwe.linear import Weights, mixed, text_key
from fstmwe.runtime.words.word_table import WordTable
from fstmwe.text.spelling import caseless, composed

#: With a lemma's hash, the keys of how many lexicon entries it opens and closes, and of its class.
OPENS, CLOSES, WORD_CLASS = 1001, 1002, 1003
#: With the hash of a form in small letters, the key of how often it has a capital.
CAPITALS = 1004
UNKNOWN, NEVER, SELDOM, OFTEN, MOSTLY = range(5)

#: Shapes.
IN_CAPITALS, CAPITALISED, IN_SMALL_LETTERS, NUMERAL, SYMBOL = range(1, 6)
#: What a word can be in a noun phrase.
OUTSIDE, DETERMINER, MODIFIER, NOUN, PROPER_NOUN, PRONOUN, LINK = range(7)

_TAGGED: int = 1
_MAY_OPEN_NAME: int = 2
_ROLES = {
    "DET": DETERMINER,
    "ADJ": MODIFIER,
    "NUM": MODIFIER,
    "NOUN": NOUN,
    "PROPN": PROPER_NOUN,
    "PRON": PRONOUN,
    **dict.fromkeys(("ADP", "CCONJ", "SCONJ", "PART", "AUX"), LINK),
}


class WordFeatures:
    def __init__(self, word: Word, pos: str, weights: Weights, analyzer: Any) -> None:
        written: str = composed(word.form)
        form: str = written.lower()
        lemma: str = caseless(word.lemma or word.form)
        self.lemma: int = text_key(lemma)
        self.pos: int = text_key(pos[:99])
        self.shape: int = _shape(written)
        self.is_lemma: int = form == lemma
        self.length: int = min(len(lemma), 10) // 2
        self.ending: int = text_key(lemma[-3:])
        self.form_ending: int = text_key(form[-2:])
        self.text: str = lemma
        self.opens: int = _small(weights.get(mixed(self.lemma, OPENS)))
        self.closes: int = _small(weights.get(mixed(self.lemma, CLOSES)))
        self.word_class: int = _small(weights.get(mixed(self.lemma, WORD_CLASS)))
        self.role: int = _ROLES.get(universal(pos) or "", OUTSIDE)
        self.is_particle: int = word.is_particle
        self.has_capital: bool = self.shape in (IN_CAPITALS, CAPITALISED)
        self.capitals: int = _small(weights.get(mixed(text_key(form), CAPITALS)))
        if not self.capitals and analyzer is not None and analyzer.known_readings(form):
            self.capitals = NEVER
        #: All that speaks for or against its being part of a name.
        self.look: int = 1 + self.shape + 6 * self.capitals + 36 * (self.role == PROPER_NOUN)


def _small(count: float) -> int:
    return int(count) if 0 <= count < 100 else 0


def _shape(form: str) -> int:
    if not form:
        return 0
    if form[0].isupper():
        return IN_CAPITALS if len(form) > 1 and form.isupper() else CAPITALISED
    return IN_SMALL_LETTERS if form[0].isalpha() else NUMERAL if form[0].isdigit() else SYMBOL


class Words:
    """Those of one sentence."""

    def __init__(
        self, block: Block, table: WordTable, weights: Weights, pos_tags: Collection[str]
    ) -> None:
        self._block, self._table, self._weights, self._pos_tags = block, table, weights, pos_tags
        self._by_number: list[WordFeatures | None] = []
        # For each word: -1, or its traits, which cost less than its features.
        self._traits = Ints()
        self.first: int = 0
        self.end: int = 0

    def read(self, first: int, end: int) -> None:
        self.first, self.end = first, end
        self._traits.resize(len(self._table.analyses), -1)
        while len(self._by_number) < self._traits.size:
            self._by_number.append(None)

    def of(self, token: int) -> WordFeatures:
        number = self._block.words.at[token]
        word: WordFeatures | None = self._by_number[number]
        if word is None:
            analysis, analyzer = self._table.analyses[number], self._table.analyzer
            word = WordFeatures(analysis, self._pos(analysis), self._weights, analyzer)
            self._by_number[number] = word
        return word

    def _pos(self, word: Word) -> str:
        """Another tag set is read through UD's names."""
        pos: str = word.pos or ""
        if not self._pos_tags or pos in self._pos_tags:
            return pos
        name = universal(pos) or ("PUNCT" if _shape(word.form) == SYMBOL else "")
        return name if name in self._pos_tags else pos

    def _traits_of(self, token: int) -> int:
        number = self._block.words.at[token]
        if self._traits.at[number] < 0:
            word = self._table.analyses[number]
            pos, own = self._pos(word), self._block.vocabulary.words[number].pos
            is_marked: bool = _shape(word.form) <= CAPITALISED or universal(pos) == "PROPN"
            is_tagged: bool = own is not None and pos in self._pos_tags
            self._traits.at[number] = _MAY_OPEN_NAME * is_marked + _TAGGED * is_tagged
        return self._traits.at[number]

    def may_open_name(self, token: int) -> bool:
        return self._traits_of(token) & _MAY_OPEN_NAME != 0

    def are_tagged(self) -> bool:
        """Whether the input or the tagger gave four in five a POS that the model knows."""
        known: int = 0
        for token in range(self.first, self.end):
            known += self._traits_of(token) & _TAGGED != 0
        return 5 * known >= 4 * (self.end - self.first)
