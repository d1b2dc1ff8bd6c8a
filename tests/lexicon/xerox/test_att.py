import pytest

import fstmwe
from fstmwe import FstmweError
from tests.support import peer, shared, words_of

LEXC = """Multichar_Symbols +V +Past
LEXICON Root
take+V+Past% place:took% place # ;
take+V+Past:took # ;
"""
DIX = """<dictionary><alphabet/><sdefs><sdef n="V"/></sdefs><section id="main" type="standard">
<e><p><l>took<b/>place</l><r>take<s n="V"/><g><b/>place</g></r></p></e>
<e><p><l>took</l><r>take<s n="V"/></r></p></e></section>
<section id="end" type="inconditional"><e><i>.</i></e></section></dictionary>"""


@pytest.mark.parametrize(
    "commands",
    [
        "foma -q -e 'read lexc a.lexc' -e 'write att a.att' -s",
        "hfst-lexc -q a.lexc | hfst-fst2txt > a.att",
        "hfst-lexc -q a.lexc | hfst-invert | hfst-fst2txt > a.att",
        "lt-comp lr a.dix a.bin && lt-print a.bin > a.att",
        "lt-comp lr a.dix a.bin && lt-print -H a.bin > a.att",
    ],
)
def test_each_tools_analyzer(write, tmp_path, commands):
    write("a.lexc", LEXC)
    write("a.dix", DIX)
    peer(commands.split()[0], "-h", check=False)
    peer("sh", "-c", commands, cwd=tmp_path)
    (sentence,) = fstmwe.compile(tmp_path / "a.att").analyze("It took place")
    assert [mwe.lemma for mwe in sentence.mwes] == ["take place"]
    assert [reading[:2] for reading in sentence.tokens[1].readings] == [("take", "V")]


def test_the_surface_can_be_named(build):
    att = "0\t1\ta\tb\n1\n"
    assert build(att=att).lookup("b") == ["a"]
    assert build(att=att, options={"att_surface": "input"}).lookup("a") == ["b"]


def test_identity_covers_what_other_sources_name(build):
    att = "0\t0\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\t0\ta\tb\n0\n"
    assert build(att=att, xfst="regex {xy} ;").lookup("xbé") == ["xaé"]


def test_a_bad_line(build):
    with pytest.raises(FstmweError, match=r":2: 'x\\t1\\ta\\ta' is neither"):
        build(att="0\t1\ta\ta\nx\t1\ta\ta\n")


def test_turkish_analyzer_built_with_twolc(tmp_path):
    lexc, twol = shared("lexc/apertium-tur.tur.lexc"), shared("lexc/apertium-tur.tur.twol")
    peer("hfst-lexc", "-q", lexc, "-o", tmp_path / "lexicon")
    peer("hfst-twolc", "-q", twol, "-o", tmp_path / "rules")
    steps = (
        "hfst-compose-intersect -1 lexicon -2 rules | hfst-invert | tee a | hfst-fst2txt > a.att"
    )
    peer("sh", "-c", steps, cwd=tmp_path)
    grammar = fstmwe.compile(tmp_path / "a.att")

    stems = [line.split(":")[0] for line in lexc.read_text().splitlines()[3000::40] if ":" in line]
    endings = ["", "ler", "ları", "dı", "di", "de", "ın", "iyor"]
    words = [stem + ending for stem in filter(str.isalpha, stems) for ending in endings]
    expected = {word: set() for word in words}
    for line in peer("hfst-lookup", "-q", tmp_path / "a", stdin="\n".join(words)).splitlines():
        if line and not line.endswith("inf"):
            expected[line.split("\t")[0]].add(line.split("\t")[1])
    assert sum(map(len, expected.values())) > 2000
    assert {word: set(grammar.lookup(word)) for word in words} == expected

    sentence = grammar.analyze_tokens(["Yer", "aldı"])
    assert (words_of(sentence), sentence.mwes[0].lemma) == (["Yer aldı"], "yer al")
    assert "yer" in [reading.lemma for reading in sentence.tokens[0].readings]
