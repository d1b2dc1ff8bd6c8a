# cython: language_level=3
"""Counts a block's items by the vocabulary's numbers, and names each number only once."""

from typing import Any

from fstmwe.arrays import Ints
from fstmwe.blocks import fields
from fstmwe.blocks.block import Block
from fstmwe.blocks.vocabulary import Numbering
from fstmwe.counting.punctuation import is_punctuation

#: It opens a proposal's name, since a listed item may have the same. No file's text has it.
PROPOSED = "\0"


class Items:
    """What each token and MWE counts as. It serves many inputs, one after another."""

    def __init__(self, by: str, depth: int | None) -> None:
        self._by_tag: bool = by == "tag"
        self._counts_words: bool = by != "mwe"
        self._depth = depth
        self._vocabulary: Any = None
        #: The first is no item.
        self.names = Numbering([None])
        # The item of each list of tags or use, and of each description; or -1.
        self._of_tokens, self._of_descriptions = Ints(), Ints()
        # For each word of the vocabulary: 1, 0 for punctuation, or -1.
        self._are_words = Ints()
        # For each token of the block: the item that starts there, or 0; and its MWE, or -1.
        self._at_tokens, self._mwes_at_tokens = Ints(), Ints()
        #: The block's uses of items, in order: each one's item, first token, and MWE or -1.
        self.items, self.tokens, self.mwes = Ints(), Ints(), Ints()
        #: For each sentence its first use, and then the end.
        self.firsts = Ints()
        #: For each of its sentences: the tokens that are not punctuation.
        self.words = Ints()
        # For each item: 1 if its places are wanted, or 0.
        self._are_wanted = Ints()

    def read(self, block: Block) -> None:
        vocabulary = block.vocabulary
        if vocabulary is not self._vocabulary:
            self._vocabulary, self._of_tokens.size, self._of_descriptions.size = vocabulary, 0, 0
            self._are_words.size = 0
        self._are_words.resize(vocabulary.lexemes.size, -1)
        self._of_descriptions.resize(len(vocabulary.descriptions), -1)
        self._at_tokens.fill(block.lexemes.size if self._counts_words else 0, 0)
        self._mwes_at_tokens.fill(self._at_tokens.size, -1)
        self.items.size = self.tokens.size = self.mwes.size = 0
        self.words.fill(block.sentence_count(), 0)
        self.firsts.fill(1, 0)
        for sentence in range(block.sentence_count()):
            self._read_words(block, sentence)
            for mwe in range(block.mwes.firsts.at[sentence], block.mwes.firsts.at[sentence + 1]):
                self._read_mwe(block, mwe)
            if self._counts_words:
                for token in range(block.firsts.at[sentence], block.firsts.at[sentence + 1]):
                    self._add(self._at_tokens.at[token], token, self._mwes_at_tokens.at[token])
            self.firsts.append(self.items.size)

    def _read_words(self, block: Block, sentence: int) -> None:
        for token in range(block.firsts.at[sentence], block.firsts.at[sentence + 1]):
            is_word: int = self._is_word(block, token)
            self.words.at[sentence] += is_word
            if self._counts_words and is_word:
                number = block.tags.at[token] if self._by_tag else block.use(token)
                self._at_tokens.at[token] = self._of_token(block, number)

    def _read_mwe(self, block: Block, mwe: int) -> None:
        """Where words count too, it takes their place."""
        mwes, first = block.mwes, block.mwes.tokens.at[block.mwes.starts.at[mwe]]
        item = self._by_meaning(block, mwe) if self._by_tag else self._by_lemma(block, mwe)
        has_word: int = 0
        for place in range(mwes.starts.at[mwe], mwes.starts.at[mwe + 1]):
            has_word |= self._is_word(block, mwes.tokens.at[place])
            if self._counts_words:
                self._at_tokens.at[mwes.tokens.at[place]] = 0
        if self._counts_words:
            self._at_tokens.at[first], self._mwes_at_tokens.at[first] = item * has_word, mwe
            return
        # Among all matches, an item may open at one word in several ways, and is one use there.
        index: int = self.items.size - 1
        while index >= 0 and self.tokens.at[index] == first:
            has_word &= self.items.at[index] != item
            index -= 1
        self._add(item * has_word, first, mwe)

    def _add(self, item: int, token: int, mwe: int) -> None:
        if item:
            self.items.append(item)
            self.tokens.append(token)
            self.mwes.append(mwe)

    def places(self, is_wanted: Any) -> list[tuple[int, str]]:
        """Tokens and their items. It is asked once of each name, so it must always be the same."""
        names, found = self.names.values, []
        for item in range(self._are_wanted.size, len(names)):
            self._are_wanted.append(1 if item and is_wanted(names[item]) else 0)
        for index in range(self.items.size):
            if self._are_wanted.at[self.items.at[index]]:
                found.append((self.tokens.at[index], names[self.items.at[index]]))
        return found

    def _is_word(self, block: Block, token: int) -> int:
        number: int = block.lexemes.at[token]
        if self._are_words.at[number] < 0:
            self._are_words.at[number] = 0 if is_punctuation(block.vocabulary.word(number)) else 1
        return self._are_words.at[number]

    def _of_token(self, block: Block, number: int) -> int:
        self._of_tokens.resize(max(self._of_tokens.size, number + 1), -1)
        if self._of_tokens.at[number] < 0:
            if not self._by_tag:
                word = block.vocabulary.analysis(number)
                name = word.lemma or word.form
            elif (tags := block.vocabulary.tag_lists.values[number]) and tags[0] != "PUNCT":
                name = fields.folded(tags[0], self._depth) if self._depth else tags[0]
            else:
                name = None
            self._of_tokens.at[number] = self.names.number(name)
        return self._of_tokens.at[number]

    def _by_lemma(self, block: Block, mwe: int) -> int:
        number = block.mwes.descriptions.at[mwe]
        if self._of_descriptions.at[number] < 0:
            details = block.vocabulary.descriptions[number]
            name = PROPOSED + details.lemma if details.proposed else details.lemma
            self._of_descriptions.at[number] = self.names.number(name)
        return self._of_descriptions.at[number]

    def _by_meaning(self, block: Block, mwe: int) -> int:
        """Where an MWE has only a kind, its first content word has its meaning."""
        mwes, lists = block.mwes, block.vocabulary.tag_lists.values
        number: int = mwes.tags.at[mwe]
        start, end = mwes.starts.at[mwe], mwes.starts.at[mwe + 1]
        own: int = block.tags.at[mwes.tokens.at[start]]
        if own != number and own and not any(map(fields.is_meaning, lists[number])):
            for place in range(end - 1, start - 1, -1):
                tags = block.tags.at[mwes.tokens.at[place]]
                own = tags if tags and fields.is_content(lists[tags][0]) else own
            number = own if fields.is_meaning(lists[own][0]) else number
        return self._of_token(block, number)


class Tally:
    def __init__(self) -> None:
        self.size: int = 0
        # For each item, its frequency; and those that have one.
        self._frequencies, self._seen = Ints(), Ints()

    def add(self, items: Items, first: int, end: int) -> None:
        """Those of some of its sentences."""
        frequencies = self._frequencies
        frequencies.resize(len(items.names.values), 0)
        for sentence in range(first, end):
            self.size += items.words.at[sentence]
        for index in range(items.firsts.at[first], items.firsts.at[end]):
            item = items.items.at[index]
            if not frequencies.at[item]:
                self._seen.append(item)
            frequencies.at[item] += 1

    def take(self, items: Items) -> tuple[int, dict[str, int]]:
        """The words and the items since the last time."""
        size, frequencies = self.size, {}
        for index in range(self._seen.size):
            item = self._seen.at[index]
            frequencies[items.names.values[item]] = self._frequencies.at[item]
            self._frequencies.at[item] = 0
        self.size = self._seen.size = 0
        return size, frequencies
