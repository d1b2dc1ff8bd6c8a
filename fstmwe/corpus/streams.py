"""Fills blocks with what a pipe has so far, for readers that find a sentence at a time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple, TypeVar

from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Word
from fstmwe.errors import FstmweError

_Sentence = TypeVar("_Sentence")


class StreamSentence(NamedTuple):
    """What a stream's reader has found of one sentence."""

    words: list[Word]
    line: int
    #: How the stream had it, so that it can be written back unchanged.
    layout: Any = None
    #: If the format has any, each word's values in `SYNTAX_COLUMNS`.
    syntax: Sequence[Sequence[str | None]] = ()


def add_stream_sentence(block: Block, sentence: StreamSentence) -> None:
    if sentence.layout is not None:
        block.glued.update([block.lexemes.size + index for index in sentence.layout.glued])
    for word, syntax in zip_longest(sentence.words, sentence.syntax):
        block.add_word(word, syntax)
    block.end_sentence(sentence.line, None, sentence.layout)


def gathered(
    sentences: Iterable[_Sentence | None],
    add: Callable[[Block, _Sentence], None],
    name: str,
    block: Block,
) -> Iterator[Block]:
    """None ends a block. A reader gives it before it asks for more input, which may be long in
    coming. The sentences before an error are yielded before it is raised.
    """
    block.clear(name)
    try:
        for sentence in sentences:
            if sentence is not None:
                add(block, sentence)
            elif block.sentence_count():
                yield block
                block.clear(name)
    except FstmweError:
        if block.sentence_count():
            yield block
        raise
    if block.sentence_count():
        yield block
