# cython: language_level=3
"""Adds our columns to a vertical file, or makes one from another format."""

import re
from collections.abc import Iterable, Iterator
from html import escape
from typing import Any

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Details, Origin, Word
from fstmwe.corpus.codes import Codes
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.escaping import escaped, visible
from fstmwe.corpus.glue import find_glue
from fstmwe.corpus.headings import document_fields, file_is_headed, is_headed, start_tag
from fstmwe.corpus.style import Style
from fstmwe.corpus.texts import Texts
from fstmwe.corpus.vertical.lines import DECLARATION
from fstmwe.files import encoded

_OUR_COLUMNS = ("mwe", "mwe_lemma", "semtags")
_NEW_COLUMNS = ("word", "pos", "lemma")
_LIST_SYNTAX = re.compile(r"[%,;]|[^\S ]")


def write_vertical(blocks: Iterable[Block], style: Style) -> Iterator[bytes]:
    """Adds the columns `mwe`, `mwe_lemma` and `semtags`, in place of any that are so named."""
    yield from filter(None, map(Writer(style.continuity).text, blocks))
    yield style.continuity.ending()


class Writer:
    """Writes blocks. A sentence that has lines of its own keeps them, and others get new ones."""

    def __init__(self, continuity: Continuity) -> None:
        self._continuity, self._output, self._are_glued = continuity, Buffer(), Ints()
        self._codes, self._words = Codes("", _cell), Texts("vertical words", _word_cells)
        self._lemmas = Texts("vertical lemmas", _lemma_item)
        self._tags = Texts("vertical tags", _tags_cell)
        self._new_header: bytes = _declaration(_NEW_COLUMNS)
        # The last sentence's, whether that had lines of its own, and the tag that opens a new one.
        self._origin: Origin | None = None
        self._is_passed_through: bool = False
        self._opening: bytes = b"<s>\n"

    def text(self, block: Block) -> bytes:
        self._codes.index(block)
        for sentence in range(block.sentence_count()):
            layout = block.layouts[sentence]
            count = block.firsts.at[sentence + 1] - block.firsts.at[sentence]
            if layout is not None and layout.format == "vertical" and layout.word_count == count:
                self._add_own_lines(block, sentence, layout)
            elif count:
                self._add_new_lines(block, sentence)
        block.vocabulary.forget_words()
        return self._output.take()

    def _add_own_lines(self, block: Block, sentence: int, layout: Any) -> None:
        output, columns = self._output, layout.columns
        kept = [at for at, column in enumerate(columns) if column not in _OUR_COLUMNS]
        is_declared: bool = DECLARATION.fullmatch(layout.lines[0]) is not None
        output.add_bytes(self._continuity.header(b""))
        if is_declared:
            output.add_bytes(_declaration([columns[at] for at in kept]))
        self._add_heading(block.origins[sentence], True)
        first, token = block.firsts.at[sentence], block.firsts.at[sentence]
        rows: list[int] = [*layout.rows, -1]
        lines: list[str] = layout.lines
        drops_cells: bool = len(kept) < len(columns)
        for number in range(is_declared, len(lines)):
            line: str = lines[number]
            row: int = rows[token - first]
            if number == row and drops_cells:
                cells = line.split("\t")
                line = "\t".join([cells[at] for at in kept])
            self._add_line(line)
            if number == row:
                self._add_results(block, sentence, token)
                token += 1
            output.add_byte(ord("\n"))

    def _add_line(self, line: str) -> None:
        """XML has no place for controls, even as references."""
        for character in line:
            if character != "\t" and not character.isprintable():
                line = "\t".join(map(visible, line.split("\t")))
                break
        self._output.add_bytes(line.encode("utf-8", "backslashreplace"))  # `encoded`, with no call

    def _add_new_lines(self, block: Block, sentence: int) -> None:
        output, first = self._output, block.firsts.at[sentence]
        output.add_bytes(self._continuity.header(self._new_header))
        self._add_heading(block.origins[sentence], False)
        output.add_bytes(self._opening)
        find_glue(block, sentence, self._are_glued)
        for token in range(first, block.firsts.at[sentence + 1]):
            if self._are_glued.at[token - first]:
                output.add_bytes(b"<g/>\n")
            self._words.add_word(block, token, output)
            self._add_results(block, sentence, token)
            output.add_byte(ord("\n"))
        output.add_bytes(b"</s>\n")

    def _add_heading(self, origin: Origin | None, is_passed_through: bool) -> None:
        if origin is not self._origin or is_passed_through != self._is_passed_through:
            self._origin, self._is_passed_through = origin, is_passed_through
            self._opening = encoded(start_tag("s", origin.of_passage if origin else {}) + "\n")
            if origin is not None:
                self._output.add_bytes(_heading(origin, is_passed_through, self._continuity))

    def _add_results(self, block: Block, sentence: int, token: int) -> None:
        """Every word of an MWE has its lemma, so that a query finds all its parts."""
        output, codes, place = self._output, self._codes, self._codes.firsts.at[token]
        output.add_bytes(b"\t" if place >= 0 else b"\t_\t_")
        codes.add(block, sentence, token, output)
        while place >= 0:
            output.add_bytes(b"\t" if place == codes.firsts.at[token] else b";")
            self._lemmas.add_description(block, codes.mwes.at[place], output)
            place = codes.nexts.at[place]
        self._tags.add_tags(block, block.tags.at[token], output)


def _heading(origin: Origin, is_passed_through: bool, continuity: Continuity) -> bytes:
    """A vertical file has its own documents, so it gets a structure around them."""
    if is_passed_through and file_is_headed(origin):
        key, element, fields = origin._replace(document=0).key, "file", dict(origin.of_file)
    elif not is_passed_through and is_headed(origin):
        key, element, fields = origin.key, "text", document_fields(origin)
    else:
        return b""
    opening, closing = start_tag(element, fields) + "\n", f"</{element}>\n"
    return continuity.document(key, encoded(opening), closing.encode())


def _declaration(own_columns: Iterable[str]) -> bytes:
    names = visible(" ".join([*own_columns, *_OUR_COLUMNS]))
    return encoded(f"<!-- #vrt positional-attributes: {names} -->\n")


def _word_cells(word: Word) -> bytes:
    return encoded(f"{_cell(word.form)}\t{_cell(word.pos)}\t{_cell(word.lemma)}")


def _lemma_item(details: Details) -> bytes:
    return encoded(_cell(escaped(details.lemma, _LIST_SYNTAX)))


def _tags_cell(tags: tuple[str, ...]) -> bytes:
    return encoded("\t" + _cell(",".join([escaped(tag, _LIST_SYNTAX) for tag in tags])))


def _cell(text: str | None) -> str:
    if text and not text.isalnum():
        text = visible(escape(" ".join(text.split()), quote=False))
    return text or "_"
