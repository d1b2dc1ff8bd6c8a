"""What rebuilds the tagger and the model of `en`."""

import pytest

import fstmwe
from fstmwe.learn.annotations import Annotated
from fstmwe.learn.lessons import Question
from tests.support import ROOT, read, shared, tokens
from training import english, verdicts
from training.marked import read_marked
from training.relations import Relations

SOURCES = ROOT / "grammars/en"
CLASSES = {"motion": ["go", "run"], "gaze": ["look"], "carrying": [], "time": [], "calendar": []}


@pytest.mark.slow
def test_the_tagger_is_rebuilt_byte_for_byte():
    rebuilt = english.language(shared("corpora/en_ewt-ud-train.conllu"))
    assert rebuilt == (SOURCES / english.LANGUAGE).read_bytes()
    assert len(rebuilt) < 5_000_000


@pytest.mark.slow
def test_the_model_is_rebuilt_byte_for_byte():
    if not english.WORDNET.exists():
        pytest.skip("wordnet-base is not installed")
    taught = english.lessons(shared("corpora"), SOURCES / english.LANGUAGE)
    rebuilt = english.model(taught, english.word_facts(english.WORDNET))
    assert rebuilt == (SOURCES / english.MODEL).read_bytes()
    assert len(rebuilt) < 5_000_000


def test_marked_lines(tmp_path):
    path, grammar = tmp_path / "a.txt", fstmwe.load("en")
    path.write_text("# A comment.\nShe [looked]1 it [up]1 in [New York]. It rained.\n")
    assert [list(each.mwes) for each in read_marked(path, grammar)] == [[(1, 3), (5, 6)], []]
    path.write_text("Fine.\nShe [looked it up.\n")
    with pytest.raises(fstmwe.FstmweError, match=r"a\.txt:2: a bracket"):
        list(read_marked(path, grammar))


def tree(text):
    """From words written as `lemma/POS/head/relation`."""
    words = enumerate((word.split("/") for word in text.split()), 1)
    rows = [f"{n}\t{w[0]}\t{w[0]}\t{w[1]}\t_\t_\t{w[2]}\t{w[3]}\t_\t_\n" for n, w in words]
    return read("".join(rows), "conllu")[0]


@pytest.mark.parametrize(
    ("text", "indices", "tags", "verdict"),
    [
        ("gave/VERB/0/root up/ADP/1/compound:prt", (0, 1), "VPC", True),
        ("ran/VERB/0/root up/ADP/3/case hills/NOUN/1/obl", (0, 1), "VPC", False),
        ("ran/VERB/0/root away/ADV/1/advmod", (0, 1), "VPC", True),
        ("rely/VERB/0/root on/ADP/3/case it/PRON/1/obl", (0, 1), "IAV", True),
        ("take/VERB/0/root to/PART/3/mark win/VERB/1/advcl", (0, 1), "IAV", False),
        ("steps/NOUN/2/nsubj:pass taken/VERB/0/root", (0, 1), "LVC", True),
        ("steps/NOUN/2/nsubj take/VERB/0/root time/NOUN/2/obj", (0, 1), "LVC", False),
        ("let/VERB/0/root us/PRON/1/obj be/AUX/4/cop clear/ADJ/1/xcomp", (0, 2), "VID", False),
        ("make/VERB/0/root it/PRON/1/obj clear/ADJ/1/xcomp", (0, 1), "VID", False),
        ("as/ADV/0/root well/ADV/1/fixed as/ADP/1/fixed", (0, 1, 2), "CCONJ", True),
        ("as/ADV/0/root well/ADV/1/fixed as/ADP/1/fixed", (0, 1), "ADV", False),
        ("at/ADP/3/case last/ADJ/3/amod night/NOUN/0/root", (0, 1), "ADV", False),
        ("in/ADP/2/case time/NOUN/0/root of/ADP/4/case war/NOUN/2/nmod", (0, 1), "ADV", False),
        ("a/DET/3/det little/ADJ/3/amod girl/NOUN/0/root", (0, 1), "DET", None),
        ("Ann/PROPN/0/root B/PROPN/1/flat Lee/PROPN/1/flat", (0, 1, 2), "NAME", True),
        ("Ann/PROPN/0/root B/PROPN/1/flat Lee/PROPN/1/flat", (0, 1), "NAME", False),
    ],
)
def test_what_a_tree_says(text, indices, tags, verdict):
    assert Relations(tree(text)).verdict(indices, tags) is verdict


def said(judge, sentence, tags, entry="x", is_listed=True, is_attested=False):
    """Of its first two words, which are not marked."""
    verdict = judge(Annotated(sentence, {}), Question((0, 1), tags, entry, is_listed, is_attested))
    return verdict and verdict.is_mwe


def test_a_direction_is_no_particle_and_a_verb_of_motion_is_left_open():
    trees = verdicts.Trees(CLASSES)
    assert said(trees, tree("look/VERB/0/root up/ADV/1/advmod"), "VPC") is True
    assert said(trees, tree("look/VERB/0/root up/ADV/1/advmod"), "VPC", is_listed=False) is False
    upward = tree("look/VERB/0/root up/ADV/1/advmod at/ADP/4/case her/PRON/1/obl")
    assert said(trees, upward, "VPC") is False
    assert said(trees, tree("run/VERB/0/root into/ADP/3/case it/PRON/1/obl"), "IAV") is None


def test_silence_is_evidence_only_about_what_a_corpus_marks():
    semcor, words = verdicts.Semcor({"usual"}, set()), fstmwe.Sentence(tokens("a/X b/X"))
    assert [said(semcor, words, "ADV", entry) for entry in ("usual", "other")] == [False, None]
    assert said(semcor, words, "IAV", "usual") is None
    assert said(semcor, words, "NOUN", is_listed=False) is None
    assert said(semcor, words, "NOUN", is_listed=False, is_attested=True) is False
    streusle = verdicts.Streusle(verdicts.Trees(CLASSES), {"usual"})
    assert said(streusle, tree("go/VERB/0/root back/ADV/1/advmod"), "VPC", "usual") is True
    at_all = tree("at/ADP/2/case all/DET/0/root")
    assert [said(streusle, at_all, "ADV", entry) for entry in ("usual", "other")] == [False, True]
