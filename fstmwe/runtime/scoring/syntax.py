# cython: language_level=3
"""A sentence's own syntactic columns, and the features of a site's dependency links."""

from fstmwe.arrays import Ints, Unsigned
from fstmwe.blocks.block import Block
from fstmwe.blocks.rows import Rows
from fstmwe.linear import mixed
from fstmwe.runtime.scoring.feature_list import FeatureList
from fstmwe.runtime.scoring.sites import Site
from fstmwe.runtime.scoring.word_features import Words

# A top is a word whose head lies outside the site.
_TOPS: int = 47
_TOPS_AND_GAP: int = 48
_TOPS_AND_POS: int = 49
_LINKS_AND_POS: int = 50
_LINKS_AND_SOURCES: int = 51
_RELIABILITY_BY_TOPS: int = 52
_KINSHIP: int = 53
_RELATION: int = 54
_LEMMA_AND_LINKS: int = 55
_INNER_RELATION: int = 56
_DEPENDENT: int = 57

_LOW_BITS: Unsigned = 0xFFFF_FFFF
_SYNTAX_COLUMNS = ("XPOS", "FEATS", "HEAD", "DEPREL")


class Syntax:
    """The XPOS, FEATS, HEAD and DEPREL of a sentence's tokens, read from their rows."""

    def __init__(self, block: Block) -> None:
        self._block, self._made_rows = block, Rows()
        self._rows: Rows = block.rows
        self._columns: tuple[str, ...] = ()
        self._xpos: int = -1
        self._feats: int = -1
        self._head: int = -1
        self._deprel: int = -1
        #: For each token of the block: its head, or -1 for the root and where it is unknown.
        self.heads = Ints()
        self.has_links: bool = False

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


def add_link_features(features: FeatureList, words: Words, syntax: Syntax, site: Site) -> None:
    sources = site.sources()
    # The words whose heads lie outside it. There is one if it is connected.
    tops: int = 0
    outer_head: int = -2
    are_siblings: bool = True
    is_grandchild: bool = False
    pattern: int = 0
    for place in range(site.tokens.size):
        head = syntax.heads.at[site.tokens.at[place]]
        inner = site.place(head)
        relation = syntax.relation(site.tokens.at[place]) if inner >= 0 else 0
        pattern = mixed(mixed(pattern, inner + 1), relation)
        if inner < 0:
            are_siblings &= not tops or head == outer_head
            is_grandchild |= head >= 0 and site.place(syntax.heads.at[head]) >= 0
            tops, outer_head = min(tops + 1, 3), head
    features.add_scaled(_TOPS, tops, sources, 2)
    features.add(_TOPS_AND_GAP, tops, site.width, 0)
    features.add(_TOPS_AND_POS, tops, site.signature, 0)
    features.add(_LINKS_AND_POS, pattern, site.signature, 0)
    features.add(_LINKS_AND_SOURCES, pattern, sources, 0)
    if site.seen:
        features.add_scaled(_RELIABILITY_BY_TOPS, tops, 0, site.reliability() / 2)
    if tops > 1:
        features.add(_KINSHIP, is_grandchild, are_siblings, sources)
    for place in range(site.tokens.size):
        index = site.tokens.at[place]
        is_inner: int = site.place(syntax.heads.at[index]) >= 0
        features.add(_RELATION, syntax.relation(index), is_inner, words.of(index).pos)
        features.add(_LEMMA_AND_LINKS, words.of(index).lemma, pattern, 0)
        if is_inner:
            features.add(_INNER_RELATION, syntax.relation(index), sources, tops)
    for index in range(max(site.first - 30, words.first), min(site.last + 30, words.end)):
        head = syntax.heads.at[index]
        if site.first <= head <= site.last and site.place(head) >= 0 > site.place(index):
            is_inner = site.place(syntax.heads.at[head]) >= 0
            features.add(
                _DEPENDENT, syntax.relation(index), words.of(head).pos, 2 * tops + is_inner
            )
