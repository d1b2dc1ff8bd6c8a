import os
import subprocess
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import fstmwe
from fstmwe import FstmweError
from tests.support import command, conllu, peer, read, rendered, run

TOML = """
[[mwe]]
lemma = "take place"
pos = "VERB"
components = [{ form = "take", head = true }, "place"]
schemas = [{ order = "12", unambiguous = true, inflection = ["vblex", "-"] }, { order = "1?2" }]
[[mwe]]
lemma = "be afraid"
separate = true
"""
TOOK = "^took/take<vblex><past>/took<n>$ "
PLACE = "^place/place<n><sg>/place<vblex><inf>$"
CG = '"<took>"\n\t"take" vblex past\n\t"took" n\n"<place>"\n\t"place" n sg\n'


@pytest.fixture(scope="module")
def grammar(build):
    return build(toml=TOML)


def test_an_unambiguous_match_replaces_readings(grammar):
    assert rendered(grammar, TOOK + PLACE, "apertium") == (
        "^took/take place<VERB><past><mwe:1><part:1of2>$ "
        "^place/take place<VERB><past><mwe:1><part:2of2>$"
    )
    assert rendered(grammar, CG, "cg3") == (
        '"<took>"\n\t"take place" VERB past mwe:1 part:1of2\n'
        '"<place>"\n\t"take place" VERB past mwe:1 part:2of2\n'
    )


def test_an_ambiguous_split_match_adds_readings(grammar):
    assert rendered(grammar, f"{TOOK}[<b>]^x/*x$ {PLACE}", "apertium") == (
        f"{TOOK[:-2]}/take place<VERB><past><mwe:1><part:1of2>$ [<b>]^x/*x$ "
        f"{PLACE[:-1]}/take place<VERB><past><mwe:1><part:2of2>$"
    )


def test_separate_components_keep_their_readings(grammar):
    assert rendered(grammar, "^is/be<vbser>$ ^afraid<adj>$", "apertium") == (
        "^is/be<vbser><mwe:1><part:1of2><mwe-lemma:be_afraid>$ "
        "^afraid<adj><mwe:1><part:2of2><mwe-lemma:be_afraid>$"
    )


def test_what_units_mean():
    (sentence,) = read(r"^a\/b/a\/b<n>$^took place/take<v># place$ ^don't/do<v>+not<adv>$^X/*X$")
    assert [(token.form, token.lemma, token.pos) for token in sentence.tokens] == [
        ("a/b", "a/b", "n"),
        ("took place", "take place", "v"),
        ("don't", "do", "v"),
        ("X", None, None),
    ]


APERTIUM_PIECES = [
    *[TOOK, r"^a\$b/a\$b<n>$", "^X/*X$", "^as well/as well<adv>$", "^./.<sent>$", "^/$", "^$"],
    *[" ", "\n", "\r\n", "\n\n", "\0", r"\^", "\\\\", "[^a/b$]", r"[\]]", "[[t:b:1]]", "é$"],
]
CG_PIECES = [
    *['"<took>"\n', '"<.>" static\r\n', '"<">"\n', '\t"take" v\n', '\t\t"sub" x\n', '  """ q\n'],
    *[';\t"gone" n\n', "\n", "<p>é\n", ": \n", "<STREAMCMD:FLUSH>\n", "\0", "no end", "\r"],
]


@pytest.mark.parametrize(("format", "pieces"), [("apertium", APERTIUM_PIECES), ("cg3", CG_PIECES)])
@given(data=st.data(), size=st.integers(1, 40))
def test_text_with_no_match_comes_out_byte_for_byte(grammar, format, pieces, data, size):
    text = "".join(data.draw(st.lists(st.sampled_from(pieces), max_size=12)))
    assert "".join(fstmwe.render(grammar.analyze(read(text, format, size)), format)) == text


@given(st.lists(st.sampled_from([*CG_PIECES, '\t"*x" \n', '\t"a# b" ?\n']), max_size=12))
def test_whole_cohorts_are_read_as_their_lines_are(pieces):
    """A byte at a time, no cohort is ever whole. An indent of spaces is not the usual one."""

    def meaning(sentences):
        return [(each.line, each.tokens) for each in sentences]

    text = "".join(pieces)
    spaced = "".join([" " + each[1:] if each.startswith('\t"') else each for each in pieces])
    assert meaning(read(text, "cg3")) == meaning(read(text, "cg3", 1))
    if "\t\t" not in text and "no end" not in text:
        assert meaning(read(text, "cg3")) == meaning(read(spaced, "cg3"))


def test_one_word_with_other_features_is_written_with_each(grammar):
    rows = "1\tput\tput\tVERB\t_\t{}\t_\t_\t_\t_\n\n".format
    text = rows("Tense=Past") + rows("Tense=Pres") + rows("_")
    assert rendered(grammar, text, "apertium").split() == [
        "^put/put<VERB><Tense=Past>$",
        "^put/put<VERB><Tense=Pres>$",
        "^put/put<VERB>$",
    ]


def test_conllu_is_spaced_by_its_misc_column_alone(grammar):
    rows = "{}\t{}\t_\t_\t_\t_\t_\t_\t_\t{}\n".format
    text = rows(1, "SpaceAfter=No", "_") + rows(2, "b", "X=1|SpaceAfter=No") + rows(3, "!", "_")
    expected = "^SpaceAfter=No/*SpaceAfter=No$ ^b/*b$^!/*!$\n"
    assert rendered(grammar, text, "apertium", "conllu") == expected


def test_an_unclosed_unit():
    with pytest.raises(FstmweError, match=r"in:2: a \^ is not closed"):
        read("^a/a<n>$\n^b/b", "apertium")


def test_from_another_format(grammar):
    assert rendered(grammar, conllu("a/b/X $"), "apertium") == "^a/b<X>$ ^\\$/*\\$$\n"
    assert rendered(grammar, conllu('a/b/X "'), "cg3") == '"<a>"\n\t"b" X\n"<\\">"\n\t"*\\""\n\n'


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("apertium", "^a/a<n>$^./.<sent>$"),
        ("apertium", "^a/a<n>$\0"),
        ("cg3", '"<a>"\n\t"a" n\n\n'),
    ],
)
def test_output_is_flushed_by_sentence_and_on_nul(format, text):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command("analyze", "--to", format), **pipes) as process:
        for _ in range(2):
            process.stdin.write(text.encode())
            process.stdin.flush()
            assert process.stdout.read(len(text)) == text.encode()


@pytest.fixture
def analyzer_output():
    analyzer = Path("/usr/share/apertium/apertium-eu-en/eu-en.automorf.bin")
    if not analyzer.exists():
        pytest.skip("apertium-eu-en is not installed")
    return peer("lt-proc", analyzer, stdin="[<p>]Ez dago horren begi bistan. Egin du lorik?\n")


def test_between_lt_proc_and_cg_proc(analyzer_output, write, tmp_path):
    peer("cg-comp", write("g.cg3", 'DELIMITERS = "<.>" ;\nSELECT (LVC) ;\n'), tmp_path / "g.bin")
    arguments = ["analyze", "-g", "eu", "--from", "apertium", "--to", "apertium"]
    marked = run(*arguments, stdin=analyzer_output.replace("<post>$^?", "<Case=Par>$^?")).stdout
    result = peer("cg-proc", tmp_path / "g.bin", stdin=marked)
    assert result.startswith("[<p>]^Ez/")
    assert "^bistan/begi bistan egon<VERB><VID><pri><NR_HU><mwe:1><part:3of3>$" in result
    assert "^Egin/lo egin<VERB><LVC>" in result
    assert "^Egin/Egin" in marked


def test_before_vislcg3(analyzer_output, write):
    cohorts = peer("cg-conv", "-a", stdin=analyzer_output)
    marked = run("analyze", "-g", "eu", "--to", "cg3", stdin=cohorts).stdout
    rules = write("g.cg3", 'DELIMITERS = "<.>" ;\nADD (@SPLIT) ("begi bistan egon" part:1of3) ;\n')
    result = peer("vislcg3", "-g", rules, stdin=marked)
    assert '"<dago>"\n\t"begi bistan egon" VERB VID pri NR_HU mwe:1 part:1of3 @SPLIT\n' in result


JOINED = "^dámelo/dar<vblex><imp>+me<prn><enc>+lo<prn><enc>$ ^del/de<pr>+el<det>$\n"


@pytest.mark.parametrize(
    "entries",
    [
        "dar%<vblex%>%<imp%>+me%<prn%>%<enc%>+lo%<prn%>%<enc%>:dámelo #; de%<pr%>+el%<det%>:del #;",
        "dar+vblex+imp+me+prn+enc+lo+prn+enc:dámelo #; de+pr+el+det:del #;",
    ],
)
def test_a_joined_analysis_keeps_every_lemma(build, entries):
    symbols = "Multichar_Symbols +vblex +imp +prn +enc +pr +det\n" * ("<" not in entries)
    grammar = build(lexc=f"{symbols}LEXICON Root\n{entries}")
    assert rendered(grammar, "dámelo del", "apertium") == JOINED


def test_joined_analyses_are_the_sub_readings_of_cg_conv(build):
    grammar, cohorts = build(txt="a b"), peer("cg-conv", "-a", stdin=JOINED)
    assert rendered(grammar, JOINED, "cg3").split("\n")[:7] == cohorts.split("\n")[:7]
    assert rendered(grammar, cohorts, "apertium") == JOINED


def test_a_contraction_keeps_its_negation():
    analyzer = "/usr/share/apertium/apertium-eng-spa/eng-spa.automorf.bin"
    if not os.path.exists(analyzer):
        pytest.skip("apertium-eng-spa is not installed")
    expected = peer("lt-proc", analyzer, stdin="isn't\n")
    assert "+not<adv>" in expected
    assert "".join(fstmwe.render(fstmwe.compile(analyzer).analyze("isn't"), "apertium")) == expected
