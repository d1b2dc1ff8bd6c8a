# cython: language_level=3
"""The tagger's features. Training and analysis both use this one source.

Kinds are numbered in the order in which they are listed, so a new one goes at the end of its list.
"""

from fstmwe.arrays import Ints
from fstmwe.blocks.values import Reading
from fstmwe.linear import feature_key, mixed, text_key
from fstmwe.text.habits import shape_key
from fstmwe.text.spelling import plain

_SEEN_TAGS: int = 200
_OWN: int = 300
_NEIGHBOUR: int = 400
_CONTEXT: int = 500
# A verb further back than this is not thought of as a particle's.
_VERB_REACH: int = 8


def seen_tags_key(form: str) -> int:
    """Under it lies a number for the set of tags that the word had in training."""
    return feature_key(_SEEN_TAGS, text_key(plain(form).lower()), 0, 0)


def form_key(form: str) -> int:
    """That of the feature which is the form itself."""
    return feature_key(_OWN + 2, text_key(plain(form)), 0, 0)


class TagWord:
    """What the features need of a form."""

    def __init__(self, form: str, readings: tuple[Reading, ...], seen_tags: int) -> None:
        """`readings` are those that a morphology knows. `seen_tags` is negative for a new word."""
        form = plain(form)
        self.text: str = form.lower()
        self.word: int = text_key(self.text)
        self.exact: int = text_key(form)
        self.shape: int = shape_key(form[:20])
        self.is_capital: bool = form[:1].isupper()
        self.ending: int = text_key(self.text[-3:])
        self.seen = seen_tags
        self.stem: int = text_key(self.text[:4])
        self.analyses = Ints()
        self.readings: int = 0
        for lemma, pos, tags, _ in readings:
            self.analyses.append(text_key(" ".join(tags)))
            self.readings += self.analyses.at[self.analyses.size - 1]
            if pos == "VERB" and lemma:
                self.stem = text_key(lemma)
        #: The best short account of which tags it can have.
        self.kind: int = seen_tags
        if seen_tags < 0:
            self.kind = mixed(self.readings or text_key(self.text[-2:]), self.is_capital)


def _add(keys: Ints, kind: int, a: int, b: int, c: int) -> None:
    keys.append(feature_key(kind, a, b, c))


def add_own(keys: Ints, word: TagWord) -> None:
    text, capital = word.text, word.is_capital
    _add(keys, _OWN, capital, 0, 0)
    _add(keys, _OWN + 1, word.word, 0, 0)
    _add(keys, _OWN + 2, word.exact, 0, 0)
    _add(keys, _OWN + 3, word.shape, 0, 0)
    _add(keys, _OWN + 4, word.seen, 0, 0)
    _add(keys, _OWN + 5, word.seen, word.shape, 0)
    _add(keys, _OWN + 6, word.readings, word.seen < 0, capital)
    _add(keys, _OWN + 7, word.readings, word.seen, 0)
    _add(keys, _OWN + 8, word.shape, min(len(text), 8), word.seen < 0)
    _add(keys, _OWN + 9, text_key(text[-2:]), capital, word.seen < 0)
    for index in range(word.analyses.size):
        _add(keys, _OWN + 10, word.analyses.at[index], 0, 0)
    start: int = 0
    end: int = 0
    for length in range(1, min(len(text), 6)):
        start, end = mixed(start, ord(text[length - 1])), mixed(end, ord(text[-length]))
        _add(keys, _OWN + 11, end, 0, 0)
        if length < 5:
            _add(keys, _OWN + 12, start, 0, 0)


def add_as_neighbour(keys: Ints, word: TagWord, follows: bool) -> None:
    _add(keys, _NEIGHBOUR, follows, word.word, 0)
    _add(keys, _NEIGHBOUR + 1, follows, word.ending, 0)
    _add(keys, _NEIGHBOUR + 2, follows, word.shape, 0)
    _add(keys, _NEIGHBOUR + 3, follows, word.kind, 0)
    _add(keys, _NEIGHBOUR + 4, follows, word.readings, 0)


class Context:
    """A sentence, and the tags of its tokens so far."""

    def __init__(self, tags: tuple[str, ...]) -> None:
        self._edge = TagWord("", (), 0)
        self._verb: int = tags.index("VERB") if "VERB" in tags else -2
        self.words: list[TagWord] = []
        self.tags = Ints()
        self._style: int = 0

    def start(self) -> None:
        """Call it when `words` has the sentence."""
        capitals: int = 0
        for index in range(len(self.words)):
            capitals += self.word(index).is_capital
        # A headline's capitals, and the lack of any, say nothing of names.
        self._style = 0 if not capitals else 1 + (2 * capitals > len(self.words))
        self.tags.size = 0

    def word(self, at: int) -> TagWord:
        return self.words[at] if 0 <= at < len(self.words) else self._edge

    def describe(self, keys: Ints) -> None:
        """For training: all the features of the first token that has no tag."""
        keys.size = 0
        add_own(keys, self.word(self.tags.size))
        add_as_neighbour(keys, self.word(self.tags.size - 1), False)
        add_as_neighbour(keys, self.word(self.tags.size + 1), True)
        self.add(keys)

    def add(self, keys: Ints) -> None:
        """For the first token that has no tag: the features that no one word decides."""
        at = self.tags.size
        own, before, after = self.word(at), self.word(at - 1), self.word(at + 1)
        later = self.word(at + 2)
        last: int = self.tags.at[at - 1] if at > 0 else -1
        earlier: int = self.tags.at[at - 2] if at > 1 else -1
        verb: int = at - 1
        while verb >= 0 and at - verb < _VERB_REACH and self.tags.at[verb] != self._verb:
            verb -= 1
        has_verb: bool = verb >= 0 and self.tags.at[verb] == self._verb
        _add(keys, _CONTEXT, last, earlier, 0)
        _add(keys, _CONTEXT + 1, last, own.word, 0)
        _add(keys, _CONTEXT + 2, last, own.kind, 0)
        _add(keys, _CONTEXT + 3, last, own.kind, after.kind)
        _add(keys, _CONTEXT + 4, last, after.kind, 0)
        _add(keys, _CONTEXT + 5, before.word, own.word, 0)
        _add(keys, _CONTEXT + 6, own.word, after.word, 0)
        _add(keys, _CONTEXT + 7, own.word, after.kind, 0)
        _add(keys, _CONTEXT + 8, own.kind, after.kind, later.kind)
        _add(keys, _CONTEXT + 9, before.word, own.kind, 0)
        _add(keys, _CONTEXT + 10, own.kind, after.word, 0)
        _add(keys, _CONTEXT + 11, self.word(at - 2).word, 0, 0)
        _add(keys, _CONTEXT + 12, later.word, 0, 0)
        _add(keys, _CONTEXT + 13, later.kind, 0, 0)
        _add(keys, _CONTEXT + 14, before.shape, own.shape, after.shape)
        _add(keys, _CONTEXT + 15, 2 * self._style + (at == 0), own.kind, own.is_capital)
        _add(keys, _CONTEXT + 16, mixed(last, earlier), own.kind, has_verb)
        _add(keys, _CONTEXT + 17, last, own.readings, own.is_capital)
        if has_verb:
            _add(keys, _CONTEXT + 18, self.word(verb).stem, own.word, 0)
            _add(keys, _CONTEXT + 19, own.word, after.kind, at - verb == 1)
            _add(keys, _CONTEXT + 20, self.word(verb).stem, own.word, after.kind)
