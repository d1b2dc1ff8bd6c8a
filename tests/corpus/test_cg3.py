"""Streams as `vislcg3`, `cg-conv` and `hfst-tokenize` write and read them."""

import re

import pytest

from tests.support import peer, read, rendered, words_of

TOML = """
[[mwe]]
lemma = "look up"
components = [{ form = "look", head = true }, "up"]
schemas = [{ order = "12", unambiguous = true }, { order = "1*2" }]
"""
LOOKED, IT, UP = '"<looked>"\n\t"look" V Past\n', '"<it>"\n\t"it" Pron\n', '"<up>"\n\t"up" Adv\n'


@pytest.fixture(scope="module")
def grammar(build):
    return build(toml=TOML)


def forms(text):
    return [" ".join(token.form for token in each.tokens) for each in read(text) if each.tokens]


@pytest.mark.parametrize("options", ["--cg", "--cg -a", "--cg -w", "--giella-cg", "--visl"])
@pytest.mark.parametrize("sign", ["+", "% "])
def test_from_hfst_tokenize(grammar, write, tmp_path, options, sign):
    words = "look+V+Past:looked # ; it+Pron:it # ; up+Adv:up # ; .+CLB:. # ;"
    lexc = f"Multichar_Symbols +V +Past +Pron +Adv +CLB\nLEXICON Root\n{words}"
    write("w.lexc", lexc.replace("+", sign))
    script = "hfst-lexc -q w.lexc | hfst-invert | hfst-fst2fst -w -o w.hfstol"
    peer("hfst-lexc", "--version")
    peer("sh", "-c", script, cwd=tmp_path)
    text = peer("hfst-tokenize", *options.split(), tmp_path / "w.hfstol", stdin="looked it up\n")
    assert words_of(*grammar.analyze(read(text))) == ["looked up"]
    marked = rendered(grammar, text, "cg3")
    assert marked.count('\t"look up" Past mwe:1') == 2
    assert re.sub(r'\t"look up".*\n', "", marked) == text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{LOOKED}\n{IT}\n{UP}\n", ["looked it up"]),
        (f'{LOOKED}\n"<.>"\n\t"." CLB\n\n{IT}\n{UP}\n', ["looked .", "it up"]),
        (f"{LOOKED}{IT}\n{UP}{IT}\n", ["looked it", "up it"]),
        (f"{LOOKED}\n{UP}\n{UP}{IT}\n{IT}\n", ["looked", "up", "up it", "it"]),
        (f"{LOOKED}: \n<b>\n{IT}; text\n\tindented\n{UP}", ["looked it up"]),
    ],
)
def test_sentence_ends(text, expected):
    assert forms(text) == expected


@pytest.mark.parametrize("middle", ["", IT], ids=["replaced", "added"])
def test_each_word_keeps_its_place_in_the_tree(grammar, write, middle):
    rules = """DELIMITERS = "<.>" ; MAP (@FMV) (V) ; MAP (@PRT) (Adv) ;
    SETPARENT (V) TO (-1* (>>>)) ; SETPARENT (Adv) TO (-1* (V)) ;
    ADDRELATION (prt) (Adv) TO (-1* (V)) ;"""
    parsed = peer("vislcg3", "-t", "-g", write("g.cg3", rules), stdin=LOOKED + middle + UP)
    marked = rendered(grammar, parsed, "cg3")
    last = 3 if middle else 2
    assert re.findall('"look up" (.*)', marked) == [
        "Past mwe:1 part:1of2 @FMV #1->0 ID:1",
        f"Past mwe:1 part:2of2 @PRT #{last}->1 ID:{last} R:prt:1",
    ]
    again = peer("vislcg3", "-g", write("none.cg3", 'DELIMITERS = "<.>" ;'), stdin=marked)
    assert set(re.findall(r"#\d->\d", again)) == set(re.findall(r"#\d->\d", parsed))


def test_ignored_cohorts_pass_unchanged(grammar):
    ignored = f"<STREAMCMD:IGNORE>\n{LOOKED}{UP}<STREAMCMD:FLUSH>\n{LOOKED}{UP}<STREAMCMD:RESUME>\n"
    marked = rendered(grammar, LOOKED + ignored + UP + LOOKED + UP, "cg3")
    assert marked.startswith(LOOKED + ignored + UP)
    assert marked.count("mwe:1") == 2


@pytest.mark.parametrize("direction", ["--rtl", "--ltr"])
def test_subreadings_and_quotes_mean_what_they_do_in_apertium(direction):
    units = (
        "^dámelo/dar<vblex><imp>+me<prn>+lo<prn>$ ^won't/will<vaux>+not<adv>$ ^au/à<pr>+le<det>$ "
        '^vete/ir<vblex>+te<prn>$ ^took it out/take<vblex>+it<prn># out$ ^"/"<quot>$ ^a"b/a"b<n>$'
    )
    converted = read(peer("cg-conv", "-a", direction, stdin=units))
    ours, theirs = (
        [(token.form, *token.readings[0][:3]) for token in each[0].tokens]
        for each in (converted, read(units))
    )
    assert ours == theirs


@pytest.mark.parametrize(
    ("line", "lemma"), [(r'"a\" b" N', 'a" b'), (r'"\" N', "\\"), ('"a b" N "<ab>"', "a b")]
)
def test_lemmas_with_quotes(line, lemma):
    assert read(f'"<x>"\n\t{line}\n')[0].tokens[0].readings[0][:2] == (lemma, "N")


def test_text_between_readings_outlives_their_replacement(grammar):
    text = f'{LOOKED}<b>\n;\t"look" N\n\t"looked" A\n{UP}'
    assert 'part:1of2\n<b>\n;\t"look" N\n"<up>"' in rendered(grammar, text, "cg3")
