# cython: language_level=3
"""Finds the free-order entries whose words a sentence has, along the paths that it allows.

An item is a word of such entries. A token can be several.
"""

from fstmwe.arrays import Ints, Records
from fstmwe.artifact import labels
from fstmwe.artifact.labels import ENTRY, ITEM, MAX_FREE_WORDS
from fstmwe.blocks.lexeme import Use
from fstmwe.runtime.matching.combinations import Span
from fstmwe.runtime.matching.divisions import Piece
from fstmwe.runtime.words.compiled_grammar import CompiledGrammar
from fstmwe.runtime.words.spellings import OWN_CLASSES, Spellings
from fstmwe.runtime.words.transducer import Transducer


class Multisets:
    """The walk of the free-order region with a sentence's items, from the rarest on."""

    def __init__(self, grammar: CompiledGrammar, spellings: Spellings, pieces: Records) -> None:
        self._spellings, self._pieces = spellings, pieces
        self._transducer: Transducer = grammar.transducer
        self._word_region: int = grammar.region(labels.FREE_WORDS)
        self._entry_region: int = grammar.region(labels.FREE_ENTRIES)
        self._clause_marks: int = grammar.gap_facts.clause_marks
        # For each item of a use: its label; where the entries in which it is the rarest go on; and
        # a bit for each item that can come next there, so that most words need no walk at all.
        self._labels, self._states, self._followers = Ints(), Ints(), Ints()
        # A sentence's items in the order of their labels, and the labels of the current path.
        self._bag, self._path = Ints(), Ints()
        self._path.fill(MAX_FREE_WORDS, 0)
        self._found: list[tuple[int, tuple[int, ...]]] = []
        #: Whether a piece of the last sentence could be several items.
        self.is_ambiguous: bool = False

    def _read_items(self, use: Use) -> None:
        transducer, reached = self._transducer, self._spellings.reached
        self._spellings.walk(self._word_region, use.first_spelling, use.end_spelling, OWN_CLASSES)
        use.first_item = self._labels.size
        for index in range(reached.size):
            label = transducer.first_label(reached.at[index])
            state = transducer.follow(self._entry_region, label)
            followers: int = 0
            for arc in range(transducer.first(state), transducer.end(state)):
                followers |= _bit(transducer.label(arc))
            self._labels.append(label)
            self._states.append(state)
            self._followers.append(followers)
        use.end_item = self._labels.size

    def contained(self) -> list[tuple[int, tuple[int, ...]]]:
        """The states at which entries end, each with the items that lead to it."""
        bag, item_labels = self._bag, self._labels
        bag.size, self._found, self.is_ambiguous = 0, [], False
        for number in range(self._pieces.size):
            piece: Piece = self._pieces.at(number)
            use = piece.use
            if use.first_item < 0:
                self._read_items(use)
            self.is_ambiguous |= use.end_item - use.first_item > 1
            for item in range(use.first_item, use.end_item):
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

    def spans(self) -> list[Span]:
        """Of the pieces that `contained` has seen, in the order of the text."""
        spans, clauses, sets = [], dict[int, int](), self._spellings.sets.at
        count: int = 0
        for number in range(self._pieces.size):
            piece: Piece = self._pieces.at(number)
            items = self._labels.values(piece.use.first_item, piece.use.end_item)
            clause = clauses.setdefault(piece.first, count)
            spans.append(Span(piece.first, number, piece.end, piece.is_alternative, items, clause))
            if self._clause_marks >= 0 and not items:
                count += sets[piece.use.gap_classes + self._clause_marks] > 0
        return sorted(spans)

    def entries_at(self, state: int) -> list[int]:
        transducer, entries = self._transducer, []
        for arc in range(transducer.first(state), transducer.end(state)):
            if transducer.output(arc) >= ENTRY:
                entries.append(transducer.output(arc) - ENTRY)
        return entries


def _bit(label: int) -> int:
    one: int = 1
    return one << (label % 63)
