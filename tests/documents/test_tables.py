import csv
import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmwe
from fstmwe import FstmweError
from tests.documents.samples import fields, sentences, words
from tests.support import answer, run, shared, started

ONE, TWO = "She gave it up, he said.", "So did the rest of us."
BOTH = "She gave it up , he said . | So did the rest of us ."
YEARS = [{"year": "1990"}, {"year": "1991"}]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", f'year,speech\n1990,"{ONE}"\n1991,{TWO}\n'),
        ("a.csv", f"My corpus;\r\n\r\nyear;speech\r\n1990;{ONE}\r\n;\r\n1991;{TWO}"),
        ("a.csv", f"sep=|\nspeech|year\n{ONE}|1990\nspeech|year\n{TWO}|1991\n"),
        ("a.csv", f'year, speech\n1990, "{ONE}"\n1991, {TWO}\n'),
        ("a.tsv", f'year\tspeech\n1990\t"{ONE[:11]}\n{ONE[12:]}"\n1991\t{TWO}\n'),
        ("in", f"year\ttext\n1990\t{ONE}\n1991\t{TWO}\n"),
        ("in", f'{{"year": 1990, "t": "{ONE}", "x": null}}\n\n{{"t": "{TWO}", "year": "1991"}}'),
        ("in", json.dumps([{"year": 1990, "t": ONE}, {"year": 1991, "t": [TWO]}], indent=1)),
    ],
    ids=range(8),
)
def test_the_prose_is_the_text_and_the_rest_are_fields(name, content):
    assert (words(content, name), fields(content, name)) == (BOTH, YEARS)


@pytest.mark.parametrize("header", ["", "text\n"])
def test_one_column(header):
    assert words(f"{header}{ONE}\n{TWO}\n", "a.csv") == BOTH


def test_a_stray_comma_makes_no_table_of_one_column():
    assert words(f"text\n{TWO}\nyes,no\n{TWO}\n{TWO}\n", "a.csv").count("|") == 3


def test_an_unnamed_index_and_a_title(caplog):
    assert fields(f"My corpus\n,speech\n0,{TWO}\n", "a.csv", text_field="speech") == [{"1": "0"}]
    assert "a.csv:1: warning: 'My corpus' is taken for a title" in caplog.text


def test_with_no_header_the_columns_are_numbered():
    assert fields(f"1990\t{ONE}\n1991\t{TWO}\n", "a.tsv") == [{"1": "1990"}, {"1": "1991"}]


def test_an_unclosed_quotation_between_tabs_swallows_no_row():
    assert words('n\ttext\n1\t"Well now\n2\tso it goes"\n', "a.tsv") == '" Well now | so it goes "'


def test_text_field():
    content = f'{{"a": {{"b": "{ONE}"}}, "c": "{TWO}", "file": "f"}}'
    assert fields(content, text_field="A.b") == [{"c": TWO, "original_file": "f"}]
    assert words("n,w\n1,gave up\n", text_field="w") == words("1,gave up", "a.csv", text_field="2")


def test_what_only_resembles_a_table():
    assert words("Hello, text\nand more") == "Hello , text and more"
    assert (
        sentences("text\tNN\ttext\nis\tVBZ\tbe\n.\tSENT\t.\n", "a.tsv")[0].tokens[1].lemma == "be"
    )


def test_a_row_may_hold_a_book_and_a_long_field_is_cut(caplog):
    row = {"text": "It is so. " * 120_000, "id": "x" * 2000}
    found = sentences(json.dumps(row), "a.jsonl")
    assert (len(found), len(found[-1].fields["id"])) == (120_000, 1000)
    assert "'id' is cut" in caplog.text


CELLS = st.text('ab ,;\t"\n', max_size=12).map(
    lambda text: f"so {text} it is".replace("\n\n", "\n")
)


@given(st.lists(CELLS, min_size=1, max_size=5), st.sampled_from(",;\t"), st.booleans())
def test_what_the_csv_module_writes(texts, delimiter, quotes_all):
    writer = csv.writer(data := io.StringIO(), delimiter=delimiter, quoting=int(quotes_all))
    writer.writerows([("id", "text"), *enumerate(texts)])
    expected = " | ".join(words(each, format="text") for each in texts)
    assert words(data.getvalue(), "a.csv") == expected


@pytest.mark.parametrize(
    ("name", "content", "options", "message"),
    [
        ("a.csv", f"q,a\n{TWO},{TWO}\n", {}, "a.csv:1: 'q', 'a' are all prose; .*--text-field"),
        ("a.csv", "q,a\n1,2\n", {}, "none of 'q', 'a' is prose"),
        ("a.csv", f"q,a\n1,{TWO}\n", {"text_field": "z"}, "no field 'z'; the fields are 'q', 'a'"),
        ("a.csv", f"n,text\n1,{TWO}\n2,{TWO}\n3,{ONE}\n", {}, "a.csv:4: the row has 3 cells"),
        ("a.csv", f'n,text\n1,{TWO}\n2,"{TWO}\n', {}, "a.csv:3: not valid CSV"),
        ("a.jsonl", '{"text": "a"}\n{"text": "b}\n', {}, "a.jsonl:2: not valid JSON"),
        ("a.jsonl", '{"text": "a"}\n{"txet": "b"}\n', {}, "a.jsonl:2: the row has no 'text'"),
        ("a.jsonl", '{"text": "a"}\n7\n', {}, "a.jsonl:2: expected an object"),
        ("a.jsonl", '{"a":' * 9000 + "1" + "}" * 9000, {}, "nests too deeply"),
    ],
    ids=range(9),
)
def test_errors(name, content, options, message):
    with pytest.raises(FstmweError, match=message):
        sentences(content, name, **options)


@pytest.mark.parametrize("format", ["csv", "jsonl"])
def test_a_pipe_is_answered_row_by_row(format):
    rows = {"csv": b"n,text\n1,She gave up\n", "jsonl": b'{"text": "She gave up"}\n'}
    with started("analyze", "--from", format) as process:
        process.stdin.write(rows[format])
        assert b"give up" in answer(process.stdout, b"give up")


def test_speeches_count_as_their_separate_files(write, tmp_path):
    lines = shared("text/speeches.jsonl").read_text().splitlines()[::6]
    for at, line in enumerate(lines):
        write(f"texts/{at:02}.txt", json.loads(line)["text"])
    table = write("a.jsonl", "\n".join(lines))
    assert fstmwe.count(table) == fstmwe.count(tmp_path / "texts")


def test_a_large_table_is_divided(write, build, tmp_path):
    build(txt="of course").save(tmp_path / "g.fst")
    table = write("a.csv", "n,text\n" + "".join(f"{n},Of course it is so\n" for n in range(40_000)))
    outputs = [
        run("analyze", table, "-g", tmp_path / "g.fst", "--to", "vertical", "-j", jobs).stdout
        for jobs in (1, 2)
    ]
    assert (outputs[0] == outputs[1], outputs[0].count("</text>")) == (True, 40_000)
