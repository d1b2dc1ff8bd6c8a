# cython: language_level=3
"""Finds the tokens of a block that have no space before them."""

from fstmwe.arrays import Ints
from fstmwe.blocks.block import Block

_NO_SPACE: bytes = b"SpaceAfter=No"


def find_glue(block: Block, sentence: int, are_glued: Ints) -> None:
    """`are_glued` gets 1 or 0 for each token, and then 0. A contraction's words share offsets."""
    first, end = block.firsts.at[sentence], block.firsts.at[sentence + 1]
    starts, ends, table = block.starts.at, block.ends.at, block.tables[sentence]
    are_glued.fill(end - first + 1, 0)
    for token in range(first + 1, end):
        before = ends[token - 1]
        are_glued.at[token - first] = before >= 0 and before in (starts[token], ends[token])
    for token in range(first + 1, end if block.glued else first):
        are_glued.at[token - first] |= token in block.glued
    if table is not None and "MISC" in table.columns:
        data: bytes = table.data
        for token in range(first + 1, end):
            row = block.rows.at[token - 1]
            line: bytes = data[row : data.find(b"\n", row)]
            if _NO_SPACE in line and _NO_SPACE in line.split(b"\t")[table.columns.index("MISC")]:
                are_glued.at[token - first] = 1
