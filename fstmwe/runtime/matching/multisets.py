# cython: language_level=3
"""Finds the free-order entries whose words a sentence has, along the paths that it allows.

An item is a word of such entries. A token can be several.
"""

from fstmwe.arrays import Ints
from fstmwe.artifact import labels
from fstmwe.artifact.labels import ENTRY, ITEM, MAX_FREE_WORDS
from fstmwe.runtime.words.transducer import Transducer
from fstmwe.runtime.words.word_table import WordTable


class Multisets:
    def __init__(self, words: WordTable) -> None:
        self._words = words
        self._transducer: Transducer = words.grammar.transducer
        self._word_region: int = words.grammar.region(labels.FREE_WORDS)
        self._entry_region: int = words.grammar.region(labels.FREE_ENTRIES)
        # For each word, its items as a range of the next three; the first is -1 until known.
        self._firsts, self._ends = Ints(), Ints()
        # For each: its label; where the entries in which it is the rarest go on; and a bit for each
        # item that can come next there, so that most words need no walk at all.
        self._labels, self._states, self._followers = Ints(), Ints(), Ints()
        # A sentence's items in the order of their labels, and the labels of the current path.
        self._bag, self._path = Ints(), Ints()
        self._path.fill(MAX_FREE_WORDS, 0)
        self._found: list[tuple[int, tuple[int, ...]]] = []
        #: Whether a token of the last sentence could be several items.
        self.is_ambiguous: bool = False

    def _read_items(self, word: int) -> None:
        transducer, reached = self._transducer, self._words.spellings.reached
        self._words.walk(self._word_region, word, -1)
        self._firsts.at[word] = self._labels.size
        for index in range(reached.size):
            label = transducer.first_label(reached.at[index])
            state = transducer.follow(self._entry_region, label)
            followers: int = 0
            for arc in range(transducer.first(state), transducer.end(state)):
                followers |= _bit(transducer.label(arc))
            self._labels.append(label)
            self._states.append(state)
            self._followers.append(followers)
        self._ends.at[word] = self._labels.size

    def contained(self, words: Ints, first: int, end: int) -> list[tuple[int, tuple[int, ...]]]:
        """The states at which entries end, each with the items that lead to it."""
        bag, item_labels = self._bag, self._labels
        self._firsts.resize(self._words.initials.size, -1)
        self._ends.resize(self._words.initials.size, 0)
        bag.size, self._found, self.is_ambiguous = 0, [], False
        for token in range(first, end):
            word = words.at[token]
            if self._firsts.at[word] < 0:
                self._read_items(word)
            self.is_ambiguous |= self._ends.at[word] - self._firsts.at[word] > 1
            for item in range(self._firsts.at[word], self._ends.at[word]):
                index = bag.size
                bag.append(item)
                while index > 0 and self._label(index - 1) > item_labels.at[item]:
                    bag.at[index], bag.at[index - 1] = bag.at[index - 1], item
                    index -= 1
        later: int = 0
        for index in range(bag.size - 1, -1, -1):
            is_repeat = index > 0 and self._label(index - 1) == self._label(index)
            if self._followers.at[bag.at[index]] & later and not is_repeat:
                self._path.at[0] = self._label(index)
                self._descend(self._states.at[bag.at[index]], index + 1, 1)
            later |= _bit(self._label(index))
        return self._found

    def _label(self, index: int) -> int:
        return self._labels.at[self._bag.at[index]]

    def _descend(self, state: int, index: int, depth: int) -> None:
        transducer = self._transducer
        arc, end = transducer.first(state), transducer.end(state)
        if arc < end and transducer.label(arc) < ITEM:
            self._found.append((state, self._path.values(0, depth)))
            arc = transducer.seek(arc, end, ITEM)
        while arc < end and index < self._bag.size and depth < MAX_FREE_WORDS:
            wanted = transducer.label(arc)
            if self._label(index) < wanted:
                index += 1
            elif self._label(index) == wanted:
                self._path.at[depth] = wanted
                self._descend(transducer.target(arc), index + 1, depth + 1)
                arc += 1
            else:
                arc = transducer.seek(arc + 1, end, self._label(index))

    def places(self, words: Ints, first: int, end: int) -> dict[int, list[int]]:
        """For each item of a sentence that `contained` has seen, the tokens that can be it."""
        places: dict[int, list[int]] = {}
        for token in range(first, end):
            for item in range(self._firsts.at[words.at[token]], self._ends.at[words.at[token]]):
                places.setdefault(self._labels.at[item], []).append(token)
        return places

    def entries_at(self, state: int) -> list[int]:
        transducer, entries = self._transducer, []
        for arc in range(transducer.first(state), transducer.end(state)):
            if transducer.output(arc) >= ENTRY:
                entries.append(transducer.output(arc) - ENTRY)
        return entries


def _bit(label: int) -> int:
    one: int = 1
    return one << (label % 63)
