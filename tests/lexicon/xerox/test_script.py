import pytest

import fstmwe
from fstmwe import FstmweError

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
        ("define A a ;", "leaves no network"),
        ("regex a <> b ;", "<> is not supported"),
        ("regex a ./. b ;", r"\./\. is not supported"),
        ('regex @"x.bin" ;', "is not supported"),
        ("regex _eq(a, b, c) ;", r"'_eq\(' is not supported"),
        ("regex a ;\nsubstitute symbol a for b", ":2: the command 'substitute .*not supported"),
        ("regex ~[a:b] ;", "must be languages"),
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
