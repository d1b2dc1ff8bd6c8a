"""Some words of a sentence in their context, as cells of a table."""

from collections.abc import Sequence

from fstmwe.blocks.values import Sentence
from fstmwe.corpus.html.sentence import safe
from fstmwe.corpus.spacing import glued

_CONTEXT_WORDS = 8
_GAP_WORDS = 6
_WORD_LENGTH = 40


def spaced_words(sentence: Sentence) -> list[str]:
    """Escaped, each with the space before it."""
    joined = glued(sentence)
    return [
        ("" if index in joined else " ") + safe(clipped(token.written, _WORD_LENGTH))
        for index, token in enumerate(sentence.tokens)
    ]


def cells(words: list[str], tokens: Sequence[int]) -> str:
    first, end = tokens[0], tokens[-1] + 1
    before = "".join(words[max(0, first - _CONTEXT_WORDS) : first])
    after = "".join(words[end : end + _CONTEXT_WORDS])
    node, position = "", first
    for index in tokens:
        node += " …" if index - position > _GAP_WORDS else "".join(words[position:index])
        node += f"<b>{words[index]}</b>"
        position = index + 1
    return (
        f'<td class="before"><span>{before}</span></td><td class="node">{node}</td>'
        f'<td class="after">{after}</td>'
    )


def clipped(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
