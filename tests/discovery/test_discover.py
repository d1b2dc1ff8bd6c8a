import csv
import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from nltk.metrics import BigramAssocMeasures, TrigramAssocMeasures
from scipy.stats import power_divergence

import fstmwe
from benchmarks import discovery as benchmark
from fstmwe import FstmweError
from fstmwe.batch import parts
from fstmwe.discovery import measures, pool
from tests.corpus.browser import chromium
from tests.support import conllu, run, shared

CONTRACT = """
The Supplier may act in its sole discretion. Sole discretion is final. We use our sole discretion.

This is subject to applicable law. All applicable laws bind us. APPLICABLE LAW

A tip speed ratio is given. The tip-speed ratio rose. Both tip speed ratios fell.

We met the Harbour Board. The Harbour Board agreed.

A code of conduct is good. Codes of conduct are.

They took the delay into account. She takes it into account. The cost was taken into account.

He shook his head. She shakes her head. They handed the form in. We handed it in. Hand in the key.

A decision was made. We made a decision. They make a quick decision.

It holds to the extent that we pay. Stop, to the extent that it hurts. Go to the extent that I do.
"""


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    (path := tmp_path_factory.mktemp("corpus") / "contract.txt").write_text(CONTRACT)
    return path


def frequencies(*arguments, **options):
    return {row["expression"]: row["frequency"] for row in fstmwe.discover(*arguments, **options)}


def test_terms_are_one_row_each_and_no_fragment_is_one(corpus):
    rows = fstmwe.discover(corpus)
    assert {row["expression"]: row["frequency"] for row in rows} == {
        **{"sole discretion": 3, "applicable law": 3, "tip speed ratio": 3},
        **{"Harbour Board": 2, "code of conduct": 2},
    }
    assert list(rows[0])[:5] == ["expression", "kind", "frequency", "range", "score"]
    assert [row["expression"] for row in rows if row["listed"]] == ["code of conduct"]
    assert all(row["expression"].split()[-1].lower() in row["example"].lower() for row in rows)


def test_verbs_are_counted_across_gaps_and_in_the_passive(corpus):
    found = frequencies(corpus, kind="verb")
    expected = {
        "take sth into account": 3,
        "shake one's head": 2,
        "hand in": 3,
        "make a decision": 3,
    }
    assert found.items() >= expected.items()
    assert "hand in" not in frequencies(corpus, kind="verb", new=True)


def test_an_article_suits_the_noun_of_its_headword(write):
    text = "We made a big effort. She makes a real effort. We built an old hut. I build an odd hut."
    text += " We spent an hour. He spends a full hour. I spent a long hour."
    found = frequencies(write("a.txt", text), kind="verb")
    assert found.keys() >= {"make an effort", "build a hut", "spend an hour"}


def test_a_participle_before_its_noun_ranks_below_a_verb_with_its_object(write):
    text = "It is for working families. Aid to working families rose. We saved lives. I save lives."
    ranked = [*frequencies(write("a.txt", text * 3), kind="verb"), "work families"]
    assert ranked.index("save lives") < ranked.index("work families")


def test_a_listed_expression_is_known_in_its_other_spellings(write):
    text = "We depend upon it. It depends upon us. I sympathize with him. He sympathized with us."
    rows = fstmwe.discover(write("a.txt", text), kind="verb")
    assert {row["expression"]: row["listed"] for row in rows} == {
        "depend upon": "yes",
        "sympathize with": "yes",
    }


def test_phrases(corpus):
    found = frequencies(corpus, kind="phrase", min_frequency=3)
    assert found == {"to the extent that": 3}
    assert frequencies(corpus, kind="phrase")["code of conduct"] == 2


def test_patterns(corpus):
    found = frequencies(corpus, pattern=["sole NOUN", "VERB {Np} into_* NOUN"])
    assert found == {"sole discretion": 3, "take sth into account": 3}
    with pytest.raises(FstmweError, match="the pattern 'NOUN': it needs two words"):
        frequencies(corpus, pattern="NOUN")


def test_a_tagged_corpus_needs_no_tagger(build, write, caplog):
    path = write("a.conllu", conllu("red/JJ tapes/tape/NNS bind/VBP", "cut/VB red/JJ tape/tape/NN"))
    assert (frequencies(path, grammar=build(txt="ad hoc")), caplog.text) == ({"red tape": 2}, "")


def test_with_no_pos_it_falls_back_and_says_so(build, write, tmp_path):
    build(txt="ad hoc").save(tmp_path / "g.fst")
    text = "Het is een strafbaar feit in de wet. Elk strafbaar feit is in de wet of op straat."
    result = run("discover", "-g", tmp_path / "g.fst", "--to", "jsonl", stdin=text)
    assert [json.loads(each)["expression"] for each in result.stdout.splitlines()] == [
        "strafbaar feit"
    ]
    assert "neither start nor end with a very common word" in result.stderr


def test_a_reference_lowers_what_it_shares(corpus, write):
    best = fstmwe.discover(corpus, top=1)[0]["expression"]
    rows = fstmwe.discover(corpus, write("general.txt", f"It is the {best}. " * 3))
    assert (rows[-1]["expression"], rows[-1]["reference_frequency"]) == (best, 3)
    assert rows[-1]["keyness"] < 0 < rows[0]["keyness"]


def test_the_output_is_a_list_whose_keep_column_is_obeyed(corpus, write):
    printed = run(
        "discover", corpus, "--kind", "term", "--kind", "verb", "--to", "tsv", "--sort", "C-value"
    )
    rows = list(csv.DictReader(io.StringIO(printed.stdout), delimiter="\t"))
    assert [float(e["c_value"]) for e in rows] == sorted(
        (float(e["c_value"]) for e in rows), reverse=True
    )
    grammar = fstmwe.load(write("all.tsv", printed.stdout))
    counted = fstmwe.count(corpus, grammar=grammar, all_matches=True)
    assert {e["item"]: str(e["frequency"]) for e in counted} == {
        e["expression"]: e["frequency"] for e in rows
    }
    (mwe,) = next(grammar.analyze("at our sole discretion")).mwes
    assert (mwe.tags, mwe.notes) == (("term",), {})


@pytest.mark.parametrize(
    ("answers", "kept"), [(("Yes", "no", ""), "a"), (("x", "", ""), "a"), (("", "no", ""), "ac")]
)
def test_keep(build, answers, kept):
    rows = "".join(f"{word} b,{answer}\n" for word, answer in zip("abc", answers, strict=True))
    assert "".join(e.text[0] for e in build(csv=f"term,Keep\n{rows}").entries()) == kept
    with pytest.raises(FstmweError, match=":2: the column `keep` has 'maybe'"):
        build(csv="term,keep\na b,maybe\n")


def test_counts_are_exact_though_rare_candidates_are_forgotten(write, monkeypatch):
    nouns = ["stone", "river", "paper", "metal", "glass", "cotton", "garden", "kitchen", "village"]
    rare = "".join(f"I saw the {one} {other}. " for one in nouns for other in nouns)
    path = write("a.txt", f"I saw a wind farm. {rare}" + "I saw the wind farm. " * 5)
    monkeypatch.setattr(pool, "CAPACITY", 20)
    assert frequencies(path) == {"wind farm": 6}


@pytest.mark.parametrize("workers", [{"jobs": 2}, {"scheduler": "local", "jobs": 1}])
def test_workers_give_the_same_rows(write, monkeypatch, workers):
    path = write("a.txt", CONTRACT * 400)
    monkeypatch.setattr(parts, "PART_SIZE", 50_000)
    assert fstmwe.discover(path, **workers) == fstmwe.discover(path)


def test_one_written_word_is_no_expression(write):
    assert frequencies(write("a.txt", "We use WordNet. They use WordNet.")) == {}


def test_an_empty_corpus():
    assert run("discover", stdin="").stdout.startswith("no candidates")


@given(
    st.integers(1, 50),
    st.lists(st.integers(51, 900), min_size=3, max_size=3),
    st.integers(3000, 10**7),
)
def test_the_measures_are_nltks_and_scipys(frequency, words, size):
    pair, ours = (frequency, words[:2], size), pytest.approx
    assert measures.pmi(*pair) == ours(BigramAssocMeasures.pmi(*pair))
    assert measures.log_likelihood(*pair) == ours(
        BigramAssocMeasures.likelihood_ratio(*pair), abs=1e-5
    )
    assert 2 ** (measures.log_dice(*pair[:2]) - 14) == ours(BigramAssocMeasures.dice(*pair))
    assert measures.pmi(frequency, words, size) == ours(
        TrigramAssocMeasures.pmi(frequency, None, words, size)
    )
    due = words[0] * words[1] * words[2] / size**2
    truth = power_divergence([frequency, size - frequency], [due, size - due], lambda_=0).statistic
    assert measures.log_likelihood(frequency, words, size) == ours(truth, abs=1e-5)


def test_c_values_of_the_papers_example():
    """Frantzi, Ananiadou and Mima (2000), on basal cell carcinoma."""
    base = ("basal", "cell", "carcinoma")
    longer = {("adenoid", "cystic"): 5, ("cystic",): 11, ("ulcerated",): 7, ("recurrent",): 5}
    values = measures.c_values({(*first, *base): count for first, count in longer.items()})
    assert values["adenoid", "cystic", *base] == pytest.approx(11.6, abs=0.01)
    assert (values["cystic", *base], values["ulcerated", *base]) == (12, 14)


@pytest.mark.parametrize("name", ["en-wind", "en-corp"])
def test_terms_beat_the_baseline(english, name):
    shared("terms")
    ours, theirs = benchmark.precisions(name, english)
    assert (ours[0] - theirs[0] >= 0.08, ours[1] - theirs[1] >= 0.05) == (True, True)


def test_the_review_page_in_a_browser(corpus, tmp_path):
    page, saved = tmp_path / "review.html", tmp_path / "reviewed.tsv"
    run("discover", corpus, "--to", "html", "-o", page)
    names = [row["expression"] for row in fstmwe.discover(corpus)]
    with chromium(tmp_path / "profile") as tab:
        tab.open(page)
        assert tab.texts(".node")[0].lower() == names[0].lower()
        tab.press("y", "y", "u", "n", "e")
        tab.call("Input.insertText", text='my "own" term')
        tab.press("Enter", "e")
        tab.call("Input.insertText", text="dropped")
        tab.press("Escape")
        tab.open(page, 380)
        assert tab.texts("output") == ["2 kept, 1 rejected, 2 to go"]
        assert tab.value("document.querySelector('.current input').value") == names[3]
        assert tab.value("document.documentElement.scrollWidth <= innerWidth")
        assert len(tab.seen("Network.requestWillBeSent")) == 1
        tab.download(saved, "s")
        assert [each.text for each in fstmwe.load(saved).entries()] == [names[0], 'my "own" term']
        assert list(frequencies(corpus, judged=saved)) == names[3:]
        saved.rename(earlier := tmp_path / "earlier.tsv")
        run("discover", corpus, "--judged", earlier, "--to", "html", "-o", page)
        tab.value("localStorage.clear()")
        tab.open(page)
        tab.press("n")
        tab.download(saved, "s")
        assert list(frequencies(corpus, judged=saved)) == names[4:]
        assert not tab.seen("Runtime.exceptionThrown")
