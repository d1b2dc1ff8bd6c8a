# cython: language_level=3
"""Writes our results into one column: cupt's own, or CoNLL-U's MISC. The rest stays as it was."""

import re
from collections.abc import Iterable, Iterator

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Origin, Word
from fstmwe.corpus.conll.comments import attribute
from fstmwe.corpus.conll.lines import NewLines, cell
from fstmwe.corpus.conll.results import Results, is_our_item
from fstmwe.corpus.conll.syntax import CONLLU, CUPT, MWE_COLUMN, declaration, place_of
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.headings import comments, document_fields, file_is_headed, is_headed
from fstmwe.corpus.style import Style
from fstmwe.corpus.texts import Texts
from fstmwe.files import encoded

_UP_TO_NEWDOC = re.compile(rb"(?:#.*\n)*?#[ \t]*newdoc\b.*\n")


def write_conllu(blocks: Iterable[Block], style: Style) -> Iterator[bytes]:
    return map(Writer(False, style.continuity).text, blocks)


def write_cupt(blocks: Iterable[Block], style: Style) -> Iterator[bytes]:
    yield from map(Writer(True, style.continuity).text, blocks)
    if not (style.continuity.count or style.continuity.is_part):
        yield declaration(CUPT)


def _lemma_cell(word: Word) -> bytes:
    return encoded(cell(word.lemma if word.given else None) + "\t")


def _pos_cell(word: Word) -> bytes:
    return encoded(cell(word.pos if word.given else None) + "\t")


class Writer:
    """Writes blocks. A sentence that has lines of its own keeps them, and others get new ones."""

    def __init__(self, is_cupt: bool, continuity: Continuity) -> None:
        self._is_cupt, self._continuity, self._output = is_cupt, continuity, Buffer()
        self._results = Results(is_cupt, self._output)
        self._new_lines = NewLines(is_cupt, self._results, self._output)
        self._lemma_cells, self._pos_cells = Texts("LEMMA", _lemma_cell), Texts("UPOS", _pos_cell)
        # The sentence's lines, and where the cells of one of them start.
        self._data, self._cells = Buffer(), Ints()
        self._columns: tuple[str, ...] | None = None
        self._is_declared: bool = False
        # Of the input's columns: their number, ours, which may be one more, and one to leave out.
        self._width: int = 0
        self._ours: int = 0
        self._dropped: int = 0
        self._form: int = -1
        self._lemma: int = -1
        self._pos: int = -1
        # The last sentence's, and what is written of it.
        self._origin: Origin | None = None
        self._is_headed: bool = False
        self._of_passage: bytes = b""

    def text(self, block: Block) -> bytes:
        before: int = self._continuity.count
        self._results.codes.index(block)
        for sentence in range(block.sentence_count()):
            table, number = block.tables[sentence], before + sentence + 1
            has_tokens: bool = block.firsts.at[sentence] < block.firsts.at[sentence + 1]
            if table is None:
                self._declare(CONLLU, False)
                if has_tokens:
                    self._add_heading(block.origins[sentence])
                    identifier = self._continuity.number(number).encode()
                    self._new_lines.add(block, sentence, identifier, self._is_headed)
                continue
            self._declare(table.columns, table.declared)
            written: int = 0
            if block.origins[sentence] is not self._origin:
                written = self._add_file_heading(block.origins[sentence], table.data)
            self._data.size = 0
            self._data.add_bytes(table.data)
            if self._is_cupt and self._ours == self._width and has_tokens:
                self._add_source(number)
            self._add_lines(block, sentence, written)
        self._continuity.count += block.sentence_count()
        return self._output.take()

    def _add_heading(self, origin: Origin | None) -> None:
        if origin is not self._origin:
            self._origin, self._is_headed = origin, origin is not None and is_headed(origin)
            self._of_passage = b"" if origin is None else encoded(comments(origin.of_passage))
            if origin is not None and self._is_headed:
                heading = "# newdoc\n" + comments(document_fields(origin), "meta::")
                self._output.add_bytes(self._continuity.document(origin.key, encoded(heading)))
        self._output.add_bytes(self._of_passage)

    def _add_file_heading(self, origin: Origin | None, lines: bytes) -> int:
        """To a sentence's own lines, if it opens a document. It gives how much of them it wrote."""
        self._origin = origin
        if origin is None or not file_is_headed(origin):
            return 0
        own = _UP_TO_NEWDOC.match(lines)
        new = {k: v for k, v in origin.of_file.items() if encoded(f"meta::{k} =") not in lines}
        heading = encoded(comments(new, "meta::"))
        if own is None:
            heading = b"# newdoc\n" + heading
        else:
            self._output.add_bytes(own[0])
        self._output.add_bytes(self._continuity.document(origin.key, heading))
        return 0 if own is None else own.end()

    def _declare(self, given: tuple[str, ...], is_declared: bool) -> None:
        if given is self._columns and is_declared == self._is_declared:
            return
        self._columns, self._is_declared = given, is_declared
        ours = MWE_COLUMN if self._is_cupt else "MISC"
        columns = given if ours in given else (*given, ours)
        self._width, self._ours = len(given), columns.index(ours)
        self._cells.fill(self._width + 1, 0)
        self._form = place_of("FORM", given)
        self._lemma, self._pos = place_of("LEMMA", given), place_of("UPOS", given)
        self._dropped = -1 if self._is_cupt else place_of(MWE_COLUMN, given)
        if self._dropped >= 0:
            columns = columns[: self._dropped] + columns[self._dropped + 1 :]
        is_implied = columns == CONLLU and not (is_declared and self._dropped < 0)
        self._output.add_bytes(self._continuity.header(declaration(columns), is_implied))

    def _add_source(self, number: int) -> None:
        """cupt requires this line, and CoNLL-U has none."""
        data = self._data
        words: list[bytes] = []
        start: int = 0
        while (mark := data.find(ord("#"), min(start, data.size), data.size)) < data.size:
            end = data.find(ord("\n"), mark, data.size)
            if mark == 0 or data.at[mark - 1] == ord("\n"):
                if attribute(data, mark, end, b"source_sent_id") is not None:
                    return
                if not words and (name := attribute(data, mark, end, b"sent_id")):
                    words = name.split()
            start = end + 1
        self._output.add_bytes(b"# source_sent_id = . . ")
        self._output.add_bytes(b"_".join(words) or self._continuity.number(number).encode())
        self._output.add_byte(ord("\n"))

    def _add_lines(self, block: Block, sentence: int, start: int) -> None:
        data, output = self._data, self._output
        following, last = block.firsts.at[sentence], block.firsts.at[sentence + 1] - 1
        # The usual cases, in which a line need not be taken apart.
        is_kept: bool = self._dropped < 0 and not block.is_filled_in
        gains_codes: bool = is_kept and self._is_cupt and self._ours == self._width
        ends_in_misc: bool = is_kept and not self._is_cupt and self._ours == self._width - 1
        while start < data.size:
            token: int = -1
            if following <= last and block.rows.at[following] == start:
                token, following = following, following + 1
            end = data.find(ord("\n"), start, data.size)
            if token < 0 and data.at[start] == ord("#") and not self._is_hash_row(start):
                output.add(data, start, end + 1)
            elif gains_codes:
                output.add(data, start, end + 1)
                output.at[output.size - 1] = ord("\t")
                self._results.add_codes(block, sentence, token)
            elif ends_in_misc and end - start > 2 and data.has_at(end - 2, end, b"\t_"):
                output.add(data, start, end - 1)
                misc = output.size
                self._results.add_items(block, sentence, token)
                self._results.end_misc(misc)
            else:
                self._add_row(block, sentence, token, start)
            output.at[output.size - 1] = ord("\n")
            start = end + 1
        if following <= last:
            raise ValueError("a token's row is not in its sentence's table")
        if data.size:
            output.add_byte(ord("\n"))

    def _is_hash_row(self, start: int) -> bool:
        """Where the words are in the first column, one of them may be #."""
        return self._form == 0 and 1 < self._data.split_line(start, self._cells) == self._width

    def _add_row(self, block: Block, sentence: int, token: int, start: int) -> None:
        if self._data.split_line(start, self._cells) != self._width:
            raise ValueError("a sentence's table has other columns than it names")
        if block.is_filled_in and token >= 0:
            self._add_filled(block, token)
        else:
            self._add_cells(0, self._ours)
        if self._is_cupt:
            self._results.add_codes(block, sentence, token)
        else:
            self._add_misc(block, sentence, token)
        self._add_cells(self._ours + 1, self._width)

    def _add_filled(self, block: Block, token: int) -> None:
        """The cells before ours, with the tagger's lemma and POS where they are empty."""
        done: int = 0
        for column in range(min(max(self._lemma, self._pos) + 1, self._ours)):
            if (column == self._lemma or column == self._pos) and self._is_empty(column):
                self._add_cells(done, column)
                cells = self._lemma_cells if column == self._lemma else self._pos_cells
                cells.add_word(block, token, self._output)
                done = column + 1
        self._add_cells(done, self._ours)

    def _is_empty(self, column: int) -> bool:
        start, end = self._cells.at[column], self._cells.at[column + 1] - 1
        return start == end or (end - start == 1 and self._data.at[start] == ord("_"))

    def _add_cells(self, first: int, end: int) -> None:
        """Each with a tab after it."""
        if first <= self._dropped < end:
            self._add_cells(first, self._dropped)
            self._add_cells(self._dropped + 1, end)
        elif first < end:
            self._output.add(self._data, self._cells.at[first], self._cells.at[end])
            self._output.at[self._output.size - 1] = ord("\t")

    def _add_misc(self, block: Block, sentence: int, token: int) -> None:
        """Our items from an earlier run are replaced."""
        data, output, misc = self._data, self._output, self._output.size
        has_changed: bool = self._ours == self._width
        if token >= 0 and not has_changed and not self._is_empty(self._ours):
            start, end = self._cells.at[self._ours], self._cells.at[self._ours + 1] - 1
            while start < end:
                bar = data.find(ord("|"), start, end)
                if is_our_item(data, start, bar):
                    has_changed = True
                elif start < bar:
                    output.add(data, start, bar)
                    output.add_byte(ord("|"))
                start = bar + 1
        kept = output.size
        self._results.add_items(block, sentence, token)
        if has_changed or output.size > kept:
            self._results.end_misc(misc)
        else:
            output.size = misc
            self._add_cells(self._ours, self._ours + 1)
