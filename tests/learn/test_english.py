"""What rebuilds the tagger and the model of `en`."""

import pytest

import fstmwe
from fstmwe.learn.relations import Construction, Relations
from tests.support import ROOT, read, shared, words_of
from training import english
from training.marked import read_marked

SOURCES = ROOT / "grammars/en"


def test_the_tagger_is_rebuilt_byte_for_byte():
    rebuilt = english.language(shared("corpora/en_ewt-ud-train.conllu"))
    assert rebuilt == (SOURCES / english.LANGUAGE).read_bytes()
    assert len(rebuilt) < 5_000_000


def test_a_part_of_the_data_gives_a_model_that_judges(tmp_path):
    treebank, model = tmp_path / "part.conllu", tmp_path / english.MODEL
    sentences = shared("corpora/en_ewt-ud-train.conllu").read_text().split("\n\n")
    treebank.write_text("\n\n".join(sentences[-700:]))
    streusle = shared("corpora/streusle-train.cupt")
    model.write_bytes(
        english.model(english.lessons(treebank, streusle, SOURCES / english.LANGUAGE))
    )
    grammar = fstmwe.compile(
        [*(each for each in SOURCES.glob("*.*") if each.name != model.name), model]
    )
    assert words_of(*grammar.analyze("He ran down the stairs and gave up.")) == ["gave up"]


def test_marked_lines(tmp_path):
    path, grammar = tmp_path / "a.txt", fstmwe.load("en")
    path.write_text("# A comment.\nShe [looked]1 it [up]1 in [New York]. It rained.\n")
    assert [list(each.mwes) for each in read_marked(path, grammar)] == [[(1, 3), (5, 6)], []]
    path.write_text("Fine.\nShe [looked it up.\n")
    with pytest.raises(fstmwe.FstmweError, match=r"a\.txt:2: a bracket"):
        list(read_marked(path, grammar))


@pytest.mark.parametrize(
    ("tree", "indices", "construction", "verdict"),
    [
        ("gave/VERB/0/root up/ADP/1/compound:prt", (0, 1), "PARTICLE", True),
        ("ran/VERB/0/root up/ADP/3/case hills/NOUN/1/obl", (0, 1), "PARTICLE", False),
        ("ran/VERB/0/root away/ADV/1/advmod", (0, 1), "PARTICLE", None),
        ("steps/NOUN/2/nsubj:pass taken/VERB/0/root", (0, 1), "VERB_AND_OBJECT", True),
        ("steps/NOUN/2/nsubj take/VERB/0/root time/NOUN/2/obj", (0, 1), "VERB_AND_OBJECT", False),
        ("as/ADV/0/root well/ADV/1/fixed as/ADP/1/fixed", (0, 1, 2), "FIXED", True),
        ("as/ADV/0/root well/ADV/1/fixed as/ADP/1/fixed", (0, 1), "FIXED", False),
        ("Ann/PROPN/0/root B/PROPN/1/flat Lee/PROPN/1/flat", (0, 1, 2), "NAME", True),
        ("Ann/PROPN/0/root B/PROPN/1/flat Lee/PROPN/1/flat", (0, 1), "NAME", False),
    ],
)
def test_what_a_tree_says(tree, indices, construction, verdict):
    words = enumerate((word.split("/") for word in tree.split()), 1)
    rows = [f"{n}\t{w[0]}\t_\t{w[1]}\t_\t_\t{w[2]}\t{w[3]}\t_\t_\n" for n, w in words]
    relations = Relations(*read("".join(rows), "conllu"), {"X": Construction[construction]})
    assert relations.verdict(indices, "X") is verdict
    assert relations.verdict(indices, "other") is None
