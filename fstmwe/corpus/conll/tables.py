# cython: language_level=3
"""Gives CoNLL lines to a block that was not read from any."""

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.tags import UPOS
from fstmwe.blocks.values import Sentence, Word
from fstmwe.blocks.vocabulary import Texts
from fstmwe.corpus.conll.syntax import CONLLU
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.spacing import glued
from fstmwe.files import encoded


class Tables:
    def __init__(self, key: str, continuity: Continuity) -> None:
        """`key` opens the comment that numbers a sentence."""
        self._key, self._continuity = key, continuity
        self._words, self._written = Texts(_word_cells), Texts(_written)
        self._data, self._offsets, self._is_glued = Buffer(), Ints(), Ints()

    def load(self, block: Block) -> None:
        """A sentence of values keeps the lines that it was read from, if they still fit it."""
        sentence = block.sentence
        if sentence is not None and sentence.table is not None:
            rows = [token.row for token in sentence.tokens if token.table is sentence.table]
            if len(rows) == len(sentence.tokens) and rows == sorted(set(rows)):
                block.rows.load_sentence(sentence.table, rows)
                return
        self._find_glue(block)
        self._offsets.size = 0
        for number in range(block.sentence_count()):
            first, end = block.firsts.at[number], block.firsts.at[number + 1]
            if first < end:
                identifier = self._continuity.number(self._continuity.count + number + 1)
                self._data.add_bytes(f"# {self._key} {identifier}\n# text = ".encode())
                self._add_text(block, first, end)
            self._add_rows(block, first, end, None if sentence is None else _tagged(sentence))
        block.rows.load_sentences(CONLLU, self._data.take(), self._offsets)

    def _find_glue(self, block: Block) -> None:
        """For each token, and one more: whether it has no space before it."""
        count = block.firsts.at[block.sentence_count()]
        self._is_glued.fill(count + 1, 0)
        if block.sentence is not None:
            for index in glued(block.sentence):
                self._is_glued.at[min(max(index, 0), count)] = 1
        for token in range(1, count if block.sentence is None else 0):
            self._is_glued.at[token] = block.starts.at[token] <= block.ends.at[token - 1]

    def _add_text(self, block: Block, first: int, end: int) -> None:
        for token in range(first, end):
            if token > first and not self._is_glued.at[token]:
                self._data.add_byte(ord(" "))
            self._written.add(block.vocabulary.words, block.words.at[token], self._data)
        self._data.add_byte(ord("\n"))

    def _add_rows(self, block: Block, first: int, end: int, cells: list[bytes] | None) -> None:
        data, starts = self._data, block.starts.at
        range_end: int = first
        for token in range(first, end):
            if token >= range_end and token + 1 < end and starts[token + 1] == starts[token] >= 0:
                range_end = self._add_range(block, token, first, end)
            self._offsets.append(data.size)
            data.add_digits(token - first + 1)
            if cells is None:
                self._words.add(block.analyses, block.words.at[token], data)
            else:
                data.add_bytes(cells[token])
            self._add_misc(token >= range_end and token + 1 < end and self._is_glued.at[token + 1])
        data.add_byte(ord("\n"))

    def _add_range(self, block: Block, token: int, first: int, end: int) -> int:
        """For a contraction, whose words share their offsets. It gives their end."""
        after: int = token + 1
        while after < end and block.starts.at[after] == block.starts.at[token]:
            after += 1
        self._data.add_bytes(f"{token - first + 1}-{after - first}\t".encode())
        self._written.add(block.vocabulary.words, block.words.at[token], self._data)
        self._data.add_bytes(b"\t_" * 7)
        self._add_misc(after < end and self._is_glued.at[after])
        return after

    def _add_misc(self, is_glued: int) -> None:
        self._data.add_bytes(b"\tSpaceAfter=No\n" if is_glued else b"\t_\n")


def _written(word: Word) -> bytes:
    return encoded(" ".join((word.form if word.written is None else word.written).split()))


def _has_upos(word: Word) -> bool:
    """A tagger's tags come from a treebank's UPOS column, whatever they are."""
    return word.pos in UPOS or (word.given is not None and word.given.pos is None)


def _word_cells(word: Word) -> bytes:
    upos, xpos = (word.pos, None) if _has_upos(word) else (None, word.pos)
    return cells_of([word.form, word.lemma, upos, xpos]) + b"\t_\t_\t_\t_"


def _tagged(sentence: Sentence) -> list[bytes]:
    """Each token's cells from FORM to DEPS."""
    tokens, rows = sentence.tokens, []
    others = [each for each in tokens if each.pos and not _has_upos(each.analysis or each.word)]
    for token in tokens:
        upos = token.pos if _has_upos(token.analysis or token.word) else None
        known = [token.form, token.lemma, upos, token.xpos or (token.pos if others else None)]
        rows.append(cells_of([*known, *token.fields(CONLLU[5:8]), None]))
    return rows


def cells_of(values: list[str | None]) -> bytes:
    """Each with a tab before it."""
    text = ""
    for value in values:
        cell: str = value or "_"
        text += "\t" + (cell if cell.isalnum() else " ".join(cell.split()) or "_")
    return encoded(text)
