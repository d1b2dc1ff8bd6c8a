# cython: language_level=3
"""The stage that fills in POS tags and lemmas, from left to right.

It writes the block's column of uses, so later stages need not know where a POS has come from.
"""

from fstmwe.arrays import Ints
from fstmwe.artifact.language import DECISIVE, PARTICLE, Language
from fstmwe.blocks.block import Block
from fstmwe.blocks.lexeme import Lexeme, Use
from fstmwe.blocks.tags import universal
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.linear import ClassWeights, best_class
from fstmwe.runtime.tagging.features import TagFeatures, seen_tags_key
from fstmwe.runtime.tagging.lemmas import Lemmatiser
from fstmwe.runtime.words.readings import Readings

# Each of a lexeme's scores holds three of 21 bits: its own, the next token's and the last one's.
_BITS: int = 21
_ZERO: int = 1 << 20
_MOST: int = (1 << 21) - 1


class Tagger:
    """An averaged perceptron. What a word alone says of its tag and its neighbours' is kept."""

    def __init__(self, block: Block, language: Language, readings: Readings) -> None:
        self._block, self._readings = block, readings
        self._vocabulary: Vocabulary = block.vocabulary
        self._names: tuple[str, ...] = language.tags
        self._weights = ClassWeights(language.table, language.rows)
        is_alone = readings.analyzer is None
        self._lemmatiser = Lemmatiser(block.vocabulary, language, self._weights, is_alone)
        self._features = TagFeatures(block.vocabulary, language.tags)
        # For each tag: its POS, and whether it is a particle's.
        self._pos, self._are_particles = Ints(), Ints()
        for name in language.tags:
            self._pos.append(block.vocabulary.strings.number(name.removesuffix(PARTICLE)))
            self._are_particles.append(name.endswith(PARTICLE))
        self._keys, self._scores = Ints(), Ints()
        # The rows of a sentence's features, and where each token's start.
        self._rows, self._first_rows = Ints(), Ints()
        self._scores.fill(len(language.tags), 0)
        self._score(self._features.edge)

    def tag(self, first: int, end: int) -> None:
        """A sentence that lacks nothing, or has an analyzer's readings, is left alone."""
        numbers, features, lacks = self._block.lexemes, self._features, False
        lexeme: Lexeme
        for token in range(first, end):
            lexeme = self._vocabulary.lexemes.at(numbers.at[token])
            if lexeme.has_own_readings:
                return
            lacks |= not (lexeme.lemma and lexeme.pos)
        if not lacks:
            return
        for token in range(first, end):
            lexeme = self._vocabulary.lexemes.at(numbers.at[token])
            self._vocabulary.uses.prefetch(lexeme.first_use)
            if not lexeme.end_score:
                self._fill(numbers.at[token], lexeme)
        self._block.is_filled_in = True
        features.start(numbers, first, end)
        self._find_rows(end - first)
        for token in range(first, end):
            lexeme = features.word(token - first)
            tag = lexeme.sure_tag if lexeme.sure_tag >= 0 else self._best(token - first)
            features.tags.append(tag)
            if not (lexeme.lemma and lexeme.pos):
                self._block.uses.at[token] = self._use(numbers.at[token], tag).number

    def _find_rows(self, count: int) -> None:
        """Of the whole sentence's features that need no tags, so that their reads overlap."""
        self._rows.size = 0
        self._first_rows.fill(count + 1, 0)
        for at in range(count):
            if self._features.word(at).sure_tag < 0:
                self._features.add_of_words(self._rows, at)
                self._weights.table.sift(self._rows, self._first_rows.at[at])
            self._first_rows.at[at + 1] = self._rows.size
        self._weights.find_rows(self._rows)

    def _best(self, at: int) -> int:
        features, count = self._features, self._scores.size
        own, before = features.word(at).first_score, features.word(at - 1).first_score
        after = features.word(at + 1).first_score
        scores, known = self._scores.at, self._vocabulary.scores.at
        for tag in range(count):
            around = (known[before + tag] >> _BITS & _MOST) + (known[after + tag] >> 2 * _BITS)
            scores[tag] = (known[own + tag] & _MOST) + around
        first, end = self._first_rows.at[at], self._first_rows.at[at + 1]
        self._weights.add_rows(self._rows, first, end, self._scores)
        features.add_of_tags(self._keys)
        self._weights.add(self._keys, self._scores)
        return best_class(self._scores)

    def _fill(self, number: int, lexeme: Lexeme) -> None:
        self._readings.fill(number)
        seen_tags = self._weights.number(seen_tags_key(self._features.word_key(number)))
        self._features.fill(number, seen_tags)
        self._score(number)
        if lexeme.pos:
            pos = self._vocabulary.strings.text(lexeme.pos)
            name = pos if pos in self._names else universal(pos)
            lexeme.sure_tag = self._names.index(name) if name in self._names else -1

    def _score(self, number: int) -> None:
        """What a lexeme adds to each tag's score: its own, the next token's and the last one's."""
        lexeme: Lexeme = self._vocabulary.lexemes.at(number)
        known, scores, count = self._vocabulary.scores, self._scores, self._scores.size
        lexeme.first_score, lexeme.sure_tag = known.size, -1
        known.resize(known.size + count, 0)
        decisive: int = 0
        for role in range(3):
            if role:
                self._features.add_as_neighbour(self._keys, lexeme, role == 2)
            else:
                self._features.add_own(self._keys, lexeme)
            scores.fill(count, _ZERO)
            self._weights.add(self._keys, scores)
            for tag in range(count):
                score: int = min(max(scores.at[tag], 0), _MOST)
                known.at[lexeme.first_score + tag] |= score << role * _BITS
                if not role and score > _ZERO + DECISIVE:
                    lexeme.sure_tag, decisive = -1 if decisive else tag, decisive + 1
        lexeme.end_score = known.size

    def _use(self, number: int, tag: int) -> Use:
        count = self._vocabulary.uses.size
        use = self._vocabulary.use(number, tag)
        if use.number == count:
            lexeme = use.lexeme
            use.lemma = lexeme.lemma or self._lemmatiser.lemma(lexeme, self._pos.at[tag])
            use.pos, use.is_predicted = lexeme.pos or self._pos.at[tag], not lexeme.pos
            use.is_particle = use.is_predicted and self._are_particles.at[tag] > 0
            use.is_guessed = use.is_predicted and lexeme.seen_tags < 0 and not lexeme.is_known
        return use
