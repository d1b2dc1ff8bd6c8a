"""Fields, from the input or a table, through `--where` to every output."""

import json
import xml.etree.ElementTree as ElementTree

import pytest

import fstmwe
from fstmwe.corpus.formats import WRITERS
from tests.documents.samples import fields, tei
from tests.support import conllu, run

CONLLU = (
    f"# newdoc id = d1\n# meta::genre = news\n# speaker = Ann\n{conllu('of course')}{conllu('b')}"
    f"# newdoc\n{conllu('of course')}"
)
VERTICAL = (
    '<!-- #vrt positional-attributes: word -->\n<corpus>\n<doc genre="a &amp; b">\n<u who="x">\n'
    '<s id="1">\nof\n</s>\n</u>\n<s>\nit\n</s>\n</doc>\n<doc genre="c">\n<s>\nso\n</s>\n</doc>\n'
    "</corpus>\n"
)


@pytest.fixture
def analyze(write, build, tmp_path):
    build(txt="of course").save(tmp_path / "g.fst")
    write("texts/a.txt", "Of course. It is.")
    write("texts/b.txt", "So, of course.")
    write("texts/meta.csv", "Year;Filename\n1990;a\n<1&991>;texts\\b.txt\n")
    return lambda *arguments: run("analyze", "-g", "g.fst", *arguments, cwd=tmp_path)


def test_what_files_of_tokens_mark():
    own = {"id": "d1", "genre": "news"}
    assert fields(CONLLU) == [own | {"speaker": "Ann"}, own, {}]
    assert fields(VERTICAL) == [
        {"genre": "a & b", "u.who": "x"},
        {"genre": "a & b"},
        {"genre": "c"},
    ]


@pytest.mark.parametrize("format", WRITERS)
def test_every_output_has_each_documents_fields(analyze, format):
    result = analyze("texts", "--metadata", "texts/meta.csv", "--to", format)
    places = [result.stdout.index(each) for each in ("a.txt", "1990", "b.txt", "991")]
    assert (places == sorted(places), result.stderr, "meta.csv" in result.stdout) == (
        True,
        "",
        False,
    )


@pytest.mark.parametrize("format", ["conllu", "cupt", "vertical"])
def test_fields_survive_a_trip(analyze, format):
    output = analyze("texts", "--metadata", "texts/meta.csv", "--to", format).stdout
    assert [(each["original_file"], each["Year"]) for each in fields(output)] == [
        *[("texts/a.txt", "1990")] * 2,
        ("texts/b.txt", "<1&991>"),
    ]


def test_jsonl_and_tsv(analyze):
    rows = map(
        json.loads, analyze("texts/a.txt", "texts/a.txt", "--to", "jsonl").stdout.splitlines()
    )
    assert [(row["fields"], row.get("newdoc")) for row in rows] == [
        ({"file": "texts/a.txt"}, opens) for opens in (True, None, True, None)
    ]
    assert analyze("texts/b.txt", "--to", "tsv").stdout.endswith("\t1\t\tSo, of course.\n")


def test_files_of_tokens_keep_their_own_marks(analyze, write):
    write("a.conllu", CONLLU), write("a.vrt", VERTICAL)
    output = analyze("a.conllu", "a.conllu", "--to", "conllu").stdout
    assert output.count("# newdoc id = d1\n# meta::file = a.conllu\n# meta::genre") == 2
    assert (output.count("# newdoc"), "file" in analyze("a.conllu", "--to", "conllu").stdout) == (
        4,
        False,
    )
    files = ElementTree.fromstring(f"<r>{analyze('a.vrt', 'a.vrt', '--to', 'vertical').stdout}</r>")
    assert [(each.get("file"), len(each.findall(".//doc"))) for each in files] == [("a.vrt", 2)] * 2


def test_where(analyze, write):
    write("a.xml", tei('<u who="a">No.</u><u who="b">Of course.</u><u who="c">So.</u>'))
    output = analyze(
        "a.xml", "--where", "speaker=b", "--where", "speaker=c", "--to", "conllu"
    ).stdout
    assert fields(output) == [{"speaker": "b"}, {"speaker": "c"}]
    assert output.count("Mwe=1:MWE") == 1
    nothing = analyze("a.xml", "--where", "speaker=b", "--where", "year=1", "-j", "2")
    assert (nothing.stdout, "nothing has 'speaker=b' and 'year=1'" in nothing.stderr) == ("", True)
    assert "FIELD=VALUE" in analyze("a.xml", "--where", "speaker").stderr


def test_where_leaves_a_vertical_file_well_formed(analyze, write):
    write("a.vrt", VERTICAL)
    output = analyze("a.vrt", "--where", "genre=c", "--to", "vertical").stdout
    assert [each.get("genre") for each in ElementTree.fromstring(output)] == ["c"]
    assert output.startswith("<!-- #vrt")


def test_faults_in_metadata(analyze, write):
    write("few.csv", "file,year\na.txt,1\n"), write("twice.csv", "file,year\na,1\na,2\n")
    assert (
        "b.txt: warning: few.csv has no row"
        in analyze("texts/b.txt", "--metadata", "few.csv").stderr
    )
    assert "twice.csv:3: 'a' has another row" in analyze("texts", "--metadata", "twice.csv").stderr
    assert "would overwrite" in analyze("texts", "--metadata", "few.csv", "-o", "few.csv").stderr


def test_a_changed_table_makes_outputs_stale(analyze, write):
    arguments = "texts", "--metadata", "texts/meta.csv", "-o", "out/"
    assert "2 written" in analyze(*arguments).stderr
    assert "2 up to date" in analyze(*arguments).stderr
    write("texts/meta.csv", "file,year\na,7\nb,8\n")
    assert "2 written" in analyze(*arguments).stderr


def test_in_python(english, write):
    path = write("a.csv", "year,text\n1990,She gave up\n")
    (sentence,) = english.analyze(fstmwe.read(path))
    assert sentence.fields == {"file": str(path), "year": "1990"}
    assert "# meta::year = 1990\n" in "".join(fstmwe.render([sentence], "conllu"))
