# cython: language_level=3
"""The stage that fills in POS tags and lemmas, from left to right.

A token's word becomes another of the vocabulary, which has them, so later stages need not know.
"""

from typing import Any

from fstmwe.arrays import Ints, NumberTable
from fstmwe.artifact.language import DECISIVE, PARTICLE, Language
from fstmwe.blocks.block import Block
from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Word
from fstmwe.linear import ClassWeights, best_class
from fstmwe.runtime.tagging.features import (
    Context,
    TagWord,
    add_as_neighbour,
    add_own,
    seen_tags_key,
)
from fstmwe.runtime.tagging.lemmas import Lemmatiser

# What a word of the input lacks. One that has readings comes from an analyzer.
_UNKNOWN: int = -1
_NOTHING: int = 0
_LEMMA: int = 1
_POS: int = 2
_HAS_READINGS: int = 4


class Tagger:
    def __init__(self, block: Block, language: Language, analyzer: Any) -> None:
        self._block, self._analyzer = block, analyzer
        self._tags: tuple[str, ...] = language.tags
        self._weights = ClassWeights(language.table, language.rows)
        self._lemmatiser: Any = Lemmatiser(language, self._weights, analyzer is not None)
        self._context = Context(language.tags)
        # For each word: what it lacks; its tag if given or sure, or -1; and its scores' place.
        self._lacks, self._sure_tags, self._places = Ints(), Ints(), Ints()
        self._words: list[TagWord | None] = []
        # What a word adds to each tag's score: its own, the next token's and the previous one's.
        self._word_scores = Ints()
        # For each sentence of the block, what it is to be given; for each token, its tag or -1.
        self._sentence_lacks, self._chosen = Ints(), Ints()
        self._keys, self._scores, self._tagged = Ints(), Ints(), NumberTable()
        self._edge: int = self._scored(self._context.word(-1))

    def read(self, sentence: int) -> None:
        """Call it for the block's sentences in turn, and then `tag` with their number."""
        first, end = self._block.firsts.at[sentence], self._block.firsts.at[sentence + 1]
        lacks = self._lacking(first, end)
        self._sentence_lacks.size = sentence
        self._sentence_lacks.append(_NOTHING if lacks & _HAS_READINGS else lacks)
        for token in range(first, end if self._sentence_lacks.at[sentence] else first):
            self._word(self._block.words.at[token])

    def has_given_pos(self, sentence: int) -> bool:
        return self._sentence_lacks.at[sentence] & _POS != 0

    def tag(self, sentences: int) -> None:
        block, words = self._block, self._block.words
        self._chosen.fill(block.firsts.at[sentences], -1)
        for sentence in range(sentences):
            if self._sentence_lacks.at[sentence]:
                block.is_filled_in = True
                self._choose(block.firsts.at[sentence], block.firsts.at[sentence + 1])
        for token in range(self._chosen.size):
            if self._chosen.at[token] >= 0 and self._lacks.at[words.at[token]]:
                words.at[token] = self._with_tag(words.at[token], self._chosen.at[token])

    def _choose(self, first: int, end: int) -> None:
        words, context, count = self._block.words, self._context, len(self._tags)
        context.words.clear()
        for token in range(first, end):
            context.words.append(self._word(words.at[token]))
        context.start()
        self._scores.fill(count, 0)
        before: int = self._edge
        for token in range(first, end):
            word = words.at[token]
            own, tag = self._places.at[word], self._sure_tags.at[word]
            if tag < 0:
                after = self._places.at[words.at[token + 1]] if token + 1 < end else self._edge
                tag = self._best(own, before + count, after + 2 * count)
            context.tags.append(tag)
            self._chosen.at[token], before = tag, own

    def _best(self, own: int, before: int, after: int) -> int:
        scores, known = self._scores.at, self._word_scores.at
        for tag in range(self._scores.size):
            scores[tag] = known[own + tag] + known[before + tag] + known[after + tag]
        self._keys.size = 0
        self._context.add(self._keys)
        self._weights.add(self._keys, self._scores, 0, self._scores.size)
        return best_class(self._scores)

    def _lacking(self, first: int, end: int) -> int:
        words = self._block.vocabulary.words
        self._lacks.resize(len(words), _UNKNOWN)
        lacks: int = _NOTHING
        for token in range(first, end):
            number = self._block.words.at[token]
            if self._lacks.at[number] == _UNKNOWN:
                _, lemma, pos, readings = words[number][:4]
                own = _LEMMA * (lemma is None) + _POS * (pos is None)
                self._lacks.at[number] = _HAS_READINGS if readings else own
            lacks |= self._lacks.at[number]
        return lacks

    def _word(self, number: int) -> TagWord:
        while len(self._words) <= number:
            self._words.append(None)
            self._places.append(0)
            self._sure_tags.append(-1)
        known: TagWord | None = self._words[number]
        if known is None:
            word = self._block.vocabulary.words[number]
            seen = self._weights.number(seen_tags_key(word.form))
            known = self._words[number] = TagWord(word.form, self._readings(word.form), seen)
            self._places.at[number] = self._scored(known)
            self._sure_tags.at[number] = self._sure_tag(self._places.at[number])
            if word.pos is not None:
                name = word.pos if word.pos in self._tags else universal(word.pos)
                self._sure_tags.at[number] = self._tags.index(name) if name in self._tags else -1
            self._block.vocabulary.add_bytes(500 + 24 * len(self._tags))
        return known

    def _sure_tag(self, place: int) -> int:
        sure: int = -1
        for tag in range(len(self._tags)):
            if self._word_scores.at[place + tag] > DECISIVE:
                if sure >= 0:
                    return -1
                sure = tag
        return sure

    def _readings(self, form: str) -> Any:
        return () if self._analyzer is None else self._analyzer.known_readings(form)

    def _scored(self, word: TagWord) -> int:
        place, count = self._word_scores.size, len(self._tags)
        self._word_scores.resize(place + 3 * count, 0)
        for role in range(3):
            self._keys.size = 0
            if role:
                add_as_neighbour(self._keys, word, role == 2)
            else:
                add_own(self._keys, word)
            self._weights.add(self._keys, self._word_scores, place + role * count, count)
        return place

    def _with_tag(self, number: int, tag: int) -> int:
        tagged = self._tagged.get(number << 8 | tag)
        if tagged < 0:
            word, name = self._block.vocabulary.words[number], self._tags[tag]
            form, lemma, pos, _, feats, written = word[:6]
            lemma = lemma or self._lemmatiser.lemma(form, name, self._readings(form))
            is_particle = pos is None and name.endswith(PARTICLE)
            known = self._word(number)
            is_guessed = pos is None and known.seen < 0 and not known.analyses.size
            pos = pos or name.removesuffix(PARTICLE)
            filled = Word(form, lemma, pos, (), feats, written, word, is_particle, is_guessed)
            tagged = self._block.vocabulary.add(filled)
            self._tagged.put(number << 8 | tag, tagged)
        return tagged
