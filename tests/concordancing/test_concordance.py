import json

import pytest

import fstmwe
from fstmwe import FstmweError
from tests.corpus.browser import chromium
from tests.support import conllu, run, shared

TEXTS = [
    "She ran up a bill. Zoe ran it up again. He ran up a tree.",
    "We met Ingrid Vasquez, INGRID VASQUEZ and Ingrid Vasquez Okoye. Ann ran the <b> up.",
    "They made a decision. The decision was made. He painted the shed, and paints a shed.",
]


@pytest.fixture
def corpus(write):
    rows = ({"year": 12 - at, "score": "x", "text": text} for at, text in enumerate(TEXTS))
    return write("a.jsonl", "\n".join(map(json.dumps, rows)))


def test_a_line(corpus):
    _, row = fstmwe.concordance("Run Up", corpus, where="year=12")
    assert row.pop("score") > 0.5
    assert row == {
        **{"item": "run up", "left": "Zoe", "match": "ran [it] up", "right": "again."},
        **{"form": "ran … up", "gap": "it", "tags": "VPC", "file": str(corpus), "line": 1},
        **{"offset": 23, "proposed": "", "year": "12", "field_score": "x"},
    }


def test_all_shows_what_was_rejected(corpus):
    rows = fstmwe.concordance("run up", corpus, all_matches=True, where="year=12")
    assert [(row["right"], row["reported"]) for row in rows] == [
        *[("a bill.", "yes"), ("again.", "yes"), ("a tree.", "no")]
    ]


def test_a_proposal_is_an_item(corpus):
    rows = fstmwe.concordance("Ingrid Vasquez", corpus)
    assert [row["match"] for row in rows] == ["Ingrid Vasquez", "INGRID VASQUEZ"]


def test_anything_else_is_compiled(corpus):
    rows = fstmwe.concordance("to paint the/a shed", corpus)
    assert [row["right"] for row in rows] == [", and paints a shed.", "."]
    result = run("concordance", "shed", "--width", "1", stdin=TEXTS[2])
    assert result.stdout.startswith("shed (no item; read as a list is): 2 lines\n")


def test_in_another_language(write):
    path = write("a.txt", "Er steht immer früh auf.")
    assert (
        "steht [immer früh] auf" in run("concordance", "aufstehen", path, "--language", "de").stdout
    )


def test_a_treebanks_contraction_is_shown_as_written(build, write):
    path = write("a.conllu", "1-2\tau" + "\t_" * 8 + "\n" + conllu("à le lieu de"))
    assert (
        fstmwe.concordance("le lieu", path, grammar=build(txt="le lieu"))[0]["match"] == "au lieu"
    )


def test_sorting_and_sampling(corpus):
    def lefts(**options):
        return [row["left"] for row in fstmwe.concordance("run up", corpus, **options)]

    assert lefts(sort="left")[-2:] == lefts(sort="right")[-2:] == ["She", "Zoe"]
    assert lefts(sort="year")[-2:] == ["She", "Zoe"]
    samples = [tuple(lefts(sample=1, seed=seed)) for seed in (*range(6), 0)]
    assert (samples[0] == samples[-1], len(set(samples)) > 1) == (True, True)
    with pytest.raises(FstmweError, match=r"cannot sort by 'yaer'; use one of left, .*year"):
        lefts(sort="yaer")


def test_the_summary(corpus):
    rows = fstmwe.concordance("make a decision", corpus, summary=True)
    assert [(row["aspect"], row["value"], row["percent"]) for row in rows] == [
        *[("form", "decision … made", 50), ("form", "made … decision", 50)],
        *[("order", "decision … make", 50), ("order", "make … decision", 50)],
        *[("gap", "a", 50), ("gap", "was", 50)],
    ]
    assert "decision … make  " in run("concordance", "make a decision", corpus, "--summary").stdout


def test_lines_are_aligned(corpus):
    lines = run("concordance", "--only", "VPC,LVC", corpus).stdout.splitlines()[1:]
    assert (
        len({line.index(word) for line, word in zip(lines, ["ran up", "ran [it"], strict=False)})
        == 1
    )
    assert "made [a] decision" in lines[-2]
    assert lines[0].endswith("a.jsonl:1  12  x")


def test_a_semantic_field_has_single_words_too(templates, write):
    grammar = templates("green_* tea_*\tF2", tsv_="lemma\tpos\tsemantic_tags\nale\t*\tF2/O1\n")
    rows = fstmwe.concordance(
        "F", write("a.txt", "green tea or ale"), grammar=grammar, by="tag", depth=1
    )
    assert [row["match"] for row in rows] == ["green tea", "ale"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "give an EXPRESSION"),
        (["a.jsonl"], "give an EXPRESSION"),
        ([" ", "a.jsonl"], "is empty"),
    ],
)
def test_errors(corpus, arguments, message):
    result = run("concordance", *arguments, cwd=corpus.parent)
    assert (result.returncode > 0, message in result.stderr) == (True, True)


def test_it_agrees_with_count(english):
    novel = shared("text/novels/ENG19181_West.xml")
    counts = fstmwe.count(novel, grammar=english)
    proposals = [row for row in counts if row["proposed"]]
    for row in (*counts[:3], *proposals[:2], *proposals[10::90]):
        assert len(fstmwe.concordance(row["item"], novel, grammar=english)) == row["frequency"], row
    verbs = fstmwe.count(novel, grammar=english, only="VPC")
    lines = fstmwe.concordance(None, novel, grammar=english, only="VPC", jobs=2)
    assert len(lines) == sum(row["frequency"] for row in verbs)


@pytest.mark.parametrize("width", [1200, 380])
def test_the_page_in_a_browser(corpus, tmp_path, width):
    run("concordance", "run up", corpus, "--all", "--to", "html", "-o", tmp_path / "lines.html")
    with chromium(tmp_path / "profile") as tab:
        tab.open(tmp_path / "lines.html", width)
        assert tab.texts(".node")[:3] == ["ran up", "ran it up", "ran up"]
        assert len({each["x"] for each in tab.boxes(".node")}) == 1
        assert ("a tree." in tab.texts(".rejected .after"), "it" in tab.texts("dt")) == (True, True)
        tab.value("document.querySelector('thead th:nth-child(2) button').click()")
        assert tab.texts(".before")[-3:] == ["He", "She", "Zoe"]
        tab.value("document.querySelector('input').focus()")
        tab.call("Input.insertText", text="bill")
        assert tab.texts(".before") == ["She"]
        assert tab.value("document.documentElement.scrollWidth <= innerWidth")
        assert len(tab.seen("Network.requestWillBeSent")) == 1
        assert not tab.seen("Runtime.exceptionThrown")
