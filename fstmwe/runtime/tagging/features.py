# cython: language_level=3
"""The tagger's features. Training and analysis both use this one source.

Stored taggers depend on their numbers, so a new one takes the next number of its family.
"""

from fstmwe.arrays import Ints, Records
from fstmwe.blocks.lexeme import Lexeme, StoredReading
from fstmwe.blocks.strings import EMPTY, UPPER, Look, Strings
from fstmwe.blocks.values import Word
from fstmwe.blocks.vocabulary import Vocabulary
from fstmwe.linear import add_keys, feature_key, letters_key, mixed, text_key
from fstmwe.text.habits import shape_key
from fstmwe.text.spelling import plain

_SEEN_TAGS: int = 200
_OWN: int = 300
_NEIGHBOUR: int = 400
_CONTEXT: int = 500
# A verb further back than this is not thought of as a particle's.
_VERB_REACH: int = 8
_MOST_LISTED = 32
_LOW_BITS: int = 0xFFFF_FFFF


def seen_tags_key(word_key: int) -> int:
    """Under it lies a number for the set of tags that a word in small letters had in training."""
    return feature_key(_SEEN_TAGS, word_key, 0, 0)


def form_key(form: str) -> int:
    """That of the feature which is the form itself."""
    return feature_key(_OWN + 2, text_key(plain(form)), 0, 0)


class TagFeatures:
    """Those of a vocabulary's lexemes, and of a sentence with the tags of its tokens so far."""

    def __init__(self, vocabulary: Vocabulary, tags: tuple[str, ...]) -> None:
        self._vocabulary = vocabulary
        self._strings: Strings = vocabulary.strings
        self._lexemes: Records = vocabulary.lexemes
        self._verb: int = tags.index("VERB") if "VERB" in tags else -2
        self._verb_name: int = vocabulary.strings.number("VERB")
        # For each list of a reading's tags: its hash, or 0.
        self._tag_keys = Ints()
        self._numbers, self.tags = Ints(), Ints()
        # The arguments of `feature_key` for some features, which are quicker hashed together.
        self._listed = Ints()
        self._listed.reserve(4 * _MOST_LISTED)
        self._first: int = 0
        self._count: int = 0
        self._style: int = 0
        #: The lexeme that stands beyond both ends of a sentence.
        self.edge: int = vocabulary.add(Word(""))
        self.fill(self.edge, 0)

    def word_key(self, number: int) -> int:
        lexeme: Lexeme = self._lexemes.at(number)
        return self._strings.key(self._strings.lower(self._strings.respelled(lexeme.form, plain)))

    def fill(self, number: int, seen_tags: int) -> None:
        """Gives a lexeme its hashes. It has the morphology's readings already."""
        lexeme: Lexeme = self._lexemes.at(number)
        form = self._strings.respelled(lexeme.form, plain)
        look: Look = self._strings.look(form)
        letters = self._strings.letters
        lexeme.is_capital, lexeme.shape_key = look.first & UPPER != 0, shape_key(letters, 0, 20)
        letters = self._strings.read(self._strings.lower(form))
        lexeme.word_key = letters_key(letters, 0, letters.size)
        lexeme.stem_key, lexeme.readings_key = letters_key(letters, 0, 4), 0
        ending = letters_key(letters, letters.size - 2, letters.size)
        for at in range(lexeme.first_reading, lexeme.end_reading if lexeme.is_known else 0):
            reading: StoredReading = self._vocabulary.readings.at(at)
            lexeme.readings_key = lexeme.readings_key + self._tag_key(reading.tags) & _LOW_BITS
            if reading.pos == self._verb_name and reading.lemma > EMPTY:
                lexeme.stem_key = self._strings.key(reading.lemma)
        guess = mixed(lexeme.readings_key or ending, lexeme.is_capital)
        lexeme.seen_tags, lexeme.profile = seen_tags, guess if seen_tags < 0 else seen_tags

    def _tag_key(self, tags: int) -> int:
        self._tag_keys.resize(max(self._tag_keys.size, tags + 1), 0)
        if not self._tag_keys.at[tags]:
            self._tag_keys.at[tags] = text_key(" ".join(self._vocabulary.tag_lists.values[tags]))
        return self._tag_keys.at[tags]

    def add_own(self, keys: Ints, word: Lexeme) -> None:
        form = self._strings.respelled(word.form, plain)
        capital, seen, shape = word.is_capital, word.seen_tags, word.shape_key
        self._list(_OWN, capital, 0, 0)
        self._list(_OWN + 1, word.word_key, 0, 0)
        self._list(_OWN + 2, self._strings.key(form), 0, 0)
        text = self._strings.read(self._strings.lower(form))
        self._list(_OWN + 3, shape, 0, 0)
        self._list(_OWN + 4, seen, 0, 0)
        self._list(_OWN + 5, seen, shape, 0)
        self._list(_OWN + 6, word.readings_key, seen < 0, capital)
        self._list(_OWN + 7, word.readings_key, seen, 0)
        self._list(_OWN + 8, shape, min(text.size, 8), seen < 0)
        self._list(_OWN + 9, letters_key(text, text.size - 2, text.size), capital, seen < 0)
        for at in range(word.first_reading, word.end_reading if word.is_known else 0):
            reading: StoredReading = self._vocabulary.readings.at(at)
            self._list(_OWN + 10, self._tag_key(reading.tags), 0, 0)
            self._add_listed(keys)  # there is no limit to their number
        start: int = 0
        end: int = 0
        for length in range(1, min(text.size, 6)):
            start, end = mixed(start, text.at[length - 1]), mixed(end, text.at[text.size - length])
            self._list(_OWN + 11, end, 0, 0)
            if length < 5:
                self._list(_OWN + 12, start, 0, 0)
        self._add_listed(keys)

    def add_as_neighbour(self, keys: Ints, word: Lexeme, follows: bool) -> None:
        text = self._strings.read(self._strings.lower(self._strings.respelled(word.form, plain)))
        self._list(_NEIGHBOUR, follows, word.word_key, 0)
        self._list(_NEIGHBOUR + 1, follows, letters_key(text, text.size - 3, text.size), 0)
        self._list(_NEIGHBOUR + 2, follows, word.shape_key, 0)
        self._list(_NEIGHBOUR + 3, follows, word.profile, 0)
        self._list(_NEIGHBOUR + 4, follows, word.readings_key, 0)
        self._add_listed(keys)

    def start(self, numbers: Ints, first: int, end: int) -> None:
        """Of the sentence that has this range of the lexemes' numbers."""
        self._numbers, self._first, self._count, self.tags.size = numbers, first, end - first, 0
        capitals: int = 0
        for index in range(self._count):
            capitals += self.word(index).is_capital
        # A headline's capitals, and the lack of any, say nothing of names.
        self._style = 0 if not capitals else 1 + (2 * capitals > self._count)

    def word(self, at: int) -> Lexeme:
        number = self._numbers.at[self._first + at] if 0 <= at < self._count else self.edge
        lexeme: Lexeme = self._lexemes.at(number)
        return lexeme

    def describe(self, keys: Ints) -> None:
        """For training: all the features of the first token that has no tag, by their numbers."""
        keys.size = 0
        self.add_own(keys, self.word(self.tags.size))
        self.add_as_neighbour(keys, self.word(self.tags.size - 1), False)
        self.add_as_neighbour(keys, self.word(self.tags.size + 1), True)
        self._list_of_last_tag()
        self.add_of_words(keys, self.tags.size)
        self._list_of_earlier_tags()
        self._add_listed(keys)

    def add_of_words(self, keys: Ints, at: int) -> None:
        """A token's features that no one word decides, and that need no tags."""
        own, before, after = self.word(at), self.word(at - 1), self.word(at + 1)
        later = self.word(at + 2)
        style: int = 2 * self._style + (at == 0)
        self._list(_CONTEXT + 5, before.word_key, own.word_key, 0)
        self._list(_CONTEXT + 6, own.word_key, after.word_key, 0)
        self._list(_CONTEXT + 7, own.word_key, after.profile, 0)
        self._list(_CONTEXT + 8, own.profile, after.profile, later.profile)
        self._list(_CONTEXT + 9, before.word_key, own.profile, 0)
        self._list(_CONTEXT + 10, own.profile, after.word_key, 0)
        self._list(_CONTEXT + 11, self.word(at - 2).word_key, 0, 0)
        self._list(_CONTEXT + 12, later.word_key, 0, 0)
        self._list(_CONTEXT + 13, later.profile, 0, 0)
        self._list(_CONTEXT + 14, before.shape_key, own.shape_key, after.shape_key)
        self._list(_CONTEXT + 15, style, own.profile, own.is_capital)
        self._add_listed(keys)

    def add_of_tags(self, keys: Ints) -> None:
        """For the first token that has no tag: the features that have the earlier tags."""
        self._list_of_last_tag()
        self._list_of_earlier_tags()
        self._add_listed(keys)

    def _list_of_last_tag(self) -> None:
        at = self.tags.size
        own, after, last = self.word(at), self.word(at + 1), self._tag(at - 1)
        self._list(_CONTEXT, last, self._tag(at - 2), 0)
        self._list(_CONTEXT + 1, last, own.word_key, 0)
        self._list(_CONTEXT + 2, last, own.profile, 0)
        self._list(_CONTEXT + 3, last, own.profile, after.profile)
        self._list(_CONTEXT + 4, last, after.profile, 0)

    def _tag(self, at: int) -> int:
        return self.tags.at[at] if at >= 0 else -1

    def _list_of_earlier_tags(self) -> None:
        at = self.tags.size
        own, after, last = self.word(at), self.word(at + 1), self._tag(at - 1)
        verb: int = at - 1
        while verb >= 0 and at - verb < _VERB_REACH and self.tags.at[verb] != self._verb:
            verb -= 1
        has_verb: bool = verb >= 0 and self.tags.at[verb] == self._verb
        self._list(_CONTEXT + 16, mixed(last, self._tag(at - 2)), own.profile, has_verb)
        self._list(_CONTEXT + 17, last, own.readings_key, own.is_capital)
        if has_verb:
            self._list(_CONTEXT + 18, self.word(verb).stem_key, own.word_key, 0)
            self._list(_CONTEXT + 19, own.word_key, after.profile, at - verb == 1)
            self._list(_CONTEXT + 20, self.word(verb).stem_key, own.word_key, after.profile)

    def _list(self, number: int, a: int, b: int, c: int) -> None:
        listed, at = self._listed.at, self._listed.size
        listed[at], listed[at + 1], listed[at + 2], listed[at + 3] = number, a, b, c
        self._listed.size += 4

    def _add_listed(self, keys: Ints) -> None:
        add_keys(keys, self._listed, self._listed.size >> 2)
        self._listed.size = 0
