import bz2
import gzip
import lzma
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fstmwe
from fstmwe import FstmweError
from tests.support import answers, peer, shared, strings, words_of

LEXC = """Multichar_Symbols +V +Past
LEXICON Root
take+V+Past% place:took% place # ;
take+V+Past:took # ;
"""
DIX = """<dictionary><alphabet/><sdefs><sdef n="V"/></sdefs><section id="main" type="standard">
<e><p><l>took<b/>place</l><r>take<s n="V"/><g><b/>place</g></r></p></e>
<e><i>α</i></e><e><p><l>took</l><r>take<s n="V"/></r></p></e></section>
<section id="end" type="inconditional"><e><i>.</i></e></section></dictionary>"""


MAKERS = [
    "foma -q -e 'read lexc a.lexc' -e 'write att out' -s",
    "foma -q -e 'read lexc a.lexc' -e 'save stack out' -s",
    "foma -q -e 'read lexc a.lexc' -e 'define Words' -e 'save defined out' -s",
    "hfst-lexc -q a.lexc | hfst-fst2txt | gzip > out",
    "hfst-lexc -q a.lexc | hfst-invert | hfst-fst2txt > out",
    "hfst-lexc -q a.lexc > out",
    "hfst-lexc -q a.lexc | hfst-invert | hfst-fst2fst -O > out",
    "lt-comp lr a.dix out",
    "lt-comp rl a.dix out",
    "lt-comp lr a.dix a.bin && lt-print a.bin > out",
    "lt-comp lr a.dix a.bin && lt-print -H a.bin > out",
]


@pytest.fixture
def made(write, tmp_path):
    def made(commands, name="analyzer"):
        write("a.lexc", LEXC)
        write("a.dix", DIX)
        peer(commands.split()[0], "-h", check=False)
        peer("sh", "-c", commands, cwd=tmp_path)
        return (tmp_path / "out").rename(tmp_path / name)

    return made


@pytest.mark.parametrize("commands", MAKERS)
def test_each_tools_analyzer_is_told_by_its_content(made, commands):
    (sentence,) = fstmwe.compile(made(commands)).analyze("It took place")
    assert [mwe.lemma for mwe in sentence.mwes] == ["take place"]
    assert [reading[:2] for reading in sentence.tokens[1].readings] == [("take", "V")]


def test_a_binary_may_be_named_as_a_script(made):
    assert fstmwe.compile(made(MAKERS[1], "a.foma")).lookup("took") == ["take+V+Past"]


def test_lttoolbox_before_it_had_a_header(made):
    path = made("lt-comp lr a.dix a.bin && tail -c +13 a.bin > out", "xx.automorf.bin")
    assert fstmwe.compile(path).lookup("took") == ["take<V>"]


def test_a_dictionary_is_read_through_its_compiler(made):
    assert fstmwe.compile(made("lt-comp -h; cp a.dix out", "a.dix")).lookup("took") == ["take<V>"]
    with pytest.raises(FstmweError, match=r"a\.dix: lt-comp cannot read it: .*Undefined symbol"):
        fstmwe.compile(made("lt-comp -h; sed 's/<sdef n=\"V\".>//' a.dix > out", "a.dix"))


def test_the_weights_of_lttoolbox_are_kept(made, write):
    arcs = "0\t1\ta\t<x>\t2.5\n0\t1\ta\t<y>\t-0.25\n0\t1\ta\t<z>\t0.001\n1\t0.5\n"
    path = made(f"lt-comp lr {write('a.att', arcs)} out")
    assert fstmwe.compile(path).lookup("a") == ["<y>", "<z>", "<x>"]


@pytest.mark.parametrize(
    ("commands", "name", "package"),
    [(MAKERS[5], "a", "hfst"), ("lt-comp -h; cp a.dix out", "a.dix", "lttoolbox-dev")],
)
def test_a_missing_tool_is_named(made, monkeypatch, commands, name, package):
    path = made(commands, name)
    monkeypatch.setenv("PATH", "")
    with pytest.raises(FstmweError, match=f"from the package {package}$"):
        fstmwe.compile(path)


@pytest.mark.parametrize("maker", [1, 3, 5, 6, 7])
def test_a_file_that_is_cut_short(made, maker):
    path = made(MAKERS[maker], "a.bin")
    path.write_bytes(path.read_bytes()[:-25])
    with pytest.raises(FstmweError, match=r"a\.bin"):
        fstmwe.compile(path)


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
@pytest.mark.parametrize("name", ["a.bin", "a.foma", "a.att.gz", "a.lexc", "a"])
def test_a_compressed_source_that_is_cut_short(made, write, pack, name):
    packed = pack(gzip.decompress(made(MAKERS[1]).read_bytes()))
    path = write(f"folder/{name}", packed[: len(packed) // 2])
    write("folder/idioms.txt", "ad hoc")
    script = write("load.xfst", f"load stack folder/{name}")
    for source in [path, script, path.parent][: 2 + ("." in name)]:
        with pytest.raises(FstmweError, match=f"{name}: the compressed file is damaged or cut"):
            fstmwe.compile(source)


@pytest.mark.parametrize("name", ["a.bin", "a.att", "a.txt"])
def test_damage_that_only_the_checksum_shows(write, name):
    packed = gzip.compress(b"0\t0\ta\ta\n" * 30_000 + b"0\n", compresslevel=0)
    with pytest.raises(FstmweError, match=f"{name}: the compressed file is damaged"):
        fstmwe.compile(write(name, packed.replace(b"0\t0", b"\xff\t0", 1)))


def like_macos(monkeypatch):
    resource = pytest.importorskip("resource")
    setrlimit = resource.setrlimit

    def refusing(limit, values):
        if limit == resource.RLIMIT_AS:
            raise ValueError("current limit exceeds maximum limit")
        setrlimit(limit, values)

    monkeypatch.setattr(resource, "setrlimit", refusing)


def like_windows(monkeypatch):
    class Popen(subprocess.Popen):
        def __init__(self, *arguments, preexec_fn=None, **options):
            if preexec_fn is not None:
                raise ValueError("preexec_fn is not supported on Windows platforms")
            super().__init__(*arguments, **options)

    monkeypatch.setitem(sys.modules, "resource", None)
    monkeypatch.setattr(subprocess, "Popen", Popen)


@pytest.mark.parametrize("simulate", [like_macos, like_windows])
def test_the_tools_run_on_other_platforms(made, monkeypatch, simulate):
    path = made(MAKERS[5])
    simulate(monkeypatch)
    assert fstmwe.compile(path).lookup("took") == ["take+V+Past"]


@pytest.fixture
def read_by(write, monkeypatch):
    """Compiles an HFST file with this program in place of HFST's own."""

    def read_by(program):
        tool = write("tools/hfst-fst2txt", program)
        tool.chmod(0o755)
        monkeypatch.setenv("PATH", str(tool.parent))
        return fstmwe.compile(write("a.hfst", b"HFST\0"), att_surface="output")

    return read_by


@pytest.mark.skipif(sys.platform != "linux", reason="it needs both limits")
@pytest.mark.parametrize("is_macos", [False, True])
def test_a_tool_has_the_limits_that_the_platform_allows(read_by, monkeypatch, is_macos):
    if is_macos:
        like_macos(monkeypatch)
    arcs = r"0\t1\t%s\tm\n0\t1\t%s\tf\n1\n"
    grammar = read_by(f"#!/bin/sh\nprintf '{arcs}' $(ulimit -v) $(ulimit -f)\n")
    assert int(*grammar.lookup("f")) * 512 < 1.1e9
    assert is_macos or int(*grammar.lookup("m")) * 1024 < 1.1e9


def test_a_tool_that_does_not_start_is_no_fault_of_the_file(read_by):
    with pytest.raises(FstmweError, match="hfst-fst2txt could not be run"):
        read_by("no program")


sides = st.sampled_from(["a", "b", "?", '"+T"', '" "', "%0", "é", '"ab"'])
arcs = sides | st.builds("{}:{}".format, sides, sides.filter("?".__ne__) | st.just("0"))
networks = st.lists(st.lists(arcs, min_size=1, max_size=3).map(" ".join), min_size=1, max_size=4)


@settings(max_examples=40)
@given(networks, st.sampled_from([("save stack", "load"), ("write prolog", "read prolog")]))
def test_generated_networks_of_foma(tmp_path_factory, paths, commands):
    folder = tmp_path_factory.mktemp("foma")
    steps = [f"regex {' | '.join(paths)} ;", f"{commands[0]} out", "save stack a.bin"]
    peer("foma", "-q", *(part for each in steps for part in ("-e", each)), "-s", cwd=folder)
    (folder / "a.foma").write_text(f"{commands[1]} out\n")
    grammar = fstmwe.compile(folder / "a.foma", rule_scope="whole")
    words = [each for each in strings(["a", "b", "z", "+T", " ", "0", "é"], 3) if "ab" not in each]
    expected = answers("flookup", "-i", folder / "a.bin", words=words)
    found = {
        word: set(grammar.generate(word)) for word in words if "+T" not in word or expected[word]
    }
    assert found == {word: expected[word] for word in found}


def test_the_surface_can_be_named(build):
    att = "0\t1\ta\tb\n1\n"
    assert build(att=att).lookup("b") == ["a"]
    assert build(att=att, options={"att_surface": "input"}).lookup("a") == ["b"]


def test_identity_covers_what_other_sources_name(build):
    att = "0\t0\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\n0\t0\ta\tb\n0\n"
    assert build(att=att, xfst="regex {xy} ;").lookup("xbé") == ["xaé"]


@pytest.mark.parametrize("att", ["1\t2\tb\tb\n0\t1\ta\ta\n2\n", "2\n0\t1\ta\ta\n1\t2\tb\tb\n"])
def test_the_start_is_state_0(build, caplog, att):
    grammar = build(att=f"0\t1\tc\tc\n1\n--\n{att}")
    assert list(filter(grammar.lookup, strings("abc", 2))) == ["c", "ab"]
    assert ":4: warning: the start is state 0" in caplog.text


def test_text_with_no_state_0(build):
    with pytest.raises(FstmweError, match=r":2: the start is state 0, .* nothing leads on"):
        build(att="\n1\t2\tb\tb\n2\n")


@pytest.mark.parametrize(("name", "analysis"), [("a.foma", "e@0@ε"), ("a.xfscript", "eε")])
def test_a_script_names_the_empty_string(write, name, analysis):
    write("a.att", "0\t1\tE\ta\n1\t2\te\tE\n2\t3\t@0@\tb\n3\t4\tε\tc\n4\n")
    script = write(name, "set att-epsilon E\nread att a.att\n")
    assert fstmwe.compile(script).lookup("abc") == [analysis]


def test_a_bad_line(build):
    with pytest.raises(FstmweError, match=r":2: 'x\\t1\\ta\\ta' is neither"):
        build(att="0\t1\ta\ta\nx\t1\ta\ta\n")


@pytest.mark.slow
def test_turkish_lexicon_and_two_level_rules(tmp_path):
    lexc, twol = shared("lexc/apertium-tur.tur.lexc"), shared("lexc/apertium-tur.tur.twol")
    peer("hfst-lexc", "-q", lexc, "-o", tmp_path / "lexicon")
    peer("hfst-twolc", "-q", twol, "-o", tmp_path / "rules")
    peer("sh", "-c", "hfst-compose-intersect -1 lexicon -2 rules | hfst-invert > a", cwd=tmp_path)

    stems = [line.split(":")[0] for line in lexc.read_text().splitlines()[3000::40] if ":" in line]
    endings = ["", "ler", "ları", "dı", "di", "de", "ın", "iyor"]
    words = [stem + ending for stem in filter(str.isalpha, stems) for ending in endings]
    expected = answers("hfst-lookup", "-q", tmp_path / "a", words=words)
    assert sum(map(len, expected.values())) > 2000
    for grammar in map(fstmwe.compile, ([lexc, twol], tmp_path / "a")):
        assert {word: set(grammar.lookup(word)) for word in words} == expected
        sentence = grammar.analyze_tokens(["Yer", "aldı", "mı", "geldi", "mi"])
        assert (words_of(sentence), sentence.mwes[0].lemma) == (["Yer aldı"], "yer al")
        assert "yer" in [reading.lemma for reading in sentence.tokens[0].readings]
