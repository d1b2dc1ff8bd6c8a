import itertools
import math
import random

import pytest

from fstmwe.semantics.combinations import combinations


@pytest.mark.parametrize("by_frequency", [False, True])
@pytest.mark.parametrize("seed", range(20))
def test_against_the_whole_product(by_frequency, seed):
    draw = random.Random(seed)
    classes = [
        {unit: draw.randint(1, 9) for unit in draw.sample(range(8), 5)} for _ in range(2 + seed % 3)
    ]
    attested = draw.sample(list(itertools.combinations(range(8), 2)), 21)
    pairs = {frozenset(pair): draw.randint(1, 9) for pair in attested}
    expected = {}
    for units in itertools.product(*classes):
        rarest = min(pairs.get(frozenset(two), 0) for two in itertools.combinations(units, 2))
        score = math.prod(weights[unit] for weights, unit in zip(classes, units, strict=True))
        if rarest:
            expected[frozenset(units)] = max(
                expected.get(frozenset(units), (0, 0)), (rarest, score)
            )

    def collocates(unit):
        return {min(pair - {unit}): count for pair, count in pairs.items() if unit in pair}

    found = list(combinations(classes, collocates, by_frequency))
    assert len(found) == len(expected)
    assert {frozenset(each.units): each[1:] for each in found} == expected
    order = [each.frequency if by_frequency else each.score for each in found]
    assert order == sorted(order, reverse=True)
