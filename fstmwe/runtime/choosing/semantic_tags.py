# cython: language_level=3
"""The stage that gives each token its tags: its MWE's, or else those of its one-word entries."""

from functools import partial

from fstmwe.arrays import Ints
from fstmwe.artifact import labels
from fstmwe.artifact.labels import ENTRY
from fstmwe.artifact.records import Row
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Word
from fstmwe.runtime.words import pymusas, quality
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.quality import POS_AS_WRITTEN
from fstmwe.runtime.words.transducer import Transducer
from fstmwe.runtime.words.word_table import WordTable

_WILD_WORDS: int = Row._fields.index("wild_words")
_SPELLING_RANKS: bytes = quality.SPELLING_RANKS


class SemanticTags:
    def __init__(self, block: Block, words: WordTable, entries: Entries) -> None:
        self._block, self._words, self._entries = block, words, entries
        self._transducer: Transducer = words.grammar.transducer
        self._region: int = words.grammar.region(labels.SINGLE_WORDS)
        #: Whether a token in an MWE takes its tags, and a word with no entry gets a default.
        self.covers_every_token: bool = words.grammar.tags_every_token or words.is_pymusas
        # For each word: the number of its tags, or -1.
        self._tags = Ints()
        # The entries that a word matches, and the quality of each.
        self._matches, self._qualities = Ints(), Ints()

    def add_words(self, first: int, end: int) -> None:
        block = self._block
        block.tags.resize(end, 0)
        self._tags.resize(self._words.initials.size, -1)
        for token in range(first, end):
            word = block.words.at[token]
            if self._tags.at[word] < 0:
                self._tags.at[word] = self._of_word(word)
            block.tags.at[token] = self._tags.at[word]

    def _of_word(self, word: int) -> int:
        words, tag_lists = self._words, self._block.vocabulary.tag_lists
        if words.is_pymusas:
            pos = words.analyses[word].pos
            sets = [words.classifier.of_pos(pos or "").as_written, words.grammar.every_class]
            return tag_lists.number(pymusas.word_tags(pos, sets, partial(self.rows, word)))
        self._find(word, -1, True)
        if not self.covers_every_token:
            return self._best()
        if not self._matches.size:  # a tagger's POS is too often wrong to leave a known word bare
            self._find(word, words.every_class, False)
        return self._best() or tag_lists.number(_default_tags(words.analyses[word]))

    def rows(self, word: int, classes: bytes) -> list[tuple[Row, int]]:
        self._find(word, self._words.spellings.place(classes), True)
        found = range(self._matches.size)
        return [(self._entries.row(self._matches.at[at]), self._qualities.at[at]) for at in found]

    def _find(self, word: int, classes: int, with_wildcards: bool) -> None:
        spellings, transducer = self._words.spellings, self._transducer
        self._words.walk(self._region, word, classes)
        self._matches.size = self._qualities.size = 0
        for index in range(spellings.reached.size):
            state = spellings.reached.at[index]
            for arc in range(transducer.first(state), transducer.end(state)):
                entry = transducer.output(arc) - ENTRY
                if entry >= 0 and (with_wildcards or not self._entries.field(entry, _WILD_WORDS)):
                    self._matches.append(entry)
                    self._qualities.append(spellings.reached_qualities.at[index])

    def _best(self) -> int:
        """The tags of the best entries; ties, as for an untagged word, are merged."""
        best: list[int] = []
        least: int = 0
        for index in range(self._matches.size):
            entry, bits = self._matches.at[index], self._qualities.at[index]
            rank = 2 * self._entries.field(entry, _WILD_WORDS) + (not bits & POS_AS_WRITTEN)
            rank = 8 * rank + _SPELLING_RANKS[bits]
            if not best or rank < least:
                best, least = [], rank
            if rank == least:
                best.append(entry)
        if len(best) < 2:
            return self._entries.tags(best[0]) if best else 0
        tag_lists = self._block.vocabulary.tag_lists
        tied = [tag for each in sorted(best) for tag in tag_lists.values[self._entries.tags(each)]]
        return tag_lists.number(tuple(dict.fromkeys(tied)))


def _default_tags(word: Word) -> tuple[str, ...]:
    pos = (word.pos or "").upper()
    if pos in ("PUNCT", "PUNC") or not (pos or any(map(str.isalnum, word.form))):
        return ("PUNCT",)
    if pos == "NUM" or word.form.replace(",", "").replace(".", "").isdecimal():
        return ("N1",)
    return ("Z99",)
