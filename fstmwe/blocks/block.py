# cython: language_level=3
"""Some sentences as parallel arrays. A reader fills it, stages add to it, and a writer prints it.

One block is used again and again, so each must be done with before the next is asked for.
"""

from collections.abc import Sequence
from typing import Any

from fstmwe.arrays import Ints
from fstmwe.blocks.syntax import FEATS, SyntaxColumns
from fstmwe.blocks.values import SYNTAX_COLUMNS, Excerpt, Origin, Table, Word
from fstmwe.blocks.vocabulary import NO_CHUNK, Vocabulary, tested_text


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
        self.are_proposed = Ints()

    def clear(self) -> None:
        self.firsts.fill(1, 0)
        self.starts.fill(1, 0)
        self.tokens.size = self.tags.size = self.descriptions.size = 0
        self.scores, self.are_proposed.size = [], 0

    def add(self, tags: int, score: float | None, is_proposed: bool) -> None:
        """Its tokens are those appended since the last."""
        self.starts.append(self.tokens.size)
        self.tags.append(tags)
        self.scores.append(score)
        self.are_proposed.append(is_proposed)

    def end_sentence(self) -> None:
        self.firsts.append(self.tags.size)


class Block:
    """The columns of some sentences, which are the same whatever format they were read from."""

    def __init__(self, tested: tuple[str, ...] = ()) -> None:
        self.vocabulary = Vocabulary(tested)
        self.source: str | None = None
        #: Gives the tokenizer with which raw text is to be read into it.
        self.new_tokenizer: Any = None
        #: What one reader of raw text leaves to the next, so that many short texts cost no more.
        self.clumps: Any = None
        #: For each token: its lexeme, its chunk label, and its offsets in raw text or else -1.
        self.lexemes, self.chunks, self.starts, self.ends = Ints(), Ints(), Ints(), Ints()
        #: For each sentence: its first token, then the end; and its line in the source, or 0.
        self.firsts, self.lines = Ints(), Ints()
        #: The CoNLL ranges: for each one's first token, its end and its form.
        self.ranges: dict[int, tuple[int, str]] = {}
        #: Tokens that have no space before them, beside those whose offsets show that.
        self.glued: set[int] = set()
        self._syntax = SyntaxColumns()
        self._unread_table: int = 0
        #: For each sentence, what writes it back unchanged: raw text, a stream's layout or CoNLL
        #: lines. And for each token, the offset of its line among those.
        self.excerpts: list[Excerpt | None] = []
        self.layouts: list[Any] = []
        self.tables: list[Table | None] = []
        self.rows = Ints()
        self.origins: list[Origin | None] = []
        #: Results: each token's use, or -1 while it has none; its tags; and the MWEs.
        self.uses, self.tags, self.mwes = Ints(), Ints(), Mwes()
        self.tag_names: dict[str, str] = {}
        #: Whether a tagger has been at any of its words.
        self.is_filled_in: bool = False

    def clear(self, source: str | None) -> None:
        """This is the one place where a full vocabulary starts afresh."""
        if self.vocabulary.is_full():
            self.vocabulary = self.vocabulary.renewed()
        self.source, self.is_filled_in = source, False
        self.keep_tokens(0)
        self.uses.size = self.tags.size = self.lines.size = self._unread_table = 0
        self.firsts.fill(1, 0)
        self.ranges, self.glued, self.excerpts, self.layouts, self.tables = {}, set(), [], [], []
        self.origins = []
        self._syntax.clear()
        self.mwes.clear()

    def add_word(self, word: Word, syntax: Sequence[str | None] | None) -> None:
        """As the next token. `syntax` has its values in `SYNTAX_COLUMNS`."""
        self.add_lexeme(self.lexeme_of(word, syntax), syntax)

    def lexeme_of(self, word: Word, syntax: Sequence[str | None] | None) -> int:
        columns, tested = self.vocabulary.tested, None
        if syntax is not None and columns:
            tested = tested_text([syntax[SYNTAX_COLUMNS.index(name)] for name in columns])
        return self.vocabulary.number(word if tested == word.feats else word._replace(feats=tested))

    def add_lexeme(self, number: int, syntax: Sequence[str | None] | None) -> None:
        if syntax is not None and any(syntax):
            self._syntax.put(self.lexemes.size, syntax)
        self.lexemes.append(number)

    def keep_tokens(self, count: int) -> None:
        """Drops later tokens, and gives the columns that a reader has left out their defaults."""
        self.lexemes.size = count
        self.chunks.resize(count, NO_CHUNK)
        self.starts.resize(count, -1)
        self.ends.resize(count, -1)
        self.rows.resize(count, 0)

    def end_sentence(self, line: int, table: Table | None = None, layout: Any = None) -> None:
        self.keep_tokens(self.lexemes.size)
        self.firsts.append(self.lexemes.size)
        self.lines.append(line)
        self.tables.append(table)
        self.layouts.append(layout)
        if len(self.excerpts) < self.lines.size:
            self.excerpts.append(None)
        self.origins.append(None)

    def keep_sentences(self, count: int) -> None:
        self.lines.size = count

    def sentence_count(self) -> int:
        return self.lines.size

    def shift(self, lines: int) -> None:
        """For a part of an input, whose reader counted from its first line."""
        for number in range(self.lines.size):
            self.lines.at[number] += lines

    def given(self, token: int) -> Word:
        """Its word as the input had it."""
        word = self.vocabulary.word(self.lexemes.at[token])
        return word.given or word

    def analysis(self, token: int) -> Word:
        """Its word with what the tagger and the morphology have made of it."""
        return self.vocabulary.analysis(self.use(token))

    def use(self, token: int) -> int:
        """If no stage has been at it, that is its lexeme's plain use."""
        if token < self.uses.size and self.uses.at[token] >= 0:
            return self.uses.at[token]
        return self.vocabulary.use(self.lexemes.at[token], -1).number

    def syntax(self) -> SyntaxColumns:
        """What CoNLL lines have of it is looked for only now."""
        for number in range(self._unread_table, self.lines.size):
            if (table := self.tables[number]) is not None:
                first, end = self.firsts.at[number], self.firsts.at[number + 1]
                self._syntax.put_table(table, self.rows, first, end)
        self._unread_table = self.lines.size
        return self._syntax

    def feats(self, token: int) -> str | None:
        return self.syntax().value(token, FEATS)
