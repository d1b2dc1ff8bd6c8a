# cython: language_level=3
"""The stage that gives each token the tags of its one-word entries."""

from functools import partial

from fstmwe.arrays import Ints
from fstmwe.artifact import labels
from fstmwe.artifact.labels import ENTRY
from fstmwe.artifact.records import Row
from fstmwe.blocks.block import Block
from fstmwe.blocks.fields import GRAMMATICAL, UNMATCHED
from fstmwe.blocks.tags import universal
from fstmwe.blocks.values import Word
from fstmwe.runtime.usas import senses
from fstmwe.runtime.words import pymusas, quality
from fstmwe.runtime.words.entries import Entries
from fstmwe.runtime.words.quality import POS_AS_WRITTEN
from fstmwe.runtime.words.spellings import Spellings
from fstmwe.runtime.words.transducer import Transducer
from fstmwe.runtime.words.word_table import WordTable
from fstmwe.text.conventions import ENDS_PHRASE, INSIDE_PHRASE, IS_SUBJECT, IS_VERB

_WILD_WORDS: int = Row._fields.index("wild_words")
_SPELLING_RANKS: bytes = quality.SPELLING_RANKS
_LONGEST_PHRASE: int = 6


class SemanticTags:
    def __init__(self, block: Block, words: WordTable, entries: Entries) -> None:
        self._block, self._words, self._entries = block, words, entries
        self._transducer: Transducer = words.grammar.transducer
        self._region: int = words.grammar.region(labels.SINGLE_WORDS)
        #: Whether a token in an MWE takes its tags, and a word with no entry gets a default.
        self.covers_every_token: bool = words.grammar.tags_every_token or words.is_pymusas
        self._is_usas: bool = words.grammar.has_usas_words and not words.is_pymusas
        # For each word: the number of its own tags, or -1; and its role.
        self._tags, self._roles = Ints(), Ints()
        # The tags that its tokens get, or -1; and those as an auxiliary, or 0.
        self._usual, self._as_auxiliary = Ints(), Ints()
        self._parts = Spellings(self._transducer)
        self._any_class: int = self._parts.place(words.grammar.every_class)
        # The entries that a word matches, and the quality of each.
        self._matches, self._qualities = Ints(), Ints()

    def add_words(self, first: int, end: int) -> None:
        block = self._block
        block.tags.resize(end, 0)
        self._usual.resize(self._words.initials.size, -1)
        for token in range(first, end):
            word = block.words.at[token]
            if self._usual.at[word] < 0:
                self._add_usual(word)
            block.tags.at[token] = self._usual.at[word]
        for token in range(first, end if self._is_usas else first):
            tags = self._as_auxiliary.at[block.words.at[token]]
            if tags and self._has_verb_after(token, token == first, end):
                block.tags.at[token] = tags

    def _add_usual(self, word: int) -> None:
        """Where the POS is only our tagger's, the word's other entries follow its own."""
        self._usual.at[word] = own = self.of_word(word)
        given = self._words.analyses[word].given
        if self._is_usas and given is not None and given.pos is None:
            self._find(word, self._words.every_class, False)
            if self._matches.size > 1:
                entries = list(self._matches.values(0, self._matches.size))
                self._usual.at[word] = self._joined(own, entries)

    def _joined(self, first: int, entries: list[int]) -> int:
        tag_lists = self._block.vocabulary.tag_lists
        tags = list(tag_lists.values[first])
        for entry in sorted(entries):
            tags += tag_lists.values[self._entries.tags(entry)]
        return tag_lists.number(tuple(dict.fromkeys(tags)))

    def _has_verb_after(self, token: int, is_question: bool, end: int) -> bool:
        for following in range(token + 1, min(token + _LONGEST_PHRASE, end)):
            role = self._roles.at[self._block.words.at[following]]
            if role != INSIDE_PHRASE and not (is_question and role == IS_SUBJECT):
                return role == IS_VERB
        return False

    def of_word(self, word: int) -> int:
        if word >= self._tags.size:
            self._as_auxiliary.resize(self._words.initials.size, 0)
            self._roles.resize(self._words.initials.size, 0)
            self._tags.resize(self._words.initials.size, -1)
        if self._tags.at[word] < 0:
            tags = self._of_word(word)
            self._tags.at[word] = self._in_order(word, tags) if self._is_usas else tags
        return self._tags.at[word]

    def _in_order(self, word: int, number: int) -> int:
        tag_lists, analysis = self._block.vocabulary.tag_lists, self._words.analyses[word]
        listed, pos = tag_lists.values[number], universal(analysis.pos)
        self._roles.at[word] = self._words.grammar.conventions.verb_phrase.get(
            pos or "", ENDS_PHRASE
        )
        if listed[0] == UNMATCHED:
            return tag_lists.number(senses.guessed(analysis, self._listed) or listed)
        may_help: bool = self._roles.at[word] == IS_VERB and GRAMMATICAL in listed
        if may_help and self._words.grammar.has_auxiliaries:
            helping, copula = senses.as_auxiliary(listed), senses.as_copula(listed)
            self._as_auxiliary.at[word] = tag_lists.number(helping)
            return tag_lists.number(copula or (helping if pos == "AUX" else listed))
        return number

    def _listed(self, text: str) -> tuple[str, ...]:
        parts = self._parts
        parts.forget()
        parts.add(text, quality.PERFECT, False, self._any_class)
        parts.walk(self._region, 0, 1, self._any_class)
        self._gather(parts, False)
        tags: tuple[str, ...] = self._block.vocabulary.tag_lists.values[self._best()]
        return tags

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
        self._words.walk(self._region, word, classes)
        self._gather(self._words.spellings, with_wildcards)

    def _gather(self, spellings: Spellings, with_wildcards: bool) -> None:
        transducer = self._transducer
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
        return self._joined(0, best)


def _default_tags(word: Word) -> tuple[str, ...]:
    pos = (word.pos or "").upper()
    if pos in ("PUNCT", "PUNC") or not (pos or any(map(str.isalnum, word.form))):
        return ("PUNCT",)
    if pos == "NUM" or word.form.replace(",", "").replace(".", "").isdecimal():
        return ("N1",)
    return (UNMATCHED,)
