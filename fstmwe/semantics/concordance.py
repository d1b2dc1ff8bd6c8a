"""Lines of the target corpus in which some units stand together."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from fstmwe.semantics.store import POSTINGS, Placed, Store

#: Tokens shown on either side.
_CONTEXT = 6


def concordance(store: Store, units: Sequence[int], window: int) -> Iterator[str]:
    """Lines with all the units; then, since three may never meet, lines with two of them."""
    groups = [units, *(combinations(units, 2) if len(units) > 2 else ())]
    postings = {unit: set(store.row(POSTINGS, unit)) for unit in units}
    shown: set[int] = set()
    lines = set()
    for group in groups:
        for number in sorted(set.intersection(*(postings[unit] for unit in group)) - shown):
            pieces, placed = store.sentence(number)
            if tokens := _meeting(placed, set(group), window):
                shown.add(number)
                if (line := _line(pieces, tokens)) not in lines:
                    lines.add(line)
                    yield line


def _meeting(placed: list[Placed], group: set[int], window: int) -> set[int]:
    """The tokens of the first stretch that has the whole group."""
    for start, (first, _) in enumerate(placed):
        if first in group:
            stretch = dict(reversed(placed[start : start + window + 1]))
            if group <= stretch.keys():
                return {token for unit in group for token in stretch[unit]}
    return set()


def _line(pieces: list[str], tokens: set[int]) -> str:
    start, end = max(0, min(tokens) - _CONTEXT), min(len(pieces), max(tokens) + _CONTEXT + 1)
    text = "".join(
        _bracketed(pieces[index]) if index in tokens else pieces[index]
        for index in range(start, end)
    )
    return "… " * (start > 0) + text.strip() + " …" * (end < len(pieces))


def _bracketed(piece: str) -> str:
    return f" [{piece[1:]}]" if piece.startswith(" ") else f"[{piece}]"
