import os
import random
import re

import pytest

import fstmwe
from benchmarks import english as measures
from fstmwe import bundled
from fstmwe.artifact.model import Model
from fstmwe.bundled import kept
from tests.support import found, shared, tokens, words_of


@pytest.mark.parametrize("name", bundled.names())
def test_the_sources_compile_without_a_warning(name, caplog):
    fstmwe.compile(bundled.sources(name), strict=True)
    assert [record for record in caplog.records if record.levelname == "WARNING"] == []


def test_it_has_thousands_of_templates(english):
    assert english.info()["expressions"] > 5000


@pytest.mark.parametrize(
    ("text", "words", "lemma"),
    [
        ("I am not going to lie.", "am not going to", "be going to"),
        ("She's really going to win.", "'s going to", "be going to"),
        ("They devoted themselves to it.", "devoted themselves to", "devote oneself to"),
        ("She took her time.", "took her time", "take one's time"),
        ("She looked the word up.", "looked up", "look up"),
        ("He learned the whole poem by heart.", "learned by heart", "learn sth by heart"),
        ("Comparing his essay to mine helped.", "Comparing to", "compare sth to"),
        ("We made a very good decision.", "made decision", "make a decision"),
        ("It relies heavily on luck.", "relies on", "rely on"),
        ("I looked at the man up there.", "looked at", "look at"),
        ("Two BROTHERS IN LAW met.", "BROTHERS IN LAW", "brother-in-law"),
        ("Turn the zorblats off.", "Turn off", "turn off"),
    ],
)
def test_raw_text(english, text, words, lemma):
    (sentence,) = english.analyze(text, use_model=False)
    assert (words_of(sentence), sentence.mwes[0].lemma) == ([words], lemma)


@pytest.mark.parametrize(
    "text",
    [
        "He ran down the stairs.",
        "She looked up at the sky.",
        "Prices have fallen over the winter.",
        "He turned down a lane.",
    ],
)
def test_a_literal_phrase_is_only_a_candidate(english, text):
    assert words_of(*english.analyze(text)) == []
    for options in ({"use_model": False}, {"all_matches": True}, {"min_score": 0.01}):
        assert len(words_of(*english.analyze(text, **options))) == 1


@pytest.mark.parametrize(
    ("text", "lemma", "tag"),
    [
        ("A decision was made.", "make a decision", "LVC"),
        ("The decisions that he made were bad.", "make a decision", "LVC"),
        ("What steps did the board take?", "take a step", "LVC"),
        ("The beans were spilled.", "spill the beans", "VID"),
        ("Advantage was taken of him.", "take advantage of", "VID"),
        ("The cat was let out of the bag.", "let the cat out of the bag", "VID"),
        ("She changed her mind about it.", "change one's mind", "VID"),
        ("Put the plates, the cups and the glasses away.", "put away", "VPC"),
        ("Yesterday Ingrid Vasquez sang.", "Ingrid Vasquez", "NAME"),
    ],
)
def test_variants_and_names(english, text, lemma, tag):
    (sentence,) = english.analyze(text)
    assert [(mwe.lemma, mwe.tags, mwe.score > 0.5) for mwe in sentence.mwes] == [
        (lemma, (tag,), True)
    ]


@pytest.mark.parametrize("has_possessive", [True, False])
def test_the_model_rejects_no_whole_class_of_idioms(english, has_possessive):
    rows = (bundled.sources("en") / "idioms.tsv").read_text().splitlines()
    entries = [row for row in rows if row.endswith("VID") and ("one's" in row) == has_possessive]
    phrases = [re.sub(r"\b(sth|sb)(?!')", "them", each.split("\t")[0]) for each in entries]
    texts = (re.sub("(one|sb)'s", "their", f"They will {each}.") for each in phrases)
    kept = sum(any(each.mwes for each in english.analyze(text, only="VID")) for text in texts)
    assert kept > 0.97 * len(phrases) > 200


def test_what_the_model_cannot_judge_is_kept_unscored(english):
    (dated,) = english.analyze("It opened on March 3, 2021.")
    untagged = english.analyze_tokens(tokens("look it up"), use_tagger=False)
    assert [mwe.score for mwe in (*dated.mwes, *untagged.mwes)] == [None, None]


def test_a_users_entries_keep_their_tags_beside_the_model(tmp_path):
    (tmp_path / "own.txt").write_text("blue widget\tPRODUCT\n")
    grammar = fstmwe.compile([bundled.sources("en"), tmp_path / "own.txt"])
    (sentence,) = grammar.analyze("He ran down the stairs with a blue widget.")
    assert [(mwe.lemma, mwe.tags) for mwe in sentence.mwes] == [("blue widget", ("PRODUCT",))]


def test_a_changed_model_is_compiled_again(tmp_path, monkeypatch):
    monkeypatch.setattr(bundled, "_SOURCES", tmp_path)
    (tmp_path / "xx").mkdir()
    digests = set()
    for number in range(2):
        path = tmp_path / "xx" / "a.model"
        path.write_bytes(Model(max_gap=number).to_bytes())
        os.utime(path, (number, number))
        digests.add(bundled.digest("xx"))
    assert len(digests) == 2


def test_a_kept_grammar_is_whole_until_its_sources_change(write, tmp_path):
    source = write("xx/list.txt", "of course\nat last\n")
    write("xx/a.model", Model(weights=memoryview(random.Random(0).randbytes(1 << 16))).to_bytes())
    grammar = fstmwe.compile(source.parent).to_bytes()
    path = write("xx.gz", kept.packed(grammar, source.parent))
    assert path.stat().st_size < 1 << 14
    source.write_bytes(b"of course\r\nat last\r\n")  # as git leaves it on Windows
    assert kept.unpacked(path, source.parent) == grammar
    source.write_bytes(b"of course\n")
    assert kept.unpacked(path, source.parent) is None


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


def test_particles_on_ewt(english):
    treebank = list(fstmwe.read(shared("corpora/en_ewt-ud-dev.conllu")))
    hits, pairs = measures.relation_recall(english, treebank, "compound:prt", only="VPC")
    prepositions, matches = measures.false_particles(english, treebank)
    assert hits >= 0.88 * pairs > 0
    assert prepositions <= 0.04 * matches
