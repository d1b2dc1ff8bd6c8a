# cython: language_level=3
"""Gives CoNLL lines to a block that was not read from any."""

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.tags import UPOS
from fstmwe.blocks.values import Excerpt, Sentence, Word
from fstmwe.blocks.vocabulary import Texts
from fstmwe.corpus.conll.syntax import CONLLU
from fstmwe.corpus.continuity import Continuity
from fstmwe.corpus.spacing import glued
from fstmwe.files import encoded
from fstmwe.text.rules import is_contraction

_SPACE_ESCAPES = {" ": "\\s", "\t": "\\t", "\r": "\\r", "\n": "\\n"}
# They divide words and belong to none.
_NO_WIDTH = "\u200b\ufeff"


class Tables:
    def __init__(self, key: str, continuity: Continuity) -> None:
        """`key` opens the comment that numbers a sentence."""
        self._key, self._continuity = key, continuity
        self._words, self._written = Texts(_word_cells), Texts(_written)
        self._data, self._offsets, self._is_glued = Buffer(), Ints(), Ints()
        # The sentence's raw text and the offset of that, if it has any; and what opens its MISC.
        self._text: str | None = None
        self._origin: int = 0
        self._before: bytes = b""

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
            self._text, self._before = None, b""
            if first < end and block.excerpts:
                self._take_excerpt(block, block.excerpts[number], first, end)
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

    def _take_excerpt(self, block: Block, excerpt: Excerpt, first: int, end: int) -> None:
        text: str = excerpt.text
        origin: int = excerpt.start
        if excerpt.opens_paragraph:
            self._data.add_bytes(b"# newdoc\n" * excerpt.opens_document + b"# newpar\n")
        if block.starts.at[first] > origin:
            self._before = _spaces("SpacesBefore", text[: block.starts.at[first] - origin])
        # UD allows no SpaceAfter=No before another document.
        is_bare: bool = excerpt.ends_document and block.ends.at[end - 1] == origin + len(text)
        self._text, self._origin = text + " " if is_bare else text, origin

    def _add_text(self, block: Block, first: int, end: int) -> None:
        for token in range(first, end):
            if token > first and not self._is_glued.at[token]:
                self._data.add_byte(ord(" "))
            self._written.add(block.vocabulary.words, block.words.at[token], self._data)
        self._data.add_byte(ord("\n"))

    def _add_rows(self, block: Block, first: int, end: int, cells: list[bytes] | None) -> None:
        data = self._data
        range_end: int = first
        for token in range(first, end):
            if token >= range_end and self._is_contracted(block, token + 1, end):
                range_end = self._add_range(block, token, first, end)
            self._offsets.append(data.size)
            data.add_digits(token - first + 1)
            if cells is None:
                self._words.add(block.analyses, block.words.at[token], data)
            else:
                data.add_bytes(cells[token])
            if token < range_end:
                data.add_bytes(b"\t_\n")
            else:
                self._add_misc(block, token + 1, end)
        data.add_byte(ord("\n"))

    def _is_contracted(self, block: Block, token: int, end: int) -> bool:
        """Whether raw text has it in one written word with the token before."""
        if token == end or not (self._is_glued.at[token] and block.starts.at[token] >= 0):
            return False
        if block.starts.at[token] == block.starts.at[token - 1]:
            return True
        words = block.vocabulary.words
        return is_contraction(words[block.words.at[token - 1]][0], words[block.words.at[token]][0])

    def _add_range(self, block: Block, token: int, first: int, end: int) -> int:
        """The line of a contraction. It gives the end of its words."""
        after: int = token + 1
        while self._is_contracted(block, after, end):
            after += 1
        self._data.add_bytes(f"{token - first + 1}-{after - first}\t".encode())
        for each in range(token, after):
            self._written.add(block.vocabulary.words, block.words.at[each], self._data)
        self._data.add_bytes(b"\t_" * 7)
        self._add_misc(block, after, end)
        return after

    def _add_misc(self, block: Block, following: int, end: int) -> None:
        """What stands between a token and the next."""
        item = b"SpaceAfter=No" if following < end and self._is_glued.at[following] else b""
        text, start = self._text, block.ends.at[following - 1] - self._origin
        if text is not None and not item and 0 < start <= len(text):
            stop: int = block.starts.at[following] - self._origin if following < end else len(text)
            if start == stop:
                item = b"SpaceAfter=No"
            elif stop > start + 1 or text[start] != " ":
                item = _spaces("SpacesAfter", text[start : max(stop, start)])
        if self._before:
            item, self._before = b"|".join(filter(None, [item, self._before])), b""
        self._data.add_byte(ord("\t"))
        self._data.add_bytes(item or b"_")
        self._data.add_byte(ord("\n"))


def _spaces(name: str, text: str) -> bytes:
    """Empty if it is not white space, as when a program has taken a token out."""
    escaped = ""
    for character in text:
        if not (character.isspace() or character in _NO_WIDTH):
            return b""
        escaped += _SPACE_ESCAPES.get(character) or f"\\u{ord(character):04X}"
    return f"{name}={escaped}".encode() if text else b""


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
