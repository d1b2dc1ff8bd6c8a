import pytest

import fstmwe
from fstmwe import FstmweError
from tests.support import found, shared, tokens

HEADER = "mwe_template\tsemantic_tags\n"


def test_duplicates_merge_their_tags_in_order(templates):
    grammar = templates("a_X b_X\tT2 T1", " a_X  b_X \t T3 T1 ")
    assert [mwe.tags for mwe in grammar.analyze_tokens(["a", "b"]).mwes] == [("T2", "T1", "T3")]
    assert grammar.info()["merged"] == 1


def test_a_headword_is_optional(build):
    grammar = build(tsv=f"{HEADER[:-1]}\theadword\nused_* to_*\tAUX\tused to\ngave_* up_*\tVPC\n")
    sentence = grammar.analyze_tokens(tokens("used/use/VERB to/PART gave/give/VERB up/ADP"))
    assert [mwe.lemma for mwe in sentence.mwes] == ["used to", "give up"]


@pytest.mark.parametrize(
    "template",
    ["a b_", "{ADV} a_* b_* {Np}", "a_*{ADV} b_*", "a_* {ADV}_X b_*", "a_* { ADV / Np } b_*"],
)
def test_untidy_rows_with_an_evident_meaning_are_kept(templates, template):
    assert found(templates(template), "a/X b/Y") == ["a b"]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("a_X {ADV b_X\tT", "brace without its partner"),
        ("a_X {} b_X\tT", "gap is empty"),
        ("a_X {NOUN}s_X\tT", "stuck to a gap"),
        ("{ADV}\tT", "no word"),
        ("_X b_X\tT", "no word"),
        ("a_X b_X", "this row 1"),
        ("ice_NOUN\tcream_NOUN F1", "move the tab"),
        ("casa_noun\tde_prep F1", "move the tab"),
        ("give_*\t{Np} up_* F1", "move the tab"),
        ("a\x07_X b_X\tT", r"U\+0007"),
        ("a_X " * 300 + "\tT", "at most 1,000 characters"),
        ("*a" * 40 + "_X b_X\tT", "at most 32 wildcards"),
    ],
)
def test_other_rows_are_skipped_with_their_place(write, caplog, row, reason):
    path = write("l.tsv", f"{HEADER}c_X d_X\tT\n\n{row}\n")
    assert fstmwe.compile(path).info()["skipped"] == 1
    assert f"{path}:4: warning: skipped" in caplog.text
    with pytest.raises(FstmweError, match=f"l.tsv:4: .*{reason}"):
        fstmwe.compile(path, strict=True)


@pytest.mark.parametrize("tags", ["VERB_PART", "light_verb", "A1/B2 Z99"])
def test_tags_of_ones_own_may_have_underscores(templates, caplog, tags):
    (mwe,) = templates(f"a_X b_X\t{tags}").analyze_tokens(["a", "b"]).mwes
    assert (" ".join(mwe.tags), caplog.text) == (tags, "")


def test_a_row_with_no_tags_is_kept_with_a_warning(templates, caplog):
    assert found(templates("a_X b_X\t"), "a b") == ["a b"]
    assert ".tsv:2: warning: 'a_X b_X' has no tags" in caplog.text


def test_a_one_word_template_tags_its_word(templates):
    sentence = templates("hello*_X\tZ4", "a_X b_X").analyze_tokens(["hellos"])
    assert (sentence.tokens[0].tags, sentence.mwes) == (("Z4",), [])


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("l.tsv", "a_X b_X\tT\n", "l.tsv:1: .*header"),
        ("l.tsv", HEADER, "no usable entry"),
        ("l.doc", "a b", "unknown notation"),
        ("l.txt", b"a b\ncaf\xe9 noir\n", "l.txt:2: byte 0xE9"),
    ],
)
def test_unusable_files(write, name, text, message):
    with pytest.raises(FstmweError, match=message):
        fstmwe.compile(write(name, text))


@pytest.mark.parametrize(
    ("template", "sentence"),
    [
        ("give_VERB up_ADV", "give/VERB up/ADP"),
        ("casa_noun de_prep", "casa/NOUN de/ADP"),
        ("give_VV0 up_RP", "give/VERB up/ADP"),
        ("give_VBD up_RP", "give/VERB up/ADP"),
    ],
)
def test_auto_maps_a_tag_set_to_ud_and_none_does_not(templates, caplog, template, sentence):
    caplog.set_level("INFO", "fstmwe")
    assert len(found(templates(template, pos_map="auto"), sentence)) == 1
    assert "mapped to UD" in caplog.text
    assert found(templates(template), sentence) == []


def test_a_pos_map_from_a_file(templates, write):
    grammar = templates("a_sust {sust} b_vb", pos_map=write("m.tsv", "sust\tN P\nvb\tV\n"))
    assert found(grammar, "a/P x/N b/V a/V b/V") == ["a b"]
    with pytest.raises(FstmweError, match=r"m\.tsv:2"):
        templates("a_X b_X", pos_map=write("m.tsv", "sust\tN\nvb\n"))


@pytest.mark.parametrize(
    ("names", "sentence"),
    [
        (["mwe-dk.tsv"], "i/ADP dag/NOUN"),
        (["mwe-es.tsv", "semantic_lexicon_es.tsv"], "Hai/PROPN Phong/PROPN"),
        (["mwe-rus.tsv", "semantic_lexicon_rus.tsv"], "потому что"),
    ],
)
def test_published_lexicons_compile(names, sentence):
    grammar = fstmwe.compile([shared(f"usas/{name}") for name in names])
    assert grammar.info()["skipped"] < 0.01 * grammar.info()["expressions"]
    assert grammar.analyze_tokens(tokens(sentence)).mwes
