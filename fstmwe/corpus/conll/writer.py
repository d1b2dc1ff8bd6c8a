# cython: language_level=3
"""Writes our results into one column: cupt's own, or CoNLL-U's MISC. The rest stays as it was."""

import re
from collections.abc import Iterable, Iterator

from fstmwe.arrays import Buffer
from fstmwe.blocks.block import Block
from fstmwe.blocks.rows import COMMENT, LEFT_OUT, Rows
from fstmwe.blocks.values import Details, Word
from fstmwe.blocks.vocabulary import Texts
from fstmwe.corpus.codes import Codes
from fstmwe.corpus.conll.syntax import CONLLU, CUPT, MWE_COLUMN, declaration
from fstmwe.corpus.conll.tables import Tables, cells_of
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.escaping import escaped
from fstmwe.corpus.style import Style
from fstmwe.files import encoded

_MISC_SYNTAX = re.compile(r"[%|=,;]|[^\S ]")


def write_conllu(blocks: Iterable[Block], style: Style) -> Iterator[bytes]:
    return map(Writer(False, style.continuity).text, blocks)


def write_cupt(blocks: Iterable[Block], style: Style) -> Iterator[bytes]:
    yield from map(Writer(True, style.continuity).text, blocks)
    if not (style.continuity.count or style.continuity.is_part):
        yield declaration(CUPT)


def _lemma_text(details: Details) -> bytes:
    return encoded(escaped(details.lemma, _MISC_SYNTAX))


def _lemma_cell(word: Word) -> bytes:
    return cells_of([word.lemma if word.given else None])[1:] + b"\t"


def _pos_cell(word: Word) -> bytes:
    return cells_of([word.pos if word.given else None])[1:] + b"\t"


def _tags_text(tags: tuple[str, ...]) -> bytes:
    return encoded("SemTags=" + ",".join([escaped(tag, _MISC_SYNTAX) for tag in tags]) + "|")


class Writer:
    def __init__(self, is_cupt: bool, continuity: Continuity) -> None:
        self._is_cupt, self._continuity = is_cupt, continuity
        self._output, self._codes = Buffer(), Codes("" if is_cupt else "|=")
        self._tables = Tables("source_sent_id = . ." if is_cupt else "sent_id =", continuity)
        self._lemma_cells, self._pos_cells = Texts(_lemma_cell), Texts(_pos_cell)
        self._lemma: int = -1
        self._pos: int = -1
        self._fills: bool = False
        self._lemmas, self._tags = Texts(_lemma_text), Texts(_tags_text)
        # Of the input's columns: their number, ours, which may be one more, and one to leave out.
        self._width: int = 0
        self._ours: int = 0
        self._dropped: int = 0

    def text(self, block: Block) -> bytes:
        rows, before = block.rows, self._continuity.count
        self._fills = block.is_filled_in and bool(rows.columns or block.sentence is not None)
        if block.sentence is not None or not rows.columns:
            self._tables.load(block)
        if block.sentence_count():
            self._declare(rows)
        self._codes.index(block)
        for sentence in range(block.sentence_count()):
            is_empty = block.firsts.at[sentence] == block.firsts.at[sentence + 1]
            if self._is_cupt and self._ours == self._width and not is_empty:
                self._add_source(rows, sentence, before + sentence + 1)
            self._add_sentence(block, sentence)
        self._continuity.count += block.sentence_count()
        return self._output.take()

    def _declare(self, rows: Rows) -> None:
        ours = MWE_COLUMN if self._is_cupt else "MISC"
        columns = rows.columns if ours in rows.columns else (*rows.columns, ours)
        self._width, self._ours = len(rows.columns), columns.index(ours)
        self._lemma, self._pos = rows.column("LEMMA"), rows.column("UPOS")
        self._dropped = -1 if self._is_cupt else rows.column(MWE_COLUMN)
        if self._dropped >= 0:
            columns = columns[: self._dropped] + columns[self._dropped + 1 :]
        is_implied = columns == CONLLU and not (rows.is_declared and self._dropped < 0)
        self._output.add_bytes(self._continuity.header(declaration(columns), is_implied))

    def _add_source(self, rows: Rows, sentence: int, number: int) -> None:
        """cupt requires this line, and CoNLL-U has none."""
        name = None
        for line in range(rows.first_lines.at[sentence], rows.end_lines.at[sentence]):
            if rows.kinds.at[line] == COMMENT:
                if rows.attribute(line, b"source_sent_id") is not None:
                    return
                name = name or rows.attribute(line, b"sent_id")
        self._output.add_bytes(b"# source_sent_id = . . ")
        self._output.add_bytes(
            b"_".join(name.split()) if name else self._continuity.number(number).encode()
        )
        self._output.add_byte(ord("\n"))

    def _add_sentence(self, block: Block, sentence: int) -> None:
        rows, output = block.rows, self._output
        size = output.size
        for line in range(rows.first_lines.at[sentence], rows.end_lines.at[sentence]):
            token = rows.kinds.at[line]
            if token == COMMENT:
                output.add(rows.data, rows.start(line, 0), rows.start(line + 1, 0))
            elif token != LEFT_OUT:
                if self._fills and token >= 0:
                    self._add_filled(block, line, token)
                else:
                    self._add_cells(rows, line, 0, self._ours)
                if not self._is_cupt:
                    self._add_misc(block, sentence, line, token)
                elif token >= 0 and self._codes.firsts.at[token] >= 0:
                    self._codes.add(block, sentence, token, output)
                    output.add_byte(ord("\t"))
                else:
                    output.add_bytes(b"*\t")
                self._add_cells(rows, line, self._ours + 1, self._width)
                output.at[output.size - 1] = ord("\n")
        if output.size > size:
            output.add_byte(ord("\n"))

    def _add_filled(self, block: Block, line: int, token: int) -> None:
        """The cells before ours, with the tagger's lemma and POS where they are empty."""
        rows, output = block.rows, self._output
        done: int = 0
        for column in range(min(max(self._lemma, self._pos) + 1, self._ours)):
            start, end = rows.start(line, column), rows.end(line, column)
            is_empty = start == end or (end - start == 1 and rows.data.at[start] == ord("_"))
            if is_empty and (column == self._lemma or column == self._pos):
                self._add_cells(rows, line, done, column)
                cells = self._lemma_cells if column == self._lemma else self._pos_cells
                cells.add(block.vocabulary.words, block.words.at[token], output)
                done = column + 1
        self._add_cells(rows, line, done, self._ours)

    def _add_cells(self, rows: Rows, line: int, first: int, end: int) -> None:
        """Each with a tab after it."""
        if first <= self._dropped < end:
            self._add_cells(rows, line, first, self._dropped)
            self._add_cells(rows, line, self._dropped + 1, end)
        elif first < end:
            self._output.add(rows.data, rows.start(line, first), rows.start(line, end))
            self._output.at[self._output.size - 1] = ord("\t")

    def _add_misc(self, block: Block, sentence: int, line: int, token: int) -> None:
        """Our items from an earlier run are replaced. Each item is added with a bar after it."""
        rows, output = block.rows, self._output
        size, has_changed = output.size, False
        if token >= 0 and self._ours < self._width:
            start, end = rows.start(line, self._ours), rows.end(line, self._ours)
            is_empty = end - start == 1 and rows.data.at[start] == ord("_")
            while start < end and not is_empty:
                bar = rows.data.find(ord("|"), start, end)
                if _is_ours(rows.data, start, bar):
                    has_changed = True
                elif start < bar:
                    output.add(rows.data, start, bar)
                    output.add_byte(ord("|"))
                start = bar + 1
        if token >= 0 and (self._codes.firsts.at[token] >= 0 or block.tags.at[token]):
            has_changed = True
            self._add_items(block, sentence, token)
        if not has_changed and self._ours < self._width:
            output.size = size
            self._add_cells(rows, line, self._ours, self._ours + 1)
        elif output.size == size:
            output.add_bytes(b"_\t")
        else:
            output.at[output.size - 1] = ord("\t")

    def _add_items(self, block: Block, sentence: int, token: int) -> None:
        output, codes, vocabulary = self._output, self._codes, block.vocabulary
        place = codes.firsts.at[token]
        if place >= 0:
            output.add_bytes(b"Mwe=")
            codes.add(block, sentence, token, output)
            separator = b"|MweLemma="
            while place >= 0:
                mwe = codes.mwes.at[place]
                if place == block.mwes.starts.at[mwe]:
                    output.add_bytes(separator)
                    description = block.mwes.descriptions.at[mwe]
                    self._lemmas.add(vocabulary.descriptions, description, output)
                    separator = b";"
                place = codes.nexts.at[place]
            output.add_byte(ord("|"))
        if block.tags.at[token]:
            self._tags.add(vocabulary.tag_lists.values, block.tags.at[token], output)


def _is_ours(data: Buffer, start: int, end: int) -> bool:
    return (
        data.has_at(start, end, b"SemTags=")
        or data.has_at(start, end, b"Mwe=")
        or data.has_at(start, end, b"MweLemma=")
    )
