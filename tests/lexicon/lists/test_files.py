"""A list's file, however it is saved, gives the same expressions, tags and notes."""

import csv
import io
import json
import logging
import sys
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fstmwe
from fstmwe import FstmweError
from fstmwe.lexicon.lists import sheets
from tests.support import rendered

TEXT = "She looked it up. No pain, no gain. Take that into account."
ENTRIES = ["look up", "no pain, no gain", "take sth into account"]
MEANINGS = ["search, in a book", "effort pays", "consider"]
ROWS = list(map(list, zip(ENTRIES, MEANINGS, strict=True)))


def delimited(rows, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def workbook(**named_rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in named_rows.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def lines(pattern):
    return "".join(pattern.format(*row, n) + "\n" for n, row in enumerate(ROWS, 1))


@pytest.fixture
def read(write, english):
    def read(name, content, **options):
        grammar = fstmwe.compile(write(name, content), language=english, strict=True, **options)
        assert [each.text for each in grammar.entries()] == ENTRIES
        return [mwe for sentence in grammar.analyze(TEXT) for mwe in sentence.mwes]

    return read


@pytest.mark.parametrize(
    ("name", "content", "heading"),
    [
        ("l.csv", delimited(ROWS), "note"),
        ("l.csv", delimited([["Idiom", "Meaning"], *ROWS], ";"), "Meaning"),
        ("l.csv", "sep=|\n" + delimited([["Idiom", "Meaning"], *ROWS], "|"), "Meaning"),
        (
            "l.csv",
            delimited([["Unit 4"], [], ["Key phrase", "What it means"], *ROWS]),
            "What it means",
        ),
        ("l.csv", delimited([["Meaning", "PhrasalVerb"], *(row[::-1] for row in ROWS)]), "Meaning"),
        ("l.csv", delimited([["Zulu", "English"], *(row[::-1] for row in ROWS)]), "Zulu"),
        ("l.csv", delimited([["Uttrykk", "Betydning"], *ROWS]), "Betydning"),
        ("l.csv", delimited(row[::-1] for row in ROWS), "note"),
        ("l.csv", delimited([n, *row] for n, row in enumerate(ROWS)), "note"),
        ("l.tsv", delimited(ROWS, "\t"), "note"),
        ("l.tsv", "My words\n" + lines("{}\t{}"), "note"),
        ("l.tsv", lines("{}\t{}").replace("effort pays", '"effort\npays"'), "note"),
        ("l.txt", delimited(ROWS, ";"), "note"),
        ("l.txt", "```\n| term | gloss |\n|---|---|\n" + lines("| {} | {} |") + "```", "gloss"),
        ("l.txt", lines("{2}. {0} - {1}"), "note"),
        ("l.txt", lines("{2} {0} = {1}"), "note"),
        ("l.txt", "## Unit 4\nVerbs:\n-----\n" + lines("• {}: {}"), "note"),
        ("l.txt", lines("- **{}** — {}"), "note"),
        ("l.txt", lines("({2}) “{0}” – {1}"), "note"),
        ("l.txt", lines("<b>{}</b>&nbsp;\t{}"), "note"),
        ("l.xlsx", workbook(a=ROWS), "note"),
        (
            "l.xlsx",
            workbook(a=[[], [None, "Entry", "Gloss"], *([None, *e] for e in ROWS)]),
            "Gloss",
        ),
        ("l.xlsx", workbook(**{f"s{n}": [["term", "x"], e] for n, e in enumerate(ROWS)}), "x"),
    ],
    ids=lambda value: "" if isinstance(value, bytes) else value[:20],
)
def test_notes_travel_with_the_entry(read, name, content, heading):
    assert [(mwe.entry, mwe.tags, mwe.notes) for mwe in read(name, content)] == [
        (entry, (), {heading: meaning}) for entry, meaning in ROWS
    ]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("l.txt", "Phrasal verbs\n" + lines("{}")),
        ("l.txt", lines('"{}",')),
        ("l.txt", lines("* {}")),
        ("l.csv", lines("{}")),
        ("l.csv", delimited([each] for each in ["Vendinger", *ENTRIES])),
    ],
)
def test_one_column(read, name, content):
    assert [mwe.entry for mwe in read(name, content)] == ENTRIES


def test_only_codes_are_tags(read):
    first, *_ = read("l.tsv", lines("{}\tVID A1.1+\t{}\tB1"))
    assert (first.tags, first.notes) == (("VID", "A1.1+"), {"note": MEANINGS[0], "note 2": "B1"})
    first, *_ = read("l.csv", delimited([["mwe", "type"], *([e, "set phrase"] for e in ENTRIES)]))
    assert (first.tags, first.notes) == ((), {"type": "set phrase"})


def test_prose_is_no_tag_without_a_language_either(build):
    (mwe,) = build(txt="ad hoc\tADJ\tfor this purpose").analyze_tokens(["ad", "hoc"]).mwes
    assert (mwe.tags, mwe.notes) == (("ADJ",), {"note": "for this purpose"})


def test_the_column_is_named_and_can_be_chosen(read, caplog):
    table = delimited([["phrase", "plain"], *(row[::-1] for row in ROWS)])
    with caplog.at_level(logging.INFO, "fstmwe"):
        assert read("l.csv", table, column="Plain") == read("l.csv", table, column="2")
    assert "the expressions are column 'plain'; notes are 'phrase'" in caplog.text
    with pytest.raises(FstmweError, match="csv: no column is 'x'; its columns are 'phrase'"):
        read("l.csv", table, column="x")


def test_a_particle_in_a_column_of_its_own(build):
    grammar = build(csv="verb,particle,meaning\nlook,up,seek\n", options={"language": "en"})
    assert [each.text for each in grammar.entries()] == ["look up"]


def test_each_meaning_is_kept(build):
    grammar = build(txt="make up - invent\nmake up - become friends", options={"language": "en"})
    (sentence,) = grammar.analyze("He made it up.")
    assert [mwe.notes for mwe in sentence.mwes] == [{"note": "invent; become friends"}]


def test_notes_in_every_output(build):
    grammar = build(csv='mwe,<i>\nad hoc,"=a & ""b"""\n')
    shown = {each: rendered(grammar, "ad hoc", each) for each in ("pretty", "jsonl", "tsv", "html")}
    assert shown["pretty"].splitlines()[2] == '     <i>: =a & "b"'
    assert json.loads(shown["jsonl"])["mwes"][0]["notes"] == {"<i>": '=a & "b"'}
    (row,) = csv.DictReader(io.StringIO(shown["tsv"]), delimiter="\t")
    assert row["notes"] == '<i>: =a & "b"'
    assert "<i>&lt;i&gt;</i> <bdi>=a &amp; &quot;b&quot;</bdi>" in shown["html"]


def test_wordnets_definitions(write):
    write("data.noun", '00000007 04 n 01 red_tape 0 000 | needless rules; "cut it"  \n')
    grammar = fstmwe.compile(write("index.noun", "red_tape n 1 1 @ 1 0 00000007  \n"))
    (mwe,) = grammar.analyze_tokens(["red", "tape"]).mwes
    assert mwe.notes == {"definition": "needless rules"}


def test_a_sheet_that_is_no_list_is_named(read, caplog):
    read("l.xlsx", workbook(About=[["Made in May"]], Words=[["term", "gloss"], *ROWS]))
    assert "the sheet 'About' has no column 'term'" in caplog.text


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("l.xlsx", b"look up", "l.xlsx: not a workbook that can be read"),
        ("l.csv", "meaning,level\nseek,B1\n", "l.csv: no column seems to have the expressions"),
        ("l.csv", "mwe,level\nad hoc,B1\n,B2\n", "l.csv:3: 'B2': the row has no expression"),
        ("l.csv", 'mwe,level\n"ad hoc,B1\n', "l.csv:2: not valid CSV"),
        ("l.txt", "a b\n" + "ab/cd " * 9, "l.txt:2: .* over 200 wordings"),
        ("l.txt", "a b\nhold {} harmless", "l.txt:2: .* a gap is empty"),
    ],
)
def test_faults(read, name, content, message):
    with pytest.raises(FstmweError, match=message):
        read(name, content)


def test_a_workbook_needs_its_extra_and_has_a_limit(read, monkeypatch):
    content = workbook(a=ROWS)
    size = sum(each.file_size for each in zipfile.ZipFile(io.BytesIO(content)).infolist())
    monkeypatch.setattr(sheets, "MAX_WORKBOOK_BYTES", size - 1)
    with pytest.raises(FstmweError, match="unpacks to over"):
        read("l.xlsx", content)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(FstmweError, match="its `xlsx` extra"):
        read("l.xlsx", content)


PIECES = [
    *("look", "up", "to", "a", "be", "sth", "something", "one's", "sb's", "oneself", "IT", "ab*c*"),
    *("of", "and", "doing", "can't", "Mr.", "{Np}", "é", "1.", *'()[]/;:,.*+-_{}…"!\t'),
]


@settings(max_examples=15)
@given(st.lists(st.lists(st.sampled_from([*PIECES, *" " * 30]), max_size=12), max_size=40))
def test_any_line_is_read_or_named(build, english, rows):
    text = "\n".join(["ad hoc", *map("".join, rows)])
    grammar = build(txt=text, options={"language": english, "column": "1"})
    assert next(grammar.entries()).text == "ad hoc"
    assert all(mwe.lemma for each in grammar.analyze(text, all_matches=True) for mwe in each.mwes)
