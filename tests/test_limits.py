"""Passing a limit names its value, the file and the line."""

import pytest

import fstmwe
from fstmwe import FstmweError
from tests.support import conllu, cupt, read

LONG = 4_200_000
SCHEMA = '[[mwe]]\nlemma = "a b"\nschemas = [{{ inflection = ["{}", "%"] }}]\n'


@pytest.mark.parametrize(
    ("format", "start", "piece", "message"),
    [
        ("text", "a\nb\n", "c", "in:3: .*1,000,000 characters"),
        ("lines", "a\nb\n", "c", "in:3: .*1,000,000 characters"),
        ("tagged", "a_X\nb_X\n", "c", "in:3: .*1,000,000 characters"),
        ("vertical", "a\nb\n", "c", "in:3: .*1,000,000 characters"),
        ("conllu", conllu("a"), "# aa", "in:3: .*16,000,000 bytes"),
        ("cg3", '"<a>"\n\t"a" n\n', "c", "in:3: .*4,000,000 characters"),
        ("apertium", "^a/a<n>$\n\n^", "c", "in:3: .*4,000,000 characters"),
        ("apertium", "^a/a<n>$\n\n[", "c", "in:3: .*4,000,000 characters"),
    ],
)
def test_in_a_corpus(format, start, piece, message):
    with pytest.raises(FstmweError, match=message):
        read(start + piece * LONG, format)


def test_in_a_pos_map(templates, write):
    with pytest.raises(FstmweError, match=r"m:2: .*at most 8 wildcards"):
        templates("a_X b_X", pos_map=write("m", "X\tY\nX\t" + "*a" * 9))


def test_in_a_morphology(build):
    symbols = " ".join(f'"s{number}"' for number in range(400_000)).replace('0" ', '0"\n')
    with pytest.raises(FstmweError, match=r"\.xfst:39\d\d\d: .*at most 393,216 symbols"):
        build(xfst=f"regex {symbols} ;")


def test_in_schemas(build, monkeypatch):
    monkeypatch.setattr("fstmwe.artifact.labels.MAX_FEATURES", 2)
    with pytest.raises(FstmweError, match=r"\.toml:4: .*over 2 features"):
        build(toml=SCHEMA.format("x or y") + SCHEMA.format("z"))


def test_in_training_data(write):
    pytest.importorskip("sklearn")
    from fstmwe.learn import learn

    with pytest.raises(FstmweError, match=r"in:3: .*at most 9 words"):
        learn(write("in", cupt("a", "a=1:VID" + " b=1" * 9)))


def test_in_a_sentence_that_is_explained(build):
    from fstmwe.debug import explain

    grammar = build(xfst="regex [[x|y]:a]+ ;")
    with pytest.raises(fstmwe.FstmweError, match=r"in:2: .*over 100,000 paths"):
        list(explain(grammar, read("\n" + "a" * 18)[0]))
