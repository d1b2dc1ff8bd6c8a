# cython: language_level=3
"""Writes CoNLL lines from a block's columns, for a sentence that has none of its own."""

from fstmwe.arrays import Buffer, Ints
from fstmwe.blocks.block import Block
from fstmwe.blocks.lexeme import Lexeme, Use
from fstmwe.blocks.strings import ALNUM, ALPHA, EMPTY, Strings
from fstmwe.blocks.values import SYNTAX_COLUMNS, Excerpt, Word
from fstmwe.corpus.conll.results import Results
from fstmwe.corpus.glue import find_glue
from fstmwe.corpus.texts import KeptTexts, kept_texts
from fstmwe.files import encoded
from fstmwe.text.conventions import UPOS
from fstmwe.text.rules import is_contraction

_SPACE_ESCAPES = {" ": "\\s", "\t": "\\t", "\r": "\\r", "\n": "\\n"}
# They divide words and belong to none.
_NO_WIDTH = "\u200b\ufeff"


class NewLines:
    """Writes a sentence's comments, and a line for each of its tokens and contractions."""

    def __init__(self, is_cupt: bool, results: Results, output: Buffer) -> None:
        self._is_cupt, self._results, self._output = is_cupt, results, output
        # Two for each use, side by side: as it is written, and its cells.
        self._kept = KeptTexts()
        # For each of the sentence's tokens, and one more: whether it has no space before it.
        self._is_glued = Ints()
        # The sentence's tokens; its raw text and the offset of that; and what opens its MISC.
        self._first: int = 0
        self._end: int = 0
        self._text: str | None = None
        self._origin: int = 0
        self._before: bytes = b""

    def add(self, block: Block, sentence: int, identifier: bytes, is_headed: bool) -> None:
        """It must have tokens. If it is headed, its document's start has been seen to."""
        self._first, self._end = block.firsts.at[sentence], block.firsts.at[sentence + 1]
        self._kept = kept_texts(block.vocabulary, "CoNLL words")
        find_glue(block, sentence, self._is_glued)
        self._text, self._before = None, b""
        if (excerpt := block.excerpts[sentence]) is not None:
            self._take_excerpt(block, excerpt, is_headed)
        self._output.add_bytes(b"# source_sent_id = . . " if self._is_cupt else b"# sent_id = ")
        self._output.add_bytes(identifier)
        self._add_text(block)
        self._add_rows(block, sentence)

    def _take_excerpt(self, block: Block, excerpt: Excerpt, is_headed: bool) -> None:
        text: str = excerpt.text
        origin: int = excerpt.start
        if excerpt.opens_paragraph:
            opens_document: bool = excerpt.opens_document and not is_headed
            self._output.add_bytes(b"# newdoc\n# newpar\n" if opens_document else b"# newpar\n")
        if block.starts.at[self._first] > origin:
            self._before = _spaces("SpacesBefore", text[: block.starts.at[self._first] - origin])
        # UD allows no SpaceAfter=No before another document.
        is_bare: bool = excerpt.ends_document and block.ends.at[self._end - 1] == origin + len(text)
        self._text, self._origin = text + " " if is_bare else text, origin

    def _add_text(self, block: Block) -> None:
        self._output.add_bytes(b"\n# text =")
        for token in range(self._first, self._end):
            if not self._is_glued.at[token - self._first]:
                self._output.add_byte(ord(" "))
            self._add_written(block, token)
        self._output.add_byte(ord("\n"))

    def _add_rows(self, block: Block, sentence: int) -> None:
        output, syntax = self._output, block.syntax()
        has_own_tagset = self._text is None and self._has_own_tagset(block)
        is_plain: bool = not has_own_tagset and not syntax.has(self._first)
        range_end: int = self._first
        for token in range(self._first, self._end):
            if token >= range_end and self._is_contracted(block, token + 1):
                range_end = self._add_range(block, sentence, token)
            output.add_digits(token - self._first + 1)
            if is_plain:
                number, start = 2 * block.use(token) + 1, output.size
                if not self._kept.add_known(number, output):
                    self._add_word_cells(block, token)
                    self._kept.keep(block.vocabulary, number, output, start)
            else:
                word, values = block.analysis(token), syntax.values(token)
                output.add_bytes(_token_cells(word, values, has_own_tagset))
            misc = output.size
            if token >= range_end:
                self._add_spacing(block, token + 1)
            self._end_row(block, sentence, token, misc)
        output.add_byte(ord("\n"))

    def _add_written(self, block: Block, token: int) -> None:
        number, start = 2 * block.use(token), self._output.size
        if not self._kept.add_known(number, self._output):
            lexeme: Lexeme = block.vocabulary.lexemes.at(block.lexemes.at[token])
            if not self._copy(block.vocabulary.strings, lexeme.written or lexeme.form):
                self._output.size = start
                self._output.add_bytes(_written(block.analysis(token)))
            self._kept.keep(block.vocabulary, number, self._output, start)

    def _add_word_cells(self, block: Block, token: int) -> None:
        """Most words can be copied from their records, with no `Word` made of them."""
        use: Use = block.vocabulary.uses.at(block.use(token))
        output, strings, start = self._output, block.vocabulary.strings, self._output.size
        output.add_byte(ord("\t"))
        is_copied: bool = use.is_predicted and self._copy(strings, use.lexeme.form)
        output.add_byte(ord("\t"))
        is_copied &= self._copy(strings, use.lemma)
        output.add_byte(ord("\t"))
        is_copied &= self._copy(strings, use.pos)
        output.add_bytes(b"\t_\t_\t_\t_\t_\t")
        if not is_copied:
            output.size = start
            output.add_bytes(_word_cells(block.analysis(token)))

    def _copy(self, strings: Strings, text: int) -> bool:
        """Whether it has some ASCII, with no space or control, and so can stand as it is."""
        output, at = self._output, self._output.size
        strings.add_to(output, text)
        while at < output.size and 0x20 < output.at[at] < 0x7F:
            at += 1
        return at == output.size and text > EMPTY

    def _has_own_tagset(self, block: Block) -> bool:
        """Then all its tags go to XPOS, even those that are spelled as UD's are."""
        token = self._first
        while token < self._end and not _is_fine_tag(block.analysis(token)):
            token += 1
        return token < self._end

    def _is_contracted(self, block: Block, token: int) -> bool:
        """Whether raw text has it in one written word with the token before."""
        if not self._is_glued.at[token - self._first] or block.starts.at[token] < 0:
            return False
        if block.starts.at[token] == block.starts.at[token - 1]:
            return True
        strings, one, other = block.vocabulary.strings, _form(block, token - 1), _form(block, token)
        if not (strings.look(other).some & ALPHA and strings.look(one).some & ALNUM):
            return False
        return is_contraction(strings.text(one), strings.text(other))

    def _add_range(self, block: Block, sentence: int, token: int) -> int:
        """The line of a contraction. It gives the end of its words."""
        output = self._output
        after: int = token + 1
        while self._is_contracted(block, after):
            after += 1
        output.add_bytes(b"%d-%d\t" % (token - self._first + 1, after - self._first))
        for each in range(token, after):
            self._add_written(block, each)
        output.add_bytes(b"\t_\t_\t_\t_\t_\t_\t_\t")
        misc = output.size
        self._add_spacing(block, after)
        self._end_row(block, sentence, -1, misc)
        return after

    def _add_spacing(self, block: Block, following: int) -> None:
        """The items of MISC that say what stands between a token and the next."""
        output, text = self._output, self._text
        start: int = block.ends.at[following - 1] - self._origin
        if self._is_glued.at[following - self._first]:
            output.add_bytes(b"SpaceAfter=No|")
        elif text is not None and 0 < start <= len(text):
            stop: int = len(text)
            if following < self._end:
                stop = block.starts.at[following] - self._origin
            if start == stop:
                output.add_bytes(b"SpaceAfter=No|")
            elif stop > start + 1 or text[start] != " ":
                output.add_bytes(_spaces("SpacesAfter", text[start : max(stop, start)]))
        if self._before:
            output.add_bytes(self._before)
            self._before = b""

    def _end_row(self, block: Block, sentence: int, token: int, misc: int) -> None:
        """`misc` is where that cell starts in the output."""
        if self._is_cupt:
            self._results.end_misc(misc)
            self._results.add_codes(block, sentence, token)
        else:
            self._results.add_items(block, sentence, token)
            self._results.end_misc(misc)
        self._output.at[self._output.size - 1] = ord("\n")


def _form(block: Block, token: int) -> int:
    lexeme: Lexeme = block.vocabulary.lexemes.at(block.lexemes.at[token])
    return lexeme.form


def _spaces(name: str, text: str) -> bytes:
    """Empty if it is not white space, as when a program has taken a token out."""
    escaped = ""
    for character in text:
        if not (character.isspace() or character in _NO_WIDTH):
            return b""
        escaped += _SPACE_ESCAPES.get(character) or f"\\u{ord(character):04X}"
    return f"{name}={escaped}|".encode() if text else b""


def _written(word: Word) -> bytes:
    text: str = word.form if word.written is None else word.written
    return text.encode() if text.isalnum() else encoded(" ".join(text.split()))


def _is_fine_tag(word: Word) -> bool:
    """A tagger's tags come from a treebank's UPOS column, whatever they are."""
    if not word.pos or word.pos in UPOS:
        return False
    return word.given is None or word.given.pos is not None


def _upos(word: Word) -> str | None:
    return word.pos if word.given is not None or word.pos in UPOS else None


def _word_cells(word: Word) -> bytes:
    """From FORM to DEPS, between tabs."""
    return _token_cells(word, [None] * len(SYNTAX_COLUMNS), False)


def _token_cells(word: Word, syntax: list[str | None], has_own_tagset: bool) -> bytes:
    xpos = syntax[0] or (word.pos if has_own_tagset or _is_fine_tag(word) else None)
    values = [word.form, word.lemma, _upos(word), xpos, *syntax[1:]]
    return encoded("\t" + "\t".join([cell(value) for value in values]) + "\t_\t")


def cell(value: str | None) -> str:
    if not value:
        return "_"
    return value if value.isalnum() else " ".join(value.split()) or "_"
