import re
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fstmwe
from fstmwe import FstmweError
from tests.support import ROOT, answers, peer, shared, words_of

CASES = sorted((ROOT.parent / "shared/data/lexc/hfst-cases").glob("*.lexc"))
SINGLE = [[path] for path in CASES if "multi-file" not in path.name and "xfail" not in path.name]
SEVERAL = [path for path in CASES if "multi-file" in path.name]


def same_as_hfst(sources, folder):
    fstmwe.compile(sources).export("hfst", folder / "ours")
    peer("hfst-lexc", "-q", *sources, "-o", folder / "generator")
    peer("hfst-invert", folder / "generator", "-o", folder / "theirs")
    return not subprocess.call(["hfst-compare", "-q", folder / "ours", folder / "theirs"])


@pytest.mark.parametrize("sources", [*SINGLE, SEVERAL], ids=lambda paths: paths and paths[0].stem)
def test_hfsts_own_cases(sources, tmp_path):
    shared("lexc/hfst-cases")
    assert same_as_hfst(sources, tmp_path)


@pytest.mark.parametrize("path", [path for path in CASES if "xfail" in path.name], ids=str)
def test_what_hfst_refuses(path):
    with pytest.raises(FstmweError, match=rf"{path.name}:\d+: "):
        fstmwe.compile(path, strict=True)


def test_turkish_lexicon(tmp_path):
    assert same_as_hfst([shared("lexc/apertium-tur.tur.lexc")], tmp_path)


@pytest.mark.parametrize(
    ("text", "word", "analyses"),
    [
        ("LEXICON Root\ncat N\n;\nLEXICON N\n:s # ;", "cats", ["cat"]),
        ("LEXICON Root cat N; LEXICON N s #;", "cats", ["cats"]),
        ("LEXICON Root\nwow%!%0:w0ow%! # ; ! note", "wow!", ["wow!0"]),
        ("LEXICON Root\n@home # ;\n@ # ;", "@home", ["@home"]),
        ("\ufeffLEXICON Root\r\ncat # ;\r\n", "cat", ["cat"]),
        ('LEXICON Root\na : b # "a; gloss!" ;', "b", ["a"]),
        ('LEXICON Root\nx:a # "weight: 2" ;\ny:a # "weight: 1.5" ;', "a", ["y", "x"]),
        ("LEXICON Root\ncat # ;\nEND\ndog # ;", "dog", []),
        ("LEXICON Root\n< a -> b || _ c > # ;", "bc", ["ac", "bc"]),
        ("LEXICON Root\nad% hoc # ;", "ad hoc", ["ad hoc"]),
        ("LEXICON Root\nice% cream:icecream # ;", "icecream", ["ice cream"]),
        ("LEXICON A\na # ;\nLEXICON Root\nb A ;", "ba", ["ba"]),
        ("LEXICON Root\nx: Root ;\na # ;", "a", ["a"]),
        (
            "Multichar_Symbols ch\nLEXICON Root\nc H ;\nch X ;\nLEXICON H\nh # ;\nLEXICON X\nx # ;",
            "ch",
            ["ch"],
        ),
    ],
)
def test_as_people_write_it(build, text, word, analyses):
    found = build(lexc=text).lookup(word)
    assert found == analyses or ("weight" not in text and sorted(found) == analyses)


@pytest.mark.parametrize("first", ["P.F.a", "N.F.a", "P.F.b", "C.F", "U.F.a"])
def test_flags_agree_with_foma(build, tmp_path, first):
    seconds = ["R.F.a", "R.F", "D.F.a", "D.F", "U.F.a", "U.F.b", "R.F.b"]
    lexc = f"Multichar_Symbols {' '.join(f'@{flag}@' for flag in [first, *seconds])}\n"
    lexc += f"LEXICON Root\n@{first}@ Next ;\nLEXICON Next\n"
    lexc += "".join(f"@{flag}@{number + 1} # ;\n" for number, flag in enumerate(seconds))
    (tmp_path / "f.lexc").write_text(lexc)
    peer("foma", "-q", "-e", "read lexc f.lexc", "-e", "save stack f.bin", "-s", cwd=tmp_path)
    words = tmp_path / "words"
    words.write_text("1\n2\n3\n4\n5\n6\n7\n")
    theirs = peer("flookup", tmp_path / "f.bin", stdin=words.read_text())
    assert b"".join(build(lexc=lexc).lookup_lines(words)).decode() == theirs
    if theirs.count("+?") < len(seconds):
        without = build(xfst=f"read lexc {tmp_path / 'f.lexc'}\neliminate flags")
        assert b"".join(without.lookup_lines(words)).decode() == theirs


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("LEXICON Root\na # ;\nb Missing ;", ":3: warning: LEXICON Missing is not defined"),
        ("LEXICON Root\na # ;\nLEXICON Spare\nb # ;", ":3: warning: LEXICON Spare is unreachable"),
        ("LEXICON Root\na+Pl:as # ;", ":2: warning: +Pl is not in Multichar_Symbols"),
        ("LEXICON Root\n< Vowel > # ;", ":2: warning: Vowel is not defined"),
    ],
)
def test_warnings(build, caplog, text, warning):
    build(lexc=text)
    assert warning in caplog.text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("LEXICON Root\n< a | > # ;\nb # ;\nc ; ;", r":2: expected an .*\n.*:4: ';' is not"),
        ('LEXICON Root\ncat "N\nLEXICON N\n# ;', ":2: 'cat \"N' is not an entry"),
        ("LEXICON Root\n< a | > # ;", ":2: expected an expression"),
        ('LEXICON Root\na # "weight: x" ;', ":2: .*no number"),
        (f"LEXICON Root\na # ;\n{'a' * 1001} # ;", ":3: a form has at most 1,000"),
        ("LEXICON Root\na Missing ;", "the result is empty"),
        ("", "no LEXICON"),
    ],
)
def test_errors(build, text, message):
    with pytest.raises(FstmweError, match=message):
        build(lexc=text)


@pytest.mark.parametrize(
    ("text", "words", "fault"),
    [
        ("ba uretse # ;", ["uretse"], ":2: .*has a space in its form"),
        ("cat #\ndog # ;", ["dog"], ":2: .*lacks a ;"),
        ("cat # ;\nLEXICON Root\ndog # ;", ["cat", "dog"], ":3: .*already defined at .*:1"),
        ("cat # ;\ndog N ;\nba N ;", ["cat"], ":3: .*LEXICON N is not defined.*2 entries are lost"),
    ],
)
def test_what_a_peer_lets_pass(build, caplog, text, words, fault):
    grammar = build(lexc=f"LEXICON Root\n{text}")
    assert [each for each in ("ba", "uretse", "cat", "dog") if grammar.lookup(each)] == words
    assert re.search(fault, caplog.text)
    with pytest.raises(FstmweError, match=fault):
        build(lexc=f"LEXICON Root\n{text}", options={"strict": True})


@pytest.mark.parametrize(
    ("text", "words", "faults"),
    [
        ("=====\nLEXICON B\nb # ;\n# ;", ["a", "ab"], [":3: .*'====='"]),
        ("dog ! note\n\n|-|-|\nLEXICON B\nb # ;", ["ab"], [":3: .*'dog", r":5: .*'\|-\|-\|'"]),
        ("dog LEXICON B\n< b > # ;\n# ;", ["a", "ab"], [":3: .*'dog' is not an entry"]),
        ("dog B\nLexicon B\nb # ;", ["ab"], [":3: .*'dog B' is not an entry"]),
        ("LEXICON B\nb # ;\ndog\n", ["ab"], [":5: .*'dog' is not an entry"]),
        ("==\nMultichar_Symbols +N\nLEXICON B\n+N:b # ;", ["ab"], [":3: .*'=='"]),
        ("dog\nLEXICON B\n# ;\nb # ;", ["ab", "adog"], [":3: .*'dog'", ":5: .*that is its form"]),
    ],
)
def test_stray_words_are_passed_over_as_in_foma(write, tmp_path, caplog, text, words, faults):
    path, tried = write("a.lexc", f"LEXICON Root\na B ;\n{text}"), ["a", "ab", "adog", "b", "dog"]
    grammar = fstmwe.compile(path)
    assert list(filter(grammar.lookup, tried)) == words
    for fault, warning in zip(faults, caplog.messages, strict=True):
        assert re.search(rf"a\.lexc{fault}", warning)
    with pytest.raises(FstmweError, match=faults[0]):
        fstmwe.compile(path, strict=True)
    peer("foma", "-q", "-e", "read lexc a.lexc", "-e", "save stack a.bin", "-s", cwd=tmp_path)
    expected = answers("flookup", tmp_path / "a.bin", words=tried)
    assert {word: set(grammar.lookup(word)) for word in tried} == expected


forms = st.text("ab0é", min_size=1, max_size=4) | st.sampled_from(["a+T", "% b", "%0", "ch"])
entries = st.builds(
    "{}{} {} ;".format, forms, st.just("") | forms.map(":{}".format), st.sampled_from("AB##")
)


@settings(max_examples=40)
@given(st.lists(st.lists(entries, max_size=6), min_size=3, max_size=3))
def test_generated_lexicons(tmp_path_factory, lexicons):
    path = tmp_path_factory.mktemp("lexc") / "a.lexc"
    named = zip(["Root", "A", "B"], lexicons, strict=True)
    lines = [line for name, own in named for line in (f"LEXICON {name}", *own, "z # ;")]
    path.write_text("\n".join(["Multichar_Symbols +T ch", *lines]) + "\n")
    assert same_as_hfst([path], path.parent)


# The listings of the bridge-state paper, with a bridge after "not" and with its e-deletion rule.
PAPER = """
Multichar_Symbols +Bare +Pres +Prog +Past
Definitions
BeV = [{be}:{am} | {be}:{was} | {be}:{were} | {be}:{being}] ;
OneSelf = [{oneself}:{myself} | {oneself}:{himself} | {oneself}:{themselves}] ;
VEnd = "+Bare":0 | "+Pres":s | "+Prog":{ing} | "+Past":{ed} ;
LEXICON Root
Fixed ; Flexible ; as # ;
LEXICON Fixed
< Ad "+" hoc > # ;
< as "+" it "+" were > # ;
for+ages # ;
LEXICON Flexible
< BeV ("+" not) "+" going "+" to > # ;
< {devote} VEnd "+" OneSelf "+" to > # ;
"""
E_DELETION = "regex e -> 0 || t _ [{ing} | {ed}] .#. ;"


@pytest.mark.parametrize("last_rule", ["", ' .o. "+" -> " "', ' .o. "+" -> 0'])
def test_the_papers_lexicon(build, last_rule):
    rules = E_DELETION.replace(" ;", f"{last_rule} ;")
    grammar = build(lexc=PAPER, xfst=rules, options={"bridge": "+"})
    assert grammar.lookup("devoted themselves to") == ["devote+Past+oneself+to"]
    assert grammar.lookup("devoteing myself to") == []
    assert "devoting myself to" in grammar.generate("devote+Prog+oneself+to")
    text = "Ad hoc, as it were, I am not going to be devoting myself to it for ages."
    (sentence,) = grammar.analyze(text)
    assert words_of(sentence) == [
        *["Ad hoc", "as it were", "am not going to", "devoting myself to", "for ages"]
    ]
    assert (sentence.mwes[3].lemma, sentence.mwes[3].tags) == ("devote oneself to", ("Prog",))
    assert [reading.analysis for reading in sentence.tokens[3].readings] == ["as"]
