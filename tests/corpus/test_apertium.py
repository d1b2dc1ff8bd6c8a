"""fstmwe inside Debian's English-Spanish translator, and the units that its analyzer joins."""

import re
from pathlib import Path

import pytest

import fstmwe
from tests.support import peer, read, rendered, run, shared, words_of

MODE = Path("/usr/share/apertium/modes/eng-spa.mode")
TEXT = "She looked the word up. We sold it on 3 March 2021. They looked Xyzzy up.\n"
TOOK_CARE = "^took care/take<vblex><past># care$ ^of/of<pr>$"


def through(stages, text):
    return peer("bash", "-o", "pipefail", "-c", "|".join(stages), "bash", "-g", stdin=text)


@pytest.fixture(scope="module")
def stages():
    if not MODE.exists():
        pytest.skip("apertium-eng-spa is not installed")
    return ["apertium-destxt", *peer("apertium-wblank-mode", MODE).strip().split("|")]


@pytest.mark.parametrize("corpus", [None, "corpora/en_ewt-ud-dev.conllu"])
@pytest.mark.parametrize("place", ["before the tagger", "after it"])
def test_the_translation_is_unharmed(stages, place, corpus):
    text = "\n\n".join(re.findall("# text = (.*)", shared(corpus).read_text())) if corpus else TEXT
    at = next(at for at, stage in enumerate(stages) if "apertium-tagger" in stage)
    at, options = (at + 1, []) if place == "after it" else (at, ["--keep-readings"])
    stream = through(stages[:at], text)
    marked = run("analyze", "--to", "apertium", *options, stdin=stream).stdout
    assert marked.count("part:1of") >= 3
    translation = re.sub(r"\[\[(mwe:[^]]*|/)\]\]", "", through(stages[at:], marked))
    assert translation == through(stages[at:], stream)


def test_after_the_tagger_units_stay_and_blanks_mark_them(build):
    grammar, text = build(txt="ad hoc\tADJ"), "^*ad$ [[t:b:1]]^hoc<adv>$"
    once = rendered(grammar, text, "apertium")
    assert once == (
        "[[mwe:1 part:1of2 mwe-lemma:ad_hoc ADJ]]^*ad$ "
        "[[t:b:1; mwe:1 part:2of2 mwe-lemma:ad_hoc ADJ]]^hoc<adv>$"
    )
    assert rendered(grammar, once, "apertium") == once
    assert words_of(*grammar.analyze(read("^*ad$ ^*hoc$"))) == ["ad hoc"]


@pytest.mark.parametrize(
    ("format", "own"), [("apertium", "<num>"), ("cg3", " num"), ("jsonl", '["num"]')]
)
def test_readings_can_be_kept(format, own):
    text = "^3/3<num>$ ^March/March<n>$ ^2021/*2021$"
    replaced, kept = (
        run("analyze", "--to", format, *options, stdin=text).stdout
        for options in ([], ["--keep-readings"])
    )
    assert (own in replaced, own in kept, "2021-03-03" in kept) == (False, True, True)
    (sentence,) = fstmwe.load("en").analyze(read(text))
    assert len(fstmwe.interpretations(sentence, keep_readings=True)[0]) == 2


@pytest.mark.parametrize(
    ("entry", "text", "expected"),
    [
        ("take care of", TOOK_CARE, [(0, 1)]),
        ("take care of", "^take<vblex><past># care$ ^of<pr>$", [(0, 1)]),
        ("take care of", "^take# care<vblex><past>$ ^of<pr>$", [(0, 1)]),
        ("take care of", '"<took care>"\n\t"take# care" vblex\n"<of>"\n\t"of" pr\n', [(0, 1)]),
        ("take care", TOOK_CARE, [(0,)]),
        ("care of", TOOK_CARE, []),
        ("by credit card", "^by/by<pr>$ ^credit cards/credit card<n><pl>$", [(0, 1)]),
    ],
)
def test_an_entry_takes_all_of_a_joined_unit(build, entry, text, expected):
    (sentence,) = build(txt=entry).analyze(read(text))
    assert [(mwe.tokens, mwe.lemma) for mwe in sentence.mwes] == [(at, entry) for at in expected]


def test_a_joined_unit_with_wildcards_tags_and_a_gap(templates):
    grammar = templates("tak*_vblex care_* {adv} of_pr")
    (sentence,) = grammar.analyze(read(TOOK_CARE.replace(" ^of", " ^too/too<adv>$ ^of")))
    assert [(mwe.tokens, mwe.lemma) for mwe in sentence.mwes] == [((0, 2), "take care of")]
    assert "take care of<" in rendered(fstmwe.load("en"), TOOK_CARE, "apertium")


def test_spacing_is_kept_in_other_formats(build):
    assert "# text = a, b\n" in rendered(build(txt="x y"), "^a/a<n>$^,/,<cm>$ ^b/b<n>$", "conllu")
