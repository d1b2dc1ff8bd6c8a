"""Separable dictionaries, against lsx-comp and lsx-proc."""

import re
from pathlib import Path

import pytest

import fstmwe
from fstmwe import FstmweError
from tests.support import peer, read, shared

PAIR = Path("/usr/share/apertium/apertium-eng-spa")
TAGS = "v n det pos adj adv pr sep sg pl past top"
PARADIGMS = """
<pardef n="n"><e><i><w/><s n="n"/><t/><d/></i></e></pardef>
<pardef n="det"><e><i><w/><s n="det"/><d/></i></e>
  <e><i><w/><s n="det"/><s n="pos"/><d/></i></e></pardef>
<pardef n="np"><e><par n="n"/></e><e><par n="det"/><par n="n"/></e></pardef>
<pardef n="number"><e><i><s n="sg"/></i></e><e><i><s n="pl"/></i></e></pardef>
<pardef n="way"><e><p><l>up</l><r/></p></e><e><p><l>upon</l><r/></p></e></pardef>
"""
ENTRIES = """
<e lm="turn off"><p><l>turn<s n="v"/></l><r>turn<g><b/>off</g><s n="v"/><s n="sep"/></r></p>
  <i><t/><d/></i><par n="np"/><p><l>off<t/><d/></l><r/></p></e>
<e lm="take out of"><p><l>take<s n="v"/></l><r>take<g><b/>out</g><s n="v"/></r></p><i><t/><d/></i>
  <par n="np"/><p><l>out<b/>of</l><r>of</r></p><i><t/><d/></i></e>
<e><par n="n"/><p><l>be<s n="v"/></l><r>be<g><b/>right</g><s n="v"/></r></p><i><t/><d/></i>
  <p><l>right<t/><d/></l><r/></p></e>
<e><p><l>red<s n="adj"/><d/></l><r/></p><p><l>flag</l><r>red<b/>flag</r></p><i><s n="n"/></i>
  <par n="number"/><i><d/></i></e>
<e><p><l>call<s n="v"/></l><r>call<g><b/>up</g><s n="v"/></r></p><i><t/><d/></i><par n="way"/>
  <p><l><t/><d/></l><r/></p><par n="det"/></e>
<e><p><l>el<s n="det"/><d/></l><r/></p><i><w/><s n="n"/></i>
  <p><l><s n="top"/></l><r/></p><i><d/></i></e>
<e w="2"><p><l>el<s n="n"/><d/>x<s n="n"/></l><r>heavy<s n="n"/></r></p><i><d/></i></e>
<e w="1"><p><l>el<s n="n"/><d/>x<s n="n"/></l><r>light<s n="n"/></r></p><i><d/></i></e>
<e r="RL"><p><l>turn<s n="v"/><t/><d/>on<t/><d/></l><r>x<s n="v"/><d/></r></p></e>
"""
REORDERING = """<e lm="be"><p><l>be<s n="v"/><d/></l><r/></p><par n="np"/>
<p><l/><r>be<s n="v"/><d/></r></p></e>"""
STREAMS = [
    "^Turn<v><past>$ ^the<det>$[<b>] ^light<n><sg>$ [\n]^off<adv>$^.<sent>$",
    "^TURN<v><past>$ ^IT<n><sg>$ ^OFF<adv>$",
    "^turn<v><past>$ ^off<adv>$ ^turn<v><past>$ ^a<det><x>$ ^b<n><sg>$ ^off<adv>$",
    "^turn<v><past>$ ^a<n><sg>$ ^b<n><sg>$ ^off<adv>$ ^turn<v><past>$ ^on<adv>$",
    "^take<v><past>$ ^her<det><pos>$ ^pen<n><sg>$ ^out of<pr>$ ^it<n><sg>$",
    "^be<v><past>$ ^right<adj>$ ^he<n><sg>$ ^be<v><past>$ ^right<adj>$",
    "^red<adj>$ ^flag<n><pl>$ ^red<adj>$ ^flag<n><du>$",
    "^call<v><past>$ ^upon<pr>$ ^the<det>$ ^call<v><past>$ ^up<adv>$ ^*x$",
    "^el<det>$ ^Cairo<n><top>$",
    "^el<n>$ ^x<n>$",
]


def dictionary(entries):
    sdefs = "".join(f'<sdef n="{tag}"/>' for tag in TAGS.split())
    return (
        f'<dictionary type="separable"><alphabet/><sdefs>{sdefs}</sdefs><pardefs>{PARADIGMS}'
        f'</pardefs><section id="main" type="standard">{entries}</section></dictionary>'
    )


def joined(grammar, stream):
    return "".join(fstmwe.render(grammar.analyze(read(stream, "apertium")), "apertium", join=True))


@pytest.mark.parametrize("stream", STREAMS)
def test_joining_gives_what_lsx_proc_gives(write, tmp_path, stream):
    source = write("a.lsx", dictionary(ENTRIES))
    peer("lsx-comp", "lr", source, tmp_path / "a.bin")
    expected = peer("lsx-proc", tmp_path / "a.bin", stdin=stream)
    assert joined(fstmwe.compile(source), stream) == expected


def test_an_entry_that_only_reorders_is_skipped_with_its_line(write, caplog):
    text = dictionary(ENTRIES + REORDERING)
    assert fstmwe.compile(write("a.lsx", text)).info()["skipped"] == 1
    line = text.count("\n")
    assert f"a.lsx:{line}: warning: skipped 'be': it only reorders" in caplog.text


def test_an_older_dictionary_ends_its_units_with_j(write):
    grammar = fstmwe.compile(write("a.dix", dictionary(ENTRIES).replace("<d/>", "<j/>")))
    assert joined(grammar, STREAMS[6]).startswith("^red flag<n><pl>$ ^red<adj>$")


@pytest.mark.parametrize(
    ("text", "error"),
    [
        (dictionary('<e><par n="none"/></e>'), r":8: no paradigm 'none'"),
        (dictionary("<e><i></e>"), r":8: it is not well-formed XML"),
        ('<!DOCTYPE a [\n<!ENTITY b SYSTEM "c">]><dictionary/>', r":2: it declares an entity"),
        ("<html/>", r":1: expected <dictionary>"),
    ],
)
def test_a_faulty_file_is_refused_with_its_line(write, text, error):
    with pytest.raises(FstmweError, match=error):
        fstmwe.compile(write("a.lsx", text))


def test_a_compiled_one_is_refused_with_the_remedy(write, tmp_path):
    peer("lsx-comp", "lr", write("a.lsx", dictionary(ENTRIES)), tmp_path / "a.bin")
    with pytest.raises(FstmweError, match=r"compiled separable dictionary; give its \.lsx source"):
        fstmwe.compile(tmp_path / "a.bin")


def test_a_real_dictionary_on_real_text(write, tmp_path):
    if not PAIR.exists():
        pytest.skip("apertium-eng-spa is not installed")
    whole = shared("separable/apertium-eng-cat.eng-cat.lsx").read_text()
    source = write("a.lsx", re.sub(r'(?s)<e lm="be".*</e>', "", whole))
    lines = shared("corpora/en_ewt-ud-dev.conllu").read_text().splitlines()
    stream = "\n".join(line[9:] for line in lines if line.startswith("# text = "))
    for command in (
        ["apertium-destxt"],
        ["lt-proc", PAIR / "eng-spa.automorf.bin"],
        ["apertium-tagger", "-g", PAIR / "eng-spa.prob"],
        ["apertium-pretransfer"],
    ):
        stream = peer(*command, stdin=stream)
    peer("lsx-comp", "lr", source, tmp_path / "a.bin")
    # An entry that leaves its last unit open makes it write an empty one.
    expected = peer("lsx-proc", tmp_path / "a.bin", stdin=stream).replace(" ^$", "")
    assert expected.count("<sep>") > stream.count("<sep>") + 10
    assert joined(fstmwe.compile(source), stream) == expected
