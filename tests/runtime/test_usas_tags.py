"""The choice among USAS tags, for templates and for single words."""

import pytest

import fstmwe
from benchmarks import accuracy
from fstmwe import debug
from fstmwe.semantics import compositionality
from tests.support import ROOT, found, rendered, shared, tokens

WORDS = """cat NOUN L2mfn
day NOUN T1.3
week NOUN T1.3 T1.1
tea NOUN F2 F1
fan NOUN O2
farmer NOUN F4/S2mf
possible ADJ A7+
cheap ADJ I1.3- A5.1-
and CCONJ Z5
a DET Z5
it PRON Z8
not PART Z6
good ADJ A5.1+
see VERB X3.4
be VERB A3+ Z5
do VERB A1.1.1 Z5
ser VERB Z5 A3+
drink VERB F2
pollute VERB W5
garden NOUN L3"""
TEMPLATES = [
    "*_NOUN and_CCONJ *_NOUN\tT1.3",
    "*_VERB *_PRON\tA5.4+",
    "*_VERB good_ADJ\tS8+",
    "*_PROPN *_PROPN\tZ1mf Z3c",
    "*_NOUN fan*_NOUN\tDf/E2+mf",
    "*_ADJ possible_ADJ\tDf+++",
    "a*_DET *_ADJ cat_NOUN\tL2/Df Df",
    "and_CCONJ it_PRON\tZ4",
    "drink_VERB tea_NOUN\tLVC",
]
NAMES = "tag\tname\nF2\tDrinks\nE2\t<Liking>\nT1\tTime\n"


@pytest.fixture(scope="module")
def grammar(templates):
    rows = ["\t".join(line.split(" ", 2)) for line in WORDS.split("\n")]
    return templates(
        *TEMPLATES, tsv_="\n".join(["lemma\tpos\tsemantic_tags", *rows]), csv=NAMES, pos_map="auto"
    )


def first_tags(grammar, text, **options):
    return " ".join(each.tags[0] for each in grammar.analyze_tokens(tokens(text), **options).tokens)


@pytest.mark.parametrize(
    ("rows", "tags"),
    [
        ("bod VERB A3+ Z5,yn PART Z5,canu VERB K2", "A3+ Z5 K2"),
        ("have VERB A9+ Z5,ikke PART Z6,synge VERB K2,være VERB A3+ Z5", "A9+ Z6 K2"),
        ("have VERB A9+ Z5,not PART Z6,sing VERB K2", "Z5 Z6 K2"),
    ],
)
@pytest.mark.parametrize("pos", ["VERB", "AUX"])
def test_only_an_english_verb_before_another_is_grammatical(build, rows, tags, pos):
    cells = [row.split(" ", 2) for row in rows.split(",")]
    own = build(tsv="\n".join(["lemma\tpos\tsemantic_tags", *map("\t".join, cells)]))
    assert first_tags(own, f"{cells[0][0]}/{pos} {cells[1][0]}/PART {cells[2][0]}/VERB") == tags


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("day/NOUN and/CCONJ week/NOUN", "T1.3 T1.3 T1.3"),
        ("day/NOUN and/CCONJ cat/NOUN", "T1.3 Z5 L2mfn"),
        ("see/VERB it/PRON", "X3.4 Z8"),
        ("see/VERB good/ADJ", "X3.4 A5.1+"),
        ("do/VERB good/ADJ", "S8+ S8+"),
        ("and/CCONJ it/PRON", "Z4 Z4"),
        ("Ulla/PROPN Brix/PROPN", "Z1mf Z1mf"),
        ("drink/VERB tea/NOUN", "F2 F2"),
        ("be/AUX not/PART see/VERB", "Z5 Z6 X3.4"),
        ("be/AUX cheap/ADJ", "A3+ I1.3-"),
        ("ser/VERB cheap/ADJ", "A3+ I1.3-"),
        ("be/AUX a/DET cat/NOUN see/VERB", "Z5 Z5 L2mfn X3.4"),
        ("it/PRON be/AUX a/DET cat/NOUN see/VERB", "Z8 A3+ Z5 L2mfn X3.4"),
        ("it/PRON do/AUX", "Z8 Z5"),
        ("pollutes/VERB teagarden/NOUN ex-farmer/NOUN 3-4/X xyzzy/NOUN", "W5 L3 F4/S2mf N1 Z99"),
    ],
)
def test_first_tags(grammar, text, tags):
    assert first_tags(grammar, text) == tags


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("tea/NOUN fans/NOUN", ("F2/E2+mf", "F1/E2+mf")),
        ("farmer/NOUN fan/NOUN", ("F4/S2mf/E2+mf",)),
        ("xyzzy/NOUN fan/NOUN", ("E2+mf",)),
        ("cheap/ADJ possible/ADJ", ("I1.3+++", "A5.1+++")),
        ("a/DET good/ADJ cat/NOUN", ("L2/A5.1+", "A5.1+")),
    ],
)
def test_df_is_the_wildcard_words_tags(grammar, text, tags):
    for all_matches in (False, True):
        sentence = grammar.analyze_tokens(tokens(text), all_matches=all_matches)
        assert {each.tags for each in (*sentence.tokens, *sentence.mwes)} == {tags}


def test_all_and_compat_keep_every_template(grammar):
    text = "see/VERB it/PRON tea/NOUN fan/NOUN"
    assert found(grammar, text) == ["tea fan"]
    assert found(grammar, text, all_matches=True) == ["see it", "tea fan"]
    assert first_tags(grammar, text, compat="pymusas") == "A5.4+ A5.4+ Df/E2+mf Df/E2+mf"
    explanation = "\n".join(debug.explain(grammar, fstmwe.Sentence(tokens(text))))
    assert "lost: its spelled words do not carry its meaning" in explanation


def test_another_schemes_templates_always_win(templates):
    grammar = templates(
        "*_NOUN *_NOUN\tCOMPOUND", tsv_="lemma\tpos\tsemantic_tags\ntea\tNOUN\tDRINK"
    )
    assert first_tags(grammar, "tea/NOUN cup/NOUN") == "COMPOUND COMPOUND"


def test_names(grammar):
    text = "tea_NOUN fan_NOUN day_NOUN"
    printed = rendered(grammar, text, "pretty")
    assert "F2/E2+mf Drinks / <Liking>" in printed
    assert "T1.3 Time" in printed
    assert "Drinks / &lt;Liking&gt;" in rendered(grammar, text, "html")
    assert [grammar.tag_name(each) for each in ("F2", "F2--", "F1")] == ["Drinks", "Drinks", None]


def test_a_tag_is_taken_apart():
    parts = [(e.code, e.polarity, e.degree, e.marks) for e in fstmwe.parse_tag("I1.1--/S2mf")]
    assert parts == [("I1.1", "-", 2, ""), ("S2", "", 0, "mf")]
    assert fstmwe.parse_tag("PUNCT") == ()


@pytest.mark.parametrize(
    ("tag", "expected"),
    [
        ("A1.1.1[i1.2.1", "A1.1.1"),
        ("F2/N5++[i60.3.3.", "F2 N5++"),
        ("S2.2.", "S2.2"),
        ("S4.2.2.2fy", "S4.2.2.2f"),
        ("S2mf-", "S2-mf"),
        ("S2-m-", "S2--m"),
        ("S.1.2.3-/S7,1/S2,f", "S1.2.3- S7.1 S2f"),
        ("A5.1-S8-", "A5.1- S8-"),
        ("В1/E4.1—", "B1 E4.1-"),
        *[(other, "") for other in ("N3sg", "V.1", "NN1", "VPC.full", "A1B", "")],
    ],
)
def test_tags_as_they_are_published(tag, expected):
    parts = [e.code + e.polarity * e.degree + e.marks for e in fstmwe.parse_tag(tag)]
    assert parts == expected.split()


def test_no_field_of_a_gold_corpus_is_lost():
    words = shared("usas/benedict-en-dev.txt").read_text().split()
    for tag in {word.rpartition("_")[2] for word in words} - {"PUNC"}:
        assert len(fstmwe.parse_tag(tag)) == tag.count("/") + 1


def test_mistyped_tags_are_named_and_counted(build, write):
    words = "lemma\tsemantic_tags\nman\tS2.2.\nboy\tS2.2\nnobody\tS2mf-\n"
    grammar = build(tsv=words, csv="tag,name\nS2.2,Male\nS2,People\nS2-,No people\n")
    assert [grammar.tag_name(each) for each in ("S2.2.", "S2mf-")] == ["Male", "No people"]
    (row,) = fstmwe.count(write("in.txt", "man boy"), grammar=grammar, by="tag", depth=3)
    assert (row["item"], row["frequency"]) == ("S2.2", 2)


def test_accuracy_from_bare_words(english_sources):
    gold = shared("usas/benedict-en-dev.txt")
    alone = fstmwe.compile(english_sources, language="en")
    with_kinds = fstmwe.compile([*english_sources, ROOT / "grammars/en"])
    for grammar in (alone, with_kinds):
        first, among_five = accuracy.shares(accuracy.our_tags(grammar), gold)
        assert first >= 0.78
        assert among_five >= 0.90
    for grammar, kind in ((alone, "O4.6-"), (with_kinds, "VPC")):
        (sentence,) = grammar.analyze("He stubbed out the cigarette.")
        assert [(mwe.lemma, mwe.tags) for mwe in sentence.mwes] == [("stub out", (kind,))]
        assert sentence.tokens[1].tags == ("O4.6-",)
    (sentence,) = with_kinds.analyze("She spilled the beans.")
    assert "F1" not in sentence.tokens[3].tags


def test_an_idiom_is_not_tagged_by_its_literal_words(templates):
    words = "lemma\tpos\tsemantic_tags\nbean\tNOUN\tF1\nspill\tVERB\tM1\ncare\tNOUN\tA1\n"
    rows = ["spill_* the_* bean*_*\tVID", "take_* care_* of_*\tVID", "take_* care_*\tS8+"]
    grammar = templates(*rows, tsv_=words)
    assert first_tags(grammar, "spill/VERB the/DET beans/bean/NOUN") == "Z99 Z99 Z99"
    assert first_tags(grammar, "spill/VERB beans/bean/NOUN") == "M1 F1"
    assert first_tags(grammar, "take/VERB care/NOUN of/ADP").startswith("S8+ S8+")


def test_a_guess_is_no_evidence_of_compositionality(templates):
    words = "lemma\tpos\tsemantic_tags\ngarden\tNOUN\tL3"
    grammar = templates("teagarden_NOUN garden_NOUN\tL3", "xyzzy_NOUN garden_NOUN\tL3", tsv_=words)
    assert first_tags(grammar, "teagarden/NOUN") == "L3"
    guessable, unknown = compositionality(grammar)
    assert guessable.score == unknown.score
