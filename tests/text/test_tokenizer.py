"""Each quick way of dividing a clump agrees with the general one."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fstmwe.arrays import Ints
from fstmwe.linear import ClassWeights
from fstmwe.text.conventions import conventions_in
from fstmwe.text.habits import Cuts, Habits
from fstmwe.text.scanner import Scanner
from tests.support import thoroughly

WORDS = [*"aAInts1lc", "23", "Ab", "www", "http", "Mr", "Sep", "etc", "pl", "qu", "all", "si", "lo"]
WORDS += ["il", "silo", "can", "Cannot", "not", "gonna"]
MARKS = [*".,'’-", *'"():;!?$%]{}<>=+“”‘—–…«»£']
STRANGE = [*"/@#&_*[²éıİſ\u200b\ufe0f"]
CLUMPS = st.lists(
    st.sampled_from(WORDS) | st.sampled_from(MARKS[:5]) | st.sampled_from(MARKS + STRANGE),
    min_size=1,
    max_size=6,
).map("".join)
LANGUAGES = [
    {},
    {"abbreviations": "pl. c++. a-b. 1.", "elisions": "Ab- sı'", "fused": "sı+lo", "clitics": ""},
    {"clitics": "lo"},
    {"clitics": "-t-il 's", "one_letter_words": "A"},
]


def values(numbers):
    return numbers.values(0, numbers.size)


@pytest.mark.parametrize("words", LANGUAGES)
@thoroughly(4)
@given(clump=CLUMPS)
def test_the_scanner_agrees_with_the_pattern(words, clump):
    scanner, quick, general = Scanner(conventions_in({"words": words})), Ints(), Ints()
    if scanner.cut_if_usual(clump, quick):
        scanner.cut_by_pattern(clump, general)
        assert values(quick) == values(general)


@pytest.mark.parametrize("clump", ["word", "(well-known),", "“Stop!”", "1990s...", "$5", "so—no."])
def test_the_usual_clumps_need_no_pattern(clump):
    assert Scanner(conventions_in({})).cut_if_usual(clump, Ints())


def by_every_feature(weights, clump, by_rules, ends_sentence):
    places, keys, scores, cuts = Cuts(), Ints(), Ints(), list(by_rules)
    places.read(clump)
    for at in filter(places.is_open, range(1, len(clump))):
        pair = places.letter_pair(at)
        if by_rules[at] or not pair or weights.number(pair) >= 0:
            places.describe(keys, at, by_rules[at], ends_sentence)
            scores.fill(2, 0)
            weights.add(keys, scores)
            cuts[at] ^= values(scores)[1] > values(scores)[0]
    return tuple(cuts)


@given(st.lists(st.tuples(CLUMPS, st.booleans()), min_size=10))
def test_the_sums_that_habits_keep_change_no_cut(english, cases):
    language, scanner = english.compiled.language, Scanner(english.compiled.conventions)
    weights, cuts = ClassWeights(language.table, language.rows), Ints()
    habits = Habits(weights)
    for clump, ends_sentence in cases:
        scanner.cut_by_pattern(clump, cuts)
        expected = [by_every_feature(weights, clump, values(cuts), ends) for ends in (False, True)]
        end_matters = habits.cut(clump, cuts, ends_sentence)
        assert values(cuts) == expected[ends_sentence]
        assert end_matters == (clump[-1] in ".!?…" and expected[0] != expected[1])
