"""What `en` reports, by docs/kinds.md."""

import json
import re

import pytest

import fstmwe
from benchmarks import english as measures
from fstmwe.learn.annotations import read_annotated
from tests.support import ROOT, marked_text, rendered, run, shared, unmarked, words_of


@pytest.mark.parametrize(
    "text",
    [
        "She [came back] at noon.",
        "We must [go back] to the hotel.",
        "He [looked around] and left.",
        "She [shook her head].",
        "It [depends on] the weather.",
        "It was [based upon] a novel.",
        "He [prides himself on] his garden.",
        "Let us be clear.",
        "She looked up at the ceiling.",
        "He ran up a tree.",
        "He [ran up] a bill.",
        "The squirrel ran up a larch.",
        "There's a problem.",
        "He [turned over a new leaf].",
        "I will never [give up on] you.",
        "They [lend a hand] to their neighbors.",
        "She [spilled the beans] and [let the cat out of the bag].",
        "The car had [ground to a halt].",
        "He's [givin' up].",
        "They were [makin’] a [decision].",
        "I [threw] that one [away].",
        "I reached the bonus level on my home laptop.",
        "The [breach of trust] trial began.",
        "He compared Sulla and Trump.",
        "He paid [Aaron Burr] and [Ingrid Vasquez].",
        "He paid [Aaron Burr] and [Mark Manley].",
        "It trades with the [United States] and [Great Britain].",
        "She left the [Department of Health and Human Services].",
        "They passed the [Comprehensive Employment and Training Act].",
        "All the nations of the world—friend or foe—will find it.",
        "It was Kennedy—Johnson was away.",
        "She asked the President or the Secretary.",
        "She left the [Food and Drug Administration].",
        "Their home stretched along the river.",
        "The foul [played] no [part] in the result.",
        "She has [a head start] on us.",
        "The speeches were [hot air].",
        "I say this: The [United States] is safer.",
        "He cried, “That Kitty is my wife.”",
        "Eventually Harriet agreed.",
        "Council [Calls Off] Parade",
        "BOARD [TURNS DOWN] OFFER",
    ],
)
def test_what_is_reported(english, text):
    (sentence,) = english.analyze(unmarked(text))
    assert marked_text(sentence, sentence.mwes) == text


@pytest.mark.parametrize(
    ("text", "headwords"),
    [
        ("It is a faith-based, mood-altering cult.", ["faith-based", "mood-altering"]),
        ("Send two e-mails.", ["e-mail"]),
        ("We dealt at arm's length.", ["at arm's length"]),
        ("I am going to leave.", ["be going to"]),
        ("It contributed to the rise.", ["contribute to"]),
        ("He contributed money to it.", ["contribute sth to"]),
        ("We used to sing, but you'd better not.", ["used to", "had better"]),
        ("They had better go.", ["had better"]),
        ("I'm gonna leave.", ["be gonna"]),
        ("The End User, all End Users and an end user agree.", ["end user"] * 3),
        ("He pulled John's leg.", ["pull sb's leg"]),
        ("We shopped at Barnes's Corner Books.", ["Barnes's Corner Books"]),
        ("We shopped at Barnes’s Corner Books.", ["Barnes’s Corner Books"]),
        ("She ran the Veterans' Hospitals.", ["Veterans' Hospitals"]),
        ("The Federal Government pays.", ["federal government"]),
        ("Congress passed the Humphrey-Hawkins bill.", ["Humphrey-Hawkins"]),
        ("They fought in Indo-China.", ["Indo-China"]),
        ("They sought Abu al‑Baghdadi.", ["Abu al‑Baghdadi"]),
        ("They funded Project Bio-Shield.", ["Project Bio-Shield"]),
        ("It is a US-based firm with two TV cameras.", ["US-based", "TV camera"]),
        ("They sold a color TV and two color TVs.", ["color TV"] * 2),
        ("It is an iPhone-based game.", ["iPhone-based"]),
        ("Faith-based groups met in the WAITING AREA.", ["faith-based", "waiting area"]),
        ("They chose Represen\xadtative Okafor.", ["Representative Okafor"]),
    ],
)
def test_headwords(english, text, headwords):
    (sentence,) = english.analyze(text)
    assert [mwe.lemma for mwe in sentence.mwes] == headwords


def test_a_hyphen_that_waits_for_its_word_keeps_its_space(templates):
    sentence = templates("Ein-_* und_* Ausgang_*").analyze_tokens(["Ein-", "und", "Ausgang"])
    assert [mwe.lemma for mwe in sentence.mwes] == ["Ein- und Ausgang"]


def test_no_headword_has_a_space_that_a_text_lacks():
    sources = [ROOT / "grammars/en" / name for name in ("compounds.lexc", "fixed-expressions.lexc")]
    headwords = [re.split("[:;]", line)[0] for each in sources for line in each.open()]
    assert len(headwords) > 4000
    assert [each for each in headwords if re.search(r"% (-|'s?|n't)\W", each)] == []


PROPOSAL, LISTED = "We met Ingrid Vasquez.", "We saw New York."


@pytest.mark.parametrize(
    "format", ["pretty", "jsonl", "tsv", "html", "cupt", "conllu", "vertical", "cg3", "apertium"]
)
def test_a_proposal_is_marked_in_every_output(english, format):
    proposal, listed = (rendered(english, text, format) for text in (PROPOSAL, LISTED))
    mark = "\tyes" if format == "tsv" else "proposed"
    assert (mark in proposal, mark in listed) == (True, False)


def test_a_schemes_category_stays_valid(english):
    assert "1:VPC.proposed" in rendered(english, "She zorbled it up.", "cupt", min_score=0.01)
    in_scheme = rendered(
        english, "She zorbled it up.", "cupt", min_score=0.01, categories="parseme"
    )
    assert "1:VPC.full\n" in in_scheme


def test_listed_only_frees_what_a_proposal_had_taken(english):
    text = "She teaches at Lincoln High School."
    assert words_of(*english.analyze(text)) == ["Lincoln High School"]
    for options in ({}, {"all_matches": True}):
        assert words_of(*english.analyze(text, listed_only=True, **options)) == ["High School"]
    output = run("analyze", "--listed-only", "--to", "jsonl", stdin=text).stdout
    assert [mwe["lemma"] for mwe in json.loads(output)["mwes"]] == ["high school"]


def test_a_proposals_spellings_are_one_item(write):
    first = write("a/1.txt", "The Data Holder pays. Each Data Holder gives up.")
    write("a/2.txt", "We bill the Data Holders. We bill the DATA HOLDER.")
    rows = fstmwe.count(first.parent)
    assert [(e["item"], e["frequency"], e["range"], e["proposed"]) for e in rows] == [
        ("Data Holder", 4, 2, "yes"),
        ("give up", 1, 1, ""),
    ]
    assert "Data Holder (proposed)" in run("count", first.parent).stdout
    assert "We bill the" in run("count", first.parent, "--to", "html").stdout
    assert "proposed" not in fstmwe.count(first.parent, listed_only=True)[0]


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("order", [1, -1])
def test_a_listed_item_that_is_also_proposed_is_one_item_and_listed(english, write, order, jobs):
    texts = [
        "He had taken her upstairs to say good night.",
        "It was not the good nights sleep I wanted.",
    ]
    marks = [[(e.lemma, e.proposed) for e in next(english.analyze(text)).mwes] for text in texts]
    assert (("good night", False) in marks[0], ("good night", True) in marks[1]) == (True, True)
    paths = [write(f"{number}.txt", text) for number, text in enumerate(texts[::order])]
    (row,) = (each for each in fstmwe.count(paths, jobs=jobs) if each["item"] == "good night")
    assert (row["frequency"], row["range"], row.get("proposed", "")) == (2, 2, "")


def test_a_proposal_is_one_item_with_a_hyphen_or_without(write):
    text = "A fishing boat sank. He owned a fishing-boat in Wales. Two fishing boats sailed."
    rows = fstmwe.count(write("boats.txt", text), min_score=0.3)
    assert [(each["item"], each["frequency"]) for each in rows] == [("fishing boat", 3)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Yours,\nIngrid Vasquez\nTomas Okoye\nHarbour Bank\n",
            "Ingrid Vasquez|Tomas Okoye|Harbour Bank",
        ),
        ("Verbs:\n- give\n- up the hill\n", ""),
        ("# What to give\nUp there it snows.\n", ""),
        (
            "They met in New\nYork, where Ingrid\nVasquez gave\nup.\n",
            "New York|Ingrid Vasquez|gave up",
        ),
    ],
)
def test_lines(english, text, expected):
    assert "|".join(words_of(*english.analyze(text))) == expected


def test_accuracy_in_four_domains(english):
    def f1(corpus, measure="link", **options):
        return measures.accuracy(english, corpus, **options)[measure]["f1"]

    assert f1(read_annotated(shared("corpora/semcor-dev.cupt"))) >= 0.70
    assert f1(read_annotated(shared("corpora/streusle-dev.cupt"))) >= 0.635
    assert f1(measures.tweets(shared("corpora/dimsum16-train.cupt"))) >= 0.535
    prose = measures.parseme_outside_ewt(shared("parseme/en.cupt"))
    assert f1(prose, "mwe", only=measures.VERBAL) >= 0.36


def test_explain_says_why_a_run_on_is_lost():
    explained = run("explain", "It was Kennedy—Johnson was away.").stdout
    assert re.search(r"Johnson: .*\n +lost: score [\d.]+, but it runs on", explained)
