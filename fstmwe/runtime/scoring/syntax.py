# cython: language_level=3
"""A sentence's own syntactic columns, and the features of a site's dependency links."""

from fstmwe.arrays import Ints, Unsigned
from fstmwe.blocks.block import Block
from fstmwe.blocks.syntax import DEPREL, FEATS, HEAD, XPOS, SyntaxColumns
from fstmwe.linear import mixed
from fstmwe.runtime.scoring.feature_list import FeatureList
from fstmwe.runtime.scoring.sites import Site
from fstmwe.runtime.scoring.word_features import Uses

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


class Syntax:
    """A sentence's heads, and the hashes by which features know its XPOS, FEATS and DEPREL."""

    def __init__(self, block: Block) -> None:
        self._block, self._syntax = block, SyntaxColumns()
        #: For each token of the block: its head, or -1 for the root and where it is unknown.
        self.heads = Ints()
        self.has_links: bool = False

    def read(self, first: int, end: int) -> None:
        self._syntax = syntax = self._block.syntax()
        self.heads.size, self.has_links = min(first, self.heads.size), False
        self.heads.resize(end, -1)
        for token in range(first, end if syntax.has(first) else first):
            head: int = 0
            start = syntax.start(token, HEAD)
            for at in range(start, syntax.end(start)):
                if ord("0") <= syntax.text.at[at] <= ord("9") and head < 10_000_000:
                    head = 10 * head + syntax.text.at[at] - ord("0")
            if 0 < head <= end - first:
                self.heads.at[token], self.has_links = first + head - 1, True

    def fine_tag(self, token: int) -> int:
        start = self._syntax.start(token, XPOS)
        return self._key(start, self._syntax.end(start))

    def relation(self, token: int) -> int:
        start = self._syntax.start(token, DEPREL)
        return self._key(start, self._syntax.end(start))

    def add_features(self, token: int, features: Ints) -> None:
        start = self._syntax.start(token, FEATS)
        end = self._syntax.end(start)
        while start <= end:
            bar = self._syntax.text.find(ord("|"), start, end)
            features.append(self._key(start, bar))
            start = bar + 1

    def _key(self, start: int, end: int) -> int:
        state: int = 0
        for at in range(start, end):
            state = (state * 131 + self._syntax.text.at[at]) & _LOW_BITS
        return state


def add_link_features(features: FeatureList, uses: Uses, syntax: Syntax, site: Site) -> None:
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
        features.add(_RELATION, syntax.relation(index), is_inner, uses.of(index).pos_key)
        features.add(_LEMMA_AND_LINKS, uses.of(index).lemma_key, pattern, 0)
        if is_inner:
            features.add(_INNER_RELATION, syntax.relation(index), sources, tops)
    for index in range(max(site.first - 30, uses.first), min(site.last + 30, uses.end)):
        head = syntax.heads.at[index]
        if site.first <= head <= site.last and site.place(head) >= 0 > site.place(index):
            is_inner = site.place(syntax.heads.at[head]) >= 0
            features.add(
                _DEPENDENT, syntax.relation(index), uses.of(head).pos_key, 2 * tops + is_inner
            )
