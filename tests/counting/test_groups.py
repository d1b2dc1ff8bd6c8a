import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fstmwe
from fstmwe import FstmweError
from fstmwe.counting import corpora, keyness
from tests.corpus.browser import chromium
from tests.documents.samples import tei
from tests.support import run

ROWS = [("9", "ad hoc a b"), ("10", "ad hoc ad hoc in situ"), ("9", "in situ c d e f")]


@pytest.fixture(scope="module")
def grammar(build):
    return build(
        csv="expression,tags,meaning\nad hoc,ADV,for <this>\nin situ,VID,in place\nper se,ADV,"
    )


def table(rows):
    return "".join(json.dumps({"year": year, "text": text}) + "\n" for year, text in rows)


def test_each_group_is_set_against_the_others(grammar, write):
    path = write("a.jsonl", table([*ROWS, ("11", "g h")]))
    rows = fstmwe.count(path, grammar=grammar, group_by="year")
    names = "group", "item", "frequency", "range", "reference_frequency", "reference_range"
    assert [tuple(map(row.get, names)) for row in rows] == [
        ("9", "in situ", 1, 1, 1, 1),
        ("9", "ad hoc", 1, 1, 2, 1),
        ("10", "ad hoc", 2, 1, 1, 1),
        ("10", "in situ", 1, 1, 1, 1),
        ("11", "in situ", 0, 0, 2, 2),
        ("11", "ad hoc", 0, 0, 3, 2),
    ]
    assert (rows[1]["per_million"], rows[1]["dp"], rows[-1]["dp"]) == (
        1e5,
        pytest.approx(0.6),
        None,
    )
    assert rows[2]["log_likelihood"] == keyness.log_likelihood(2, 6, 1, 12)


@settings(max_examples=30)
@given(st.lists(st.tuples(st.integers(0, 4), st.integers(1, 9)), min_size=1, max_size=6))
def test_dp_is_as_gries_defines_it(grammar, tmp_path_factory, parts):
    path = tmp_path_factory.mktemp("dp") / "a.jsonl"
    path.write_text(table(("1", "ad hoc " * uses + "x " * rest) for uses, rest in [(1, 0), *parts]))
    uses, sizes = zip(*((n, 2 * n + rest) for n, rest in [(1, 0), *parts]), strict=True)
    pairs = zip(uses, sizes, strict=True)
    expected = sum(abs(n / sum(uses) - size / sum(sizes)) for n, size in pairs) / 2
    assert fstmwe.count(path, grammar=grammar)[0]["dp"] == pytest.approx(expected)


def test_a_speakers_turns_are_one_document(grammar, write):
    path = write("a.xml", tei('<u who="a">ad hoc</u><u who="b">so</u><u who="a">ad hoc</u>'))
    rows = fstmwe.count(path, grammar=grammar, group_by="speaker")
    assert [(e["group"], e["frequency"], e["range"]) for e in rows] == [("a", 2, 1), ("b", 0, 0)]


def test_where_picks_from_the_corpus_and_not_the_reference(grammar, write):
    path = write("a.jsonl", table(ROWS))
    row = fstmwe.count(path, path, grammar=grammar, where={"year": 10})[0]
    assert (row["frequency"], row["reference_frequency"], row["reference_range"]) == (2, 3, 2)


def test_odd_groups(grammar, write, monkeypatch, caplog):
    path = write("a.jsonl", table([*ROWS, ("11", "g")]))
    assert fstmwe.count(path, grammar=grammar, group_by="file")[0]["log_ratio"] is None
    with pytest.raises(FstmweError, match="no field 'yaer'; the fields are 'file', 'year'"):
        fstmwe.count(path, grammar=grammar, group_by="yaer")
    monkeypatch.setattr(corpora, "MAX_CELLS", 5)
    assert len(fstmwe.count(path, grammar=grammar, group_by="year")) == 4
    assert "frequencies of 0 are left out" in caplog.text


@pytest.mark.parametrize("width", [1200, 380])
def test_the_pages_in_a_browser(grammar, write, tmp_path, width):
    grammar.save(tmp_path / "g.fst"), write("a.jsonl", table(ROWS)), write("b.txt", "So ad hoc.")
    common = "count", "a.jsonl", "-g", "g.fst", "--to", "html", "-o"
    run(*common, "groups.html", "--group-by", "year", cwd=tmp_path)
    run(*common, "key.html", "--against", "b.txt", cwd=tmp_path)
    with chromium(tmp_path / "profile") as tab:
        tab.open(tmp_path / "groups.html", width)
        assert tab.texts(".item th") == ["ad hoc adverb (ADV)", "in situ verbal idiom (VID)"]
        assert tab.texts(".charts h2") == ["Key in 10, by log-likelihood"]
        tab.value("document.querySelector('.item button').click()")
        assert (tab.texts(".rate"), tab.texts(".gloss")) == (
            ["100,000 9", "333,333.3 10"],
            ["meaning: for <this>"],
        )
        low, high = (each["height"] for each in tab.boxes(".rate i"))
        assert high - low == pytest.approx(0.7 * 90, abs=2)
        assert tab.value("document.documentElement.scrollWidth <= innerWidth")
        tab.open(tmp_path / "key.html", width)
        tab.value("document.querySelectorAll('.item button')[1].click()")
        assert tab.texts(".lines .note") == ["All 3 in a.jsonl", "All 1 in b.txt"]
        assert tab.texts(".node") == ["ad hoc"] * 4
        assert not tab.seen("Runtime.exceptionThrown")
