"""A treebank's sentence as it was written."""

from collections.abc import Iterator
from typing import NamedTuple

from fstmwe.blocks.values import Sentence
from fstmwe.corpus.spacing import glued


class Written(NamedTuple):
    """A word, or the several words of a range."""

    text: str
    first: int
    end: int
    has_space_after: bool


def written_tokens(sentence: Sentence) -> Iterator[Written]:
    ranges = {each[0]: each[1:] for each in sentence.ranges()}
    joined, at = glued(sentence), 0
    while at < len(sentence.tokens):
        end, text, is_spaced = ranges.get(at) or (
            at + 1,
            sentence.tokens[at].form,
            at + 1 not in joined,
        )
        yield Written(text, at, end, is_spaced)
        at = end
