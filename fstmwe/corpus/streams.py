"""Fills blocks with what a pipe has so far, for readers that find a sentence at a time."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, TypeVar

from fstmwe.blocks.block import Block
from fstmwe.blocks.values import Word
from fstmwe.corpus.texts import remembered
from fstmwe.errors import FstmweError

_Sentence = TypeVar("_Sentence")
#: A word, and its values in `SYNTAX_COLUMNS` if it has any.
Parsed = tuple[Word, Sequence[str | None] | None]


class StreamSentence(NamedTuple):
    """What a stream's reader has found of one sentence."""

    #: Each word as it is written, and what reads one. That is asked once for each distinct word.
    words: Iterable[Hashable]
    parse: Callable[[Any], Parsed]
    line: int
    #: How the stream had it, so that it can be written back unchanged.
    layout: Any = None


def add_stream_sentence(block: Block, sentence: StreamSentence) -> None:
    def numbered(text: Hashable) -> tuple[int, Any]:
        word, syntax = sentence.parse(text)
        return block.lexeme_of(word, syntax), syntax

    if sentence.layout is not None:
        block.glued.update([block.lexemes.size + index for index in sentence.layout.glued])
    for number, syntax in remembered(block.vocabulary, sentence.parse, sentence.words, numbered):
        block.add_lexeme(number, syntax)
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
