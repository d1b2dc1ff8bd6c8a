"""Two-level rules give what hfst-twolc and hfst-compose-intersect give."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fstmwe
from fstmwe import FstmweError
from tests.support import answers, peer, strings, words_of

HEAD = "Alphabet a b c a:b a:c b:0 ;\nSets V = a b ; W = b c ;\nDefinitions D = V: c ;\nRules\n"

pairs = st.sampled_from(["a", "b", "c", "a:b", "a:", ":b", ":0", "V", "V:", ":W", "?", "D"])
forms = ["{} {}", "[{} | {}]", "[{} - {}]", "[{}]*", "({})", "\\[{}]", "[{}]+", "~[{}]", "[{}]/c"]
parts = st.recursive(
    pairs, lambda each: st.builds(str.format, st.sampled_from(forms), each, each), max_leaves=3
)
contexts = st.builds(
    "{} _ {} ;".format, st.just("") | st.just(".#.") | parts, st.just("") | st.just("#") | parts
)
rules = st.builds(
    '"rule" {} {} {} {}'.format,
    st.sampled_from(["a:b", "a:c", "b:0", "a:b | b:0", "c:a", "a:W"]),
    st.sampled_from(["<=>", "=>", "<=", "/<="]),
    st.lists(contexts, min_size=1, max_size=2).map(" ".join),
    st.just("") | contexts.map("except {}".format),
)


@pytest.fixture(scope="module")
def check(tmp_path_factory):
    folder = tmp_path_factory.mktemp("twol")
    sources = [folder / "a.lexc", folder / "a.twol"]

    def check(text, letters="abcz", resolves=False):
        words = strings(letters, 3)[1:]
        entries = "".join(f"%{'%'.join(word)} # ;\n" for word in words)
        sources[0].write_text(f"LEXICON Root\n{entries}")
        sources[1].write_text(text)
        peer("hfst-lexc", "-q", sources[0], "-o", folder / "words")
        peer("hfst-twolc", "-q", *["-R"] * resolves, sources[1], "-o", folder / "rules")
        peer("hfst-compose-intersect", "-1", "words", "-2", "rules", "-o", "both", cwd=folder)
        expected = answers("hfst-lookup", "-q", folder / "both", words=words)
        if not any(expected.values()):
            with pytest.raises(FstmweError, match="is empty"):
                fstmwe.compile(sources, resolve_conflicts=resolves)
            return
        grammar = fstmwe.compile(sources, resolve_conflicts=resolves)
        assert {word: set(grammar.generate(word)) for word in words} == expected

    return check


@settings(max_examples=60)
@given(st.lists(rules, min_size=1, max_size=3))
def test_generated_rules(check, texts):
    check(HEAD + "\n".join(each.replace("rule", f"r{at}") for at, each in enumerate(texts)))


@pytest.mark.parametrize(
    "text",
    [
        '"r" X:Y <=> _ c ; where X in (a b) Y in (b c) matched ;',
        '"r" X:Y => _ c ; where X in (a b) Y in (b c) mixed ;',
        '"r" a:X <=> X _ Y ; where X in W and Y in (a c) ;',
        '"r" 0:c <=> a: _ b: ;',
        '"one" a:b <=> c _ ;\n"other" a:b <=> _ c ;',
        '"r" a:b <=> c^2 _ ; $.c _ $[b:] ; ! a comment',
        '"r" <[ a:b b:0 ]> <==> c _ ;',
    ],
)
def test_constructs(check, text):
    check(HEAD + text)


@pytest.mark.parametrize("resolves", [False, True])
def test_left_arrow_conflicts(check, resolves):
    check(HEAD + '"general" a:b <= _ W ;\n"special" a:c <= _ c ;', resolves=resolves)


def test_diacritics_are_unseen_unless_named(check):
    text = '"r" a:b <=> c _ ;\n"s" c:b <=> _ d: ;'
    check("Alphabet a b c a:b c:b ;\nDiacritics d ;\nRules\n" + text, "acd")


def test_expressions_inflect(build):
    lexc = "Multichar_Symbols +V {A}\nLEXICON Root\nyer% al+V:yer% al{A}n # ;"
    twol = 'Alphabet a e l %{A%}:a %{A%}:e ;\nRules\n"back" %{A%}:a <=> a l _ ;'
    assert words_of(*build(lexc=lexc, twol=twol).analyze("yer alen, yer alan")) == ["yer alan"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('"r" a:b <=> c ;\n"s" a:b c _ ;', r":5: expected _ but found ';'\n.*:6: .*center"),
        ('"r" X:Y => _ ; where X in (a b) Y in (b) matched ;', ":5: matched variables"),
        ('"r" a:b => _ z: ;', ":5: no pair .* is z:"),
        ("", "has no rule"),
    ],
)
def test_errors(build, text, message):
    with pytest.raises(FstmweError, match=message):
        build(lexc="LEXICON Root\na # ;", twol=HEAD + text)
