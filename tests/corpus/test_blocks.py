"""A block holds all the sentences that have come, and waits for no more."""

import pytest

from fstmwe import FstmweError
from fstmwe.blocks.block import Block
from fstmwe.corpus.formats import read_blocks

SENTENCES = {
    "tagged": b"a_X b_X\n",
    "vertical": b"<s>\na\tDET\ta\nb\tNOUN\tb\n</s>\n",
    "cg3": b'"<a>"\n\t"a" x\n"<b>"\n\t"b" x\n\n',
    "apertium": b"^a/a<x>$ ^./.<sent>$",
}


@pytest.mark.parametrize("format", SENTENCES)
def test_one_for_each_piece(format):
    pieces = iter([SENTENCES[format] * 200, SENTENCES[format] * 2, b"unread"])
    blocks = read_blocks(pieces, format, "in", Block())
    assert [next(blocks).sentence_count() for _ in range(2)] == [200, 2]
    assert list(pieces) == [b"unread"]


def test_the_sentences_before_an_error():
    blocks = read_blocks(iter([b"a_X\nb_X\nc\nd_X\n"]), "tagged", "in", Block())
    assert next(blocks).sentence_count() == 2
    with pytest.raises(FstmweError, match="in:3"):
        next(blocks)
