import math
import re

import pytest

import fstmwe
from fstmwe import FstmweError, debug
from tests.support import peer, run, tokens

LOOK_UP = "look*_VERB {Np} up_ADP"


@pytest.fixture(scope="module")
def grammar(templates):
    toml = '[[mwe]]\nlemma = "a b"\nschemas = [{ inflection = ["X=1", "-"] }]\n'
    toml += '[[mwe]]\nlemma = "c d"\nschemas = [{ order = "free" }]'
    return templates(LOOK_UP, "*_VERB *_PRON", toml=toml)


def test_bridges_and_fates(grammar):
    lines = debug.explain(grammar, fstmwe.Sentence(tokens("looked/VERB it/PRON up/ADP")))
    assert [re.sub(r", such as.*|\d+\.tsv", "", line).strip() for line in lines] == [
        "0  looked  (_/VERB)",
        "+ looked: 3 bridges added",
        "1  it  (_/PRON)",
        "- looked: 2 bridges removed, 1 kept by a gap",
        "2  up  (_/ADP)",
        "- looked: 1 bridge removed",
        "matches, best first:",
        f"1  looked … up: {LOOK_UP}  (:2)",
        "won: no better match has any of its words",
        "2  looked it: *_VERB *_PRON  (:3)",
        "lost to 1, which has more spelled words",
    ]


@pytest.mark.parametrize(
    ("entry", "sentence", "verdict"),
    [
        (LOOK_UP, "looked/VERB it/PRON up/ADP", "matches at tokens 0 2"),
        (
            LOOK_UP,
            "a look/NOUN up/ADP",
            "word 1, look*_VERB, failed at token 1, look (_/NOUN): the POS",
        ),
        (
            LOOK_UP,
            "look/VERB up/ADV",
            "word 2, up_ADP, failed at token 1, up (_/ADV): the POS field",
        ),
        (
            LOOK_UP,
            "look/VERB it/PRON at/ADP up/ADP",
            "token 2, at (_/ADP): the word field, and the gap",
        ),
        (LOOK_UP, "look/VERB the/DET up/ADP", "an unfinished noun phrase"),
        (LOOK_UP, "look/VERB it/PRON", "had not come when the sentence ended"),
        (LOOK_UP, "see/VERB", "has the word field of no token"),
        ("a b", "a b", "word 1, a, failed at token 0, a: the inflection field"),
        ("c d", "d x", "too few tokens with the word c"),
    ],
)
def test_where_an_entry_failed(grammar, entry, sentence, verdict):
    (line,) = debug.explain_entry(grammar, fstmwe.Sentence(tokens(sentence)), entry)
    assert verdict in line


def test_an_unknown_entry(grammar):
    with pytest.raises(FstmweError, match="no entry is 'x y'"):
        debug.draw(grammar, "x y")


def test_graphviz_draws_the_bridge_state(templates):
    dot = debug.draw(templates('a"\\_X {Np} b_Y'), 'a"\\_X {Np} b_Y')
    picture = peer("dot", "-Tsvg", stdin=dot)
    assert picture.count("bridge state") == 1
    assert "gap {Np}" in picture


def test_the_command_covers_the_morphology():
    assert "+ of: " in run("explain", "of course").stdout
    assert "of course+ADV  (morphology)" in run("explain", stdin="of course").stdout


def test_a_score_is_the_sum_of_its_reasons():
    output = run("explain", "He ran down the stairs.").stdout
    score = float(re.search(r"lost: score (\S+), and the minimum is 0.50", output)[1])
    total = sum(map(float, re.findall(r" ([+-]\d+\.\d)\b", output)))
    assert re.search(r"against: .*the phrase after it -", output)
    assert 1 / (1 + math.exp(-total)) == pytest.approx(score, abs=0.02)


def test_a_proposed_name_and_an_unscored_date():
    output = run("explain", "Ingrid Vasquez sang on March 3, 2021.").stdout
    assert re.search(r"Ingrid Vasquez: .*proposed by the model.*\n +won: score", output)
    assert "won: no better match has any of its words" in output
