"""The context model as it is stored: plain numbers, which need no library to use.

It is part of a grammar, or alone in a `.model` file, which is a container with no transducer.
"""

from collections.abc import Collection, Mapping
from enum import IntEnum
from typing import Any, NamedTuple

from fstmwe.artifact.container import Container, without_transducer

EXTENSION = ".model"
#: Views of a sentence: with the input's tags, with its dependency links too, and with the tagger's.
PLAIN, LINKED, TAGGED = range(3)
#: A feature's family is a number below this. Before version 3 all those below 58 were used.
FAMILY_COUNT: int = 128
_EARLIER_FAMILIES = range(58)


class Source(IntEnum):
    """What stands behind an entry. Of several with the same words, the highest describes them."""

    NONE = 0
    BARE_TEMPLATE = 1
    TEMPLATE = 2
    LEXICON = 3
    SEEN = 4


class Model(NamedTuple):
    #: For each group of rows: its `Source` and two counts. A `.model` file has none.
    evidence: memoryview = memoryview(b"")
    weights: memoryview = memoryview(bytes(8))
    max_gap: int | None = None
    #: For each view; None if it was not trained.
    min_scores: tuple[float | None, ...] = (None, None, None)
    #: By the key of an MWE's POS tags; that of 0 is the usual one. With none, entries keep theirs.
    categories: Mapping[int, tuple[str]] = {}
    #: The families of feature that have weights.
    families: Collection[int] = range(FAMILY_COUNT)
    #: Before version 3, each view had weights of its own.
    shares_weights: bool = True
    #: The POS tags that it was trained on.
    pos_tags: Collection[str] = ()
    #: If there are any, it scores only the entries whose first tag is among them.
    judged_tags: Collection[str] = ()
    proposes_names: bool = False
    #: The text and tags of those that it adds to a lexicon, and that match only with its scores.
    templates: tuple[tuple[str, str], ...] = ()
    #: The texts of those that find only the words which it has a record of.
    vouched_templates: Collection[str] = ()

    def stored(self) -> tuple[dict[str, bytes], dict[str, object]]:
        """A container's tables and facts."""
        facts = {
            "max_gap": self.max_gap,
            "min_scores": self.min_scores,
            "categories": sorted((key, name) for key, (name,) in self.categories.items()),
            "kinds": sorted(self.families),
            "pos_tags": sorted(self.pos_tags),
            "judged_tags": sorted(self.judged_tags),
            "proposes_names": self.proposes_names,
            "templates": self.templates,
            "vouched_templates": sorted(self.vouched_templates),
        }
        return {"weights": bytes(self.weights), "evidence": bytes(self.evidence)}, {"model": facts}

    def to_bytes(self) -> bytes:
        return without_transducer(*self.stored())


def read_model(container: Container) -> Model:
    facts, weights = container.fact("model", dict), container.section("weights")
    try:
        if len(weights) < 8:
            raise ValueError
        return _model(container.integers("evidence"), weights, facts)
    except (LookupError, TypeError, ValueError, OverflowError):
        raise container.corrupt("its model cannot be read") from None


def _model(evidence: memoryview, weights: memoryview, facts: dict[str, Any]) -> Model:
    least = [None if each is None else float(each) for each in facts["min_scores"]]
    categories = {int(key): (str(name),) for key, name in facts["categories"]}
    if categories and 0 not in categories:
        raise ValueError
    return Model(
        evidence,
        weights,
        None if facts["max_gap"] is None else max(int(facts["max_gap"]), 0),
        (*least, None, None, None)[:3],
        categories,
        frozenset(map(int, facts.get("kinds", _EARLIER_FAMILIES))),
        "kinds" in facts,
        frozenset(map(str, facts.get("pos_tags", ()))),
        frozenset(map(str, facts.get("judged_tags", ()))),
        bool(facts.get("proposes_names")),
        tuple((str(text), str(tags)) for text, tags in facts.get("templates", ())),
        frozenset(map(str, facts.get("vouched_templates", ()))),
    )
