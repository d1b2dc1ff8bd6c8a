"""What training takes from its data, beside the weights."""

import pytest

import fstmwe
from fstmwe.learn import wordnet
from fstmwe.learn.annotations import Annotated
from fstmwe.learn.headlines import as_headline
from fstmwe.learn.settings import Example, HeldOut
from tests.support import tokens

SENTENCE = Annotated(fstmwe.Sentence(tokens("a b c d")), {(0, 1): "MWE"})


def held_out(odds_of):
    """Each sentence has an MWE with these odds, and a literal pair that scores 0.12."""
    examples, odds = [], []
    for number in range(120):
        examples += [Example(number, 0, pair, False, "x", b"", b"") for pair in ((0, 1), (2, 3))]
        examples[-1] = examples[-1]._replace(group="")
        odds += [odds_of(number), -2]
    return HeldOut(examples, [SENTENCE] * 120, odds)


def test_a_group_leans_only_where_that_helps():
    assert held_out(lambda number: 3).best_leanings({0: 0.5}) == {}
    assert held_out(lambda number: -0.7).best_leanings({0: 0.5}) == {"x": 1.0}


def test_the_lowest_good_minimum_is_taken():
    assert held_out(lambda number: 3).best_minimum(0) == 0.15
    assert HeldOut([], [], None).best_minimum(0) == 0.5


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("he/PRON ran/VERB to/ADP us/PRON ./PUNCT", "He Ran to Us"),
        ("he/PRON ran/VERB to/ADP", "He Ran To"),
        ("a/DET red/ADJ hat/NOUN", ""),
    ],
)
def test_headlines(text, expected):
    assert " ".join(as_headline(fstmwe.Sentence(tokens(text)))) == expected


def test_a_wordnets_senses_and_compounds(write):
    write("data.noun", "  licence\n1 20 n 02 oak 0 oak_tree 0 000 | x\n2 15 n 01 Ely 0 000 | y\n")
    write("index.noun", "ely n 1 0 1 0 2\noak n 2 0 2 0 2 1\noak_tree n 1 0 1 0 1\n")
    write("data.verb", "")
    folder = write("index.verb", "").parent
    assert sorted(wordnet.supersenses(folder).values()) == [20, 65]
    assert len(wordnet.attested(folder, lambda word: [])) == 1
    write("index.noun", "oak n 1 0 1 0 1\nelm n 1 0 1 0 9\n")
    with pytest.raises(fstmwe.FstmweError, match=r"index\.noun:2: "):
        wordnet.supersenses(folder)
