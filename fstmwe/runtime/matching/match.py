"""A candidate as `explain` and `learn` see it."""

from typing import NamedTuple

from fstmwe.artifact.records import Row


class Match(NamedTuple):
    """Its entry's row and its tokens, and the other fields as `Candidate` has them."""

    number: int
    row: Row
    tokens: tuple[int, ...]
    site: int
    score: float
    is_doubted: bool
