import csv
import io
import json
import math
from collections import Counter
from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import power_divergence

import fstmwe
from fstmwe import FstmweError
from fstmwe.counting import keyness
from fstmwe.counting.punctuation import is_punctuation
from tests.corpus.browser import chromium
from tests.support import conllu, run, shared

WORDS = "lemma\tpos\tsemantic_tags\ntea\t*\tF2\ncake\t*\tF1\ngood\t*\tA5.1+\nbad\t*\tA5.1-/S2\n"


@pytest.fixture
def corpora(write, templates, tmp_path):
    names = "tag,name\nF2,Drinks\nF1,<i>Food\n"
    grammar = templates("green_* tea_*\tF2", "=cake_* <b>_*\tF1", tsv_=WORDS, csv=names)
    grammar.save(tmp_path / "g.fst")
    write("new/a.txt", "green tea\n\ngood tea\n")
    write("new/b.txt", "green tea good\n")
    write("old/a.txt", "bad cake cake\n")
    write("old/b.txt", "cake tea good\n")
    return lambda *arguments, **options: run(
        "count", "-g", "g.fst", *arguments, cwd=tmp_path, **options
    )


def cells(result):
    return list(csv.reader(io.StringIO(result.stdout), delimiter="\t"))


def test_mwes_are_the_default(corpora):
    assert cells(corpora("new", "--to", "tsv")) == [
        ["item", "frequency", "per_million", "range", "dp"],
        ["green tea", "2", "285714.2857", "2", "0.0714"],
    ]
    assert "green tea" in corpora(stdin="green tea").stdout


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("--by lemma", {"green tea": 2, "good": 3, "tea": 2, "cake": 3, "bad": 1}),
        ("--by tag", {"F2": 4, "A5.1+": 3, "F1": 3, "A5.1-/S2": 1}),
        ("--by tag --depth 2", {"F2": 4, "A5": 4, "F1": 3}),
        ("--by tag --depth 1 --min-frequency 5", {"F": 7}),
        ("--without F2", {}),
    ],
)
def test_items(corpora, options, expected):
    rows = cells(corpora("new", "old", "--to", "tsv", *options.split()))[1:]
    assert {row[0]: int(row[1]) for row in rows} == expected


@pytest.mark.parametrize(
    ("by", "expected"),
    [
        ("mwe", {"green tea": 1}),
        ("lemma", {"green tea": 1, "good": 1, "$": 1, "5": 1, "&": 1, "☕": 1}),
        ("tag", {"F2": 1, "A5.1+": 1, "N1": 1}),
    ],
)
@pytest.mark.parametrize("format", ["lines", "conllu"])
def test_punctuation_is_no_word_and_no_item(templates, write, tmp_path, format, by, expected):
    grammar = templates("green_* ,_* tea_*\tF2", "!_* ?_*\tZ4", tsv_=WORDS + "—\t*\tZ5\n")
    grammar.save(tmp_path / "g.fst")
    text = "« green , tea » — good | $ 5 & ☕ ! ?"
    corpus = write("in", conllu(text) if format == "conllu" else text)
    rows = fstmwe.count(corpus, grammar=grammar, by=by, input_format=format)
    assert {row["item"].replace(" ,", ""): row["frequency"] for row in rows} == expected
    assert {row["per_million"] for row in rows} == {1e6 / 7}
    options = ["-g", tmp_path / "g.fst", "--by", by, "--from", format, "--to", "html"]
    assert "7 words in 1 file" in run("count", corpus, *options).stdout


def test_what_the_input_tags_as_punctuation_is_so(build, write):
    corpus = write("in.conllu", conllu("o/PUNCT tea/NOUN -LRB-/X --/SYM `/X %/SYM"))
    rows = fstmwe.count(corpus, grammar=build(txt="ad hoc"), by="lemma")
    assert [(row["item"], row["per_million"]) for row in rows] == [("%", 5e5), ("tea", 5e5)]


def test_punctuation_alone_makes_nothing_key(build, write):
    path = shared("corpora/en_ewt-ud-dev.conllu")
    tokens = (token for sentence in fstmwe.read(path) for token in sentence.tokens)
    rows = (f"1\t{e.form}\t{e.lemma or '_'}\t{e.pos}" for e in tokens if e.pos != "PUNCT")
    bare = write("bare.conllu", "".join(row + "\t_" * 6 + "\n\n" for row in rows))
    items = fstmwe.count(bare, path, grammar=build(txt="xyzzy plugh"), by="lemma")
    assert max(row["log_likelihood"] for row in items) == pytest.approx(0, abs=1e-6)


def test_control_characters_are_shown_in_every_table(corpora):
    for format in ("pretty", "tsv", "html"):
        printed = corpora("--by", "lemma", "--to", format, "--from", "tagged", stdin="a\x1bb_X")
        assert ("a\\x1bb" in printed.stdout, "\x1b" in printed.stdout) == (True, False)


def test_the_overused_come_first(corpora, tmp_path):
    result = corpora("new", "--against", "old/a.txt", "old/b.txt", "--by", "tag", "--to", "jsonl")
    rows = list(map(json.loads, result.stdout.splitlines()))
    assert [(row["item"], row["frequency"], row["reference_frequency"]) for row in rows] == [
        *[("F2", 3, 1), ("A5.1+", 2, 1), ("A5.1-/S2", 0, 1), ("F1", 0, 3)]
    ]
    assert rows[0]["log_ratio"] == pytest.approx(math.log2((3 / 7) / (1 / 6)))
    assert rows[-1]["log_ratio"] == pytest.approx(math.log2((0.5 / 7) / (3 / 6)))
    assert rows == fstmwe.count(
        tmp_path / "new", tmp_path / "old", grammar=tmp_path / "g.fst", by="tag"
    )
    assert "F2 Drinks" in corpora("new", "--by", "tag").stdout


@given(
    st.integers(0, 5000), st.integers(1, 5000), st.integers(5000, 10**9), st.integers(5000, 10**9)
)
def test_the_log_likelihood_is_scipys(one, other, size, other_size):
    expected = [(one + other) * each / (size + other_size) for each in (size, other_size)]
    truth = power_divergence([one, other], expected, lambda_="log-likelihood").statistic
    assert keyness.log_likelihood(one, size, other, other_size) == pytest.approx(truth, abs=1e-6)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("new --depth 1", "needs --by tag"),
        ("new --against empty.txt", "empty.txt: there are no words"),
        ("new bad.conllu -o out.tsv", "bad.conllu:2: expected 10"),
        ("new absent.txt", "absent.txt: "),
        ("--against -", "only once"),
        ("new/a.txt -o new/a.txt", "would overwrite"),
    ],
)
def test_errors_leave_no_table(corpora, write, tmp_path, arguments, message):
    write("empty.txt", "")
    write("bad.conllu", "1\ta" + "\t_" * 8 + "\n2\tb\n")
    result = corpora(*arguments.split())
    assert (result.returncode > 0, result.stdout, message in result.stderr) == (True, "", True)
    assert not (tmp_path / "out.tsv").exists()


def test_a_failed_count_leaves_nothing_behind(corpora, write, tmp_path):
    bad = write("bad.conllu", ("1\ttea" + "\t_" * 8 + "\n\n") * 3 + "2\tb\n")
    options = {"grammar": fstmwe.load(tmp_path / "g.fst"), "by": "lemma"}
    before = fstmwe.count(tmp_path / "new", **options)
    with pytest.raises(FstmweError):
        fstmwe.count(bad, **options)
    assert fstmwe.count(tmp_path / "new", **options) == before


@pytest.fixture(scope="module")
def ewt(usas_english):
    """Its files, and what a count of the analysed sentences gives."""
    files = [shared("corpora/en_ewt-ud-dev.conllu"), shared("corpora/streusle-train.cupt")]
    counts, ranges, size = {by: Counter() for by in ("mwe", "tag", "lemma")}, Counter(), 0
    for path in files:
        sentences = list(usas_english.analyze(fstmwe.read(path)))
        numbers = accumulate(b"# newdoc" in each.table.data for each in sentences)
        pairs = {(n, mwe.lemma) for n, e in zip(numbers, sentences, strict=True) for mwe in e.mwes}
        ranges.update(lemma for _, lemma in pairs)
        for sentence in sentences:
            taken = {index for mwe in sentence.mwes for index in mwe.tokens}
            words = {at for at, e in enumerate(sentence.tokens) if not is_punctuation(e.word)}
            free = [sentence.tokens[at] for at in words - taken]
            counts["mwe"].update(mwe.lemma for mwe in sentence.mwes)
            counts["lemma"].update(each.lemma or each.form for each in free + sentence.mwes)
            counts["tag"].update(each.tags[0] for each in free + sentence.mwes if each.tags)
            size += len(words)
    return files, counts, ranges, size


@pytest.mark.parametrize(
    ("by", "workers"),
    [
        ("mwe", {}),
        ("tag", {}),
        ("lemma", {}),
        ("lemma", {"jobs": 2}),
        ("tag", {"scheduler": "local", "jobs": 1}),
    ],
)
def test_it_agrees_with_analyze(usas_english, ewt, by, workers):
    files, counts, ranges, size = ewt
    rows = fstmwe.count(files, grammar=usas_english, by=by, **workers)
    assert {row["item"]: row["frequency"] for row in rows} == counts[by]
    assert rows[0]["per_million"] == pytest.approx(1e6 * rows[0]["frequency"] / size)
    assert by != "mwe" or {row["item"]: row["range"] for row in rows} == ranges


@pytest.mark.parametrize("width", [1200, 380])
def test_the_page_in_a_browser(corpora, tmp_path, width):
    corpora("new", "--against", "old", "--by", "tag", "--to", "html", "-o", "key.html")

    def click(selector):
        tab.value(f"document.querySelector({selector!r}).click()")

    with chromium(tmp_path / "profile") as tab:
        tab.open(tmp_path / "key.html", width)
        assert tab.texts(".over a") == ["F2 Drinks", "A5.1+"]
        assert tab.texts(".under a") == ["F1 <i>Food", "A5.1-/S2"]
        assert not tab.texts(".node")
        click(".item button")
        assert tab.texts(".node") == ["green tea", "tea", "green tea", "tea"]
        click("thead th:nth-child(5) button")
        assert tab.texts(".item th")[0] == "F1 <i>Food"
        tab.value("document.querySelector('input').focus()")
        tab.call("Input.insertText", text="drink")
        assert tab.texts(".item th") == ["F2 Drinks"]
        assert tab.value("document.documentElement.scrollWidth <= innerWidth")
        requests = [each["request"]["url"] for each in tab.seen("Network.requestWillBeSent")]
        assert requests == [(tmp_path / "key.html").as_uri()]
        assert not tab.seen("Runtime.exceptionThrown")
