import pynini
import pytest

from fstmwe import FstmweError
from tests.support import peer

LEXC = """Multichar_Symbols +V +N +Past +Inf @U.NEG.ON@ @U.NEG.OFF@
LEXICON Root
@U.NEG.OFF@ Stems ;
@U.NEG.ON@un Stems ;
LEXICON Stems
kick Verb ; look Verb ; @U.NEG.OFF@bucket Noun ;
take+V+Past% place:took% place # ;
LEXICON Verb
+V+Inf:0 # ; +V+Past:ed # ;
LEXICON Noun
+N:0 # ; +N:s # ;
"""
TEMPLATES = ["look_VERB {Np} up_*\tVPC", "*_NOUN pot_NOUN", "caf*_* noir_*\tN"]
EXPECTED = {
    "took place": "take+V+Past place",
    "kicked the bucket": "kick the bucket+V+Past",
    "looked up": "look up+V+Past",
    "cafes noir": "caf* noir+N",
    "unkicked": "unkick+V+Past",
    "unbucket": None,
}


@pytest.fixture(scope="module")
def grammar(templates):
    return templates(*TEMPLATES, lexc=LEXC, txt="kick the bucket\tVID")


def results(output):
    rows = [line.split("\t") for line in output.splitlines() if line]
    return {row[0]: None if row[1].endswith("+?") else row[1] for row in rows}


@pytest.mark.parametrize("name", ["out.bin", "out.att"])
def test_flookup(grammar, tmp_path, name):
    grammar.export("foma", tmp_path / name)
    if name.endswith(".att"):
        peer("foma", "-q", "-e", "read att out.att", "-e", "save stack out.bin", "-s", cwd=tmp_path)
    assert results(peer("flookup", tmp_path / "out.bin", stdin="\n".join(EXPECTED))) == EXPECTED


@pytest.mark.parametrize("name", ["out.bin", "out.att"])
def test_hfst_lookup(grammar, tmp_path, name):
    grammar.export("hfst", tmp_path / name)
    if name.endswith(".att"):
        peer("hfst-txt2fst", "out.att", "-o", "out.bin", cwd=tmp_path)
    output = peer("hfst-lookup", "-q", tmp_path / "out.bin", stdin="\n".join(EXPECTED) + "\n")
    assert results(output) == EXPECTED


@pytest.mark.parametrize("name", ["out.bin", "out.att"])
def test_lt_proc(grammar, tmp_path, name):
    grammar.export("lttoolbox", tmp_path / name)
    if name.endswith(".att"):
        peer("lt-comp", "lr", "out.att", "out.bin", cwd=tmp_path)
    assert peer("lt-proc", tmp_path / "out.bin", stdin="took place unbucket looked up\n") == (
        "^took place/take<V><Past># place$ ^unbucket/*unbucket$ ^looked up/look<V><Past># up$\n"
    )


def test_composition_in_pynini(grammar, tmp_path):
    grammar.export("openfst", tmp_path / "out.fst")
    analyzer = pynini.Fst.read(str(tmp_path / "out.fst"))
    symbols = analyzer.output_symbols()
    for word, analysis in EXPECTED.items():
        paths = (pynini.accep(word, token_type="utf8") @ analyzer).paths(output_token_type=symbols)
        found = {each.replace(" ", "").replace("<space>", " ") for each in paths.ostrings()}
        assert found == {analysis} - {None}


def test_what_is_lost_is_said(grammar, tmp_path, caplog):
    grammar.export("foma", tmp_path / "out")
    assert "1 expressions are exported with their gaps empty" in caplog.text
    assert "1 expressions have a word that is only a wildcard" in caplog.text


def test_nothing_to_export(templates, tmp_path):
    with pytest.raises(FstmweError, match="nothing in the grammar"):
        templates("*_NOUN *_NOUN").export("foma", tmp_path / "out")
    assert not (tmp_path / "out").exists()
