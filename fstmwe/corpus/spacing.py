"""Which words the input wrote with no space before them."""

from fstmwe.blocks.values import Sentence
from fstmwe.corpus.text import is_joined


def glued(sentence: Sentence) -> set[int]:
    """Their indices: from raw text's offsets, `SpaceAfter=No`, `<g/>` or a stream's blanks."""
    tokens, layout = sentence.tokens, sentence.layout
    if layout is not None and layout.word_count == len(tokens):
        return set(layout.glued)
    return {
        index
        for index, token in enumerate(tokens[:-1], 1)
        if is_joined(token, tokens[index]) or "SpaceAfter=No" in (token.field("MISC") or "")
    }
