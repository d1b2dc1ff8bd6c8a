# cython: language_level=3
"""What the context model can know of a word and of a token, each as a 32-bit hash.

Stored models depend on these hashes, so a change here needs a new format version.
"""

from fstmwe.arrays import Ints, Unsigned
from fstmwe.blocks.block import Block
from fstmwe.blocks.rows import Rows
from fstmwe.blocks.values import Word
from fstmwe.linear import Weights, mixed, text_key
from fstmwe.text.spelling import caseless

#: With a lemma's hash, these are the keys of how many lexicon entries it opens, and closes.
OPENS, CLOSES = 1001, 1002

_LOW_BITS: Unsigned = 0xFFFF_FFFF
_SYNTAX_COLUMNS = ("XPOS", "FEATS", "HEAD", "DEPREL")


class WordFeatures:
    def __init__(self, word: Word, weights: Weights) -> None:
        form: str = word.form.lower()
        lemma: str = caseless(word.lemma or word.form)
        self.lemma: int = text_key(lemma)
        self.pos: int = text_key((word.pos or "")[:99])
        self.shape: int = _shape(word.form)
        self.is_lemma: int = form == lemma
        self.length: int = min(len(lemma), 10) // 2
        self.ending: int = text_key(lemma[-3:])
        self.form_ending: int = text_key(form[-2:])
        self.text = lemma
        self.opens: int = _small(weights.get(mixed(self.lemma, OPENS)))
        self.closes: int = _small(weights.get(mixed(self.lemma, CLOSES)))


def _small(count: float) -> int:
    return int(count) if 0 <= count < 100 else 0


def _shape(form: str) -> int:
    if not form:
        return 0
    if form[0].isupper():
        return 1 if len(form) > 1 and form.isupper() else 2
    return 3 if form[0].isalpha() else 4 if form[0].isdigit() else 5


class Syntax:
    """The XPOS, FEATS, HEAD and DEPREL of a sentence's tokens, read from their rows."""

    def __init__(self, block: Block) -> None:
        self._block, self._made_rows = block, Rows()
        self._rows: Rows = block.rows
        self._columns: tuple[str, ...] = ()
        self._xpos = self._feats = self._head = self._deprel = -1
        #: For each token of the block: its head, or -1 for the root and where it is unknown.
        self.heads = Ints()
        self.has_links = False

    def read(self, first: int, end: int) -> None:
        self._rows = self._block.rows if self._block.sentence is None else self._rows_of_values()
        if self._rows.columns is not self._columns:
            self._columns = self._rows.columns
            self._xpos, self._feats, self._head, self._deprel = map(
                self._rows.column, _SYNTAX_COLUMNS
            )
        self.heads.resize(end, -1)
        self.has_links = False
        rows, text = self._rows, self._rows.data.at
        for token in range(first, end):
            head: int = 0
            if self._head >= 0:
                line = rows.token_lines.at[token]
                for at in range(rows.start(line, self._head), rows.end(line, self._head)):
                    if ord("0") <= text[at] <= ord("9") and head < 10_000_000:
                        head = 10 * head + text[at] - ord("0")
            self.heads.at[token] = first + head - 1 if 0 < head <= end - first else -1
            self.has_links |= self.heads.at[token] >= 0

    def _rows_of_values(self) -> Rows:
        assert self._block.sentence is not None
        rows, lines = self._made_rows, []
        for token in self._block.sentence.tokens:
            cells = [(cell or "_").replace("\t", " ") for cell in token.fields(_SYNTAX_COLUMNS)]
            lines.append("\t".join(cells).replace("\n", " ") + "\n")
        rows.columns = _SYNTAX_COLUMNS
        data = "".join(lines).encode("utf-8", "replace")
        rows.load(data, len(data))
        for line in range(rows.count):
            rows.add_token(line)
        return rows

    def fine_tag(self, token: int) -> int:
        return self._cell_key(token, self._xpos)

    def relation(self, token: int) -> int:
        return self._cell_key(token, self._deprel)

    def add_features(self, token: int, features: Ints) -> None:
        if self._feats < 0:
            features.append(ord("_"))
            return
        line = self._rows.token_lines.at[token]
        start, end = self._rows.start(line, self._feats), self._rows.end(line, self._feats)
        while start <= end:
            bar = self._rows.data.find(ord("|"), start, end)
            features.append(self._key(start, bar))
            start = bar + 1

    def _cell_key(self, token: int, column: int) -> int:
        if column < 0:
            return ord("_")
        line = self._rows.token_lines.at[token]
        return self._key(self._rows.start(line, column), self._rows.end(line, column))

    def _key(self, start: int, end: int) -> int:
        state: int = 0
        for at in range(start, end):
            state = (state * 131 + self._rows.data.at[at]) & _LOW_BITS
        return state
