import pytest

import fstmwe
from fstmwe import FstmweError
from fstmwe.lexicon.xerox import expression
from tests.support import answers, peer, strings

LEXC = "Multichar_Symbols +V +Past\nLEXICON Root\nlove V ;\nLEXICON V\n+V+Past:^ed # ;\n"
RULES = 'define E_Deletion e -> 0 || _ "^" e ; # a comment\ndefine Clean "^" -> 0 ;\n'


@pytest.mark.parametrize(
    "script",
    [
        RULES + "read lexc w.lexc\ndefine Words ;\nregex Words .o. E_Deletion\n .o. Clean ;",
        RULES + "read lexc < w.lexc\ndefine Words\nread regex Words .o. E_Deletion .o. Clean;",
        RULES + "regex Clean ;\npush E_Deletion\nread lexc w.lexc\ncompose net\nsave stack x.bin",
        RULES + "echo rules only; the lexicon is beside them\nregex E_Deletion .o. Clean ;",
        'define Drop(X, Y) X -> 0 || _ Y ;\nregex Drop(e, "^" e) .o. Drop("^", 0) ;',
    ],
)
def test_ways_to_join_a_lexicon_and_rules(write, tmp_path, script):
    write("w.lexc", LEXC)
    write("rules.foma", script)
    grammar = fstmwe.compile(tmp_path)
    assert grammar.generate("love+V+Past") == ["loved"]
    assert grammar.lookup("love^ed") == []


def test_a_script_that_is_a_lexicon_is_added(build):
    grammar = build(lexc="LEXICON Root\ncat # ;", xfst="regex {dog} ;")
    assert grammar.lookup("cat") + grammar.lookup("dog") == ["cat", "dog"]


@pytest.mark.parametrize(
    ("rule", "upper", "lower"),
    [
        ("b -> p || _ .#.", "ab ab", "ap ap"),
        ("a -> o || u ?* _", "ua a", "uo a"),
        ('[..] -> n || .#. a _ " " e', "x a egg", "x an egg"),
        ("a b | b c ->@ x", "abc", "ax"),
    ],
)
def test_rules(build, rule, upper, lower):
    assert build(xfst=f"regex {rule} ;").generate(upper) == [lower]


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("define A a ;\nregex A .0. A ;", r":2: '\.0\.' is not an operator"),
        ("regex a .o a ;", r"'\.o' is not an operator"),
        ("define Rule a ;\nregex a .o. Rulle ;", ":2: the result is empty"),
        ("regex a\n\n] ;", ":3: expected ; but found"),
        ("regex a", "expected ; but found the end"),
        ("define A a ;", "leaves no network.*--network, such as A"),
        ('regex @"x.bin" ;', "cannot find 'x.bin'"),
        ("regex a ;\nsystem touch x", ":2: .*may not run a program"),
        ("regex a ;\nfrobnicate net", ":2: the command 'frobnicate net' is not supported"),
        ("define A [ ;\ndefine B ) ;\nregex A B ;", r":1: expected .*\n.*:2: expected"),
        ("define F(X) F(X) ;\nregex F(a) ;", "nests at most"),
        ("regex a .#. ;", "only in a rule's context"),
        ("read lexc absent.lexc", "cannot find 'absent.lexc'"),
        ("regex " + "[" * 99 + "a" + "]" * 99 + ";", "nests at most"),
        ("regex a^99999 ;", "at most 1,000"),
        ("regex [[a^1000]^1000]^1000 ;", "too large"),
    ],
)
def test_errors(build, script, message):
    with pytest.raises(FstmweError, match=message):
        build(xfst=script)


def test_a_symbol_of_the_other_side_hides_no_word(build):
    grammar = build(foma='regex "ch":c 0:h ;', options={"rule_scope": "whole"})
    assert grammar.lookup("ch") == ["ch"]


def doubling(levels):
    calls = (f"define F_{n + 1}(X) F_{n}(X) | F_{n}(X b) ; # F_{n}(X)\n" for n in range(levels))
    return f"define F_0(X) X ;\n{''.join(calls)}regex F_{levels}(a) ;"


def test_functions_are_refused_before_they_are_expanded(build, monkeypatch):
    assert build(xfst=doubling(5)).lookup("abbbbb") == ["abbbbb"]
    scans, scan = [], expression.scan
    monkeypatch.setattr(expression, "scan", lambda *each: scans.append(each) or scan(*each))
    with pytest.raises(FstmweError, match=r":32: functions expand to over 2,000,000 characters"):
        build(xfst=doubling(30))
    assert len(scans) < 100


def test_only_real_calls_count_towards_an_expansion(build):
    calls = "".join(
        f'define F{n + 1}(X) F{n}(X) | {{F{n}(}} | "F{n}(" # F{n}(X)\n;\n' for n in range(30)
    )
    assert build(xfst=f"define F0(X) X ;\n{calls}regex F30(a) ;").lookup("a") == ["a"]


FILES = {
    "list.txt": "ab\nc\n",
    "spaced.txt": "a b\nc 0\n\nb b\n",
    "part.regex": "a:b c* ;\n",
    "part.foma": "define Part a:c | b ;\n",
    "odd.lexc": "LEXICON Root\nb a N ;\nc Missing ;\nLEXICON N\nb # ;\nLEXICON N\nc:a # ;\n",
}
STACK = "regex a:b | c ;\nregex b:c | c | a ;\n"
FLAGS = 'regex [a "@P.F.x@" | b] c ["@R.F.x@" a | b] ;\n'


@pytest.mark.parametrize(
    "script",
    [
        'regex @txt"list.txt" @stxt"spaced.txt" ;',
        'regex @re"part.regex" a ;',
        "read text list.txt",
        "read spaced-text spaced.txt",
        "read lexc odd.lexc",
        "source part.foma\nregex Part+ ;",
        'regex a:b ?* ;\nsave stack x.bin\nclear\nregex c @"x.bin" ;',
        "define A a:c ;\nsave defined x.bin\nundefine A\nload defined x.bin\nregex A A ;",
        "regex a:b ? ;\nwrite prolog x.pl\npop\nread prolog x.pl",
        STACK + "save stack x.bin\nclear stack\nload stack x.bin\ncompose net",
        *(
            STACK + command
            for command in (
                *("compose", "union net", "conc", "intersect net", "shuffle net", "ignore net"),
                *("turn stack\ncompose", "rotate\ncompose", "pop stack", "invert net", "reverse"),
                *("upper-side", "lower-side net", "one-plus", "zero-plus net", "label net"),
                *("substitute symbol z for c", "sigma net", "minimize net\nprint size"),
            )
        ),
        "regex a | b c ;\nnegate net",
        "regex a | b ;\nregex c c ;\ncrossproduct net",
        "regex a:b | a:c | b ;\nextract ambiguous",
        "define D a a | b ;\nregex c b ;\nsubstitute defined D for c",
        "define F(X) X X ;\ndefine F(X, Y) X:Y ;\nregex F(a) F(b, c) ;",
        "define Unused a ] ;\nregex b ;",
        FLAGS + "eliminate flag F",
        FLAGS + "define A ;\nset flag-is-epsilon ON\nregex A .o. c -> z || a _ ;",
        FLAGS + "define A ;\nregex A .o. c -> z || a _ ;",
        'regex ["@P.F.x@":a | b] ["@R.F.x@" a | c] ;\ntwosided flag-diacritics',
        "regex a:b ;\napply down a\ninvert net\nquit\nregex c ;",
    ],
)
def test_commands_agree_with_foma(write, tmp_path, script):
    for name, text in FILES.items():
        write(name, text)
    grammar = fstmwe.compile(write("main.script", script + "\n"))
    assert not (tmp_path / "x.bin").exists()
    ending = "\ndefine Result ;\nclear stack\npush Result\nsave stack result.bin\n"
    write("peer.script", script.partition("\nquit")[0] + ending)
    peer("foma", "-q", "-f", "peer.script", cwd=tmp_path)
    words = strings("abcz", 4)
    for flags, ours in ([], grammar.lookup), (["-i"], grammar.generate):
        expected = answers("flookup", *flags, tmp_path / "result.bin", words=words)
        assert any(expected.values())
        assert {word: set(ours(word)) for word in words} == expected


def test_a_definition_can_be_the_result(build):
    script = "define A a ;\ndefine B b ;"
    assert build(xfscript=script, options={"network": "A"}).lookup("a") == ["a"]
    with pytest.raises(FstmweError, match="no script defines C"):
        build(xfscript=script, options={"network": "C"})


def test_a_missing_binary_is_made_by_the_script_that_saves_it(write, tmp_path):
    write("rules.foma", "regex a -> b ;\nsave stack rules.bin\n")
    main = write("main.foma", 'regex {ca} .o. @"rules.bin" ;\n')
    for sources in (main, tmp_path):
        assert [fstmwe.compile(sources).lookup(each) for each in ("cb", "b")] == [["ca"], []]


def test_a_script_cannot_read_itself(write):
    with pytest.raises(FstmweError, match="reads itself"):
        fstmwe.compile(write("a.foma", "source a.foma\n"))


@pytest.mark.parametrize(
    ("word", "scope", "surface", "warns"),
    [
        ("kitab oku", None, "kitap oku", True),
        ("kitab oku", "word", "kitap oku", False),
        ("kitab oku", "whole", "kitab oku", False),
        ("oku kitab", None, "oku kitap", False),
    ],
)
def test_rule_scope(build, caplog, word, scope, surface, warns):
    script = f"regex {{{word}}} .o. b -> p || _ .#. ;"
    assert build(foma=script, options={"rule_scope": scope}).generate(word) == [surface]
    assert ("'kitab oku' gives 'kitap oku', and in foma 'kitab oku'" in caplog.text) == warns
    assert ("--rule-scope" in caplog.text) == warns


def test_in_whole_scope_words_are_looked_up_as_by_flookup(build):
    grammar = build(foma='regex [x:0]* a | c h | "ch" e ;', options={"rule_scope": "whole"})
    assert (sorted(grammar.lookup("a")), grammar.lookup("ch")) == (["a", "xa", "xxa"], [])


def test_a_long_cascade_of_rules_stays_small(build):
    letters = "abcdefghijklmnopqrst"
    rules = [
        f"{a} -> {b} || {c} ?* _"
        for a, b, c in zip(letters, letters[1:], letters[::-1], strict=False)
    ]
    script = f"define Rules {' .o. '.join(rules)} ;\nregex {{tab}} .o. Rules ;"
    assert build(foma=script).generate("tab") == ["tbb"]


def test_a_script_can_settle_its_own_scope(build, caplog):
    script = "set rule-scope whole\nregex {ab ab} .o. b -> p || _ .#. ;"
    assert build(foma=script).generate("ab ab") == ["ab ap"]
    assert build(foma=script, options={"rule_scope": "word"}).generate("ab ab") == ["ap ap"]
    assert not caplog.text


def test_reduplication_works_word_by_word(build):
    marked = "[..] -> R || L ? _ .o. [..] -> L [b | k] R || L ? R _"
    script = f"regex [{{ha}} L {{k ka}} L b] .o. _eq([{marked}], L, R) .o. L | R -> 0 ;"
    assert build(foma=script).generate("haLk kaLb") == ["hakk kabb"]
