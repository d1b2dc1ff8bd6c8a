# cython: language_level=3
"""Some sentences as parallel arrays. A reader fills it, stages add to it, and a writer prints it.

One block is used again and again, so each must be done with before the next is asked for.
"""

from typing import Any

from fstmwe.arrays import Ints
from fstmwe.blocks.rows import Rows
from fstmwe.blocks.values import Excerpt, Sentence, Word
from fstmwe.blocks.vocabulary import NO_CHUNK, Vocabulary


class Mwes:
    """A block's MWEs, sentence by sentence."""

    def __init__(self) -> None:
        #: Each sentence's first MWE, and each MWE's first place in `tokens`; then the ends.
        self.firsts, self.starts = Ints(), Ints()
        #: Counted from the start of the block.
        self.tokens = Ints()
        #: The vocabulary's numbers. Descriptions are left out if no one will ask for them.
        self.tags, self.descriptions = Ints(), Ints()
        self.scores: list[float | None] = []

    def clear(self) -> None:
        self.firsts.fill(1, 0)
        self.starts.fill(1, 0)
        self.tokens.size = self.tags.size = self.descriptions.size = 0
        self.scores = []

    def add(self, tags: int, score: float | None) -> None:
        """Its tokens are those appended since the last."""
        self.starts.append(self.tokens.size)
        self.tags.append(tags)
        self.scores.append(score)

    def end_sentence(self) -> None:
        self.firsts.append(self.tags.size)


class Block:
    def __init__(self, tested: tuple[str, ...] = ()) -> None:
        self.vocabulary = Vocabulary(tested)
        self.source: str | None = None
        #: For each token: the vocabulary's numbers, and its offsets in raw text or else -1.
        self.words, self.chunks, self.starts, self.ends = Ints(), Ints(), Ints(), Ints()
        #: For each sentence: its first token, then the end; and its line in the source, or 0.
        self.firsts, self.lines = Ints(), Ints()
        #: For each sentence, if they are of raw text.
        self.excerpts: list[Excerpt] = []
        #: The CoNLL ranges: for each one's first token, its end and its form.
        self.ranges: dict[int, tuple[int, str]] = {}
        #: What it was made from: CoNLL lines, if they have columns; the values of one sentence;
        #: or else raw text, for which this gives a grammar's tokenizer.
        self.new_tokenizer: Any = None
        self.rows = Rows()
        self.sentence: Sentence | None = None
        #: Results: for each word number, the word with its readings; each token's tags; the MWEs.
        self.analyses: list[Word] = []
        self.has_morphology: bool = False
        self.tag_names: dict[str, str] = {}
        #: Whether a tagger has been at any of its words.
        self.is_filled_in: bool = False
        self.tags = Ints()
        self.mwes = Mwes()

    def clear(self, source: str | None) -> None:
        """This is the one place where a full vocabulary starts afresh."""
        if self.vocabulary.is_full():
            self.vocabulary = Vocabulary(self.vocabulary.tested)
        self.source, self.sentence, self.analyses = source, None, self.vocabulary.words
        self.keep_tokens(0)
        self.tags.size = self.lines.size = 0
        self.firsts.fill(1, 0)
        self.rows.forget_sentences()
        self.rows.columns, self.ranges, self.is_filled_in = (), {}, False
        self.excerpts = []
        self.mwes.clear()

    def keep_tokens(self, count: int) -> None:
        """Drops later tokens, and gives the columns that a reader has left out their defaults."""
        self.words.size = count
        self.chunks.resize(count, NO_CHUNK)
        self.starts.resize(count, -1)
        self.ends.resize(count, -1)

    def end_sentence(self, line: int) -> None:
        self.keep_tokens(self.words.size)
        self.firsts.append(self.words.size)
        self.lines.append(line)

    def keep_sentences(self, count: int) -> None:
        self.lines.size = count

    def sentence_count(self) -> int:
        return self.lines.size

    def shift(self, lines: int) -> None:
        """For a part of an input, whose reader counted from its first line."""
        for number in range(self.lines.size):
            self.lines.at[number] += lines
        if self.sentence is not None:
            self.sentence.line = self.lines.at[0]

    def feats(self, token: int) -> str | None:
        if self.sentence is not None:
            tokens = self.sentence.tokens
            return tokens[token].field("FEATS") if token < len(tokens) else None
        if token >= self.rows.token_lines.size:
            return None
        return self.rows.value(self.rows.token_lines.at[token], self.rows.column("FEATS"))
