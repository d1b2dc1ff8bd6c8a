import pytest

import fstmwe
from benchmarks.english import relation_recall
from fstmwe import bundled
from tests.support import found, shared, words_of


@pytest.fixture(scope="module")
def english():
    return fstmwe.load("en")


@pytest.mark.parametrize("name", bundled.names())
def test_the_sources_compile_without_a_warning(name, caplog):
    fstmwe.compile(bundled.sources(name), strict=True)
    assert [record for record in caplog.records if record.levelname == "WARNING"] == []


def test_it_has_over_two_thousand_expressions(english):
    assert english.info()["expressions"] > 2000


@pytest.mark.parametrize(
    ("text", "words", "lemma"),
    [
        ("I am not going to lie.", "am not going to", "be going to"),
        ("She's really going to win.", "'s going to", "be going to"),
        ("They devoted themselves to it.", "devoted themselves to", "devote oneself to"),
        ("She took her time.", "took her time", "take one's time"),
        ("She looked the word up.", "looked up", "look up"),
        ("He learned the whole poem by heart.", "learned by heart", "learn by heart"),
        ("Comparing his essay to mine helped.", "Comparing to", "compare to"),
        ("We made a very good decision.", "made decision", "make decision"),
        ("It relies heavily on luck.", "relies on", "rely on"),
        ("I looked at the man up there.", "looked at", "look at"),
        ("Two BROTHERS IN LAW met.", "BROTHERS IN LAW", "brother in law"),
        ("Turn the zorblats off.", "Turn off", "turn off"),
    ],
)
def test_raw_text(english, text, words, lemma):
    (sentence,) = english.analyze(text)
    assert (words_of(sentence), sentence.mwes[0].lemma) == ([words], lemma)


def test_no_look_up_across_a_preposition(english):
    assert "looked up" not in found(english, "looked at the man up there", all_matches=True)


def test_the_inputs_pos_is_used(english):
    assert found(english, "a/DET look/NOUN up/ADP") == []
    assert found(english, "am/AUX going/VERB to/ADP Rome/PROPN") == []
    assert found(english, "looked/VBD it/PRP up/RP") == ["looked up"]


@pytest.mark.parametrize(
    ("lemma", "forms"),
    [
        ("devote", "devotes devoted devoting"),
        ("stop", "stops stopped stopping"),
        ("visit", "visits visited visiting"),
        ("try", "tries tried trying"),
        ("play", "plays played playing"),
        ("watch", "watches watched watching"),
        ("die", "dies died dying"),
        ("agree", "agrees agreed agreeing"),
        ("argue", "argues argued arguing"),
        ("panic", "panics panicked panicking"),
        ("go", "goes went going"),
    ],
)
def test_inflection(english, lemma, forms):
    for tag, form in zip(["3Sg", "Past", "Prog"], forms.split(), strict=True):
        assert english.generate(f"{lemma}+VERB+{tag}") == [form]
        assert f"{lemma}+VERB+{tag}" in english.lookup(form)


def test_only_unknown_words_are_guessed(english):
    assert "zorbify+VERB+Past+Guess" in english.lookup("zorbified")
    assert english.lookup("children") == ["child+NOUN+Pl"]


@pytest.mark.parametrize("relation", ["compound:prt", "fixed"])
def test_recall_on_ewt(english, relation):
    treebank = list(fstmwe.read(shared("corpora/en_ewt-ud-dev.conllu")))
    hits, total = relation_recall(english, treebank, relation)
    assert hits >= 0.75 * total > 0
