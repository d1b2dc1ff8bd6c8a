import io
import json
from itertools import pairwise, permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fstmwe import FstmweError
from fstmwe.learn import evaluate, learn
from tests.support import cupt, run


@pytest.fixture(scope="module")
def score(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scores")

    def score(gold, predicted, train=None):
        for name, text in {"gold": gold, "predicted": predicted, "train": train or ""}.items():
            (folder / name).write_text(cupt(*text.split(" | ")))
        return evaluate(folder / "gold", folder / "predicted", [folder / "train"] * bool(train))

    return score


def shares(scores):
    return pytest.approx((scores["precision"], scores["recall"]))


# Gold, predicted, and precision and recall by MWEs, by tokens and by links, worked out on paper.
@pytest.mark.parametrize(
    ("gold", "predicted", "by_mwe", "by_token", "by_link"),
    [
        ("a=1 b c=1", "a=1 b c=1", (1, 1), (1, 1), (1, 1)),
        ("a=1 b=1 c=1", "a=1 b=1 c", (0, 0), (1, 2 / 3), (1, 1 / 2)),
        ("a=1 b=1 c=1", "a=1 b c=1", (0, 0), (1, 2 / 3), (1, 0)),
        ("a=1;2 b=1 c=2", "a=1 b=1 c", (1, 1 / 2), (1, 1 / 2), (1, 1 / 2)),
        ("a=1 b=1 c=2 d=2", "a=1 b=1 c=1 d=1", (0, 0), (1 / 2, 1 / 2), (2 / 3, 1)),
        ("a=1 b=2 c=2", "a=1 b=2 c", (1 / 2, 1 / 2), (1, 2 / 3), (0, 0)),
        ("a=1 b=1 | c d", "a b | c=1 d=1", (0, 0), (0, 0), (0, 0)),
        ("a=1 b=1", "a b", (0, 0), (0, 0), (0, 0)),
    ],
)
def test_small_cases(score, gold, predicted, by_mwe, by_token, by_link):
    results = score(gold, predicted)
    assert [shares(results[name]) for name in ("mwe", "token", "link")] == [
        by_mwe,
        by_token,
        by_link,
    ]


mwe_sets = st.lists(
    st.frozensets(st.integers(0, 5), min_size=1), min_size=1, max_size=4, unique=True
)


@given(mwe_sets, mwe_sets)
def test_tokens_are_paired_in_the_best_way(score, gold, predicted):
    def text(mwes):
        codes = [";".join(str(n) for n, m in enumerate(mwes, 1) if at in m) for at in range(6)]
        return " ".join(f"w={code or '*'}" for code in codes)

    padded = [*predicted, *[frozenset()] * (len(gold) - len(predicted))]
    best = max(sum(len(a & b) for a, b in zip(gold, p, strict=False)) for p in permutations(padded))
    recall = score(text(gold), text(predicted))["token"]["recall"]
    assert recall == pytest.approx(best / sum(map(len, gold)))


def test_breakdowns(score):
    results = score("a=1:V b=1 c=2:L x d=2", "a=1:L b=1 c=2:L x d=2 ", train="B=1 A=1")
    assert results["mwe"]["f1"] == 1
    assert (shares(results["category"]["L"]), shares(results["category"]["V"])) == (
        (0.5, 1),
        (0, 0),
    )
    assert [each["gold"] for each in results["continuity"].values()] == [1, 1]
    assert [each["gold"] for each in results["seen"].values()] == [1, 1]


@pytest.mark.parametrize(
    ("predicted", "message"),
    [
        (
            "a | c x",
            "predicted:3: sentence 2 differs from .*gold:3: word 2 is 'x' here and 'd' there",
        ),
        ("a", "gold:3: sentence 2 is not in .*predicted"),
        ("a | c=x d", "predicted:3: word 1 has the MWE code 'x'"),
    ],
)
def test_files_that_do_not_agree(score, predicted, message):
    with pytest.raises(FstmweError, match=message):
        score("a | c d", predicted)


def test_the_command(write):
    files = write("g", cupt("a=1:V b=1 c=2:V d=2")), write("p", cupt("a=1:V b=1 c d"))
    assert "MWE-based 100.00 50.00 66.67 1 2" in " ".join(run("evaluate", *files).stdout.split())
    assert json.loads(run("evaluate", *files, "--json").stdout)["link"]["recall"] == 0.5


def test_what_is_marked_as_no_mwe_is_none(write):
    gold = write("gold", cupt("a=1:NotMWE b=1 c=2:VID d=2"))
    assert evaluate(gold, write("ours", cupt("a b c=1:VID d=1")))["mwe"]["f1"] == 1
    assert [entry.text for entry in learn(gold).entries()] == ["c d"]


@pytest.mark.parametrize(("text", "line"), [(cupt("a=_ b=_"), 1), (cupt("a b", "a=_ b=_"), 4)])
def test_blind_sentences_are_refused(write, text, line):
    blind, ours = write("blind", text), write("ours", text.replace("_\n", "*\n"))
    for use in (lambda: evaluate(blind, ours), lambda: learn(blind)):
        with pytest.raises(FstmweError, match=f"blind:{line}: the sentence is not annotated"):
            use()


def test_a_file_that_has_underscores_for_stars_is_read(write):
    gold = write("gold", cupt("a=_ b=_", "a=1:VID b=1 c=_"))
    assert evaluate(gold, gold)["mwe"]["gold"] == 1


def table(*words):
    """From `form=codes`, and `whole=codes(first,second=codes)` for a contraction."""
    lines, number = [], 1
    for word in words:
        whole, _, inner = word.rstrip(")").partition("(")
        parts = inner.split(",") if inner else [whole]
        rows = [(f"{number}-{number + len(parts) - 1}", whole)] * bool(inner)
        for place, text in [*rows, *enumerate(parts, number)]:
            form, _, codes = text.partition("=")
            lines.append("\t".join([str(place), form, *"_" * 8, codes or "*"]))
        number += len(parts)
    return "\n".join(lines) + "\n\n"


@pytest.mark.parametrize(
    "marked",
    [
        "ir=1:VID al=1(a,el) mar",
        "ir=1:VID al=1(a=1,el=_) mar",
        "ir=1 al=1:VID(a,el) mar",
    ],
)
def test_a_mark_on_a_range_is_on_its_words(write, marked):
    plain = write("plain", table("ir=1:VID", "al=_(a=1,el=1)", "mar"))
    ranged = write("ranged", table(*marked.split()))
    for results in (evaluate(plain, ranged), evaluate(ranged, plain)):
        assert results["mwe"]["f1"] == results["category"]["VID"]["f1"] == 1


def test_a_bad_mark_on_a_range(write):
    path = write("in", table("ir", "al=x(a,el)"))
    with pytest.raises(FstmweError, match="in:1: word 2 has the MWE code 'x'"):
        evaluate(path, path)


@pytest.mark.parametrize(
    ("gold", "predicted", "same"),
    [
        ("dámelo(da,me,lo)", "dámelo(dame,lo)", 1),
        ("dámelo(da,me,lo)", "dá me lo", 2),
        ("Del(De,el)", "Del(el,de)", 1),
        ("ab(x,y) cd", "a bcd(y,cd)", 2),
    ],
)
def test_a_contraction_that_is_split_otherwise(write, gold, predicted, same):
    words = evaluate(write("g", table(*gold.split())), write("p", table(*predicted.split())))[
        "words"
    ]
    assert words["recall"] == pytest.approx(same / words["gold"])


@pytest.mark.parametrize("predicted", ["dámelo(dame=1,lo) ya=1", "dámelo(dá=1,mé,ló) ya=1"])
def test_an_mwe_follows_its_words_into_another_split(write, predicted):
    gold = write("g", table("dámelo(da=1,me,lo)", "ya=1"))
    assert evaluate(gold, write("p", table(*predicted.split())))["mwe"]["f1"] == 1


@st.composite
def treebanks(draw, text):
    """The text in random tokens, some of them contractions, with random tags and lemmas."""
    cuts = sorted(draw(st.sets(st.integers(1, len(text) - 1))))
    lines, number = [], 1
    for start, end in pairwise([0, *cuts, len(text)]):
        parts = st.lists(st.sampled_from(["a", "A", "b", "ab"]), min_size=2, max_size=3)
        forms = draw(st.just([text[start:end]]) | parts)
        if forms[1:]:
            lines.append(f"{number}-{number + len(forms) - 1}\t{text[start:end]}" + "\t_" * 8)
        for form in forms:
            lemma, pos = draw(st.sampled_from("xy_")), draw(st.sampled_from(["NOUN", "VERB"]))
            lines.append(f"{number}\t{form}\t{lemma}\t{pos}\t_\t_\t{number - 1}\tdep\t_\t_")
            number += 1
    return "\n".join(lines) + "\n\n"


@given(treebanks("abaabbab"), treebanks("abaabbab"))
def test_words_are_aligned_as_by_uds_scorer(tmp_path_factory, gold, predicted):
    udeval = pytest.importorskip("udtools.udeval")
    paths = [tmp_path_factory.getbasetemp() / name for name in ("gold", "predicted")]
    for path, text in zip(paths, (gold, predicted), strict=True):
        path.write_text(text)
    ours = evaluate(*paths)
    loaded = (udeval.load_conllu(io.StringIO(text), "in", {}) for text in (gold, predicted))
    theirs = udeval.evaluate(*loaded)
    for name in ("Words", "UPOS", "Lemmas"):
        assert shares(ours[name.lower()]) == (theirs[name].precision, theirs[name].recall)
