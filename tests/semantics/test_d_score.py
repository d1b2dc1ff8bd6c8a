import csv
import io
from math import sqrt

import pytest

from fstmwe import FstmweError
from fstmwe.semantics import Scorer, compositionality
from fstmwe.semantics.d_score import d_score, semantic_distance
from tests.support import run

WORDS = """lemma\tpos\tsemantic_tags
soup\tNOUN\tF1
bowl\tNOUN\tO2 F1
bowl\tVERB\tK5.1
wipe\tVERB\tB4
down\tADV\tM6
down\tADP\tZ5
the\tDET\tZ5
of\tADP\tZ5
out\tADP\tZ5
los\tX\tZ5
lose\tVERB\tA9-
loser\tNOUN\tS2
lost\tVERB\tX9.2-
grip\tNOUN\tA9+
"""


@pytest.fixture(scope="module")
def grammar(templates):
    return templates(
        "soup_NOUN bowl*_NOUN\tO2/F1 K5.1",
        "wip*_* {PRON} down_ADV\tB4",
        "los*_* the_DET grip_NOUN\tA9-",
        "los*_* *_PRON grip_NOUN\tA9-",
        "out_ADP of_ADP\tM6",
        "quux_NOUN soup_NOUN\tF1 Z4",
        "soup_NOUN of_ADP\tVID",
        tsv_=WORDS,
        txt="bowl of soup\tF1\n=soup bowl\tF1\n",
    )


@pytest.mark.parametrize(
    ("tag", "word", "expected"),
    [
        ("F1", "F1", 1),
        ("F1", "F1 O2", 2 / 4),
        ("F1", "O2 B1 F1", 1 / 9),
        ("S1.1.2", "S1.1.3", 2 / 3),
        ("S1.1.2", "S1", 1 / 3),
        ("S1.1.2", "S2.1.2", 0.5 / 3),
        ("A1", "A10", 0.5),
        ("S1.2", "O2 S1.1", 1 / 4 * 1 / 2),
        ("A5.1", "A1.1.1 A5.1", 1 / 4),  # the best match, not the first
        ("M3/H1c", "O2/H1", 1),
        ("E4.1+++", "E4.1-", 1),
        ("S2mf", "S2f%", 1),
        ("F1", "O2 B1", 0.001),
        ("Z4", "Z99", 0.001),
        ("D1", "Df", 0.001),
        ("F1", "", 0.001),
    ],
)
def test_semantic_distance(tag, word, expected):
    assert semantic_distance(tag, word.split()) == pytest.approx(expected)


def test_the_root_is_a_square_root_for_any_number_of_words():
    assert d_score("F1", [["F1", "O2"], ["F2"], ["B1"]]) == pytest.approx(sqrt(0.5 * 0.5 * 0.001))


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("soup bowl", {"O2/F1": sqrt(1 / 2), "K5.1": 0.001}),  # the noun, not the verb
        ("Soup  bowls", {"O2/F1": sqrt(1 / 2), "K5.1": 0.001}),
        ("wiped down", {"B4": 1}),
        ("wip*_* {PRON} down_ADV", {"B4": 1}),
        ("lose the grip", {"A9-": 1}),
        ("lost the grip", {"A9-": sqrt(0.001)}),
        ("lose grip", {"A9-": 1}),
        ("lose * grip", {"A9-": 1}),
        ("quux soup", {"F1": sqrt(0.001), "Z4": 0.001}),
        ("bowl of soup", {"F1": sqrt(2 / 9)}),  # with no POS, O2 F1 K5.1
        ("out of", {"M6": None}),
        ("soup of", {}),
        ("the soup bowl", {}),
        ("soup", {}),
        ("", {}),
    ],
)
def test_senses(grammar, expression, expected):
    senses = Scorer(grammar).senses(expression)
    assert {sense.tag: sense.score for sense in senses} == pytest.approx(expected)


def test_the_ranking_spells_wildcards_out(grammar):
    ranking = [sense[:2] for sense in compositionality(grammar)]
    assert ranking[:4] == [
        ("lose * grip", "A9-"),
        ("lose the grip", "A9-"),
        ("wipe down", "B4"),
        ("soup bowl", "O2/F1"),
    ]
    assert ranking[-2:] == [("soup bowl", "K5.1"), ("out of", "M6")]


def test_both_lexicons_are_needed(templates, build):
    with pytest.raises(FstmweError, match="no single words"):
        compositionality(templates("soup_NOUN bowl_NOUN\tO2"))
    with pytest.raises(FstmweError, match="no expressions"):
        compositionality(build(tsv=WORDS))


def test_the_command(grammar, tmp_path):
    grammar.save(path := tmp_path / "g.fst")
    printed = run("compositionality", "-g", path, "wipe down", "out of", "=soup bowl").stdout
    rows = list(csv.reader(io.StringIO(printed), delimiter="\t"))
    assert rows[:3] == [
        ["expression", "tag", "score"],
        ["wipe down", "B4", "1"],
        ["out of", "M6", ""],
    ]
    assert rows[3][0] == "'=soup bowl"
    result = run("compositionality", "-g", path, "wipe down", "wipe up")
    assert (result.returncode, result.stdout) == (1, "")
    assert result.stderr == f"{path}: no expression with semantic tags matches 'wipe up'\n"


def test_the_english_lexicon(usas_english):
    scorer = Scorer(usas_english)
    food, thief = scorer.senses("tea leaf")
    assert (food.score, thief.score) == (0.5, 0.001)
    assert scorer.senses("pillow fight")[0].score == pytest.approx(0.003953, abs=1e-6)  # as printed
    scores = [sense.score for sense in scorer.ranking() if sense.score is not None]
    for idiom in ("hot dog", "kick the bucket"):
        (sense,) = scorer.senses(idiom)
        assert sum(score > sense.score for score in scores) > 0.8 * len(scores)
