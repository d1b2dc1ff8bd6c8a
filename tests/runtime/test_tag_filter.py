import json

import pytest

from tests.support import found, run, shared

TEXT = "a b c d e f g h"


@pytest.fixture(scope="module")
def grammar(build):
    return build(txt="a b\tV.VPC.full\nc d\tI1.1-/S2mf\ne f\tI11 VPCS\ng h\nb c\tLOSER")


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"only": "VPC"}, ["a b"]),
        ({"only": "vpc,I1"}, ["a b", "c d"]),
        ({"only": ["S2", "VPCS"]}, ["c d", "e f"]),
        ({"only": "I1.1-"}, ["c d"]),
        ({"without": "V"}, ["c d", "e f", "g h"]),
        ({"only": "V I1", "without": "S2"}, ["a b"]),
        ({"only": "LOSER"}, []),
        ({"only": "LOSER", "all_matches": True}, ["b c"]),
        ({"only": []}, ["a b", "c d", "e f", "g h"]),
    ],
)
def test_it_filters_what_was_selected(grammar, options, expected, caplog):
    assert found(grammar, TEXT, **options) == expected
    assert not caplog.text


def test_a_tag_that_the_grammar_lacks_is_a_warning(grammar, caplog):
    assert found(grammar, TEXT, only="VCP") == []
    assert "the grammar has no tag 'VCP'" in caplog.text


def test_a_folder_is_done_again_only_if_the_filter_changes(grammar, write, tmp_path):
    grammar.save(tmp_path / "g.fst")
    command = ["analyze", write("in.txt", TEXT), "-g", tmp_path / "g.fst", "-o", f"{tmp_path}/out/"]
    summaries = [run(*command, "--only", tag).stderr for tag in ("I1", "I1", "V")]
    assert ["1 written" in each for each in summaries] == [True, False, True]
    (output,) = (tmp_path / "out").glob("in*")
    assert output.read_text().startswith("[a b]1 c d e f g h")


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"categories": "parseme"}, ["LVC.full", "LVC.full", "VID"]),
        ({"categories": "PARSEME", "without": "LVC.full"}, ["VID"]),
        ({"categories": "coarse", "only": "IDIOM"}, ["V"]),
    ],
)
def test_the_categories_of_another_scheme(build, options, expected, caplog):
    table = "tag,parseme,coarse\nLVC,LVC.full,V\nIDIOM,VID,V\nNAME,,N"
    grammar = build(txt="a b\tLVC\nc d\tLVC.full\ne f\tX IDIOM\ng h\tNAME", csv=table)
    (sentence,) = grammar.analyze(TEXT, **options)
    assert ([" ".join(mwe.tags) for mwe in sentence.mwes], caplog.text) == (expected, "")


def test_a_scheme_that_the_grammar_lacks():
    result = run("analyze", "--categories", "dimsum", stdin="a")
    assert result.returncode == 1
    assert "no categories named 'dimsum'; it has parseme" in result.stderr


@pytest.mark.parametrize("name", ["en", "eu"])
def test_the_bundled_grammars_are_scored_in_parsemes_categories(name, tmp_path):
    gold, predicted = shared(f"parseme/{name}.cupt"), tmp_path / "out.cupt"
    run("analyze", gold, "-g", name, "--categories", "parseme", "--to", "cupt", "-o", predicted)
    scores = json.loads(run("evaluate", gold, predicted, "--json").stdout)["category"]
    assert {*scores} <= {
        "VID",
        "LVC.full",
        "LVC.cause",
        "IRV",
        "VPC.full",
        "VPC.semi",
        "MVC",
        "IAV",
    }
    assert scores["LVC.full"]["f1"] > 0.1
