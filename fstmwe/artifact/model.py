"""The context model as it is stored: plain numbers, which need no library to use."""

from collections.abc import Mapping
from enum import IntEnum
from typing import NamedTuple

from fstmwe.artifact.container import Container

#: Views of a sentence, each with weights of its own: with the input's tags, with its dependency
#: links too, and with the tagger's tags.
PLAIN, LINKED, TAGGED = range(3)


class Source(IntEnum):
    """What stands behind an entry. Of several with the same words, the highest describes them."""

    NONE = 0
    BARE_TEMPLATE = 1
    TEMPLATE = 2
    LEXICON = 3
    SEEN = 4


class Model(NamedTuple):
    #: For each group of rows: its `Source` and two counts.
    evidence: memoryview
    weights: memoryview
    max_gap: int = 0
    #: For each view; None if it was not trained.
    min_scores: tuple[float | None, ...] = (None, None, None)
    #: By the key of an MWE's POS tags. That of 0 is the usual one.
    categories: Mapping[int, tuple[str]] = {}


def read_model(container: Container) -> Model:
    facts, weights = container.fact("model", dict), container.section("weights")
    try:
        least = [None if each is None else float(each) for each in facts["min_scores"]]
        categories = {int(key): (str(name),) for key, name in facts["categories"]}
        if 0 not in categories or len(weights) < 8:
            raise ValueError
        max_gap = max(int(facts["max_gap"]), 0)
    except (LookupError, TypeError, ValueError, OverflowError):
        raise container.corrupt("its model cannot be read") from None
    return Model(
        container.integers("evidence"), weights, max_gap, (*least, None, None, None), categories
    )
