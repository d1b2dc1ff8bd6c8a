# cython: language_level=3
"""The features of one site, as they are gathered.

A feature is the number of its family and up to three values, hashed together. Stored models depend
on these numbers, so a family may be added, and none may change.
"""

from fstmwe.arrays import Ints
from fstmwe.artifact.model import FAMILY_COUNT, TAGGED, Model
from fstmwe.linear import Weights, add_keys, feature_key

# Where views share no weights, their families are apart: even, odd with links, and from here on.
_TAGGED_OFFSET: int = 2000
_MAX_FEATURES: int = 1024


class FeatureList:
    """Gathers them, and totals their weights."""

    def __init__(self, model: Model, weights: Weights) -> None:
        self._weights = weights
        self._shares_weights: bool = model.shares_weights
        self._is_used, self._features = Ints(), Ints()
        for family in range(FAMILY_COUNT):
            self._is_used.append(family in model.families)
        self._features.reserve(4 * _MAX_FEATURES)
        self._count: int = 0
        self._offset: int = 0
        # What the values add beyond 1 each.
        self._scaled: float = 0.0
        self._is_noted: bool = False
        # By the features' places, if noted: the values that are not 1, and where topics begin.
        self._values: dict[int, float] = {}
        self._topics: dict[int, str] = {}

    def start(self, view: int, is_noted: bool) -> None:
        self._offset = 0 if self._shares_weights else _TAGGED_OFFSET if view == TAGGED else view
        self._count, self._scaled, self._is_noted = 0, 0, is_noted
        if is_noted:
            self._values, self._topics = {}, {}

    def uses(self, family: int) -> bool:
        return self._is_used.at[family] > 0

    def about(self, topic: str) -> None:
        """What `explain` calls the features that follow."""
        if self._is_noted:
            self._topics[self._count] = topic

    def add(self, family: int, a: int, b: int, c: int) -> bool:
        if not self._is_used.at[family] or self._count == _MAX_FEATURES:
            return False
        features, at = self._features.at, 4 * self._count
        features[at], features[at + 1] = 2 * family + self._offset, a
        features[at + 2], features[at + 3] = b, c
        self._count += 1
        return True

    def add_scaled(self, family: int, a: int, b: int, value: float) -> None:
        """Training holds a feature with a larger value back less."""
        if self.add(family, a, b, 0):
            key = feature_key(2 * family + self._offset, a, b, 0)
            self._scaled += self._weights.get(key) * (value - 1)
            if self._is_noted:
                self._values[self._count - 1] = value

    def total(self) -> float:
        return self._weights.total(self._features, self._count) + self._scaled

    def keys(self) -> tuple[int, ...]:
        keys = Ints()
        add_keys(keys, self._features, self._count)
        return keys.values(0, keys.size)

    def values(self) -> list[float]:
        return [self._values.get(at, 1.0) for at in range(self._count)]

    def by_topic(self) -> dict[str, float]:
        """What each adds to the log odds."""
        totals: dict[str, float] = {}
        topic, values = "", self.values()
        for at, key in enumerate(self.keys()):
            topic = self._topics.get(at, topic)
            totals[topic] = totals.get(topic, 0.0) + self._weights.get(key) * values[at]
        return totals
