"""Some words of a sentence in their context, as cells of a table."""

import os
from collections.abc import Sequence
from itertools import pairwise

from fstmwe.corpus.html.sentence import safe

_CONTEXT_WORDS = 8
_GAP_WORDS = 6
_WORD_LENGTH = 40


def cells(forms: list[str], tokens: Sequence[int]) -> str:
    """`forms` are a sentence's, each with the space before it."""

    def shown(start: int, end: int) -> str:
        return safe("".join([clipped(e, _WORD_LENGTH + 1) for e in forms[max(start, 0) : end]]))

    first, end = tokens[0], tokens[-1] + 1
    before, after = shown(first - _CONTEXT_WORDS, first) + " ", shown(end, end + _CONTEXT_WORDS)
    node = f"<b>{shown(first, first + 1).lstrip()}</b>"
    for earlier, index in pairwise(tokens):
        node += " …" if index - earlier > _GAP_WORDS + 1 else shown(earlier + 1, index)
        node += f"<b>{shown(index, index + 1)}</b>"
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
