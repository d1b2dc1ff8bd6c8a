import os
import random
import subprocess
import sys
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmwe
from benchmarks.learning import predicted, seen_entries
from fstmwe import FstmweError
from fstmwe.learn import learn
from fstmwe.learn.annotations import read_annotated
from fstmwe.learn.evaluation import scored
from fstmwe.learn.training import learn_from
from fstmwe.runtime.selection.packing import best_packing
from tests.support import cupt, found, run, shared, tokens

WORDNET = "  1 The licence is indented.\nlook_up v 1 1 @ 1 1 00877083\nlook v 1 0 1 0 1\n"


@pytest.fixture(scope="module")
def train(tmp_path_factory):
    """Here "run down" is literal before a noun, and any verb with "out" is an MWE."""
    chance = random.Random(1)
    sentences = []
    for number in range(150):
        noun = chance.choice(["stairs", "hill", "road"])
        sentences += [
            f"they/PRON ran/run/VERB down/ADP the/DET {noun}/NOUN",
            "they/PRON ran/run/VERB=1:VID him/PRON down/ADP=1 ./PUNCT",
            f"we/PRON v{number}/VERB=1:VPC out/ADP=1 ./PUNCT",
            f"it/PRON an{number}/VERB=1:ONE" if number % 2 else f"it/PRON be{number}/VERB",
        ]
    path = tmp_path_factory.mktemp("learn") / "train.cupt"
    path.write_text(cupt(*chance.sample(sentences, len(sentences))))
    return path


@pytest.fixture(scope="module")
def grammar(train):
    return learn(train, write_lexicon=train.with_name("induced.toml"))


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("they/PRON ran/run/VERB down/ADP the/DET street/NOUN", []),
        ("they/PRON ran/run/VERB her/PRON down/ADP ./PUNCT", [("run down", "VID")]),
        ("we/PRON pigged/pig/VERB out/ADP ./PUNCT", [("pig out", "VPC")]),
        ("it/PRON anfangen/VERB", [("anfangen", "ONE")]),
        ("it/PRON beginnen/VERB", []),
    ],
)
def test_context_decides(grammar, sentence, expected):
    mwes = grammar.analyze_tokens(tokens(sentence)).mwes
    assert [(mwe.lemma, *mwe.tags) for mwe in mwes] == expected
    assert all(0.5 < mwe.score <= 1 for mwe in mwes)


def test_min_score_trades_recall_for_precision(grammar):
    literal = "they/PRON ran/run/VERB down/ADP the/DET street/NOUN"
    assert "ran down" in found(grammar, literal, all_matches=True)
    assert found(grammar, literal, min_score=0) != []
    assert found(grammar, "we/PRON pigged/VERB out/ADP ./PUNCT", min_score=1) == []
    with pytest.raises(FstmweError, match="needs a model"):
        fstmwe.load("eu").recognizer(min_score=0.5)


def test_the_induced_lexicon_can_be_compiled_and_edited(grammar, train):
    induced = train.with_name("induced.toml")
    assert found(fstmwe.compile(induced), "run it down") == ["run down"]
    edited = train.with_name("edited.toml")
    edited.write_text(induced.read_text() + '[[mwe]]\nlemma = "of course"\n')
    assert "of course" in found(learn(train, entries=edited), "of course", all_matches=True)


def test_wordnet_adds_candidates_with_a_category_of_the_training_data(train, write):
    grammar = learn(train, lexicons=write("index.verb", WORDNET))
    mwes = grammar.analyze_tokens(tokens("look/VERB it/X up/ADP"), all_matches=True).mwes
    assert [mwe.tags[0] in ("VID", "VPC") for mwe in mwes if mwe.entry == "look_up"] == [True]


def test_it_is_reproducible_and_analysis_needs_no_library(train, tmp_path):
    for seed in "12":
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        run("learn", train, "-o", tmp_path / f"{seed}.fst", env=environment, check=True)
    assert (tmp_path / "1.fst").read_bytes() == (tmp_path / "2.fst").read_bytes()
    script = (
        "import sys; sys.modules.update(dict.fromkeys(['sklearn', 'numpy', 'pynini']));"
        "from fstmwe.cli import main; main()"
    )
    arguments = ["analyze", train, "-g", tmp_path / "1.fst", "--to", "cupt"]
    assert b"\t1:VPC\n" in subprocess.check_output([sys.executable, "-c", script, *arguments])


def test_tiny_and_unmarked_data(write, caplog):
    grammar = learn(write("t.cupt", cupt("a/X=1:V b/X=1")))
    assert "too few examples" in caplog.text
    assert [mwe.score for mwe in grammar.analyze_tokens(["a", "b"]).mwes] == [0.75]
    with pytest.raises(FstmweError, match="nothing to learn"):
        learn(write("t.cupt", cupt("a b")))


@given(
    st.dictionaries(
        st.frozensets(st.integers(0, 7), min_size=1, max_size=3), st.floats(0, 1), max_size=8
    )
)
def test_selection_has_the_greatest_total(scores):
    def is_disjoint(sets):
        return sum(map(len, sets)) == len(frozenset().union(*sets))

    def total(sets):
        return sum(scores[each] * max(len(each) - 1, 1) for each in sets)

    sets = list(scores)
    chosen = [
        sets[n] for n in best_packing([tuple(sorted(s)) for s in sets], list(scores.values()))
    ]
    subsets = (each for size in range(len(sets) + 1) for each in combinations(sets, size))
    best = max(total(each) for each in subsets if is_disjoint(each))
    assert is_disjoint(chosen)
    assert total(chosen) == pytest.approx(best)


def test_it_beats_the_seen_entries_on_real_data():
    corpus = list(read_annotated(shared("parseme/es.cupt")))
    grammar = learn_from(corpus[:550])
    ours = scored(predicted(grammar, each, each.sentence.tokens) for each in corpus[550:])
    baseline = scored(seen_entries(corpus[:550], corpus[550:]))
    assert ours["mwe"]["f1"] > baseline["mwe"]["f1"] + 0.07
