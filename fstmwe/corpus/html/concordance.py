"""Some words of a sentence in their context, as cells of a table."""

import os
from collections.abc import Sequence

from fstmwe.blocks.values import Sentence
from fstmwe.corpus.html.sentence import safe
from fstmwe.corpus.spacing import spaced_forms

_CONTEXT_WORDS = 8
_GAP_WORDS = 6
_WORD_LENGTH = 40


def spaced_words(sentence: Sentence) -> list[str]:
    """Escaped, each with the space before it."""
    return [safe(clipped(each, _WORD_LENGTH + 1)) for each in spaced_forms(sentence)]


def cells(words: list[str], tokens: Sequence[int]) -> str:
    first, end = tokens[0], tokens[-1] + 1
    before = "".join(words[max(0, first - _CONTEXT_WORDS) : first]) + " "
    after = "".join(words[end : end + _CONTEXT_WORDS])
    node, position = "", first
    for index in tokens:
        node += " …" if index - position > _GAP_WORDS else "".join(words[position:index])
        node += f"<b>{words[index] if node else words[index].lstrip()}</b>"
        position = index + 1
    return (
        f'<td class="before"><span>{before}</span></td><td class="node">{node}</td>'
        f'<td class="after">{after}</td>'
    )


def place(file: str, line: int, group: str = "") -> str:
    """The cell that says where a line is from."""
    name = clipped(os.path.basename(file), 24)
    label = f"<bdi>{safe(clipped(group, 24))}</bdi> " if group not in ("", file) else ""
    return f'<th class="place" title="{safe(file)}">{label}<bdi>{safe(name)}</bdi>:{line}</th>'


def clipped(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
