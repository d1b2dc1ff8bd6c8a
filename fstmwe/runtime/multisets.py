# cython: language_level=3, boundscheck=False, wraparound=False, initializedcheck=False
"""Finds the free-order entries whose words a sentence has, along the paths that it allows."""

from __future__ import annotations

from typing import Any

import cython

from fstmwe.artifact import labels
from fstmwe.artifact.records import Record
from fstmwe.runtime.fit import FORM
from fstmwe.runtime.walk import Arrival, Probe, Transducer, new_probe
from fstmwe.text.spelling import caseless, with_dotless_i

_ITEM = cython.declare(cython.int, labels.ITEM)
_MAX_WORDS = cython.declare(cython.Py_ssize_t, labels.MAX_FREE_WORDS)


@cython.final
@cython.no_gc
@cython.cclass
class Item:
    """A word of free-order entries. A token can be several, which are chained."""

    label: int
    #: Where the entries in which it is the rarest go on, or -1.
    state: int
    #: A bit for each item that can come next there, so that most words need no walk at all.
    followers: int
    next: Item | None


@cython.cfunc
@cython.exceptval(check=False)
def _bit(label: cython.int) -> cython.ulonglong:
    one: cython.ulonglong = 1
    return one << (label & 63)


@cython.final
@cython.cclass
class Bag:
    """A sentence's items, sorted, and what the walk finds with them."""

    def __init__(self) -> None:
        self.size = 0
        self.ends: list[int] = []
        self.paths: list[Any] | None = None
        self.trail = memoryview(bytearray(4 * _MAX_WORDS)).cast("i")
        self.labels = memoryview(bytearray(4 * 64)).cast("i")
        #: For each label, its place in the next two, which stay in the order of arrival.
        self.origins = memoryview(bytearray(4 * 64)).cast("i")
        self.states = memoryview(bytearray(4 * 64)).cast("i")
        self.followers = memoryview(bytearray(8 * 64)).cast("Q")

    @cython.cfunc
    def add(self, item: Item) -> None:
        if self.size == len(self.labels):
            self._grow()
        index: cython.Py_ssize_t = self.size
        while index > 0 and self.labels[index - 1] > item.label:
            self.labels[index], self.origins[index] = (
                self.labels[index - 1],
                self.origins[index - 1],
            )
            index -= 1
        self.labels[index], self.origins[index] = item.label, self.size
        self.states[self.size], self.followers[self.size] = item.state, item.followers
        self.size += 1

    def _grow(self) -> None:
        self.labels = memoryview(bytearray(self.labels) * 2).cast("i")
        self.origins = memoryview(bytearray(self.origins) * 2).cast("i")
        self.states = memoryview(bytearray(self.states) * 2).cast("i")
        self.followers = memoryview(bytearray(self.followers) * 2).cast("Q")


@cython.final
@cython.cclass
class Multisets:
    def __init__(self, transducer: Transducer, words: int, entries: int, untagged: bytes) -> None:
        self._transducer, self._words, self._entries = transducer, words, entries
        self._untagged = untagged
        self._bag: Bag | None = None
        self._records: dict[int, list[Record]] = {}
        self._texts: dict[int, list[str]] = {}

    @cython.ccall
    def items(self, probes: Probe | None) -> Item | None:
        arc: cython.Py_ssize_t
        transducer: Transducer = self._transducer
        item: Item | None = None
        arrival: Arrival | None = transducer.step(self._words, probes)
        while arrival is not None:
            following: Item | None = item
            item = Item.__new__(Item)
            item.label, item.next = transducer.first_label(arrival.state), following
            item.state, item.followers = transducer.follow(self._entries, item.label), 0
            for arc in range(transducer.first(item.state), transducer.end(item.state)):
                item.followers |= _bit(transducer.label(arc))
            arrival = arrival.next
        return item

    @cython.ccall
    def plain_items(self, word: str) -> Item | None:
        """For a word with no reading or POS, in a grammar that could give it none."""
        probe: Probe = new_probe(caseless(word), self._untagged, FORM, True, None)
        if "I" in word:
            probe = new_probe(caseless(with_dotless_i(word)), self._untagged, FORM, True, probe)
        return self.items(probe)

    @cython.ccall
    def contained(self, tokens: list[Any], paths: list[Any] | None) -> list[cython.int]:
        """The states at which entries end. `paths`, if given, gets the items that lead to each."""
        item: Item | None
        index: cython.Py_ssize_t
        bag: Bag | None = self._bag
        self._bag = None  # taken while in use, so that another thread makes its own
        if bag is None:
            bag = Bag()
        bag.size, bag.ends, bag.paths = 0, [], paths
        for item in tokens:
            while item is not None:
                bag.add(item)
                item = item.next
        later: cython.ulonglong = 0
        for index in range(bag.size - 1, -1, -1):
            label: cython.int = bag.labels[index]
            is_repeat: cython.bint = index > 0 and bag.labels[index - 1] == label
            if bag.followers[bag.origins[index]] & later and not is_repeat:
                bag.trail[0] = label
                self._descend(bag.states[bag.origins[index]], bag, index + 1, 1)
            later |= _bit(label)
        ends, self._bag = bag.ends, bag
        return ends

    @cython.cfunc
    def _descend(
        self, state: cython.int, bag: Bag, first: cython.Py_ssize_t, depth: cython.int
    ) -> None:
        index: cython.Py_ssize_t
        transducer: Transducer = self._transducer
        arc: cython.Py_ssize_t = transducer.first(state)
        end: cython.Py_ssize_t = transducer.end(state)
        if arc < end and transducer.label(arc) < _ITEM:
            bag.ends.append(state)
            if bag.paths is not None:
                bag.paths.append([bag.trail[index] for index in range(depth)])
            arc = transducer.seek(arc, end, _ITEM)
        index = first if depth < _MAX_WORDS else bag.size
        while arc < end and index < bag.size:
            wanted: cython.int = transducer.label(arc)
            while index < bag.size and bag.labels[index] < wanted:
                index += 1
            if index == bag.size:
                break
            if bag.labels[index] == wanted:
                bag.trail[depth] = wanted
                self._descend(transducer.target(arc), bag, index + 1, depth + 1)
                arc += 1
            else:
                arc = transducer.seek(arc + 1, end, bag.labels[index])

    @cython.ccall
    def records(self, state: cython.int) -> list[Record]:
        records = self._records.get(state)
        if records is None:
            records = self._records[state] = self._transducer.records_at(state) or []
        return records

    @cython.ccall
    def texts(self, states: list[cython.int]) -> list[str]:
        text: str
        found: list[str] = []
        for state in states:
            texts = self._texts.get(state)
            if texts is None:
                texts = self._texts[state] = [record.row.text for record in self.records(state)]
            for text in texts:
                if len(found) > 20 or text not in found:
                    found.append(text)
        return list(dict.fromkeys(found)) if len(found) > 20 else found
